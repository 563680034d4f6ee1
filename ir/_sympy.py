"""Conversion to and from sympy's expression trees. Importing this does not import sympy."""

from __future__ import annotations

import sys
from fractions import Fraction
from typing import Any

from ._errors import InputError, excerpt
from ._limits import MAX_NESTING, check_limit
from ._numbers import number_or_none
from ._polynomial import Polynomial
from ._ring import Ring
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
    warn_if_rounded,
)


def is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def with_its_field(value: object) -> object:
    """A sympy polynomial over GF(p) as one of ours, since its expression forgets the field."""
    if "sympy" not in sys.modules or not hasattr(value, "as_expr"):
        return value
    domain = getattr(getattr(value, "ring", value), "domain", None)
    if domain is None:
        return value
    ground = domain.dom if domain.is_Composite else domain
    expression = value.as_expr()
    if not ground.is_FiniteField:
        return expression
    names = sorted({str(s) for s in (*expression.free_symbols, *getattr(value, "gens", ()))})
    return Ring(names, characteristic=int(ground.characteristic()))(expression)


def respelled(value: Any, spellings: dict[str, str]) -> object:
    """With the variable lam in the place of a symbol λ, unless both occur."""
    symbols = {str(symbol): symbol for symbol in value.free_symbols}
    other = {s: spellings[n] for n, s in symbols.items() if spellings.get(n, n) not in symbols}
    names = [getattr(symbol, "name", None) for symbol in symbols.values()]
    for symbol in symbols.values():
        if symbol.is_Dummy and names.count(symbol.name) > 1:
            raise InputError(f"two different symbols have the name {symbol.name}: rename one")
    make = sys.modules["sympy"].Symbol
    return value.xreplace({s: make(name) for s, name in other.items()}) if other else value


def equation_sides(value: object) -> tuple[object, object] | None:
    if is_sympy(value) and isinstance(value, sys.modules["sympy"].Equality):
        return value.lhs, value.rhs
    return None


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
            if value.is_Float:
                warn_if_rounded(str(value), number, int(value._prec * 0.30103) - 1)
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
