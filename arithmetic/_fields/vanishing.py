"""Proves that a polynomial vanishes at a real point, from others that are known to vanish there.

The known ones are brought to a triangular form. Balls around the point say which factor of each
vanishes, and that the leading coefficients which are divided by do not.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

from .._base.limits import checkpoint
from .._base.protocols import Poly


class Chain:
    """`is_nonzero` proves that a polynomial over Q does not vanish at the point, if it can."""

    def __init__(self, known: Iterable[Poly], is_nonzero: Callable[[Poly], bool]) -> None:
        self._is_nonzero = is_nonzero
        self._given = [self._vanishing_part(p) for p in known if p]
        self._links: list[tuple[int, Poly]] | None = None

    def proves_zero(self, polynomial: Poly) -> bool:
        if any(not polynomial % known for known in self._given):
            return True
        if self._links is None:
            self._links = self._triangular()
        return self._vanishes(polynomial, self._links)

    def _vanishing_part(self, polynomial: Poly) -> Poly:
        factors = [f for f, _ in polynomial.factor()[1] if not self._is_nonzero(f)]
        return math.prod(factors[1:], start=factors[0])

    def _triangular(self) -> list[tuple[int, Poly]]:
        links, rest = [], list(self._given)
        while pivot := self._pivot(rest, None):
            variable, divisor = pivot
            while True:
                others = (_remainder(p, divisor, variable) for p in rest if p is not divisor)
                rest = [self._vanishing_part(p) for p in others if p]
                if not (lower := self._pivot(rest, variable)):
                    break
                rest, divisor = [*rest, divisor], lower[1]
            links.append((variable, divisor))
            rest = [p for p in rest if p.degrees()[variable] <= 0]
        return links

    def _pivot(self, polynomials: list[Poly], variable: int | None) -> tuple[int, Poly] | None:
        """The polynomial and the variable that are the cheapest to divide by."""
        choices = [
            (int(degree), len(p), i, k)
            for k, p in enumerate(polynomials)
            for i, degree in enumerate(p.degrees())
            if degree > 0 and variable in (None, i)
        ]
        for _, _, i, k in sorted(choices):
            if self._is_nonzero(_leading(polynomials[k], i)[0]):
                return i, polynomials[k]
        return None

    def _vanishes(self, polynomial: Poly, links: list[tuple[int, Poly]]) -> bool:
        if not polynomial:
            return True
        if not links or self._is_nonzero(polynomial):
            return False
        (variable, link), *later = links
        # Euclid's algorithm, at the point's values of all the other variables.
        common, rest = link, _remainder(polynomial, link, variable)
        while rest:
            lead, power = _leading(rest, variable)
            if power.is_constant():
                if not self._vanishes(rest, later):
                    return False
                break
            if self._is_nonzero(lead):
                common, rest = rest, _remainder(common, rest, variable)
            elif self._vanishes(lead, later):
                rest -= lead * power
            else:
                return False
        return common is link or self._is_nonzero(_divided(link, common, variable)[0])


def _leading(polynomial: Poly, variable: int) -> tuple[Poly, Poly]:
    power = polynomial.context().gen(variable) ** int(polynomial.degrees()[variable])
    return polynomial // power, power


def _remainder(dividend: Poly, divisor: Poly, variable: int) -> Poly:
    return _divided(dividend, divisor, variable)[1]


def _divided(dividend: Poly, divisor: Poly, variable: int) -> tuple[Poly, Poly]:
    """After the dividend is multiplied by a power of the divisor's leading coefficient."""
    (lead, power), quotient = _leading(divisor, variable), dividend * 0
    while high := dividend // power:
        checkpoint()
        dividend, quotient = dividend * lead - high * divisor, quotient * lead + high
    return quotient, dividend
