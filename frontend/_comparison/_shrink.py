"""Makes a disagreement small enough for a bug report."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import ir
from .._cross_check import CrossCheck, cross_check
from .._files import FilePath
from ..backends import Backend, limits
from ..backends._budget import checkpoint
from ..backends._selection import BackendChoice, candidates
from ..ir._json import document
from ..ir._tasks import make_task
from ._contestants import backend_from, contestants
from ._records import Reproduction
from ._scripts import reproductions, save_reproductions
from ._smaller import smaller_tasks

# A smaller ideal can be far harder, so a trial gets this multiple of the first run's time.
_PATIENCE, _LEAST_PATIENCE_SECONDS = 5, 5.0


@dataclass(frozen=True)
class Shrunk:
    """A small task on which two backends still disagree, or one of them still crashes.

    Attributes:
        task: The task.
        backends: The two backends.
        reason: The witness, or the engine's error.
        is_minimal: Whether every single further step was tried and lost the failure. It is
            false if time ran out, for the search or for one of these steps.
    """

    task: ir.Task[Any]
    backends: tuple[Backend, ...]
    reason: str
    is_minimal: bool

    @property
    def ideal(self) -> ir.Ideal:
        """The task's ideal."""
        return self.task.ideal

    @property
    def scripts(self) -> list[Reproduction]:
        """The ideal's file and each backend's script, with `file`, `command` and `text`."""
        return reproductions(self.task, contestants(self.backends), "small")

    def save(self, folder: FilePath) -> list[Path]:
        """Write the scripts into a folder, and return their paths."""
        return save_reproductions(self.scripts, folder)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        scripts = [file._asdict() for file in self.scripts]
        return document(
            "shrunk", task=self.task, reason=self.reason, minimal=self.is_minimal, scripts=scripts
        )

    def __str__(self) -> str:
        remark = "" if self.is_minimal else " (time ran out, so there may be a smaller one)"
        return f"{self.task.name} of {self.ideal!r}{remark}\n{self.reason}"


def shrink(
    task: str | ir.Task[Any],
    *arguments: Any,
    backends: Iterable[BackendChoice] | None = None,
    timeout: float | None = None,
    search_time: float = 120,
    **named: Any,
) -> Shrunk:
    """Simplify a task for as long as two backends disagree on it, or one of them crashes.

    Generators, variables and terms are dropped, and exponents and coefficients are lowered.

    Args:
        task: A task's name, with `arguments` as for `cross_check`.
        backends: As for `compare`. The first pair that shows a failure is followed.
        timeout: Seconds for each backend on each trial.
        search_time: Seconds after which the smallest task so far is returned.

    Raises:
        InputError: The backends do not disagree on the task.

    >>> import germkit as gk
    >>> class Careless(gk.backends.Sympy):
    ...     name = "careless"
    ...     def compute(self, task):
    ...         return task.ideal
    >>> ideal = gk.Ideal(["(x + 2*y)^3*z", "w - 5"])
    >>> small = shrink("radical", ideal, backends=["sympy", Careless()]).ideal
    >>> len(small.variables), [generator.degree() for generator in small]
    (1, [2])
    """
    current = make_task(task, *arguments, **named)
    with limits(timeout=search_time):  # checks the argument
        names = backends.replace(",", " ").split() if isinstance(backends, str) else backends
    engines = candidates(current) if names is None else map(backend_from, names)
    rivals = {rival.label: backend_from(rival.backend) for rival in contestants(list(engines))}
    first = cross_check(current, backends=rivals.values(), timeout=timeout)
    labels = _failing_pair(first)
    pair = tuple(rivals[label] for label in labels)
    is_crash = first.witness is None
    reason = str(first.witness or f"{labels[1]}: {first.errors[labels[1]]}")
    slowest = max(first.seconds[label] for label in labels)
    patience = timeout or max(_LEAST_PATIENCE_SECONDS, _PATIENCE * slowest)
    deadline = time.monotonic() + search_time
    # Whether each rejected task was rejected for certain, and not for lack of time.
    rejected: dict[ir.Task[Any], bool] = {}
    while True:
        is_minimal = True
        for trial in smaller_tasks(current):
            checkpoint()
            if (left := deadline - time.monotonic()) <= 0:
                return Shrunk(current, pair, reason, False)
            if trial not in rejected:
                found, rejected[trial] = _try(trial, pair, is_crash, min(patience, left))
                if found:
                    current, reason = trial, found
                    break
            is_minimal &= rejected[trial]
        else:
            return Shrunk(current, pair, reason, is_minimal)


def _failing_pair(report: CrossCheck) -> tuple[str, str]:
    """Two that disagree, or else one that answers and one that crashes."""
    if report.witness:
        return report.witness.backends
    crashed = [label for label, e in report.errors.items() if isinstance(e, ir.EngineError)]
    if not (crashed and report.results):
        raise ir.InputError(f"no two backends disagree, so there is nothing to shrink\n{report}")
    return next(iter(report.results)), crashed[0]


def _try(
    task: ir.Task[Any], pair: tuple[Backend, ...], is_crash: bool, timeout: float
) -> tuple[str | None, bool]:
    """The failure's description if it is still there, and whether the trial ended in time."""
    try:
        report = cross_check(task, backends=pair, timeout=timeout)
    except (ir.InputError, ir.Unsupported, ir.Timeout) as error:
        return None, not isinstance(error, ir.Timeout)
    in_time = not any(isinstance(error, ir.Timeout) for error in report.errors.values())
    if not is_crash:
        return (str(report.witness) if report.witness else None), in_time
    label = list(report.seconds)[1]
    crashes = report.results and isinstance(report.errors.get(label), ir.EngineError)
    return (f"{label}: {report.errors[label]}" if crashes else None), in_time
