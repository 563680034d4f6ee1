"""What a search hands over: proved equilibria, and what it could not list."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ..._arithmetic import Element
from ._jet import Jet
from ._linear import Resolvent
from ._real import Real

# The reduced equation's coefficients of u^2 and of the first parameter, and the Lyapunov one.
Vanishing = Literal["quadratic", "parameter", "l1"]


@dataclass(frozen=True, eq=False)
class Site:
    """An equilibrium, with what its defining equations say. Balls could never show that.

    Attributes:
        coordinates: The states, then the free parameters.
        zeros: It has at least so many zero eigenvalues.
        squares: omega^2 > 0 for pairs of eigenvalues +-i*omega that it has.
        vanishing: Coefficients that are zero.
        written: Makes an element of a number that is computed from the jet.
    """

    coordinates: list[Real]
    jet: Jet
    zeros: int = 0
    squares: tuple[Real, ...] = ()
    vanishing: frozenset[Vanishing] = frozenset()
    written: Callable[[Real], Element] = field(default_factory=lambda: Real.exact)

    @cached_property
    def resolvent(self) -> Resolvent:
        return Resolvent(self.jet)


@dataclass
class Findings:
    """Each of `gaps` is a sentence on a part that was left undecided, or is no finite set."""

    sites: list[Site] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
