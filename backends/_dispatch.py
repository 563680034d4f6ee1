"""Runs a task: chooses the backend, gets the answer, and makes it canonical."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from typing import Any, TypeVar

from .. import ir
from ._backend import Backend
from ._budget import checkpoint, limits
from ._canonical import canonical
from ._recipes import read_off_basis
from ._selection import BackendChoice, candidates

T = TypeVar("T")

_records: ContextVar[tuple[list[ir.Provenance], ...]] = ContextVar("germkit_records", default=())


def run(
    task: ir.Task[T], *, backend: BackendChoice = "auto", timeout: float | None = None
) -> ir.Result[T]:
    """Answer a task value. Most code calls the methods of `germkit.Ideal` instead."""
    refusal = ir.Unsupported(f"no installed backend computes {task.name} in {task.ring!r}")
    with limits(timeout=timeout):
        for candidate in candidates(task, backend):
            try:
                result = run_on(candidate, task)
            except ir.Unsupported as error:
                refusal = error
                continue
            for record in _records.get():
                if result.provenance not in record:
                    record.append(result.provenance)
            return result
    raise refusal


def run_on(backend: Backend, task: ir.Task[T]) -> ir.Result[T]:
    checkpoint()
    value = backend.compute(task)
    if value is NotImplemented:
        return _from_basis(backend, task)
    provenance = backend.provenance(task)

    def finish(basis: ir.Ideal) -> ir.Ideal:
        result = type(task.ideal)._of(basis.ring, basis.generators, provenance)
        result._bases[backend] = basis.generators, provenance
        if isinstance(task, ir.StandardBasis):
            task.ideal._bases.update(result._bases)
        return result

    return ir.Result(canonical(task, value, finish), provenance)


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


def _from_basis(backend: Backend, task: ir.Task[Any]) -> ir.Result[Any]:
    sources: list[ir.Provenance] = []

    def basis_of(ideal: ir.Ideal) -> ir.Ideal:
        if backend not in ideal._bases:
            run_on(backend, ir.StandardBasis(ideal))
        generators, provenance = ideal._bases[backend]
        sources.append(provenance)
        return ir.Ideal._of(ideal.ring, generators)

    def any_basis_of(ideal: ir.Ideal) -> ir.Ideal:
        keep = backend in ideal._bases or ideal.ring._is_degrevlex or not ideal.order.is_global
        return basis_of(ideal if keep else ideal.with_order("degrevlex"))

    value = read_off_basis(task, basis_of, any_basis_of)
    probable = any(source.probabilistic for source in sources)
    return ir.Result(value, replace(sources[0], probabilistic=probable))
