"""The value of a syntax tree in a polynomial ring."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ._errors import InputError, excerpt
from ._expansion import checked_power, checked_product
from ._polynomial import Polynomial
from ._ring import Ring
from ._series import sum_of
from ._syntax import Expression, Power, Product, Sum, split_quotient, to_text


def expand(expression: Expression, ring: Ring) -> Polynomial:
    """The expression as a polynomial, or an error that names the part which is not one."""
    return Polynomial._wrap(ring, _expand(expression, ring))


def _expand(expression: Expression, ring: Ring) -> Any:
    match expression:
        case Fraction():
            return ring._context.constant(ring._scalar(expression))
        case str():
            return ring._context.gen(ring._index(expression))
        case Polynomial():
            return expression._in(ring)._raw
        case Sum(terms):
            return sum_of([_expand(term, ring) for term in terms])
        case Power(base, exponent) if exponent >= 0 and exponent.denominator == 1:
            return checked_power(_expand(base, ring), exponent.numerator)
        case Product(factors):
            above, below = split_quotient(factors)
            value = ring._context.constant(1)
            for factor in above:
                value = checked_product(value, _expand(factor, ring))
            for factor in below:
                divisor = _expand(factor, ring)
                if divisor.is_zero():
                    raise InputError("division by zero")
                value, remainder = divmod(value, divisor)
                if remainder:
                    break
            else:
                return value
    raise InputError(f"{excerpt(to_text(expression))} is not a polynomial over {ring._field}")
