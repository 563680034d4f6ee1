"""Answers a task over any field, by standard bases over it and by tasks over Q or GF(p)."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ... import ir
from .._algebra import _operations
from .._answer import finished, map_ideals
from .._backend import Backend
from .._checks._failure import FailedCheck
from .._recipes import has_recipe
from ._bases import Answer, basis_over_field
from ._components import Components
from ._flat import Flat


def for_script(task: ir.Task[Any], backend: Backend) -> tuple[ir.Task[Any], dict[str, str]]:
    """The task that the engine is given, and the meaning of each name that is new in it."""
    if backend._has_field(task.ring._field):
        return task, {}
    flat = Flat(task.ideal.ring)
    meanings = {str(x): str(flat.lifted(x)) for x in flat.ring.generators}
    if not (has_recipe(task) or isinstance(task, ir.StandardBasis)):
        return flat.task(task), meanings
    basis = ir.StandardBasis(flat.down(task.ideal))
    if backend.obstacle(basis) and not flat.has_symbols:
        basis = ir.StandardBasis(flat.down(task.ideal, degrevlex=True))
    return basis, meanings


def answer_over_field(
    task: ir.Task[Any], backend: Backend | None, answer: Answer
) -> ir.Result[Any] | None:
    """None if it is to be read off a standard basis."""
    if has_recipe(task):
        return None
    steps = _Steps(backend, answer)
    try:
        value = map_ideals(lambda ideal: steps.basis_in(task.ring, ideal), _generated(task, steps))
    except FailedCheck as error:
        if not isinstance(task, ir.StandardBasis) or (
            error.result and error.result.value.ring != task.ring
        ):
            error.result = None  # it answers a step, and not the task
        raise
    return finished(task, value, steps.provenance())


class _Steps:
    """The calls that one answer is made of."""

    def __init__(self, backend: Backend | None, answer: Answer) -> None:
        self._backend, self._answer = backend, answer
        self._flat_sources: list[ir.Provenance] = []
        self._bases: list[ir.Result[ir.Ideal]] = []

    def ask(self, task: ir.Task[Any]) -> ir.Result[Any]:
        result = self._answer(task, self._backend)
        self._flat_sources.append(result.provenance)
        return result

    def basis_of(self, ideal: ir.Ideal) -> ir.Ideal:
        self._bases.append(basis_over_field(ideal, self._backend, self._answer))
        return self._bases[-1].value

    def basis_in(self, ring: ir.Ring, ideal: ir.Ideal) -> ir.Ideal:
        if ideal.ring == ring and any(ideal is known.value for known in self._bases):
            return ideal
        return self.basis_of(ir.Ideal._of(ring, ideal))

    def provenance(self) -> ir.Provenance:
        """That of the step that did the task itself; probable if any step is."""
        sources = self._flat_sources[::-1] + [basis.provenance for basis in self._bases]
        return replace(sources[0], probabilistic=any(s.probabilistic for s in sources))


def _generated(task: ir.Task[Any], steps: _Steps) -> Any:
    """The answer, with each ideal given by any generators."""
    ideal, basis_of = task.ideal, steps.basis_of
    match task:
        case ir.StandardBasis():
            return ideal
        case ir.Radical():
            return Components(ideal, steps.ask, basis_of).radical()
        case ir.MinimalPrimes():
            return Components(ideal, steps.ask, basis_of).minimal_primes()
        case ir.PrimaryDecomposition():
            return Components(ideal, steps.ask, basis_of).primary_decomposition()
        case ir.FactorizingDecomposition():
            return Components(ideal, steps.ask, basis_of).factorizing_bases(ideal.order)
        case ir.Eliminate() | ir.Intersect() | ir.Quotient() | ir.Saturate():
            if not (flat := Flat(ideal.ring)).has_symbols:
                return ir.Ideal._of(task.ring, flat.up(steps.ask(flat.task(task)).value))
    # An operation specialises if it is made of bases that do.
    match task:
        case ir.Eliminate():
            return _operations.eliminate(ideal, task.variables, basis_of)
        case ir.Intersect():
            return _operations.intersect(ideal, task.other, basis_of)
        case ir.Quotient():
            return _operations.quotient(ideal, task.other, basis_of)
        case ir.Saturate():
            return _operations.saturate(ideal, task.other, basis_of)
    raise ir.Unsupported(f"{task.name} works over Q and GF(p), not over {task.ring.field}")
