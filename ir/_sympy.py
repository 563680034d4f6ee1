"""Conversion to and from sympy's expression trees. Importing this does not import sympy."""

from __future__ import annotations

import sys
from fractions import Fraction
from typing import Any

from ._errors import InputError, excerpt
from ._limits import MAX_NESTING, check_limit
from ._numbers import number_or_none
from ._polynomial import Polynomial
from ._syntax import (
    FUNCTIONS,
    Call,
    Expression,
    Power,
    Product,
    Sum,
    add,
    multiply,
    power,
    read_decimal,
)


def is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def expression_from_sympy(value: Any, depth: int = 0) -> Expression:
    import sympy

    check_limit("the nesting of a formula", depth, 2 * MAX_NESTING)
    if isinstance(value, sympy.Poly):
        value = value.as_expr()
    if isinstance(value, sympy.Equality):
        value = value.lhs - value.rhs
    if isinstance(value, sympy.Symbol):
        return str(value.name)
    if isinstance(value, sympy.Rational | sympy.Float):
        number = read_decimal(str(value)) if value.is_Float else number_or_none(value)
        if number is not None:
            return number
    function = type(value).__name__.lower()
    known = function in FUNCTIONS and type(value) is getattr(sympy, type(value).__name__, None)
    if not (known or isinstance(value, sympy.Add | sympy.Mul | sympy.Pow)):
        raise InputError(
            f"cannot use {excerpt(value)}: a formula holds rational numbers, variables "
            "and elementary functions"
        )
    operands = [expression_from_sympy(argument, depth + 1) for argument in value.args]
    if known:
        return Call(function, *operands)
    if value.is_Pow:
        return power(*operands)
    return add(operands) if value.is_Add else multiply(operands)


def polynomial_to_sympy(polynomial: Polynomial) -> Any:
    import sympy

    symbols = [sympy.Symbol(name) for name in polynomial.ring.variables]
    terms = (
        sympy.Mul(expression_to_sympy(c), *(s**e for s, e in zip(symbols, m, strict=True) if e))
        for m, c in polynomial.terms().items()
    )
    return sympy.Add(*terms)


def expression_to_sympy(expression: Expression) -> Any:
    import sympy

    match expression:
        case Fraction():
            return sympy.Rational(expression.numerator, expression.denominator)
        case str():
            return sympy.Symbol(expression)
        case Polynomial():
            return polynomial_to_sympy(expression)
        case Sum(terms):
            return sympy.Add(*map(expression_to_sympy, terms))
        case Product(factors):
            return sympy.Mul(*map(expression_to_sympy, factors))
        case Power(base, exponent):
            return expression_to_sympy(base) ** expression_to_sympy(exponent)
        case Call(function, argument):
            return getattr(sympy, function.replace("abs", "Abs"))(expression_to_sympy(argument))
    raise TypeError(f"unknown leaf {expression!r}")
