"""Counts the steps of a long run, for the status line or for a log."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._status import StatusLine, Steps
from ._watch import here

_QUIET_SECONDS = 1.0


@contextmanager
def progress_bar(
    title: str, total: int, show: bool | None = None, status: StatusLine | None = None
) -> Iterator[Callable[[], None]]:
    """Yields a function to call after each step.

    With `show=None`, the steps appear only on a terminal or in Jupyter, and only once the run
    has proved long. With `show=True` and no terminal, each step prints a line. A thread that
    works for another passes that one's `status`.
    """
    status, steps, start = status or here.thread.status, Steps(title, total), time.monotonic()
    in_notebook = show is None and "ipykernel" in sys.modules

    def advance() -> None:
        steps.done += 1
        if not status and (show or (in_notebook and time.monotonic() - start > _QUIET_SECONDS)):
            print(f"{title}: {steps.done}/{total}", file=sys.stderr)

    if status is None or show is False:
        yield advance
        return
    if show:
        status.hurry()
    status.stages.append(steps)
    try:
        yield advance
    finally:
        status.stages.remove(steps)


def make_way(*, for_good: bool = False) -> None:
    """Clears the status line, before anything else is printed."""
    if status := here.thread.status:
        status.clear(math.inf if for_good else _QUIET_SECONDS)
