"""A standard basis over any field: in the field itself, or from one in more variables."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ... import ir
from ..._arithmetic import assume_defined, unrecorded
from ...ir._limits import MAX_MATRIX_SIZE
from ...ir._polynomial import unwrap
from .._algebra._change_of_order import change_order
from .._algebra._normal_form import reduced_basis, terminates
from .._algebra._staircase import colength, leading_monomials
from .._answer import answer_on
from .._auto import noted, warning_of_rejections
from .._backend import Backend
from .._checks._failure import FailedCheck
from .._race import Lane, race
from .._selection import BACKENDS, candidates
from .._sympy import Sympy
from .._worker import isolated
from ._assumptions import assume, collecting
from ._flat import Flat
from ._own_basis import own_basis

# Answers a task over Q or GF(p) on a backend, where None means "auto".
Answer = Callable[[ir.Task[Any], Backend | None], ir.Result[Any]]
Basis = ir.Result[ir.Ideal]

# The flat basis has the fewest assumptions, but it also solves every degenerate case. That
# costs little under degrevlex, and often much under other orders.
_HEAD_START, _HEAD_START_UNDER_OTHER_ORDERS = 0.5, 0.1
_FALLBACK = BACKENDS["sympy"]


def basis_over_field(ideal: ir.Ideal, backend: Backend | None, answer: Answer) -> Basis:
    """Canonical, with its assumptions recorded."""
    ways = _ways(ideal, backend, answer)
    with warning_of_rejections():
        result = race([Lane(partial(_collected, ideal.ring, way.run), way.delay) for way in ways])
    assume(result.provenance.assumptions, ideal.ring)
    return result


def _ways(ideal: ir.Ideal, backend: Backend | None, answer: Answer) -> list[Lane[Basis]]:
    flat, ring = Flat(ideal.ring), ideal.ring
    task = ir.StandardBasis(flat.down(ideal))
    first = backend or next(candidates(task))
    directly, own = (partial(_directly, engine, ideal) for engine in (first, _FALLBACK))
    if isinstance(first, Sympy):
        return [Lane(directly)]
    if first.obstacle(task):
        return [Lane(partial(_from_degrevlex, ideal, flat, first, answer))]
    has_field = first._has_field(ring._field)
    if not flat.has_symbols:
        # Only in the field itself can Mora's algorithm cut off at the highest corner.
        is_direct = has_field and not ring.order.is_global
        way = directly if is_direct else partial(_from_flat, task, flat, backend, answer)
        return [Lane(way)] if backend else [Lane(way), Lane(own, _HEAD_START)]
    delay = _HEAD_START if ring._is_degrevlex else _HEAD_START_UNDER_OTHER_ORDERS
    rivals = [own] if backend is None else [partial(_confirmed, first, ideal)] * has_field
    return [
        Lane(partial(_from_flat, task, flat, first, answer)),
        *(Lane(rival, delay) for rival in rivals),
    ]


def _collected(ring: ir.Ring, compute: Callable[[], Basis]) -> Basis:
    """What the loser of a race has assumed must not count."""
    with collecting(ring) as assumptions:
        result = noted(compute)
    return ir.Result(result.value, replace(result.provenance, assumptions=tuple(assumptions)))


def _directly(backend: Backend, ideal: ir.Ideal) -> Basis:
    result = answer_on(backend, ir.StandardBasis(ideal))
    assert result is not None
    return result


def _confirmed(backend: Backend, ideal: ir.Ideal) -> Basis:
    """An engine does not say what it has divided by, so our own algorithm must follow it."""
    with unrecorded():
        result = _directly(backend, ideal)
    ours = own_basis(ideal)
    if leading_monomials(ours) != leading_monomials(result.value) or (
        terminates(ours) and ours.generators != result.value.generators
    ):
        raise FailedCheck(f"the answer of {result.provenance} differs from germkit's own basis")
    assume_defined(map(unwrap, result.value))
    notes = (*result.provenance.notes, "confirmed by germkit's own algorithm")
    return ir.Result(result.value, replace(result.provenance, notes=notes))


def _from_flat(
    task: ir.StandardBasis, flat: Flat, backend: Backend | None, answer: Answer
) -> Basis:
    try:
        result = answer(task, backend)
    except FailedCheck as error:
        if error.witness is not None and error.witness.ring == flat.ring:
            error.witness = flat.lifted(error.witness)
        if error.result:
            error.result = ir.Result(flat.up(error.result.value), error.result.provenance)
        raise
    return ir.Result(reduced_basis(flat.basis(result.value)), result.provenance)


def _from_degrevlex(ideal: ir.Ideal, flat: Flat, backend: Backend, answer: Answer) -> Basis:
    """For an engine that has no block orders."""
    task = ir.StandardBasis(flat.down(ideal, degrevlex=True))
    if obstacle := backend.obstacle(task):
        raise ir.Unsupported(obstacle)
    if flat.has_symbols:
        raise ir.Unsupported(
            f"{backend.name} has no parameters or constants, as {ideal.ring.field} has: use auto"
        )
    result = answer(task, backend)
    if ideal.order.is_global and colength(result.value) <= MAX_MATRIX_SIZE:
        basis = reduced_basis(flat.basis(isolated(change_order, result.value, flat.ring)))
    else:
        basis = own_basis(flat.up(result.value))
    note = f"converted to a basis over {ideal.ring.field} by germkit"
    return ir.Result(basis, replace(result.provenance, notes=(note,)))
