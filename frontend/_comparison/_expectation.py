"""An expectation of the wrong type is a mistake in the suite: it neither agrees nor disagrees."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from numbers import Real

from .. import ir
from ..ir._errors import excerpt

_INFINITE = ("infinite", "infinity", math.inf)
_NUMBER_AS_TEXT = re.compile(r"-?[0-9]+(/[0-9]+)?")


def check_expectation(answer: object, expected: object, place: str = "expect") -> None:
    """None, on either side, stands for a field that has no value."""
    if answer is None or expected is None:
        return
    if isinstance(answer, ir.Component):
        answer = answer._asdict()
    if isinstance(answer, ir.Ideal) and isinstance(expected, Mapping):
        answer = {"dimension": 0, "generators": 0}
    kind, fits = _kind(answer, expected)
    if not fits:
        shown = str(expected).lower() if isinstance(expected, bool) else excerpt(expected)
        raise ir.InputError(f"{place} must be {kind}, not {shown}")
    if isinstance(answer, Mapping) and isinstance(expected, Mapping):
        for key in (key for key in expected if key in answer):
            check_expectation(answer[key], expected[key], f"{place}.{key}")
    elif isinstance(answer, list | tuple) and isinstance(expected, list | tuple) and answer:
        for index, item in enumerate(expected):
            model = answer[min(index, len(answer) - 1)]
            check_expectation(model, item, f"item {index + 1} of {place}")


def is_number_as_text(value: object) -> bool:
    """As stored facts hold their fractions."""
    return isinstance(value, str) and bool(_NUMBER_AS_TEXT.fullmatch(value))


def _kind(answer: object, expected: object) -> tuple[str, bool]:
    """What the answer calls for, and whether the expectation is that."""
    is_list = isinstance(expected, list | tuple)
    if isinstance(answer, bool):
        return "true or false", isinstance(expected, bool)
    if isinstance(answer, ir.Ideal):
        listed = isinstance(expected, list | tuple) and all(map(_is_formula, expected))
        return "a list of formulas or a table", listed or isinstance(expected, str | ir.Ideal)
    if isinstance(answer, Mapping):
        return "a table", isinstance(expected, Mapping)
    if isinstance(answer, list | tuple):
        return "a list", is_list
    if isinstance(answer, int) or (isinstance(answer, str | float) and answer in _INFINITE):
        is_whole = _is_formula(expected) and isinstance(expected, Real) and expected % 1 == 0
        return 'an integer or "infinite"', is_whole or expected in _INFINITE
    if isinstance(answer, ir.Polynomial):
        return "a formula", _is_formula(expected)
    if isinstance(answer, str) and not is_number_as_text(answer):
        return "text", isinstance(expected, str)
    return "a number", not is_list and not isinstance(expected, bool)


def _is_formula(value: object) -> bool:
    return not isinstance(value, bool | list | tuple | Mapping)
