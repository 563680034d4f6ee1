"""Follows the declarations and assignments of a Singular file."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ....ir import InputError, Polynomial
from ..._declaration import Declaration, Overrides, Passage, at_line
from .. import _operations as algebra
from .._parser import Node, parse
from .._session import Unknown, not_followed
from .._values import Generators, List, Matrix, RingMap, Value, check_entries, describe
from ._effects import EQUALS, TYPES, pass_over
from ._expressions import SingularSession
from ._functions import filled_matrix, ideal_of, integer_vector
from ._names import Entry, Scope
from ._operators import BigInteger, IntegerVector, position
from ._ring import read_ring, with_minimal_polynomial
from ._syntax import BLOCK, GRAMMAR, WORD, statements, without_strings

_DECLARATION = re.compile(rf"({TYPES})\s+(?={WORD})")
_SETTING = re.compile(r"(?:short|printlevel|echo|timer|rtimer|pagewidth|TRACE)\s*=(?!=)")
_PROCEDURE = re.compile(rf"(?:static\s+)?proc\s+({WORD})")
_TYPE_OF = {
    int: "int", BigInteger: "bigint", Polynomial: "poly", Generators: "ideal", Matrix: "matrix",
    List: "list", IntegerVector: "intvec", RingMap: "map", Scope: "ring",
}  # fmt: skip


def read_singular_file(text: str, given: Overrides) -> Declaration:
    reader = _Reader(given)
    for statement, is_complete in statements(text):
        if re.fullmatch(r"quit|exit|RETURN\s*\(\s*\)", statement.text):
            break
        if not is_complete and (_DECLARATION.match(statement.text) or "=" in statement.text):
            raise statement.error("no semicolon ends this statement: is the file cut short?")
        with at_line(statement.line):
            reader.follow(statement)
    return reader.declaration(reader.names.ideals())


class _Reader(SingularSession):
    def follow(self, statement: Passage) -> None:
        text, names = statement.text, self.names
        equals = re.search(EQUALS, without_strings(text))
        head = statement.part(0, equals.start() if equals else None)
        body = statement.part(equals.end() if equals else len(text))
        if equals and not body.text:
            raise statement.error("nothing follows this equals sign")
        if procedure := _PROCEDURE.match(text):
            pass_over(statement, names, is_procedure=True)
            names.declare(procedure[1], Entry("proc", Unknown(not_followed(statement, "anything"))))
        elif BLOCK.match(text):
            pass_over(statement, names)
        elif declared := _DECLARATION.match(text):
            self._declare(declared[1], head.part(declared.end()), body)
        elif entered := re.fullmatch(rf"setring\b[\s(]*({WORD})[\s)]*", text):
            self._enter(entered[1], statement)
        elif re.fullmatch(rf"kill\b[\s(]*{WORD}(?:\s*,\s*{WORD})*[\s)]*", text):
            for name in re.findall(WORD, text)[1:]:
                names.remove(name)
        elif re.match(r"minpoly\s*=(?!=)", text):
            self._extend_field(body)
        elif re.match(r"[-+*/^,]", text):
            raise statement.error("the semicolon before this line cuts a polynomial short")
        elif _SETTING.match(text):
            pass_over(body, names)
        elif not (equals and self._assign(head, body)):
            pass_over(statement, names)

    def _attempt(self, line: int, compute: Callable[[], Value]) -> Value | Unknown:
        try:
            with at_line(line):
                return compute()
        except InputError as error:
            return Unknown(error)

    def _enter(self, name: str, statement: Passage) -> None:
        scope = self._attempt(
            statement.line, lambda: self.value(Node("name", name, statement.line))
        )
        if not isinstance(scope, Scope):
            # It may be a ring that we know under another name.
            reason = not_followed(statement, "the ring")
            scope = Scope(scope if isinstance(scope, Unknown) else Unknown(reason))
            if entry := self.names.find(name):
                entry.value = scope
        self.names.enter(scope, name)

    def _declare(self, kind: str, head: Passage, body: Passage) -> None:
        nodes = parse(head, GRAMMAR)
        shape = None
        if kind in ("matrix", "intmat", "bigintmat", "smatrix") and len(nodes) == 1:
            nodes, shape = _without_shape(nodes[0])
        try:
            targets = [name for node in nodes for name in self.spellings(node)]
        except InputError:
            pass_over(Passage(f"{kind} {head.text} = {body.text}", head.line), self.names)
            return
        if kind in ("ring", "qring"):
            self._declare_ring(kind, targets[0], body)
            return
        # The new name hides the old one while its own value is worked out.
        for name in targets:
            old = self.names.find(name)
            if old and old.type and kind not in (old.type, "def"):
                raise head.error(
                    f"{name} is already of the type {old.type}, so Singular stops here"
                )
            reason = head.error(f"{name} is used in its own declaration")
            self.names.declare(name, Entry("" if kind == "def" else kind, Unknown(reason)))
        values = [
            self._attempt(head.line, partial(self._converted, kind, part, shape))
            for part in self._shared_out(body, len(targets))
        ]
        scope = self.names.scope
        pass_over(body, self.names)
        after, self.names.scope = self.names.scope, scope
        for name, value in zip(targets, values, strict=True):
            self.names.declare(
                name, Entry(_TYPE_OF.get(type(value), "") if kind == "def" else kind, value)
            )
        self.names.scope = after

    def _declare_ring(self, kind: str, name: str, body: Passage) -> None:
        pass_over(body, self.names)
        if kind == "qring":
            problem = body.error("quotient rings are not read: add the relations to the ideal")
            scope: Value | Unknown = Unknown(problem)
        else:
            scope = self._attempt(body.line, lambda: read_ring(body, self))
        if not isinstance(scope, Scope):
            assert isinstance(scope, Unknown)
            scope = Scope(scope)
        self.names.declare(name, Entry("ring", scope))
        self.names.enter(scope, name)

    def _extend_field(self, body: Passage) -> None:
        pass_over(body, self.names)
        scope = self.names.scope
        new = self._attempt(body.line, lambda: with_minimal_polynomial(body, self))
        if isinstance(new, Unknown):
            if isinstance(scope.declared, Unknown):
                # It may be any of the other rings.
                raise new.reason
            scope.declared, scope.variables, scope.parameters = new, {}, {}
            scope.entries = {name: Entry(old.type, new) for name, old in scope.entries.items()}
        elif isinstance(new, Scope):
            vars(scope).update(vars(new))

    def _shared_out(self, body: Passage, count: int) -> list[Callable[[], tuple[Value, ...]]]:
        """For each of `count` names, what gives its values: all of them, or one each."""

        def everything() -> tuple[Value, ...]:
            return self.values(parse(body, GRAMMAR)) if body.text else ()

        if count == 1 or not body.text:
            return [everything] * count
        listed = self._attempt(body.line, lambda: List(everything()))

        def one(place: int) -> tuple[Value, ...]:
            if isinstance(listed, Unknown):
                raise listed.reason
            if not isinstance(listed, List) or len(listed.items) != count:
                raise InputError(f"{count} names need as many values")
            return (listed.items[place],)

        return [partial(one, place) for place in range(count)]

    def _converted(
        self, kind: str, given: Callable[[], tuple[Value, ...]], shape: tuple[Node, ...] | None
    ) -> Value:
        """What a name of this type holds, once it is given these values."""
        values, scope = given(), self.names.scope
        match kind, values:
            case "def", [value] if type(value) in _TYPE_OF:
                return value
            case "int", [] | [int()] if BigInteger not in map(type, values):
                return values[0] if values else 0
            case "bigint", []:
                return BigInteger(0)
            case "bigint", [int(number)]:
                return BigInteger(number)
            case "intvec", _:
                return integer_vector(values or (0,))
            case "list", _:
                return (
                    values[0] if len(values) == 1 and isinstance(values[0], List) else List(values)
                )
            case "poly" | "number", [] | [_]:
                polynomial = algebra.element(values[0] if values else 0, scope.ring)
                if kind == "poly" or polynomial.degree() <= 0:
                    return polynomial
            case "ideal", _:
                return ideal_of(values or (0,), scope.ring)
            case "matrix", [Matrix() as matrix]:
                return matrix
            case "matrix", _:
                size = self.values(shape) if shape else (1, 1)
                height, width = (algebra.natural(side, "a matrix's size") for side in size[:2])
                return filled_matrix(ideal_of(values or (0,), scope.ring), height, width)
            case "map", [Scope() as source, *images]:
                count = len(source.ring.variables)
                listed = ideal_of(tuple(images), scope.ring).listed() + (scope.ring(0),) * count
                return RingMap(source.ring, scope.ring, listed[:count])
        listing = ", ".join(map(describe, values[:3])) or "nothing"
        raise InputError(f"a value of the type {kind} is not read from {listing}")

    def _assign(self, head: Passage, body: Passage) -> bool:
        """Follows `f = ...`, `i[2] = ...` and `m[1, 2] = ...`. False for any other assignment."""
        try:
            (target,) = parse(head, GRAMMAR)
            (name,) = self.spellings(target.operands[0] if target.is_binary("[") else target)
        except ValueError:
            return False
        entry = self.names.find(name)
        if entry is None or entry.type in ("", "ring", "proc", "map"):
            return False
        value = self._attempt(head.line, lambda: self._assigned(name, entry.type, target, body))
        pass_over(body, self.names)
        entry.value = value
        return True

    def _assigned(self, name: str, kind: str, target: Node, body: Passage) -> Value:
        values = self.values(parse(body, GRAMMAR))
        if not target.is_binary("["):
            keeps_shape = kind == "matrix" and list(map(type, values)) != [Matrix]
            if keeps_shape and isinstance(old := self.names.value(name), Matrix):
                return filled_matrix(ideal_of(values, old.ring), *old.shape)
            return self._converted(kind, lambda: values, None)
        match self.names.value(name), self.values(target.operands[1].operands), values:
            case Generators() as ideal, [int(index)], [value] if index > 0:
                check_entries(index)
                listed = [*ideal.listed(), *[ideal.ring(0)] * (index - len(ideal.polynomials))]
                listed[index - 1] = algebra.element(value, ideal.ring)
                return replace(ideal, polynomials=tuple(listed))
            case Matrix(shape=(height, width)) as matrix, [int(row), int(column)], [value]:
                rows = list(map(list, matrix.rows))
                rows[position(row, height)][position(column, width)] = algebra.element(
                    value, matrix.ring
                )
                return Matrix.of(matrix.ring, rows)
        raise InputError(f"this assignment to a part of {name} is not followed")


def _without_shape(node: Node) -> tuple[tuple[Node, ...], tuple[Node, ...] | None]:
    """The name and the two sizes of `m[2][3]`."""
    if not (node.is_binary("[") and node.operands[0].is_binary("[")):
        return (node,), None
    (name, height), width = node.operands[0].operands, node.operands[1]
    return (name,), (height._replace(text="("), width._replace(text="("))
