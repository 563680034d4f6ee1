"""Germs of elementary functions."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from .._arithmetic import QQ, Field, common_field
from ._errors import InputError
from ._exact import Exact, exact, read_number
from ._ideal import Ideal
from ._input._expanded import value_with_surds
from ._input._field_names import read_field
from ._input._points import read_coordinates
from ._jets import Expander
from ._json import document
from ._limits import MAX_EXPANSION_TERMS, MAX_JET_DEGREE, check_limit
from ._numbers import natural_number
from ._polynomial import Polynomial, Ring, expand, read_expanded, wrap
from ._printing import Typeset
from ._reading import function_variables, read_expression
from ._ring import Names, read_names
from ._sympy import expression_to_sympy, sympy_latex
from ._syntax import Expression, rational_text, to_text, walk


@dataclass(frozen=True, init=False, repr=False)
class Germ(Typeset):
    """A polynomial or an elementary function near a point, with exact jets.

    Args:
        formula: Text, a sympy expression, a polynomial, an ideal with one generator, or a germ.
        variables: The variables; by default the formula's names, in alphabetical order.
        at: The base point, as a sequence or by name; by default the origin.
        parameters: Names that stay symbolic. Jets are polynomial in them, and not truncated.
        field: A field whose names may occur. Over `"Q(a)"`, jets are rational functions of a.

    Raises:
        InputError: The function is not smooth at the point.
        Unsupported: That depends on a quantity which can be shown neither zero nor non-zero.

    >>> print(Germ("x - 2*lam*sin(x)", variables="x, lam", at=(0, "1/2")).jet(3))
    1/6*x^3 - 2*x*lam
    """

    variables: tuple[str, ...]
    point: tuple[Exact, ...]
    parameters: tuple[str, ...]
    _expression: Expression
    _field_name: str = "Q"  # the field that was given, or that of a polynomial with names

    def __init__(
        self,
        formula: object,
        variables: Names | None = None,
        at: object = None,
        *,
        parameters: Names = (),
        field: str | None = None,
    ) -> None:
        symbolic, formula = read_names(parameters), one_equation(formula)
        if isinstance(formula, Germ):
            symbolic = symbolic or formula.parameters
            variables = formula.variables if variables is None else variables
            if at is None:
                known = dict(zip(formula.variables, formula.point, strict=True))
                at = [known.get(name, 0) for name in read_names(variables)]
        over = read_field(field)
        if isinstance(formula, Germ):
            over = over.join(read_field(formula._field_name))
        elif isinstance(formula, Polynomial) and formula.ring._field.names:
            over = over.join(formula.ring._field)
        if over.characteristic:
            raise InputError(f"a germ has real coefficients, and none in {over}")
        if variables is None:
            variables = function_variables(formula, (*symbolic, *over.names))
        names = read_names(variables)
        ring = Ring((*names, *symbolic), field=over)
        expression: Expression | None = None
        if isinstance(formula, str):
            expression = read_expanded(formula, ring)
            if expression is None and (value := value_with_surds(formula, ring)) is not None:
                expression = wrap(ring, value)
        if expression is None:
            expression = read_expression(formula, ring._names)
        if any(isinstance(n, Polynomial) and n.ring.characteristic for n in walk(expression)):
            raise InputError("a germ has rational coefficients, but this polynomial is over GF(p)")
        object.__setattr__(self, "variables", names)
        object.__setattr__(self, "point", read_point(at, names, over))
        object.__setattr__(self, "_field_name", str(over))
        object.__setattr__(self, "parameters", symbolic)
        object.__setattr__(self, "_expression", expression)
        vars(self)["_given_ring"] = ring
        if self.ring._field.names.keys() != over.names.keys():
            raise InputError(f"name the field of this germ: field={self.ring.field!r}")

    @cached_property
    def ring(self) -> Ring:
        """The ring of its jets: the variables, then the parameters, over the field they need."""
        if isinstance(self._expression, Polynomial):
            field = self._given_ring._field.join(self._expression.ring._field)
            return self._given_ring._over(common_field(map(read_number, self.point), field))
        expander = self._expander()
        expander.series(self._expression, 0)
        return expander.ring._over(expander.field)

    @cached_property
    def is_polynomial(self) -> bool:
        """Whether the variables occur in sums, products and natural powers alone."""
        return self._expander().is_polynomial(self._expression)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name in Germ.__annotations__}

    def jet(self, degree: int) -> Polynomial:
        """The Taylor polynomial through `degree`, with the base point moved to the origin."""
        degree = natural_number(degree, "the degree of a jet")
        check_limit("the degree of a jet", degree, MAX_JET_DEGREE)
        if not self.is_polynomial:
            terms = math.comb(degree + len(self.variables), degree)
            check_limit("the number of terms in a jet", terms, MAX_EXPANSION_TERMS)
        return wrap(self.ring, self._expander().series(self._expression, degree).total())

    def _expander(self) -> Expander:
        return Expander(self._given_ring, dict(zip(self.variables, self.point, strict=True)))

    @cached_property
    def _given_ring(self) -> Ring:
        return Ring((*self.variables, *self.parameters), field=self._field_name)

    def polynomial(self) -> Polynomial:
        """The whole of a polynomial germ, with the base point moved to the origin."""
        ring = self.ring
        shift = zip(self.variables, ring.generators, self.point, strict=False)
        moved = {name: variable + offset for name, variable, offset in shift if offset}
        polynomial = expand(self._expression, ring)
        return polynomial.substitute(moved) if moved else polynomial

    def to_sympy(self) -> Any:
        """The function as a sympy expression, in its original coordinates."""
        return expression_to_sympy(self._expression)

    def to_latex(self) -> str:
        return sympy_latex(self.to_sympy(), self.ring.variables)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document(
            "germ",
            formula=str(self),
            variables=self.variables,
            point=self.point,
            parameters=self.parameters,
            **({} if self._field_name == "Q" else {"field": self._field_name}),
        )

    def __str__(self) -> str:
        return to_text(self._expression)

    def __repr__(self) -> str:
        point = ", ".join(
            rational_text(c) if isinstance(c, Fraction) else str(c) for c in self.point
        )
        field = "" if self._field_name == "Q" else f", field={self._field_name!r}"
        return f"Germ({str(self)!r}, variables={', '.join(self.variables)!r}, at={point!r}{field})"


def one_equation(formula: object) -> object:
    """An ideal with one generator, such as an implicit equation, stands for that."""
    if not isinstance(formula, Ideal):
        return formula
    if len(formula) != 1:
        raise InputError(f"one equation is needed, and this ideal has {len(formula)} generators")
    return formula.generators[0]


def read_point(at: object, variables: tuple[str, ...], field: Field = QQ) -> tuple[Exact, ...]:
    """A point, in any spelling of `read_coordinates`; None is the origin."""
    coordinates = read_coordinates({} if at is None else at, variables, default=0)
    return tuple(exact(read_number(c, "a coordinate of the point", field)) for c in coordinates)
