"""The value of a syntax tree, as a polynomial over whatever field its numbers need."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Protocol, cast

from ..._arithmetic import (
    QQ,
    Element,
    Field,
    Poly,
    adjoin_root,
    checked_power,
    checked_product,
    dense,
    elementary,
    field_of,
    pi,
    power,
    root_near,
    sum_of,
)
from .._errors import InputError, excerpt
from .._limits import MAX_ROOT_DEGREE, check_limit
from .._syntax import (
    Call,
    Constant,
    Expression,
    Power,
    Product,
    RootOf,
    Sum,
    is_polynomial,
    parse,
    split_quotient,
    to_text,
)


class Built(Protocol):
    """A leaf that has a value already."""

    def _evaluated(self, evaluator: Evaluator) -> Poly: ...


class Evaluator:
    """Names are the variables, by their positions, and those of the field."""

    def __init__(self, positions: Mapping[str, int], field: Field) -> None:
        self.positions, self.field = positions, field
        self.context = field.polynomials(len(positions))
        self._origin = (0,) * len(positions)

    def value(self, expression: Expression) -> Poly:
        match expression:
            case Fraction():
                return self.context.constant(self.field(expression))
            case str() if expression in self.positions:
                return self.context.gen(self.positions[expression])
            case str():
                if expression not in self.field.names:
                    raise InputError(f"{excerpt(expression)} is not a variable here")
                return self.context.constant(self.field.names[expression])
            case Sum(terms):
                return sum_of([self.value(term) for term in terms])
            case Product(factors):
                return self._quotient(expression, factors)
            case Power(base, exponent) if exponent.denominator == 1:
                if exponent < 0:
                    return self.constant(power(self._number(base, expression), exponent))
                return checked_power(self.value(base), exponent.numerator)
            case Power() | Call() | Constant() | RootOf() if self.field.characteristic:
                raise self._no_polynomial(expression)
            case Power(base, exponent):
                return self.constant(power(self._number(base, expression), exponent))
            case Call(function, argument):
                return self.constant(elementary(function, self._number(argument, expression)))
            case Constant(name):
                return self.constant(pi() if name == "pi" else self._imaginary_unit())
            case RootOf():
                return self.constant(_root(expression))
        return cast(Built, expression)._evaluated(self)

    def number(self, expression: Expression) -> Element:
        return self._number(expression, expression)

    def constant(self, number: Element) -> Poly:
        own = field_of(number)
        field = self.field if own is QQ else self.field.join(own)
        return field.polynomials(len(self.positions)).constant(field(number))

    def _number(self, expression: Expression, whole: Expression) -> Element:
        value = self.value(expression)
        if not value.is_constant():
            raise self._no_polynomial(whole)
        return field_of(value)(value[self._origin])

    def _quotient(self, expression: Expression, factors: tuple[Expression, ...]) -> Poly:
        above, below = split_quotient(factors)
        value = self.context.constant(1)
        for factor in above:
            value = checked_product(value, self.value(factor))
        for factor in below:
            divisor = self.value(factor)
            if divisor.is_zero():
                raise InputError("division by zero")
            value, remainder = divmod(value, divisor)
            if remainder:
                raise self._no_polynomial(expression)
        return value

    def _imaginary_unit(self) -> Element:
        known = (value for value in self.field.names.values() if value * value == -1)
        return next(known, None) or adjoin_root(QQ.dense([1, 0, 1]), "I")

    def _no_polynomial(self, expression: Expression) -> InputError:
        return InputError(f"{excerpt(to_text(expression))} is not a polynomial over {self.field}")


def _constant(expression: Expression) -> Element:
    return Evaluator({}, QQ).number(expression)


@lru_cache(maxsize=256)  # the text of a polynomial repeats it in every coefficient
def _root(root: RootOf) -> Element:
    formula = None if root.digits[0] == "[" else parse(root.polynomial, ("x",))
    if formula is None or not is_polynomial(formula, ("x",)):
        from ._nodes import solved_coordinate  # on first use, for a quick start

        return solved_coordinate(root, _constant)
    polynomial = Evaluator({"x": 0}, QQ).value(formula)
    check_limit("the degree of a root's polynomial", polynomial.total_degree(), MAX_ROOT_DEGREE)
    return root_near(dense(polynomial), root.digits)
