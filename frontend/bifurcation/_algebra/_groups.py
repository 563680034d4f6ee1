"""The two groups of equivalences: all of them, and those that commute with x -> -x."""

from __future__ import annotations

from typing import NamedTuple

from ..._arithmetic import Poly
from ._spans import PARAMETER, STATE, Exponents, Row, monomials, multiples, row_of, shifted

SCALE = 2  # an equivalence has three parts: X, Lambda and S


class Group(NamedTuple):
    """If it `is_odd`, the germs and X are odd in x, and S is even."""

    is_odd: bool

    def monomials(self, degree: int) -> list[Exponents]:
        """Those of the germs that it acts on."""
        return [m for m in monomials(degree) if m[0] % 2 or not self.is_odd]

    def moves(self, part: int, degree: int) -> list[Exponents]:
        """The monomials that X, Lambda or S may have."""
        if part == PARAMETER:
            return [(0, j) for j in range(degree + 1)]
        return [m for m in monomials(degree) if not self.is_odd or m[0] % 2 == (part == STATE)]

    def multiples(self, generators: list[Poly], degree: int) -> list[Row]:
        return multiples(generators, degree, even=self.is_odd)

    def high_order(self, g: Poly) -> list[Poly]:
        """Generators of what the equivalences that scale nothing and keep lam can add."""
        x, lam = g.context().gens()
        step, slope = x * x if self.is_odd else x, g.derivative(STATE)
        return [step * g, lam * g, step * x * slope, lam * slope * (x if self.is_odd else 1)]

    def tangent(self, g: Poly, degree: int) -> list[Row]:
        """They span the tangent space, through `degree`."""
        slope = g.derivative(STATE) * (g.context().gen(STATE) if self.is_odd else 1)
        drift = row_of(g.derivative(PARAMETER))
        return self.multiples([g, slope], degree) + [shifted(drift, 0, j) for j in range(degree)]


ORDINARY, ODD = Group(is_odd=False), Group(is_odd=True)


def rates(g: Poly) -> list[Row]:
    """What X, Lambda and S multiply their changes by."""
    return [row_of(g.derivative(STATE)), row_of(g.derivative(PARAMETER)), row_of(g)]
