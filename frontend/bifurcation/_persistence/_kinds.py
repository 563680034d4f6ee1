"""What tells two persistent diagrams apart, and what makes a diagram not persistent."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

BIFURCATION, HYSTERESIS, DOUBLE_LIMIT = "bifurcation", "hysteresis", "double_limit"
LETTERS = {BIFURCATION: "B", HYSTERESIS: "H", DOUBLE_LIMIT: "D"}


class Degeneracy(NamedTuple):
    """With odd symmetry, one that `is_trivial` involves the branch x = 0."""

    name: str
    is_trivial: bool = False


class Fold(NamedTuple):
    """A limit point, met with growing lam. With odd symmetry, it and its mirror image.

    Attributes:
        opens: Whether two solutions appear there, and do not vanish.
        rank: The number of other solutions below it; with odd symmetry, of positive ones.
    """

    opens: bool
    rank: int


class Pitchfork(NamedTuple):
    """A point of the trivial branch at which two mirrored solutions appear, or vanish.

    Attributes:
        opens: Whether they appear as lam grows.
    """

    opens: bool


class Kind(NamedTuple):
    """The complete invariant of a persistent diagram. With odd symmetry, it is that for x > 0."""

    solutions_before: int
    folds: tuple[Fold | Pitchfork, ...]

    def counts(self, *, is_odd: bool) -> tuple[int, ...]:
        """The numbers of all solutions before, between and after the events."""
        steps = ((1 if e.opens else -1) * (1 + isinstance(e, Fold)) for e in self.folds)
        counts = accumulate(steps, initial=self.solutions_before)
        return tuple(2 * n + 1 if is_odd else n for n in counts)
