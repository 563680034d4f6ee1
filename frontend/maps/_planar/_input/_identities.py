"""Proves identities between formulas, by writing them as rational functions.

The value of an elementary function is a further unknown. So what comes out as zero is zero, and
what does not is shown to differ from it only if there is no such unknown.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from .... import _arithmetic as ar
from ...._arithmetic import Element, Field
from ....ir import InputError, Polynomial
from ....ir._input._values import Evaluator
from ....ir._syntax import Call, Expression, Power, Product, Sum, names_of, parse

# The powers of the cosine and of the sine.
_CIRCULAR = {
    "sin": (0, 1), "cos": (1, 0), "tan": (-1, 1), "cot": (1, -1), "sec": (-1, 0), "csc": (0, -1),
}  # fmt: skip
_ODD = ("sinh", "tanh", "coth", "csch", "asin", "atan", "asinh", "atanh")
_EVEN = ("cosh", "sech", "abs")


class Identities:
    def __init__(self, variables: Sequence[str], field: Field) -> None:
        self._variables, self._numbers = variables, Evaluator({}, field)
        self._field = ar.with_parameters(field, variables)
        self._unknowns: list[tuple[str, Element, Element]] = []
        self.identity = [self._field.names[name] for name in variables]

    @property
    def is_complete(self) -> bool:
        """Whether an identity that is not proved is false."""
        return not self._unknowns

    def image(self, sides: Sequence[Expression], point: Sequence[Element]) -> list[Element]:
        values = dict(zip(self._variables, point, strict=True))
        return [self._value(side, values) for side in sides]

    def jacobian(self, sides: Sequence[Expression]) -> list[Element]:
        """The entries, row by row."""
        return [self._slope(side, name) for side in sides for name in self._variables]

    def constant(self, value: Element) -> Element | None:
        """The value, if it is written with no variable."""
        value = ar.shrink(ar.rationalised(value))
        is_free = set(ar.field_of(value).names) <= set(self._numbers.field.names)
        return value if is_free else None

    def _value(self, node: Expression, values: Mapping[str, Element]) -> Element:
        if names_of(node).isdisjoint(values):
            return self._numbers.number(node)
        match node:
            case str():
                return values[node]
            case Sum(terms):
                return ar.sum_of([self._value(term, values) for term in terms])
            case Product(factors):
                return math.prod((self._value(f, values) for f in factors), start=ar.QQ.one)
            case Power(base, exponent):
                inner = self._value(base, values)
                if exponent < 0 and not inner:
                    raise InputError("division by zero")
                if exponent.denominator > 1:
                    inner = self._unknown(f"root {exponent.denominator}", inner)
                return inner**exponent.numerator
            case Call(function, argument):
                return self._function(function, self._value(argument, values))
        return self._value(_tree(node), values)

    def _slope(self, node: Expression, name: str) -> Element:
        values = dict(zip(self._variables, self.identity, strict=True))
        if name not in names_of(node):
            return ar.QQ.zero
        match node:
            case str():
                return ar.QQ.one
            case Sum(terms):
                return ar.sum_of([self._slope(term, name) for term in terms])
            case Product(factors):
                product, slope = ar.QQ.one, ar.QQ.zero
                for factor in factors:
                    value = self._value(factor, values)
                    slope = slope * value + product * self._slope(factor, name)
                    product *= value
                return slope
            case Power(base, exponent):
                lower = self._value(Power(base, exponent - 1), values)
                return lower * self._slope(base, name) * ar.QQ(exponent)
            case Call(function, argument):
                outer = self._derivative(function, self._value(argument, values))
                return outer * self._slope(argument, name)
        return self._slope(_tree(node), name)

    def _derivative(self, function: str, argument: Element) -> Element:
        if function == "sin":
            return self._function("cos", argument)
        if function == "cos":
            return -self._function("sin", argument)
        if function == "log":
            return 1 / argument
        return self._function(function if function == "exp" else f"{function}'", argument)

    def _function(self, function: str, argument: Element) -> Element:
        if function in _CIRCULAR:
            cosine, sine = self._cos_and_sin(argument)
            return cosine ** _CIRCULAR[function][0] * sine ** _CIRCULAR[function][1]
        if (known := self._find(function, -argument)) is not None:
            if function in _ODD or function in _EVEN:
                return -known if function in _ODD else known
            if function == "exp":
                return 1 / known
        return self._unknown(function, argument)

    def _cos_and_sin(self, angle: Element) -> tuple[Element, Element]:
        """By the tangent of half of an angle that differs from it, or its negative, by a number."""
        known = [(a, t) for function, a, t in self._unknowns if function == "angle"]
        for other, tangent in [(ar.QQ.zero, ar.QQ.zero), *known]:
            for side in (1, -1):
                if ar.field_of(offset := ar.shrink(angle - other * side)).is_real:
                    c, s = ar.cos_and_sin(offset)
                    scale = 1 / (1 + tangent**2)
                    cosine, sine = (1 - tangent**2) * scale, tangent * scale * (2 * side)
                    return cosine * c - sine * s, sine * c + cosine * s
        self._unknown("angle", angle)
        return self._cos_and_sin(angle)

    def _find(self, function: str, argument: Element) -> Element | None:
        found = (
            t for f, a, t in self._unknowns if f == function and not ar.is_written(a - argument)
        )
        return next(found, None)

    def _unknown(self, function: str, argument: Element) -> Element:
        if (known := self._find(function, argument)) is not None:
            return known
        name = f"#{len(self._unknowns)}"
        self._field = ar.with_parameters(self._field, [name])
        self._unknowns.append((function, argument, self._field.names[name]))
        return self._field.names[name]


def _tree(polynomial: Expression) -> Expression:
    assert isinstance(polynomial, Polynomial)
    return parse(str(polynomial), polynomial.ring._names)
