"""Applies a call's `backend=` and `timeout=` to all that it computes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from . import ir
from ._arithmetic import FLINT_VERSION
from .backends import get_backend, limits, record, using
from .backends._selection import BackendChoice


@contextmanager
def scope(backend: BackendChoice, timeout: float | None) -> Iterator[list[ir.Provenance]]:
    """Yields the list into which the provenance of each engine call is collected."""
    with ExitStack() as stack:
        stack.enter_context(limits(timeout=timeout))
        if backend != "auto":
            get_backend(backend).version()  # a missing engine is an error even if it is not needed
            stack.enter_context(using(backend))
        yield stack.enter_context(record())


def summary(engines: Sequence[ir.Provenance], *notes: str) -> ir.Provenance:
    """The engines that were used, or FLINT if there were none. It is probable if any step is."""
    versions = {engine.backend: engine.version for engine in engines}
    (name, version), *others = (versions or {"python-flint": FLINT_VERSION}).items()
    return ir.Provenance(
        name,
        version,
        any(engine.probabilistic for engine in engines),
        (*(f"with {other} {number}" for other, number in others), *notes),
    )
