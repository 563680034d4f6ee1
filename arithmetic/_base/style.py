"""Sums, products, roots and quotients, as plain text that reads back or as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from flint import fmpq

from .protocols import Monomial


class Style:
    """Plain text. Operands are text that the same style wrote."""

    times = "*"
    pi = "pi"

    def name(self, name: str) -> str:
        return name

    def rational(self, value: Fraction | fmpq | int) -> str:
        # Through FLINT, because Python refuses to print an integer of over 4,300 digits.
        return str(fmpq(value.numerator, value.denominator))

    def bracket(self, text: str) -> str:
        return f"({text})"

    def power(self, base: str, exponent: Fraction | int) -> str:
        """`base` is a name or a call, or is in brackets."""
        if exponent == 1:
            return base
        return f"{base}^{exponent}" if exponent.denominator == 1 else f"{base}^({exponent})"

    def radical(self, radicand: str, exponent: Fraction) -> str:
        if exponent == Fraction(1, 2):
            return f"sqrt({radicand})"
        is_bare = radicand.isalnum() or not _outside_brackets(radicand, "+-*/^ ")
        return self.power(radicand if is_bare else self.bracket(radicand), exponent)

    def call(self, function: str, argument: str) -> str:
        return f"{function}({argument})"

    def root_near(self, polynomial: str, digits: str) -> str:
        return f"(root of {polynomial} near {digits})"

    def solution(self, equations: str, place: str, digits: str) -> str:
        return self.root_near(equations, place)

    def quotient(self, top: str, bottom: str) -> str:
        below = self.bracket(bottom) if _outside_brackets(bottom, "+-*/") else bottom
        return f"{self.bracket(top) if _is_sum(top) else top}/{below}"

    def sum(self, terms: Iterable[tuple[str, Sequence[str]]]) -> str:
        """Of terms, each given as a coefficient and some factors."""
        pieces = []
        for coefficient, factors in terms:
            if factors and " " in coefficient and _is_sum(coefficient):
                coefficient = self.bracket(coefficient)
            size = coefficient.removeprefix("-")
            body = self.times.join(factors if factors and size == "1" else [size, *factors])
            pieces.append((" - " if coefficient[0] == "-" else " + ") + body)
        if not pieces:
            return "0"
        text = "".join(pieces)
        return text[3:] if text[1] == "+" else "-" + text[3:]

    def polynomial(self, terms: Iterable[tuple[Monomial, str]], names: Sequence[str]) -> str:
        """`3*x^2 - y` from monomials and their written coefficients."""
        symbols, power = [self.name(name) for name in names], self.power
        return self.sum(
            (c, [n if e == 1 else power(n, int(e)) for n, e in zip(symbols, m, strict=True) if e])
            for m, c in terms
        )


class Latex(Style):
    times = " "
    pi = r"\pi"

    def rational(self, value: Fraction | fmpq | int) -> str:
        top, _, bottom = super().rational(value).partition("/")
        return self.quotient(top, bottom) if bottom else top

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)"

    def power(self, base: str, exponent: Fraction | int) -> str:
        return base if exponent == 1 else f"{base}^{{{exponent}}}"

    def radical(self, radicand: str, exponent: Fraction) -> str:
        index = "" if exponent.denominator == 2 else f"[{exponent.denominator}]"
        return self.power(rf"\sqrt{index}{{{radicand}}}", exponent.numerator)

    def call(self, function: str, argument: str) -> str:
        name = "arc" + function[1:] if function in ("asin", "atan") else function
        return f"\\{name}{self.bracket(argument)}"

    def root_near(self, polynomial: str, digits: str) -> str:
        return rf"\left[x \approx {digits} : {polynomial} = 0\right]"

    def solution(self, equations: str, place: str, digits: str) -> str:
        mantissa, _, exponent = digits.partition("e")
        scale = rf" \cdot 10^{{{int(exponent)}}}" if exponent else ""
        return self.bracket(rf"{mantissa}\ldots{scale}")

    def quotient(self, top: str, bottom: str) -> str:
        if top[0] == "-" and not _is_sum(top):
            return "-" + self.quotient(top[1:], bottom)
        return rf"\frac{{{top}}}{{{bottom}}}"


TEXT = Style()


def _is_sum(text: str) -> bool:
    return _outside_brackets(text[1:] if text[0] == "-" else text, "+-")


def _outside_brackets(text: str, signs: str) -> bool:
    depth = 0
    for letter in text:
        depth += (letter in "([{") - (letter in ")]}")
        if not depth and letter in signs:
            return True
    return False
