"""Follows the assignments of a Macaulay2 file."""

from __future__ import annotations

import re

from ....ir import InputError, Ring
from ..._declaration import Declaration, Overrides, Passage, at_line
from .._parser import parse
from .._session import Unknown, not_followed
from .._values import Value
from ._effects import pass_over, unknown_value
from ._expressions import Macaulay2Session, indexed_symbol
from ._names import LostVariable
from ._syntax import GRAMMAR, WORD, statements
from ._values import Extension, QuotientRing, Symbol

_ASSIGNMENT = re.compile(
    rf"(?:(?:time|elapsedTime)\s+)?({WORD}(?:_(?:\w+|\([^()=]*\)))?)\s*:?=(?![=>]|!=)"
)
_TIMED = re.compile(r"(?:time|elapsedTime)\b")
_RING = re.compile(r'[^"\[]*\[')


def read_macaulay2_file(text: str, given: Overrides) -> Declaration:
    reader, restart = _Reader(given), None
    for statement in statements(text):
        if re.fullmatch(r"(?:end|exit|quit)\b[\s()0-9]*", statement.text):
            break
        if re.fullmatch(r"(?:restart|clearAll)\b[\s()]*", statement.text):
            restart = statement if reader.has_begun else None
        elif restart is None:
            with at_line(statement.line):
                reader.follow(statement)
        elif "=" in statement.text or "ideal" in statement.text:
            raise restart.error("this starts another session, and a file may hold only one")
    return reader.declaration(dict(reader.names.ideals(given.name)))


class _Reader(Macaulay2Session):
    has_begun = False

    def follow(self, statement: Passage) -> None:
        if re.match(r"[-+*/^,]", statement.text):
            raise statement.error(
                "Macaulay2 starts a new statement here: end the line above with the sign"
            )
        if assigned := _ASSIGNMENT.match(statement.text):
            self._assign(statement, assigned)
        elif re.match(r"(?:ideal|monomialIdeal)\b", statement.text) and "==" not in statement.text:
            self.names.assign(Symbol(f"line {statement.line}"), self._attempt(statement))
        elif used := re.match(r"use\b", statement.text):
            ring = self._attempt(statement.part(used.end()))
            if isinstance(ring, Ring):
                self.names.use(ring)
            else:
                reason = ring.reason if isinstance(ring, Unknown) else None
                self.names.forget_variables(reason or not_followed(statement, "the ring"))
        elif _RING.match(statement.text):
            if isinstance(self._attempt(statement), QuotientRing | Extension):
                self.names.forget_variables(not_followed(statement, "the ring"))
        else:
            pass_over(statement, self.names)

    def _assign(self, statement: Passage, assigned: re.Match[str]) -> None:
        target = self._target(statement.part(*assigned.span(1)))
        if target is None:
            pass_over(statement, self.names)
            return
        value = self._attempt(statement.part(assigned.end()))
        if isinstance(value, Symbol):
            # It may be one of Macaulay2's own names, and stand for anything.
            value = value if value == target else self._alias(value, statement)
        if isinstance(value, Unknown) and value.may_be_ring:
            hint = ". If it makes no ring that takes over the variables, put `use` after it"
            is_call = "would have to be computed" in str(value.reason)
            self.names.forget_variables(InputError(f"{value.reason}{hint * is_call}"))
        if isinstance(value, QuotientRing):
            problem = "quotient rings are not read: add the relations to the ideal"
            self.names.lend(value.base, statement.error(problem))
        if isinstance(value, Extension):
            problem = "this makes the variables numbers of a field, and no ring over it follows"
            self.names.lend(value.base, statement.error(problem))
        if isinstance(value, Symbol):
            # `x = symbol x` takes the value from x, and from every x_i.
            self.names.forget_indexed(
                target.stem, LostVariable(not_followed(statement, target.stem))
            )
        self.names.assign(target, value)
        if isinstance(value, Ring) and not target.indices and not assigned[0].endswith(":="):
            self.names.use(value)

    def _alias(self, value: Symbol, statement: Passage) -> Unknown:
        reason = statement.error(f"{value} has no value that is known, and nothing is executed")
        return Unknown(reason, may_be_ring=re.fullmatch(r"o+|o[0-9]+", value.stem) is not None)

    def _target(self, head: Passage) -> Symbol | None:
        (node,) = parse(head, GRAMMAR)
        if node.kind == "name":
            return Symbol(node.text)
        stem = Symbol(node.operands[0].text)
        if not node.is_binary("_") or self.names.held(stem) != stem:
            return None
        try:
            return indexed_symbol(stem, self.value(node.operands[1]))
        except InputError:
            return None

    def _attempt(self, body: Passage) -> Value | Unknown:
        """An expression that is read has no effects but those that reading it has."""
        self.has_begun = True
        try:
            with at_line(body.line):
                return self.read(
                    body.part(timed.end()) if (timed := _TIMED.match(body.text)) else body
                )
        except InputError as error:
            unknown = unknown_value(body, error, self.names)
            pass_over(body, self.names, error)
            return unknown
