"""Applies a call's `backend=` and `timeout=` to all that it computes."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from . import ir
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
