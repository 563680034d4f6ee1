"""Finds the points where g = g_x = 0."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .._ideal import Ideal
from .._results import ResultList
from .._scope import scope
from ..backends import using
from ..backends._selection import BackendChoice
from ..ir import Germ, InputError, Polynomial, Provenance, RealAlgebraic, Ring, Unsupported
from ..ir._json import document
from ..ir._reading import read_expression, read_rational
from ..ir._syntax import Call, Expression, Product, multiply, rational_text
from ._curve import Curve, Window
from ._formulas import as_fraction, plane_names
from ._line import gaps, inside, roots_within

Point = dict[str, RealAlgebraic]


class SingularPoints(ResultList[Point]):
    """A list of points, each a dictionary by name.

    Attributes:
        searched: None if the list is complete; otherwise the line on which it is.
    """

    def __init__(
        self, points: Iterable[Point], searched: str | None, provenance: Provenance | None
    ) -> None:
        super().__init__(points, provenance)
        self.searched = searched

    def to_latex(self) -> str:
        note = rf"\quad \text{{(on the line {self.searched})}}" if self.searched else ""
        return super().to_latex() + note

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.singular_points",
            points=list(self),
            searched=self.searched,
            provenance=self.provenance,
        )

    def __str__(self) -> str:
        note = f"\nnote: only the line {self.searched} was searched" if self.searched else ""
        return super().__str__() + note


def singular_points(
    formula: object,
    state: object = "x",
    parameter: object = "lam",
    *,
    state_value: object = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> SingularPoints:
    """The real points where g = g_x = 0.

    For a rational function, perhaps times exponentials, these are all of them. For any other g,
    or if `state_value` is given, they are those on the line x = `state_value` (by default 0),
    where g and g_x must be rational polynomials in lam; the result says so.

    Raises:
        InputError: There are infinitely many.
        Unsupported: They cannot be decided.

    >>> print(singular_points("x^3 - 3*x + lam"))
    x = -1, lam = -2
    x = 1, lam = 2
    >>> print(singular_points("x - 2*lam*sin(x)"))
    x = 0, lam = 1/2
    note: only the line x = 0 was searched
    """
    names = plane_names(state, parameter, formula)
    ring = Ring(names)
    with scope(backend, timeout), using(proof=True):
        fraction = as_fraction(_without_exponentials(read_expression(formula, names), ring), ring)
        if fraction is None or state_value is not None:
            return _on_line(formula, names, state_value)
        if not fraction[1]:
            raise InputError("division by zero")
        shared = fraction[0]._raw.gcd(fraction[1]._raw)
        top, bottom = (Polynomial._wrap(ring, side._raw / shared) for side in fraction)
        equations = [top, top.derivative(names[0])]
        curve = Polynomial._wrap(ring, top._raw.gcd(equations[1]._raw))
        if not curve or (curve.degree() > 0 and _has_real_points(curve)):
            raise InputError(
                f"the singular points are not isolated: all of {curve} = 0 is singular"
            )
        ideal = Ideal([p / curve for p in equations], ring)
        found = ideal.real_solutions()
        poles = (ideal + [bottom]).real_solutions() if bottom.degree() > 0 else []  # noqa: RUF005
        return SingularPoints((p for p in found if p not in poles), None, found.provenance)


def _without_exponentials(node: Expression, ring: Ring) -> Expression:
    """A factor exp(polynomial) is positive everywhere, so it moves no singular point."""

    def is_unit(factor: Expression) -> bool:
        if not isinstance(factor, Call) or factor.function != "exp":
            return False
        argument = as_fraction(factor.argument, ring)
        return argument is not None and argument[1].degree() == 0

    factors = node.factors if isinstance(node, Product) else (node,)
    return multiply([ring(1), *(factor for factor in factors if not is_unit(factor))])


def _has_real_points(polynomial: Polynomial) -> bool:
    curve = Curve(polynomial._raw, Window())
    critical = roots_within(curve.critical_polynomials(), None)
    if any(curve.solutions(inside(gap)) for gap in gaps(critical, None)):
        return True
    if any(
        not f.degree(f.ring.variables[0]) and RealAlgebraic.roots(f) for f, _ in polynomial.factor()
    ):
        return True
    if curve.degeneracies():
        raise Unsupported(f"the repeated factor {polynomial} has isolated real zeros: remove it")
    return False


def _on_line(formula: object, names: tuple[str, str], state_value: object) -> SingularPoints:
    state, parameter = names
    value = read_rational(0 if state_value is None else state_value, "state_value")
    line = f"{state} = {rational_text(value)}"
    try:
        jet = Germ(formula, [state], [value], parameters=[parameter]).jet(1)
    except Unsupported as error:
        raise Unsupported(
            f"cannot decide the singular points: on the line {line}, g and its derivative "
            f"are not rational polynomials in {parameter} ({error})"
        ) from None
    common = jet.substitute({state: 0})._raw.gcd(jet.derivative(state)._raw)
    if common.is_zero():
        raise InputError(f"the singular points are not isolated: all of {line} is singular")
    roots = RealAlgebraic.roots(Polynomial._wrap(jet.ring, common))
    return SingularPoints(({state: RealAlgebraic(value), parameter: r} for r in roots), line, None)
