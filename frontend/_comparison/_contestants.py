"""The backends of a comparison, which may include several versions of one engine."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from .. import ir
from .._cross_check import labelled
from ..backends import Backend, available, get_backend
from ..backends._dispatch import own_version
from ..backends._external import ExternalBackend
from ..backends._selection import BackendChoice


class Contestant(NamedTuple):
    label: str
    name: str
    version: str
    backend: BackendChoice


def contestants(backends: Iterable[BackendChoice] | None) -> list[Contestant]:
    """By default, every installed backend."""
    if isinstance(backends, str | Backend):
        backends = (
            [b.strip() for b in backends.split(",")] if isinstance(backends, str) else [backends]
        )
    choices = list(available() if backends is None else backends)
    if not choices:
        raise ir.InputError("a comparison needs at least one backend")
    engines = labelled([backend_from(choice) for choice in choices if choice != "auto"])
    found = [Contestant(label, b.name, b.version(), b) for label, b in engines.items()]
    return found + [Contestant("auto", "auto", own_version(), "auto")] * ("auto" in choices)


def backend_from(choice: BackendChoice) -> Backend:
    """Besides the usual choices, `singular=/opt/bin/Singular`, and `singular=PATH`."""
    if not isinstance(choice, str) or "=" not in choice:
        return get_backend(choice)
    name, _, executable = choice.partition("=")
    usual = get_backend(name)
    if not isinstance(usual, ExternalBackend) or not executable:
        raise ir.InputError(
            f"{choice} names no engine's executable: write singular=PATH, or a path"
        )
    return type(usual)(usual._program if executable == "PATH" else executable)
