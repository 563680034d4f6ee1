"""The time and memory that the current call may use."""

from __future__ import annotations

import math
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from numbers import Real

from .._arithmetic import at_checkpoints
from ..ir import InputError, Timeout
from ..ir._errors import excerpt
from ._stopping._watch import Overdue, here, take_precautions, watch


class Cancelled(BaseException):
    """Whoever started this computation no longer wants it."""


@dataclass(frozen=True)
class Budget:
    deadline: float = math.inf
    seconds: float = math.inf
    memory: int | None = None
    cancellations: tuple[threading.Event, ...] = ()

    @property
    def must_stop(self) -> Callable[[], bool] | None:
        """The test for the watcher, if there is anything to watch."""
        return self.is_spent if self.cancellations or self.deadline < math.inf else None

    def is_spent(self) -> bool:
        return time.monotonic() > self.deadline or any(e.is_set() for e in self.cancellations)


UNLIMITED = Budget()
_budget: ContextVar[Budget] = ContextVar("germkit_budget", default=UNLIMITED)


def current_budget() -> Budget:
    return _budget.get()


def checkpoint() -> None:
    """Raise if the time is up. Only code that waits, or that catches `Timeout`, needs this."""
    budget = _budget.get()
    if time.monotonic() > budget.deadline or (budget.cancellations and budget.is_spent()):
        raise overdue_error()


def overdue_error() -> Timeout | Cancelled:
    budget = _budget.get()
    if budget.cancellations and time.monotonic() <= budget.deadline:
        return Cancelled()
    return Timeout(f"no answer within {budget.seconds:g} s")


@contextmanager
def limits(*, timeout: float | None = None, memory: int | str | None = None) -> Iterator[None]:
    """Limit everything that germkit computes inside a `with` block.

    Args:
        timeout: Seconds for the whole block. Past them, a call raises `Timeout`.
        memory: The resident memory allowed to each engine, in bytes or as `"500M"` or `"2G"`.
            Past it, the engine is stopped and the call raises `MemoryExceeded`.

    An inner block can only tighten the limits of an outer one.
    """
    budget = _budget.get()
    if timeout is not None:
        if isinstance(timeout, bool) or not isinstance(timeout, Real) or not float(timeout) > 0:
            raise InputError(
                f"timeout must be a positive number of seconds, not {excerpt(timeout)}"
            )
        if (deadline := time.monotonic() + timeout) < budget.deadline:
            budget = replace(budget, deadline=deadline, seconds=float(timeout))
            take_precautions()
    if memory is not None:
        size = _read_size(memory)
        budget = replace(budget, memory=min(size, budget.memory or size))
    with _spending(budget):
        yield


@contextmanager
def cancelled_by(event: threading.Event) -> Iterator[None]:
    """Inside this block, setting the event stops the engines and raises `Cancelled`."""
    budget = _budget.get()
    with _spending(replace(budget, cancellations=(*budget.cancellations, event))):
        yield


@contextmanager
def _spending(budget: Budget) -> Iterator[None]:
    if budget is _budget.get():
        yield
        return
    thread = here.thread
    outer = thread.must_stop
    token = _budget.set(budget)
    try:
        if thread.call is not None:  # otherwise the next public call does this
            watch(thread, budget.must_stop)
        yield
    except Overdue:
        raise overdue_error() from None
    except (ImportError, RuntimeError) as error:  # what a stopped import may make of it
        if (isinstance(error, ImportError) or type(error) is RuntimeError) and budget.is_spent():
            raise overdue_error() from error
        raise
    finally:
        _budget.reset(token)
        watch(thread, outer)


def _read_size(memory: int | str) -> int:
    match = re.fullmatch(r"([0-9]{1,15}(?:\.[0-9]+)?) ?([KMGT]?)(?:I?B)?", str(memory).upper())
    size = int(float(match[1]) * 1024 ** " KMGT".index(match[2] or " ")) if match else 0
    if size <= 0:
        raise InputError(f"memory must be a size such as '500M' or '2G', not {excerpt(memory)}")
    return size


at_checkpoints(checkpoint)
