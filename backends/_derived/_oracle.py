"""How a derived task reaches the engines."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeVar

from ... import ir

T = TypeVar("T")


class Ask(Protocol):
    def __call__(self, task: ir.Task[T], /) -> T: ...


class Oracle(NamedTuple):
    """`basis` is as `ask` for a standard basis, but takes one that is already known."""

    ask: Ask
    basis: Callable[[ir.Ideal], ir.Ideal]
    is_probable: Callable[[], bool] = bool


def under(order: str, ideal: ir.Ideal) -> ir.Ideal:
    """The same object if it has that order, since it may know its basis."""
    moved = ideal.with_order(order)
    return ideal if moved.ring._matrix == ideal.ring._matrix else moved
