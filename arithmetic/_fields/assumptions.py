"""The polynomials in the parameters that a computation took to be non-zero."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .._base.field import Field
from .._base.protocols import Poly


class Assumptions:
    """Flat polynomials, each with its field. `assumed_polynomials` reads them."""

    def __init__(self) -> None:
        self.recorded: dict[tuple[Field, str], Poly] = {}


_open: ContextVar[tuple[Assumptions, ...]] = ContextVar("germkit_assumptions", default=())


@contextmanager
def assuming() -> Iterator[Assumptions]:
    """Record each decision that something with parameters is not zero, also for outer blocks."""
    token = _open.set((*_open.get(), found := Assumptions()))
    try:
        yield found
    finally:
        _open.reset(token)


@contextmanager
def unrecorded() -> Iterator[None]:
    """For work whose decisions the answer does not rest on, such as printing or a check."""
    token = _open.set(())
    try:
        yield
    finally:
        _open.reset(token)


def is_recording() -> bool:
    return bool(_open.get())


def record(field: Field, flat: Poly) -> None:
    for assumptions in _open.get():
        assumptions.recorded[field, str(flat)] = flat
