"""The values of Macaulay2's expressions."""

from __future__ import annotations

import re
from itertools import product
from math import prod
from string import ascii_letters

from ....ir import InputError, Polynomial, Ring
from ....ir._errors import excerpt
from ..._declaration import Overrides, Passage
from ..._engine_formula import read_integer
from .. import _operations as algebra
from .._parser import ADJACENT, Node, parse
from .._session import Session, unknown_function, unknown_name
from .._values import (
    Coefficients,
    Generators,
    List,
    Matrix,
    RingMap,
    Sequence,
    Value,
    check_entries,
    not_read,
    spliced,
)
from ._functions import FUNCTIONS, call
from ._names import LostVariable, Names
from ._operators import negated, operation
from ._order import order_of, unmatched
from ._syntax import GRAMMAR, KEYWORDS
from ._values import Extension, Option, QuotientRing, Symbol

_OPTIONS = ("MonomialOrder", "Degrees", "Weights", "Global", "MonomialSize")
_ARITHMETIC = ("+", "-", "*", "/", "^")


class Macaulay2Session(Session):
    grammar = GRAMMAR

    def __init__(self, given: Overrides) -> None:
        super().__init__(given)
        self.names = Names()
        self._lists_variables = False

    def read(self, passage: Passage) -> Value:
        return self._bracketed(Node("brackets", "(", passage.line, parse(passage, GRAMMAR)))

    def is_operation(self, node: Node) -> bool:
        return node.kind == "binary" and node.text not in (ADJACENT, "[")

    def operation(self, node: Node, left: Value, right: Value) -> Value:
        sign, (first, second) = node.text, node.operands
        if sign == "_" and isinstance(left, Symbol) and not left.indices:
            return self._named(indexed_symbol(left, right))
        if sign in ("..", "..<"):
            items = self._range(left, right)
            return Sequence(items if sign == ".." else _without_end(items, left, right))
        if sign == "^" and first.is_binary("^"):
            raise InputError("two exponents in a row: use brackets")
        if sign in ("/", "//", "%") and _has_coefficient(second):
            raise InputError("an operator is missing in this divisor: use * or brackets")
        if sign in _ARITHMETIC and left != Symbol("ZZ"):
            self._check_known(left, right)
        return operation(sign, left, right, self)

    def operand(self, node: Node) -> Value:
        match node.kind, node.text:
            case "number", digits:
                if not digits.isdigit():
                    raise InputError(
                        f"Macaulay2 reads {excerpt(digits)} as a number in another base"
                    )
                return read_integer(digits)
            case "name", word:
                if word in KEYWORDS:
                    raise unknown_function(word)
                return Coefficients(0) if word == "QQ" else self._named(Symbol(word))
            case "string", text:
                return text[1:-1]
            case "expanded", _:
                return self.expanded(node)
            case "brackets", "(" | "{":
                return self._bracketed(node)
            case "prefix", "symbol" | "global" if node.operands[0].kind == "name":
                return Symbol(node.operands[0].text)
            case "prefix" | "postfix", sign:
                return self._unary(sign, self.value(node.operands[0]))
            case "binary", "[":
                return self._ring(node)
            case "binary", _:
                return self._applied(node)
        raise InputError("square brackets are read only after a field")

    def ring_of_variable(self, word: str) -> Ring | None:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(?:_[0-9]{1,9})?", word):
            return None
        stem, _, index = word.partition("_")
        if index and self.names.held(Symbol(stem)) != Symbol(stem):
            return None
        ring = self.names.ring_of(Symbol(stem, (int(index),) if index else ()))
        return ring if ring and word in ring._positions else None

    def _named(self, symbol: Symbol) -> Value:
        if self._lists_variables and isinstance(self.names.held(symbol), LostVariable):
            return symbol
        return self.names.value(symbol)

    def _check_known(self, *values: Value) -> None:
        for value in values:
            if isinstance(value, Symbol):
                raise unknown_name(str(value), self.names.ring)

    def _bracketed(self, node: Node) -> Value:
        items = tuple(map(self.value, node.operands))
        if node.text == "(":
            return items[0] if len(items) == 1 else Sequence(items)
        return List(items)

    def _unary(self, sign: str, value: Value) -> Value:
        self._check_known(value)
        match sign, value:
            case "-", _:
                return negated(value)
            case "+", _:
                return negated(negated(value))
            case "#", List(items) | Sequence(items):
                return len(items)
            case "_*", Generators():
                return List(value.listed())
            case "_*", Ring():
                return List(value.generators)
        raise not_read(sign, value)

    def _applied(self, node: Node) -> Value:
        head, tail = node.operands
        if _has_coefficient(node):
            return self.operation(node._replace(text="*"), self.value(head), self.value(tail))
        match self.value(head):
            case Symbol("ProductOrder", ()):
                return self.value(tail)
            case Symbol(name, ()) if name in FUNCTIONS:
                argument = self.value(tail)
                if isinstance(argument, str) and name in ("ideal", "monomialIdeal"):
                    argument = self.read(_from_short_notation(Passage(argument, _line_of(tail))))
                if name in ("ideal", "monomialIdeal", "matrix"):
                    self._check_known(*_leaves(argument))
                return call(name, argument, self.names, self)
            case Symbol() as function:
                raise unknown_function(str(function))
            case RingMap() as ring_map:
                if isinstance(argument := self.value(tail), Polynomial | Generators | Matrix):
                    return algebra.mapped(ring_map, argument)
                raise not_read("map", argument)
        raise InputError("an operator is missing: Macaulay2 takes f g to be f evaluated at g")

    def _range(self, first: Value, last: Value) -> tuple[Value, ...]:
        if isinstance(first, int) and isinstance(last, int):
            check_entries(last - first)
            return tuple(range(first, last + 1))
        symbols = _symbols_between(self.names.symbol_of(first), self.names.symbol_of(last))
        if isinstance(first, Polynomial) and isinstance(last, Polynomial):
            ring = first.ring
            variables = dict(zip(self.names.symbols(ring), ring.generators, strict=True))
            if last.ring is ring and all(self.names.held(s) is variables.get(s) for s in symbols):
                return tuple(variables[symbol] for symbol in symbols)
        return symbols

    def _ring(self, node: Node) -> Ring:
        field = self.value(node.operands[0])
        base = field.base if isinstance(field, Extension) else None
        field = field.field if isinstance(field, Extension) else field
        if isinstance(field, QuotientRing):
            raise InputError("a quotient ring serves as a field only after toField")
        if not isinstance(field, Coefficients):
            raise InputError(
                "a ring is read over QQ, ZZ/7, frac(QQ[a]) or toField(QQ[a]/(a^2 - 2)), "
                "and not over ZZ or another ring"
            )
        symbols: list[Symbol] = []
        options: dict[str, Node] = {}
        for item in node.operands[1].operands:
            if not item.is_binary("=>"):
                symbols += self._variables(item)
            elif (key := item.operands[0].text) in _OPTIONS and key not in options:
                options[key] = item.operands[1]
            else:
                raise InputError(f"the option {excerpt(key)} is not understood, or is repeated")

        def order() -> str:
            try:
                values = {key: self.value(option) for key, option in options.items()}
            except InputError:
                raise unmatched() from None
            return order_of(values, len(symbols))

        ring = self.new_ring(list(map(str, symbols)), field, order, node.line)
        self.names.add_ring(ring, symbols, base, has_degrees="Degrees" in options)
        return ring

    def _variables(self, item: Node) -> list[Symbol]:
        self._lists_variables = True
        try:
            values = _leaves(self.value(item))
        finally:
            self._lists_variables = False
        if any(isinstance(value, Option) for value in values):
            raise InputError("options are read only where they are written out")
        return list(map(self.names.symbol_of, values))


