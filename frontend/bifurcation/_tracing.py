"""Turns curves into polylines. Floats start here, and serve only pictures."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_poly
from numpy.typing import NDArray

from ..ir import Germ, InputError, Polynomial, RealAlgebraic
from ..ir._numbers import to_fmpq
from ..ir._reading import by_name, read_formulas, read_rational
from ..ir._syntax import Call, Expression, Power, Product, Sum
from ._curve import Curve
from ._line import complex_roots, roots_within

Array = NDArray[np.float64]
Range = tuple[fmpq, fmpq]

_COLUMNS = 72
_GRID = 500
_RECIPROCAL = {
    "sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh",
}  # fmt: skip


class Branch(NamedTuple):
    """A polyline on which G_x keeps the sign `slope`."""

    parameter: Array
    state: Array
    slope: int


def read_limits(limits: object, names: tuple[str, ...]) -> dict[str, Range]:
    ranges = {}
    for name, pair in by_name({} if limits is None else limits, names).items():
        given = read_formulas(pair, numbers=True)
        ends = [to_fmpq(read_rational(end, f"a limit of {name}")) for end in given]
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise InputError(f"the limits of {name} must be two numbers, the lower one first")
        ranges[name] = ends[0], ends[1]
    return ranges


def padded(values: list[float], margin: float) -> Range:
    """A range about some numbers; of length 2 if they coincide."""
    low, high = min(values, default=0.0), max(values, default=0.0)
    pad = (high - low) * margin or abs(high) or 1.0
    ends = (
        Fraction(f"{end:.3g}") if pad > abs(end) / 50 else Fraction(end)
        for end in (low - pad, high + pad)
    )
    first, last = map(to_fmpq, ends)
    return first, last


def columns(left: RealAlgebraic, right: RealAlgebraic) -> list[fmpq]:
    """Points strictly between two numbers, crowded at the ends, where curves turn vertical."""
    bits = 100
    while (right._enclosed(bits)[0] - left._enclosed(bits)[1]) * 2 ** (bits - 60) < 1:
        bits *= 2
    low, high = left._enclosed(bits)[1], right._enclosed(bits)[0]
    steps = (fmpq(k, _COLUMNS) for k in range(1, _COLUMNS))
    eased = [t**3 * (10 - 15 * t + 6 * t * t) for t in steps]
    edge = fmpq(1, 2**50)
    return [low + (high - low) * t for t in (edge, *eased, 1 - edge)]


def float_roots(polynomial: fmpq_poly) -> list[float]:
    return sorted(root.real for root in complex_roots(polynomial) if not root.imag)


def parameter_range(curve: Curve) -> Range:
    """A range of lam that shows all folds; complex ones give the scale if real ones do not."""
    reach = float(curve.window.parameter or "inf")
    roots = [root for p in curve.critical_polynomials() for root in complex_roots(p)]
    roots = [root for root in roots if abs(root) < reach]
    values = [root.real for root in roots if not root.imag]
    if len(set(values)) < 2:
        values += [root.real + root.imag for root in roots]
    low, high = padded(values, 0.3)
    radius = curve.window.parameter
    return (low, high) if radius is None else (max(low, -radius), min(high, radius))


def branches(curve: Curve, ends: Range) -> list[Branch]:
    """The solutions over a range of lam, joined by their rank between critical values."""
    low, high = map(RealAlgebraic, ends)
    cuts = [r for r in roots_within(curve.critical_polynomials(), None) if low < r < high]
    reach, found = float(curve.window.state or "inf"), []
    for left, right in pairwise([low, *cuts, high]):
        grid = columns(left, right)
        rows = [float_roots(curve.over(value)) for value in grid]
        middle = curve.over(grid[len(grid) // 2])
        for k, root in enumerate(roots_within([middle], None)):
            if abs(float(root)) < reach:
                slope = root._sign_of(middle.derivative())
                found.append(Branch(np.array(grid, float), np.array(rows)[:, k], slope))
    return found


def level_branches(
    germ: Germ, values: Mapping[str, float], states: Range, parameters: Range
) -> list[Branch]:
    """The zeros of an elementary function, from its signs on a grid."""
    from contourpy import contour_generator

    state, parameter = germ.variables[:2]

    def value(lam: Array, x: Array) -> Array:
        with np.errstate(all="ignore"):
            result: Array = (
                _evaluate(germ._expression, {**values, state: x, parameter: lam}) + 0 * x
            )
        return result

    across, up = (np.linspace(float(low), float(high), _GRID) for low, high in (parameters, states))
    width, step, found = across[1] - across[0], up[1] - up[0], []
    heights = np.ma.masked_invalid(value(*np.meshgrid(across, up)))
    line: Any
    for line in contour_generator(across, up, heights, line_type="Separate").lines(0):
        lam, x = line.T
        slopes = np.sign(np.nan_to_num(value(lam, x + step / 16) - value(lam, x - step / 16)))
        # A change of sign across a pole is no solution: there the values fall off to the sides.
        far = np.maximum(abs(value(lam, x + 4 * step)), abs(value(lam + 4 * width, x)))
        slopes[~(abs(value(lam, x)) < far)] = 0
        cuts = [0, *(np.flatnonzero(np.diff(slopes)) + 1), len(x)]
        for start, end in pairwise(cuts):
            if slopes[start]:
                found.append(Branch(lam[start : end + 1], x[start : end + 1], int(slopes[start])))
    return found


def _evaluate(node: Expression, values: Mapping[str, Any]) -> Any:
    match node:
        case Fraction():
            return np.float64(node)
        case str():
            return np.float64(1) * values[node]
        case Polynomial():
            total = np.float64(0)
            for monomial, coefficient in node.terms().items():
                term = float(coefficient)
                for name, exponent in zip(node.ring.variables, monomial, strict=True):
                    term = term * values[name] ** exponent if exponent else term
                total = total + term
            return total
        case Sum(terms):
            return sum(_evaluate(term, values) for term in terms)
        case Product(factors):
            return math.prod(_evaluate(factor, values) for factor in factors)
        case Power(base, exponent):
            return _evaluate(base, values) ** float(exponent)
        case Call(function, argument) if function in _RECIPROCAL:
            return 1 / _evaluate(Call(_RECIPROCAL[function], argument), values)
        case Call(function, argument):
            is_inverse = function.startswith(("asin", "atan"))
            name = f"arc{function[1:]}" if is_inverse else function
            return getattr(np, name)(_evaluate(argument, values))
