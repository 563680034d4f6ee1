"""Equilibria with a nilpotent linear part.

A change of coordinates brings the system to x' = y, y' = f(x) + y g(x), through any degree
(Takens). Andreev's theorem then tells from the first terms whether orbits turn round the origin.
If they do, write the primitive of f as a multiple of u^(2n), with u = x + .... The even powers of u
in the primitive of g keep the system reversible, and the first odd one makes it a focus.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, cast

from ..._arithmetic import (
    Element,
    Monomial,
    Poly,
    Series,
    Substitution,
    Terms,
    field_of,
    series_power,
    substituted,
    sum_of,
    written_terms,
)
from ...backends._budget import checkpoint
from ...ir import Unsupported
from .._input._local import ORIGIN, Local

_FIRST_DEGREE = 5
_ELEMENTARY_MULTIPLICITY = 25


class Nilpotent(NamedTuple):
    """`shape` is None if orbits turn round the point; then `order` is None or that of a focus."""

    shape: str | None
    order: int | None = None
    quantity: Element | None = None


def nilpotent_point(local: Local, max_order: int) -> Nilpotent:
    """A focus has the order k if the first odd power of u is u^(2k+1)."""
    if local.rational and not local.rational[0][0].gcd(local.rational[0][1])[ORIGIN]:
        return Nilpotent("not isolated")
    degree, limit = _FIRST_DEGREE, 2 * max_order + 1
    # The order of f is the multiplicity, which Bezout's theorem bounds.
    highest = _ELEMENTARY_MULTIPLICITY
    if local.rational:
        highest = math.prod(top.total_degree() for top in local.rational[0])
    while True:
        f, g = _lienard_form(local, degree)
        if (alpha := _order(f)) is None:
            if degree >= highest:
                raise Unsupported(f"the equilibrium has a multiplicity above {degree}")
            degree = min(2 * degree, highest)
            continue
        if shape := _shape(f, g, alpha):
            return Nilpotent(shape)
        half = (alpha + 1) // 2
        known = min(degree - half + 1, limit)
        if focus := _first_odd_term(f, g, alpha, known):
            return Nilpotent(None, *focus)
        if known == limit:
            return Nilpotent(None)
        degree = min(2 * degree, limit + half - 1)


def _order(coefficients: Sequence[Element]) -> int | None:
    return next((k for k, c in enumerate(coefficients) if c), None)


def _shape(f: Sequence[Element], g: Sequence[Element], alpha: int) -> str | None:
    beta, half = _order(g[:alpha]), (alpha + 1) // 2
    if alpha % 2 == 0:
        return "saddle-node" if beta is not None and 2 * beta < alpha else "cusp"
    if f[alpha] > 0:
        return "saddle"
    if (
        beta is None
        or beta >= half
        or (beta == half - 1 and g[beta] ** 2 + 4 * half * f[alpha] < 0)
    ):
        return None
    if beta % 2:
        return "a point with an elliptic and a hyperbolic sector"
    return "stable node" if g[beta] < 0 else "unstable node"


def _first_odd_term(
    f: Sequence[Element], g: Sequence[Element], alpha: int, degree: int
) -> tuple[int, Element] | None:
    field = field_of(f[alpha])

    def series(coefficients: Sequence[Element]) -> Series:
        return Series.of(field.from_terms(1, {(k,): c for k, c in enumerate(coefficients)}), degree)

    unit = series([c * (alpha + 1) / (f[alpha] * (k + 1)) for k, c in enumerate(f)][alpha:])
    u = series_power(unit, Fraction(1, alpha + 1)) * series([field.zero, field.one])
    rest, power = series([field.zero, *(c / (k + 1) for k, c in enumerate(g))]), u
    for k in range(1, degree + 1):
        coefficient = rest.parts[k][(k,)]
        if k % 2 and coefficient:
            return k // 2, coefficient
        rest, power = rest - power.scaled(coefficient), power * u
    return None


def _lienard_form(local: Local, degree: int) -> tuple[list[Element], list[Element]]:
    """The coefficients of f and g, such that some w = x + ... has w'' = f(w) + w' g(w)."""
    first, second = (Series.of(side, degree).parts for side in _straightened(local, degree))
    field = local.field
    context = field.polynomials(2)
    x, y = context.gens()
    w, speed, outer = [x * 0, x], [x * 0, y], Terms()
    change = Substitution(context)
    change.extend(1, [x, y])

    def along(parts: Sequence[Poly], d: int) -> Poly:
        """The part of degree d of the derivative, from the lower parts."""
        terms = (p.derivative(0) * first[d + 1 - k] + p.derivative(1) * second[d + 1 - k]
                 for k, p in enumerate(parts) if k)  # fmt: skip
        return sum_of(list(terms))

    for d in range(2, degree + 1):
        checkpoint()
        drift = along(w, d)
        rest = along(speed, d) + drift.derivative(0) * y - change.into([outer], d)[0]
        outer |= {(d, 0): rest[d, 0], (d - 1, 1): rest[d - 1, 1]}
        # The linear part takes x^(i+2) y^(j-2) twice to a multiple of x^i y^j.
        terms: dict[Monomial, Element] = {
            (i + 2, j - 2): -c / ((i + 2) * (i + 1)) for (i, j), c in written_terms(rest) if j > 1
        }
        w.append(field.from_terms(2, terms))
        speed.append(drift + w[d].derivative(0) * y)
        change.extend(d, [w[d], speed[d]])
    f = [field(cast(Element, outer.get((k, 0), 0))) for k in range(degree + 1)]
    return f, [field(cast(Element, outer.get((k, 1), 0))) for k in range(degree)]


def _straightened(local: Local, degree: int) -> list[Poly]:
    """In coordinates in which the linear part is (y, 0), and x is one of the user's."""
    a, b, c, _ = local.linear
    first, second = local.jet(degree)
    x, y = local.field.polynomials(2).gens()
    if b:
        images, sides = [x, (y - x * a) / b, x * 0], (first, first * a + second * b)
    else:
        images, sides = [y / c, x, x * 0], (second, first * c)
    return [local.field.convert(substituted(side, images)) for side in sides]
