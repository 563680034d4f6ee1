"""One curve F(x, lam) = 0, and the part of the plane in which it is read."""

from __future__ import annotations

from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from ..._arithmetic import Dense, Poly, Rational, Scalar, dense, field_of, written_terms
from ..._cells import Span, coprime
from .._algebra._spans import PARAMETER, STATE

Radius = Rational | None  # half the length of an open interval; None for the whole line
Ends = tuple[Scalar | None, Scalar | None]


class Window(NamedTuple):
    """The part of the plane that counts as near the base point."""

    state: Radius = None
    parameter: Radius = None


class Curve:
    """From a polynomial in which only the first two variables occur.

    If it `is_odd`, the polynomial is r in G = x*r(x^2, lam), and `states` starts at 0.
    """

    def __init__(
        self, polynomial: Poly, states: Ends, parameters: Span | None, *, is_odd: bool
    ) -> None:
        self.polynomial, self.is_odd = polynomial, is_odd
        self.states, self.parameters = states, parameters

    @cached_property
    def rows(self) -> list[Dense]:
        return rows_of(self.polynomial)

    def over(self, parameter: Rational) -> Dense:
        """F as a polynomial in x."""
        return field_of(self.polynomial).dense([row(parameter) for row in self.rows])

    @cached_property
    def resultant(self) -> Dense:
        """That of F and F_x, in lam."""
        return dense(self.polynomial.resultant(self.polynomial.derivative(STATE), STATE))

    def critical_polynomials(self) -> list[Dense]:
        """Between their roots in lam, the solutions keep their number and multiplicities."""
        trivial = self.rows[:1] if self.is_odd else []
        if self.resultant:
            return [self.resultant, *trivial]
        factors = coprime([self.polynomial])
        moving = [f for f in factors if f.degrees()[STATE]]
        found = [f.resultant(f.derivative(STATE), STATE) if f in moving else f for f in factors]
        found += [f.resultant(g, STATE) for f, g in combinations(moving, 2)]
        found += [f.subs({STATE: 0}) for f in moving if self.is_odd]
        return list(map(dense, found))


def rows_of(polynomial: Poly) -> list[Dense]:
    """The coefficients of the powers of x, as polynomials in lam."""
    width, height = (int(degree) + 1 for degree in polynomial.degrees()[:2])
    table: list[list[Scalar]] = [[0] * height for _ in range(width)]
    for monomial, coefficient in written_terms(polynomial):
        table[monomial[STATE]][monomial[PARAMETER]] = coefficient
    return list(map(field_of(polynomial).dense, table))
