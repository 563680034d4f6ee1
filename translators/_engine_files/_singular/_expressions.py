"""The values of Singular's expressions."""

from __future__ import annotations

import re

from ....ir import InputError, Polynomial, Ring
from ....ir._errors import excerpt
from ....ir._limits import MAX_DEGREE, check_limit
from ..._declaration import Overrides
from ..._engine_formula import read_integer
from .. import _operations as algebra
from .._parser import Node
from .._session import Session, Unknown, unknown_function, unknown_name
from .._values import Generators, Matrix, RingMap, Sequence, Value, check_entries, not_read, spliced
from ._functions import FUNCTIONS, call
from ._names import Names, Scope
from ._operators import LARGEST_INT, BigInteger, IntegerVector, indexed, negated, operation
from ._syntax import GRAMMAR

_SHORT = re.compile(r"([0-9]+)?(?:/([0-9]+))?((?:[A-Za-z][0-9]*)*)")
_ONE_FACTOR = re.compile(r"[0-9]+|[A-Za-z][0-9]*")
# These have values of their own, even where their letters are variables.
_SYSTEM_VARIABLES = (
    "echo", "short", "timer", "rtimer", "voice", "minpoly", "noether", "TRACE", "printlevel",
    "pagewidth", "degBound", "multBound",
)  # fmt: skip


