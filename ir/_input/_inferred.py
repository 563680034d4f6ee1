"""A record of the variables and parameters that were taken from formulas, for want of a list."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple

Role = Literal["variables", "parameters"]


class Inferred(NamedTuple):
    role: Role
    names: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.role} taken from the input: {', '.join(self.names)}"


_RECORD: ContextVar[list[Inferred] | None] = ContextVar("germkit_inferred", default=None)


@contextmanager
def recording_inferred() -> Iterator[list[Inferred]]:
    """Collects what is inferred inside the block, once each. An entry prints as a note."""
    record: list[Inferred] = []
    token = _RECORD.set(record)
    try:
        yield record
    finally:
        _RECORD.reset(token)


def note_inferred(role: Role, names: Iterable[str]) -> None:
    record, entry = _RECORD.get(), Inferred(role, tuple(names))
    if record is not None and entry.names and entry not in record:
        record.append(entry)
