"""A lower bound on the number of limit cycles that leave a centre."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...ir import Polynomial, Provenance
from ...ir._json import document
from ...ir._printing import Typeset
from ._equilibrium import Equilibrium


@dataclass(frozen=True)
class CyclicityBound(Typeset):
    """What the linear parts of the first `count` quantities show, without the trace.

    Attributes:
        degree: All terms of degree 2 to this are perturbed.
        count: How many quantities were computed.
        orders: Each k whose linear part is independent of the earlier ones.
        limit_cycles: So many leave the equilibrium under some perturbation of that degree, the
            trace included. It is the `rank` if the orders have no gap or the system is a proved
            centre, and otherwise their number before the first gap. None unless the system is real.
        equilibrium: Where, and under which assumptions.
        provenance: The engines that were used.
    """

    degree: int
    count: int
    orders: tuple[int, ...]
    limit_cycles: int | None
    equilibrium: Equilibrium
    provenance: Provenance

    @property
    def rank(self) -> int:
        """That of the linear parts."""
        return len(self.orders)

    @property
    def assumptions(self) -> tuple[Polynomial, ...]:
        """Polynomials in the parameters. Where none vanishes, the rank is this."""
        return self.equilibrium.assumptions

    def _lines(self) -> list[str]:
        lines = [f"the linear parts of the first {self.count} quantities have rank {self.rank}"]
        if self.limit_cycles is not None:
            lines.append(f"the cyclicity in degree {self.degree} is at least {self.limit_cycles}")
        return lines

    def to_latex(self) -> str:
        rows = [rf"\text{{{line}}}" for line in self._lines()]
        rows += [] if self.equilibrium.is_plain else [self.equilibrium.to_latex()]
        return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.cyclicity_bound", **vars(self), rank=self.rank)

    def __str__(self) -> str:
        where = [] if self.equilibrium.is_plain else [str(self.equilibrium)]
        return "\n".join([*self._lines(), *where])

    def __repr__(self) -> str:
        return f"<{'; '.join(str(self).splitlines())}>"
