"""Cylindrical decomposition into open cells, of all space or of a box.

Over an open cell on which their leading coefficients, discriminants and resultants do not
vanish, the real roots of some polynomials are disjoint continuous functions. So one point between
each two roots, level by level, meets every open connected set on which they have no zero.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from .._arithmetic import Dense, Poly, Rational, dense
from ..backends._budget import checkpoint
from ._factors import coprime
from ._line import Interval, points_between

Point = dict[int, Rational]  # by the position of the variable
Box = Mapping[int, Interval]  # the variables that it leaves out are unbounded


class Level(NamedTuple):
    """A variable, the coprime polynomials whose last variable it is, and its range."""

    variable: int
    polynomials: list[Poly]
    span: Interval | None


def open_cells(
    polynomials: Iterable[Poly], variables: Iterable[int], box: Box | None = None
) -> Iterator[Point]:
    """Rational points that meet every connected region in which none of the polynomials is 0."""
    return samples(decompose(coprime(polynomials), variables, box), {})


def restricted(polynomial: Poly, point: Point) -> Dense:
    """The polynomial on the line through a point that gives all but one of its variables."""
    return dense(polynomial.subs(point) if point else polynomial)


def project(
    polynomials: list[Poly], variable: int, span: Interval | None = None
) -> tuple[Level, list[Poly]]:
    """For `coprime` polynomials: the level of one variable, and those left for the others."""
    level, rest = eliminate(polynomials, variable, span)
    return level, coprime(rest)


def eliminate(
    polynomials: list[Poly], variable: int, span: Interval | None
) -> tuple[Level, list[Poly]]:
    """As `project`, with what is left not yet split."""
    mine = [p for p in polynomials if p.degrees()[variable]]
    rest = [p for p in polynomials if not p.degrees()[variable]]
    # Of polynomials in this variable alone, all that would be computed below are numbers.
    varying = [any(d for k, d in enumerate(p.degrees()) if k != variable) for p in mine]
    for p in (p for p, varies in zip(mine, varying, strict=True) if varies):
        checkpoint()
        top = p
        for _ in range(p.degrees()[variable]):
            top = top.derivative(variable)
        rest += [top, p.discriminant(variable), *(p.subs({variable: end}) for end in span or ())]
    for i, j in combinations(range(len(mine)), 2):
        if varying[i] or varying[j]:
            checkpoint()
            rest.append(mine[i].resultant(mine[j], variable))
    return Level(variable, mine, span), rest


def decompose(
    polynomials: list[Poly], variables: Iterable[int], box: Box | None = None
) -> list[Level]:
    """The levels of `coprime` polynomials, in the sequence of projection."""
    levels, remaining = [], list(variables)
    while remaining:
        remaining.remove(variable := cheapest(polynomials, remaining))
        level, polynomials = project(polynomials, variable, box.get(variable) if box else None)
        levels.append(level)
    return levels


def cheapest(polynomials: list[Poly], variables: list[int]) -> int:
    """The variable that is best projected first: the one of lowest degree."""
    return min(variables, key=lambda v: sorted((p.degrees()[v] for p in polynomials), reverse=True))


def samples(levels: list[Level], point: Point) -> Iterator[Point]:
    """A rational point of each open cell over a point."""
    if not levels:
        yield point
        return
    checkpoint()
    variable, polynomials, span = levels[-1]
    for value in points_between([restricted(p, point) for p in polynomials], span):
        yield from samples(levels[:-1], point | {variable: value})
