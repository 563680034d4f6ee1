"""Interval arithmetic on thousands of boxes at once.

IEEE 754 rounds sums, products, quotients and square roots to the nearest float, so one step outward
makes each a true bound. All other functions are bounded by balls. Ends may be infinite.
"""

from __future__ import annotations

import math
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._arithmetic import Element, Rational, arb, ball, precision
from .._arithmetic._implicit.nodes import Combination, Function, Powers
from .._arithmetic._implicit.program import Operations, ball_function

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
INF = math.inf


class Interval(NamedTuple):
    low: Floats
    high: Floats

    def holds_zero(self) -> Flags:
        return ~((self.low > 0) | (self.high < 0))


def down(x: Floats) -> Floats:
    return np.nextafter(x, -INF)


def up(x: Floats) -> Floats:
    return np.nextafter(x, INF)


def outward(low: Floats | float, high: Floats | float) -> Interval:
    return Interval(np.nextafter(low, -INF), np.nextafter(high, INF))


def around(value: Element | Rational) -> Interval:
    with precision(80):
        x = ball(value, 80)
        return outward(float(x.lower()), float(x.upper())) if x.is_finite() else outward(-INF, INF)


@lru_cache(maxsize=4096)
def _quotient(top: int, bottom: int) -> Interval:
    return around(Rational(top, bottom))


def plus(a: Interval, b: Interval) -> Interval:
    return outward(a.low + b.low, a.high + b.high)


def minus(a: Interval, b: Interval) -> Interval:
    return outward(a.low - b.high, a.high - b.low)


def times(a: Interval, b: Interval) -> Interval:
    # 0 times infinity is skipped: the other corners cover it.
    p, q, r, s = a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high
    return outward(np.fmin(np.fmin(p, q), np.fmin(r, s)), np.fmax(np.fmax(p, q), np.fmax(r, s)))


def scaled(a: Interval, c: Rational) -> Interval:
    top, bottom = int(c.p), int(c.q)
    if top < 0:
        a, top = Interval(-a.high, -a.low), -top
    if top == bottom:
        return a
    if max(top, bottom) >> 53:
        return times(a, _quotient(top, bottom))
    if top > 1:
        a = outward(a.low * top, a.high * top)
    return a if bottom == 1 else outward(a.low / bottom, a.high / bottom)


def constant(c: Rational) -> Interval:
    return _quotient(int(c.p), int(c.q))


def reciprocal(a: Interval) -> Interval:
    """Of its members other than 0."""
    low = np.where((a.low >= 0) & (a.high > 0) | (a.high < 0), 1 / a.high, -INF)
    return outward(low, np.where((a.high <= 0) & (a.low < 0) | (a.low > 0), 1 / a.low, INF))


def magnitude(a: Interval) -> Interval:
    most = np.fmin(np.maximum(-a.low, a.high), INF)
    return Interval(np.fmax(np.fmax(a.low, -a.high), 0.0), up(most))


