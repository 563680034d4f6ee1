"""Conversion to and from sympy's expression trees. Importing this does not import sympy."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from .._arithmetic import (
    QQ,
    Element,
    Monomial,
    algebraic_number,
    algebraic_place,
    field_of,
    to_fraction,
    written,
)
from ._errors import InputError, Unsupported, excerpt
from ._input._values import Evaluator
from ._limits import MAX_NESTING, check_limit
from ._numbers import number_or_none
from ._printing import name_latex
from ._syntax import (
    FUNCTIONS,
    Call,
    Constant,
    Expression,
    Power,
    Product,
    RootOf,
    Sum,
    add,
    applied,
    multiply,
    parse,
    power,
    read_decimal,
    warn_if_rounded,
)


def is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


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
    if isinstance(value, sympy.AlgebraicNumber):
        return expression_from_sympy(value.as_expr(), depth + 1)
    if isinstance(value, sympy.CRootOf) and value.is_real:
        return _root_of(tuple(map(int, value.poly.all_coeffs()[::-1])), value.index)
    if value in (sympy.pi, sympy.I):
        return Constant(str(value))
    if value is sympy.E:
        return Call("exp", Fraction(1))
    if value in (sympy.GoldenRatio, sympy.TribonacciConstant):
        return expression_from_sympy(value.rewrite(sympy.sqrt), depth + 1)
    function = type(value).__name__.lower()
    known = function in FUNCTIONS and type(value) is getattr(sympy, type(value).__name__, None)
    if not (known or isinstance(value, sympy.Add | sympy.Mul | sympy.Pow)):
        raise InputError(
            f"cannot use {excerpt(value)}: a formula holds exact real numbers, variables "
            "and elementary functions"
        )
    operands = [expression_from_sympy(argument, depth + 1) for argument in value.args]
    if known:
        return applied(function, *operands)
    if value.is_Pow:
        return power(*operands)
    return add(operands) if value.is_Add else multiply(operands)


def _root_of(coefficients: tuple[int, ...], index: int) -> Expression:
    return parse(written(algebraic_number(coefficients, index)), ())


def terms_to_sympy(terms: Iterable[tuple[Monomial, Element]], names: Sequence[str]) -> Any:
    import sympy

    symbols = [sympy.Symbol(name) for name in names]
    products = (
        sympy.Mul(element_to_sympy(c), *(s ** int(e) for s, e in zip(symbols, m, strict=True) if e))
        for m, c in terms
    )
    return sympy.Add(*products)


def element_to_sympy(value: Element) -> Any:
    """A named square root of -1 becomes sympy's I, and any other name a symbol."""
    import sympy

    field = field_of(value)
    if field.is_prime and not field.characteristic:
        return expression_to_sympy(to_fraction(value))
    names = field.names
    units = {sympy.Symbol(n): sympy.I for n in ("i", "I") if n in names and names[n] ** 2 == -1}
    return expression_to_sympy(parse(written(value), tuple(names))).xreplace(units)


def sympy_latex(value: object, names: Iterable[str]) -> str:
    """Of a sympy expression, with the names spelled as in our polynomials."""
    import sympy

    return str(sympy.latex(value, symbol_names={sympy.Symbol(n): name_latex(n) for n in names}))


def _root_to_sympy(root: RootOf) -> Any:
    import sympy

    value = Evaluator({}, QQ).number(root)
    if not field_of(value).is_algebraic:
        raise Unsupported(f"sympy has no form for the {excerpt(str(root))}: use its digits")
    coefficients, index = algebraic_place(value)
    return sympy.CRootOf(sympy.Poly(coefficients[::-1], sympy.Dummy("x")), index)


def expression_to_sympy(expression: Expression) -> Any:
    import sympy

    match expression:
        case Fraction():
            return sympy.Rational(expression.numerator, expression.denominator)
        case str():
            return sympy.Symbol(expression)
        case Constant(name):
            return getattr(sympy, name)
        case RootOf():
            return _root_to_sympy(expression)
        case Sum(terms):
            return sympy.Add(*map(expression_to_sympy, terms))
        case Product(factors):
            return sympy.Mul(*map(expression_to_sympy, factors))
        case Power(base, exponent):
            return expression_to_sympy(base) ** expression_to_sympy(exponent)
        case Call(function, argument):
            return getattr(sympy, function.replace("abs", "Abs"))(expression_to_sympy(argument))
    return expression.to_sympy()  # type: ignore[attr-defined]
