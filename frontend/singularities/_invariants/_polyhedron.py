"""The Newton polyhedron of some exponents: its compact faces, and Kouchnirenko's number."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cache
from operator import mul
from typing import NamedTuple

from ..._arithmetic import QQ, Monomial, to_fraction
from ...backends._budget import checkpoint


class Facet(NamedTuple):
    """Where the weighted degree, which is at least `degree` on the polyhedron, is least.

    Attributes:
        face: A bit for each axis that is parallel to it, and then one for each point on it.
    """

    weights: tuple[int, ...]
    degree: int
    face: int


class Polyhedron:
    """The convex hull of the orthants at some points. A face is a set of bits, as in `Facet`."""

    def __init__(self, points: Iterable[Monomial]) -> None:
        self.points = sorted(points, key=sum)
        self.size = size = len(self.points[0])
        axes = 2**size - 1
        # The double description method, from the first orthant and the facet at infinity.
        self.facets = [Facet((0,) * size, -1, axes)] + [
            Facet(tuple(int(i == j) for j in range(size)), e, (axes ^ 1 << i) | 1 << size)
            for i, e in enumerate(self.points[0])
        ]
        for place, point in enumerate(self.points[1:], size + 1):
            self._add(point, 1 << place)
        self._sides = cache(self._largest_faces_in)

    def _add(self, point: Monomial, bit: int) -> None:
        heights = [(sum(map(mul, f.weights, point)) - f.degree, f) for f in self.facets]
        kept = [f if h else f._replace(face=f.face | bit) for h, f in heights if h >= 0]
        for depth, below in heights:
            for height, above in heights if depth < 0 else ():
                ridge = below.face & above.face
                if height > 0 and sum(f.face & ridge == ridge for f in self.facets) == 2:
                    pairs = zip(below.weights, above.weights, strict=True)
                    weights = [height * a - depth * b for a, b in pairs]
                    scale = math.gcd(*weights)
                    degree = (height * below.degree - depth * above.degree) // scale
                    kept.append(Facet(tuple(w // scale for w in weights), degree, ridge | bit))
        self.facets = kept

    def points_on(self, face: int) -> list[Monomial]:
        return [point for place, point in enumerate(self.points, self.size) if face >> place & 1]

    def compact_faces(self) -> set[int]:
        """Of all dimensions, if the polyhedron meets every axis."""
        found: set[int] = set()
        layer = {facet.face for facet in self.facets if all(facet.weights)}
        while layer:
            checkpoint()
            found |= layer
            layer = {side for face in layer for side in self._sides(face)}
        return found

    def newton_number(self) -> int:
        """The alternating sum of k! times the volumes under it in the coordinate k-spaces."""
        total: int = (-1) ** self.size
        for face in self.compact_faces():
            used = [i for i in range(self.size) if any(p[i] for p in self.points_on(face))]
            for simplex in self._simplices(face):
                if len(simplex) == len(used):
                    rows = [[point[i] for i in used] for point in simplex]
                    volume = abs(int(to_fraction(QQ.matrix(rows, len(used)).det())))
                    total += (-1) ** (self.size - len(used)) * volume
        return total

    def _largest_faces_in(self, face: int) -> list[int]:
        meets = {face & facet.face for facet in self.facets} - {face, 0}
        return [m for m in meets if not any(m != other and m & other == m for other in meets)]

    def _simplices(self, face: int) -> list[list[Monomial]]:
        """The cones from one of its points over the sides that miss it."""
        apex = face & -face
        bases = [s for side in self._sides(face) if not side & apex for s in self._simplices(side)]
        return [[*self.points_on(apex), *base] for base in bases or [[]]]
