"""Turns whatever users pass (text, sympy, numbers, IR values) into IR values."""

from __future__ import annotations

from ._errors import InputError
from ._input._formulas import free_names, read_formulas, read_rational, read_tree
from ._input._inferred import note_inferred
from ._input._points import by_name
from ._polynomial import Ring, read_polynomial, ring_for, with_its_field
from ._syntax import Expression, read_head, vocabulary

__all__ = [
    "by_name",
    "free_names",
    "function_variables",
    "read_expression",
    "read_formulas",
    "read_polynomial",
    "read_rational",
    "ring_for",
    "with_its_field",
]


def read_expression(value: object, variables: tuple[str, ...]) -> Expression:
    return read_tree(with_its_field(value), variables)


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
