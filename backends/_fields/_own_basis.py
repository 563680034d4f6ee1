"""A standard basis over any field by germkit's own algorithm, which works in the field itself."""

from __future__ import annotations

from ... import ir
from ..._arithmetic import is_recording
from .._algebra._local import standard_basis
from .._algebra._normal_form import reduced_basis
from .._worker import isolated
from ._assumptions import assume, collecting


def own_basis(ideal: ir.Ideal) -> ir.Ideal:
    """It assumes each leading coefficient that it divides by. Then every step specialises."""
    basis, assumptions = isolated(
        _with_assumptions, ir.Ideal._of(ideal.ring, ideal), is_recording()
    )
    assume(assumptions, ideal.ring)
    return ir.Ideal._of(ideal.ring, basis)


def _with_assumptions(ideal: ir.Ideal, wanted: bool) -> tuple[ir.Ideal, list[ir.Polynomial]]:
    with collecting(ideal.ring, wanted=wanted) as assumptions:
        basis = reduced_basis(standard_basis(ideal))
    return basis, assumptions
