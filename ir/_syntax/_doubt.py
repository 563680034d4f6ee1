"""What is said when an input has two readings."""

from __future__ import annotations

import inspect
import warnings

from .._errors import ReadingWarning


def warn_of_reading(message: str) -> None:
    """Warns at the caller's own line, however deep in germkit the doubt arose."""
    frame, level = inspect.currentframe(), 1
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] == "germkit":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadingWarning, stacklevel=level)
