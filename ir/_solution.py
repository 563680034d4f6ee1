"""Points that solve a system, with their multiplicities."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

from ._algebraic import RealAlgebraic

N = TypeVar("N")


class CountedPoint(dict[str, N]):
    """A dictionary from variables to numbers. `==` compares only those."""

    def __init__(self, coordinates: Iterable[tuple[str, N]] = (), multiplicity: int = 1) -> None:
        super().__init__(coordinates)
        self.multiplicity = multiplicity


class RealSolution(CountedPoint[RealAlgebraic]):
    """A real point with its `multiplicity`: the dimension of the local ring there."""
