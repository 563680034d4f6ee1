"""Reads differential equations as people write them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..._systems import read_system
from ...ir import InputError, Polynomial, Ring
from ...ir._inferred import note_inferred
from ...ir._json import document
from ...ir._limits import check_limit
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms, grouped_terms
from ...ir._printing import name_latex
from ...ir._reading import by_name, free_names, read_polynomial, with_its_field
from ...ir._ring import Names, read_names
from ...ir._sympy import is_sympy
from ...ir._syntax import trial_reading
from ._indices import MAX_SYSTEM_DEGREE

UNIT = "I"

_USUAL_VARIABLES = {2: ("x y", "u v", "x1 x2"), 3: ("x1 x2 x3", "x y z")}


class Equations(NamedTuple):
    """Right sides, in a ring of the state variables followed by the parameters.

    If there is an imaginary `unit`, it is the last of the parameters.
    """

    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    sides: tuple[Polynomial, ...]
    unit: str | None = None

    def text(self) -> str:
        return "\n".join(f"{x}' = {f}" for x, f in zip(self.variables, self.sides, strict=True))

    def latex(self) -> str:
        pairs = zip(self.variables, self.sides, strict=True)
        rows = r" \\ ".join(rf"\dot{{{name_latex(x)}}} &= {f.to_latex()}" for x, f in pairs)
        return rf"\begin{{aligned}} {rows} \end{{aligned}}"

    def document(self, kind: str) -> dict[str, Any]:
        parameters = [name for name in self.parameters if name != self.unit]
        sides = [str(side) for side in self.sides]
        return document(
            f"odes.{kind}", variables=self.variables, parameters=parameters, equations=sides
        )

    def arguments(self) -> str:
        """As the arguments of a constructor."""
        sides = ", ".join(repr(str(side)) for side in self.sides)
        return f"{sides}, variables={', '.join(self.variables)!r}"


def read_equations(
    values: Sequence[object], count: int, variables: Names | None, *, imaginary: bool = False
) -> Equations:
    """With `imaginary`, i and I are the imaginary unit, which becomes the last parameter."""
    state, rights = read_system(values, variables, count)
    if imaginary:
        rights = tuple(map(with_named_unit, rights))
    if state is None:
        state = _usual_state(rights)
        note_inferred("variables", state)
    units = [name for name in ("i", UNIT) if imaginary and name not in state]
    # Beside x and i, the Greek letter xi would be read as a product.
    greek = ["xi"] * ("xi" not in state and any(re.search(r"\bxi\b", str(r)) for r in rights))
    names = [*free_names(rights, (*state, *units[:1], *greek)), *greek]
    parameters = [name for name in names if name not in units]
    if any(
        isinstance(p, Polynomial) and p.ring.characteristic for p in map(with_its_field, rights)
    ):
        raise InputError("the coefficients must be rational, not in a finite field")
    ring = Ring((*state, *parameters, *units))
    sides = [read_polynomial(right, ring) for right in rights]
    parameters = [name for name in parameters if any(name in side.variables for side in sides)]
    note_inferred("parameters", parameters)
    for side in sides:
        degree = max((sum(m[:count]) for m in side._raw.monoms()), default=0)
        check_limit("the degree of a system", int(degree), MAX_SYSTEM_DEGREE)
    if any(name in units for side in sides for name in side.variables):
        unit = ring(units[-1])
        sides = [without_square(side.substitute({units[0]: unit}), unit**2 + 1) for side in sides]
        if any(units[-1] in side.variables for side in sides):
            parameters.append(units[-1])
    ring = Ring((*state, *parameters))
    unit_name = next((name for name in parameters if name in units), None)
    return Equations(state, tuple(parameters), tuple(map(ring, sides)), unit_name)


def substituted(
    equations: Equations, names: Sequence[str], values: object, *, imaginary: bool = False
) -> list[Polynomial]:
    """The right sides with values for some of the named parameters."""
    given = by_name(values, tuple(names))
    if imaginary:
        given = {name: with_named_unit(value) for name, value in given.items()}
    known = (*equations.variables, *equations.parameters)
    ring = Ring((*known, *free_names(given.values(), known)))
    images = {name: ring(value) for name, value in given.items()}
    if any(name in equations.variables for image in images.values() for name in image.variables):
        raise InputError("the value of a parameter cannot hold a state variable")
    return [ring(side).substitute(images) for side in equations.sides]


def without_square(polynomial: Polynomial, relation: Polynomial) -> Polynomial:
    """The remainder by a relation such as I^2 + 1."""
    return polynomial._like(polynomial._raw % relation._in(polynomial.ring)._raw)


def coefficients_of(polynomial: Polynomial, count: int, ring: Ring) -> dict[Monomial, Polynomial]:
    """By the exponents of the first `count` variables; `ring` holds the others, in sequence."""
    groups = grouped_terms(polynomial._raw, count)
    return {monomial: from_flint_terms(ring, terms) for monomial, terms in groups.items()}


def with_named_unit(value: Any) -> object:
    """With the name I in the place of sympy's imaginary unit."""
    if not is_sympy(value):
        return value
    import sympy

    return value.subs(sympy.I, sympy.Symbol(UNIT))


def _usual_state(rights: Sequence[object]) -> tuple[str, ...]:
    usual = [read_names(names) for names in _USUAL_VARIABLES[len(rights)]]
    if len(rights) == 2:
        fitting = [names for names in usual if _occurring(names, rights) == 2]
    else:
        # Beside x, y and z, x2 would be read as a square, so the indexed names come first.
        fitting = [names for names in usual if _occurring(names, rights)][:1]
    if len(fitting) != 1:
        raise InputError("cannot tell the state variables: write x' = ..., or list the variables")
    return fitting[0]


def _occurring(names: tuple[str, ...], rights: Sequence[object]) -> int:
    try:
        with trial_reading():
            ring = Ring((*names, *free_names(rights, names)))
            return len({name for right in rights for name in ring(right).variables} & set(names))
    except InputError:
        # The mistake is reported when the formulas are read for good.
        return sum(any(name in str(right) for right in rights) for name in names)
