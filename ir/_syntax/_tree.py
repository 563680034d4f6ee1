"""The tree of an elementary expression."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from .._limits import MAX_NUMBER_BITS, check_limit
from ._constants import Constant
from ._numbers import bit_size, rational_power

FUNCTIONS = frozenset(
    {"exp", "log", "sin", "cos", "tan", "sec", "sinh", "cosh", "tanh", "sech"}
    | {"cot", "csc", "coth", "csch", "asin", "acos", "atan", "asinh", "acosh", "atanh", "abs"}
)


class Leaf(Protocol):
    """A value that is already built, such as a polynomial. Its `str` is a formula."""

    @property
    def variables(self) -> tuple[str, ...]: ...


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
Expression = Fraction | str | Leaf | Sum | Product | Power | Call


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


def applied(function: str, argument: Expression) -> Expression:
    """acos and acosh are written with other functions, so that no tree holds them."""
    if function == "acos":
        return add([multiply([Fraction(1, 2), Constant("pi")]), negate(Call("asin", argument))])
    if function == "acosh":
        square = add([power(argument, Fraction(2)), Fraction(-1)])
        return Call("log", add([argument, power(square, Fraction(1, 2))]))
    return Call(function, argument)


def _folded(
    operands: list[Expression],
    operation: Callable[[Fraction, Fraction], Fraction],
    node: Callable[[tuple[Expression, ...]], Expression],
) -> Expression:
    numbers = [operand for operand in operands if isinstance(operand, Fraction)]
    rest: list[Expression] = [operand for operand in operands if not isinstance(operand, Fraction)]
    if numbers:
        value = numbers[0]
        for number in numbers[1:]:
            value = operation(value, number)
            check_limit("the size of a number in bits", bit_size(value), MAX_NUMBER_BITS)
        rest.insert(0, value)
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
        elif not isinstance(node, Fraction | Sum | Product | Power | Call):
            names.update(node.variables)
    return names


def is_polynomial(expression: Expression, variables: Collection[str] | None = None) -> bool:
    """Whether it is written with sums, products and natural powers alone.

    With `variables`, a part that holds none of them may be anything.
    """
    return not any(
        variables is None or not names_of(node).isdisjoint(variables)
        for node in walk(expression)
        if isinstance(node, Call)
        or (isinstance(node, Power) and (node.exponent < 0 or node.exponent.denominator > 1))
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
