"""The linear-time reader for a plain sum of monomials, as big files hold them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ..._arithmetic import (
    Integer,
    Poly,
    Rational,
    common_field,
    prime_field,
    real_root,
    substituted,
)
from .._limits import MAX_DEGREE
from .._order import Monomial
from .._ring import BareRing
from .._syntax import lazy_pattern

_COEFFICIENT = lazy_pattern(r"([0-9]+)(?:/([0-9]+))?")
_EXPONENT = lazy_pattern(r"[0-9]{1,7}")
_ONE = Integer(1)
_SQUARE_ROOT = lazy_pattern(r"sqrt\(([0-9]{1,9})\)")
_BRACKET = lazy_pattern(r"(?:^|([+-])) *\(([^()]*)\)((?:\*[\w^]+)*) *(?=[+-]|$)")


def expanded_value(text: str, ring: BareRing) -> Poly | None:
    """The polynomial `3/4*x^2*y - 1`, or None if the text is anything more than that."""
    value = _sum_of_monomials(text, ring._positions, ring.characteristic)
    return None if value is None else ring._field.convert(value)


def value_with_surds(text: str, ring: BareRing) -> Poly | None:
    """As `expanded_value`, for `(1 - sqrt(2))*x^2 + 3*sqrt(5)*y`, over the field that it needs."""
    radicands = list(dict.fromkeys(_SQUARE_ROOT.findall(text)))
    if not radicands or "@" in text or "sqrt" in ring._positions:
        return None
    count = len(ring.variables)
    positions = {**ring._positions, **{f"@{n}@": count + k for k, n in enumerate(radicands)}}
    plain = _BRACKET.sub(_multiplied_out, _SQUARE_ROOT.sub(r"@\1@", text))
    if (value := _sum_of_monomials(plain, positions, 0)) is None:
        return None
    roots = [real_root(int(radicand)) for radicand in radicands]
    context = common_field(roots, ring._field).polynomials(count)
    return substituted(value, [*context.gens(), *map(context.constant, roots)])


def _multiplied_out(bracket: re.Match[str]) -> str:
    outer, inside, factors = bracket.groups()
    pieces = re.split("([+-])", inside if inside.startswith("-") else f"+{inside}")[1:]
    pairs = zip(pieces[::2], pieces[1::2], strict=True)
    return "".join(
        f"{'+-'[(s == '-') != (outer == '-')]}{term.strip()}{factors}" for s, term in pairs
    )


def _sum_of_monomials(text: str, positions: Mapping[str, int], prime: int) -> Poly | None:
    count = len(positions)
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
    return prime_field(prime).from_terms(count, terms)
