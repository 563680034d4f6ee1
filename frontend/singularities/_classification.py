"""The result of `classify`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ..ir import Germ, Polynomial, Provenance
from ..ir._exact import Exact
from ..ir._json import document
from ..ir._printing import Typeset
from ._changes._source import Source
from ._equations._equation import Equation, number_text

EXTREMA = {1: "minimum", -1: "maximum"}


@dataclass(frozen=True, repr=False)
class Classification(Typeset):
    """The real equivalence class of a germ minus its value.

    Attributes:
        germ: What was classified.
        equations: All normal form equations in the class; none at a regular point.
        milnor_number: The dimension of the local algebra; 0 at a regular point.
        tjurina_number: The same, with the germ added to the Jacobian ideal.
        corank: The dimension of the Hessian's kernel; 0 at a regular point.
        inertia_index: The number of negative squares; 0 at a regular point.
        modality: 0 for a simple type, or 1.
        determinacy: The degree of the jet that decides. No higher term changes the answer.
        provenance: The engines that were used. Most germs need none.
        equivalence: `right`, or `contact`.
    """

    germ: Germ
    equations: tuple[Equation, ...]
    milnor_number: int
    tjurina_number: int
    corank: int
    inertia_index: int
    modality: int
    determinacy: int
    provenance: tuple[Provenance, ...]
    equivalence: str = "right"

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The equations in an older pickle do not know their germ.
        source = Source(state["germ"])
        equations = (e if e._source else replace(e, _source=source) for e in state["equations"])
        vars(self).update(state, equations=tuple(equations))

    @property
    def is_regular(self) -> bool:
        """Whether the gradient is non-zero, so that there is no singularity."""
        return not self.equations

    @property
    def extremum(self) -> str | None:
        """`"minimum"` or `"maximum"` if the point is a local one, which is then strict; or None."""
        if self.is_regular:
            return None
        equation = self.equations[0]
        side = equation._source.side if equation._source else 1
        return EXTREMA.get(equation._definite_sign() * side)

    @property
    def value(self) -> Exact:
        """The germ's value at its point."""
        return self.germ.jet(0).coefficient((0,) * len(self.germ.variables))

    @property
    def jet(self) -> Polynomial:
        """The jet that suffices, with the point moved to the origin."""
        return self.germ.jet(self.determinacy)

    def to_latex(self) -> str:
        if self.is_regular:
            return r"\text{regular point}"
        invariants = (
            rf"\mu = {self.milnor_number},\ \tau = {self.tjurina_number},\ "
            rf"\text{{corank }} {self.corank},\ \text{{inertia index }} {self.inertia_index}"
        )
        rows = r" \\ ".join([*(equation.to_latex() for equation in self.equations), invariants])
        return rf"\begin{{array}}{{l}} {rows} \end{{array}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "singularities.classification",
            germ=self.germ,
            value=self.value,
            regular=self.is_regular,
            equations=self.equations,
            milnor_number=self.milnor_number,
            tjurina_number=self.tjurina_number,
            corank=self.corank,
            inertia_index=self.inertia_index,
            modality=self.modality,
            determinacy=self.determinacy,
            provenance=self.provenance,
            extremum=self.extremum,
            equivalence=self.equivalence,
        )

    def __str__(self) -> str:
        if self.is_regular:
            pairs = zip(self.germ.variables, self.germ.point, strict=True)
            point = ", ".join(f"{name} = {number_text(value)}" for name, value in pairs)
            return f"regular point: the gradient does not vanish at {point}"
        lines = [
            *map(str, self.equations),
            f"Milnor number {self.milnor_number}, Tjurina number {self.tjurina_number}, "
            f"corank {self.corank}, inertia index {self.inertia_index}, modality {self.modality}",
            f"determined by its {self.determinacy}-jet",
        ]
        if self.equivalence != "right":
            lines.append(f"up to {self.equivalence} equivalence")
        if value := self.value:
            lines.append(f"the critical value {number_text(value)} is subtracted")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Classification {'; '.join(map(str, self.equations)) or 'regular point'}>"
