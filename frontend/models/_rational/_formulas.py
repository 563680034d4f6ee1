"""The local analysis on a whole chart at once, with rational functions as its numbers."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache

from ... import _arithmetic as ar
from ..._arithmetic import Element, Poly
from .._local._hopf import Oscillation
from .._local._jet import Index, Jet
from .._local._linear import Resolvent
from ._field import RationalField
from ._solver._chart import Chart


class Formulas:
    """The rational functions in the unknowns of a chart with one imaginary pair."""

    def __init__(self, field: RationalField, chart: Chart) -> None:
        self._field, self._chart = field, chart
        self._places = {f"u{place:03}": place for place in chart.unknowns}
        self._functions = ar.with_parameters(field.field, list(self._places))
        self.jet = Jet(field.size, field.size, self._derivative, self._functions.zero)
        self.resolvent = Resolvent(self.jet)
        self.square = self.element(field.gens[-2])
        self.oscillation = cache(self._oscillation)

    def _oscillation(self, place: int) -> Oscillation:
        return Oscillation(self.jet, self.resolvent, self.square, place)

    def best_place(self, vanishes: Callable[[Poly], bool]) -> int | None:
        """That of the shortest eigenvector which is not zero. There is none for a double pair."""

        def length(place: int) -> int:
            return sum(len(self.quotient(x.real)[0]) for x in self.oscillation(place).right)

        for place in sorted(range(self.jet.size), key=length):
            pairing = self.oscillation(place).pairing
            if not all(vanishes(self.quotient(x)[0]) for x in (pairing.real, pairing.turn)):
                return place
        return None

    def lyapunov_size(self) -> int:
        """A guess at the number of terms in l1: its degree is some 7 times the determinant's."""
        parts = [p for c in (*self.resolvent.coefficients, self.square) for p in self.quotient(c)]
        degree, count = 7 * max(p.total_degree() for p in parts), len(self._places)
        return math.comb(degree + count, count)

    def element(self, top: Poly, bottom: Poly | None = None) -> Element:
        """From the original variables."""
        functions = self._functions
        point = [functions.zero] * len(self._field.gens)
        for name, place in self._places.items():
            point[place] = functions.names[name]
        above, below = (functions.convert(p)(*point) for p in self._chart.fraction(top, bottom))
        return functions(above) / below

    def quotient(self, value: Element) -> tuple[Poly, Poly]:
        """In the unknowns, at their places."""
        value, field = self._functions(value), self._field
        if not self._places:
            return field.gens[0] * 0 + value, field.gens[0] * 0 + 1
        places = {k: self._places[name] for k, name in enumerate(self._functions.parameters)}
        top, bottom = (
            field.field.convert(ar.renamed(part, len(field.gens), places))
            for part in ar.parameter_fraction(value)
        )
        return top, bottom

    def _derivative(self, side: int, index: Index) -> Element | None:
        if len(index) == 1 and (top := self._field.jacobian[side][index[0]]):
            return self.element(top, self._field.sides[side][1])  # shorter, at an equilibrium
        top, bottom = self._field.derivative(side, index)
        if len(index) == 1 and top:
            return self._functions.zero
        return self.element(top, bottom) if top else None
