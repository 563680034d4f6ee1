"""Reads a map, in any of the ways that users write one."""

from __future__ import annotations

from collections.abc import Mapping, Set
from typing import Any

from ..ir import Germ, InputError, Ring
from ..ir._errors import excerpt
from ..ir._reading import free_names, read_formulas
from ..ir._ring import Names, read_names

_BRACKETS = {"()", "[]", "{}"}
_USUAL_VARIABLES = ("x", "y", "z")


def read_map(value: object, variables: Names | None, name: str) -> tuple[Germ, ...]:
    """The components of a map that fixes the origin. Names that are not variables are symbolic."""
    entries = read_entries(value)
    names = _variables(variables, len(entries))
    if not names or len(entries) != len(names):
        raise InputError(
            f"{name} needs one component for each of the variables ({', '.join(names)}), "
            f"and has {len(entries)}"
        )
    formulas = _matrix_times(entries, names) if isinstance(entries[0], list) else entries
    if any(isinstance(formula, Germ) and any(formula.point) for formula in formulas):
        raise InputError(f"the components of {name} must be germs at the origin")
    parameters = free_names(formulas, names)
    germs = tuple(Germ(formula, names, parameters=parameters) for formula in formulas)
    image = [germ.jet(0) for germ in germs]
    if any(image):
        hint = f" (the variables are {', '.join(names)})" if any(p.variables for p in image) else ""
        raise InputError(
            f"{name} moves the origin, to ({', '.join(map(str, image))}){hint}: "
            "choose coordinates that are centred at a fixed point"
        )
    return germs


def read_entries(value: Any) -> list[Any]:
    """The formulas of a vector, or the rows of a matrix as lists of formulas."""
    if isinstance(value, Mapping | Set):
        raise InputError(f"components need a fixed sequence: give a list, not {excerpt(value)}")
    if isinstance(value, str):
        items = [_split(piece) if _is_list(piece) else piece for piece in _split(value)]
    else:
        found = read_formulas(value.tolist() if hasattr(value, "tolist") else value)
        items = [list(item) if isinstance(item, list | tuple) else item for item in found]
    if len(items) == 1 and isinstance(items[0], list):
        return items[0]
    return [item[0] if isinstance(item, list) and len(item) == 1 else item for item in items]


def _split(text: str) -> list[Any]:
    text = text.strip()
    pieces = read_formulas(text[1:-1] if _is_list(text) else text)
    lines = [line for line in text.split("\n") if line.strip()]
    return lines if len(pieces) == 1 and len(lines) > 1 else pieces


def _is_list(text: str) -> bool:
    """Whether brackets enclose several formulas. Those of `(x), (y)` do not."""
    text = text.strip()
    enclosed = text[:1] + text[-1:] in _BRACKETS and len(read_formulas(text)) == 1
    return enclosed and len(read_formulas(text[1:-1])) > 1


def _variables(variables: Names | None, count: int) -> tuple[str, ...]:
    if variables is not None:
        return read_names(variables)
    if count > len(_USUAL_VARIABLES):
        raise InputError(f"a map with {count} components needs its variables listed")
    return _USUAL_VARIABLES[:count]


def _matrix_times(rows: list[Any], variables: tuple[str, ...]) -> list[Any]:
    if any(not isinstance(row, list) or len(row) != len(rows) for row in rows):
        raise InputError("the matrix of a linear map must be square")
    ring = Ring((*variables, *free_names([e for row in rows for e in row], variables)))
    matrix = [[ring(entry) for entry in row] for row in rows]
    if any(set(entry.variables) & set(variables) for row in matrix for entry in row):
        raise InputError("the matrix of a linear map must not hold the variables")
    return [sum(e * x for e, x in zip(row, ring.generators, strict=False)) for row in matrix]
