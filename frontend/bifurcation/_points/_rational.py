"""All singular points of a rational function, by solving polynomial systems."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from ..._arithmetic import Element, Poly, common_field, dense
from ..._cells import coprime, points_between, roots_within
from ..._ideal import Ideal
from ..._solving import Conjugates, RealPoint, conjugate_classes
from ...ir import InputError, LimitExceeded, RealAlgebraic, Ring, Unsupported
from ...ir._polynomial import wrap
from .._algebra._spans import PARAMETER, STATE
from .._persistence._curve import Curve
from .._persistence._fibres import degeneracies, solution_count
from ._conditions import defining_systems, odd_systems

Signs = list[tuple[Poly, set[int]]]  # each polynomial must have one of these signs


class RationalSearch:
    """Of top/bottom. `is_on_curves` tells afterwards if points were left out that are not isolated.

    With `growth`, the numerator and denominator of u_x, the second variable is not lam but
    lam*exp(u), for a rational u that does not depend on lam.
    """

    def __init__(
        self,
        quotient: Sequence[Poly],
        names: tuple[str, ...],
        signs: Signs,
        growth: Sequence[Poly] = (),
    ) -> None:
        field = common_field([*quotient, *growth, *(p for p, _ in signs)])
        self.top, self.bottom = map(field.convert, quotient)
        self.growth = list(map(field.convert, growth or (self.top * 0, self.top**0)))
        self.ring, self.signs, self.is_on_curves = Ring(names, field=field), signs, False

    def points(self, *, is_odd: bool) -> Iterator[list[RealAlgebraic]]:
        """One may come twice."""
        count, g = len(self.ring.variables) - 2, cache(self._derivative)
        if not count:
            yield from self._real_points(conjugate_classes(self._ideal(self._without_curve())))
            return
        x = self.top.context().gen(STATE)
        systems = [[x, *s] for s in odd_systems(g, count)] if is_odd else defining_systems(g, count)
        for equations in systems:
            yield from self._real_points(self._isolated(self._ideal(equations)))

    def _derivative(self, i: int, j: int) -> Poly:
        """Up to the i-th and j-th powers of two units, which no defining system can tell."""
        result, (above, below) = self.top, self.growth
        lam = result.context().gen(PARAMETER)
        for k in range(i):
            rise = below * result.derivative(STATE) + above * lam * result.derivative(PARAMETER)
            result = rise - below.derivative(STATE) * result * k
        for _ in range(j):
            result = result.derivative(PARAMETER)
        return result

    def _ideal(self, equations: list[Poly]) -> Ideal:
        return Ideal([wrap(self.ring, p) for p in equations], self.ring)

    def _without_curve(self) -> list[Poly]:
        equations = [self.top, self._derivative(1, 0)]
        curve = equations[0].gcd(equations[1])
        if not curve or (not curve.is_constant() and _has_real_points(curve, self.ring)):
            singular = wrap(self.ring, curve).primitive()
            raise InputError(
                f"the singular points are not isolated: all of {singular} = 0 is singular"
            )
        return [p / curve for p in equations]

    def _isolated(self, ideal: Ideal) -> list[Conjugates]:
        if ideal.dimension() <= 0:
            return conjugate_classes(ideal)
        # Curves among the poles, or where a strict condition fails, are none of the function's.
        excluded = [self.bottom, *(p for p, signs in self.signs if 0 not in signs)]
        for factor in coprime(excluded):
            ideal = ideal.saturate([wrap(self.ring, factor)])
        if ideal.dimension() <= 0:
            return conjugate_classes(ideal)
        self.is_on_curves = True
        isolated = (prime for prime in ideal.minimal_primes() if prime.dimension() == 0)
        return [points for prime in isolated for points in conjugate_classes(prime)]

    def _real_points(self, classes: list[Conjugates]) -> Iterator[list[RealAlgebraic]]:
        for conjugates in classes:
            for point in () if conjugates.vanishes(self.bottom) else conjugates.real_points():
                if all(point.sign(polynomial) in signs for polynomial, signs in self.signs):
                    yield _coordinates(point)


def _coordinates(point: RealPoint) -> list[RealAlgebraic]:
    """In one field if that is not too large, so that the point is quickly opened."""
    try:
        elements: list[Element] = point.elements()
    except LimitExceeded:
        return point.numbers()
    return list(map(RealAlgebraic, elements))


def _has_real_points(polynomial: Poly, ring: Ring) -> bool:
    curve = Curve(polynomial, (None, None), None, is_odd=False)
    if any(solution_count(curve, value) for value in points_between(curve.critical_polynomials())):
        return True
    if roots_within(dense(f) for f in coprime([polynomial]) if not f.degrees()[STATE]):
        return True
    if degeneracies(curve):
        factor = wrap(ring, polynomial).primitive()
        raise Unsupported(f"the repeated factor {factor} has isolated real zeros: remove it")
    return False
