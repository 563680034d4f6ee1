"""Writes a real algebraic number in radicals, where its minimal polynomial is simple enough."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

from flint import fmpz

from .._base.style import TEXT, Style

_TRIAL_DIVISION_BITS = 16


class Radical(NamedTuple):
    """The number `scale * (rational + multiple*sqrt(radicand)) ^ (1/index)`."""

    scale: Fraction
    rational: Fraction
    multiple: Fraction
    radicand: int
    degree: int

    def text(self, style: Style = TEXT) -> str:
        terms: list[tuple[str, list[str]]] = [(style.rational(self.rational), [])]
        if self.multiple:
            surd = style.radical(style.rational(self.radicand), Fraction(1, 2))
            terms.append((style.rational(self.multiple), [surd]))
        inner = style.sum(terms)
        if self.degree == 1:
            return inner
        root = style.radical(inner, Fraction(1, self.degree))
        return style.sum([(style.rational(self.scale), [root])])


def radical_form(coefficients: tuple[int, ...], sign: int, upper: bool) -> Radical | None:
    """The form of a root of `c + b*x^k` or `c + b*x^k + a*x^(2k)`, with k as large as can be.

    `sign` is the root's, and `upper` says whether its k-th power is the greater of the two.
    """
    step = power_step(coefficients)
    reduced = coefficients[::step]
    flip = sign**step if step > 1 else 1
    if len(reduced) == 2:
        value = flip * Fraction(-reduced[0], reduced[1])
        if step == 1:
            return Radical(Fraction(1), value, Fraction(0), 1, 1)
        outside, inside = extract_power(value.numerator * value.denominator ** (step - 1), step)
        scale, radicand = Fraction(outside, value.denominator), Fraction(inside)
        if step > 2 and len(TEXT.rational(inside)) > len(TEXT.rational(value)):
            top, bottom = (extract_power(n, step) for n in value.as_integer_ratio())
            scale, radicand = Fraction(top[0], bottom[0]), Fraction(top[1], bottom[1])
        return Radical(sign * scale, radicand, Fraction(0), 1, step)
    if len(reduced) == 3:
        c, b, a = reduced
        outside, inside = extract_power(b * b - 4 * a * c, 2)
        multiple = Fraction(outside if upper else -outside, 2 * a)
        return Radical(Fraction(sign), flip * Fraction(-b, 2 * a), flip * multiple, inside, step)
    return None


def power_step(coefficients: tuple[int, ...]) -> int:
    """The largest k for which these are the coefficients of a polynomial in x^k."""
    return math.gcd(*(i for i, c in enumerate(coefficients) if c))


def extract_power(number: int, index: int) -> tuple[int, int]:
    """`number` as `outside^index * inside`, as far as small primes show."""
    outside = 1
    for prime, exponent in fmpz(number).factor_smooth(_TRIAL_DIVISION_BITS, proved=0):
        outside *= int(prime) ** (exponent // index)
    return outside, number // outside**index
