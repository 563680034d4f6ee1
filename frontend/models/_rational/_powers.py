"""A parameter that occurs only as a power, such as K^4 in a Hill function, is replaced by it.

The equations are then linear in it, so that it is eliminated and costs nothing.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from ... import _arithmetic as ar
from ..._arithmetic import Poly
from .._local._real import Real
from .._local._site import Site
from ._field import RationalField
from ._solver._chart import Chart


class Powers:
    def __init__(self, field: RationalField) -> None:
        self._field, self._region = field, field.region()
        monomials = [m for side in field.sides for part in side for m in part.monoms()]
        steps = {
            k: math.gcd(*(int(m[k]) for m in monomials)) for k in range(field.size, field.count)
        }
        self.exponents = {place: step for place, step in steps.items() if step > 1}

    def deflated(self) -> tuple[RationalField, Chart]:
        """The field in the powers, and a region that holds the image of its own."""
        field = self._field
        sides = [(self._lowered(top), self._lowered(bottom)) for top, bottom in field.sides]
        region = Chart(self._region.unknowns)
        for polynomial, signs in self._region.limits:
            if not any(polynomial.degrees()[place] > 0 for place in self.exponents):
                region = region.limited(polynomial, signs)
        for place, exponent in self.exponents.items():
            if place in self._region.positive or exponent % 2 == 0:
                signs = frozenset({1} if place in self._region.positive else {0, 1})
                region = region.limited(field.gens[place], signs)
        plain = replace(field.system, box={}, conditions=())
        return RationalField(plain, field.ring, sides), region

    def _lowered(self, polynomial: Poly) -> Poly:
        terms = {
            tuple(int(e) // self.exponents.get(k, 1) for k, e in enumerate(monomial)): c
            for monomial, c in ar.written_terms(polynomial)
        }
        return self._field.field.from_terms(len(self._field.gens), terms)

    def sites_over(self, site: Site) -> Iterator[Site]:
        choices = [_roots(x, self.exponents.get(k, 1)) for k, x in enumerate(site.coordinates)]
        for coordinates in map(list, product(*choices)):
            point = [*coordinates, site.jet.zero, site.jet.zero]
            if self._field.is_in_region(list(map(Real.of, point))):
                jet = self._field.jet(list(map(Real.of, point)))
                yield replace(site, coordinates=coordinates, jet=jet)


def _roots(value: Real, index: int) -> list[Real]:
    if index == 1 or not (side := value.sign()):
        return [value]
    root = (value * side).root(index)
    return [root * side] if index % 2 else [-root, root]
