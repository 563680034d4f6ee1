"""Where the jobs of a decomposition run, and where their results are kept."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from concurrent.futures import Executor


class Memory(Protocol):
    """Keeps JSON data from one run to the next."""

    def recall(self, question: object) -> object:
        """The record, or None."""

    def remember(self, question: object, record: object) -> None: ...


@dataclass(frozen=True)
class Settings:
    """What the caller has chosen.

    Attributes:
        with_named: Whether a backend that is named works in pieces too, as "auto" does.
    """

    executor: Executor | None = None
    workers: int | None = None
    memory: Memory | None = None
    progress: bool | None = None
    with_named: bool = False


_settings: ContextVar[Settings | None] = ContextVar("germkit_decomposing", default=None)


def current_settings() -> Settings:
    return _settings.get() or Settings()


@contextmanager
def applied(settings: Settings) -> Iterator[None]:
    token = _settings.set(settings)
    try:
        yield
    finally:
        _settings.reset(token)
