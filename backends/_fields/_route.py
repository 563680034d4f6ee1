"""Answers a task over any field, by standard bases over it and by tasks over Q or GF(p)."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ... import ir
from .._algebra import _operations
from .._answer import finished, map_ideals
from .._backend import Backend
from .._checks._failure import FailedCheck
from .._recipes import has_recipe
from . import _components
from ._bases import basis_of
from ._flat import Flat
from ._specialising import keep_apart, keep_radical, keep_zeros, may_specialise
from ._steps import Answer, Steps, Way

_HEAD_START = 0.5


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
    if type(task) not in _METHODS:
        raise ir.Unsupported(f"{task.name} works over Q and GF(p), not over {task.ring.field}")
    steps = Steps(task, backend, answer)
    try:
        value = _METHODS[type(task)](steps, task)
    except FailedCheck as error:
        is_basis = isinstance(task, ir.StandardBasis)
        if not (is_basis and error.result and error.result.value.ring == task.ring):
            error.result = None  # it answers a step, and not the task
        raise
    return finished(task, value, steps.provenance())


def _operation(steps: Steps, task: ir.Task[ir.Ideal]) -> ir.Ideal:
    flat, by_bases = Flat(task.ideal.ring), partial(_by_bases, task)

    def flatly(steps: Steps) -> ir.Ideal:
        found = flat.up(steps.ask(flat.task(task)))
        return basis_of(steps, ir.Ideal._of(task.ring, found))

    if flat.has_symbols or not steps.has_engine:
        return by_bases(steps)
    ways: list[Way[ir.Ideal]] = [(flatly, 0), (by_bases, _HEAD_START)]
    return steps.best_of(ways[:1] if steps.backend else ways)


def _by_bases(task: ir.Task[ir.Ideal], steps: Steps) -> ir.Ideal:
    """An operation specialises if it is made of bases that do."""
    ideal, basis = task.ideal, partial(basis_of, steps)
    if isinstance(task, ir.Eliminate):
        found = _operations.eliminate(ideal, task.variables, basis)
        return _in_ring(steps, task.ring, found)
    assert isinstance(task, ir.Intersect | ir.Quotient | ir.Saturate)
    found = _BINARY[type(task)](ideal, task.other, basis)
    return basis(ir.Ideal._of(task.ring, found))


def _radical(steps: Steps, task: ir.Radical) -> ir.Ideal:
    primes, basis = _components.minimal_primes(steps, task.ideal), partial(basis_of, steps)
    if may_specialise(task.ring):
        keep_zeros(task.ideal, primes, basis)
        for prime in primes:
            keep_radical(prime, basis)
    ring = task.ring.with_order("degrevlex")
    return _in_ring(steps, task.ring, _operations.intersect_all(ring, primes, basis))


def _minimal_primes(steps: Steps, task: ir.Task[list[ir.Ideal]]) -> list[ir.Ideal]:
    primes, basis = _components.minimal_primes(steps, task.ideal), partial(basis_of, steps)
    if may_specialise(task.ring):
        keep_zeros(task.ideal, primes, basis)
        keep_apart(primes, basis)
    return [_in_ring(steps, task.ring, prime) for prime in primes]


def _primary_decomposition(steps: Steps, task: ir.PrimaryDecomposition) -> Any:
    pairs, basis = _components.primary_decomposition(steps, task.ideal), partial(basis_of, steps)
    if may_specialise(task.ring):
        keep_zeros(task.ideal, [part for pair in pairs for part in pair], basis)
        keep_apart([pair.prime for pair in pairs], basis)
        # Its assumptions make the specialised components intersect in the specialised ideal.
        _operations.intersect_all(task.ring, [pair.primary for pair in pairs], basis)
    return map_ideals(partial(_in_ring, steps, task.ring), pairs)


def _factorizing_decomposition(steps: Steps, task: ir.FactorizingDecomposition) -> list[ir.Ideal]:
    if (parts := _components.factorizing_decomposition(steps, task.ideal)) is None:
        return _minimal_primes(steps, task)  # no element of a prime's basis factors
    if may_specialise(task.ring):
        keep_zeros(task.ideal, parts, partial(basis_of, steps))
    return [_in_ring(steps, task.ring, part) for part in parts]


def _in_ring(steps: Steps, ring: ir.Ring, basis: ir.Ideal) -> ir.Ideal:
    """From a reduced basis under a global order."""
    moved = ir.Ideal._of(ring, basis)
    return moved if basis.order == ring.order else basis_of(steps, moved)


_BINARY = {
    ir.Intersect: _operations.intersect,
    ir.Quotient: _operations.quotient,
    ir.Saturate: _operations.saturate,
}
_METHODS: dict[type, Callable[[Steps, Any], Any]] = {
    ir.StandardBasis: lambda steps, task: basis_of(steps, task.ideal),
    **dict.fromkeys((ir.Eliminate, *_BINARY), _operation),
    ir.Radical: _radical,
    ir.MinimalPrimes: _minimal_primes,
    ir.PrimaryDecomposition: _primary_decomposition,
    ir.FactorizingDecomposition: _factorizing_decomposition,
}
