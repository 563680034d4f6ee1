"""The germ's lowest term along one branch of a polar curve.

On a polar curve all partial derivatives vanish but that by one coordinate t. Along the branch
that is tangent to a double line, or to a node of the cubic, the germ is c*t^m + ..., and c*t^m is
the term that completes the normal form of A_k, D_k or a hyperbolic type. So these infinite series
are decided by power series in one variable, and the germ is never rewritten in new coordinates.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..._arithmetic import (
    Dense,
    Element,
    Field,
    Monomial,
    Poly,
    Scalar,
    common_field,
    dense_coefficients,
    is_written,
)
from ...backends._algebra._staircase import shifted
from ...backends._budget import checkpoint
from ...ir import Polynomial
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from ._isolation import (
    bezout_bound,
    degrees_while_possibly_isolated,
    follows_critical_curve,
    not_isolated,
)

_DEGREE_OF_DOUBT = 16

# A polynomial, as a polynomial in t for each monomial in the other variables, by rising degree.
_Grouped = dict[Monomial, Dense]


class Tangent(NamedTuple):
    """Where a branch starts among the free variables, over the germ's field or a larger one.

    Attributes:
        parameter: Which of them is t.
        start: The others, as series in t modulo t^known.
        inverse, order: The residual part's Hessian in those others is t^order times a matrix,
            and these are the rows of its inverse at t = 0.
    """

    parameter: int = 0
    start: Sequence[Dense] = ()
    known: int = 0
    inverse: Sequence[Sequence[Element]] = ()
    order: int = 0


class LowestTerm(NamedTuple):
    """`coefficient * t^exponent`."""

    exponent: int
    coefficient: Element


def lowest_term(jets: Jets, hessian: Hessian, tangent: Tangent) -> LowestTerm:
    """Along the branch at `tangent`. In corank 1 there is only one, at `Tangent()`."""
    branch = _Branch(common_field(tangent.start, jets.field), hessian, tangent)
    for degree in degrees_while_possibly_isolated(jets, 6 + tangent.order, _DEGREE_OF_DOUBT):
        for exponent, coefficient in enumerate(branch.value(jets.through(degree), degree).coeffs()):
            if coefficient:
                return LowestTerm(exponent, coefficient)
        if degree >= _DEGREE_OF_DOUBT and jets.germ.is_polynomial:
            # The germ vanishes on the branch through this degree, so its Milnor number is no less.
            f = jets.polynomial
            if degree > bezout_bound(f) or branch.proves_critical(f):
                break
    raise not_isolated()


class _Branch:
    """A point of the branch, improved by one power of t at a time."""

    def __init__(self, field: Field, hessian: Hessian, tangent: Tangent) -> None:
        self.field, self.hessian, self.tangent = field, hessian, tangent
        self.zero = field.dense()
        self.point = [self.zero] * (len(hessian.square) + hessian.corank)
        self.parameter = hessian.free[tangent.parameter]
        across = [k for k in range(hessian.corank) if k != tangent.parameter]
        self.directions = [
            {i: c for i, c in enumerate(hessian.kernel[k]) if is_written(c)} for k in across
        ]
        for k, start in zip(across, tangent.start, strict=True):
            self.point[hessian.free[k]] += start
        # The free variables are right modulo t^known, and for them the others modulo t^settled.
        self.known, self.settled = tangent.known, 1
        self.precision = 1  # of the whole point

    def value(self, polynomial: Poly, degree: int) -> Dense:
        """The polynomial on the branch, through t^degree."""
        checkpoint()
        groups = dense_coefficients(self.field.convert(polynomial), self.parameter)
        f = dict(sorted(groups.items(), key=lambda item: sum(item[0])))
        # The value is stationary, so the point is needed to about half the degree only.
        gradient = [self._derivative(f, {i: 1}, degree // 2 + 3) for i in self.hessian.square]
        if self.directions:
            slopes = [self._derivative(f, each, degree // 2 + 3) for each in self.directions]
            while 2 * self.known + self.tangent.order <= degree:
                self._settle(gradient, self.known + self.tangent.order)
                self._advance(slopes)
        self._settle(gradient, degree // 2 + 1)
        self.precision = min(self.known, degree // 2) if self.directions else degree // 2
        return self._evaluate(f, degree + 1)

    def proves_critical(self, f: Polynomial) -> bool:
        """Once the last value was 0: whether all points of the branch are provably critical."""
        arc = list(self.point)
        arc[self.parameter] = self.field.dense([0, 1])
        return follows_critical_curve(f, arc, self.precision)

    def _settle(self, gradient: list[_Grouped], order: int) -> None:
        while gradient and self.settled < order:
            self.settled += 1
            defects = [self._evaluate(each, self.settled) for each in gradient]
            for index, row in zip(self.hessian.square, self.hessian.inverse, strict=True):
                self.point[index] -= self._combination(defects, row)

    def _advance(self, slopes: list[_Grouped]) -> None:
        self.known += 1
        defects = [self._evaluate(each, self.known + self.tangent.order) for each in slopes]
        if any(map(len, defects)):
            for direction, row in zip(self.directions, self.tangent.inverse, strict=True):
                step = self._combination(defects, row).right_shift(self.tangent.order)
                for index, entry in direction.items():
                    self.point[index] -= step * entry
            self.settled = min(self.settled, self.known)

    def _combination(self, series: list[Dense], row: Sequence[Element]) -> Dense:
        pairs = zip(series, row, strict=True)
        return sum((each * c for each, c in pairs if len(each) and is_written(c)), self.zero)

    def _derivative(self, f: _Grouped, direction: Mapping[int, Scalar], degree: int) -> _Grouped:
        """Along a direction in which t stays, and right through `degree`."""
        found: _Grouped = {}
        for monomial, coefficient in f.items():
            if sum(monomial) > degree + 1:
                break
            for index, entry in direction.items():
                if exponent := monomial[index]:
                    lower, term = shifted(monomial, index, -1), coefficient * (entry * exponent)
                    found[lower] = found[lower] + term if lower in found else term
        return found

    def _evaluate(self, f: _Grouped, length: int) -> Dense:
        """Its value at the point modulo t^length, by Horner's rule."""
        absent = [i for i, series in enumerate(self.point) if not len(series)]
        levels: defaultdict[int, _Grouped] = defaultdict(dict)
        for monomial, coefficient in f.items():
            if (degree := sum(monomial)) >= length:
                break
            if not any(monomial[i] for i in absent):
                levels[degree][monomial] = coefficient
        for degree in range(max(levels, default=0), 0, -1):
            checkpoint()
            below = levels[degree - 1]
            for monomial, coefficient in levels[degree].items():
                index = next(i for i, exponent in enumerate(monomial) if exponent)
                # The factors that are still to come all vanish at t = 0.
                term = coefficient.mul_low(self.point[index], length - degree + 1)
                lower = shifted(monomial, index, -1)
                below[lower] = below[lower] + term if lower in below else term
        return next(iter(levels[0].values()), self.zero).truncate(length)
