"""Cylindrical decomposition of a small box about the origin."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress
from operator import not_

from .._arithmetic import QQ, Dense, Poly, Rational, dense, enclosure, to_fmpq, written_terms
from ._cylinders import Level, eliminate, restricted
from ._factors import coprime
from ._line import root_free_radius


class LocalProjection:
    """Projects while it shrinks a box, so that only polynomials through the origin matter.

    The others are kept from vanishing by their minorants: |constant| - |each other term|.
    """

    def __init__(self, polynomials: list[Poly], limit: Rational | None = None) -> None:
        self._limit = limit or Rational(1)  # no radius is greater
        self.polynomials = coprime(polynomials)
        self.levels: list[Level] = []
        self.radii: dict[int, Rational] = {}
        self.reaches_origin = True  # whether every cell has the origin in its closure
        self._minorants: list[Poly] = []
        self._origin = dict.fromkeys(range(polynomials[0].context().nvars()), Rational(0))

    def shrink(self, variable: int, avoid: Iterable[Dense] = ()) -> None:
        """Chooses a variable's range, in which the polynomials to `avoid` have no root but 0."""
        units = [p for p in self.polynomials if p.subs(self._origin)]
        # The roots of one that has this variable alone are kept out exactly.
        is_plain = [sum(p.degrees()) == p.degrees()[variable] for p in units]
        avoid = [*avoid, *(dense(p) for p in compress(units, is_plain))]
        self._minorants += [_minorant(p) for p in compress(units, map(not_, is_plain))]
        self.polynomials = [p for p in self.polynomials if not p.subs(self._origin)]
        axis = {k: zero for k, zero in self._origin.items() if k != variable}
        on_axis = [restricted(p, axis) for p in self.polynomials if p.degrees()[variable]]
        self.reaches_origin &= all(on_axis)
        radius = min(self._limit, root_free_radius([*on_axis, *avoid]))
        for minorant in (restricted(m, axis) for m in self._minorants):
            while 4 * minorant(radius) < minorant(0):
                radius /= 2
        self._minorants = [m.subs({variable: radius}) for m in self._minorants]
        self.radii[variable] = radius

    def keep_from_edge(self, variable: int) -> None:
        """Asks no more of the other variables than that no root reaches this one's ends."""
        ends = self.radii[variable], -self.radii[variable]
        self.polynomials = [p.subs({variable: end}) for p in self.polynomials for end in ends]

    def project(self, variable: int, avoid: Iterable[Dense] = ()) -> None:
        """Adds a variable's level, with a range from `shrink`."""
        self.shrink(variable, avoid)
        radius = self.radii[variable]
        level, rest = eliminate(self.polynomials, variable, (-radius, radius))
        self.levels.append(level)
        if len(self.radii) + 1 < len(self._origin):
            self.polynomials = coprime(rest)
        else:  # of one variable, only the power that vanishes matters
            self.polynomials = [
                f for p in rest if p for f in (p.term_content(), p / p.term_content())
            ]


def _minorant(polynomial: Poly) -> Poly:
    """Over Q, rounded to the safe side."""
    terms = {}
    for monomial, coefficient in written_terms(polynomial):
        bits = 16
        while (size := enclosure(abs(coefficient), bits))[1] > 2 * size[0]:
            bits *= 2
        terms[monomial] = to_fmpq(-size[1] if any(monomial) else size[0])
    return QQ.from_terms(polynomial.context().nvars(), terms)
