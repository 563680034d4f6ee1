"""The linear-time reader for a plain sum of monomials, as big files hold them."""

from __future__ import annotations

import re
from typing import Any

from .._arithmetic import Integer, Poly, Rational, prime_field
from ._limits import MAX_DEGREE
from ._order import Monomial
from ._ring import BareRing

_COEFFICIENT = re.compile(r"([0-9]+)(?:/([0-9]+))?")
_EXPONENT = re.compile(r"[0-9]{1,7}")
_ONE = Integer(1)


def expanded_value(text: str, ring: BareRing) -> Poly | None:
    """The polynomial `3/4*x^2*y - 1`, or None if the text is anything more than that."""
    count, prime = len(ring.variables), ring.characteristic
    positions = ring._positions
    powers: dict[str, tuple[int, int]] = {}
    terms: dict[Monomial, Any] = {}
    pieces = text.replace("-", "+-").split("+")
    if len(pieces) > 1 and not pieces[0].strip():
        del pieces[0]
    for piece in pieces:
        piece = piece.strip()
        minus = piece.startswith("-")
        factors = (piece[1:].lstrip() if minus else piece).split("*")
        coefficient: Any = _ONE
        if number := _COEFFICIENT.fullmatch(factors[0]):
            del factors[0]
            coefficient = Integer(number[1])
            if number[2]:
                denominator = Integer(number[2])
                if not (denominator % prime if prime else denominator):
                    return None
                if prime:
                    coefficient *= pow(int(denominator), -1, prime)
                else:
                    coefficient = Rational(coefficient, denominator)
        exponents = [0] * count
        for factor in factors:
            if factor not in powers:
                name, caret, digits = factor.partition("^")
                if name not in positions or (caret and not _EXPONENT.fullmatch(digits)):
                    return None
                powers[factor] = positions[name], int(digits) if caret else 1
            index, exponent = powers[factor]
            exponents[index] += exponent
        if sum(exponents) > MAX_DEGREE:
            return None
        monomial = tuple(exponents)
        if minus:
            coefficient = -coefficient
        terms[monomial] = terms[monomial] + coefficient if monomial in terms else coefficient
    if prime:
        terms = {monomial: int(c % prime) for monomial, c in terms.items()}
    value = prime_field(prime).from_terms(count, terms)
    return ring._field.convert(value)