def _bound_of_power(x: Floats, exponent: int, direction: float) -> Floats:
    """For x of at least 0."""
    if exponent == 1:
        return x
    half = _bound_of_power(x, exponent // 2, direction)
    value = np.nextafter(half * half, direction)
    if exponent % 2:
        value = np.nextafter(np.maximum(value, 0.0) * x, direction)
    return np.maximum(value, 0.0)


def _signed_power(x: Floats, exponent: int, direction: float) -> Floats:
    size = np.abs(x)
    same, other = (_bound_of_power(size, exponent, d) for d in (direction, -direction))
    return np.where(x >= 0, same, -other)


def natural_power(a: Interval, exponent: int) -> Interval:
    if exponent == 1:
        return a
    if exponent % 2:
        return Interval(_signed_power(a.low, exponent, -INF), _signed_power(a.high, exponent, INF))
    size = magnitude(a)
    return Interval(
        _bound_of_power(size.low, exponent, -INF), _bound_of_power(size.high, exponent, INF)
    )


def integer_power(a: Interval, exponent: int) -> Interval:
    value = natural_power(a, abs(exponent))
    return value if exponent > 0 else reciprocal(value)


def _by_balls(name: str, index: int, points: Floats, is_upper: bool) -> Floats:
    if name == "root" and index == 2:
        values = np.sqrt(points)
    else:
        distinct, places = np.unique(points, return_inverse=True)
        end = arb.upper if is_upper else arb.lower
        with precision(64):
            found = [float(end(ball_function(name, index, arb(x)))) for x in distinct.tolist()]
        values = np.array(found)[places].reshape(np.shape(points))
    return up(np.fmin(values, INF)) if is_upper else down(np.fmax(values, -INF))


_FAR, _OVERFLOW = 1e15, 700.0
# Of each rising function: between which arguments it is evaluated, and its limits beyond them.
_RISING = {
    "exp": (-_OVERFLOW, _OVERFLOW, 0.0, INF),
    "moment": (-_FAR, _OVERFLOW, 0.0, INF),
    "sinh": (-_OVERFLOW, _OVERFLOW, -INF, INF),
    "cosh": (0.0, _OVERFLOW, 1.0, INF),
    "tanh": (-_OVERFLOW, _OVERFLOW, -1.0, 1.0),
    "log": (5e-324, 1e300, -INF, INF),
    "root": (0.0, 1e300, 0.0, INF),
    "asin": (-1.0, 1.0, -1.571, 1.571),
    "atan": (-_FAR, _FAR, -1.571, 1.571),
    "asinh": (-1e300, 1e300, -INF, INF),
    "atanh": (-1 + 2.0**-53, 1 - 2.0**-53, -INF, INF),
}
DOMAINS = {"log": (0.0, INF), "root": (0.0, INF), "asin": (-1.0, 1.0), "atanh": (-1.0, 1.0)}


def _rising(name: str, index: int, a: Interval) -> Interval:
    first, last, least, most = _RISING[name]
    low = _by_balls(name, index, np.clip(a.low, first, last), False)
    high = _by_balls(name, index, np.clip(a.high, first, last), True)
    low = np.where(a.low >= first, np.maximum(low, least), least)
    return Interval(low, np.where(a.high <= last, np.minimum(high, most), most))


def _wave(name: str, a: Interval) -> Interval:
    is_wide = ~((a.low > -1e9) & (a.high < 1e9))
    ends = [np.where(is_wide, 0.0, end) for end in a]
    # In turns from a crest, with a margin that is far beyond the rounding.
    first, last = (end / math.tau - (0.25 if name == "sin" else 0.0) for end in ends)
    first, last = first - 1e-14 * (1 + np.abs(first)), last + 1e-14 * (1 + np.abs(last))
    has_crest = is_wide | (np.floor(last) >= first)
    has_trough = is_wide | (np.floor(last - 0.5) >= first - 0.5)
    low = np.minimum(*(_by_balls(name, 0, end, False) for end in ends))
    high = np.maximum(*(_by_balls(name, 0, end, True) for end in ends))
    return Interval(np.where(has_trough, -1.0, low), np.where(has_crest, 1.0, high))


class Intervals(Operations[Interval]):
    """Bounds each formula where it is defined.

    Attributes:
        is_rough: For each box, whether some formula may fail to be smooth in it.
        is_empty: Whether some formula is defined nowhere in it.
    """

    def __init__(self, count: int) -> None:
        self.is_rough: Flags = np.zeros(count, dtype=bool)
        self.is_empty: Flags = np.zeros(count, dtype=bool)

    def number(self, value: Element) -> Interval:
        return around(value)

    def combination(self, node: Combination, operands: list[Interval]) -> Interval:
        terms = list(map(scaled, operands, node.coefficients))
        if node.constant or not terms:
            terms.append(constant(node.constant))
        return reduce(plus, terms)

    def powers(self, node: Powers, operands: list[Interval]) -> Interval:
        for operand, exponent in zip(operands, node.exponents, strict=True):
            if exponent < 0:
                self.is_rough |= operand.holds_zero()
        return reduce(times, map(integer_power, operands, node.exponents))

    def function(self, node: Function, argument: Interval) -> Interval:
        name = node.name
        if name in DOMAINS:
            first, last = DOMAINS[name]
            self.is_rough |= (argument.low <= first) | (argument.high >= last) & (last < INF)
            self.is_empty |= (argument.high < first) | (argument.low > last)
        if name == "abs":
            self.is_rough |= argument.holds_zero()
            return magnitude(argument)
        if name in ("sin", "cos"):
            return _wave(name, argument)
        return _rising(name, node.index, magnitude(argument) if name == "cosh" else argument)
