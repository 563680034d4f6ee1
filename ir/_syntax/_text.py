"""Writes a syntax tree as a formula."""

from __future__ import annotations

from fractions import Fraction
from types import UnionType

from ._constants import Constant
from ._numbers import rational_text
from ._tree import Call, Expression, Power, Product, Sum, split_quotient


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


def _bracketed(expression: Expression, bare: type | UnionType) -> str:
    text = to_text(expression)
    simple = isinstance(expression, (str, Call, Constant, bare)) or text.isdigit()
    return text if simple and not text.startswith("-") else f"({text})"
