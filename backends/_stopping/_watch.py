"""A thread that stops overdue calls wherever they are in Python code, and reports long ones."""

from __future__ import annotations

import _thread
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from functools import cache
from types import CodeType, FrameType
from typing import TypeVar

from ._status import StatusLine

F = TypeVar("F", bound=Callable[..., object])

_TICK_SECONDS = 0.05
# Code that polls gets this long to stop by itself, and handlers this long to tidy up.
_GRACE_SECONDS, _TIDYING_SECONDS = 0.1, 0.5
_IDLE_TICKS = 20
# An exception from nowhere would leave these with a half-made module or a lock that stays held.
_IMPORTING = "importlib._bootstrap"
_delicate_modules = {_IMPORTING, "contextlib", "threading", "subprocess", "logging"}
# It ends a blocking read or write, and is ignored unless there is a handler.
_NUDGE = signal.SIGURG

# Precautions too dear for every call: taken once there is a time limit, or somebody waits.
when_it_matters: list[Callable[[], None]] = []
_uninterrupted: set[CodeType] = set()
_entries: set[CodeType] = set()


class Overdue(BaseException):
    """No `except Exception` can swallow it. It becomes a `Timeout` before any user sees it."""


class Watched:
    """One thread, as the watcher sees it."""

    def __init__(self) -> None:
        self.ident = threading.get_ident()
        self.is_main = threading.current_thread() is threading.main_thread()
        self.call: str | None = None  # the outermost public call that is running
        self.must_stop: Callable[[], bool] | None = None
        self.due_since: float | None = None
        self.status: StatusLine | None = None


class _Here(threading.local):
    def __init__(self) -> None:
        self.thread = Watched()


here = _Here()
_watched: set[Watched] = set()
_running = threading.Lock()


def uninterrupted(function: F) -> F:
    """Marks code that must not be cut short, and so is brief or calls `checkpoint()` itself."""
    _uninterrupted.add(function.__code__)
    return function


def entry(function: F) -> F:
    """Marks code that handles `Overdue`. Only what runs inside such code is ever stopped."""
    _entries.add(function.__code__)
    return function


@uninterrupted
def watch(thread: Watched, must_stop: Callable[[], bool] | None) -> None:
    """From now on, stop the thread once `must_stop()` holds, and keep its status line fresh."""
    thread.must_stop = must_stop
    if must_stop is None and thread.status is None:
        _watched.discard(thread)
        return
    _watched.add(thread)
    if not _running.locked():
        if thread.is_main and signal.getsignal(_NUDGE) is signal.SIG_DFL:
            signal.signal(_NUDGE, _ignore)
        # Unknown to `threading`, so a program that counts or joins its threads never meets it.
        _thread.start_new_thread(_keep_watch, ())


@uninterrupted
def take_precautions() -> None:
    for precaution in when_it_matters:
        precaution()


def stop_imports_too() -> None:
    """For a process that ends with its call, and so will never need the half-made module."""
    _delicate_modules.discard(_IMPORTING)


def _ignore(number: int, frame: FrameType | None) -> None:
    """Running any Python code is enough to raise a waiting exception."""


def _keep_watch() -> None:
    # A thread that registers just as the lock is released is found by the outer loop.
    while _watched and _running.acquire(blocking=False):
        try:
            idle = 0
            while idle < _IDLE_TICKS:
                time.sleep(_TICK_SECONDS)
                idle = 0 if _watched else idle + 1
                for thread in list(_watched):
                    _look_at(thread)
        finally:
            _running.release()


def _look_at(thread: Watched) -> None:
    if status := thread.status:
        status.refresh()
        if status.is_shown:
            take_precautions()
    now, must_stop = time.monotonic(), thread.must_stop
    if must_stop is None or not must_stop():
        thread.due_since = None
    elif thread.due_since is None or (
        now - thread.due_since >= _grace(thread) and _interrupt(thread, must_stop)
    ):
        thread.due_since = now


def _grace(thread: Watched) -> float:
    handled = sys._current_exceptions().get(thread.ident)
    error = handled[1] if isinstance(handled, tuple) else handled  # a triple before Python 3.12
    return _GRACE_SECONDS if error is None else _TIDYING_SECONDS


def _interrupt(thread: Watched, must_stop: Callable[[], bool]) -> bool:
    # Waking from a sleep begins a whole turn with the interpreter, so the other thread stays
    # where it is seen until the exception is set.
    raise_in = _raiser()
    time.sleep(0)
    frame = sys._current_frames().get(thread.ident)
    if not _is_interruptible(frame) or sys._current_frames().get(thread.ident) is not frame:
        return False
    if thread.must_stop is not must_stop:
        return False
    raise_in(thread.ident, Overdue)
    if thread.is_main and signal.getsignal(_NUDGE) is _ignore:
        signal.pthread_kill(thread.ident, _NUDGE)
    return True


@cache
def _raiser() -> Callable[[int, type[BaseException]], int]:
    import ctypes  # slow to import, and seldom needed

    signature = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_ulong, ctypes.py_object)
    return signature(("PyThreadState_SetAsyncExc", ctypes.pythonapi))


def _is_interruptible(frame: FrameType | None) -> bool:
    """Whether the thread is inside an entry, with nothing delicate from there on."""
    if frame is None or frame.f_code in _entries:
        return False
    is_inside = is_delicate = False
    while frame is not None:
        if frame.f_code in _entries:
            if is_delicate:
                return False
            is_inside = True
        elif frame.f_code in _uninterrupted or _is_in_delicate_module(frame):
            is_delicate = True
        frame = frame.f_back
    return is_inside


def _is_in_delicate_module(frame: FrameType) -> bool:
    # contextlib's `inner` is a decorator that stays on the stack, all through matplotlib's drawing.
    module = str(frame.f_globals.get("__name__"))
    return module.startswith(tuple(_delicate_modules)) and frame.f_code.co_name != "inner"


def _start_afresh() -> None:
    """A forked process has one thread, and the terminal is its parent's."""
    global _running
    _running = threading.Lock()
    _watched.clear()
    here.thread.status, here.thread.is_main = None, False


os.register_at_fork(after_in_child=_start_afresh)
