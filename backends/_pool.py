"""Warm processes, each lent to one call at a time."""

from __future__ import annotations

import contextlib
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import TypeVar

from ..ir import EngineError
from ._process import Process, usable_cores

T = TypeVar("T")

END_OF_REPLY = "@germkit-end"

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
    state is unknown, so it is killed.
    """
    process = _take(_idle[command], ending) or Process(label, command, environment)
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
