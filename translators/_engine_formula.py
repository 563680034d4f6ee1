"""Reads a polynomial as engines' files spell it, and refuses what they might read otherwise."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Literal

from ..ir import InputError, Polynomial, Ring
from ..ir._errors import excerpt
from ..ir._evaluation import expand
from ..ir._expanded import read_expanded
from ..ir._limits import MAX_NESTING, MAX_POWER_BITS, check_limit
from ..ir._syntax import Expression, add, bit_size, multiply, negate, power, read_decimal
from ._declaration import Passage, at_line

Dialect = Literal["strict", "singular", "macaulay2"]
Definitions = Mapping[str, Expression | InputError]

WORD = r"[^\W\d][\w']*"
_INDEX = r"\(\s*-?[0-9]+(?:\s*,\s*-?[0-9]+)*\s*\)"
_NAMES: dict[Dialect, str] = {
    "strict": WORD,
    "singular": rf"{WORD}(?:{_INDEX})*",
    "macaulay2": rf"{WORD}(?:(?<=_){_INDEX})?",
}
# Singular takes 3/4 and 3/4x2y for one token each.
_NUMBERS: dict[Dialect, str] = {
    "strict": r"[0-9]+",
    "singular": r"[0-9]+(?:/[0-9]+)?[A-Za-z0-9]*",
    "macaulay2": r"[0-9]+",
}
# A direct sum, and a floating-point number.
_FOREIGN = re.compile(r"\+\+|[0-9]+[eE][+-]?[0-9]")
_SHORT = re.compile(r"([0-9]+)?(?:/([0-9]+))?((?:[A-Za-z][0-9]*)*)")


def flat_name(name: str) -> str:
    """`x(1)(2)`, `x(1,2)` and `x_(1,2)` as `x_1_2`, and `a(-1)` as `a_m1`."""
    stem, bracket, rest = name.partition("(")
    if not bracket:
        return name
    indices = [index.replace("-", "m") for index in re.findall(r"-?[0-9]+", rest)]
    return "_".join([stem.removesuffix("_"), *indices])


def read_formula(
    passage: Passage,
    ring: Ring,
    dialect: Dialect = "strict",
    defined: Definitions | None = None,
) -> Polynomial:
    """`defined` holds the values that the file has named, or why they could not be read."""
    with at_line(passage.line):
        plain = read_expanded(passage.text, ring)
        if plain is not None:
            return plain
        return expand(_Parser(passage, ring, dialect, defined or {}).formula(), ring)


class _Parser:
    def __init__(
        self, passage: Passage, ring: Ring, dialect: Dialect, defined: Definitions
    ) -> None:
        self.passage, self.ring, self.dialect, self.defined = passage, ring, dialect, defined
        pattern = rf"(?P<number>{_NUMBERS[dialect]})|(?P<name>{_NAMES[dialect]})|\*\*|\S"
        self.tokens: Iterator[re.Match[str]] = re.finditer(pattern, passage.text)
        self.word = self.kind = self.previous = ""
        self.position = self.depth = self.power_bits = 0
        self.advance()

    def advance(self) -> None:
        token = next(self.tokens, None)
        self.previous = self.word
        self.word = token[0] if token else ""
        self.kind = (token.lastgroup or "") if token else ""
        text = self.passage.text
        self.position = token.start() if token else len(text)
        if self.dialect == "macaulay2" and (foreign := _FOREIGN.match(text, self.position)):
            raise self.error(f"Macaulay2 reads {foreign[0]} as one word: put in a space or a *")
        if self.word == "**" and self.dialect != "macaulay2":
            self.word = "^"

    def accept(self, word: str) -> bool:
        found = self.word == word
        if found:
            self.advance()
        return found

    def error(self, message: str) -> InputError:
        text = self.passage.text
        start = max(text.rfind("\n", 0, self.position) + 1, self.position - 30)
        near = text[start : self.position + 20].split("\n")[0].strip()
        where = f" (near {excerpt(near)})" if near else ""
        return self.passage.part(self.position).error(message + where)

    def formula(self) -> Expression:
        value = self.sum()
        if self.word:
            raise self.unexpected()
        return value

    def unexpected(self) -> InputError:
        if self.kind or self.word == "(":
            return self.error(f"an operator or a comma is missing before {excerpt(self.word)}")
        if self.word == ".":
            return self.error("a decimal number is not exact here: write a fraction")
        return self.error(
            f"unexpected {excerpt(self.word)}" if self.word else "a polynomial is cut short"
        )

    def sum(self) -> Expression:
        terms = [self.product()]
        while self.word in ("+", "-"):
            terms.append(self.product())
        return add(terms)

    def product(self) -> Expression:
        factors = [self.factor()]
        while True:
            if self.accept("*"):
                factors.append(self.factor())
            elif self.accept("/"):
                factors.append(self.reciprocal(factors))
            elif self.follows_coefficient(factors):
                factors.append(self.factor())
            else:
                return multiply(factors)

    def follows_coefficient(self, factors: list[Expression]) -> bool:
        """In Macaulay2 files, `2x` and `2(x + y)` are products."""
        leading = len(factors) == 1 and isinstance(factors[0], Fraction) and self.previous.isdigit()
        return self.dialect == "macaulay2" and leading and (self.kind == "name" or self.word == "(")

    def reciprocal(self, factors: list[Expression]) -> Expression:
        if self.dialect == "singular":
            if "/" in self.word:
                raise self.error("Singular reads a/b/c as a/(b/c): use brackets")
            if all(isinstance(factor, Fraction) for factor in factors):
                raise self.error("Singular may round this quotient: write it as one word, as 3/4")
        divisor = self.factor()
        if not isinstance(divisor, Fraction) or not divisor:
            raise self.error("only division by a number other than 0 is read")
        return 1 / divisor

    def factor(self) -> Expression:
        minus = False
        while self.word in ("+", "-"):
            minus ^= self.word == "-"
            self.advance()
        value, is_compound = self.atom()
        if self.word == "^":
            if is_compound:
                raise self.error(
                    f"Singular raises all of {excerpt(self.previous)} to this power, which is "
                    "seldom meant: use * or brackets"
                )
            self.advance()
            value = power(value, self.exponent())
            if isinstance(value, Fraction):
                self.power_bits += bit_size(value)
                most = MAX_POWER_BITS + 8 * len(self.passage.text)
                check_limit("the size of the powers in bits", self.power_bits, most)
        return negate(value) if minus else value

    def exponent(self) -> Fraction:
        value, is_compound = self.atom()
        if is_compound or not isinstance(value, Fraction) or value < 0 or value.denominator > 1:
            raise self.error("an exponent must be a natural number")
        if self.word == "^":
            raise self.error("two exponents in a row: use brackets")
        return value

    def atom(self) -> tuple[Expression, bool]:
        """The value, and whether it is a product or quotient that is written as one word."""
        value: Expression
        name, is_compound = flat_name(self.word) if self.kind else "", False
        if self.accept("("):
            self.depth += 1
            check_limit("the nesting of a formula", self.depth, MAX_NESTING)
            value = self.sum()
            self.depth -= 1
            if self.word != ")":
                raise self.unexpected()
        elif not self.kind:
            raise self.unexpected()
        elif name.isascii() and name.isdigit():
            value = _integer(name)
        elif name in self.ring._positions:
            value = name
        elif name in self.defined:
            if isinstance(known := self.defined[name], InputError):
                raise known
            value = known
        elif self.dialect == "singular" and (short := self.short_monomial()) is not None:
            value, is_compound = short, not re.fullmatch(r"[A-Za-z][0-9]+", name)
        else:
            known = ", ".join(self.ring.variables[:12])
            raise self.error(
                f"{excerpt(self.word)} is not one of the variables {known}, and nothing is computed"
            )
        self.advance()
        return value, is_compound

    def short_monomial(self) -> Expression | None:
        match = _SHORT.fullmatch(self.word)
        if not match or re.match(r"[0-9]+e[0-9]", self.word):  # 2e3 is a floating-point number
            return None
        powers = re.findall(r"([A-Za-z])([0-9]*)", match[3])
        denominator = _integer(match[2] or "1")
        if not denominator or any(letter not in self.ring._positions for letter, _ in powers):
            return None
        if match[3] in self.ring._positions and len(match[3]) > 1:
            raise self.error(f"put * before the variable {match[3]}")
        factors = [power(letter, _integer(digits or "1")) for letter, digits in powers]
        return multiply([_integer(match[1] or "1") / denominator, *factors])


def _integer(digits: str) -> Fraction:
    number = read_decimal(digits)
    assert number is not None
    return number
