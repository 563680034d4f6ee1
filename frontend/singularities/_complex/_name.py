"""The result of `complex_type`."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ...ir import Polynomial
from ...ir._json import document
from ...ir._printing import Typeset


class Named(NamedTuple):
    """A verdict. `modality` is None where the determinator ends in a union of types."""

    name: str
    milnor_number: int
    modality: int | None
    aliases: tuple[str, ...] = ()


class ComplexType(str, Typeset):
    """Arnold's name of a complex singularity, as text with some invariants attached.

    Attributes:
        milnor_number: The dimension of the local algebra; 0 at a regular point.
        corank: The dimension of the Hessian's kernel.
        modality: None if the name is that of a union of types, all of modality 3 or more.
        aliases: Other names of the same type, such as `J11` and `J2,1` for `T2,3,7`.
        assumptions: Polynomials in the parameters of the field, if any, that must not vanish.
    """

    milnor_number: int
    corank: int
    modality: int | None
    aliases: tuple[str, ...]
    assumptions: tuple[Polynomial, ...]

    @classmethod
    def _of(cls, verdict: Named, corank: int) -> ComplexType:
        named = cls(verdict.name)
        named.milnor_number, named.corank = verdict.milnor_number, corank
        named.modality, named.aliases = verdict.modality, verdict.aliases
        named.assumptions = ()
        return named

    def _in_brackets(self) -> str:
        """As Singular spells it, which is what programs expect in a refusal's details."""
        letters, indices = re.split(r"^(\D*)", self.replace("^", "").replace("_", ","))[1:]
        return f"{letters}[{indices}]" if indices else letters

    def describe(self) -> str:
        """The name and the invariants, on one line."""
        if not self.milnor_number:
            return "regular point"
        names = f"{self} (also {', '.join(self.aliases)})" if self.aliases else str(self)
        modality = "3 or more" if self.modality is None else self.modality
        return (
            f"{'in the class ' * (self.modality is None)}{names}: "
            f"Milnor number {self.milnor_number}, corank {self.corank}, modality {modality}"
        ) + "".join(f", if {condition} is not 0" for condition in self.assumptions)

    def to_latex(self) -> str:
        letter, mark, upper, lower = re.split(r"^(\w'*)([#*]?)(?:\^(\d+)_)?", self)[1:]
        above = {"#": r"\#", "*": "*"}.get(mark, upper)
        return letter + (f"^{{{above}}}" if above else "") + (f"_{{{lower}}}" if lower else "")

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("singularities.complex_type", name=str(self), **vars(self))


def hyperbolic(p: int, q: int, r: int) -> Named:
    """T_p,q,r, the type of x^p + y^q + z^r + a*x*y*z, with its three parabolic cases."""
    p, q, r = sorted((p, q, r))
    milnor, name = p + q + r - 1, f"T{p},{q},{r}"
    if (p, q) == (2, 3):
        others = [f"J{milnor}", f"J2,{r - 6}"]
    elif (p, q) == (2, 4):
        others = [f"X{milnor}", f"X1,{r - 4}"]
    elif (p, q) == (3, 3):
        others = [f"P{milnor}"]
    else:
        others = [f"{'Y' if p == 2 else 'R'}{q},{r}"] * (p < 4)
    if p * q + q * r + r * p == p * q * r:
        name, others[0] = others[0], name
    return Named(name, milnor, 1, tuple(others))
