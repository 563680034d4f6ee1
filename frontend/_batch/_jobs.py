"""Batch jobs and sweeps."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

from .. import ir
from .._progress import progress_bar
from .._results import as_text
from ..backends._selection import BackendChoice
from ..ir._errors import excerpt
from ..ir._json import document, encode
from ._call import Call, describe
from ._executors import replies
from ._grid import grid_points


@dataclass(frozen=True)
class Outcome:
    """What became of one item.

    Attributes:
        item: The item; in a sweep, the point as a dictionary.
        value: The function's result, or None if it failed.
        error: What it raised, or None.
        seconds: The time that it took.
        provenance: The engines that it used.
    """

    item: Any
    value: Any
    error: BaseException | None
    seconds: float
    provenance: tuple[ir.Provenance, ...]

    @property
    def ok(self) -> bool:
        """Whether there is a value."""
        return self.error is None

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary. What has no JSON form is given as text."""
        error = self.error and {"type": type(self.error).__name__, "message": str(self.error)}
        return document(
            "outcome",
            item=_json_or_text(self.item),
            value=_json_or_text(self.value),
            error=error,
            seconds=self.seconds,
            provenance=self.provenance,
        )

    def __str__(self) -> str:
        answer = as_text(self.value) if self.error is None else describe(self.error)
        probable = any(engine.probabilistic for engine in self.provenance)
        return f"{as_text(self.item)}: {answer}{' (probable, not proved)' * probable}"


class BatchResult(tuple[Outcome, ...]):
    """The outcomes, in the sequence of the items."""

    __slots__ = ()

    @property
    def failures(self) -> list[Outcome]:
        """The outcomes that have an error."""
        return [outcome for outcome in self if not outcome.ok]

    @property
    def values(self) -> list[Any]:
        """All values. Raises the first error, if there is one."""
        for outcome in self:
            if outcome.error is not None:
                raise outcome.error
        return [outcome.value for outcome in self]

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("batch", outcomes=list(self))

    def __str__(self) -> str:
        return "\n".join(map(str, self)) or "(none)"


def batch(
    function: Callable[[Any], Any],
    items: Iterable[object],
    *,
    executor: Executor | str | None = None,
    workers: int | None = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
    progress: bool | None = None,
    on_outcome: Callable[[Outcome], object] | None = None,
) -> BatchResult:
    """Apply a function to each item in parallel. A failure is recorded, and the rest go on.

    Args:
        function: Takes one item. Its result must be picklable.
        items: Anything.
        executor: A `concurrent.futures` executor, a Dask client, or a Dask scheduler's address.
            By default, local processes.
        workers: The number of local processes; by default, one for each core.
        backend: For all that the function computes.
        timeout: Seconds for each item.
        progress: Whether to show progress; by default, on a terminal once the run proves long.
        on_outcome: Called here with each outcome as it arrives, to store it for instance.

    >>> from germkit import Ideal
    >>> result = batch(lambda text: Ideal(text).dimension(), ["x*y", "x +", "x, y"])
    >>> [outcome.value for outcome in result], len(result.failures)
    ([1, None, 0], 1)
    """
    _check_callable(function)
    if isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise ir.InputError(f"the items must be a list, not {excerpt(items)}")
    listed = list(items)
    call = Call(function, backend, timeout)
    outcomes: dict[int, Outcome] = {}
    with (
        progress_bar("batch", len(listed), progress) as advance,
        replies(call, listed, [timeout] * len(listed), executor, workers) as found,
    ):
        for index, reply in found:
            outcomes[index] = Outcome(listed[index], **vars(reply))
            if on_outcome:
                on_outcome(outcomes[index])
            advance()
    return BatchResult(outcomes[index] for index in range(len(listed)))


def sweep(
    function: Callable[..., Any], grid: Mapping[str, Iterable[object] | str], **options: Any
) -> BatchResult:
    """Call a function at each point of a grid, with the parameters as keyword arguments.

    Args:
        function: Takes the parameters by name.
        grid: Each parameter's values: a list, or text that is read exactly, such as `"0, 1/2"`
            or `"-1:1:1/4"` (first, last, step). The last parameter runs fastest.
        options: Those of `batch`.

    >>> from germkit import Ideal
    >>> print(sweep(lambda a: len(Ideal([f"x^2 - ({a})"]).real_solutions()), {"a": "-1:1"}))
    a = -1: 0
    a = 0: 1
    a = 1: 2
    """
    _check_callable(function)
    return batch(partial(_at_point, function), grid_points(grid), **options)


def _at_point(function: Callable[..., Any], point: dict[str, Any]) -> Any:
    return function(**point)


def _check_callable(function: object) -> None:
    if not callable(function):
        raise ir.InputError(f"the first argument must be a function, not {excerpt(function)}")


def _json_or_text(value: object) -> Any:
    try:
        return encode(value)
    except TypeError:
        return as_text(value)
