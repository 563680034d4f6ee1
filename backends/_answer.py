"""One backend's answer to one task, made canonical, stamped with its origin and checked."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from .. import ir
from .._arithmetic import unrecorded
from ._backend import Backend
from ._budget import checkpoint
from ._canonical import canonical
from ._checks._always import check
from ._faults import is_shunned

T = TypeVar("T")


def answer_on(backend: Backend, task: ir.Task[T]) -> ir.Result[T] | None:
    """None if the backend leaves the task to be read off its standard basis."""
    checkpoint()
    start = time.perf_counter()
    value = backend.compute(task)
    if value is NotImplemented:
        return None
    result = finished(task, value, backend.provenance(task))
    # A version that is known to lose components is still sound for degrevlex bases.
    trusted = partial(_own_basis, backend) if is_shunned(backend, task) else None
    with unrecorded():
        check(task, result, time.perf_counter() - start, trusted)
    return result


def _own_basis(backend: Backend, ideal: ir.Ideal) -> ir.Ideal:
    basis: ir.Ideal = backend.compute(ir.StandardBasis(ideal))
    return basis


def finished(task: ir.Task[T], value: T, provenance: ir.Provenance) -> ir.Result[T]:
    return stamped(task, canonical(task, value), provenance)


def stamped(task: ir.Task[T], value: T, provenance: ir.Provenance) -> ir.Result[T]:
    """Gives each ideal of a canonical answer the provenance, and the class of the task's ideal."""

    def stamp(basis: ir.Ideal) -> ir.Ideal:
        ideal = type(task.ideal)._of(basis.ring, basis.generators, provenance)
        ideal._bases[None] = basis.generators, provenance
        return ideal

    return ir.Result(map_ideals(stamp, value), provenance)


def map_ideals(function: Callable[[ir.Ideal], ir.Ideal], value: Any) -> Any:
    if isinstance(value, ir.Ideal):
        return function(value)
    if isinstance(value, ir.Component):
        return ir.Component(*map(function, value))
    return [map_ideals(function, item) for item in value] if type(value) is list else value
