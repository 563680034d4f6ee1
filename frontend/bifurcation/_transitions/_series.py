"""The equation of a local transition set, as a power series in the parameters.

All hidden variables but one, y, are solved for. Two equations A and C remain, of which A has the
order mu in y at the base values. Modulo A, the germs are a free module of rank mu over those of
the parameters, and the equation is the determinant of the multiplication by C.
"""

from __future__ import annotations

from typing import NamedTuple

from ..._arithmetic import (
    Poly,
    Series,
    common_field,
    compose,
    echelon,
    field_of,
    implicit_function,
    is_written,
    leverrier,
    sign,
    written_terms,
)
from ...backends._budget import checkpoint
from .._normal_forms._analysis import too_short
from .._persistence._family import Family
from .._persistence._kinds import BIFURCATION, DOUBLE_LIMIT, Degeneracy
from ._systems import PARAMETER, System, is_pair, system_of

_FIRST = PARAMETER + 1  # the position of the first unfolding parameter
_HIGHEST_ORDER = 24


class Expansion(NamedTuple):
    """In the centred parameters alone, through a degree.

    `positive` holds only up to positive units. It is None unless
    the degenerate point is a function of the parameters.
    """

    equation: Poly
    positive: list[Poly] | None


class LocalSet:
    """One kind of degenerate point, near the base point."""

    def __init__(self, family: Family, degeneracy: Degeneracy) -> None:
        self.family, self.degeneracy = family, degeneracy

    def is_empty(self) -> bool:
        """Whether the base point itself fails the equations."""
        system = self._system(self.family.local)
        return any(p[(0,) * p.context().nvars()] for p in system.equations)

    def multiplicity(self) -> int | None:
        """mu; None if it is infinite, or if one variable is not enough."""
        for order in range(1, _HIGHEST_ORDER):
            if (reduced := self._reduced(order, order)) is None:
                return None
            variable, remaining, _ = reduced
            if any(_order_in(series, variable) for series in remaining):
                return order
        return None

    def expansion(self, multiplicity: int, degree: int) -> Expansion:
        """The equation has the one form in which its least monomial divides no other."""
        reduced = self._reduced(multiplicity, multiplicity * (degree + 1) - 1)
        assert reduced is not None
        variable, remaining, positive = reduced
        divisor, other = sorted(remaining, key=lambda s: _order_in(s, variable) != multiplicity)
        y = other.parts[0].context().gen(variable)
        columns = []
        for k in range(multiplicity):
            rest = remainder(other * Series.of(y**k, other.degree), divisor)
            columns.append(
                [self._coefficient(rest, variable, j, multiplicity) for j in range(multiplicity)]
            )
        equation = _canonical(Series.of(leverrier(columns)[0][-1], degree))
        if multiplicity > 1:
            return Expansion(equation.total(), None)
        values = (self._coefficient(remainder(p, divisor), variable, 0, 1) for p in positive)
        on_set = (Series.of(remainder(Series.of(p, degree), equation), degree) for p in values)
        return Expansion(equation.total(), [_canonical(p).total() * _least_sign(p) for p in on_set])

    def _system(self, polynomial: Poly) -> System:
        return system_of(self.family.folded(polynomial), self.degeneracy, is_odd=self.family.is_odd)

    def _reduced(self, weight: int, degree: int) -> tuple[int, list[Series], list[Series]] | None:
        """y; A and C; and what must be positive. Each parameter is raised to the power `weight`."""
        system = self._system(self._jet(weight, degree))
        size, field = len(self.family.centre) + 1, common_field(system.equations)
        gens = field.polynomials(size).gens()
        raised = [
            Series.of(v ** (weight if k >= _FIRST else 1), degree) for k, v in enumerate(gens)
        ]
        equations = [compose(p, raised).total() for p in system.equations]
        slopes = [[p.derivative(k)[(0,) * size] for k in system.hidden] for p in equations]
        count, matrix = len(system.hidden) - 1, field.matrix(slopes, len(system.hidden))
        columns = list(echelon(matrix))[:count]
        if len(columns) < count:
            return None
        rows = list(echelon(field.matrix([[row[k] for row in slopes] for k in columns], count + 2)))
        unknowns = [system.hidden[k] for k in columns]
        solved = implicit_function([equations[k] for k in rows], unknowns, degree)
        images = [Series.of(v, degree) for v in gens]
        for k, series in zip(unknowns, solved, strict=True):
            images[k] = series
        remaining = [compose(p, images) for k, p in enumerate(equations) if k not in rows]
        (variable,) = set(system.hidden).difference(unknowns)
        return variable, remaining, [compose(p, images) for p in system.positive]

    def _jet(self, weight: int, degree: int) -> Poly:
        """Enough of G for its system through a degree, if the parameters have this weight."""
        family, (name, is_trivial) = self.family, self.degeneracy
        # The equations hold derivatives by the state, and h is like the square of that.
        derivatives = 1 + (name == DOUBLE_LIMIT) + (name != BIFURCATION and not is_trivial)
        stretch = 1 + is_pair(self.degeneracy)
        needed = stretch * degree + derivatives
        if family.is_odd:
            stretch, needed = 2 * stretch, 2 * needed + 1
        if family.known_degree is not None and needed > family.known_degree:
            raise too_short(family.known_degree, "the transition set")
        weights = [1, stretch, *[stretch * weight] * len(family.parameters)]
        if family.jet_degree is None:
            return Series.of(family.local, needed, weights).total()
        return family.jet(needed, weights)

    def _coefficient(self, polynomial: Poly, variable: int, power: int, weight: int) -> Poly:
        """That of a power of y, in the parameters as they were before they were raised."""
        terms = {
            tuple(int(e) // weight for e in m[_FIRST:]): c
            for m, c in written_terms(polynomial)
            if m[variable] == power
        }
        return field_of(polynomial).from_terms(len(self.family.parameters), terms)


def remainder(dividend: Series, divisor: Series) -> Poly:
    """No term of it is divisible by the leading monomial of the divisor's lowest part."""
    if (order := divisor.order()) is None:
        return dividend.total()
    field = common_field([*dividend.parts, *divisor.parts])
    parts, lowest = list(map(field.convert, dividend.parts)), field.convert(divisor.parts[order])
    tail = [(j, part) for j, part in divisor.support() if j > order]
    for k in range(order, len(parts)):
        checkpoint()
        quotient, parts[k] = divmod(parts[k], lowest)
        for j, part in tail if is_written(quotient) else ():
            if k + j - order < len(parts):
                parts[k + j - order] -= quotient * part
    return Series(parts).total()


def _canonical(series: Series) -> Series:
    if (order := series.order()) is None:
        return series
    least = series.parts[order].context().term(exp_vec=series.parts[order].monomial(0))
    return Series.of(least - remainder(Series.of(least, series.degree), series), series.degree)


def _least_sign(series: Series) -> int:
    """That of the unit by which it differs from its canonical form."""
    order = series.order()
    return 0 if order is None else sign(series.parts[order].leading_coefficient())


def _order_in(series: Series, variable: int) -> int | None:
    """The order in one variable where the others are 0, if the truncation shows it."""
    size = series.parts[0].context().nvars()
    powers = (tuple(k * (i == variable) for i in range(size)) for k in range(len(series.parts)))
    return next((k for k, m in enumerate(powers) if series.parts[k][m]), None)
