"""The necessary conditions for a centre, and for a linearizable one."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum

from ...ir import Polynomial
from .._input._coefficients import Coefficients
from .._input._normalized import Normalized
from ._recurrence import focus_quantities, linearizability_quantities


class Problem(Enum):
    """The value names its quantities."""

    CENTER = "focus quantities"
    LINEARIZABILITY = "pairs of linearizability quantities"

    def quantities(
        self, system: Coefficients, order: int, progress: bool | None
    ) -> Iterator[Polynomial]:
        if self is Problem.CENTER:
            return focus_quantities(system, order, progress)
        return (q for pair in linearizability_quantities(system, order, progress) for q in pair)

    def coefficients(self, normalized: Normalized, order: int) -> Coefficients:
        """Those of a system whose quantities generate the same ideals."""
        if self is Problem.CENTER and normalized.orbital is not None:
            return normalized.orbital
        return normalized.through(order * sum(normalized.resonance) + 1)
