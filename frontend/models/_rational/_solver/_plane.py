"""The real solutions of equations in two unknowns, by subresultants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from .... import _arithmetic as ar
from ...._arithmetic import Dense, Poly
from ...._cells import Root, roots_within
from ..._local._real import ZERO, Real
from ._division import coefficients, pseudo_remainder, subresultants

Column = list[Dense]  # a polynomial in the second unknown, with coefficients in the first

_REDUCED_DEGREE = 6  # above it, remainders and inverses have longer coefficients than they save


def root_value(root: Root) -> Real:
    polynomial = root.polynomial
    if polynomial.degree() == 1:
        return Real.of(-polynomial[0] / polynomial[1])
    return Real(root.ball, root.value, (), polynomial.degree() * ar.field_of(polynomial).degree)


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
        return _Meeting(*([ar.dense(c) for c in coefficients(p, up)] for p in (curve, polynomial)))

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
        for root in roots if len(common) > 1 else ():
            for height in _heights(common, root):
                yield {across: root_value(root), up: height}


class _Meeting:
    """Where a polynomial vanishes on a curve."""

    def __init__(self, curve: Column, other: Column) -> None:
        self._curve, self._other = curve, other

    @cached_property
    def _sequence(self) -> tuple[Dense, list[Column]]:
        """What the other's coefficients share, and the subresultants without that."""
        content = self._curve[0] * 0
        for c in self._other:
            content = content.gcd(c)
        rest = [ar.exact_quotient(c, content) for c in self._other]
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


def _heights(column: Column, root: Root) -> list[Real]:
    """The real roots of a reduced and squarefree column."""
    values = [_value(part, root) for part in column]
    if len(column) == 2:
        return [-values[0] / values[1]]
    if len(column) == 3 and root.polynomial.degree() > 1:
        c, b, a = values
        if (spread := b * b - a * c * 4) < 0:
            return []
        width = spread.sqrt()
        return [(-b - width) / (a * 2), (width - b) / (a * 2)]
    exact = [value.exact() for value in values]
    return list(map(root_value, roots_within([ar.common_field(exact).dense(exact)])))


def _value(polynomial: Dense, root: Root) -> Real:
    if polynomial.degree() < 1:
        return Real.of(polynomial[0])
    if _Fibre(root.polynomial).is_zero(polynomial):
        return ZERO

    def around(bits: int) -> ar.arb:
        working = bits + 64
        while True:
            with ar.precision(working):
                balls = [ar.ball(c, working) for c in polynomial.coeffs()]
                value = ar.arb_poly(balls)(root.ball(working))
            if value.rel_accuracy_bits() > bits - 16:
                return value
            working *= 2

    def exactly() -> ar.Element:
        return ar.evaluate(polynomial % root.polynomial, place.exact())

    place = root_value(root)
    return Real(around, exactly, (), place.degree)
