"""The kind of a curve: quickly with balls where its folds are in general position, or exactly."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from ..._arithmetic import QQ, Dense, arb, arb_poly, ball, complex_roots, field_of, precision
from ..._cells import ball_polynomial, roots_within
from ._curve import Curve
from ._fibres import exact_kind
from ._kinds import Fold, Kind, Pitchfork

_BITS = 96


class _UncertainError(Exception):
    """The balls are too wide, or the curve is special."""


class _Event(NamedTuple):
    parameter: arb
    event: Fold | Pitchfork


def kind_of(curve: Curve) -> Kind | None:
    """None if the diagram is not persistent. No solution may leave the window in x."""
    try:
        with precision(_BITS):
            return _BallCurve(curve).kind()
    except (_UncertainError, ZeroDivisionError):
        return exact_kind(curve)


class _BallCurve:
    def __init__(self, curve: Curve) -> None:
        self.curve, self.rows = curve, [ball_polynomial(row, _BITS) for row in curve.rows]
        self.low, self.high = (None if e is None else ball(e, _BITS) for e in curve.states)
        self.span = [ball(end, _BITS) for end in curve.parameters or ()]

    def kind(self) -> Kind:
        folding = self._simple_roots(self.curve.resultant)
        branching = self._simple_roots(self.curve.rows[0]) if self.curve.is_odd else []
        values = sorted([*folding, *branching], key=arb.mid)
        for left, right in pairwise([*self.span[:1], *values, *self.span[1:]]):
            _sign(right - left)
        events = [_Event(lam, fold) for lam in folding if (fold := self._fold(lam))]
        for lam in branching:
            side = _sign(self.rows[1](lam)) * _sign(self.rows[0].derivative()(lam))
            events.append(_Event(lam, Pitchfork(side < 0)))
        events.sort(key=lambda event: event.parameter.mid())
        first = [*values, *self.span[1:], arb(0)][0]
        start = (self.span[0] + first) / 2 if self.span else first - 1 - abs(first)
        chain = self._sturm(start, 0)
        before = _changes(chain, self.low, -1) - _changes(chain, self.high, 1)
        return Kind(before, tuple(event for _, event in events))

    def _simple_roots(self, polynomial: Dense) -> list[arb]:
        """The real ones in the window, if all of those are simple."""
        if not polynomial or len(self.rows) < 2:
            raise _UncertainError
        if field_of(polynomial) is QQ:
            roots = [(z.real, n) for z, n in complex_roots(polynomial, _BITS) if z.imag.is_zero()]
        else:
            slope = polynomial.derivative()
            roots = [(r.ball(_BITS), 2 - abs(r.sign_of(slope))) for r in roots_within([polynomial])]
        inner = [(lam, n) for lam, n in roots if not self.span or _is_between(lam, *self.span)]
        if any(n > 1 for _, n in inner):
            raise _UncertainError
        return [lam for lam, _ in inner]

    def _fold(self, lam: arb) -> Fold | None:
        """At a simple root of the resultant, Sturm's sequence ends with x less the double root."""
        chain = self._sturm(lam, 1)
        constant, lead = chain[-1].coeffs()
        x = -constant / lead
        if not _is_between(x, self.low, self.high):
            return None
        drift = arb_poly([row.derivative()(lam) for row in self.rows])(x)
        # The members' derivatives there are the values of the sequence without that factor.
        signs = [_sign(member.derivative()(x)) for member in chain[1:]]
        rank = _changes(chain, self.low, -1) - _variations(signs) - 1
        return Fold(_sign(drift) != signs[0], rank)

    def _sturm(self, lam: arb, last_degree: int) -> list[arb_poly]:
        fibre = arb_poly([row(lam) for row in self.rows])
        chain = [fibre, fibre.derivative()]
        while chain[-1].degree() > last_degree:
            chain.append(-(chain[-2] % chain[-1]))
        if chain[-1].degree() != last_degree or fibre.degree() != len(self.rows) - 1:
            raise _UncertainError
        _sign(chain[-1][last_degree])
        return chain


def _sign(value: arb) -> int:
    if value > 0:
        return 1
    if value < 0:
        return -1
    raise _UncertainError


def _is_between(value: arb, low: arb | None, high: arb | None) -> bool:
    return (low is None or _sign(value - low) > 0) and (high is None or _sign(high - value) > 0)


def _changes(chain: list[arb_poly], end: arb | None, side: int) -> int:
    if end is None:
        return _variations(_sign(p[p.degree()]) * side ** p.degree() for p in chain)
    return _variations(_sign(p(end)) for p in chain)


def _variations(signs: Iterable[int]) -> int:
    return sum(a != b for a, b in pairwise(signs))
