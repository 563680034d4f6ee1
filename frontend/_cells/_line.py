"""Real roots on a line, and simple rational points between them."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from .._arithmetic import Dense, Rational, Scalar
from ._factors import coprime_on_line
from ._root import Root

Interval = tuple[Rational, Rational]
Span = tuple[Scalar, Scalar]


def roots_within(polynomials: Iterable[Dense], span: Span | None = None) -> list[Root]:
    """The distinct real roots in an open interval, ascending; zero polynomials are skipped."""
    roots = [root for piece in coprime_on_line(polynomials) for root in Root.all_of(piece)]
    if span is not None:
        roots = [root for root in roots if root.side_of(span[0]) > 0 > root.side_of(span[1])]
    return sorted(roots)


def points_between(polynomials: Iterable[Dense], span: Span | None = None) -> list[Rational]:
    """A simple rational point in each open interval that their roots leave, ascending."""
    return [inside(gap) for gap in gaps(roots_within(polynomials, span), span)]


def gaps(roots: list[Root], span: Span | None = None) -> list[Interval]:
    """For each open interval that the roots leave, a closed one that is most of it.

    An unbounded interval is cut off at a length like the spread of the roots.
    """
    if span is not None:
        points = [Root.at(span[0]), *roots, Root.at(span[1])]
        return [gap_between(*pair) for pair in pairwise(points)]
    if not roots:
        return [(Rational(-1), Rational(1))]
    inner = [gap_between(*pair) for pair in pairwise(roots)]
    bits = 4
    spread = inner[-1][1] - inner[0][0] if inner else None
    while spread is not None and spread * 2**bits < 16:
        bits *= 2
    first, last = roots[0].enclosure(bits)[0], roots[-1].enclosure(bits)[1]
    reach = 2 * (spread or abs(last) or Rational(1))
    return [(first - reach, first), *inner, (last, last + reach)]


def gap_between(left: Root, right: Root) -> Interval:
    """Most of the interval between two distinct roots."""
    bits = 4
    while True:
        (a, b), (c, d) = left.enclosure(bits), right.enclosure(bits)
        if 8 * (b - a + d - c) < c - b:
            return b, c
        bits *= 2


def inside(gap: Interval) -> Rational:
    """The simplest rational in the middle third."""
    low, high = gap
    return simplest((2 * low + high) / 3, (low + 2 * high) / 3)


def simplest(low: Rational, high: Rational) -> Rational:
    """The rational of least height in a closed interval."""
    if low <= 0 <= high:
        return Rational(0)
    if high < 0:
        return -simplest(-high, -low)
    # The continued fraction that the two ends share.
    wholes = []
    while low.ceil() > high:
        wholes.append(low.floor())
        low, high = 1 / (high - wholes[-1]), 1 / (low - wholes[-1])
    value = Rational(low.ceil())
    for whole in reversed(wholes):
        value = whole + 1 / value
    return value


def root_free_radius(polynomials: Iterable[Dense]) -> Rational:
    """A power of 1/2 such that no root but 0 lies in the closed interval of that radius."""
    near = roots_within(polynomials, (Rational(-2), Rational(2)))
    roots, radius = [root for root in near if root.side_of(Rational(0))], Rational(1)
    while any(root.side_of(-radius) >= 0 >= root.side_of(radius) for root in roots):
        radius /= 2
    return radius
