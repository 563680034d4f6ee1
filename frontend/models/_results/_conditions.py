"""The conditions on symbolic parameters under which an equilibrium bifurcates."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ... import _arithmetic as ar
from ..._text_tables import html_table
from ...ir import Polynomial, Provenance, Ring
from ...ir._json import document
from ...ir._polynomial import narrowed, wrap
from .._rational._field import Quotient, RationalField
from .._rational._symbolic import Locus

if TYPE_CHECKING:
    import sympy

_LONGEST_PRINTED = 600


@dataclass(frozen=True, repr=False)
class BifurcationCondition:
    """Where an equilibrium has a zero eigenvalue or an imaginary pair. Formulas are sympy's.

    They hold where their denominators are not 0, and the state is real and in the region.

    Attributes:
        kind: "fold"; "branch point", such as a transcritical point or a pitchfork; "hopf"; or
            "degenerate", if the states at which it holds are not isolated.
        equation: An irreducible polynomial in the parameters that vanishes; 0 if none need.
        solution: The equation solved for a parameter, if it is linear in one.
        state: The states that are rational functions of the parameters and the other states.
        relations: Formulas that vanish, for the other states.
        frequency_squared: omega^2. Where it is negative there is a neutral saddle instead.
        first_lyapunov_coefficient: Kuznetsov's l1, or None if it would be too long. It holds
            states too if that makes it much shorter.
        criticality: "supercritical" or "subcritical", if l1 plainly never changes its sign.
    """

    kind: str
    equation: Polynomial
    solution: dict[str, sympy.Expr]
    state: dict[str, sympy.Expr]
    relations: tuple[sympy.Expr, ...]
    frequency_squared: sympy.Expr | None
    first_lyapunov_coefficient: sympy.Expr | None
    criticality: str | None

    def _cells(self) -> dict[str, str]:
        solved = [f"{name} = {_text(value)}" for name, value in self.solution.items()]
        state = [f"{name} = {_text(value)}" for name, value in self.state.items()]
        square, lyapunov = self.frequency_squared, self.first_lyapunov_coefficient
        return {
            "kind": " ".join(filter(None, (self.criticality, self.kind))),
            "condition": "".join(solved) or (f"{self.equation} = 0" if self.equation else "always"),
            "at": ", ".join(state + [f"{_text(relation)} = 0" for relation in self.relations]),
            "omega^2": "" if square is None else _text(square),
            "l1": "" if lyapunov is None else _text(lyapunov),
        }

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary, with the formulas as text."""
        square, lyapunov = self.frequency_squared, self.first_lyapunov_coefficient
        return document(
            "models.condition",
            kind=self.kind,
            equation=self.equation,
            solution={name: _text(value) for name, value in self.solution.items()},
            state={name: _text(value) for name, value in self.state.items()},
            relations=list(map(_text, self.relations)),
            frequency_squared=None if square is None else _text(square),
            first_lyapunov_coefficient=None if lyapunov is None else _text(lyapunov),
            criticality=self.criticality,
        )

    def __str__(self) -> str:
        cells = self._cells()
        lines = [f"{cells['kind']}: {_shortened(cells['condition'])}"]
        if self.kind == "hopf" and self.first_lyapunov_coefficient is None:
            cells["l1"] = "(not found: give more values)"
        if self.kind == "degenerate":
            lines.append("  on a curve of equilibria")
        if self.frequency_squared is not None and self.frequency_squared.is_number:
            cells["at"] += f", omega^2 = {cells.pop('omega^2')}"
        for key, form in (("at", "at {}"), ("omega^2", "if omega^2 = {} > 0"), ("l1", "l1 = {}")):
            if text := cells.get(key):
                lines.append("  " + form.format(_shortened(text)))
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<{str(self).splitlines()[0]}>"


class BifurcationConditions(list[BifurcationCondition]):
    """A list of `BifurcationCondition`, with the `provenance` of its computation."""

    def __init__(self, items: Iterable[BifurcationCondition], provenance: Provenance) -> None:
        super().__init__(items)
        self.provenance = provenance

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("models.conditions", conditions=list(self), provenance=self.provenance)

    def __str__(self) -> str:
        return "\n".join(map(str, self)) or "No equilibrium bifurcates on a hypersurface."

    __repr__ = __str__

    def _repr_html_(self) -> str:
        rows = [{k: _shortened(text) for k, text in item._cells().items()} for item in self]
        return html_table(rows, [] if self else [str(self)])


def condition(locus: Locus, field: RationalField) -> BifurcationCondition:
    import sympy

    system = field.system
    ring = Ring((*system.variables, "omega_squared", field.ring.variables[-1]))

    def formula(quotient: Quotient) -> sympy.Expr:
        sides = []
        for part in quotient:
            unit, factors = part.factor() if part else (ar.QQ.zero, [])
            powers = (wrap(ring, f).to_sympy() ** int(e) for f, e in factors)
            sides.append([wrap(ring, part * 0 + unit).to_sympy(), *powers])
        return sympy.Mul(*sides[0], *(1 / factor for factor in sides[1]))

    values = {system.variables[k]: formula(value) for k, value in locus.values.items()}
    square = None if locus.square is None else formula(locus.square)
    places = {field.size + k: k for k in range(len(system.parameters))}
    equation = wrap(Ring(system.parameters), ar.renamed(locus.equation, len(places), places))
    return BifurcationCondition(
        locus.kind,
        narrowed(equation).primitive() if field.field is ar.QQ else narrowed(equation),
        {name: value for name, value in values.items() if name in system.parameters},
        {name: value for name, value in values.items() if name in system.states},
        tuple(wrap(ring, relation).to_sympy() for relation in locus.relations),
        square,
        None if locus.lyapunov is None else formula(locus.lyapunov) / sympy.sqrt(square),
        {-1: "supercritical", 1: "subcritical"}.get(locus.sign),
    )


def _text(formula: sympy.Expr) -> str:
    return str(formula).replace("**", "^")


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_PRINTED else f"(a formula of {len(text)} characters)"
