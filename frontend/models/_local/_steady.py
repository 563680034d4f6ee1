"""At zero eigenvalues: the reduction to one equation, and the Bogdanov-Takens normal form."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ..._arithmetic import Element, Monomial
from ._jet import Composition, Jet, splittings
from ._linear import Resolvent
from ._real import nonzero_place
from ._scalars import dot


class ScalarEquation:
    """u' = g(u, parameters) at a simple zero eigenvalue, on x = u*right + h with left . h = 0.

    It is Lyapunov and Schmidt's, or if `is_invariant` that on the centre manifold. Both project
    along the Jacobian's range, which every linear symmetry of the model preserves.

    Attributes:
        right, left: The null vectors, with right[place] = left . right = 1.
    """

    def __init__(self, jet: Jet, resolvent: Resolvent, *, is_invariant: bool = False) -> None:
        self.jet, self.resolvent, self.is_invariant = jet, resolvent, is_invariant
        zero, found = jet.zero, _null_vector(resolvent)
        assert found is not None, "the eigenvalue is simple"
        self.place, _, self.right = found
        slope = resolvent.characteristic(zero, 1)
        row = resolvent.adjugate(zero, resolvent.unit(self.place), left=True)
        self.left = [x / slope for x in row]
        self._free = jet.count - jet.size
        first = (1, *[0] * self._free)
        self._known = {first: (zero, self.right)}
        self._composition = Composition(jet, self.part, zero)

    def coefficient(self, *monomial: int) -> Element:
        """That of a monomial in u and the parameters, of which the last may be left out."""
        return self._solved(monomial + (0,) * (1 + self._free - len(monomial)))[0]

    def part(self, monomial: Monomial) -> list[Element]:
        """The monomial's coefficient in each state, and if it is linear in each parameter."""
        return self._solved(monomial)[1]

    def monomials(self, degree: int) -> Iterator[Monomial]:
        found = product(range(degree + 1), repeat=1 + self._free)
        return iter(sorted((m for m in found if 0 < sum(m) <= degree), key=sum))

    def _solved(self, monomial: Monomial) -> tuple[Element, list[Element]]:
        if monomial in self._known:
            return self._known[monomial]
        zero, moved = self.jet.zero, []
        if sum(monomial) == 1:
            defect = [row[self.jet.size + monomial.index(1) - 1] for row in self.jet.rows()]
            moved = [zero + e for e in monomial[1:]]
        else:
            defect = self._composition.coefficient(monomial)
        g = dot(self.left, defect)
        defect = [x - v * g for x, v in zip(defect, self.right, strict=True)]
        for first, (power, *rest) in splittings(monomial) if self.is_invariant else ():
            if first[0] != 1 or sum(first) > 1:
                weight = self.coefficient(*first) * (power + 1)
                slope = self.part((power + 1, *rest))
                defect = [x - h * weight for x, h in zip(defect, slope, strict=False)]
        self._known[monomial] = g, self.resolvent.solve(zero, defect, is_eigenvalue=True) + moved
        return self._known[monomial]


class Chain(NamedTuple):
    """A q0 = 0, A q1 = q0, and the dual rows: the Jordan chain of a double zero eigenvalue."""

    q0: list[Element]
    q1: list[Element]
    p0: list[Element]
    p1: list[Element]

    def determinant_rate(self, jet: Jet, direction: list[Element]) -> Element:
        return dot(self.p1, jet.form(self.q0, direction))

    def trace_rate(self, jet: Jet, direction: list[Element]) -> Element:
        first = dot(self.p0, jet.form(self.q0, direction))
        return first + dot(self.p1, jet.form(self.q1, direction))


def jordan_chain(resolvent: Resolvent) -> Chain | None:
    """None if the double zero has two eigenvectors."""
    if (found := _null_vector(resolvent)) is None:
        return None
    (i, j, q0), zero = found, resolvent.zero
    # Near 0 the resolvent is N/z^2 + P/z + ..., with N = q0 p1 and P = q0 p0 + q1 p1.
    second, third = resolvent.characteristic(zero, 2), resolvent.characteristic(zero, 3)

    def laurent(place: int, *, left: bool) -> tuple[list[Element], list[Element]]:
        unit = resolvent.unit(place)
        low, high = (resolvent.adjugate(zero, unit, order, left=left) for order in (0, 1))
        nilpotent = [x / second for x in low]
        return nilpotent, [(x - n * third) / second for x, n in zip(high, nilpotent, strict=True)]

    p1, row = laurent(i, left=True)
    q1 = [x / p1[j] for x in laurent(j, left=False)[1]]
    return Chain(q0, q1, [x - p * q1[i] for x, p in zip(row, p1, strict=True)], p1)


def _null_vector(resolvent: Resolvent) -> tuple[int, int, list[Element]] | None:
    """The row and column of the adjugate's first entry other than 0, and that column over it."""
    size = resolvent.size
    columns = [resolvent.adjugate(resolvent.zero, resolvent.unit(j)) for j in range(size)]
    place = nonzero_place([column[i] for i in range(size) for column in columns])
    if place is None:
        return None
    i, j = divmod(place, size)
    return i, j, [x / columns[j][i] for x in columns[j]]
