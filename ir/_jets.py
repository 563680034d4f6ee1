"""Exact Taylor expansion of an expression at a rational point."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from flint import fmpq

from ._errors import InputError, Unsupported, excerpt
from ._evaluation import expand
from ._expansion import checked_power
from ._numbers import to_fmpq, to_fraction
from ._polynomial import Polynomial
from ._ring import Ring
from ._series import Series, compose, sum_of
from ._syntax import (
    Call,
    Expression,
    Power,
    Product,
    Sum,
    is_polynomial,
    multiply,
    names_of,
    rational_power,
    rational_text,
    split_quotient,
    to_text,
)

# Each is its argument times a unit, where the argument vanishes.
LIKE_IDENTITY = {"sin", "tan", "sinh", "tanh", "asin", "atan", "asinh", "atanh"}
# The derivative of each is (1 + sign*u^2)^exponent.
_INVERSES = {
    "atan": (1, fmpq(-1)), "atanh": (-1, fmpq(-1)),
    "asinh": (1, fmpq(-1, 2)), "asin": (-1, fmpq(-1, 2)),
}  # fmt: skip
RECIPROCALS = {"cot": "tan", "csc": "sin", "coth": "tanh", "csch": "sinh"}
VANISHING_ORDER_TRIED = 32


class Expander:
    """Expands in the variables of `point`, centred there; the ring's others stay symbolic."""

    def __init__(self, ring: Ring, point: Mapping[str, Fraction]) -> None:
        self.ring = ring
        self.point = point
        self.weights = [int(name in point) for name in ring.variables]
        self.shifted = [
            generator._raw + to_fmpq(point.get(name, 0))
            for name, generator in zip(ring.variables, ring.generators, strict=True)
        ]

    def series(self, expression: Expression, degree: int) -> Series:
        match expression:
            case Fraction():
                return self.graded(self.ring._context.constant(to_fmpq(expression)), degree)
            case str():
                return self.graded(self.shifted[self.ring._index(expression)], degree)
            case Polynomial():
                raw = expression._in(self.ring)._raw
                if not any(self.point.values()):
                    return self.graded(raw, degree)
                return compose(raw, [self.graded(image, degree) for image in self.shifted])
            case Sum(terms):
                total: Series = sum_of([self.series(term, degree) for term in terms])
                return total
            case Product(factors):
                return self.quotient(expression, factors, degree)
            case Power(_, exponent) if exponent < 0 and exponent.denominator == 1:
                return self.quotient(expression, (expression,), degree)
            case Power():
                return self.power(expression, degree)
            case Call(function, _) if function in RECIPROCALS:
                return self.quotient(expression, (expression,), degree)
            case Call():
                return self.call(expression, degree)
        raise TypeError(f"unknown leaf {expression!r}")

    def graded(self, raw: Any, degree: int) -> Series:
        return Series.of(raw, degree, self.weights)

    def value(self, series: Series, where: Expression) -> Fraction:
        constant = series.parts[0]
        if not constant.is_constant():
            raise Unsupported(f"the jets of {_quoted(where)} are not polynomial in the parameters")
        return to_fraction(constant.leading_coefficient()) if constant else Fraction(0)

    def power(self, node: Power, degree: int) -> Series:
        base = self.series(node.base, degree)
        if node.exponent.denominator == 1:
            checked_power(base.parts[0], node.exponent.numerator)
            return base**node.exponent.numerator
        value = self.value(base, node)
        if value <= 0:
            raise InputError(
                f"{_quoted(node)} is not smooth at the base point: a root needs a positive "
                f"radicand, and this one is {rational_text(value)} there"
            )
        scale = rational_power(value, node.exponent)
        if scale is None:
            raise _irrational(node)
        unit = base.scaled(1 / to_fmpq(value))
        return unit.unit_power(to_fmpq(node.exponent)).scaled(to_fmpq(scale))

    def call(self, node: Call, degree: int) -> Series:
        name, u = node.function, self.series(node.argument, degree)
        value = self.value(u, node)
        if (name == "abs" and value == 0) or (name == "log" and value <= 0):
            raise InputError(f"{_quoted(node)} is not smooth at the base point")
        if name == "abs":
            return u.scaled(1 if value > 0 else -1)
        if value != (name == "log"):
            raise _irrational(node)
        if name == "log":
            return (u.euler() * u.unit_power(fmpq(-1))).euler_integral()
        if name in _INVERSES:
            sign, exponent = _INVERSES[name]
            slope = (u.constant(1) + (u * u).scaled(sign)).unit_power(exponent)
            return (u.euler() * slope).euler_integral()
        cosine, sine = u.cosine_and_sine(hyperbolic=name == "exp" or name.endswith("h"))
        if name == "exp":
            return cosine + sine
        if name[:3] in ("sin", "cos"):
            return sine if name[:3] == "sin" else cosine
        secant = cosine.unit_power(fmpq(-1))
        return secant if name[:3] == "sec" else sine * secant

    def quotient(self, node: Expression, factors: tuple[Expression, ...], degree: int) -> Series:
        above, below = split_quotient(tuple(map(_without_reciprocal, factors)))
        if not below:
            return self.product(above, degree)
        denominator = multiply(below)
        if self.value(self.series(denominator, 0), node):
            return self.product(above, degree) * _inverse(self.series(denominator, degree))
        return self.removable(node, multiply([Fraction(1), *above]), denominator, degree)

    def product(self, factors: list[Expression], degree: int) -> Series:
        value = self.series(factors[0] if factors else Fraction(1), degree)
        for factor in factors[1:]:
            value = value * self.series(factor, degree)
        return value

    def removable(self, node: Expression, top: Expression, bottom: Expression, k: int) -> Series:
        """A quotient whose denominator vanishes at the point, where the zero provably cancels."""
        if is_polynomial(top) and is_polynomial(bottom):
            above, below = expand(top, self.ring)._raw, expand(bottom, self.ring)._raw
            if below.is_zero():
                raise InputError("division by zero")
            common = above.gcd(below)
            divisor = self.series(Polynomial._wrap(self.ring, below / common), k)
            if not self.value(divisor, node):
                raise InputError(f"{_quoted(node)} is not smooth at the base point: it has a pole")
            return self.series(Polynomial._wrap(self.ring, above / common), k) * _inverse(divisor)
        orders = {name: self.vanishing_order(bottom, name) for name in self.point}
        if all(self.vanishing_order(top, name) >= order for name, order in orders.items()):
            exponents = [orders.get(name, 0) for name in self.ring.variables]
            monomial, shift = self.ring._context.term(exp_vec=exponents), sum(exponents)
            dividend, divisor = (
                Series([part / monomial for part in self.series(side, k + shift).parts[shift:]])
                for side in (top, bottom)
            )
            if self.value(divisor, node):
                return dividend * _inverse(divisor)
        raise InputError(
            f"{_quoted(node)} is not smooth at the base point as it is written: "
            "its denominator vanishes there"
        )

    def vanishing_order(self, expression: Expression, name: str) -> int:
        """A power of the centred variable that provably divides the expression."""
        names = names_of(expression)
        if name not in names:
            return 0
        if names == {name}:
            parts = self.series(expression, VANISHING_ORDER_TRIED).parts
            return next((k for k, part in enumerate(parts) if part), len(parts))
        if is_polynomial(expression):
            centred = expand(expression, self.ring)._raw.compose(*self.shifted)
            return int(centred.term_content().degrees()[self.ring._index(name)]) if centred else 0
        match expression:
            case Sum(terms):
                return min(self.vanishing_order(term, name) for term in terms)
            case Product(factors):
                above, below = split_quotient(tuple(map(_without_reciprocal, factors)))
                if not below or self.series(multiply(below), 0).parts[0]:
                    return sum(self.vanishing_order(factor, name) for factor in above)
            case Power(base, exponent) if exponent > 0 and exponent.denominator == 1:
                return exponent.numerator * self.vanishing_order(base, name)
            case Call(function, argument) if function in LIKE_IDENTITY:
                return self.vanishing_order(argument, name)
        return 0


def _without_reciprocal(factor: Expression) -> Expression:
    if isinstance(factor, Call) and factor.function in RECIPROCALS:
        return Power(Call(RECIPROCALS[factor.function], factor.argument), Fraction(-1))
    return factor


def _inverse(series: Series) -> Series:
    scale = 1 / series.parts[0].leading_coefficient()
    return series.scaled(scale).unit_power(fmpq(-1)).scaled(scale)


def _quoted(expression: Expression) -> str:
    return excerpt(to_text(expression))


def _irrational(node: Expression) -> Unsupported:
    return Unsupported(
        f"{_quoted(node)} has no rational value at the base point, and jets are computed over Q"
    )
