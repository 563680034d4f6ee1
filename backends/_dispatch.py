"""Runs a task: on the backend that was asked for, or as "auto" decides."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from .. import ir
from .._arithmetic import unrecorded
from ._answer import stamped
from ._auto import auto_answer
from ._backend import Backend
from ._budget import limits
from ._checks._failure import FailedCheck
from ._checks._verification import verified
from ._decomposing._route import named_answer
from ._fields._assumptions import assume, with_assumptions
from ._fields._route import answer_over_field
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
        chosen = requested(task, backend)
        if chosen is not None:
            chosen.version()
            if obstacle := chosen.obstacle(task):
                raise ir.Unsupported(obstacle)
        result = _answer(task, chosen, verify)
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


def _answer(task: ir.Task[T], backend: Backend | None, verify: bool) -> ir.Result[T]:
    """A backend of None means "auto"."""
    result = with_assumptions(task, partial(_computed, task, backend, verify))
    if isinstance(task, ir.StandardBasis) and isinstance(basis := result.value, ir.Ideal):
        task.ideal._bases[backend] = basis._bases[backend] = basis.generators, result.provenance
    return result


def _computed(task: ir.Task[T], backend: Backend | None, verify: bool) -> ir.Result[T]:
    if not task.ring._field.is_prime:
        result = answer_over_field(task, backend, partial(_answer, backend=backend, verify=False))
    else:
        result = auto_answer(task) if backend is None else named_answer(backend, task)
    if result is None:
        return _from_basis(task, backend, verify)
    if verify:
        with unrecorded():
            return stamped(task, result.value, verified(task, result, _exactly))
    return result


def _exactly(task: ir.Task[T]) -> T:
    with using(proof=True):
        return _answer(task, None, False).value


def _from_basis(task: ir.Task[Any], backend: Backend | None, verify: bool) -> ir.Result[Any]:
    sources: list[ir.Provenance] = []

    def is_known(ideal: ir.Ideal) -> bool:
        if backend not in ideal._bases or verify:
            return False
        return not (wants_proof() and ideal._bases[backend][1].probabilistic)

    def basis_of(ideal: ir.Ideal) -> ir.Ideal:
        if is_known(ideal):
            generators, provenance = ideal._bases[backend]
            assume(provenance.assumptions, ideal.ring)
        else:
            result = _answer(ir.StandardBasis(ideal), backend, verify)
            generators, provenance = result.value.generators, result.provenance
        sources.append(provenance)
        return ir.Ideal._of(ideal.ring, generators)

    def any_basis_of(ideal: ir.Ideal) -> ir.Ideal:
        keep = is_known(ideal) or ideal.ring._is_degrevlex or not ideal.order.is_global
        return basis_of(ideal if keep else ideal.with_order("degrevlex"))

    try:
        value = read_off_basis(task, basis_of, any_basis_of)
    except FailedCheck as error:
        error.result = None  # it is a basis, and no answer to this task
        raise
    probable = any(source.probabilistic for source in sources)
    return ir.Result(value, replace(sources[0], probabilistic=probable))
