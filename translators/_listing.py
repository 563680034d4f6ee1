"""Reads what the Singular and Macaulay2 scripts print.

The line `ideal` opens a list of polynomials, one to a line. The line `done` ends the answer,
and is printed only if nothing failed before it.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import Any

from ..ir import (
    Component,
    EngineError,
    FactorizingDecomposition,
    Ideal,
    MinimalPrimes,
    NormalForm,
    Polynomial,
    PrimaryDecomposition,
    Task,
)
from ..ir._tasks import Combinations
from ._terms import scale_text, term_reader


def read_listing(task: Task[Any], lines: Sequence[str], engine: str) -> Any:
    if len(lines) < 1 or lines[-1] != "done" or lines[0] not in ("ideal", "done"):
        raise failure(engine, lines)
    ring = task.ring
    read = term_reader(task, ring, engine)
    lists: list[list[Polynomial]] = []
    for line in lines[:-1]:
        if line == "ideal":
            lists.append([])
        else:
            lists[-1].append(read(line))
    ideals = [Ideal._of(ring, polynomials) for polynomials in lists]
    if isinstance(task, MinimalPrimes | FactorizingDecomposition):
        return ideals
    if isinstance(task, PrimaryDecomposition):
        if len(ideals) % 2 == 0:
            return [Component(*pair) for pair in zip(ideals[::2], ideals[1::2], strict=True)]
    elif isinstance(task, NormalForm):
        if len(lists) == 1 and len(lists[0]) == len(task.polynomials):
            return lists[0]
    elif isinstance(task, Combinations):
        if len(lists) == 1 and len(lists[0]) == len(task.polynomials) * len(task.ideal):
            # The generators were sent as multiples with integer coefficients.
            scales = [ring("/".join(scale_text(g))) for g in task.ideal]
            return [c / scale for c, scale in zip(lists[0], cycle(scales))]
    elif len(ideals) == 1:
        return ideals[0]
    raise failure(engine, lines)


def failure(engine: str, lines: Sequence[str]) -> EngineError:
    shown = "\n  ".join(line[:200] for line in lines[-8:]) or "(nothing)"
    return EngineError(f"{engine} gave no answer. It printed:\n  {shown}")
