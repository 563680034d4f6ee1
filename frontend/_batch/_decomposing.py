"""Gives long decompositions the executors and the journal of batch jobs."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from .._files import FilePath
from ..backends._decomposing._settings import Settings, applied
from ._executors import opened, worker_count
from ._journal import Journal, fingerprint, open_journal


@contextmanager
def decomposing(
    *,
    executor: Executor | str | None = None,
    workers: int | None = None,
    journal: FilePath | None = None,
    progress: bool | None = None,
) -> Iterator[None]:
    """Say how the decompositions inside a `with` block work on their pieces.

    Args:
        executor: A `concurrent.futures` executor, a Dask client, or a Dask scheduler's address.
        workers: How many pieces are worked on here at once; by default, one for each core.
        journal: A file that keeps each finished piece. A run that is repeated resumes from it.
        progress: Whether to show progress; by default only in a long interactive run.

    >>> import germkit as gk
    >>> with gk.decomposing(workers=1):
    ...     len(gk.Ideal(["x*y", "x*z"]).minimal_primes())
    2
    """
    count = worker_count(executor, workers)
    with opened(executor) as pool, open_journal(journal) as file:
        memory = None if journal is None else _Memory(file)
        with applied(Settings(pool, count, memory, progress)):
            yield


class _Memory:
    def __init__(self, journal: Journal) -> None:
        self._journal, self._lock = journal, threading.Lock()

    def recall(self, question: object) -> object:
        return self._journal.done.get(fingerprint(question))

    def remember(self, question: object, record: object) -> None:
        key = fingerprint(question)
        with self._lock:
            self._journal.add(key, record)
            self._journal.done[key] = record
