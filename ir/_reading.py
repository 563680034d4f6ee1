"""Turns whatever users pass (text, sympy, numbers, IR values) into IR values."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from .._arithmetic import Field
from ._errors import InputError, excerpt
from ._evaluation import expand
from ._exact import number_expression
from ._expanded import read_expanded
from ._field_names import read_field
from ._inferred import Role, note_inferred
from ._limits import MAX_TEXT_LENGTH, MAX_VARIABLES, check_limit
from ._numbers import natural_number, number_or_none
from ._order import Order
from ._points import by_name as by_name
from ._polynomial import Polynomial
from ._ring import Names, Ring, read_names
from ._sympy import expression_from_sympy, is_sympy, respelled
from ._syntax import (
    Expression,
    find_names,
    names_of,
    parse,
    read_head,
    split_list,
    to_text,
    vocabulary,
)


def read_expression(value: object, variables: tuple[str, ...]) -> Expression:
    if isinstance(value, str):
        return parse(value, variables)
    expression = _as_expression(value, variables)
    if unknown := sorted(names_of(expression).difference(variables)):
        known = f"the variables are {', '.join(variables)}" if variables else "a number is needed"
        raise InputError(f"unknown name {excerpt(unknown[0])}: {known}")
    return expression


def read_polynomial(value: object, ring: Ring) -> Polynomial:
    """In the ring, over a larger field if the value needs one."""
    value = with_its_field(value)
    if isinstance(value, Polynomial):
        return value._in(ring) if value.ring._field is ring._field else expand(value, ring)
    if isinstance(value, str):
        check_limit("the length of a formula", len(value), MAX_TEXT_LENGTH)
        if (polynomial := read_expanded(value, ring)) is not None:
            return polynomial
    return expand(read_expression(value, ring._names), ring)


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
        expression = read_expression(value, ())
    except InputError as error:
        raise type(error)(f"{what} must be a rational number: {error}") from None
    if isinstance(expression, Polynomial):
        expression = number_expression(expression.evaluate({})) or Fraction(0)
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


def function_variables(formula: object, parameters: tuple[str, ...]) -> tuple[str, ...]:
    """The variables of a function that comes with no list of them."""
    if not isinstance(formula, str):
        found = ring_for([formula], None, None, None).variables
        return tuple(name for name in found if name not in parameters)
    head = read_head(formula, vocabulary(parameters))
    # Words are judged by the variables in them, so the parameters do not count as known.
    found = free_names([formula, *map(Ring(parameters), parameters)], lone=True)
    found = tuple(name for name in found if name not in parameters)
    if not (head and head.arguments):
        note_inferred("variables", found)
    elif extra := [name for name in found if name not in head.arguments]:
        raise InputError(
            f"{extra[0]} is not among the arguments {', '.join(head.arguments)}: "
            "give it a value, or list the variables"
        )
    return found


def ring_for(
    values: Sequence[object],
    variables: Names | None,
    order: str | Order | None,
    characteristic: int | None,
    parameters: Names = (),
    field: str | Field | None = None,
) -> Ring:
    """The ring that the arguments describe; what they leave open is taken from the values."""
    base: Ring | None = None
    values = [with_its_field(value) for value in values]
    for value in values:
        if isinstance(value, Polynomial):
            base = value.ring if base is None else base._joined(value.ring)
    if characteristic is None:
        characteristic = base.characteristic if base and field is None else 0
    prime = natural_number(characteristic, "the characteristic")
    over = read_field(field, read_names(parameters) if parameters else (), prime)
    if base and variables is None and base.characteristic == over.characteristic:
        over = base._field.join(over)
    if base and not over.is_prime:
        base = base._over(over)
    if variables is None:
        known = base.variables if base else ()
        others = [value for value in values if not isinstance(value, Polynomial)]
        variables = (*known, *free_names(others, (*known, *over.names), role="variables"))
        if base and order is None and variables == known:
            order = base.order
    return Ring(variables, "degrevlex" if order is None else order, field=over)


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


def _as_expression(value: object, known: tuple[str, ...]) -> Expression:
    value = with_its_field(value)
    if isinstance(value, Polynomial):
        return value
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


def _natural(name: str) -> list[tuple[int, str]]:
    """A sort key under which x2 comes before x10."""
    parts = re.split(r"([0-9]+)", name)
    return [(len(part) if i % 2 else 0, part) for i, part in enumerate(parts)]
