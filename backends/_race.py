"""Runs several ways to one answer at once, keeps the first answer, and kills the losers."""

from __future__ import annotations

import contextvars
import queue
import threading
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

from ..ir import EngineError, Unsupported
from ._budget import cancelled_by, checkpoint
from ._stopping._guard import guarded
from ._stopping._watch import uninterrupted

T = TypeVar("T")

_POLL_SECONDS = 0.05


class Lane(NamedTuple, Generic[T]):
    """One way to the answer, which starts after `delay` seconds or once another has failed.

    The failure of a `long_shot` is expected, and starts no other lane.
    """

    run: Callable[[], T]
    delay: float = 0.0
    long_shot: bool = False


def race(lanes: Sequence[Lane[T]]) -> T:
    """The first answer. If every lane's engine fails or refuses, the first lane's error."""
    if len(lanes) == 1:
        return lanes[0].run()
    return _first_answer(lanes)


@uninterrupted
def _first_answer(lanes: Sequence[Lane[T]]) -> T:
    finished, hurry = threading.Event(), threading.Event()
    outcomes: queue.SimpleQueue[tuple[int, list[T], BaseException | None]] = queue.SimpleQueue()

    def drive(index: int) -> None:
        hurry.wait(lanes[index].delay)
        if finished.is_set():
            return
        try:
            with cancelled_by(finished):
                checkpoint()
                outcomes.put((index, [_run(lanes[index])], None))
        except BaseException as error:
            outcomes.put((index, [], error))

    threads = []
    errors: dict[int, BaseException] = {}
    try:
        for index in range(len(lanes)):
            context = contextvars.copy_context()
            thread = threading.Thread(target=context.run, args=(drive, index), daemon=True)
            thread.start()
            threads.append(thread)
        while len(errors) < len(lanes):
            try:
                index, answer, error = outcomes.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                checkpoint()
                continue
            if error is None:
                return answer[0]
            if not isinstance(error, EngineError | Unsupported):
                raise error
            errors[index] = error
            if not lanes[index].long_shot:
                hurry.set()
        raise errors[0]
    finally:
        finished.set()
        hurry.set()
        for thread in threads:
            thread.join()


@guarded
def _run(lane: Lane[T]) -> T:
    return lane.run()
