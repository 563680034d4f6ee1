"""The default workers: forked processes, each replaced if it dies or overruns.

`ProcessPoolExecutor` fails every item when one process dies, and cannot stop a running item.
Forking also lets the function be a lambda, or come from a notebook.
"""

from __future__ import annotations

import math
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Generator, Sequence
from multiprocessing.connection import Connection, wait

from .. import ir
from ..backends._budget import checkpoint
from ._call import Call, Reply, describe

_POLL_SECONDS = 0.1
# Past its timeout an item has this long to stop by itself, as germkit's own calls do.
_GRACE_SECONDS = 0.7


def on_processes(
    call: Call, items: Sequence[object], timeouts: Sequence[float | None], count: int
) -> Generator[tuple[int, Reply]]:
    """Each item's index and reply, as they finish."""
    waiting = deque(range(len(items)))
    workers: list[_Worker] = []
    try:
        while waiting or workers:
            while waiting and len(workers) < count:
                workers.append(_Worker(call, items))
                workers[-1].begin(waiting.popleft(), timeouts)
            checkpoint()
            wait([worker.pipe for worker in workers], _POLL_SECONDS)
            for worker in list(workers):
                if (reply := worker.reply()) is None:
                    continue
                index = worker.index
                if waiting and worker.process.is_alive():
                    worker.begin(waiting.popleft(), timeouts)
                else:
                    workers.remove(worker)
                    worker.stop()
                yield index, reply
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    def __init__(self, call: Call, items: Sequence[object]) -> None:
        context = multiprocessing.get_context("fork")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, call, items))
        self.process.start()
        theirs.close()

    def begin(self, index: int, timeouts: Sequence[float | None]) -> None:
        self.index, self.start = index, time.monotonic()
        self.timeout = timeouts[index] or math.inf
        try:
            self.pipe.send(index)
        except OSError:
            self.process.kill()

    def reply(self) -> Reply | None:
        """None while the item is still running."""
        seconds = time.monotonic() - self.start
        is_alive = self.process.is_alive()
        if self.pipe.poll():
            try:
                return _unpacked(self.pipe.recv_bytes())
            except (EOFError, OSError):
                is_alive = False
        if is_alive and seconds < self.timeout + _GRACE_SECONDS:
            return None
        self.stop()
        if is_alive:
            return Reply(None, ir.Timeout(f"no answer within {self.timeout:g} s"), seconds)
        status = self.process.exitcode or 0
        cause = f"signal {-status}" if status < 0 else f"exit status {status}"
        return Reply(None, ir.EngineError(f"the worker process died ({cause})"), seconds)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _unpacked(data: bytes) -> Reply:
    try:
        reply: Reply = pickle.loads(data)
    except Exception as error:
        return _unsendable(error)
    return reply


def _unsendable(error: Exception) -> Reply:
    return Reply(None, ir.InputError(f"the result must be picklable: {describe(error)}"))


def _serve(pipe: Connection, call: Call, items: Sequence[object]) -> None:
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    while True:
        reply = call(items[pipe.recv()])
        sys.stdout.flush()
        try:
            data = pickle.dumps(reply)
        except Exception as error:
            data = pickle.dumps(_unsendable(error))
        pipe.send_bytes(data)


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
