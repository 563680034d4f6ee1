"""Turns what users pass (text, sympy, numbers, IR values) into syntax trees and their names."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import cast

from .._errors import InputError, excerpt
from .._exact import exact, number_expression, read_number
from .._limits import MAX_VARIABLES, check_limit
from .._numbers import number_or_none
from .._sympy import expression_from_sympy, is_sympy, respelled
from .._syntax import (
    Expression,
    find_names,
    names_of,
    parse,
    split_list,
    to_text,
    vocabulary,
)
from ._inferred import Role, note_inferred


def read_tree(value: object, variables: tuple[str, ...]) -> Expression:
    if isinstance(value, str):
        return parse(value, variables)
    expression = _as_expression(value, variables)
    if unknown := sorted(names_of(expression).difference(variables)):
        known = f"the variables are {', '.join(variables)}" if variables else "a number is needed"
        raise InputError(f"unknown name {excerpt(unknown[0])}: {known}")
    return expression


def read_rational(value: object, what: str = "a value") -> Fraction:
    """An exact rational from a number or from text such as `1/2`; `what` names it in errors."""
    number = number_or_none(value)
    if number is not None:
        return number
    if hasattr(value, "to_fraction"):  # one of germkit's own numbers
        if not getattr(value, "is_rational", True):
            raise InputError(f"{what} must be a rational number, not {excerpt(value)}")
        return Fraction(value.to_fraction())
    try:
        expression = read_tree(value, ())
    except InputError as error:
        raise type(error)(f"{what} must be a rational number: {error}") from None
    if hasattr(expression, "_evaluated"):  # a constant polynomial
        expression = number_expression(exact(read_number(expression, what))) or Fraction(0)
    if not isinstance(expression, Fraction):
        raise InputError(f"{what} must be a rational number, not {excerpt(to_text(expression))}")
    return expression


def read_formulas(value: object, *, by_lines: bool = False, numbers: bool = False) -> list[object]:
    """A list of formulas from a sequence, a matrix, one formula, or text that lists some.

    `by_lines` and `numbers` are those of `split_list`.
    """
    if isinstance(value, str):
        return [item.text for item in split_list(value, by_lines=by_lines, numbers=numbers)]
    if hasattr(value, "as_expr") and isinstance(value, Mapping):  # an element of sympy's ring()
        return [value]
    if isinstance(value, Mapping):
        raise InputError(
            "ambiguous: a dictionary may stand for its values or for equations key = value. "
            "Give a list of either"
        )
    if hasattr(value, "tolist") and isinstance(rows := value.tolist(), list):
        return [entry for row in rows for entry in (row if isinstance(row, list) else [row])]
    if is_sympy(value) and hasattr(value, "polys"):  # only these know a Groebner basis's field
        return list(value.polys)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    return [value]


def free_names(
    values: Iterable[object],
    known: tuple[str, ...] = (),
    *,
    role: Role | None = None,
    lone: bool = False,
) -> tuple[str, ...]:
    """The names in some formulas, other than the `known` variables, in alphabetical order.

    The arguments of a head such as `f(y, x) =` come first. With a `role`, the names are recorded
    as inferred. `lone` is that of `find_names`.
    """
    exact: set[str] = set()
    texts: list[str] = []
    for value in values:
        if isinstance(value, str):
            texts.append(value)
        else:
            exact |= names_of(_as_expression(value, known))
    arguments, typed = find_names(texts, known, exact, lone=lone)
    others = (exact | typed).difference(known, arguments)
    check_limit("the number of variables", len(others), MAX_VARIABLES)
    found = (*arguments, *sorted(others, key=_natural))
    if role and typed:
        note_inferred(role, found)
    return found


def _as_expression(value: object, known: tuple[str, ...]) -> Expression:
    if hasattr(value, "_evaluated"):  # a polynomial
        return cast(Expression, value)
    if hasattr(value, "as_expr") and not is_sympy(value):  # an element of sympy's ring()
        value = value.as_expr()
    if hasattr(value, "_expression"):  # a germ
        expression: Expression = value._expression
        return expression
    if is_sympy(value):
        return expression_from_sympy(respelled(value, vocabulary(known).spellings))
    number = number_expression(value)
    if number is None:
        raise InputError(
            f"expected a formula as text, a sympy expression or a polynomial, not {excerpt(value)}"
        )
    return number


@lru_cache(maxsize=1024)
def _natural(name: str) -> tuple[tuple[int, str], ...]:
    """A sort key under which x2 comes before x10."""
    parts = re.split(r"([0-9]+)", name)
    return tuple((len(part) if i % 2 else 0, part) for i, part in enumerate(parts))
