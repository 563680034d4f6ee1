"""One item's computation, as it travels to a worker and back."""

from __future__ import annotations

import pickle
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .. import ir
from .._scope import scope
from ..backends import get_backend, limits, using
from ..backends._budget import current_budget
from ..backends._selection import BackendChoice, _choices, wants_proof


@dataclass(frozen=True)
class Reply:
    value: Any = None
    error: BaseException | None = None
    seconds: float = 0.0
    provenance: tuple[ir.Provenance, ...] = ()


class Call:
    """A function with the caller's `using` and memory settings, which no worker would inherit."""

    def __init__(
        self,
        function: Callable[[Any], Any],
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> None:
        with limits(timeout=timeout):  # a bad argument is one error, not one for each item
            self.backend = backend if backend == "auto" else get_backend(backend)
        self.function, self.timeout = function, timeout
        self.choices = {task: choice or "auto" for task, choice in _choices.get().items()}
        self.proof, self.memory = wants_proof(), current_budget().memory

    def __call__(self, item: object) -> Reply:
        start = time.perf_counter()
        tasks: dict[str, Any] = dict(self.choices)
        default = tasks.pop("*", None)
        try:
            with (
                using(default, proof=self.proof, **tasks),
                limits(memory=self.memory),
                scope(self.backend, self.timeout) as engines,
            ):
                value = self.function(item)
        except (Exception, SystemExit) as error:
            return Reply(None, _portable(error), time.perf_counter() - start)
        return Reply(value, None, time.perf_counter() - start, tuple(engines))


def _portable(error: BaseException) -> BaseException:
    """An error that cannot be unpickled would break the whole of a process pool."""
    try:
        copy: BaseException = pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(describe(error))
    return copy


def describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"
