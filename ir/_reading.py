"""Turns whatever users pass (text, sympy, numbers, IR values) into IR values."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from ._errors import InputError, excerpt
from ._evaluation import expand
from ._expanded import read_expanded
from ._limits import MAX_TEXT_LENGTH, MAX_VARIABLES, check_limit
from ._numbers import number_or_none
from ._order import Order
from ._polynomial import Polynomial
from ._ring import Names, Ring
from ._sympy import expression_from_sympy, is_sympy
from ._syntax import (
    GREEK_NAMES,
    Expression,
    Vocabulary,
    function_named,
    names_of,
    parse,
    syntax_error,
    to_text,
    tokenize,
    vocabulary,
)

_PI = ("pi", "Pi", "π")


def read_expression(value: object, variables: tuple[str, ...]) -> Expression:
    if isinstance(value, str):
        return parse(value, variables)
    expression = _as_expression(value)
    if unknown := sorted(names_of(expression).difference(variables)):
        known = f"the variables are {', '.join(variables)}" if variables else "a number is needed"
        raise InputError(f"unknown name {excerpt(unknown[0])}: {known}")
    return expression


def read_polynomial(value: object, ring: Ring) -> Polynomial:
    if isinstance(value, Polynomial):
        return value._in(ring)
    if isinstance(value, str):
        check_limit("the length of a formula", len(value), MAX_TEXT_LENGTH)
        if (polynomial := read_expanded(value, ring)) is not None:
            return polynomial
    return expand(read_expression(value, ring.variables), ring)


def read_rational(value: object, what: str = "a value") -> Fraction:
    """An exact rational from a number or from text such as `1/2`; `what` names it in errors."""
    number = number_or_none(value)
    if number is not None:
        return number
    try:
        expression = read_expression(value, ())
    except InputError as error:
        raise type(error)(f"{what} must be a rational number: {error}") from None
    if isinstance(expression, Polynomial):
        return expression.evaluate({})
    if not isinstance(expression, Fraction):
        raise InputError(f"{what} must be a rational number, not {excerpt(to_text(expression))}")
    return expression


def read_formulas(value: object) -> list[object]:
    """A list of formulas from a sequence, one formula, or text with `,` or `;` between them."""
    if isinstance(value, str):
        pieces, depth, start = [], 0, 0
        for match in re.finditer(r"\\.|[()\[\]{},;]", value):
            depth += (match[0] in "([{") - (match[0] in ")]}")
            if depth == 0 and match[0] in ",;":
                pieces.append(value[start : match.start()])
                start = match.end()
        last = value[start:]
        return [*pieces, last] if last.strip() or not pieces else [*pieces]
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    return [value]


def by_name(values: object, names: tuple[str, ...]) -> dict[str, object]:
    """A mapping whose keys must be among the names."""
    if not isinstance(values, Mapping):
        raise InputError(f"expected values by name, for {', '.join(names)}: {excerpt(values)}")
    given = {str(name): value for name, value in values.items()}
    if unknown := sorted(given.keys() - set(names)):
        raise InputError(f"{excerpt(unknown[0])} is not one of {', '.join(names) or 'no names'}")
    return given


def free_names(values: Iterable[object], known: tuple[str, ...] = ()) -> tuple[str, ...]:
    """The names in some formulas, other than the `known` variables, in alphabetical order."""
    names: set[str] = set()
    typed: set[str] = set()
    for value in values:
        if isinstance(value, str):
            typed |= _typed_names(value, vocabulary(known))
        else:
            names |= names_of(_as_expression(value))
    check_limit("the number of variables", len(names | typed), MAX_VARIABLES)
    found = tuple(sorted((names | typed).difference(known), key=_natural))
    together = Vocabulary((*known, *found))
    for word in sorted(typed):
        if word not in GREEK_NAMES and any(len(r) > 1 for r in together.splittings(word)):
            raise InputError(
                f"ambiguous: is {excerpt(word)} one name or a product? Use *, or list the variables"
            )
    return found


def ring_for(
    values: Sequence[object],
    variables: Names | None,
    order: str | Order | None,
    characteristic: int | None,
) -> Ring:
    """The ring that the arguments describe; what they leave open is taken from the values."""
    base: Ring | None = None
    for value in values:
        if isinstance(value, Polynomial):
            base = value.ring if base is None else base._joined(value.ring)
    if characteristic is None:
        characteristic = base.characteristic if base else 0
    if variables is None:
        known = base.variables if base else ()
        others = [value for value in values if not isinstance(value, Polynomial)]
        variables = (*known, *free_names(others, known))
        if base and order is None and variables == known:
            order = base.order
    return Ring(variables, "degrevlex" if order is None else order, characteristic)


def _as_expression(value: object) -> Expression:
    from ._germ import Germ

    if isinstance(value, Polynomial):
        return value
    if isinstance(value, Germ):
        return value._expression
    if is_sympy(value):
        return expression_from_sympy(value)
    number = number_or_none(value)
    if number is None:
        raise InputError(
            f"expected a formula as text, a sympy expression or a polynomial, not {excerpt(value)}"
        )
    return number


def _typed_names(text: str, known: Vocabulary) -> set[str]:
    names: set[str] = set()
    glued_at = -1
    for token, following in pairwise(tokenize(text)):
        word = token.text
        if token.kind == "number":
            glued_at = token.position + len(word)
        if token.kind != "name" or function_named(word) or known.readings(word):
            continue
        if word in ("e", "E") and following.kind == "^":
            if not re.match(r"[{(\s]*[0-9]+[})\s]*(?:[-+*/;=,]|$)", text[following.position + 1 :]):
                continue
        elif text[token.position + len(word) :][:1] in ("(", "[") and word not in names:
            message = f"unknown function {excerpt(word)}; for a product, write *"
            raise syntax_error(text, token.position, message)
        if token.position == glued_at and len(word) > 1 and word.split("_")[0] not in GREEK_NAMES:
            message = f"ambiguous: is {excerpt(word)} one name? Use *, or list the variables"
            raise syntax_error(text, token.position, message)
        if word in _PI or (len(word) > 2 and function_named(word[:-1])):
            other = "the number pi" if word in _PI else f"{word[:-1]}({word[-1]})"
            message = f"ambiguous: is {word} {other}? If it is a variable, list the variables"
            raise syntax_error(text, token.position, message)
        names.add(word)
    return names


def _natural(name: str) -> list[tuple[int, str]]:
    """A sort key under which x2 comes before x10."""
    parts = re.split(r"([0-9]+)", name)
    return [(len(part) if i % 2 else 0, part) for i, part in enumerate(parts)]
