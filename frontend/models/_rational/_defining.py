"""The equations of each kind of point, on a chart of equilibria."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from ... import _arithmetic as ar
from ..._arithmetic import Poly
from ._field import RationalField
from ._solver._chart import Chart
from ._solver._division import at_quotient, pseudo_remainder


class Defining:
    """A chart with frequencies has omega^2 as its last unknown but one.

    For two pairs, the last two unknowns are the sum and the product of their omega^2.
    """

    def __init__(self, field: RationalField, chart: Chart) -> None:
        self.field, self.chart = field, chart

    @cached_property
    def characteristic(self) -> list[Poly]:
        return self.field.characteristic(self.chart)

    def zeros(self, count: int) -> Chart:
        return self.chart.where_zero(*self.characteristic[:count])

    def pair(self, zeros: int = 0) -> Chart:
        """Besides so many zero eigenvalues."""
        square, parts = self.field.gens[-2], self.characteristic[zeros:]
        sides = (at_quotient(parts[k::2], -square, square * 0 + 1) for k in (0, 1))
        return self._widened(self.zeros(zeros), 1).where_zero(*sides)

    def two_pairs(self) -> Chart:
        total, product = self.field.gens[-2:]
        quadratic = [product, total, total * 0 + 1]
        sides = (c for k in (0, 1) for c in pseudo_remainder(self.characteristic[k::2], quadratic))
        chart = self._widened(self.chart, 2).where_zero(*sides)
        return chart.limited(total * total - product * 4, (0, 1))

    def _widened(self, chart: Chart, count: int) -> Chart:
        for place in range(self.field.count, self.field.count + count):
            chart = replace(chart, unknowns=(*chart.unknowns, place))
            chart = chart.limited(self.field.gens[place], (1,))
        return chart


class Flatness:
    """Morin's conditions: the determinant vanishes along the null vector, to some order.

    Each column of the adjugate is a multiple of that vector, and they are not all zero.
    """

    def __init__(self, field: RationalField) -> None:
        self._polynomial, self._adjugate = ar.leverrier(field.jacobian)

    def equations(self, order: int) -> list[Poly]:
        found = []
        for column in zip(*self._adjugate, strict=True):
            value = self._polynomial[-1]
            for _ in range(order):
                value = ar.sum_of([value.derivative(j) * x for j, x in enumerate(column)])
            found.append(value)
        return found
