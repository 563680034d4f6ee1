"""Closed forms that agree with the digits of a number. They prove nothing: verify each."""

from __future__ import annotations

from flint import arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from .._base.protocols import Element
from .._base.rationals import QQ, to_fmpq, to_fraction
from .._base.values import ends
from .._real.elementary import exp, log, pi
from .._real.roots import isolate_roots

GUESSING_BITS = 448
_LARGEST_DEGREE = 6
_SPARE_BITS = 96


def guessed_rational(x: arb) -> fmpq | None:
    if not (x.is_finite() and abs(x) < 2**_SPARE_BITS):
        return None
    if x.contains(0):
        return fmpq(0)
    if abs(x) < arb(2) ** -_SPARE_BITS:
        return None
    guess = to_fmpq(to_fraction(x.mid().fmpq()).limit_denominator(1 << _SPARE_BITS))
    low, high = ends(x)
    return guess if low <= guess <= high else None


def guessed_number(x: arb) -> Element | None:
    """For a ball with `GUESSING_BITS`: an algebraic number, q*pi, exp(q), q*exp(k) or log(q)/k."""
    if (rational := guessed_rational(x)) is not None:
        return QQ(rational)
    with ctx.workprec(GUESSING_BITS):
        if q := guessed_rational(x / arb.pi()):
            return pi() * q
        if q := guessed_rational(abs(x).log()):
            return exp(q) * (1 if x > 0 else -1)
        for k in (1, -1, 2, -2):
            if q := guessed_rational(x / arb(k).exp()):
                return exp(k) * q
        for k in (1, 2, 3, 4):
            if q := guessed_rational((x * k).exp()):
                return log(q) / k
        return _algebraic(x)


def _algebraic(x: arb) -> Element | None:
    if not arb(2) ** -32 < abs(x) < 2**32:
        return None
    low, high = ends(x)
    bits = GUESSING_BITS - _SPARE_BITS
    for degree in (2, 4, _LARGEST_DEGREE):
        scaled = [((x**k).mid().fmpq() * (fmpz(1) << bits)).floor() for k in range(degree + 1)]
        rows = [[*(fmpz(int(i == j)) for j in range(degree + 1)), v] for i, v in enumerate(scaled)]
        relation = fmpz_poly(fmpz_mat(rows).lll().tolist()[0][:-1])
        if relation.height_bits() * (degree + 1) < bits - _SPARE_BITS and relation(x).contains(0):
            for root in isolate_roots(QQ.dense([QQ(c) for c in fmpq_poly(relation).coeffs()])):
                left, right = root.enclosure(bits)
                if left <= high and low <= right:
                    return root.value()
    return None
