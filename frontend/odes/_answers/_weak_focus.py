"""The verdicts on the equilibrium of a real system without parameters."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..._results import as_latex, as_text
from ...ir import Provenance
from ...ir._exact import Exact
from ...ir._json import document
from ...ir._printing import Typeset
from ._curve import InvariantCurve


@dataclass(frozen=True)
class WeakFocus(Typeset):
    """What the equilibrium of a real system is.

    Attributes:
        kind: "focus", "center" (proved), or "undecided". A nilpotent point may also be "neither".
        order: For a focus, the k of the first Lyapunov quantity that is not 0; otherwise None.
        quantity: That quantity, or None.
        vanishing: How many quantities were found to be 0.
        labels: For a centre, its proofs, as on a `CenterComponent`. For "neither", what it is.
        curves: The invariant curves of a Darboux proof, in complex coordinates.
        provenance: The engines that were used.
        witness: What another proof found, in words; or None.
        point: The equilibrium.
        is_nilpotent: Whether the linear part is. Then the quantities are those of its Liénard form.
    """

    kind: str
    order: int | None
    quantity: Exact | None
    vanishing: int
    labels: tuple[str, ...]
    curves: tuple[InvariantCurve, ...]
    provenance: Provenance
    witness: str | None = None
    point: tuple[Exact, ...] = (Fraction(0), Fraction(0))
    is_nilpotent: bool = False

    @property
    def stability(self) -> str | None:
        """For a focus "stable" or "unstable"; otherwise None."""
        if self.quantity is None:
            return None
        return "stable" if self.quantity < 0 else "unstable"

    def _verdict(self) -> str:
        focus = "nilpotent focus" if self.is_nilpotent else "weak focus"
        if self.kind == "focus":
            return f"{self.stability} {focus} of order {self.order}"
        if self.kind == "center":
            return "nilpotent " * self.is_nilpotent + f"centre ({', '.join(self.labels)})"
        if self.kind == "neither":
            return f"nilpotent, and neither a centre nor a focus: {self.labels[0]}"
        return f"undecided: a centre, or a {focus} of order above {self.vanishing}"

    def to_latex(self) -> str:
        text = rf"\text{{{self._verdict()}}}"
        if self.quantity is not None:
            text += rf",\; L_{{{self.order}}} = {as_latex(self.quantity)}"
        return text + _place_latex(self.point)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        added = {"witness": self.witness, "point": self.point, "is_nilpotent": self.is_nilpotent}
        return document("odes.weak_focus", **vars(self) | added, stability=self.stability)

    def __str__(self) -> str:
        value = "" if self.quantity is None else f", L{self.order} = {as_text(self.quantity)}"
        return self._verdict() + value + _place(self.point)

    def __repr__(self) -> str:
        return f"<{self}>"


@dataclass(frozen=True)
class Isochronicity(Typeset):
    """Whether all orbits around the equilibrium of a real system are closed and have one period.

    Attributes:
        kind: "isochronous" (proved), "not isochronous", "focus", or "undecided".
        order: The k of the first period constant or, for a focus, Lyapunov quantity that is not 0.
            After "not isochronous", a later Lyapunov quantity may still make it a focus.
        constant: That period constant, or None.
        vanishing: How many of both were found to be 0.
        labels: The proofs that it is isochronous.
        curves: The invariant curves of a Darboux linearization, in complex coordinates.
        witness: What another proof found, in words; or None.
        point: The equilibrium.
        provenance: The engines that were used.
    """

    kind: str
    order: int | None
    constant: Exact | None
    vanishing: int
    labels: tuple[str, ...]
    curves: tuple[InvariantCurve, ...]
    witness: str | None
    point: tuple[Exact, ...]
    provenance: Provenance

    def _verdict(self) -> str:
        if self.kind == "isochronous":
            return f"isochronous centre ({', '.join(self.labels)})"
        if self.kind == "focus":
            return f"not isochronous: a weak focus of order {self.order}"
        if self.kind == "undecided":
            return f"undecided: the first {self.vanishing} period and Lyapunov quantities are 0"
        return self.kind

    def to_latex(self) -> str:
        text = rf"\text{{{self._verdict()}}}"
        if self.constant is not None:
            text += rf",\; T_{{{self.order}}} = {as_latex(self.constant)}"
        return text + _place_latex(self.point)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.isochronicity", **vars(self))

    def __str__(self) -> str:
        value = "" if self.constant is None else f", T{self.order} = {as_text(self.constant)}"
        return self._verdict() + value + _place(self.point)

    def __repr__(self) -> str:
        return f"<{self}>"


def _place(point: tuple[Exact, ...]) -> str:
    return f", at ({', '.join(map(as_text, point))})" if any(point) else ""


def _place_latex(point: tuple[Exact, ...]) -> str:
    return rf"\text{{, at }} {as_latex(point)}" if any(point) else ""
