"""The calls that one answer is made of, and races between ways to it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from ... import ir
from ..._arithmetic import is_recording
from .._answer import answer_on
from .._auto import noted, warning_of_rejections
from .._backend import Backend
from .._race import Lane, race
from .._selection import BACKENDS, candidates
from .._sympy import Sympy
from ._assumptions import assume, collecting

T = TypeVar("T")

# Answers a task over Q or GF(p) on a backend, where None means "auto".
Answer = Callable[[ir.Task[Any], Backend | None], ir.Result[Any]]
# A way to an answer, and the seconds after which it joins the race.
Way = tuple[Callable[["Steps"], T], float]

FALLBACK = BACKENDS["sympy"]


class Steps:
    """`backend` is the one that was named, and `first` the one that is asked first."""

    def __init__(self, task: ir.Task[Any], backend: Backend | None, answer: Answer) -> None:
        self._task, self.backend, self._answer = task, backend, answer
        able = (b for b in candidates(task) if b is not BACKENDS["msolve"])
        is_hidden = task.ring._field.has_hidden_zeros
        self.first = backend or (FALLBACK if is_hidden else next(able))
        self.has_engine = not isinstance(self.first, Sympy)
        if is_hidden and self.has_engine:
            raise ir.Unsupported(
                f"{self.first.name} cannot be told the equations that the constants of "
                f"{task.ring.field} satisfy: use auto"
            )
        self._sources: list[ir.Provenance] = []

    def ask(self, task: ir.Task[T], *, alone: bool = False) -> T:
        """A task over Q or GF(p). With `alone`, "auto" starts no race of its own for it."""
        result: ir.Result[T] = self._answer(task, self.first if alone else self.backend)
        self._sources.append(result.provenance)
        return result.value

    def directly(self, task: ir.Task[T], backend: Backend | None = None) -> T:
        """A task over the field itself, for a backend that has it."""
        result = answer_on(backend or self.first, task)
        assert result is not None
        self._sources.append(result.provenance)
        return result.value

    def note(self, text: str) -> None:
        last = self._sources[-1]
        self._sources[-1] = replace(last, notes=(*last.notes, text))

    def best_of(self, ways: Sequence[Way[T]]) -> T:
        """The first answer. What the losers have asked and assumed does not count."""
        with warning_of_rejections():
            value, steps, assumptions = race([Lane(partial(self._run, w), at) for w, at in ways])
        self._sources += steps._sources
        assume(assumptions, self._task.ring)
        return value

    def _run(self, way: Callable[[Steps], T]) -> tuple[T, Steps, list[ir.Polynomial]]:
        steps = copy(self)
        steps._sources = []
        with collecting(self._task.ring, wanted=is_recording()) as assumptions:
            value = noted(partial(way, steps))
        return value, steps, assumptions

    def provenance(self) -> ir.Provenance:
        """That of the first step, and probable if any step is."""
        return replace(self._sources[0], probabilistic=any(s.probabilistic for s in self._sources))
