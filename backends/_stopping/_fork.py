"""Runs a function in a forked process, which is killed when the time is up or on Ctrl-C."""

from __future__ import annotations

import contextlib
import gc
import os
import select
import signal
import sys
from collections.abc import Callable
from typing import NoReturn

from ...ir import EngineError
from .._budget import checkpoint
from ._watch import here, uninterrupted

_POLL_MILLISECONDS = 20
_SET_PARENT_DEATH_SIGNAL = 1


@uninterrupted
def in_fork(compute: Callable[[], bytes]) -> bytes:
    """What the function returns, or nothing if there can be no other process."""
    checkpoint()
    # ctypes is slow to import, and a child could find its import half done.
    import ctypes

    prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None
    parent, child = os.getpid(), 0
    reading, writing = os.pipe()
    with open(reading, "rb", 0) as source, open(writing, "wb", 0) as sink:
        # Ctrl-C is the parent's to handle, and must not come before it knows its child.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            try:
                child = os.fork()
                if child == 0:
                    _serve(compute, writing, parent, prctl)
            except OSError:
                return b""
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            sink.close()
            return _received(source.fileno())
        finally:
            if child:
                with contextlib.suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _received(source: int) -> bytes:
    poller = select.poll()
    poller.register(source, select.POLLIN)
    data = bytearray()
    while len(data) < 8 or len(data) < 8 + int.from_bytes(data[:8]):
        checkpoint()
        if poller.poll(_POLL_MILLISECONDS):
            if not (chunk := os.read(source, 1 << 20)):
                raise EngineError("FLINT stopped without an answer, perhaps for lack of memory")
            data += chunk
    return bytes(memoryview(data)[8:])


def _serve(
    compute: Callable[[], bytes], sink: int, parent: int, prctl: Callable[[int, int], int] | None
) -> NoReturn:
    try:
        gc.disable()  # the parent's garbage may have finalizers
        here.thread.call = None
        if prctl:
            prctl(_SET_PARENT_DEATH_SIGNAL, int(signal.SIGKILL))
        if os.getppid() == parent:
            reply = compute()
            with open(sink, "wb") as pipe:
                pipe.write(len(reply).to_bytes(8) + reply)
    finally:
        os._exit(0)
