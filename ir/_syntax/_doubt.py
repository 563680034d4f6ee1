"""What is said when an input has two readings."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .._errors import ReadingWarning

_IS_TRIAL: ContextVar[bool] = ContextVar("germkit_trial_reading", default=False)


@contextmanager
def trial_reading() -> Iterator[None]:
    """No warnings from a reading that is only tried. Python's own filters are shared by threads."""
    token = _IS_TRIAL.set(True)
    try:
        yield
    finally:
        _IS_TRIAL.reset(token)


def warn_of_reading(message: str) -> None:
    """Warns at the caller's own line, however deep in germkit the doubt arose."""
    if _IS_TRIAL.get():
        return
    frame, level = inspect.currentframe(), 1
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] == "germkit":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadingWarning, stacklevel=level)
