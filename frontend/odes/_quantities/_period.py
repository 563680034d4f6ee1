"""The period of the orbits around a real centre."""

from __future__ import annotations

from ..._arithmetic import Poly, Series, field_of, sum_of, written_terms
from ..._progress import progress_bar
from ...backends._budget import checkpoint
from ...ir import Polynomial, Ring
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import Quotient
from .._input._coefficients import Coefficients
from .._input._fractions import absorbed, cleared_number, without_square
from .._input._normalized import NormalizedReal
from ._recurrence import first_integral_terms


def period_constants(
    normalized: NormalizedReal, order: int, progress: bool | None
) -> list[Quotient]:
    """The coefficients of r^2, r^4, ... in T(r)/T(0), for the orbit through (r, 0)."""
    system = normalized.through(2 * order + 1)
    rate = _angular_velocity(system, normalized, order, progress)
    top, bottom = normalized.in_real(rate, system, 0, on_axis=True)
    on_axis = absorbed(system.parts(top)[0], normalized.local.ring)
    on_axis /= absorbed(bottom, normalized.local.ring)
    period = Series.of(on_axis, 2 * order).inverse().total()
    values = (cleared_number(field_of(period)(period[2 * k, 0, 0])) for k in range(1, order + 1))
    return [(normalized.ring(top), bottom) for top, bottom in values]


def _angular_velocity(
    system: Coefficients, normalized: NormalizedReal, order: int, progress: bool | None
) -> Polynomial:
    """The series W = 1 + ... in the first integral for which some z = x + ... has z' = W z."""
    ring = Ring([*normalized.variables, *system.ring.variables], field=system.ring._field)
    top, weights = 2 * order + 1, [1, 1, *[0] * len(system.ring.variables)]
    x, y = ring.generators[:2]
    assert system.square is not None
    square = unwrap(ring(-system.square))

    def reduced(value: Poly) -> Poly:
        return without_square(value, square)

    first, second = (Series.of(unwrap(s), top, weights).parts for s in system.right_sides(x, y))
    terms = first_integral_terms(system, 2 * order).items()
    whole = sum_of([unwrap(ring(c) * x**m * y**n) for (m, n), c in terms])
    integral = Series.of(whole, 2 * order, weights)
    rate = power = integral.constant(1)
    z = [unwrap(x) * 0, unwrap(x)]
    with progress_bar("period constants", order, progress) as advance:
        for d in range(2, top + 1):
            checkpoint()
            summands = [
                z[k].derivative(0) * first[d + 1 - k]
                + z[k].derivative(1) * second[d + 1 - k]
                - z[k] * rate.parts[d - k]
                for k in range(1, d)
            ]
            rest = dict(written_terms(reduced(sum_of(summands))))
            solved = {m: c / (1 - m[0] + m[1]) for m, c in rest.items() if m[0] != m[1] + 1}
            z.append(ring._field.from_terms(len(weights), solved))
            if d % 2:
                resonant = {(0, 0, *m[2:]): c for m, c in rest.items() if m[0] == m[1] + 1}
                power = Series(list(map(reduced, (power * integral).parts)))
                step = power.scaled(ring._field.from_terms(len(weights), resonant))
                rate += Series(list(map(reduced, step.parts)))
                advance()
    return wrap(ring, rate.total())
