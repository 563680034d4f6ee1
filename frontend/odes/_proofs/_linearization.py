"""The proofs that all systems of an irreducible set are linearizable."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ..._arithmetic import Element, Poly, field_of, matrix, solve, written_terms
from ...ir import Ring
from ...ir._polynomial import wrap
from .._answers._component import Proof
from .._input._fractions import coefficients_of
from ._centers import NO_RESONANCE, Component, first_proof
from ._darboux import darboux_linearization

_DARBOUX = "Darboux linearization"
_HIGHEST_COMMUTING = 7


def linearization(component: Component) -> Proof:
    """Elementary systems get none."""
    normalized = component.normalized
    if (clock := normalized.clock) is None:
        return Proof()
    system, names = component.system, normalized.variables
    if normalized.is_polynomial and component.has_no_resonant_terms():
        return Proof((NO_RESONANCE,))
    if component.is_refuted:
        return Proof()
    darboux = partial(
        darboux_linearization, system, component.above, names, component.curve_degree, clock=clock
    )
    if (curves := darboux(center=False)) is not None:
        return Proof((_DARBOUX,), component.unscaled(curves))
    if normalized.is_polynomial and (
        proof := first_proof([lambda: _commuting(component.generic_sides, names, not system.scale)])
    ):
        return proof
    if not (center := component.center()):
        return Proof()
    reason = f"it is a centre ({', '.join(center.labels)})"
    x, y = clock.ring.generators[:2]
    first, second = system.right_sides(x, y)
    lag = coefficients_of(y * first - x * second - 2 * x * y * clock, 2, system.ring)
    if component.above.contains(list(lag.values())):
        return Proof(("uniform",), witness=f"the angle turns at a constant rate, and {reason}")
    if (curves := darboux(center=True)) is None:
        return Proof()
    witness = f"the curves give one linearizing coordinate, and {reason}"
    return Proof((_DARBOUX,), component.unscaled(curves), witness)


def _commuting(sides: Sequence[Poly], names: Sequence[str], is_shown: bool) -> Proof:
    """A field (x, y) + ... is linearizable, and what commutes with it is then linear too."""
    field, gens = field_of(sides[0]), sides[0].context().gens()
    degree = min(max(side.total_degree() for side in sides) + 1, _HIGHEST_COMMUTING)

    def bracket(other: Sequence[Poly]) -> dict[tuple[int, ...], Element]:
        return {
            (k, *m): c
            for k in (0, 1)
            for m, c in written_terms(
                sides[0] * other[k].derivative(0) + sides[1] * other[k].derivative(1)
                - other[0] * sides[k].derivative(0) - other[1] * sides[k].derivative(1)
            )
        }  # fmt: skip

    monomials = [
        gens[0] ** i * gens[1] ** (d - i) for d in range(2, degree + 1) for i in range(d + 1)
    ]
    basis = [pair for m in monomials for pair in ((m, m * 0), (m * 0, m))]
    start, columns = bracket(gens), [bracket(pair) for pair in basis]
    places = sorted(
        {*start, *(place for column in columns for place in column)}, key=lambda p: sum(p[1:])
    )
    rows = [[column.get(place, 0) for column in columns] for place in places]
    found = solve(matrix(rows, len(basis), field), [-start.get(p, field.zero) for p in places])
    if found is None:
        return Proof()
    ring = Ring(names, field=field)
    totals = (
        sum((pair[k] * c for pair, c in zip(basis, found, strict=True)), gens[k]) for k in (0, 1)
    )
    shown = ", ".join(str(wrap(ring, total)) for total in totals)
    witness = f"it commutes with ({shown}) in the complex coordinates"
    return Proof(("commuting field",), witness=witness if is_shown else None)
