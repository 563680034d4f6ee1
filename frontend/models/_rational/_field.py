"""A rational vector field: its equilibria as charts, and its derivatives on them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from ... import _arithmetic as ar
from ..._arithmetic import Poly
from ...backends._budget import checkpoint
from ...ir import InputError, Ring
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import as_quotient
from ...ir._ring import fresh_name
from .._input._system import System
from .._local._jet import Index, Jet
from .._local._real import ZERO, Real, value_at
from ._solver._chart import Chart

Quotient = tuple[Poly, Poly]


class RationalField:
    """Its polynomials are in the system's variables and two more, which stand for frequencies."""

    def __init__(self, system: System, ring: Ring, quotients: Sequence[Quotient]) -> None:
        self.system, self.ring, self.field = system, ring, ring._field
        self.size, self.count = len(system.states), len(system.variables)
        self.gens = self.field.polynomials(self.count + 2).gens()
        self.sides, self._conditions = quotients[: self.size], quotients[self.size :]
        self._derivatives: dict[tuple[int, Index], Poly] = {}

    @classmethod
    def of(cls, system: System) -> RationalField | None:
        """None unless the sides and the region are rational, with algebraic coefficients."""
        ring = Ring((*system.variables, *(fresh_name(s, system.variables) for s in ("_s", "_t"))))
        parts: list[Poly] = []
        for tree in (*system.sides, *(c.expression for c in system.conditions)):
            if (quotient := as_quotient(tree, ring)) is None:
                return None
            parts += map(unwrap, quotient)
        field = ar.common_field(parts)
        if not field.is_algebraic:
            return None
        if not field.is_real:
            raise InputError("a model's coefficients must be real")
        parts = list(map(field.convert, parts))
        return cls(system, ring._over(field), list(zip(parts[::2], parts[1::2], strict=True)))

    def equilibria(self, region: Chart | None = None) -> Chart:
        """All of them that are off the poles and in the region."""
        chart = (region or self.region()).where_zero(*(top for top, _ in self.sides))
        return chart.where_nonzero(*(bottom for _, bottom in self.sides))

    def is_in_region(self, point: Sequence[Real]) -> bool:
        region = self.region()
        return (
            region.admits(point)
            and self.in_box(point)
            and all(value_at(p, point) for p in region.nonzero)
            and not any(value_at(p, point) for p in region.pending)
        )

    def region(self) -> Chart:
        chart = Chart(tuple(range(self.count)))
        chart = chart.where_nonzero(*(bottom for _, bottom in self._conditions))
        for (top, bottom), condition in zip(self._conditions, self.system.conditions, strict=True):
            chart = chart.limited(top * bottom, condition.signs)
        for name, ends in self.system.box.items():
            x = self.gens[self.system.variables.index(name)]
            for side, end in zip((1, -1), ends, strict=True):
                if end is not None:
                    chart = chart.limited(x - self._held(end, side), (0, side))
            if ends[0] is not None and ends[0] > 0:
                chart = chart.limited(x, (1,))
        return chart

    def _held(self, end: ar.Element, side: int) -> ar.Element:
        """An end such as pi is moved out to a rational number; `in_box` then has the last word."""
        if self.field.contains(ar.field_of(end)):
            return self.field(end)
        return self.field(ar.enclosure(end, 64)[side < 0])

    def in_box(self, point: Sequence[Real]) -> bool:
        places = {name: point[k] for k, name in enumerate(self.system.variables)}
        return all(
            (places[name] - end).sign() * side >= 0
            for name, ends in self.system.box.items()
            for side, end in zip((1, -1), ends, strict=True)
            if end is not None and not self.field.contains(ar.field_of(end))
        )

    def derivative(self, side: int, index: Index) -> Quotient:
        bottom = self.sides[side][1]
        return self._numerator(side, index), bottom ** (len(index) + 1)

    def _numerator(self, side: int, index: Index) -> Poly:
        top, bottom = self.sides[side]
        if index and (side, index) not in self._derivatives:
            lower, by = self._numerator(side, index[:-1]), index[-1]
            value = lower.derivative(by) * bottom - lower * bottom.derivative(by) * len(index)
            self._derivatives[side, index] = value
        return self._derivatives[side, index] if index else top

    def jet(self, point: Sequence[Real]) -> Jet:
        """At an equilibrium."""
        bottoms = [value_at(bottom, point) for _, bottom in self.sides]

        def derivative(side: int, index: Index) -> Real | None:
            top = self._numerator(side, index)
            return value_at(top, point) / bottoms[side] ** (len(index) + 1) if top else None

        return Jet(self.size, self.count, derivative, ZERO)

    @cached_property
    def jacobian(self) -> list[list[Poly]]:
        """That of the numerators. At an equilibrium each row is a multiple of the field's."""
        return [[top.derivative(j) for j in range(self.size)] for top, _ in self.sides]

    def characteristic(self, chart: Chart) -> list[Poly]:
        """The Jacobian's polynomial on a chart of equilibria, rising, times one that is not 0."""
        z, rows = self.gens[-1], []
        for i, (row, (_, bottom)) in enumerate(zip(self.jacobian, self.sides, strict=True)):
            entries, common = [chart.fraction(entry, bottom) for entry in row], z * 0 + 1
            for _, below in entries:
                common = common * (below / below.gcd(common))
            rows.append([-above * (common / below) for above, below in entries])
            rows[i][i] = rows[i][i] + z * common
        value, parts = _determinant(rows), []
        for power in range(1, self.size + 2):
            parts.append(value.subs({self.count + 1: 0}))
            value = value.derivative(self.count + 1) / power
        shared = parts[-1]
        for part in parts:
            shared = shared.gcd(part)
        return [part / shared for part in parts]

    def check_nothing_is_conserved(self) -> None:
        """A linear first integral, as in reaction networks, makes every equilibrium singular."""
        common = self.gens[0] * 0 + 1
        for _, bottom in self.sides:
            common = common * (bottom / bottom.gcd(common))
        cleared = [top * (common / bottom) for top, bottom in self.sides]
        monomials = {tuple(m) for side in cleared for m in side.monoms()}
        rows = [[side[m] for side in cleared] for m in monomials] or [[self.field.zero] * self.size]
        if not (kernel := ar.kernel(self.field.matrix(rows, self.size))):
            return
        sums = [
            ar.monic(ar.sum_of([x * c for x, c in zip(self.gens, v, strict=False)])) for v in kernel
        ]
        last = max(k for k, degree in enumerate(sums[0].degrees()) if degree > 0)
        scaled = sums[0] / sums[0].derivative(last).leading_coefficient()
        rest = str(wrap(self.ring, self.gens[last] - scaled))
        rest = "" if rest == "0" else f" - {rest[1:]}" if rest[0] == "-" else f" + {rest}"
        name = self.system.states[last]
        remedy = (
            f"Replace the equation of {name} by the definition {name} = total{rest}"
            if rest
            else f"Leave out the equation of {name}, which makes it a parameter"
        )
        raise InputError(
            f"{' and '.join(str(wrap(self.ring, s)) for s in sums)} "
            f"{'are' if sums[1:] else 'is'} conserved, so no equilibrium is isolated. {remedy}"
        )


def _determinant(rows: list[list[Poly]]) -> Poly:
    """By minors, row after row: a sparse matrix has few, and nothing is divided."""
    minors = {0: rows[0][0] * 0 + 1}
    for row in rows:
        longer: dict[int, Poly] = {}
        for used, minor in minors.items():
            checkpoint()
            for j, entry in enumerate(row):
                if entry and not used >> j & 1:
                    term = minor * (-entry if (used >> j).bit_count() % 2 else entry)
                    key = used | 1 << j
                    longer[key] = longer[key] + term if key in longer else term
        minors = longer
    return next(iter(minors.values()))
