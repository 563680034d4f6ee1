"""A standard basis over any field: from an engine's in more variables, or by our own algorithm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ... import ir
from ...ir._limits import MAX_MATRIX_SIZE
from .._algebra._change_of_order import change_order
from .._algebra._local import standard_basis
from .._algebra._normal_form import reduced_basis
from .._algebra._staircase import colength
from .._backend import Backend
from .._race import Lane, race
from .._selection import BACKENDS, candidates
from .._sympy import OWN_ALGORITHM, Sympy
from .._worker import isolated
from ._assumptions import assume, collecting
from ._flat import Flat

Ask = Callable[[ir.Task[Any]], ir.Result[Any]]
Basis = ir.Result[ir.Ideal]

# The engine's basis has the fewer assumptions, but it also solves every degenerate case.
_HEAD_START = 0.5
_FALLBACK = BACKENDS["sympy"]


def basis_over_field(ideal: ir.Ideal, backend: Backend | None, ask: Ask) -> Basis:
    """Canonical, with its assumptions recorded. `ask` answers tasks over Q and GF(p)."""
    first = backend or next(candidates(ir.StandardBasis(Flat(ideal.ring).down(ideal))))
    own = partial(_by_own_algorithm, ideal)
    if isinstance(first, Sympy):
        result = own()
    else:
        lanes = [Lane(partial(_by_engine, ideal, first, ask))]
        result = race(lanes if backend or len(ideal) < 2 else [*lanes, Lane(own, _HEAD_START)])
    assume(result.provenance.assumptions, ideal.ring)
    return result


def _by_engine(ideal: ir.Ideal, backend: Backend, ask: Ask) -> Basis:
    flat = Flat(ideal.ring)
    task = ir.StandardBasis(flat.down(ideal))
    if obstacle := backend.obstacle(task):
        if flat.has_symbols:
            raise ir.Unsupported(f"{obstacle}, which it would need over {ideal.ring.field}")
        return _from_degrevlex(ideal, flat, ask)
    result = ask(task)
    with collecting(ideal.ring) as assumptions:
        basis = reduced_basis(flat.basis(result.value))
    return ir.Result(basis, replace(result.provenance, assumptions=tuple(assumptions)))


def _from_degrevlex(ideal: ir.Ideal, flat: Flat, ask: Ask) -> Basis:
    """For an engine that has no block orders, over an algebraic field."""
    result = ask(ir.StandardBasis(flat.down(ideal, degrevlex=True)))
    if ideal.order.is_global and colength(result.value) <= MAX_MATRIX_SIZE:
        basis = flat.basis(isolated(change_order, result.value, flat.ring))
    else:
        basis = _by_own_algorithm(flat.up(result.value)).value
    note = f"converted to a basis over {ideal.ring.field} by germkit"
    return ir.Result(reduced_basis(basis), replace(result.provenance, notes=(note,)))


def _by_own_algorithm(ideal: ir.Ideal) -> Basis:
    basis, assumptions = isolated(_own_basis, ir.Ideal._of(ideal.ring, ideal))
    provenance = ir.Provenance(_FALLBACK.name, _FALLBACK.version(), notes=(OWN_ALGORITHM,))
    return ir.Result(ir.Ideal._of(ideal.ring, basis), replace(provenance, assumptions=assumptions))


def _own_basis(ideal: ir.Ideal) -> tuple[ir.Ideal, tuple[ir.Polynomial, ...]]:
    """Every step specialises where the leading coefficients that were divided by are not zero."""
    with collecting(ideal.ring) as assumptions:
        basis = reduced_basis(standard_basis(ideal))
    return basis, tuple(assumptions)
