"""A standard basis over any field: in the field itself, or from one in more variables."""

from __future__ import annotations

from functools import partial

from ... import ir
from ..._arithmetic import assume_defined, unrecorded
from ...ir._limits import MAX_MATRIX_SIZE
from ...ir._polynomial import unwrap
from .._algebra._change_of_order import change_order
from .._algebra._normal_form import reduced_basis, terminates
from .._algebra._residue_map import has_residues
from .._algebra._staircase import colength, leading_monomials
from .._checks._failure import FailedCheck
from .._worker import isolated
from ._flat import Flat
from ._own_basis import own_basis
from ._steps import FALLBACK, Steps, Way

# The flat basis has the fewest assumptions, but it also solves every degenerate case. That
# costs little under degrevlex, and often much under other orders.
_HEAD_START, _SHORT_HEAD_START = 0.5, 0.1


def basis_of(steps: Steps, ideal: ir.Ideal) -> ir.Ideal:
    """Canonical, with its assumptions recorded."""
    return steps.best_of(_ways(steps, ideal))


def _ways(steps: Steps, ideal: ir.Ideal) -> list[Way[ir.Ideal]]:
    ring, flat, task = ideal.ring, Flat(ideal.ring), ir.StandardBasis(ideal)
    directly, flatly = partial(Steps.directly, task=task), partial(_from_flat, ideal, flat)
    is_converted = ring.order.is_global and not ring._is_degrevlex
    if not steps.has_engine:
        return [(partial(_converted, ideal) if is_converted else directly, 0)]
    if steps.first.obstacle(ir.StandardBasis(flat.down(ideal))):
        return [(partial(_without_blocks, ideal, flat), 0)]
    has_field = steps.first._has_field(ring._field)
    # Only in the field itself can Mora's algorithm cut off at the highest corner.
    is_direct = has_field and not (ring.order.is_global or flat.has_symbols)
    ways: list[Way[ir.Ideal]] = [(directly if is_direct else flatly, 0)]
    delay = _SHORT_HEAD_START if flat.has_symbols and not ring.order.is_global else _HEAD_START
    if is_converted and (flat.has_symbols or steps.backend):
        ways.append((partial(_converted, ideal), _SHORT_HEAD_START))
    if steps.backend is None:
        ways.append((partial(directly, backend=FALLBACK), delay))
    elif has_field and flat.has_symbols and not is_converted:
        ways.append((partial(_confirmed, ideal), delay))
    return ways


def _from_flat(ideal: ir.Ideal, flat: Flat, steps: Steps) -> ir.Ideal:
    try:
        basis = steps.ask(ir.StandardBasis(flat.down(ideal)), alone=flat.has_symbols)
    except FailedCheck as error:
        if error.witness is not None and error.witness.ring == flat.ring:
            error.witness = flat.lifted(error.witness)
        if error.result:
            error.result = ir.Result(flat.up(error.result.value), error.result.provenance)
        raise
    return reduced_basis(flat.basis(basis))


def _converted(ideal: ir.Ideal, steps: Steps) -> ir.Ideal:
    """From degrevlex. Two monic bases divide each other out wherever both are defined."""
    ring, easy = ideal.ring, basis_of(steps, ideal.with_order("degrevlex"))
    with unrecorded():
        if has_residues(ring._field) and colength(easy) <= MAX_MATRIX_SIZE:
            steps.note(f"converted from degrevlex to {ring.order} by germkit")
            basis = ir.Ideal._of(ring, isolated(change_order, easy, ring))
        elif steps.first._has_field(ring._field) or not steps.has_engine:
            basis = steps.directly(ir.StandardBasis(easy.with_order(ring.order)))
        else:
            basis = _from_flat(easy.with_order(ring.order), Flat(ring), steps)
    assume_defined(map(unwrap, basis))
    return basis


def _confirmed(ideal: ir.Ideal, steps: Steps) -> ir.Ideal:
    """An engine does not say what it has divided by, so our own algorithm must follow it."""
    with unrecorded():
        basis = steps.directly(ir.StandardBasis(ideal))
    ours = own_basis(ideal)
    if leading_monomials(ours) != leading_monomials(basis) or (terminates(ours) and ours != basis):
        raise FailedCheck(f"the answer of {basis.provenance} differs from germkit's own basis")
    assume_defined(map(unwrap, basis))
    steps.note("confirmed by germkit's own algorithm")
    return basis


def _without_blocks(ideal: ir.Ideal, flat: Flat, steps: Steps) -> ir.Ideal:
    """For an engine that has only degrevlex."""
    task, name = ir.StandardBasis(flat.down(ideal, degrevlex=True)), steps.first.name
    if obstacle := steps.first.obstacle(task):
        raise ir.Unsupported(obstacle)
    if flat.has_symbols:
        field = ideal.ring.field
        raise ir.Unsupported(f"{name} has no parameters or constants, as {field} has: use auto")
    easy = steps.ask(task)
    steps.note(f"converted to a basis over {ideal.ring.field} by germkit")
    if ideal.order.is_global and colength(easy) <= MAX_MATRIX_SIZE:
        return reduced_basis(flat.basis(isolated(change_order, easy, flat.ring)))
    return own_basis(flat.up(easy))
