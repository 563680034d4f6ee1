"""The invariant curves of a Darboux proof."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...ir import Polynomial
from ...ir._json import document
from ...ir._printing import Typeset


@dataclass(frozen=True)
class InvariantCurve(Typeset):
    """Invariant algebraic curves: X(equation) = cofactor * equation, on a component.

    Attributes:
        equation: A polynomial in the complex coordinates and the parameters.
        cofactor: Likewise.
        conditions: Equations for any further unknowns in the two. Each solution gives a curve,
            at a general point of the component.
    """

    equation: Polynomial
    cofactor: Polynomial
    conditions: tuple[Polynomial, ...] = ()

    def to_latex(self) -> str:
        conditions = r",\; ".join(f"{c.to_latex()} = 0" for c in self.conditions)
        return f"{self.equation.to_latex()} = 0" + rf" \text{{ where }} {conditions}" * bool(
            conditions
        )

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.invariant_curve", **vars(self))

    def __str__(self) -> str:
        conditions = ", ".join(f"{condition} = 0" for condition in self.conditions)
        return f"{self.equation} = 0" + f" where {conditions}" * bool(conditions)

    def __repr__(self) -> str:
        return f"<{self}>"
