"""What is known of a type before any sign is read."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ..._arithmetic import Element
from .._germs._hessian import Embedding
from ._equation import Equation
from ._scaling import Row, scaled_equations


class Verdict(NamedTuple):
    """It holds over the germ's own field, and so for all conjugates or general parameters.

    Attributes:
        name: The type with no signs and no tilde, such as `D5` or `Y5,7`.
        numbers: What the real equations depend on.
        read: Gives the equations, without their squares, from real values of the numbers.
    """

    name: str
    milnor_number: int
    determinacy: int
    is_quasihomogeneous: bool
    numbers: Sequence[Element]
    read: Callable[[Sequence[Element]], set[Equation]]

    def equations(self, embed: Embedding | None = None) -> set[Equation]:
        return self.read(list(map(embed, self.numbers)) if embed else self.numbers)


def scaled_verdict(row: Row, coefficients: Sequence[Element], determinacy: int) -> Verdict:
    """For a type whose index is its Milnor number, and whose equations differ by scaling."""
    (milnor,) = row.indices
    is_quasihomogeneous = "a" not in row.marks or not coefficients[row.marks.index("a")]
    read = partial(scaled_equations, row)
    return Verdict(
        f"{row.letter}{milnor}", milnor, determinacy, is_quasihomogeneous, coefficients, read
    )
