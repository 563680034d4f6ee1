"""At a simple pair of imaginary eigenvalues: how it moves, and the Lyapunov coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, cached_property

from ..._arithmetic import Element, Monomial
from ._jet import Composition, Jet
from ._linear import Resolvent
from ._real import nonzero_place
from ._scalars import Complex, dot


class Oscillation:
    """The eigenvalue i*omega, where `square` is omega^2.

    Its eigenvectors are a column and a row of the adjugate, which meet on the diagonal at `place`.

    Attributes:
        right, left: The eigenvectors, not normalised.
        pairing: left . right.
    """

    def __init__(
        self, jet: Jet, resolvent: Resolvent, square: Element, place: int | None = None
    ) -> None:
        self.jet, self.resolvent, self.square = jet, resolvent, square
        self.eigenvalue = Complex(jet.zero, jet.zero + 1, square)
        self.column = cache(self._column)
        if place is None:
            entries = (self.column(j)[j] for j in range(jet.size))
            place = nonzero_place(entry.inner(entry) for entry in entries)
            assert place is not None, "the eigenvalue is simple"
        self.place, self.right = place, self.column(place)
        self.left = resolvent.adjugate(self.eigenvalue, self._unit(place), left=True)
        self.pairing = self.right[place] * resolvent.characteristic(self.eigenvalue, 1)
        self._parts = {(1, 0): self.right}
        self._resonant: dict[int, Complex] = {}

    def _column(self, place: int) -> list[Complex]:
        return self.resolvent.adjugate(self.eigenvalue, self._unit(place))

    def _unit(self, place: int) -> list[Complex]:
        return self.lifted(self.resolvent.unit(place))

    def lifted(self, vector: Sequence[Element]) -> list[Complex]:
        return [Complex(x, self.jet.zero, self.square) for x in vector]

    @cached_property
    def conjugate(self) -> list[Complex]:
        return [x.conjugate() for x in self.right]

    @cached_property
    def length_squared(self) -> Element:
        return sum((x.inner(x) for x in self.right), self.jet.zero)

    def rate(self, direction: Sequence[Element]) -> Complex:
        """The eigenvalue's derivative, as the states and parameters move in a direction."""
        return dot(self.left, self.jet.form(self.right, self.lifted(direction))) / self.pairing

    def cubic_fraction(self) -> tuple[Element, Element]:
        """Re c1 in w' = i omega w + c1 w |w|^2, for x = w*right + conjugate. It never divides."""
        at_twice = self.resolvent.characteristic(self.eigenvalue * 2)
        size = at_twice.inner(at_twice) * self.pairing.inner(self.pairing)
        return self.cubic_numerator(), size * self.resolvent.characteristic(self.jet.zero) * 2

    def cubic_numerator(self) -> Element:
        jet, resolvent, q, conjugate = self._states, self.resolvent, self.right, self.conjugate
        twice, zero = self.eigenvalue * 2, jet.zero
        at_zero, at_twice = resolvent.characteristic(zero), resolvent.characteristic(twice)
        mean = resolvent.adjugate(zero, [x.real for x in jet.form(q, conjugate)])
        overtone = resolvent.adjugate(twice, jet.form(q, q))
        steady = dot(self.left, jet.form(q, q, conjugate)) * at_zero
        steady = steady + dot(self.left, jet.form(q, self.lifted(mean))) * 2
        top = steady * at_twice + dot(self.left, jet.form(conjugate, overtone)) * at_zero
        return top.inner(at_twice * self.pairing)

    def lyapunov(self, order: int) -> Element:
        """omega times Kuznetsov's l1, l2, ..., with <q, q> = <p, q> = 1."""
        return self._first if order == 1 else self.resonant(order).real / self.length_squared**order

    @cached_property
    def _first(self) -> Element:
        top, bottom = self.cubic_fraction()
        return top / bottom / self.length_squared

    def resonant(self, order: int) -> Complex:
        """The coefficient of w |w|^(2 order) in the normal form."""
        self._part((order + 1, order))
        return self._resonant[order]

    @cached_property
    def _states(self) -> Jet:
        return self.jet.frozen()

    @cached_property
    def _composition(self) -> Composition[Complex]:
        return Composition(self._states, self._part, self.eigenvalue * 0)

    def _part(self, monomial: Monomial) -> list[Complex]:
        """The coefficient of w^j conj(w)^k in the centre manifold."""
        j, k = monomial
        if (j, k) not in self._parts:
            found = self._solved(j, k) if j >= k else [x.conjugate() for x in self._part((k, j))]
            self._parts[j, k] = found
        return self._parts[j, k]

    def _solved(self, j: int, k: int) -> list[Complex]:
        defect = self._composition.coefficient((j, k))
        for order in range(1, k + 1):
            if j + k - 2 * order > 1:
                c = self.resonant(order)
                weight = c * (j - order) + c.conjugate() * (k - order)
                lower = self._part((j - order, k - order))
                defect = [x - h * weight for x, h in zip(defect, lower, strict=True)]
        if j == k + 1:
            c = self._resonant[k] = dot(self.left, defect) / self.pairing
            defect = [x - q * c for x, q in zip(defect, self.right, strict=True)]
        return self.resolvent.solve(self.eigenvalue * (j - k), defect, is_eigenvalue=j == k + 1)
