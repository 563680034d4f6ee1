"""The germ's lowest term along one branch of a polar curve.

On a polar curve all partial derivatives vanish but that by one coordinate t. Along the branch
that is tangent to a double line, the germ is c*t^m + ..., and c*t^m is the term that completes
the normal form of A_k, D_k, J_10+k, X_9+k or Y_r,s. So these infinite series are decided by
power series in one variable, and the germ is never rewritten in new coordinates.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from .._arithmetic import sum_of
from ..backends._budget import checkpoint
from ..ir import Polynomial
from ..ir._order import Monomial
from ._hessian import Hessian
from ._isolation import (
    bezout_bound,
    degrees_while_possibly_isolated,
    follows_critical_curve,
    not_isolated,
)
from ._jets import Jets
from ._surd_series import SurdSeries

_DEGREE_OF_DOUBT = 16

# A polynomial, as a polynomial in t for each monomial in the other variables.
_Grouped = dict[Monomial, SurdSeries]


class DoubleLine(NamedTuple):
    """Where a branch starts in the plane of the two free variables: one is x, the other t.

    Attributes:
        across: Which of the two is x.
        start: x as a series in t, modulo t^known.
        curvature, order: The residual part grows as curvature * t^order * (x - start)^2.
    """

    across: int
    start: SurdSeries
    known: int
    curvature: fmpq
    order: int


class LowestTerm(NamedTuple):
    """`(rational + surd*sqrt(radicand)) * t^exponent`, with the radicand of the double line."""

    exponent: int
    rational: fmpq
    surd: fmpq


def lowest_term(jets: Jets, hessian: Hessian, line: DoubleLine | None = None) -> LowestTerm:
    """Along the branch at `line`; in corank 1 there is only one branch."""
    branch = _Branch(hessian, line)
    start = 6 + (line.order if line else 0)
    for degree in degrees_while_possibly_isolated(jets, start, _DEGREE_OF_DOUBT):
        if value := branch.value(jets.through(degree), degree):
            order = value.order()
            return LowestTerm(order, value.rational[order], value.surd[order])
        if degree >= _DEGREE_OF_DOUBT and jets.germ.is_polynomial:
            # The germ vanishes on the branch through this degree, so its Milnor number is no less.
            f = jets.polynomial
            if degree > bezout_bound(f) or branch.proves_critical(f):
                break
    raise not_isolated()


class _Branch:
    """A point of the branch, improved by one power of t at a time."""

    def __init__(self, hessian: Hessian, line: DoubleLine | None) -> None:
        self.hessian, self.line = hessian, line
        self.zero = line.start.like() if line else SurdSeries(fmpq_poly(), fmpq_poly(), fmpq(0))
        self.point = [self.zero] * (len(hessian.square) + hessian.corank)
        self.parameter = hessian.free[1 - line.across if line else 0]
        if line:
            self.point[hessian.free[line.across]] = line.start
        # x is right modulo t^known, and for this x the square variables modulo t^settled.
        self.known, self.settled = line.known if line else 0, 1
        self.precision = 1  # of the whole point

    def value(self, f: Any, degree: int) -> SurdSeries:
        """The polynomial f on the branch, through t^degree."""
        # The value is stationary, so the point is needed to about half the degree only.
        gradient = [self._grouped(f.derivative(i), degree // 2 + 3) for i in self.hessian.square]
        if line := self.line:
            direction = self.hessian.kernel[line.across]
            derivative = sum_of([f.derivative(i) * c for i, c in enumerate(direction) if c])
            slope = self._grouped(derivative, degree // 2 + 3)
            while 2 * self.known + line.order <= degree:
                self._settle(gradient, self.known + line.order)
                self._advance(line, slope)
        self._settle(gradient, degree // 2 + 1)
        self.precision = min(self.known, degree // 2) if line else degree // 2
        return self._evaluate([self._grouped(f, degree)], degree + 1)[0]

    def proves_critical(self, f: Polynomial) -> bool:
        """Once the last value was 0: whether all points of the branch are provably critical."""
        arc = list(self.point)
        arc[self.parameter] = self.zero.like(fmpq_poly([0, 1]))
        return follows_critical_curve(f, arc, self.precision)

    def _settle(self, gradient: list[_Grouped], order: int) -> None:
        while gradient and self.settled < order:
            self.settled += 1
            defects = self._evaluate(gradient, self.settled)
            for index, row in zip(self.hessian.square, self.hessian.inverse, strict=True):
                for defect, entry in zip(defects, row, strict=True):
                    if defect and entry:
                        self.point[index] += defect.scaled(-entry)

    def _advance(self, line: DoubleLine, slope: _Grouped) -> None:
        self.known += 1
        if defect := self._evaluate([slope], self.known + line.order)[0]:
            step = defect.shifted_down(line.order).scaled(-1 / (2 * line.curvature))
            for index, entry in enumerate(self.hessian.kernel[line.across]):
                self.point[index] += step.scaled(entry)
            self.settled = min(self.settled, self.known)

    def _grouped(self, f: Any, degree: int) -> _Grouped:
        """The terms through `degree`."""
        checkpoint()
        rows: defaultdict[Monomial, dict[int, fmpq]] = defaultdict(dict)
        for monomial, coefficient in zip(f.monoms(), f.coeffs(), strict=True):
            exponents = list(map(int, monomial))
            if sum(exponents) <= degree:
                power, exponents[self.parameter] = exponents[self.parameter], 0
                rows[tuple(exponents)][power] = coefficient
        return {
            monomial: self.zero.like(fmpq_poly([row.get(k, 0) for k in range(max(row) + 1)]))
            for monomial, row in sorted(rows.items(), key=lambda item: sum(item[0]))
        }

    def _evaluate(self, polynomials: list[_Grouped], length: int) -> list[SurdSeries]:
        """Their values at the point, modulo t^length."""
        powers = {(0,) * len(self.point): self.zero.like(fmpq_poly([1]))}

        def power(monomial: Monomial) -> SurdSeries:
            missing = []
            while monomial not in powers:
                index = next(i for i, exponent in enumerate(monomial) if exponent)
                missing.append((monomial, index))
                monomial = (*monomial[:index], monomial[index] - 1, *monomial[index + 1 :])
            value = powers[monomial]
            for higher, index in reversed(missing):
                powers[higher] = value = value and value.times(self.point[index], length)
            return value

        values = []
        for polynomial in polynomials:
            total = self.zero
            for monomial, coefficient in polynomial.items():
                if sum(monomial) >= length:
                    break
                checkpoint()
                if factor := power(monomial):
                    total += factor.times(coefficient, length)
            values.append(total)
        return values
