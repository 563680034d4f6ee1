"""Warm processes, each lent to one call at a time."""

from __future__ import annotations

import contextlib
import re
import signal
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import TypeVar

from ..ir import EngineError
from ._process import Process, usable_cores

T = TypeVar("T")

END_OF_REPLY = "@germkit-end"

# The signs of damaged memory. Singular catches these signals, and reports them itself.
_CRASH = re.compile(
    rf"signal (?:{signal.SIGSEGV:d}|{signal.SIGABRT:d}|{signal.SIGBUS:d})\b|Segment fault|SIGSEGV"
)
_MOST_IDLE = usable_cores()
# list.append and list.pop are atomic, so threads need no lock here, and a fork can break none.
_idle: defaultdict[tuple[str, ...], list[Process]] = defaultdict(list)


def ask_warm(
    label: str,
    command: tuple[str, ...],
    request: str,
    *,
    ending: str,
    read: Callable[[str], T],
    environment: Mapping[str, str] | None = None,
) -> T:
    """Send a request to a warm process and `read` its reply.

    `ending` is the input that makes it print the line END_OF_REPLY. After any failure its
    state is unknown, so it is killed. A crash may be an earlier job's doing, so a process that
    had one is replaced, and the request is sent once more.
    """

    def ask(process: Process) -> T:
        try:
            answer = read(process.exchange(request + ending, END_OF_REPLY))
        except BaseException:
            process.close()
            raise
        if len(_idle[command]) < _MOST_IDLE:
            _idle[command].append(process)
        else:
            process.close()
        return answer

    if used := _take(_idle[command], ending):
        try:
            return ask(used)
        except EngineError as error:
            if not _CRASH.search(str(error)):
                raise
    return ask(Process(label, command, environment))


def shutdown() -> None:
    """Stop the engines that are being kept warm. The next call starts them again."""
    for processes in list(_idle.values()):
        with contextlib.suppress(IndexError):
            while True:
                processes.pop().close()


def _take(processes: list[Process], ending: str) -> Process | None:
    """An idle process that still answers: one that died while idle is not this call's failure."""
    while True:
        try:
            process = processes.pop()
        except IndexError:
            return None
        try:
            if process.is_open:
                process.exchange(ending, END_OF_REPLY)
                return process
        except BaseException as error:
            process.close()
            if not isinstance(error, EngineError):
                raise
