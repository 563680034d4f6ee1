"""Germs of elementary functions."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._errors import InputError
from ._evaluation import expand
from ._expanded import read_expanded
from ._jets import Expander
from ._json import document
from ._limits import MAX_EXPANSION_TERMS, MAX_JET_DEGREE, check_limit
from ._numbers import natural_number
from ._points import read_coordinates
from ._polynomial import Polynomial
from ._printing import Typeset, name_latex
from ._reading import function_variables, read_expression, read_rational
from ._ring import Names, Ring, read_names
from ._sympy import expression_to_sympy
from ._syntax import Expression, is_polynomial, rational_text, to_text, walk


@dataclass(frozen=True, init=False, repr=False)
class Germ(Typeset):
    """A polynomial or an elementary function near a rational point, with exact jets.

    Args:
        formula: Text, a sympy expression, a polynomial or another germ.
        variables: The variables; by default the formula's names, in alphabetical order.
        at: The base point, as a sequence or by name; by default the origin.
        parameters: Names that stay symbolic. Jets are polynomial in them, and not truncated.

    Raises:
        InputError: The function is not smooth at the point.
        Unsupported: Its jets there are not rational, as those of `exp(x)` at 1.

    >>> print(Germ("x - 2*lam*sin(x)", variables="x, lam", at=(0, "1/2")).jet(3))
    1/6*x^3 - 2*x*lam
    """

    variables: tuple[str, ...]
    point: tuple[Fraction, ...]
    parameters: tuple[str, ...]
    _expression: Expression

    def __init__(
        self,
        formula: object,
        variables: Names | None = None,
        at: object = None,
        *,
        parameters: Names = (),
    ) -> None:
        symbolic = read_names(parameters)
        if isinstance(formula, Germ):
            symbolic = symbolic or formula.parameters
            variables = formula.variables if variables is None else variables
            if at is None:
                known = dict(zip(formula.variables, formula.point, strict=True))
                at = [known.get(name, 0) for name in read_names(variables)]
        if variables is None:
            variables = function_variables(formula, symbolic)
        names = read_names(variables)
        ring = Ring((*names, *symbolic))
        expression: Expression | None = None
        if isinstance(formula, str):
            expression = read_expanded(formula, ring)
        if expression is None:
            expression = read_expression(formula, ring.variables)
        if any(isinstance(n, Polynomial) and n.ring.characteristic for n in walk(expression)):
            raise InputError("a germ has rational coefficients, but this polynomial is over GF(p)")
        object.__setattr__(self, "variables", names)
        object.__setattr__(self, "point", read_point(at, names))
        object.__setattr__(self, "parameters", symbolic)
        object.__setattr__(self, "_expression", expression)
        self.jet(0)

    @property
    def ring(self) -> Ring:
        """The ring of its jets: the variables, then the parameters."""
        return Ring((*self.variables, *self.parameters))

    @property
    def is_polynomial(self) -> bool:
        """Whether it is written with sums, products and natural powers alone."""
        return is_polynomial(self._expression)

    def jet(self, degree: int) -> Polynomial:
        """The Taylor polynomial through `degree`, with the base point moved to the origin."""
        degree = natural_number(degree, "the degree of a jet")
        check_limit("the degree of a jet", degree, MAX_JET_DEGREE)
        if not self.is_polynomial:
            terms = math.comb(degree + len(self.variables), degree)
            check_limit("the number of terms in a jet", terms, MAX_EXPANSION_TERMS)
        expander = self._expander()
        return Polynomial._wrap(expander.ring, expander.series(self._expression, degree).total())

    def _expander(self) -> Expander:
        return Expander(self.ring, dict(zip(self.variables, self.point, strict=True)))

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
        import sympy

        names = {sympy.Symbol(name): name_latex(name) for name in self.ring.variables}
        return str(sympy.latex(self.to_sympy(), symbol_names=names))

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document(
            "germ",
            formula=str(self),
            variables=self.variables,
            point=self.point,
            parameters=self.parameters,
        )

    def __str__(self) -> str:
        return to_text(self._expression)

    def __repr__(self) -> str:
        point = ", ".join(map(rational_text, self.point))
        return f"Germ({str(self)!r}, variables={', '.join(self.variables)!r}, at={point!r})"


def read_point(at: object, variables: tuple[str, ...]) -> tuple[Fraction, ...]:
    """A rational point, in any spelling of `read_coordinates`; None is the origin."""
    coordinates = read_coordinates({} if at is None else at, variables, default=0)
    return tuple(read_rational(value, "a coordinate of the point") for value in coordinates)
