"""The line on a terminal that shows that a long call is still at work."""

from __future__ import annotations

import contextlib
import os
import threading
import time

_QUIET_SECONDS = 1.5
_BAR_WIDTH = 20
_STANDARD_ERROR = 2
_CLEAR = "\r\x1b[K"


def is_terminal() -> bool:
    return os.isatty(_STANDARD_ERROR) and os.environ.get("TERM") != "dumb"


class Steps:
    """A stage of known length."""

    def __init__(self, title: str, total: int) -> None:
        self.title, self.total, self.done = title, total, 0

    def __str__(self) -> str:
        filled = _BAR_WIDTH * self.done // max(self.total, 1)
        return f"{self.title} [{'#' * filled:<{_BAR_WIDTH}}] {self.done}/{self.total}"


class StatusLine:
    """The watcher draws it, and the thread that computes clears it."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.stages: list[Steps] = []
        self._start = time.monotonic()
        self._due = self._start + _QUIET_SECONDS
        self._shown = ""
        self._lock = threading.RLock()

    @property
    def is_shown(self) -> bool:
        return bool(self._shown)

    def hurry(self) -> None:
        """Show it without waiting for the call to prove long."""
        self._due = self._start

    def refresh(self) -> None:
        with self._lock, contextlib.suppress(OSError):
            now = time.monotonic()
            if now < self._due or _is_in_background():
                return
            spinner = "|/-\\"[int(4 * now) % 4]
            parts = [f"{spinner} {self.title}", *map(str, self.stages[-1:])]
            text = f"{': '.join(parts)}, {now - self._start:.0f} s"
            text = text[: (os.get_terminal_size(_STANDARD_ERROR).columns or 80) - 1]
            if text != self._shown:
                self._shown = text
                os.write(_STANDARD_ERROR, f"{_CLEAR}{text}".encode())

    def clear(self, seconds: float = _QUIET_SECONDS) -> None:
        """Make way for other output, and stay away for this long."""
        with self._lock, contextlib.suppress(OSError):
            self._due = time.monotonic() + seconds
            if self._shown:
                self._shown = ""
                os.write(_STANDARD_ERROR, _CLEAR.encode())


def _is_in_background() -> bool:
    try:
        return os.tcgetpgrp(_STANDARD_ERROR) != os.getpgrp()
    except OSError:  # it is not this process's own terminal
        return False
