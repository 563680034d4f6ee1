"""Runs one task on several backends and compares the answers."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import ir
from ._witness import Witness, find_witness
from .backends import Backend, FailedCheck, get_backend, limits, run
from .backends._selection import BackendChoice, candidates
from .backends._stopping._guard import guard_exports
from .ir._json import document
from .ir._tasks import make_task


@dataclass(frozen=True, repr=False)
class CrossCheck:
    """What several backends made of one task. Each dictionary is keyed by the backend's label.

    Attributes:
        task: The task.
        results: The answers, each with its `value` and `provenance`.
        errors: The errors of the backends that gave no answer.
        seconds: The time that each backend took.
        witnesses: One for each answer that differs from the first.
    """

    task: ir.Task[Any]
    results: dict[str, ir.Result[Any]]
    errors: dict[str, ir.GermkitError]
    seconds: dict[str, float]
    witnesses: tuple[Witness, ...]

    @property
    def agree(self) -> bool:
        """Whether every backend answered, and all answers are mathematically the same."""
        return not self.witnesses and not self.errors

    @property
    def witness(self) -> Witness | None:
        """The first witness of a difference, if there is one."""
        return self.witnesses[0] if self.witnesses else None

    def to_json(self) -> dict[str, Any]:
        """The report as a JSON-ready dictionary."""
        return document(
            "cross_check",
            task=self.task,
            agree=self.agree,
            results=self.results,
            errors={
                k: {"type": type(e).__name__, "message": str(e)} for k, e in self.errors.items()
            },
            seconds=self.seconds,
            witnesses=[vars(witness) for witness in self.witnesses],
        )

    def __bool__(self) -> bool:
        return self.agree

    def __str__(self) -> str:
        verdict = "disagree" if self.witnesses else "did not all answer" if self.errors else "agree"
        lines = [f"{self.task.name}: the backends {verdict}"]
        for label, seconds in self.seconds.items():
            if label in self.errors:
                lines.append(
                    f"  {label}: {type(self.errors[label]).__name__}: {self.errors[label]}"
                )
            else:
                lines.append(f"  {self.results[label].provenance}: {seconds:.3f} s")
        return "\n".join([*lines, *(f"  witness: {witness}" for witness in self.witnesses)])

    __repr__ = __str__


def cross_check(
    task: str | ir.Task[Any],
    *arguments: Any,
    backends: Iterable[BackendChoice] | None = None,
    timeout: float | None = None,
    **named: Any,
) -> CrossCheck:
    """Run a task on several backends, and compare the answers mathematically.

    Args:
        task: A task's name, such as `"minimal_primes"`.
        arguments: The ideal, then what the task's method takes.
        backends: Names or instances; by default, every installed one that supports the task.
        timeout: Seconds for each backend, and again for each comparison.

    Raises:
        BackendUnavailable: A listed backend is missing.
        Unsupported: Without a list, fewer than two installed backends support the task.

    >>> from germkit import Ideal
    >>> cross_check("eliminate", Ideal(["x - t^2", "y - t^3"]), ["t"]).agree
    True
    """
    value = make_task(task, *arguments, **named)
    results: dict[str, ir.Result[Any]] = {}
    errors: dict[str, ir.GermkitError] = {}
    seconds: dict[str, float] = {}
    for label, backend in labelled(_chosen(value, backends)).items():
        start = time.perf_counter()
        try:
            results[label] = run(value, backend=backend, timeout=timeout)
        except (ir.Unsupported, ir.EngineError, ir.Timeout, ir.InputError) as error:
            errors[label] = error
            if isinstance(error, FailedCheck) and error.result:
                results[label] = error.result
        seconds[label] = time.perf_counter() - start
    if not results and all(isinstance(error, ir.InputError) for error in errors.values()):
        raise next(iter(errors.values()))
    answers = [(label, result.value) for label, result in results.items()]
    witnesses = []
    for answer in answers[1:]:
        with limits(timeout=timeout):
            if witness := find_witness(value, answers[0], answer):
                witnesses.append(witness)
    if witnesses:  # a rejected answer is then reported as the one that differs
        errors = {label: error for label, error in errors.items() if label not in results}
    results = {label: result for label, result in results.items() if label not in errors}
    return CrossCheck(value, results, errors, seconds, tuple(witnesses))


def labelled(backends: list[Backend]) -> dict[str, Backend]:
    """Backends by name, with the version and then a number added where names repeat."""
    labels: dict[str, Backend] = {}
    for backend in backends:
        version = backend.version()
        repeated = sum(other.name == backend.name for other in backends) > 1
        label = f"{backend.name} {version}" if repeated else backend.name
        labels[f"{label} #{len(labels) + 1}" if label in labels else label] = backend
    return labels


def _chosen(task: ir.Task[Any], backends: Iterable[BackendChoice] | None) -> list[Backend]:
    if backends is None:
        able = list(candidates(task))
        if len(able) < 2:
            raise ir.Unsupported(
                f"a cross-check needs two backends, and only {able[0].name} is installed and "
                f"computes {task.name}: install germkit's extra 'engines'"
            )
        return able
    names = backends.replace(",", " ").split() if isinstance(backends, str) else backends
    chosen = [get_backend(backend) for backend in names]
    if not chosen:
        raise ir.InputError("a cross-check needs at least one backend")
    return chosen


__all__ = ["CrossCheck", "cross_check"]
guard_exports(__name__, timed_by_item=["cross_check"])
