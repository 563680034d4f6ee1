"""Which solutions are stable, under one of the two conventions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ...ir._json import document
from ...ir._printing import Typeset


@dataclass(frozen=True, repr=False)
class Stability(Typeset):
    """The stability of the solutions, as lam grows.

    Attributes:
        branches: For each interval between two bifurcations, "stable" or "unstable" for each
            solution, from below.
        stable_sign: The sign of g_x at a stable solution: 1 for x' = -g, and -1 for x' = g.
        state: The name of x.

    >>> from germkit.bifurcation import Problem
    >>> print(Problem("x' = lam*x - x^3").stability())
    for x' = g: stable | stable, unstable, stable
    """

    branches: tuple[tuple[str, ...], ...]
    stable_sign: int
    state: str

    def to_latex(self) -> str:
        return r"\text{" + str(self).replace("|", r"$\mid$") + "}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("bifurcation.stability", **vars(self))

    def __str__(self) -> str:
        intervals = " | ".join(", ".join(words) or "none" for words in self.branches)
        return f"for {convention(self.state, self.stable_sign)}: {intervals}"

    __repr__ = __str__


def convention(state: str, stable_sign: int) -> str:
    return f"{state}' = {'-g' if stable_sign > 0 else 'g'}"


def stability_of(counts: Iterable[int], top_sign: int, stable_sign: int, state: str) -> Stability:
    """Simple solutions alternate, and at the highest g_x has the sign that g has above it."""
    words = ("stable", "unstable")[:: top_sign * stable_sign]
    branches = tuple(tuple(words[k % 2] for k in reversed(range(count))) for count in counts)
    return Stability(branches, stable_sign, state)
