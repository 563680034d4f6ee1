"""The result of `classify_family`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...backends import limits
from ...ir import Germ, Polynomial
from ...ir._exact import Exact, read_number
from ...ir._input._points import read_coordinates
from ...ir._json import document
from .._classification import Classification
from .._classify import classify
from ._members import member


@dataclass(frozen=True, repr=False)
class Stratum:
    """Values of the parameters at which the germs have one type.

    Attributes:
        condition: Such as `a = 2` or `-2 < a < 2`.
        description: The types; or why there are none, such as `not isolated`.
        parameters: The value, or a rational sample. None on a hypersurface of values.
        classification: That of the germ at `parameters`, if it has one.
        interval: For one parameter, the two ends. None stands for an infinite one.
    """

    condition: str
    description: str
    parameters: dict[str, Exact] | None = None
    classification: Classification | None = None
    interval: tuple[Exact | None, Exact | None] | None = None

    @property
    def types(self) -> tuple[str, ...]:
        """The distinct real types among the equations."""
        equations = self.classification.equations if self.classification else ()
        return tuple(dict.fromkeys(equation.type for equation in equations))

    def __hash__(self) -> int:
        return hash((self.condition, self.description))

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("singularities.stratum", types=self.types, **vars(self))

    def __str__(self) -> str:
        return f"{self.condition}: {self.description}"

    def __repr__(self) -> str:
        return f"<Stratum {self}>"


@dataclass(frozen=True, repr=False)
class FamilyClassification:
    """The types in a family of germs.

    Attributes:
        germ: The family, over the field of rational functions in its parameters.
        general_type: That of almost every member, without signs; `regular` for no singularity.
        milnor_number: That of almost every member.
        assumptions: Polynomials in the parameters. Where none vanishes, the type is the general.
        regions: The open sets of parameters, each with its real types. With several parameters,
            there is one sample for each set of types that occurs.
        exceptional: With one parameter, every real value at which the type changes. With several,
            the hypersurfaces on which almost every member has another type.
    """

    germ: Germ
    parameters: tuple[str, ...]
    general_type: str
    milnor_number: int
    assumptions: tuple[Polynomial, ...]
    regions: tuple[Stratum, ...]
    exceptional: tuple[Stratum, ...]

    def at(self, values: object, *, timeout: float | None = None) -> Classification:
        """The class of one member, with its moduli. The values may be those of a `Stratum`."""
        if isinstance(values, Stratum):
            values = values.parameters
        given = read_coordinates(values, self.parameters, role="parameter")
        numbers = (read_number(value, "a parameter's value") for value in given)
        with limits(timeout=timeout):
            return classify(member(self.germ, dict(zip(self.parameters, numbers, strict=True))))

    @property
    def strata(self) -> tuple[Stratum, ...]:
        """The regions and the exceptional values; for one parameter, from left to right."""
        if len(self.parameters) > 1:
            return (*self.regions, *self.exceptional)
        pairs = zip(self.exceptional, self.regions[1:], strict=True)
        return (self.regions[0], *(stratum for pair in pairs for stratum in pair))

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("singularities.family", **vars(self))

    def __str__(self) -> str:
        lines = [f"general type {self.general_type}, Milnor number {self.milnor_number}"]
        if len(self.parameters) > 1 and self.assumptions:
            lines[0] += f", where none of these is 0: {', '.join(map(str, self.assumptions))}"
        return "\n".join([*lines, *map(str, self.strata)])

    def __repr__(self) -> str:
        return f"<FamilyClassification {'; '.join(map(str, self.strata))}>"
