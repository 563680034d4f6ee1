"""What is known of a type before any sign is read."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from ..._arithmetic import Element, Vector
from .._equations._equation import Equation
from .._equations._scaling import Row, scaled_equations
from .._germs._hessian import Embedding


class Frame(NamedTuple):
    """Real linear coordinates in which the residual part is one scaling from a normal form.

    What else is needed is unipotent: terms of higher degree, and shears.

    Attributes:
        coefficients: Those of the normal form's terms, before that scaling.
        indices: If the equations of the class differ in them, those that this frame suits.
        flag: A variable may be sheared by those before it in this sequence.
    """

    axes: Sequence[Vector]
    coefficients: Sequence[Element]
    indices: tuple[int, ...] | None = None
    flag: tuple[int, ...] = (0, 1, 2)


class Verdict(NamedTuple):
    """It holds over the germ's own field, and so for all conjugates or general parameters.

    Attributes:
        name: The type with no signs and no tilde, such as `D5` or `Y5,7`.
        numbers: What the real equations depend on.
        read: Gives the equations, without their squares, from real values of the numbers.
        frames: Over a real field, gives one at least for each equation.
    """

    name: str
    milnor_number: int
    determinacy: int
    is_quasihomogeneous: bool
    numbers: Sequence[Element]
    read: Callable[[Sequence[Element]], set[Equation]]
    frames: Callable[[], Iterable[Frame]]

    def equations(self, embed: Embedding | None = None) -> set[Equation]:
        return self.read(list(map(embed, self.numbers)) if embed else self.numbers)


def scaled_verdict(row: Row, frame: Frame, determinacy: int) -> Verdict:
    """For a type whose index is its Milnor number, and whose equations differ by scaling."""
    (milnor,), numbers = row.indices, frame.coefficients
    is_quasihomogeneous = "a" not in row.marks or not numbers[row.marks.index("a")]
    name, read = f"{row.letter}{milnor}", partial(scaled_equations, row)
    return Verdict(name, milnor, determinacy, is_quasihomogeneous, numbers, read, lambda: [frame])
