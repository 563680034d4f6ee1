"""The options of commands that share their work out, and can resume it."""

from __future__ import annotations

import functools
import os
import signal
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from ._output import tell

SHARING_OPTIONS = (
    click.option("--workers", type=int, help="Local processes; by default one a core."),
    click.option("--scheduler", "executor", metavar="ADDRESS", help="Run on a Dask cluster."),
    click.option("--resume", metavar="FILE",
                 help="Keep finished work in this journal, and reuse what it holds."),
)  # fmt: skip
PROGRESS_OPTION = click.option(
    "--progress/--no-progress", default=None, help="By default, on a terminal."
)


def decomposing_options(
    function: Callable[..., Any], *, with_progress: bool = False
) -> Callable[..., Any]:
    """Adds the options of `germkit.decomposing`, and applies them."""

    @functools.wraps(function)
    def command(executor: str | None, workers: int | None, resume: str | None, **rest: Any) -> None:
        from .._batch import decomposing  # slow to import

        progress = rest.pop("progress") if with_progress else None
        with (
            journal_for(resume) as journal,
            decomposing(executor=executor, workers=workers, journal=journal, progress=progress),
        ):
            function(**rest)

    decorated: Callable[..., Any] = PROGRESS_OPTION(command) if with_progress else command
    for option in reversed(SHARING_OPTIONS):
        decorated = option(decorated)
    return decorated


@contextmanager
def journal_for(path: str | None) -> Iterator[str]:
    """The user's journal, or else a temporary one that is kept only if the run breaks off."""
    if path is not None:
        yield path
        return
    handle, path = tempfile.mkstemp(prefix="germkit-", suffix=".journal")
    os.close(handle)
    is_needed = False
    try:
        with _stoppable():
            yield path
    except BrokenPipeError:
        raise
    except BaseException:
        is_needed = Path(path).read_bytes().count(b"\n") > 1
        if is_needed:
            tell(f"to go on from here, repeat the command with --resume {path}")
        raise
    finally:
        if not is_needed:
            os.unlink(path)


@contextmanager
def _stoppable() -> Iterator[None]:
    """A CI runner stops a job by SIGTERM, which then acts as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, usual)
