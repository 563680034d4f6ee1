"""A limit on the steps of our own algorithms. Unlike a timeout, it does not depend on the load."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


class _UsedUp(Exception):
    pass


@dataclass
class Meter:
    """A step is about one operation on one term."""

    left: float = math.inf

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise _UsedUp


_meter: ContextVar[Meter | None] = ContextVar("germkit_meter", default=None)


def current_meter() -> Meter:
    return _meter.get() or Meter()


@contextmanager
def abandoned_after(steps: float) -> Iterator[None]:
    """Leaves the block, with no error, once it has taken so many steps."""
    token = _meter.set(Meter(steps))
    try:
        yield
    except _UsedUp:
        pass
    finally:
        _meter.reset(token)
