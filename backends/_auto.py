"""What "auto" does: the rules by task, order, field and shape. docs/backends.md states them."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from .. import ir
from ..ir._limits import MAX_MATRIX_SIZE
from ..ir._tasks import Orbits
from ._algebra._change_of_order import change_order
from ._algebra._staircase import bezout_number, colength
from ._answer import answer_on, finished, stamped
from ._backend import Backend
from ._checks._failure import EngineWarning, FailedCheck
from ._faults import is_shunned
from ._race import Lane, race
from ._selection import BACKENDS, candidates, wants_proof
from ._singular import Singular
from ._worker import isolated

T = TypeVar("T")

# How long the exact engine runs alone. It is warm, and ends most small problems at once.
_HEAD_START = 0.015
_HEAD_START_IF_SMALL = 0.5
_HEAD_START_IF_BINOMIAL = 3.0
_HEAD_START_IF_LOCAL = 1.0
_HEAD_START_OVER_MODULAR = 1.0
_HEAD_START_OVER_NEXT_ENGINE = 1.0
_HEAD_START_OVER_LAST_RESORT = 10.0
_SMALL_BEZOUT_NUMBER = 64

_MSOLVE, _FALLBACK, _MODULAR = BACKENDS["msolve"], BACKENDS["sympy"], Singular(modular=True)
# The lanes of a race add to the caller's list, so that the warnings are raised in its thread.
_rejected: ContextVar[list[FailedCheck]] = ContextVar("germkit_rejected")


def auto_answer(task: ir.Task[Any]) -> ir.Result[Any] | None:
    """None if the task is to be read off a standard basis."""
    with warning_of_rejections():
        return _first_answer(task)


@contextmanager
def warning_of_rejections() -> Iterator[None]:
    """Warns of each failed check that `noted` saw, if the block comes to an answer."""
    rejected: list[FailedCheck] = []
    token = _rejected.set(rejected)
    try:
        yield
    finally:
        _rejected.reset(token)
    for error in rejected:
        warnings.warn(f"{error}. Another engine was asked.", EngineWarning, stacklevel=4)


def is_raced(task: ir.Task[Any]) -> bool:
    kinds = ir.Radical | ir.MinimalPrimes | ir.PrimaryDecomposition
    return isinstance(task, kinds) and task.ring._field.is_prime


def _first_answer(task: ir.Task[Any]) -> ir.Result[Any] | None:
    """An engine that fails, or finds the task beyond it, leaves it to the next."""
    solves = isinstance(task, ir.RealSolutions | Orbits)
    if solves and not _is_small(task.ideal) and _may_use(_MSOLVE, task):
        with suppress(ir.Unsupported, FailedCheck):
            return _noted_answer(_MSOLVE, task)
    errors: list[ir.GermkitError] = []
    for backend in candidates(task):
        if backend is _MSOLVE or is_shunned(backend, task):
            continue
        try:
            if isinstance(task, ir.StandardBasis | ir.Eliminate) and not errors:
                return race([Lane(partial(_must_answer, backend, task)), *_rivals(task, backend)])
            if is_raced(task) and not errors:
                from ._decomposing._route import raced  # on first use, for a quick start

                return raced(task, backend, _noted_answer)
            return _noted_answer(backend, task)
        except ir.MemoryExceeded:
            raise
        except (ir.EngineError, ir.Unsupported) as error:
            errors.append(error)
    raise errors[0]


def _noted_answer(backend: Backend, task: ir.Task[Any]) -> ir.Result[Any] | None:
    return noted(partial(answer_on, backend, task))


def noted(compute: Callable[[], T]) -> T:
    try:
        return compute()
    except FailedCheck as error:
        _rejected.get().append(error)
        raise


def _rivals(task: ir.Task[Any], first: Backend) -> list[Lane[ir.Result[Any]]]:
    def lane(backend: Backend, delay: float) -> list[Lane[ir.Result[Any]]]:
        return [Lane(partial(_must_answer, backend, task), delay)]

    ideal = task.ideal
    if len(ideal) < 2:
        return []
    if not task.ring.order.is_global:
        # Mora's algorithm in the engines sometimes wanders where truncation ends at once.
        return [] if first is _FALLBACK else lane(_FALLBACK, _HEAD_START_IF_LOCAL)
    delay = _HEAD_START_IF_SMALL if _is_small(ideal) else _HEAD_START
    if all(len(generator) <= 2 for generator in ideal):
        delay = _HEAD_START_IF_BINOMIAL
    if isinstance(task, ir.StandardBasis) and not task.ring._is_degrevlex:
        return [Lane(partial(_through_degrevlex, task), min(delay, _HEAD_START_IF_SMALL / 10))]
    if _may_use(_MSOLVE, task):
        return lane(_MSOLVE, delay)
    if isinstance(task, ir.StandardBasis) and _may_use(_MODULAR, task):
        return lane(_MODULAR, _HEAD_START_OVER_MODULAR)
    return []


def _through_degrevlex(task: ir.StandardBasis) -> ir.Result[ir.Ideal]:
    """Change the order by linear algebra if the quotient is finite; else start from degrevlex."""
    easy = _first_answer(ir.StandardBasis(task.ideal.with_order("degrevlex")))
    assert easy is not None
    if colength(easy.value) <= MAX_MATRIX_SIZE:
        note = f"converted from degrevlex to {task.ring.order} by germkit"
        basis = isolated(change_order, easy.value, task.ring)
        return finished(task, basis, replace(easy.provenance, notes=(note,)))
    result = _restarted(ir.StandardBasis(easy.value.with_order(task.ring.order)))
    note = f"from the degrevlex basis by {easy.provenance.backend} {easy.provenance.version}"
    provenance = replace(
        result.provenance,
        probabilistic=result.provenance.probabilistic or easy.provenance.probabilistic,
        notes=(*result.provenance.notes, note),
    )
    return stamped(task, result.value, provenance)


def _restarted(task: ir.StandardBasis) -> ir.Result[ir.Ideal]:
    """No engine is always the quickest here, so they join the race one by one."""
    engines = [b for b in candidates(task) if b not in (_MSOLVE, _FALLBACK)] or [_FALLBACK]
    lanes = [
        Lane(partial(_must_answer, engine, task), place * _HEAD_START_OVER_NEXT_ENGINE)
        for place, engine in enumerate(engines)
    ]
    if _may_use(_MODULAR, task):
        lanes.append(Lane(partial(_must_answer, _MODULAR, task), _HEAD_START_OVER_LAST_RESORT))
    return race(lanes)


def _must_answer(backend: Backend, task: ir.Task[Any]) -> ir.Result[Any]:
    result = _noted_answer(backend, task)
    assert result is not None
    return result


def _may_use(backend: Backend, task: ir.Task[Any]) -> bool:
    if backend is _MODULAR and task.ring.characteristic:
        return False
    if backend.obstacle(task) or not backend.is_available():
        return False
    return not (wants_proof() and backend.provenance(task).probabilistic)


def _is_small(ideal: ir.Ideal) -> bool:
    return bezout_number(ideal) <= _SMALL_BEZOUT_NUMBER
