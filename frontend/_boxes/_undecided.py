"""The parts of a box that a search could not decide."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

NOT_ISOLATED = "the solutions seem not to be isolated"
NOT_SMOOTH = "a formula has a pole there, or is not smooth"
NOT_SIMPLE = "there may be a multiple solution, or several close ones"
UNBOUNDED = "it is unbounded: give a range"
TOO_LONG = "the search is too long: give a smaller box"
ON_EDGE = "a solution there cannot be told from the edge of the region, or from another"


class Undecided(NamedTuple):
    """A box that may hold zeros which are not listed."""

    box: dict[str, tuple[float, float]]
    reason: str

    def __str__(self) -> str:
        ranges = (
            f"{name} near {low / 2 + high / 2:.8g}"
            if high - low < 1e-8 * (1 + abs(low))
            else f"{low:.8g} <= {name} <= {high:.8g}"
            for name, (low, high) in self.box.items()
        )
        return f"{', '.join(ranges)}: {self.reason}"


def condensed(parts: Sequence[Undecided], names: Collection[str], most: int) -> list[Undecided]:
    """In these names alone. If there are too many, one box stands for all with the same reason."""
    groups: dict[object, list[Undecided]] = {}
    for part in parts:
        shown = Undecided({name: part.box[name] for name in names}, part.reason)
        is_joined = len(parts) > most or part.reason == TOO_LONG
        groups.setdefault(part.reason if is_joined else str(shown), []).append(shown)
    return [
        Undecided(
            {n: (min(p.box[n][0] for p in group), max(p.box[n][1] for p in group)) for n in names},
            group[0].reason,
        )
        for group in groups.values()
    ]
