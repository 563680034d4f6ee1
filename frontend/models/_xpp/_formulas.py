"""Rewrites XPPAUT's formulas for germkit's parser, with the functions and sums written out.

The two differ: XPPAUT ignores letter case, reads a^b^c as (a^b)^c, and has no product without `*`.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from ...ir import InputError
from ...ir._errors import excerpt
from ...ir._limits import MAX_NESTING, check_limit
from ...ir._reading import read_rational
from ...ir._syntax import rational_text, read_decimal
from ._declarations import NAME, Declaration
from ._lines import Line, with_index

Item: TypeAlias = "str | list[Item]"  # a token, or what stands in brackets
Arguments: TypeAlias = "Mapping[str, str | DependsOnTime]"

_TOKEN = re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?|i'|{NAME}|\*\*|\S", re.ASCII)
_MAX_LENGTH = 1_000_000
_MAX_WORK = 50_000_000  # characters written, for the whole file
_MAX_TERMS = 10_000
_SAME = ("sin", "cos", "tan", "asin", "atan", "sinh", "cosh", "tanh", "exp", "log", "sqrt", "abs")
_BUILT_IN = {name: name + "({0})" for name in _SAME} | {
    "ln": "log({0})",
    "log10": "log({0})/log(10)",
    "acos": "arccos({0})",
    "max": "({0} + {1} + abs({0} - {1}))/2",
    "min": "({0} + {1} - abs({0} - {1}))/2",
}
_REFUSED = (
    dict.fromkeys(["delay", "del_shft"], "is a delay")
    | dict.fromkeys(["ran", "normal", "poisson"], "is noise")
    | dict.fromkeys(["heav", "sign", "ceil", "flr", "mod", "if", "not", "atan2"], "has jumps")
    | dict.fromkeys(["erf", "erfc", "besselj", "bessely", "besseli", "lgamma"], "is not elementary")
)
_CONDITIONS = frozenset("<>=!&|")


@dataclass
class Translator:
    """Rewrites only what the right sides need.

    Attributes:
        fixed: The text of each fixed or derived quantity that is no number.
        silenced: Parameters that are held at 0, since they multiply terms with the time.
    """

    declarations: Mapping[str, Declaration]
    silenced: set[str] = field(default_factory=set)
    fixed: dict[str, str] = field(default_factory=dict)
    _constants: dict[str, str] = field(default_factory=dict)
    _open: list[str] = field(default_factory=list)
    _work: int = 0

    def text(self, declaration: Declaration, arguments: Arguments) -> str:
        line = declaration.line
        if declaration.name in self._open:
            raise line.error(f"{declaration.name} is defined in terms of itself")
        check_limit("the nesting of definitions", len(self._open), MAX_NESTING // 3)
        self._open.append(declaration.name)
        try:
            body = with_index(line._replace(text=declaration.body), None).text
            return _Formula(self, line, arguments).sum(_grouped(body.lower(), line))
        finally:
            self._open.pop()

    def name(self, declaration: Declaration) -> str:
        name = declaration.name
        if declaration.kind == "number" or name in self.silenced:
            return f"({rational_text(declaration.value)})"
        if declaration.kind == "fixed" and name not in self.fixed and name not in self._constants:
            text = self.text(declaration, {})
            is_number = not re.search("[A-Za-z_]", re.sub(r"\w+\(|\bpi\b", "(", text))
            (self._constants if is_number else self.fixed)[name] = f"({text})"
        return self._constants.get(name, name)

    def spend(self, text: str) -> str:
        self._work += len(text)
        check_limit("the length of a formula with its functions put in", len(text), _MAX_LENGTH)
        check_limit("the length of all formulas with their functions put in", self._work, _MAX_WORK)
        return text


class DependsOnTime(Exception):
    def __init__(self, line: Line) -> None:
        self.line = line


def _grouped(text: str, line: Line) -> list[Item]:
    stack: list[list[Item]] = [[]]
    for token in _TOKEN.findall(text):
        if token == "(":
            stack.append([])
            stack[-2].append(stack[-1])
            check_limit("the nesting of a formula", len(stack), MAX_NESTING // 3)
        elif token != ")":
            stack[-1].append("^" if token == "**" else token)
        elif len(stack) > 1:
            stack.pop()
        else:
            raise line.error("a bracket is closed that is not open")
    if len(stack) > 1:
        raise line.error("a bracket is never closed")
    return stack[0]


def _split(items: list[Item], signs: str) -> Iterator[tuple[str, list[Item]]]:
    """The pieces, each with the sign before it. A sign that follows an operator parts nothing."""
    sign, start = "", 0
    for k, item in enumerate(items):
        is_unary = item in ("+", "-") and (k == 0 or items[k - 1] in ("+", "-", "*", "/", "^"))
        if isinstance(item, str) and item in signs and not is_unary:
            yield sign, items[start:k]
            sign, start = item, k + 1
    yield sign, items[start:]


@dataclass
class _Formula:
    translator: Translator
    line: Line
    arguments: Arguments

    def sum(self, items: list[Item]) -> str:
        if any(isinstance(item, str) and item in _CONDITIONS for item in items):
            raise self.line.refusal("a comparison has jumps")
        terms = (f" {sign} " * bool(sign) + self.term(term) for sign, term in _split(items, "+-"))
        return self.translator.spend("".join(terms))

    def term(self, items: list[Item]) -> str:
        factors = list(_split(items, "*/"))
        try:
            return "".join(sign + self.factor(factor) for sign, factor in factors)
        except DependsOnTime:
            words = (
                factor[-1] for sign, factor in factors if sign != "/" and factor[:-1] in ([], ["-"])
            )
            for word in (w for w in words if isinstance(w, str) and w not in self.arguments):
                known = self.translator.declarations.get(word)
                if known and known.kind in ("parameter", "number") and not known.value:
                    self.translator.silenced.add(known.name)
                    return "0"
            raise

    def factor(self, items: list[Item]) -> str:
        text = ""
        is_negative = False
        for sign, piece in _split(items, "^"):
            count = next((k for k, item in enumerate(piece) if item not in ("+", "-")), len(piece))
            minus, atom = piece[:count].count("-") % 2 == 1, self.atom(piece[count:])
            if sign:
                text = f"({text}^({'-' * minus}{atom}))"
            else:
                text, is_negative = atom, minus
        return f"(-{text})" if is_negative else text

    def atom(self, items: list[Item]) -> str:
        match items:
            case [list() as inner]:
                return f"({self.sum(inner)})"
            case [str() as word]:
                return self.word(word)
            case ["sum", list() as ends, "of", list() as body]:
                return self.total(ends, body)
            case [str() as word, list(), *_] if word in _REFUSED and word not in self.declared:
                if _REFUSED[word] == "has jumps" and self.holds_time(items):
                    raise DependsOnTime(self.line)
                raise self.line.refusal(f"{word}(...) {_REFUSED[word]}")
            case [str() as word, list() as inner]:
                return f"({self.call(word, [piece for _, piece in _split(inner, ',')])})"
        if strange := [
            i for i in items if isinstance(i, str) and not re.match(r"[\w.]", i, re.ASCII)
        ]:
            raise self.line.error(f"unexpected {excerpt(strange[0])}")
        raise self.line.error("an operator is missing" if items else "an operand is missing")

    def holds_time(self, items: list[Item]) -> bool:
        return any(
            self.is_time(item) if isinstance(item, str) else self.holds_time(item) for item in items
        )

    def is_time(self, word: str) -> bool:
        return (
            word == "t" if word not in self.arguments else not isinstance(self.arguments[word], str)
        )

    @property
    def declared(self) -> Mapping[str, Declaration]:
        return self.translator.declarations

    def word(self, word: str) -> str:
        if (number := read_decimal(word)) is not None:
            return (
                rational_text(number) if number.denominator == 1 else f"({rational_text(number)})"
            )
        if word in self.arguments:
            if isinstance(value := self.arguments[word], DependsOnTime):
                raise value
            return value
        if word == "t":
            raise DependsOnTime(self.line)
        if word == "pi":
            return word
        if word not in self.declared or self.declared[word].kind == "function":
            raise self.line.error(f"unknown name {excerpt(word)}")
        return self.translator.name(self.declared[word])

    def call(self, name: str, given: list[list[Item]]) -> str:
        function = self.declared.get(name)
        is_own = function is not None and function.kind == "function"
        if not (is_own or name in _BUILT_IN or name == "shift"):
            raise self.line.error(f"unknown function {excerpt(name)}")
        count = (
            len(function.arguments)
            if function and is_own
            else 1 + (name in ("shift", "max", "min"))
        )
        if len(given) != count:
            raise self.line.error(
                f"{name} takes {count} argument{'s' * (count > 1)}, not {len(given)}"
            )
        if function and is_own:
            values = map(self.argument, given)
            return self.translator.text(
                function, dict(zip(function.arguments, values, strict=True))
            )
        if name == "shift":
            return self.shifted(*given)
        return _BUILT_IN[name].format(*(f"({self.sum(items)})" for items in given))

    def argument(self, items: list[Item]) -> str | DependsOnTime:
        """A function may drop the time that it is given."""
        try:
            return f"({self.sum(items)})"
        except DependsOnTime as error:
            return error

    def integer(self, items: list[Item], what: str) -> int:
        try:
            value: Fraction = read_rational(self.sum(items))
        except InputError:
            raise self.line.error(f"{what} must be a fixed number") from None
        return math.trunc(value)

    def total(self, ends: list[Item], body: list[Item]) -> str:
        bounds = [self.integer(piece, "an end of a sum") for _, piece in _split(ends, ",")]
        if len(bounds) != 2:
            raise self.line.error("write a sum as sum(1,10)of(...)")
        check_limit("the number of terms of a sum", bounds[1] - bounds[0], _MAX_TERMS)
        terms = (
            _Formula(self.translator, self.line, {**self.arguments, "i'": f"({i})"}).sum(body)
            for i in range(bounds[0], bounds[1] + 1)
        )
        return self.translator.spend(f"({' + '.join(terms) or '0'})")

    def shifted(self, start: list[Item], offset: list[Item]) -> str:
        """The name that is declared so many places later, among those of its kind."""
        first = (
            self.declared.get(start[0]) if len(start) == 1 and isinstance(start[0], str) else None
        )
        if first is None or first.kind == "function" or start[0] in self.arguments:
            raise self.line.error("shift starts from a declared name")
        alike = [d for d in self.declared.values() if _storage(d) == _storage(first)]
        place = alike.index(first) + self.integer(offset, "the offset of a shift")
        if not 0 <= place < len(alike):
            raise self.line.error(
                f"this shift leaves the names that are declared like {first.name}"
            )
        return self.translator.name(alike[place])


def _storage(declaration: Declaration) -> tuple[str, bool]:
    return declaration.kind, declaration.line.text.startswith("!")
