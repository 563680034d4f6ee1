"""Points that solve a system, with their multiplicities."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

from ._algebraic import RealAlgebraic
from ._complex import ComplexAlgebraic
from ._json import document

N = TypeVar("N")


class CountedPoint(dict[str, N]):
    """A dictionary from variables to numbers. `==` compares only those."""

    def __init__(self, coordinates: Iterable[tuple[str, N]] = (), multiplicity: int = 1) -> None:
        super().__init__(coordinates)
        self.multiplicity = multiplicity


class RealSolution(CountedPoint[RealAlgebraic]):
    """A real point with its `multiplicity`: the dimension of the local ring there."""


class Solution(CountedPoint[RealAlgebraic | ComplexAlgebraic]):
    """A complex point with its `multiplicity`: the dimension of the local ring there."""

    @property
    def is_real(self) -> bool:
        """Whether all coordinates are."""
        return not any(isinstance(value, ComplexAlgebraic) for value in self.values())

    def digits(self, count: int = 15) -> dict[str, str]:
        """The coordinates, to so many significant digits."""
        return {name: value.digits(count) for name, value in self.items()}

    def to_json(self) -> dict[str, object]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("solution", point=dict(self), multiplicity=self.multiplicity)


def stored_multiplicities(value: object) -> dict[str, list[int]]:
    """What a stored list of real points has beside them; each of them is a plain table."""
    points = value if isinstance(value, list) else []
    counts = [point.multiplicity for point in points if isinstance(point, RealSolution)]
    return {"multiplicities": counts} if counts else {}