def indexed_symbol(stem: Symbol, index: Value) -> Symbol:
    items = index.items if isinstance(index, List | Sequence) else (index,)
    indices = tuple(
        i if isinstance(i, int) else str(i) for i in items if isinstance(i, int | Symbol)
    )
    if len(indices) != len(items) or (isinstance(index, Sequence) and len(items) < 2) or not items:
        raise InputError(f"the indices of {stem} must be integers")
    return Symbol(stem.stem, indices, isinstance(index, List))


def _has_coefficient(node: Node) -> bool:
    """Macaulay2 rejects `2x` and `2(x + y)`, but they have one meaning."""
    if not node.is_binary(ADJACENT) or node.operands[0].kind != "number":
        return False
    return node.operands[1].kind != "number"


def _without_end(items: tuple[Value, ...], first: Value, last: Value) -> tuple[Value, ...]:
    if not (isinstance(first, int) and isinstance(last, int)):
        raise not_read("..<", first, last)
    return items[:-1]


def _leaves(value: Value) -> tuple[Value, ...]:
    """The items of a list, and those of the lists in it."""
    items: tuple[Value, ...] = (value,)
    for _ in range(3):
        items = spliced(Sequence(i.items) if isinstance(i, List) else i for i in items)
    return items


def _line_of(node: Node) -> int:
    return node.operands[0].line if node.operands else node.line


def _symbols_between(first: Symbol, last: Symbol) -> tuple[Symbol, ...]:
    lows, highs = ([i for i in end.indices if isinstance(i, int)] for end in (first, last))
    if first.indices or last.indices:
        sizes = {len(indices) for indices in (lows, highs, first.indices, last.indices)}
        if (first.stem, first.braced) == (last.stem, last.braced) and len(sizes) == 1:
            check_entries(prod(max(b - a + 1, 1) for a, b in zip(lows, highs, strict=True)))
            ranges = (range(a, b + 1) for a, b in zip(lows, highs, strict=True))
            return tuple(Symbol(first.stem, i, first.braced) for i in product(*ranges))
    elif re.fullmatch(r"[a-zA-Z] [a-zA-Z]", ends := f"{first} {last}"):
        start, end = map(ascii_letters.index, ends.split())
        return tuple(map(Symbol, ascii_letters[start : end + 1]))
    elif numbered := re.fullmatch(r"([A-Za-z]+)(0|[1-9][0-9]{0,4}) \1([1-9][0-9]{0,4})", ends):
        numbers = range(int(numbered[2]), int(numbered[3]) + 1)
        return tuple(Symbol(f"{numbered[1]}{number}") for number in numbers)
    raise InputError(f"the range of variables {first}..{last} is not understood")


def _from_short_notation(string: Passage) -> Passage:
    """In `ideal "2x2y - z3"` a letter is a variable, and digits after it are its exponent."""
    if re.search(r"[^A-Za-z0-9+\-,()\s]|[A-Za-z0-9)]\s+[0-9]|[+-]\s*[+-]", string.text):
        raise string.error("only polynomials such as 2x2y - (x + z)3 are read from a string")
    text = re.sub(r"(?<=[A-Za-z0-9)])(?=\s*[A-Za-z(])", "*", string.text)
    return Passage(re.sub(r"(?<=[A-Za-z)])(?=[0-9])", "^", text), string.line)
