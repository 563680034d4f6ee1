"""Exact Taylor expansion of an expression at a point."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from .._arithmetic import (
    Element,
    NotSmooth,
    Poly,
    Series,
    checked_power,
    common_field,
    compose,
    field_of,
    is_written,
    series_function,
    series_power,
    substituted,
    sum_of,
)
from ._errors import InputError, Unsupported, excerpt
from ._exact import read_number
from ._polynomial import Ring
from ._syntax import (
    Call,
    Expression,
    Power,
    Product,
    Sum,
    is_polynomial,
    multiply,
    names_of,
    split_quotient,
    to_text,
)

# Each is its argument times a unit, where the argument vanishes.
LIKE_IDENTITY = {"sin", "tan", "sinh", "tanh", "asin", "atan", "asinh", "atanh"}
RECIPROCALS = {"cot": "tan", "csc": "sin", "coth": "tanh", "csch": "sinh"}
VANISHING_ORDER_TRIED = 32


class Expander:
    """Expands in the variables of `point`, centred there; the ring's others stay symbolic.

    `field` grows to hold every number that was met, and those that higher degrees would need.
    """

    def __init__(
        self, ring: Ring, point: Mapping[str, object], weights: Sequence[int] | None = None
    ) -> None:
        self.ring, self.evaluator = ring, ring._evaluator
        self.point = {name: read_number(value) for name, value in point.items()}
        self.field = common_field(self.point.values(), ring._field)
        self.weights = weights or [int(name in point) for name in ring.variables]
        self.shifted = [
            x + self.point[name] if name in point else x
            for name, x in zip(ring.variables, self.evaluator.context.gens(), strict=True)
        ]
        self._is_moved = any(map(is_written, self.point.values()))

    def series(self, expression: Expression, degree: int) -> Series:
        match expression:
            case str() if expression in self.ring._positions:
                return self.graded(self.shifted[self.ring._index(expression)], degree)
            case Fraction():
                zero = self.evaluator.context.constant(0)
                return Series([self.evaluator.value(expression)] + [zero] * degree)
            case Sum(terms):
                return sum_of([self.series(term, degree) for term in terms])
            case Product(factors):
                return self.quotient(expression, factors, degree)
            case Power(_, exponent) if exponent < 0 and exponent.denominator == 1:
                return self.quotient(expression, (expression,), degree)
            case Call(function, _) if function in RECIPROCALS and self._is_pole(expression):
                return self.quotient(expression, (expression,), degree)
            case Power() | Call() if not _varies(expression, self.ring):
                pass  # a number, which need not be smooth: sqrt(1 - 1), or asin(1)
            case Power() | Call():
                return self._noted(self.function(expression, degree))
        return self._noted(self.centred(self.evaluator.value(expression), degree))

    def _noted(self, series: Series) -> Series:
        self.field = self.field.join(field_of(series.parts[0]))
        return series

    def centred(self, polynomial: Poly, degree: int) -> Series:
        if not self._is_moved or polynomial.is_constant():
            return self.graded(polynomial, degree)
        return compose(polynomial, [self.graded(image, degree) for image in self.shifted])

    def graded(self, polynomial: Poly, degree: int) -> Series:
        return Series.of(polynomial, degree, self.weights)

    def value(self, series: Series, where: Expression) -> Element:
        if not series.parts[0].is_constant():
            raise Unsupported(f"the jets of {_quoted(where)} are not polynomial in the parameters")
        return series.value()

    def _is_pole(self, node: Call) -> bool:
        sine = "sinh" if node.function.endswith("h") else "sin"
        return not self.value(self.series(Call(sine, node.argument), 0), node)

    def function(self, node: Power | Call, degree: int) -> Series:
        u = self.series(node.base if isinstance(node, Power) else node.argument, degree)
        if isinstance(node, Power) and node.exponent.denominator == 1:
            checked_power(u.parts[0], node.exponent.numerator)
            return u**node.exponent.numerator
        value = self.value(u, node)
        try:
            if isinstance(node, Power):
                return series_power(u, node.exponent)
            return series_function(node.function, u)
        except NotSmooth:
            cause = f": a root needs a positive radicand, and this one is {value} there"
            raise InputError(
                f"{_quoted(node)} is not smooth at the base point" + cause * isinstance(node, Power)
            ) from None

    def _without_reciprocal(self, factor: Expression) -> Expression:
        if isinstance(factor, Call) and factor.function in RECIPROCALS and self._is_pole(factor):
            return Power(Call(RECIPROCALS[factor.function], factor.argument), Fraction(-1))
        return factor

    def quotient(self, node: Expression, factors: tuple[Expression, ...], degree: int) -> Series:
        above, below = split_quotient(tuple(map(self._without_reciprocal, factors)))
        if not below:
            return self.product(above, degree)
        denominator = multiply(below)
        if self.value(self.series(denominator, 0), node):
            return self.product(above, degree) / self.series(denominator, degree)
        return self.removable(node, multiply([Fraction(1), *above]), denominator, degree)

    def product(self, factors: list[Expression], degree: int) -> Series:
        value = self.series(factors[0] if factors else Fraction(1), degree)
        for factor in factors[1:]:
            value = value * self.series(factor, degree)
        return value

    def removable(self, node: Expression, top: Expression, bottom: Expression, k: int) -> Series:
        """A quotient whose denominator vanishes at the point, where the zero provably cancels."""
        if self.is_polynomial(top) and self.is_polynomial(bottom):
            above, below = self._whole(top), self._whole(bottom)
            if below.is_zero():
                raise InputError("division by zero")
            above, below = map(self.field.convert, (above, below))
            common = above.gcd(below)
            divisor = self.centred(below / common, k)
            if not self.value(divisor, node):
                raise InputError(f"{_quoted(node)} is not smooth at the base point: it has a pole")
            return self.centred(above / common, k) / divisor
        orders = {name: self.vanishing_order(bottom, name) for name in self.point}
        if all(self.vanishing_order(top, name) >= order for name, order in orders.items()):
            exponents = [orders.get(name, 0) for name in self.ring.variables]
            monomial = self.evaluator.context.term(exp_vec=exponents)
            shift = sum(e * w for e, w in zip(exponents, self.weights, strict=True))
            dividend, divisor = (
                Series([part / monomial for part in self.series(side, k + shift).parts[shift:]])
                for side in (top, bottom)
            )
            if self.value(divisor, node):
                return dividend / divisor
        raise InputError(
            f"{_quoted(node)} is not smooth at the base point as it is written: "
            "its denominator vanishes there"
        )

    def _whole(self, expression: Expression) -> Poly:
        value = self.evaluator.value(expression)
        self.field = common_field([value], self.field)
        return value

    def is_polynomial(self, expression: Expression) -> bool:
        """Whether the variables occur in sums, products and natural powers alone."""
        return is_polynomial(expression, self.ring.variables)

    def vanishing_order(self, expression: Expression, name: str) -> int:
        """A power of the centred variable that provably divides the expression."""
        names = names_of(expression)
        if name not in names:
            return 0
        if names == {name}:
            parts = self.series(expression, VANISHING_ORDER_TRIED).parts
            order = next((k for k, part in enumerate(parts) if part), len(parts))
            return order // (self.weights[self.ring._index(name)] or 1)
        if self.is_polynomial(expression):
            centred = substituted(self.evaluator.value(expression), self.shifted)
            return int(centred.term_content().degrees()[self.ring._index(name)]) if centred else 0
        match expression:
            case Sum(terms):
                return min(self.vanishing_order(term, name) for term in terms)
            case Product(factors):
                above, below = split_quotient(tuple(map(self._without_reciprocal, factors)))
                if not below or self.series(multiply(below), 0).parts[0]:
                    return sum(self.vanishing_order(factor, name) for factor in above)
            case Power(base, exponent) if exponent > 0 and exponent.denominator == 1:
                return exponent.numerator * self.vanishing_order(base, name)
            case Call(function, argument) if function in LIKE_IDENTITY:
                return self.vanishing_order(argument, name)
        return 0


def _varies(expression: Expression, ring: Ring) -> bool:
    return not names_of(expression).isdisjoint(ring.variables)


def _quoted(expression: Expression) -> str:
    return excerpt(to_text(expression))
