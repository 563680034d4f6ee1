"""The tree of an elementary expression, and its value as a number or a polynomial."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._errors import InputError, excerpt
from ._expansion import checked_power, checked_product
from ._limits import MAX_NUMBER_BITS, check_limit
from ._numbers import bit_size, rational_power, rational_text
from ._polynomial import Polynomial
from ._ring import Ring
from ._series import sum_of

FUNCTIONS = frozenset(
    {"exp", "log", "sin", "cos", "tan", "sec", "sinh", "cosh", "tanh", "sech"}
    | {"cot", "csc", "coth", "csch", "asin", "atan", "asinh", "atanh", "abs"}
)


@dataclass(frozen=True)
class Sum:
    terms: tuple[Expression, ...]


@dataclass(frozen=True)
class Product:
    factors: tuple[Expression, ...]


@dataclass(frozen=True)
class Power:
    base: Expression
    exponent: Fraction


@dataclass(frozen=True)
class Call:
    function: str
    argument: Expression


# A str is a variable's name.
Expression = Fraction | str | Polynomial | Sum | Product | Power | Call


def add(terms: list[Expression]) -> Expression:
    return _folded(terms, Fraction.__add__, Sum)


def multiply(factors: list[Expression]) -> Expression:
    return _folded(factors, Fraction.__mul__, Product)


def negate(value: Expression) -> Expression:
    return multiply([Fraction(-1), *(value.factors if isinstance(value, Product) else [value])])


def power(base: Expression, exponent: Expression) -> Expression:
    if not isinstance(exponent, Fraction):
        return Call("exp", multiply([exponent, Call("log", base)]))
    if isinstance(base, Fraction) and (value := rational_power(base, exponent)) is not None:
        return value
    return Power(base, exponent)


def _folded(
    operands: list[Expression],
    operation: Callable[[Fraction, Fraction], Fraction],
    node: Callable[[tuple[Expression, ...]], Expression],
) -> Expression:
    numbers = [operand for operand in operands if isinstance(operand, Fraction)]
    rest = [operand for operand in operands if not isinstance(operand, Fraction)]
    if numbers:
        value = numbers[0]
        for number in numbers[1:]:
            value = operation(value, number)
            check_limit("the size of a number in bits", bit_size(value), MAX_NUMBER_BITS)
        rest.insert(0, value)  # type: ignore[arg-type]
    return rest[0] if len(rest) == 1 else node(tuple(rest))


def children(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Sum(operands) | Product(operands):
            return operands
        case Power(operand, _) | Call(_, operand):
            return (operand,)
    return ()


def walk(expression: Expression) -> Iterator[Expression]:
    stack = [expression]
    while stack:
        node = stack.pop()
        yield node
        stack.extend(children(node))


def names_of(expression: Expression) -> set[str]:
    names: set[str] = set()
    for node in walk(expression):
        if isinstance(node, str):
            names.add(node)
        elif isinstance(node, Polynomial):
            names.update(node.variables)
    return names


def is_polynomial(expression: Expression) -> bool:
    """Whether it is written with sums, products and natural powers alone."""
    return not any(
        isinstance(node, Call)
        or (isinstance(node, Power) and (node.exponent < 0 or node.exponent.denominator > 1))
        for node in walk(expression)
    )


def split_quotient(factors: tuple[Expression, ...]) -> tuple[list[Expression], list[Expression]]:
    """The factors of a product's numerator, and those of its denominator."""
    above: list[Expression] = []
    below: list[Expression] = []
    for factor in factors:
        if isinstance(factor, Power) and factor.exponent < 0 and factor.exponent.denominator == 1:
            inverse = -factor.exponent
            below.append(factor.base if inverse == 1 else Power(factor.base, inverse))
        else:
            above.append(factor)
    return above, below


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


def to_text(expression: Expression) -> str:
    """A formula that reads back as the same function."""
    match expression:
        case Fraction():
            return rational_text(expression)
        case Sum(terms):
            return " + ".join([to_text(term) for term in terms]).replace("+ -", "- ")
        case Product(factors):
            above, below = split_quotient(factors)
            sign = ""
            if above and isinstance(first := above[0], Fraction) and first < 0:
                sign, above = "-", above[1:] if first == -1 else [-first, *above[1:]]
            top = "*".join([_bracketed(f, Fraction | Power | Product) for f in above]) or "1"
            return sign + "/".join([top, *[_bracketed(factor, Power) for factor in below]])
        case Power(base, exponent):
            return f"{_bracketed(base, Call)}^{_bracketed(exponent, Call)}"
        case Call(function, argument):
            return f"{function}({to_text(argument)})"
    return str(expression)


def _bracketed(expression: Expression, bare: Any) -> str:
    text = to_text(expression)
    simple = isinstance(expression, str | Call | bare) or text.isdigit()
    return text if simple and not text.startswith("-") else f"({text})"
