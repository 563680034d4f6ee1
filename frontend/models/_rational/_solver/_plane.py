"""The real solutions of coprime equations in two unknowns, by subresultants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .... import _arithmetic as ar
from ...._arithmetic import Dense, Poly
from ...._cells import Root, roots_within
from ..._local._real import Real
from ._division import at_quotient, coefficients, pseudo_remainder, subresultants, trimmed

Column = list[Dense]  # a polynomial in the second unknown, with coefficients in the first

_INVERTED_DEGREE = 24  # above it, an inverse in a number field costs more than it saves


def root_value(root: Root) -> Real:
    polynomial = root.polynomial
    if polynomial.degree() == 1:
        return Real.of(-polynomial[0] / polynomial[1])
    return Real(root.ball, root.value, (), polynomial.degree() * ar.field_of(polynomial).degree)


def plane_points(
    equations: Sequence[Poly], nonzero: Sequence[Poly], unknowns: Sequence[int]
) -> Iterator[dict[int, Real]]:
    """The first two equations have no common factor."""
    curve, cut, *others = equations

    def effort(v: int) -> tuple[int, int]:
        low, high = sorted((curve.degrees()[v], cut.degrees()[v]))
        return (low, high) if high else (10**9, 0)

    up = min(unknowns, key=effort)
    (across,) = (v for v in unknowns if v != up)

    def column(polynomial: Poly) -> Column:
        return [ar.dense(c) for c in coefficients(polynomial, up)]

    first, second = sorted((column(curve), column(cut)), key=len, reverse=True)
    if len(second) == 1:
        chain, eliminants = [], second
    else:
        # A remainder, without what its coefficients share, is far smaller than a subresultant.
        first, second = second, pseudo_remainder(first, second)
        content = _content(second)
        chain = subresultants(first, [c // content for c in second])
        eliminants = [content, chain[-1][0]]
        others = [*others, curve, cut]
    for modulus in _distinct_factors(eliminants):
        if not (roots := Root.all_of(modulus)):
            continue
        fibre = _Fibre(modulus)
        if chain and first[-1] % modulus:
            found = (c for c in reversed(chain) if c[-1] % modulus)
            common = fibre.reduced(next(found, first) if content % modulus else first)
            rest = others[:-2]
        else:
            common, rest = fibre.reduced(first), others
        for equation in rest:
            if len(common) != 1:
                common = fibre.gcd(common, column(equation))
        common = fibre.without(common, [column(p) for p in nonzero] if len(common) > 1 else [])
        for root in roots if len(common) > 1 else ():
            for height in _heights(common, root):
                yield {across: root_value(root), up: height}


def _content(column: Column) -> Dense:
    common = column[-1]
    for c in column[:-1]:
        common = common.gcd(c)
    return common


def _distinct_factors(polynomials: Sequence[Dense]) -> list[Dense]:
    found: list[Dense] = []
    for polynomial in polynomials:
        for factor, _ in polynomial.factor()[1] if polynomial.degree() > 0 else ():
            if all(factor % other for other in found):
                found.append(factor)
    return found


class _Fibre:
    """Polynomials in the second unknown, over a root of an irreducible one in the first."""

    def __init__(self, modulus: Dense) -> None:
        self.modulus = modulus

    def reduced(self, column: Column) -> Column:
        """Up to a factor."""
        column = trimmed([c % self.modulus for c in column])
        if not column:
            return column
        if self.modulus.degree() > _INVERTED_DEGREE:
            return [c / column[-1].leading_coefficient() for c in column]
        inverse = column[-1].xgcd(self.modulus)[1]
        return [c * inverse % self.modulus for c in column]

    def gcd(self, first: Column, second: Column) -> Column:
        """The first is reduced."""
        second = trimmed([c % self.modulus for c in second])
        if len(first) == 2 and second:
            return first if self._has_root(second, first) else [first[0] * 0 + 1]
        while first:
            first, second = self.reduced(pseudo_remainder(second, first)), first
        return self.reduced(second)

    def _has_root(self, column: Column, linear: Column) -> bool:
        root = Root.all_of(self.modulus)[0] if self.modulus.degree() > _INVERTED_DEGREE else None
        if root is not None:
            height, value = -_value(linear[0], root) / _value(linear[1], root), Real.of(0)
            for c in reversed(column):
                value = value * height + _value(c, root)
            if not value.ball().contains(0):
                return False
        return not at_quotient(column, -linear[0], linear[1]) % self.modulus

    def without(self, column: Column, others: Sequence[Column]) -> Column:
        """The squarefree part, less the roots of the others."""
        slope = [c * k for k, c in enumerate(column)][1:]
        for other in [slope] * (len(column) > 2) + list(others):
            if len(column) > 1 and len(common := self.gcd(column, other)) > 1:
                column = self._quotient(column, common)
        return column

    def _quotient(self, top: Column, bottom: Column) -> Column:
        quotient: Column = []
        while len(top) >= len(bottom):
            *top, last = top
            quotient, top = (
                [last, *(c * bottom[-1] for c in quotient)],
                [c * bottom[-1] for c in top],
            )
            for k, c in enumerate(bottom[:-1], len(top) - len(bottom) + 1):
                top[k] = top[k] - last * c
        return self.reduced(quotient)


def _heights(column: Column, root: Root) -> list[Real]:
    """The real roots of a reduced and squarefree column."""
    if len(column) == 2:
        return [-_value(column[0], root) / _value(column[1], root)]
    if len(column) == 3 and root.polynomial.degree() > 1:
        c, b, a = (_value(part, root) for part in column)
        if (spread := b * b - a * c * 4) < 0:
            return []
        width = spread.sqrt()
        return [(-b - width) / (a * 2), (width - b) / (a * 2)]
    values = [_value(part, root).exact() for part in column]
    return list(map(root_value, roots_within([ar.common_field(values).dense(values)])))


def _value(polynomial: Dense, root: Root) -> Real:
    """Of one that is reduced by the root's polynomial, and so is not zero there unless it is 0."""
    if polynomial.degree() < 1:
        return Real.of(polynomial[0])

    def around(bits: int) -> ar.arb:
        working = bits + 64
        while True:
            with ar.precision(working):
                balls = [ar.ball(c, working) for c in polynomial.coeffs()]
                value = ar.arb_poly(balls)(root.ball(working))
            if value.rel_accuracy_bits() > bits - 16:
                return value
            working *= 2

    place = root_value(root)
    return Real(around, lambda: ar.evaluate(polynomial, place.exact()), (), place.degree)
