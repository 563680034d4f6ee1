"""Real roots on a line, and simple rational points between them."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from flint import fmpq, fmpq_poly

from ..ir import RealAlgebraic
from ..ir._algebraic import real_roots

Radius = fmpq | None  # half the length of an open interval about 0; None for the whole line
Gap = tuple[fmpq, fmpq]


def roots_within(polynomials: list[fmpq_poly], radius: Radius) -> list[RealAlgebraic]:
    """The distinct real roots of some polynomials, ascending; zero polynomials are skipped."""
    roots = {root for p in polynomials if p.degree() > 0 for root in real_roots(p)}
    if radius is not None:
        inside = fmpq_poly([radius * radius, 0, -1])
        roots = {root for root in roots if root._sign_of(inside) > 0}
    return sorted(roots)


def gaps(roots: list[RealAlgebraic], radius: Radius) -> list[Gap]:
    """For each open interval that the roots leave, a closed one that is most of it.

    An unbounded interval is cut off at a length like the spread of the roots.
    """
    if not roots:
        return [(-(radius or fmpq(1)), radius or fmpq(1))]
    if radius is not None:
        return [
            _gap(*pair)
            for pair in pairwise([RealAlgebraic(-radius), *roots, RealAlgebraic(radius)])
        ]
    inner = [_gap(*pair) for pair in pairwise(roots)]
    bits = 4
    spread = inner[-1][1] - inner[0][0] if inner else None
    while spread is not None and spread * 2**bits < 16:
        bits *= 2
    first, last = roots[0]._enclosed(bits)[0], roots[-1]._enclosed(bits)[1]
    reach = 2 * (spread or abs(last) or fmpq(1))
    return [(first - reach, first), *inner, (last, last + reach)]


def _gap(left: RealAlgebraic, right: RealAlgebraic) -> Gap:
    bits = 4
    while True:
        (a, b), (c, d) = left._enclosed(bits), right._enclosed(bits)
        if 8 * (b - a + d - c) < c - b:
            return b, c
        bits *= 2


def inside(gap: Gap) -> fmpq:
    """The simplest rational in the middle third."""
    low, high = gap
    return _simplest((2 * low + high) / 3, (low + 2 * high) / 3)


def _simplest(low: fmpq, high: fmpq) -> fmpq:
    if low <= 0 <= high:
        return fmpq(0)
    if high < 0:
        return -_simplest(-high, -low)
    # The continued fraction that the two ends share.
    wholes = []
    while low.ceil() > high:
        wholes.append(low.floor())
        low, high = 1 / (high - wholes[-1]), 1 / (low - wholes[-1])
    value = fmpq(low.ceil())
    for whole in reversed(wholes):
        value = whole + 1 / value
    return value


def root_free_radius(polynomials: list[fmpq_poly]) -> fmpq:
    """A power of 1/2 such that no root but 0 lies in the closed interval of that radius."""
    roots = [abs(root) for root in roots_within(polynomials, fmpq(2)) if root]
    radius = fmpq(1)
    while any(root <= radius for root in roots):
        radius /= 2
    return radius


def complex_roots(polynomial: fmpq_poly) -> list[complex]:
    """The distinct roots as floats. FLINT proves which are real, and gives those exactly so."""
    roots: Any = polynomial.complex_roots() if polynomial else []
    return [complex(root) for root, _ in roots]


def enclosures(polynomial: fmpq_poly, radius: Radius) -> list[Gap]:
    """Disjoint intervals, ascending, around the distinct real roots; none is at the radius."""
    balls: Any = polynomial.complex_roots()  # certified, and far quicker than `roots_within`
    found = []
    for ball in (root.real for root, _ in balls if root.imag.is_zero()):
        middle, error = ball.mid().fmpq(), ball.rad().fmpq()
        found.append((middle - error, middle + error))
    found.sort()
    if radius is None:
        return found
    if any(low <= end <= high for low, high in found for end in (-radius, radius)):
        between = gaps(roots_within([polynomial], radius), radius)
        return [(left[1], right[0]) for left, right in pairwise(between)]
    return [(low, high) for low, high in found if abs(low) < radius]
