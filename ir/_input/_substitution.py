"""Substitution in syntax trees."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from .._errors import InputError
from .._polynomial import Polynomial
from .._syntax import Call, Expression, Power, Product, Sum, add, multiply, parse, power


def substituted(node: Expression, images: Mapping[str, Expression]) -> Expression:
    """With numbers folded, so that x^n becomes a power once n has a value."""
    match node:
        case str():
            return images.get(node, node)
        case Sum(terms):
            found = [substituted(term, images) for term in terms]
            return add([term for term in found if term != 0] or [Fraction(0)])
        case Product(factors):
            found = [substituted(factor, images) for factor in factors]
            if Fraction(0) in found:
                return Fraction(0)
            return multiply([factor for factor in found if factor != 1] or [Fraction(1)])
        case Power(base, exponent):
            if (base := substituted(base, images)) == 0 and exponent < 0:
                raise InputError("division by zero")
            return power(base, exponent)
        case Call("exp", Product((exponent, Call("log", base)))):
            return power(substituted(base, images), substituted(exponent, images))
        case Call(function, argument):
            return Call(function, substituted(argument, images))
        case Polynomial():
            return substituted(parse(str(node), node.ring._names), images)
    return node
