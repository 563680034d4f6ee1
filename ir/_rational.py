"""Rational functions from syntax trees, as a numerator and a denominator."""

from __future__ import annotations

from .._arithmetic import Poly, checked_power, checked_product, common_field
from ._errors import InputError, excerpt
from ._polynomial import Polynomial, Ring, unwrap, widened, wrap
from ._reading import read_expression
from ._syntax import Expression, Power, Product, Sum, is_polynomial, names_of

Quotient = tuple[Polynomial, Polynomial]


def as_quotient(expression: Expression, ring: Ring) -> Quotient | None:
    """In lowest terms, with a monic denominator; None unless it is written as a rational function.

    Both parts lie in one ring, whose field is larger if the numbers need that.
    """
    if (parts := _parts(expression, ring)) is None:
        return None
    field = common_field(parts, ring._field)
    top, bottom = map(field.convert, parts)
    common = top.gcd(bottom)
    common = common * (bottom / common).leading_coefficient()
    return wrap(ring, top / common), wrap(ring, bottom / common)


def read_quotient(value: object, ring: Ring) -> Quotient:
    if (quotient := as_quotient(read_expression(value, ring._names), ring)) is None:
        raise InputError(f"{excerpt(value)} is not a rational function")
    wider = widened(ring, list(quotient))
    return quotient[0]._in(wider), quotient[1]._in(wider)


def _parts(node: Expression, ring: Ring) -> tuple[Poly, Poly] | None:
    one = unwrap(ring(1))
    if is_polynomial(node) or names_of(node).isdisjoint(ring.variables):
        return ring._evaluator.value(node), one
    if isinstance(node, Power) and node.exponent.denominator == 1:
        if (base := _parts(node.base, ring)) is None:
            return None
        top, bottom = base if node.exponent >= 0 else base[::-1]
        if bottom.is_zero():
            raise InputError("division by zero")
        exponent = abs(node.exponent.numerator)
        return checked_power(top, exponent), checked_power(bottom, exponent)
    if not isinstance(node, Sum | Product):
        return None
    top, bottom = one * int(isinstance(node, Product)), one
    for operand in node.terms if isinstance(node, Sum) else node.factors:
        if (part := _parts(operand, ring)) is None:
            return None
        above, below = part
        if isinstance(node, Product):
            top, bottom = checked_product(top, above), checked_product(bottom, below)
            continue
        field = common_field([bottom, below])
        shared = field.convert(bottom).gcd(field.convert(below))
        mine, theirs = field.convert(bottom) / shared, field.convert(below) / shared
        top = checked_product(top, theirs) + checked_product(above, mine)
        bottom = checked_product(bottom, theirs)
    return top, bottom
