"""Sends items to local processes, to an executor or to a Dask cluster."""

from __future__ import annotations

import importlib
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any

from .. import ir
from ..backends._budget import checkpoint
from ..backends._process import usable_cores
from ..ir._errors import excerpt
from ..ir._numbers import natural_number
from ._call import Call, Reply
from ._processes import on_processes

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.1


@contextmanager
def replies(
    call: Call,
    items: Sequence[object],
    timeouts: Sequence[float | None],
    executor: Executor | str | None,
    workers: int | None,
) -> Iterator[Iterator[tuple[int, Reply]]]:
    """Each item's index and reply, as they finish. Leaving the block abandons the rest."""
    count = worker_count(executor, workers)

    def stream(pool: Executor | None) -> Generator[tuple[int, Reply]]:
        left = list(range(len(items))) if pool is None else (yield from _on(pool, call, items))
        local = on_processes(call, [items[i] for i in left], [timeouts[i] for i in left], count)
        with closing(local):
            for place, reply in local:
                yield left[place], reply

    with opened(executor) as pool, closing(stream(pool)) as found:
        yield found


def worker_count(executor: object, workers: int | None) -> int:
    if executor is not None and workers is not None:
        raise ir.InputError("an executor has its own workers: give one of the two")
    return usable_cores() if workers is None else natural_number(workers, "workers", 1)


@contextmanager
def opened(executor: Any) -> Iterator[Executor | None]:
    if isinstance(executor, str):
        with _connected(executor) as client:
            yield client.get_executor(pure=False)
    elif hasattr(executor, "get_executor"):
        yield executor.get_executor(pure=False)
    elif executor is None or hasattr(executor, "submit"):
        yield executor
    else:
        raise ir.InputError(f"{excerpt(executor)} is no executor, Dask client or address")


def _connected(address: str) -> Any:
    if not address.strip():  # Dask would start a cluster of its own
        raise ir.InputError("the scheduler's address is empty")
    try:
        distributed = importlib.import_module("distributed")
    except ImportError:
        raise ir.BackendUnavailable("a scheduler needs Dask: install germkit[cluster]") from None
    try:
        return distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except ValueError as error:
        raise ir.InputError(f"{excerpt(address)} is no scheduler's address: {error}") from None
    except OSError as error:
        raise ir.BackendUnavailable(f"no Dask scheduler answers at {address}: {error}") from None


def _on(
    executor: Executor, call: Call, items: Sequence[object]
) -> Generator[tuple[int, Reply], None, list[int]]:
    """Returns the items that a broken process pool dropped, which local processes take over."""
    finished: SimpleQueue[Future[Reply]] = SimpleQueue()
    pending: dict[Future[Reply], int] = {}
    dropped: list[int] = []
    try:
        for index, item in enumerate(items):
            future: Future[Reply]
            try:
                # Dask would search a bare argument for tasks and keys.
                future = executor.submit(partial(call, item))
            except Exception as error:
                future = Future()
                future.set_exception(error)
            pending[future] = index
            future.add_done_callback(finished.put)
        while pending:
            checkpoint()
            try:
                future = finished.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            index = pending.pop(future)
            failure = (
                CancelledError("by the executor") if future.cancelled() else future.exception()
            )
            if isinstance(failure, BrokenProcessPool):
                dropped.append(index)
            else:
                yield index, Reply(None, failure) if failure else future.result()
    finally:
        for future in pending:
            future.cancel()
    return dropped
