"""Runs jobs on all cores or on an executor, unless the journal has their outcomes."""

from __future__ import annotations

import contextvars
import math
import threading
import time
from collections.abc import Callable, Sequence
from functools import partial
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from .._budget import cancelled_by, checkpoint, current_budget, limits
from .._process import usable_cores
from .._stopping._guard import guarded
from .._stopping._progress import progress_bar
from .._stopping._status import StatusLine
from .._stopping._watch import uninterrupted
from ._jobs import Job, Outcome
from ._settings import current_settings

if TYPE_CHECKING:
    from concurrent.futures import Future

_POLL_SECONDS = 0.05


def outcomes(jobs: Sequence[Job], title: str, status: StatusLine | None) -> list[Outcome]:
    """In the sequence of the jobs. `status` is the line of the thread that the user called."""
    settings, found = current_settings(), dict[int, Outcome]()
    memory = settings.memory
    for index, job in enumerate(jobs):
        if memory and (outcome := job.recalled(memory.recall(job.question()))):
            found[index] = outcome
    if left := {index: job for index, job in enumerate(jobs) if index not in found}:
        with progress_bar(title, len(left), settings.progress, status) as advance:

            def keep(index: int, outcome: Outcome) -> None:
                found[index] = outcome
                if memory and outcome.primes is not None:
                    memory.remember(jobs[index].question(), jobs[index].record(outcome))
                advance()

            _run_all(left, keep)
    return [found[index] for index in range(len(jobs))]


def worker_count() -> int:
    return current_settings().workers or usable_cores()


@uninterrupted
def _run_all(jobs: dict[int, Job], keep: Callable[[int, Outcome], None]) -> None:
    from concurrent.futures import ThreadPoolExecutor  # slow to import

    settings, budget, abandoned = current_settings(), current_budget(), threading.Event()
    # The engines are processes of their own, so threads keep all cores busy.
    threads = ThreadPoolExecutor(worker_count())
    finished: SimpleQueue[Future[Outcome]] = SimpleQueue()
    pending: dict[Future[Outcome], int] = {}
    try:
        for index, job in jobs.items():
            if settings.executor is None:
                future = threads.submit(contextvars.copy_context().run, _here, job, abandoned)
            else:
                seconds = max(budget.deadline - time.monotonic(), _POLL_SECONDS)
                # Dask would search a bare argument for tasks and keys.
                future = settings.executor.submit(partial(_elsewhere, job, seconds, budget.memory))
            pending[future] = index
            future.add_done_callback(finished.put)
        while pending:
            checkpoint()
            try:
                future = finished.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            keep(pending.pop(future), future.result())
    finally:
        abandoned.set()
        for future in pending:
            future.cancel()
        threads.shutdown()


def _here(job: Job, abandoned: threading.Event) -> Outcome:
    with cancelled_by(abandoned):
        return _run(job)


def _elsewhere(job: Job, seconds: float, memory: int | None) -> Outcome:
    with limits(timeout=seconds if seconds < math.inf else None, memory=memory):
        return _run(job)


@guarded
def _run(job: Job) -> Outcome:
    return job.run()
