"""A search for a proof gives up after a time of its own, and the caller's time stays as it is."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ...backends._budget import checkpoint, limits
from ...ir import LimitExceeded, Timeout, Unsupported


class GaveUp(Exception):
    """It can only lose a label."""


@contextmanager
def patience(seconds: float | None) -> Iterator[None]:
    try:
        with limits(timeout=seconds):
            yield
    except (Timeout, LimitExceeded, Unsupported):
        checkpoint()  # the caller's own time may be up
        if seconds is None:
            raise
        raise GaveUp from None
