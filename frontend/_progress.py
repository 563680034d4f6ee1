"""Progress of long runs, on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

_QUIET_SECONDS = 1.0


@contextmanager
def progress_bar(title: str, total: int, show: bool | None = None) -> Iterator[Callable[[], None]]:
    """Yields a function to call after each step.

    With `show=None`, the bar appears only on a terminal or in Jupyter, and only once the run
    has proved long. With `show=True` and no terminal, each step prints a line.
    """
    interactive = sys.stderr.isatty() or "ipykernel" in sys.modules
    start, done = time.monotonic(), 0
    update: Callable[[int], None] | None = None

    def open_bar() -> Callable[[int], None]:
        if not sys.stderr.isatty():
            return lambda count: print(f"{title}: {count}/{total}", file=sys.stderr)
        from rich.console import Console
        from rich.markup import escape
        from rich.progress import Progress

        bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
        task = stack.enter_context(bar).add_task(escape(title), total=total)
        return lambda count: bar.update(task, completed=count)

    def advance() -> None:
        nonlocal done, update
        done += 1
        if show or (show is None and interactive and time.monotonic() - start > _QUIET_SECONDS):
            update = update or open_bar()
            update(done)

    with ExitStack() as stack:
        yield advance
