"""Reads a polynomial as msolve and SymbolicData spell it: with every operator written out."""

from __future__ import annotations

import re
from fractions import Fraction

from ..ir import InputError, Polynomial, Ring
from ..ir._errors import excerpt
from ..ir._limits import MAX_NESTING, MAX_POWER_BITS, check_limit
from ..ir._polynomial import expand, read_expanded
from ..ir._syntax import Expression, add, bit_size, multiply, names_of, negate, power, read_decimal
from ._declaration import Passage, at_line

_TOKEN = re.compile(r"(?P<number>[0-9]+)|(?P<name>[^\W\d][\w']*)|\*\*|\S")


def read_formula(passage: Passage, ring: Ring) -> Polynomial:
    with at_line(passage.line):
        plain = read_expanded(passage.text, ring)
        return expand(_Parser(passage, ring).formula(), ring) if plain is None else plain


def read_integer(digits: str) -> int:
    number = read_decimal(digits)
    if number is None:
        raise InputError(f"{excerpt(digits)} is not a number")
    return int(number)


class _Parser:
    def __init__(self, passage: Passage, ring: Ring) -> None:
        self.passage, self.ring = passage, ring
        self.tokens = _TOKEN.finditer(passage.text)
        self.word = self.kind = ""
        self.position = self.depth = self.power_bits = 0
        self.advance()

    def advance(self) -> None:
        token = next(self.tokens, None)
        self.word = token[0].replace("**", "^") if token else ""
        self.kind = (token.lastgroup or "") if token else ""
        self.position = token.start() if token else len(self.passage.text)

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
                factors.append(self.reciprocal())
            else:
                return multiply(factors)

    def reciprocal(self) -> Expression:
        divisor = self.factor()
        if not divisor or not names_of(divisor).isdisjoint(self.ring.variables):
            raise self.error("only division by a number other than 0 is read")
        return power(divisor, Fraction(-1))

    def factor(self) -> Expression:
        minus = False
        while self.word in ("+", "-"):
            minus ^= self.word == "-"
            self.advance()
        value = self.atom()
        if self.word == "^":
            self.advance()
            value = power(value, self.exponent())
            if isinstance(value, Fraction):
                self.power_bits += bit_size(value)
                most = MAX_POWER_BITS + 8 * len(self.passage.text)
                check_limit("the size of the powers in bits", self.power_bits, most)
        return negate(value) if minus else value

    def exponent(self) -> Fraction:
        value = self.atom()
        if not isinstance(value, Fraction) or value < 0 or value.denominator > 1:
            raise self.error("an exponent must be a natural number")
        if self.word == "^":
            raise self.error("two exponents in a row: use brackets")
        return value

    def atom(self) -> Expression:
        value: Expression
        if self.accept("("):
            self.depth += 1
            check_limit("the nesting of a formula", self.depth, MAX_NESTING)
            value = self.sum()
            self.depth -= 1
            if self.word != ")":
                raise self.unexpected()
        elif not self.kind:
            raise self.unexpected()
        elif self.kind == "number":
            value = Fraction(read_integer(self.word))
        elif self.word in self.ring._positions or self.word in self.ring.parameters:
            value = self.word
        else:
            known = ", ".join(self.ring.variables[:12])
            raise self.error(f"{excerpt(self.word)} is not one of the variables {known}")
        self.advance()
        return value
