"""The tasks that are answered through other tasks, and so on every backend and field."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ... import ir
from . import _geometry, _hilbert, _modules, _points, _properties
from ._oracle import Oracle

__all__ = ["Oracle", "derive", "first_step", "is_derived"]

_METHODS: dict[type, Callable[[Any, Oracle], object]] = {
    ir.Degree: _hilbert.degree,
    ir.HilbertSeries: _hilbert.series,
    ir.HilbertPolynomial: _hilbert.polynomial,
    ir.Lift: _modules.lift,
    ir.Syzygies: _modules.syzygies,
    ir.RadicalContains: _properties.radical_contains,
    ir.IsPrime: _properties.is_prime,
    ir.IsRadical: _properties.is_radical,
    ir.Homogenize: _geometry.homogenize,
    ir.Kernel: _geometry.kernel,
    ir.Jacobian: _geometry.jacobian,
    ir.Minors: _geometry.jacobian_minors,
    ir.SingularLocus: _geometry.singular_locus,
    ir.Solutions: _points.solutions,
    ir.RealSolutions: _points.real_solutions,
}


def is_derived(task: ir.Task[Any]) -> bool:
    if isinstance(task, ir.RealSolutions):
        return bool(task.where) or not task.ring._field.is_prime
    return type(task) in _METHODS


def derive(task: ir.Task[Any], oracle: Oracle) -> Any:
    return _METHODS[type(task)](task, oracle)


class _Asked(Exception):
    pass


def first_step(task: ir.Task[Any]) -> ir.Task[Any]:
    """The task itself, or the first that its method asks of an engine."""

    def stop(step: ir.Task[Any]) -> Any:
        raise _Asked(step)

    if not is_derived(task):
        return task
    try:
        derive(task, Oracle(stop, lambda ideal: stop(ir.StandardBasis(ideal))))
    except _Asked as asked:
        (step,) = asked.args
        return ir.RealSolutions(step.ideal) if step.name == "real_solutions" else first_step(step)
    raise ir.Unsupported(f"there is no script for {task.name} of this ideal: it needs no engine")
