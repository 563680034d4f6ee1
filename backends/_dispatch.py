"""Runs a task: on the backend that was asked for, or as "auto" decides."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar, cast

from .. import ir
from .._arithmetic import unrecorded
from ..ir._tasks import Orbits
from ._answer import answer_on, stamped
from ._auto import auto_answer, is_raced
from ._backend import Backend
from ._budget import limits
from ._checks._failure import FailedCheck
from ._derived import Oracle, derive, is_derived
from ._fields._assumptions import assume, with_assumptions
from ._recipes import read_off_basis
from ._selection import BackendChoice, requested, using, wants_proof

T = TypeVar("T")

_records: ContextVar[tuple[list[ir.Provenance], ...]] = ContextVar("germkit_records", default=())


def run(
    task: ir.Task[T],
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
    verify: bool = False,
) -> ir.Result[T]:
    """Answer a task value. Most code calls the methods of `germkit.Ideal` instead."""
    with limits(timeout=timeout):
        result = _answer(task, _chosen(task, backend), verify)
    for found in _records.get():
        if result.provenance not in found:
            found.append(result.provenance)
    return result


@contextmanager
def record() -> Iterator[list[ir.Provenance]]:
    """Collect the provenance of all that is computed in a `with` block, without repeats.

    >>> import germkit as gk
    >>> with gk.record() as engines:
    ...     gk.Ideal(["x*y"]).dimension(backend="sympy")
    1
    >>> engines[0].backend
    'sympy'
    """
    found: list[ir.Provenance] = []
    token = _records.set((*_records.get(), found))
    try:
        yield found
    finally:
        _records.reset(token)


def _chosen(task: ir.Task[Any], backend: BackendChoice) -> Backend | None:
    if (chosen := requested(task, backend)) is not None:
        chosen.version()
        if not is_derived(task) and (obstacle := chosen.obstacle(task)):
            raise ir.Unsupported(obstacle)
    return chosen


def _answer(task: ir.Task[T], backend: Backend | None, verify: bool) -> ir.Result[T]:
    """A backend of None means "auto"."""
    result = with_assumptions(task, partial(_computed, task, backend, verify))
    if isinstance(task, ir.StandardBasis) and isinstance(basis := result.value, ir.Ideal):
        task.ideal._bases[backend] = basis._bases[backend] = basis.generators, result.provenance
    return result


def _computed(task: ir.Task[T], backend: Backend | None, verify: bool) -> ir.Result[T]:
    if is_derived(task):
        return _derived(task, backend, verify)
    if verify and isinstance(task, ir.RealSolutions | Orbits):
        has_bases = backend is not None and "standard_basis" in backend.capabilities
        return _from_basis(task, backend if has_bases else None, verify)
    if not task.ring._field.is_prime:
        from ._fields._route import answer_over_field  # on first use, for a quick start

        result = answer_over_field(task, backend, partial(_answer, verify=False))
    elif backend is not None and is_raced(task):
        from ._decomposing._route import named_answer  # likewise

        result = named_answer(backend, task)
    else:
        result = auto_answer(task) if backend is None else answer_on(backend, task)
    if result is None:
        return _from_basis(task, backend, verify)
    if verify:
        from ._checks._verification import verified  # likewise

        with unrecorded(), using("auto"):  # evidence may come from any engine
            return stamped(task, result.value, verified(task, result, oracle()))
    return result


def oracle(
    backend: Backend | None = None, verify: bool = False, sources: list[ir.Provenance] | None = None
) -> Oracle:
    """Answers the steps of a longer method, and adds their provenance to `sources`."""
    found = [] if sources is None else sources

    def ask(step: ir.Task[Any]) -> Any:
        result = _answer(step, _chosen(step, backend or "auto"), verify)
        found.append(result.provenance)
        return result.value

    def basis_of(ideal: ir.Ideal) -> ir.Ideal:
        return _basis(ideal, _chosen(ir.StandardBasis(ideal), backend or "auto"), verify, found)

    return Oracle(ask, basis_of, lambda: _combined(found).probabilistic)


def _from_basis(task: ir.Task[Any], backend: Backend | None, verify: bool) -> ir.Result[Any]:
    sources: list[ir.Provenance] = []

    def basis_of(ideal: ir.Ideal) -> ir.Ideal:
        return _basis(ideal, backend, verify, sources)

    def any_basis_of(ideal: ir.Ideal) -> ir.Ideal:
        keep = ideal.ring._is_degrevlex or not ideal.order.is_global
        keep = keep or _is_known(ideal, backend, verify)
        return basis_of(ideal if keep else ideal.with_order("degrevlex"))

    with _on_the_way():
        return ir.Result(read_off_basis(task, basis_of, any_basis_of), _combined(sources))


def _derived(task: ir.Task[T], backend: Backend | None, verify: bool) -> ir.Result[T]:
    sources: list[ir.Provenance] = []
    with _on_the_way():
        value = derive(task, oracle(backend, verify, sources))
    if isinstance(value, ir.Ideal):
        return stamped(task, cast(T, value), _combined(sources))
    return ir.Result(value, _combined(sources))


def _is_known(ideal: ir.Ideal, backend: Backend | None, verify: bool) -> bool:
    if backend not in ideal._bases or verify:
        return False
    return not (wants_proof() and ideal._bases[backend][1].probabilistic)


def _basis(
    ideal: ir.Ideal, backend: Backend | None, verify: bool, sources: list[ir.Provenance]
) -> ir.Ideal:
    if _is_known(ideal, backend, verify):
        generators, provenance = ideal._bases[backend]
        assume(provenance.assumptions, ideal.ring)
    else:
        result = _answer(ir.StandardBasis(ideal), backend, verify)
        generators, provenance = result.value.generators, result.provenance
    sources.append(provenance)
    return ir.Ideal._of(ideal.ring, generators)


def own_version() -> str:
    return str(sys.modules["germkit"].__version__)


def own_provenance() -> ir.Provenance:
    return ir.Provenance("germkit", own_version())


def _combined(sources: list[ir.Provenance]) -> ir.Provenance:
    """That of the first step, and probable if any step is."""
    if not sources:
        return own_provenance()
    return replace(sources[0], probabilistic=any(source.probabilistic for source in sources))


@contextmanager
def _on_the_way() -> Iterator[None]:
    try:
        yield
    except FailedCheck as error:
        error.result = None  # it answers a step, and not the task
        raise
