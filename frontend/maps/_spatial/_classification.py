"""The result of classifying a reversible map."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..._results import as_latex, as_text
from ...ir import Polynomial, Provenance
from ...ir._exact import Exact
from ...ir._json import document
from ...ir._printing import Typeset
from .._jets._eigenvalue import Eigenvalue
from .._jets._jet import map_latex, map_text
from ._special import QuadraticForm
from ._spectrum import ExactMatrix

Map = tuple[Polynomial, ...]


@dataclass(frozen=True, repr=False)
class Classification(Typeset):
    """What `classify` finds for phi = g o f. Identities between maps hold through `degree`.

    Attributes:
        kind: "semi-elliptic", "semi-hyperbolic", "special" (trace 3) or "period-doubling" (-1).
        trace: The trace of the linear part of phi.
        eigenvalues: Its eigenvalues 1, lambda and 1/lambda.
        fixed_dimension: d0, the dimension of the space that it fixes.
        resonance: The order of a semi-elliptic lambda that is a root of unity, or None.
        linear_normal_form: A matrix J: Theorem 1's, or else the linear part of `normal_form`.
        linear_conjugation: The matrix P with phi'(0) P = P J.
        normal_form: N, over the field of the input.
        conjugation: The invertible h with phi o h = h o N.
        reversor: The linear involution R with f o h = h o R. It reverses N.
        involution_form: The normal form n of g, where f is (x, y, -z).
        admissible_conjugation: The k with g o k = k o n and f o k = k o (x, y, -z).
        involution_matrix: The linear part of n; for special maps, as in Proposition 3.
        theorem_2: For a special map, Theorem 2's form of phi, or None if it is not reached.
        theorem_5: For a special map, Theorem 5's form of g, or None if it is not reached.
        extra_terms: For a special map, the quadratic terms of N that Theorem 2 leaves out.
        notes: Sentences on why a theorem does not apply, and on what was not checked.
        provenance: The engines that were used. Classifying needs none.
        assumptions: Polynomials in the parameters. Where none vanishes, all this specialises.

    >>> from germkit.maps import classify
    >>> classify("x + z, y, -z")
    <Classification: special, trace 3, d0 = 2, through degree 2>
    """

    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    degree: int
    kind: str
    trace: Exact
    eigenvalues: tuple[Eigenvalue, ...]
    fixed_dimension: int
    resonance: int | None
    linear_normal_form: ExactMatrix
    linear_conjugation: ExactMatrix
    normal_form: Map
    conjugation: Map
    reversor: Map
    involution_form: Map
    admissible_conjugation: Map
    involution_matrix: tuple[tuple[Exact, ...], ...]
    theorem_2: QuadraticForm | None
    theorem_5: QuadraticForm | None
    extra_terms: Map | None
    notes: tuple[str, ...]
    provenance: tuple[Provenance, ...]
    assumptions: tuple[Polynomial, ...] = ()

    def to_latex(self) -> str:
        rows = [
            rf"\text{{{self.kind}}},\; \operatorname{{tr}} = {as_latex(self.trace)},\; "
            rf"d_0 = {self.fixed_dimension}",
            rf"N : {map_latex(self.variables, self.normal_form)} + O({self.degree + 1})",
            *(rf"\text{{{note}}}" for note in self.notes),
        ]
        return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary of all attributes, with the polynomials as text."""
        fields = {name: v for name, v in vars(self).items() if name != "assumptions" or v}
        for name, value in fields.items():
            if isinstance(value, tuple) and value and isinstance(value[0], Polynomial):
                fields[name] = [str(p) for p in value]
        return document("maps.classification", **fields)

    def _headline(self) -> str:
        resonance = f" with a 1:{self.resonance} resonance" if self.resonance else ""
        return (
            f"{self.kind}{resonance}, trace {as_text(self.trace)}, d0 = {self.fixed_dimension}, "
            f"through degree {self.degree}"
        )

    def __str__(self) -> str:
        rows = {
            "eigenvalues": ", ".join(map(str, self.eigenvalues)),
            "linear normal form": as_text(self.linear_normal_form),
            "normal form": map_text(self.normal_form),
            "conjugation": map_text(self.conjugation),
            "reversor": map_text(self.reversor),
        }
        if self.extra_terms is not None:
            rows["matrix of g"] = as_text(self.involution_matrix)
            rows["normal form of g"] = map_text(self.involution_form)
            rows["admissible conjugation"] = map_text(self.admissible_conjugation)
            if any(self.extra_terms):
                rows["extra terms"] = map_text(self.extra_terms)
            if found := self.theorem_2:
                rows["Theorems 2 and 5" if self.theorem_5 else "Theorem 2"] = (
                    f"c_xx = {found.c_xx}, c_xy = {found.c_xy}, c_yy = {found.c_yy}"
                )
                if any(self.extra_terms):
                    rows["Theorem 2's form"] = f"{found}, by {map_text(found.conjugation)}"
        if self.assumptions:
            rows["assuming"] = ", ".join(f"{p} != 0" for p in self.assumptions)
        lines = [f"{label}: {value}" for label, value in rows.items()]
        return "\n".join([self._headline(), *lines, *self.notes])

    def __repr__(self) -> str:
        return f"<Classification: {self._headline()}>"
