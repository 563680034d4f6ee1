"""The real solutions of equations in two unknowns, by subresultants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from .... import _arithmetic as ar
from ...._arithmetic import Dense, Poly
from ...._cells import Root
from ..._local._real import Real
from ._division import coefficients, pseudo_remainder, subresultants
from ._roots import Place, simple_roots

Column = list[Dense]  # a polynomial in the second unknown, with coefficients in the first

_REDUCED_DEGREE = 6  # above it, remainders and inverses have longer coefficients than they save


def plane_points(
    equations: Sequence[Poly], nonzero: Sequence[Poly], unknowns: Sequence[int]
) -> Iterator[dict[int, Real]]:
    """The first equation is irreducible, and does not divide the second."""
    curve, cut, *others = equations
    if len(used := [v for v in unknowns if curve.degrees()[v]]) == 1 and cut.degrees()[used[0]]:
        used = [v for v in unknowns if v not in used]
    up = min(used, key=lambda v: (min(curve.degrees()[v], cut.degrees()[v]), curve.degrees()[v]))
    (across,) = (v for v in unknowns if v != up)

    def meeting(polynomial: Poly) -> _Meeting:
        return _Meeting(_column(curve, up), _column(polynomial, up))

    main, further = meeting(cut), list(map(meeting, others))
    tangent, avoided = meeting(curve.derivative(up)), list(map(meeting, nonzero))
    for modulus in _distinct_factors(main.eliminants):
        if not (roots := Root.all_of(modulus)):
            continue
        fibre = _Fibre(modulus)
        common = main.over(fibre)
        for other in further:
            common = fibre.gcd(common, other.over(fibre)) if len(common) > 1 else common
        if len(common) > 2 and len(tangent.over(fibre)) != 1:
            common = fibre.without(common, [c * k for k, c in enumerate(common)][1:])
        for other in avoided:
            common = fibre.without(common, other.over(fibre)) if len(common) > 1 else common
        if len(common) < 2:
            continue
        common = _primitive(common)[1]
        for root in roots:
            place = Place(root)
            for height in simple_roots([place.value_of(c) for c in common]):
                yield {across: place.value, up: height}


def _column(polynomial: Poly, variable: int) -> Column:
    """Over Q with integers, or every product would look for a common factor."""
    bottom = ar.numerators([polynomial])[1]
    return [ar.dense(c) for c in coefficients(polynomial * bottom, variable)]


class _Meeting:
    """Where a polynomial vanishes on a curve."""

    def __init__(self, curve: Column, other: Column) -> None:
        self._curve, self._other = curve, other

    @cached_property
    def _sequence(self) -> tuple[Dense, list[Column]]:
        """What the other's coefficients share, and the subresultants without that."""
        content, rest = _primitive(self._other) if self._other else (self._curve[0] * 0, [])
        return content, subresultants(*sorted((self._curve, rest), key=len, reverse=True))

    @property
    def eliminants(self) -> list[Dense]:
        """Over each common point, one of these vanishes."""
        if len(self._curve) == 1:
            return self._curve
        content, chain = self._sequence
        return [content, chain[-1][0]]

    def over(self, fibre: _Fibre) -> Column:
        """The greatest common divisor of the two there."""
        if fibre.is_zero(self._curve[-1]):
            return fibre.gcd(fibre.reduced(self._curve), self._other)
        content, chain = self._sequence
        found = () if fibre.is_zero(content) else reversed(chain)
        return fibre.reduced(next((c for c in found if not fibre.is_zero(c[-1])), self._curve))


def _primitive(column: Column) -> tuple[Dense, Column]:
    content = column[-1]
    for c in column[:-1]:
        content = content.gcd(c)
    if content.degree() < 1:
        return content, column
    return content, [ar.exact_quotient(c, content) for c in column]


def _distinct_factors(polynomials: Sequence[Dense]) -> list[Dense]:
    found: list[Dense] = []
    for polynomial in polynomials:
        for factor, _ in polynomial.factor()[1] if polynomial.degree() > 0 else ():
            if not any(factor.gcd(other).degree() for other in found):
                found.append(factor)
    return found


class _Fibre:
    """Polynomials in the second unknown, over a root of an irreducible one in the first."""

    def __init__(self, modulus: Dense) -> None:
        self.modulus = modulus

    def is_zero(self, coefficient: Dense) -> bool:
        return self.modulus.gcd(coefficient).degree() > 0

    def reduced(self, column: Column) -> Column:
        """Up to a factor, with a leading coefficient that is not zero."""
        while column and self.is_zero(column[-1]):
            column = column[:-1]
        if len(column) < 2:
            return [c * 0 + 1 for c in column]
        if self.modulus.degree() > _REDUCED_DEGREE:
            return [c / column[-1].leading_coefficient() for c in column]
        column = [c % self.modulus for c in column]
        inverse = column[-1].xgcd(self.modulus)[1]
        return [c * inverse % self.modulus for c in column]

    def gcd(self, first: Column, second: Column) -> Column:
        """The first is reduced."""
        while len(first) > 1:
            first, second = self.reduced(pseudo_remainder(second, first)), first
        return first or self.reduced(second)

    def without(self, top: Column, other: Column) -> Column:
        """Divided by what it shares with the other."""
        bottom = self.gcd(self.reduced(other), top)
        if len(bottom) == 1:
            return top
        quotient: Column = []
        while len(top) >= len(bottom):
            *top, last = top
            quotient = [last, *(c * bottom[-1] for c in quotient)]
            top = [c * bottom[-1] for c in top]
            for k, c in enumerate(bottom[:-1], len(top) - len(bottom) + 1):
                top[k] = top[k] - last * c
        return self.reduced(quotient)
