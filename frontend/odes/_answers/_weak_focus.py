"""The verdict on an equilibrium whose linear part is a centre's."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ...ir import Provenance
from ...ir._json import document
from ...ir._printing import Typeset, rational_latex
from ...ir._syntax import rational_text
from .._proofs._darboux import InvariantCurve


@dataclass(frozen=True)
class WeakFocus(Typeset):
    """What the origin of a real system is.

    Attributes:
        kind: "focus", "center" (proved), or "undecided".
        order: For a focus, the k of the first Lyapunov quantity that is not 0; otherwise None.
        quantity: That quantity, or None.
        vanishing: How many quantities were found to be 0.
        labels: For a centre, its proofs, as on a `CenterComponent`.
        curves: The invariant curves of a Darboux proof, in complex coordinates.
        provenance: The engines that were used.
    """

    kind: str
    order: int | None
    quantity: Fraction | None
    vanishing: int
    labels: tuple[str, ...]
    curves: tuple[InvariantCurve, ...]
    provenance: Provenance

    @property
    def stability(self) -> str | None:
        """For a focus "stable" or "unstable"; otherwise None."""
        if self.quantity is None:
            return None
        return "stable" if self.quantity < 0 else "unstable"

    def _verdict(self) -> str:
        if self.kind == "focus":
            return f"{self.stability} weak focus of order {self.order}"
        if self.kind == "center":
            return f"centre ({', '.join(self.labels)})"
        return f"undecided: a centre, or a weak focus of order above {self.vanishing}"

    def to_latex(self) -> str:
        text = rf"\text{{{self._verdict()}}}"
        if self.quantity is None:
            return text
        return rf"{text},\; L_{{{self.order}}} = {rational_latex(rational_text(self.quantity))}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.weak_focus", **vars(self), stability=self.stability)

    def __str__(self) -> str:
        if self.quantity is None:
            return self._verdict()
        return f"{self._verdict()}, L{self.order} = {rational_text(self.quantity)}"

    def __repr__(self) -> str:
        return f"<{self}>"
