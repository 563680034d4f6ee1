"""Cylindrical decomposition into open cells, of all space or of a box about the origin.

Over an open cell on which their leading coefficients, discriminants and resultants do not
vanish, the real roots of some polynomials are disjoint continuous functions. So one point between
each two roots, level by level, meets every open connected set on which they have no zero.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from ..backends._budget import checkpoint
from ..ir._algebraic import dense
from ._line import Radius, gaps, inside, root_free_radius, roots_within

Point = dict[int, fmpq]  # by the position of the variable


class Level(NamedTuple):
    """A variable, the irreducible polynomials whose last variable it is, and its range."""

    variable: int
    polynomials: list[Any]
    radius: Radius


def irreducible(polynomials: Iterable[Any]) -> list[Any]:
    """The distinct irreducible factors."""
    return list({str(f): f for p in polynomials for f, _ in p.factor()[1]}.values())


def restricted(polynomial: Any, point: Point) -> fmpq_poly:
    """The polynomial on the line through a point that gives all but one of its variables."""
    return dense(polynomial.subs(point) if point else polynomial)


def project(polynomials: list[Any], variable: int, radius: Radius) -> tuple[Level, list[Any]]:
    """The level of one variable, and the irreducible polynomials that are left for the others."""
    level, rest = _eliminate(polynomials, variable, radius)
    return level, irreducible(rest)


def _eliminate(polynomials: list[Any], variable: int, radius: Radius) -> tuple[Level, list[Any]]:
    mine = [p for p in polynomials if p.degrees()[variable]]
    rest = [p for p in polynomials if not p.degrees()[variable]]
    # Of polynomials in this variable alone, all that would be computed below are numbers.
    varying = [any(d for k, d in enumerate(p.degrees()) if k != variable) for p in mine]
    for p in (p for p, varies in zip(mine, varying, strict=True) if varies):
        checkpoint()
        top = p
        for _ in range(p.degrees()[variable]):
            top = top.derivative(variable)
        rest += [top, p.discriminant(variable)]
        if radius is not None:
            rest += [p.subs({variable: end}) for end in (-radius, radius)]
    for i, j in combinations(range(len(mine)), 2):
        if varying[i] or varying[j]:
            checkpoint()
            rest.append(mine[i].resultant(mine[j], variable))
    return Level(variable, mine, radius), rest


def decompose(polynomials: list[Any], variables: list[int], radius: Radius) -> list[Level]:
    """The levels for a cube or for all space, in the sequence of projection."""
    levels, remaining = [], list(variables)
    while remaining:
        remaining.remove(variable := cheapest(polynomials, remaining))
        level, polynomials = project(polynomials, variable, radius)
        levels.append(level)
    return levels


def cheapest(polynomials: list[Any], variables: list[int]) -> int:
    """The variable that is best projected first: the one of lowest degree."""
    return min(variables, key=lambda v: sorted((p.degrees()[v] for p in polynomials), reverse=True))


def samples(levels: list[Level], point: Point) -> Iterator[Point]:
    """A rational point of each open cell over a point."""
    if not levels:
        yield point
        return
    checkpoint()
    variable, polynomials, radius = levels[-1]
    roots = roots_within([restricted(p, point) for p in polynomials], radius)
    for gap in gaps(roots, radius):
        yield from samples(levels[:-1], point | {variable: inside(gap)})


class LocalProjection:
    """Projects while it shrinks a box, so that only polynomials through the origin matter.

    The others are kept from vanishing by their minorants: |constant| - |each other term|.
    """

    def __init__(self, polynomial: Any) -> None:
        self.polynomials = irreducible([polynomial])
        self.levels: list[Level] = []
        self.radii: dict[int, fmpq] = {}
        self.reaches_origin = True  # whether every cell has the origin in its closure
        self._minorants: list[Any] = []
        self._origin = dict.fromkeys(range(polynomial.context().nvars()), fmpq(0))

    def shrink(self, variable: int, avoid: Iterable[fmpq_poly] = ()) -> None:
        """Chooses a variable's range, in which the polynomials to `avoid` have no root but 0."""
        self._minorants += [_minorant(p) for p in self.polynomials if p.subs(self._origin)]
        self.polynomials = [p for p in self.polynomials if not p.subs(self._origin)]
        axis = {k: zero for k, zero in self._origin.items() if k != variable}
        on_axis = [restricted(p, axis) for p in self.polynomials if p.degrees()[variable]]
        self.reaches_origin &= all(on_axis)
        radius = root_free_radius([*on_axis, *avoid])
        for minorant in (restricted(m, axis) for m in self._minorants):
            while 4 * minorant(radius) < minorant(0):
                radius /= 2
        self._minorants = [m.subs({variable: radius}) for m in self._minorants]
        self.radii[variable] = radius

    def keep_from_edge(self, variable: int) -> None:
        """Asks no more of the other variables than that no root reaches this one's ends."""
        ends = self.radii[variable], -self.radii[variable]
        self.polynomials = [p.subs({variable: end}) for p in self.polynomials for end in ends]

    def project(self, variable: int, avoid: Iterable[fmpq_poly] = ()) -> None:
        """Adds a variable's level, with a range from `shrink`."""
        self.shrink(variable, avoid)
        level, rest = _eliminate(self.polynomials, variable, self.radii[variable])
        self.levels.append(level)
        if len(self.radii) + 1 < len(self._origin):
            self.polynomials = irreducible(rest)
        else:  # of one variable, only the power that vanishes matters
            self.polynomials = [
                f for p in rest if p for f in (p.term_content(), p / p.term_content())
            ]


def _minorant(polynomial: Any) -> Any:
    terms = {m: -abs(c) if any(m) else abs(c) for m, c in polynomial.terms()}
    return polynomial.context().from_dict(terms)
