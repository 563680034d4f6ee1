"""One backend's answer to one task, made canonical and stamped with its origin."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from .. import ir
from ._backend import Backend
from ._budget import checkpoint
from ._canonical import canonical

T = TypeVar("T")


def answer_on(backend: Backend, task: ir.Task[T]) -> ir.Result[T] | None:
    """None if the backend leaves the task to be read off its standard basis."""
    checkpoint()
    value = backend.compute(task)
    return None if value is NotImplemented else finished(task, value, backend.provenance(task))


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
    return [map_ideals(function, item) for item in value] if isinstance(value, list) else value
