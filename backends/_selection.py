"""Which backend a task goes to."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from types import MappingProxyType
from typing import Any

from .. import ir
from ..ir._errors import excerpt
from ..ir._tasks import task_named
from ._backend import Backend
from ._macaulay2 import Macaulay2
from ._msolve import Msolve
from ._recipes import is_read_off_basis
from ._singular import Singular
from ._sympy import Sympy

BackendChoice = str | Backend

BACKENDS: dict[str, Backend] = {b.name: b for b in (Singular(), Macaulay2(), Msolve(), Sympy())}
_EVERY_TASK = "*"
_choices: ContextVar[Mapping[str, Backend | None]] = ContextVar(
    "germkit_choices", default=MappingProxyType({})
)
_proof: ContextVar[bool] = ContextVar("germkit_proof", default=False)


def get_backend(backend: BackendChoice) -> Backend:
    """The backend of this name, whether or not its engine is installed."""
    if isinstance(backend, Backend):
        return backend
    if not isinstance(backend, str) or backend.lower() not in BACKENDS:
        raise ir.InputError(f"unknown backend {excerpt(backend)}: use auto, {', '.join(BACKENDS)}")
    return BACKENDS[backend.lower()]


def available() -> list[str]:
    """The names of the backends whose engines are installed and start."""
    return [name for name, backend in BACKENDS.items() if backend.is_available()]


@contextmanager
def using(
    default: BackendChoice | None = None, /, *, proof: bool | None = None, **tasks: BackendChoice
) -> Iterator[None]:
    """Choose backends for the calls inside a `with` block that leave `backend="auto"`.

    Args:
        default: The backend for every task that is not named.
        proof: If true, "auto" uses no method whose result is only probable.
        tasks: A backend for each task, such as `minimal_primes="singular"`. The tasks that are
            read off a standard basis follow `standard_basis` unless they are named too.

    The choice holds in the current thread only.

    >>> import germkit as gk
    >>> with gk.using(standard_basis="sympy"):
    ...     gk.Ideal(["x^2 - y", "x*y"]).standard_basis().provenance.backend
    'sympy'
    """
    choices = dict(_choices.get()) if default is None else {_EVERY_TASK: _named(default)}
    choices.update((task_named(task).name, _named(backend)) for task, backend in tasks.items())
    token = _choices.set(choices)
    proof_token = _proof.set(_proof.get() if proof is None else proof)
    try:
        yield
    finally:
        _proof.reset(proof_token)
        _choices.reset(token)


def wants_proof() -> bool:
    return _proof.get()


def candidates(task: ir.Task[Any]) -> Iterator[Backend]:
    """The installed backends that can do the task, in the sequence of preference."""
    return (b for b in BACKENDS.values() if b.obstacle(task) is None and b.is_available())


def requested(task: ir.Task[Any], choice: BackendChoice) -> Backend | None:
    """The backend that the call or a `using` block names for the task, if any."""
    if (backend := _named(choice)) is not None:
        return backend
    choices = _choices.get()
    follows_basis = is_read_off_basis(task) or isinstance(task, ir.NormalForm)
    keys = (task.name, "standard_basis" if follows_basis else task.name, _EVERY_TASK)
    return next((choices[key] for key in keys if key in choices), None)


def _named(choice: BackendChoice) -> Backend | None:
    return None if choice == "auto" else get_backend(choice)