class SingularSession(Session):
    grammar = GRAMMAR

    def __init__(self, given: Overrides) -> None:
        super().__init__(given)
        self.names = Names()

    def values(self, nodes: tuple[Node, ...]) -> tuple[Value, ...]:
        return spliced(map(self.value, nodes))

    def is_operation(self, node: Node) -> bool:
        return node.kind == "binary" and node.text not in ("(", "[")

    def operation(self, node: Node, left: Value, right: Value) -> Value:
        sign = "^" if node.text == "**" else node.text
        first, second = node.operands
        if sign == "^" and first.is_binary("^", "**"):
            raise InputError("two exponents in a row: use brackets")
        if sign == "^" and self._is_compound(first):
            raise InputError(
                f"Singular raises all of {excerpt(first.text)} to this power, which is seldom "
                "meant: use * or brackets"
            )
        if sign == "/" and "/" in second.text and second.kind == "number":
            raise InputError("Singular reads a/b/c as a/(b/c): use brackets")
        pairs = ((first, left, right), (second, right, left))
        for factor, value, other in pairs if sign == "*" else ():
            if isinstance(value, Polynomial) and isinstance(other, Matrix) and _is_sum(factor):
                raise InputError("Singular makes a module of a sum times a matrix: name the sum")
        return operation(sign, left, right, self)

    def operand(self, node: Node) -> Value:
        match node.kind, node.text:
            case "number", digits if digits.isdigit():
                number = read_integer(digits)
                return number if number <= LARGEST_INT else BigInteger(number)
            case "number" | "name", word:
                return self._named(word)
            case "expanded", _:
                return self.expanded(node)
            case "prefix", sign:
                value = self.value(node.operands[0])
                return negated(value) if sign == "-" else negated(negated(value))
            case "brackets", "(":
                return _one_or_sequence(self.values(node.operands))
            case "binary", "[":
                whole, indices = node.operands
                return indexed(self.value(whole), self.values(indices.operands), self)
            case "binary", "(":
                return self._applied(node)
        raise InputError("strings and vectors are not read")

    def ring_of_variable(self, word: str) -> Ring | None:
        scope = self.names.scope
        is_hidden = self.names.find(word) or self.names.find(word.partition("(")[0])
        return scope.ring if word in scope.variables and not is_hidden else None

    def spellings(self, node: Node) -> list[str]:
        """The names that `x`, `x(1, 2)` or `x(1..n)(1..2)` stands for."""
        groups = []
        while node.is_binary("("):
            groups.append(self.values(node.operands[1].operands))
            node = node.operands[0]
        if node.kind != "name":
            raise InputError(
                f"an operator is missing, or a name is needed, at {excerpt(node.text)}"
            )
        names = [node.text]
        for group in reversed(groups):
            if len(group) == 1 and isinstance(group[0], IntegerVector):
                indices = list(map(str, group[0].items))
            elif group and all(type(index) is int for index in group):
                indices = [",".join(map(str, group))]
            else:
                raise InputError(f"the indices of {node.text} must be integers: is a * missing?")
            check_entries(len(names) * len(indices))
            names = [f"{name}({index})" for name in names for index in indices]
        return names

    def _named(self, word: str) -> Value:
        if word == "basering":
            return self.names.scope
        if word in _SYSTEM_VARIABLES:
            raise unknown_function(word)
        value = self.names.value(word)
        return self._short_monomial(word) if value is None else value

    def _short_monomial(self, word: str) -> Polynomial:
        scope, ring = self.names.scope, self.names.scope.ring
        parts = _SHORT.fullmatch(word)
        powers = re.findall(r"([A-Za-z])([0-9]*)", parts[3]) if parts else []
        if not parts or any(scope.generator(letter) is None for letter, _ in powers):
            raise unknown_name(word, ring)
        if len(parts[3]) > 1 and self._is_name(parts[3]):
            raise InputError(f"Singular reads {word} letter by letter: put * before {parts[3]}")
        exponents = dict.fromkeys((*ring.variables, *scope.parameters), 0)
        for letter, digits in powers:
            exponents[letter] += read_integer(digits or "1")
        check_limit("the degree of a monomial", sum(exponents.values()), MAX_DEGREE)
        monomial = tuple(exponents[name] for name in ring.variables)
        term = Polynomial.from_terms(ring, {monomial: read_integer(parts[1] or "1")})
        for name, parameter in scope.parameters.items():
            term *= parameter ** exponents[name]
        return term / read_integer(parts[2]) if parts[2] else term

    def _is_name(self, word: str) -> bool:
        return self.names.scope.generator(word) is not None or self.names.find(word) is not None

    def _is_compound(self, node: Node) -> bool:
        """Whether it is a product or a quotient that is written as one word."""
        if node.kind not in ("name", "number") or _ONE_FACTOR.fullmatch(node.text):
            return False
        return not self._is_name(node.text)

    def _applied(self, node: Node) -> Value:
        head, arguments = node.operands[0], node.operands[1].operands
        stem = head
        while stem.is_binary("("):
            stem = stem.operands[0]
        if entry := self.names.find(stem.text):
            if isinstance(ring_map := self.names.value(stem.text), RingMap) and head is stem:
                return algebra.mapped(ring_map, self._from_ring(ring_map.source, arguments))
            raise InputError(f"{stem.text} is of the type {entry.type}: is a * missing after it?")
        if head is stem and stem.text in ("imap", "fetch") and arguments:
            return self._carried_over(stem.text, self.value(arguments[0]), arguments[1:])
        if head is stem and stem.text in FUNCTIONS:
            return call(stem.text, self.values(arguments), self.names.scope, self)
        if stem.kind == "name" and not self.names.has_stem(stem.text):
            self.names.scope.ring  # noqa: B018 (a ring that was not read is the better reason)
            raise unknown_function(stem.text)
        return _one_or_sequence(tuple(map(self._named, self.spellings(node))))

    def _carried_over(self, function: str, source: Value, arguments: tuple[Node, ...]) -> Value:
        """`imap` goes by name and `fetch` by position. Other variables become 0."""
        if not isinstance(source, Scope):
            raise not_read(function, source)
        scope, zero = self.names.scope, self.names.scope.ring(0)
        if function == "imap":
            images = [scope.variables.get(name, zero) for name in source.variables]
        else:
            count = len(source.variables)
            images = [*scope.ring.generators, *[zero] * count][:count]
        ring_map = RingMap(source.ring, scope.ring, tuple(images))
        return algebra.mapped(ring_map, self._from_ring(source.ring, arguments))

    def _from_ring(self, ring: Ring, nodes: tuple[Node, ...]) -> Polynomial | Generators | Matrix:
        """Maps take the name of something in their source, and no expression."""
        spellings = self.spellings(nodes[0]) if len(nodes) == 1 else []
        value = self.names.value_in(ring, spellings[0]) if len(spellings) == 1 else None
        if isinstance(value, Unknown):
            raise value.reason
        if not isinstance(value, Polynomial | Generators | Matrix):
            raise InputError("a map takes the name of a polynomial, ideal or matrix of its source")
        return value


def _is_sum(node: Node) -> bool:
    while node.kind in ("brackets", "prefix"):
        node = node.operands[0]
    return (node.kind == "expanded" and not {"+", "-"}.isdisjoint(node.text[1:])) or node.is_binary(
        "+", "-"
    )


def _one_or_sequence(values: tuple[Value, ...]) -> Value:
    return values[0] if len(values) == 1 else Sequence(values)
