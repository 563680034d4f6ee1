"""Reads a curve exactly, by Euclid's and Sturm's algorithms over each critical value of lam."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from itertools import count, pairwise

from ..._arithmetic import Dense, Poly, Rational, Scalar, enclosure, field_of
from ..._cells import Root, gaps, inside, roots_within
from ...backends._budget import checkpoint
from .._algebra._spans import PARAMETER, STATE
from ._curve import Curve, Ends, rows_of
from ._kinds import BIFURCATION, DOUBLE_LIMIT, HYSTERESIS, Degeneracy, Fold, Kind, Pitchfork

# A polynomial in x at one value of lam: its coefficients, lowest first, as polynomials in lam.
_InState = list[Dense]


def solution_count(curve: Curve, parameter: Rational) -> int:
    """The number of distinct solutions in the window."""
    low, high = curve.states
    return sum(
        (low is None or root.side_of(low) > 0) and (high is None or root.side_of(high) < 0)
        for root in roots_within([curve.over(parameter)])
    )


def degeneracies(curve: Curve, poles: Poly | None = None) -> set[Degeneracy]:
    """Those of which the curve has a real point in the window, and not on the `poles`."""
    critical = roots_within(curve.critical_polynomials(), curve.parameters)
    between = [Root.at(inside(gap)) for gap in gaps(critical, curve.parameters)]
    fibres = (_Fibre(curve, value, poles) for value in (*critical, *between))
    return {found for fibre in fibres for found in fibre.degeneracies()}


def exact_kind(curve: Curve) -> Kind | None:
    """None if the diagram is not persistent. No solution may leave the window in x."""
    critical = roots_within(curve.critical_polynomials(), curve.parameters)
    between = [inside(gap) for gap in gaps(critical, curve.parameters)]
    # Unless a factor is repeated, no solution is multiple between the critical values.
    others = [] if curve.resultant and any(curve.rows[0].coeffs()) else map(Root.at, between)
    fibres = [_Fibre(curve, value) for value in (*critical, *others)]
    if any(any(fibre.degeneracies()) for fibre in fibres):
        return None
    counts = [solution_count(curve, value) for value in between]
    events = [
        Pitchfork(after > before)
        if abs(after - before) == 1
        else Fold(after > before, fibre.rank())
        for fibre, (before, after) in zip(fibres, pairwise(counts), strict=False)
        if before != after
    ]
    return Kind(counts[0], tuple(events))


class _Fibre:
    """The curve over one value of lam, whose field is never built."""

    def __init__(self, curve: Curve, value: Root, poles: Poly | None = None) -> None:
        self.curve, self.value, self.poles = curve, value, poles
        self.modulus = field_of(curve.polynomial).dense([1]) * value.polynomial
        self.slope = curve.polynomial.derivative(STATE)
        self.multiple = self._gcd(self._at(curve.polynomial), self._at(self.slope))
        while poles is not None and len(shared := self._gcd(self.multiple, self._at(poles))) > 1:
            if not self.multiple:
                break
            self.multiple = self._divide(self.multiple, shared)[0]

    def degeneracies(self) -> Iterator[Degeneracy]:
        curve, states = self.curve, self.curve.states
        drift, bend = curve.polynomial.derivative(PARAMETER), self.slope.derivative(STATE)
        folds = self._count(self.multiple, states)
        if folds > 1:
            yield Degeneracy(DOUBLE_LIMIT)
        for name, extra in ((BIFURCATION, drift), (HYSTERESIS, bend)) if folds else ():
            if self._count(self._gcd(self.multiple, self._at(extra)), states):
                yield Degeneracy(name)
        is_pole = self.poles is not None and self._vanishes_at_zero(self.poles)
        if curve.is_odd and self._vanishes_at_zero(curve.polynomial) and not is_pole:
            for name, extra in ((BIFURCATION, drift), (HYSTERESIS, self.slope)):
                if self._vanishes_at_zero(extra):
                    yield Degeneracy(name, is_trivial=True)
            if folds:
                yield Degeneracy(DOUBLE_LIMIT, is_trivial=True)

    def rank(self) -> int:
        """The number of solutions below the only multiple one."""
        whole, (bottom, top) = self._at(self.curve.polynomial), self.curve.states
        all_in, multiple_in = (self._counter(p, self.curve.states) for p in (whole, self.multiple))

        def cut(place: Scalar) -> Rational:
            """A number just below it that is no solution."""
            near, step = enclosure(place, 200)[0], Rational(1, 2**200)
            return next(c for k in count() if self._sign(whole, c := near - k * step))

        def ends(reach: int) -> tuple[Scalar, Scalar]:
            return cut(-reach) if bottom is None else bottom, cut(reach) if top is None else top

        reach = 1
        while all_in(*ends(reach)) < all_in(bottom, top):
            reach *= 4
        low, high = ends(reach)
        while all_in(low, high) > 1:
            checkpoint()
            middle = cut((low + high) / Rational(2))
            low, high = (low, middle) if multiple_in(low, middle) else (middle, high)
        return all_in(bottom, low)

    def _vanishes_at_zero(self, polynomial: Poly) -> bool:
        return not any(map(self.value.sign_of, rows_of(polynomial)[:1]))

    def _at(self, polynomial: Poly) -> _InState:
        return self._trimmed([row % self.modulus for row in rows_of(polynomial)])

    def _trimmed(self, polynomial: _InState) -> _InState:
        while polynomial and not (polynomial[-1] and self.value.sign_of(polynomial[-1])):
            polynomial.pop()
        return polynomial

    def _gcd(self, first: _InState, second: _InState) -> _InState:
        return [[], *self._remainders(first, second)][-1]

    def _count(self, polynomial: _InState, ends: Ends) -> int:
        """The distinct roots strictly between the ends; 2 for the zero polynomial."""
        if len(polynomial) < 2:
            return 0 if polynomial else 2
        return self._counter(polynomial, ends)(*ends)

    def _counter(
        self, polynomial: _InState, ends: Ends
    ) -> Callable[[Scalar | None, Scalar | None], int]:
        """Counts the distinct roots between two numbers that are no roots, or are these ends."""
        for end in (end for end in ends if end is not None):
            while not self._sign(polynomial, end):
                one = self.modulus**0
                polynomial = self._divide(polynomial, [one * -end, one])[0]
        chain = list(self._remainders(polynomial, [c * k for k, c in enumerate(polynomial)][1:]))

        @cache
        def changes(end: Scalar | None, side: int = 0) -> int:
            signs = (
                self.value.sign_of(p[-1]) * side ** (len(p) - 1)
                if end is None
                else self._sign(p, end)
                for p in chain
            )
            return sum(a != b for a, b in pairwise(filter(None, signs)))

        return lambda low, high: changes(low, -(low is None)) - changes(high, int(high is None))

    def _sign(self, polynomial: _InState, state: Scalar) -> int:
        total = polynomial[-1]
        for coefficient in polynomial[-2::-1]:
            total = total * state + coefficient
        return self.value.sign_of(total)

    def _remainders(self, first: _InState, second: _InState) -> Iterator[_InState]:
        """The non-zero members of the signed remainder sequence."""
        if first:
            yield first
        while second:
            yield second
            first, second = second, [-c for c in self._divide(first, second)[1]]

    def _divide(self, rest: _InState, divisor: _InState) -> tuple[_InState, _InState]:
        checkpoint()
        common, inverse, _ = divisor[-1].xgcd(self.modulus)
        if common.degree() > 0:  # the modulus factors, and the value is no root of this factor
            self.modulus //= common
            inverse = divisor[-1].xgcd(self.modulus)[1]
        quotient: _InState = []
        while len(rest) >= len(divisor):
            factor, shift = rest[-1] * inverse % self.modulus, len(rest) - len(divisor)
            pairs = zip(rest[shift:-1], divisor, strict=False)
            rest = rest[:shift] + [(a - factor * b) % self.modulus for a, b in pairs]
            quotient.insert(0, factor)
        return quotient, self._trimmed(list(rest))
