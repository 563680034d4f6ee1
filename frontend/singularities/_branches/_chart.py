"""One step of the Newton-Puiseux algorithm, in Duval's form, which takes no radicals."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..._arithmetic import (
    Dense,
    Element,
    Monomial,
    Poly,
    common_field,
    field_of,
    renamed,
    written_terms,
)
from ...backends._budget import checkpoint

Exponents = tuple[int, int]


class TooCoarse(Exception):
    """The terms that are known do not tell the branches apart."""


class Edge(NamedTuple):
    """The roots y ~ x^(p/q). The values of y^q/x^p on them are the roots of `polynomial`.

    Attributes:
        level: The least weight q*i + p*j of a term x^i*y^j.
        height: The number of these roots.
    """

    p: int
    q: int
    level: int
    polynomial: Dense
    height: int

    @property
    def slope(self) -> Fraction:
        return Fraction(self.p, self.q)

    def substitution(self, root: Element) -> tuple[Element, Element]:
        """The s and b in x = s*X^q and y = X^p*(b + Y), on which y^q/x^p tends to `root`."""
        v = -pow(self.p, -1, self.q) % self.q
        return root**v, root ** ((1 + v * self.p) // self.q)


class Chart:
    """A series in x and y, known modulo x^precision, of which `count` roots y(x) tend to 0."""

    def __init__(self, series: Poly, precision: int, count: int) -> None:
        self.series, self.precision, self.count = series, precision, count

    @cached_property
    def _terms(self) -> dict[Exponents, Element]:
        return {(int(i), int(j)): c for (i, j), c in written_terms(self.series)}

    def edges(self) -> list[Edge]:
        """By rising slope. A last root may lie beyond the precision, and then gets the root 0."""
        corners = corners_of(sorted(m for m in self._terms if m[1] <= self.count))
        for corner in corners:
            bool(self._terms[corner])  # over parameters or constants, this must be decided
        edges = [self._edge(*ends) for ends in pairwise(corners)]
        i, j = corners[-1]
        if j:
            p = math.floor(edges[-1].slope) + 1 if edges else 1
            if j > 1 or i + p >= self.precision:
                raise TooCoarse
            edges.append(Edge(p, 1, i + p, field_of(self.series).dense([0, 1]), 1))
        return edges

    def _edge(self, upper: Exponents, lower: Exponents) -> Edge:
        width, height = lower[0] - upper[0], upper[1] - lower[1]
        steps = math.gcd(width, height)
        p, q = width // steps, height // steps
        on_edge = [
            self._terms.get((lower[0] - k * p, lower[1] + k * q), 0) for k in range(steps + 1)
        ]
        return Edge(p, q, q * lower[0] + p * lower[1], field_of(self.series).dense(on_edge), height)

    def near(self, edge: Edge, root: Element, multiplicity: int, most: int | None = None) -> Chart:
        """The chart of the roots that belong to a root of the edge, to a precision of `most`."""
        checkpoint()
        p, q, level = edge[:3]
        precision = q * self.precision - level
        precision = precision if most is None else min(precision, most)
        scale, shift = edge.substitution(root)
        terms: dict[Monomial, Element] = {
            (weight, j): c * scale**i if q > 1 else c
            for (i, j), c in self._terms.items()
            if (weight := q * i + p * j - level) < precision
        }
        field = common_field([self.series, root])
        x, y = field.polynomials(2).gens()
        return Chart(field.from_terms(2, terms).compose(x, y + shift), precision, multiplicity)


def blown_up(jet: Poly, degree: int, *, is_vertical: bool) -> tuple[Chart, Edge]:
    """A germ that is known through `degree`, with the edge whose roots are its tangents' slopes.

    The tangent x = 0 has no slope: it is seen apart, with the variables exchanged.
    """
    if not jet:
        raise TooCoarse
    if is_vertical:
        jet = renamed(jet, 2, {0: 1, 1: 0})
    field, order = field_of(jet), min(int(sum(m)) for m, _ in written_terms(jet))
    if order > degree:
        raise TooCoarse
    cone = field.dense([jet[order - j, j] for j in range(order + 1)])
    if is_vertical:
        cone = field.dense([*[0] * next(j for j in range(order + 1) if cone[j]), 1])
    # Where y = O(x), the unknown terms are multiples of x^(degree + 1).
    return Chart(jet, degree + 1, order), Edge(1, 1, order, cone, cone.degree())


def corners_of(support: Iterable[Exponents]) -> tuple[Exponents, ...]:
    """The vertices of the Newton polygon of sorted exponents."""
    hull: list[Exponents] = []
    for i, j in support:
        if hull and j >= hull[-1][1]:
            continue
        while len(hull) > 1:
            (i0, j0), (i1, j1) = hull[-2:]
            if (i1 - i0) * (j - j0) > (j1 - j0) * (i - i0):
                break
            hull.pop()
        hull.append((i, j))
    return tuple(hull)
