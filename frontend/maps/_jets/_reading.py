"""Reads a map, in any of the ways that users write one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Set
from typing import Any

from ..._arithmetic import QQ, Field, field_of, joined, shrink
from ...ir import Germ, InputError, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._exact import element_or_none
from ...ir._input._points import read_coordinates
from ...ir._reading import free_names, read_formulas, read_polynomial
from ...ir._ring import Names, read_names
from ...ir._syntax import ARROW, is_list, name_in, read_head, vocabulary, without_layout

_IMAGE = re.compile(rf"(.*?)(?:{ARROW}|[:=]?=)(.*)", re.DOTALL)
_USUAL_VARIABLES = ("x", "y", "z")


def read_map(
    value: object, variables: Names | None, name: str, at: object = None, field: Field = QQ
) -> tuple[Germ, ...]:
    """The components of a map at a fixed point. Names that are not variables are symbolic."""
    names, formulas = read_components(value, variables, name, field)
    if at is None and any(isinstance(f, Germ) and any(f.point) for f in formulas):
        raise InputError(f"the components of {name} must be germs at the origin, or give the point")
    point = None if at is None else read_coordinates(at, names, default=0)
    field = named_field([*formulas, *(point or ())], field)
    parameters = free_names(formulas, (*names, *field.names), role="parameters")
    germs = tuple(Germ(f, names, point, parameters=parameters, field=str(field)) for f in formulas)
    image = [germ.jet(0) for germ in germs]
    if any(p - c for p, c in zip(image, germs[0].point, strict=True)):
        hint = f" (the variables are {', '.join(names)})" if any(p.variables for p in image) else ""
        raise InputError(
            f"{name} moves the {'origin' if at is None else 'point'}, to "
            f"({', '.join(map(str, image))}){hint}: "
            "give a fixed point with at=, or choose coordinates that are centred at one"
        )
    return germs


def named_field(values: Iterable[object], field: Field) -> Field:
    """The field, with the names that some polynomials and numbers bring along."""
    values = list(values)
    fields = [value.ring._field for value in values if isinstance(value, Polynomial | Germ)]
    fields += [field_of(shrink(c)) for c in map(element_or_none, values) if c is not None]
    return joined(field, (each for each in fields if each.names))


def read_components(
    value: object, variables: Names | None, name: str, field: Field = QQ
) -> tuple[tuple[str, ...], list[object]]:
    """The variables, and a formula for each."""
    sources, entries = _sources_and_entries(value)
    names = _variables(sources or None if variables is None else variables, len(entries))
    if sources and len(sources) == len(entries):
        spellings = vocabulary(names).spellings
        images = dict(zip(map(spellings.get, sources), entries, strict=True))
        if images.keys() != set(names):
            raise InputError(f"{name} is a map of {', '.join(sources)}, not of {', '.join(names)}")
        entries = [images[variable] for variable in names]
    if not names or len(entries) != len(names):
        raise InputError(
            f"{name} needs one component for each of the variables ({', '.join(names)}), "
            f"and has {len(entries)}"
        )
    return names, _matrix_times(entries, names, field) if isinstance(entries[0], list) else entries


def written_variables(value: object) -> tuple[str, ...]:
    """The variables that a map names itself, as `(u, v) -> (v, u)` does."""
    return _sources_and_entries(value)[0]


def _sources_and_entries(value: object) -> tuple[tuple[str, ...], list[Any]]:
    if isinstance(value, str):
        head = read_head(value, vocabulary(()))
        if head and head.arguments:
            body = value[head.end :]
            if is_list(body) or len(read_entries(body)) == len(head.arguments):
                return head.arguments, read_entries(body)
    entries = read_entries(value)
    images = [_IMAGE.fullmatch(without_layout(e)) if isinstance(e, str) else None for e in entries]
    if not any(images):
        return (), entries
    # An equation would be read as the difference of its sides, which no one means here.
    sources = [name_in(image[1].strip().rstrip("'′")) if image else None for image in images]
    if not all(sources) or not _are_own_names(sources, images):
        raise InputError("write a map as its components, as (x, y) -> (y, x), or as x -> y, y -> x")
    return read_names(sources), [image[2] for image in images if image]


def _are_own_names(sources: list[str | None], images: list[re.Match[str] | None]) -> bool:
    """Those of `X = y, Y = x` are not the variables."""
    right_sides = " ".join(image[2] for image in images if image)
    return any(source and source in right_sides for source in sources)


def read_entries(value: Any) -> list[Any]:
    """The formulas of a vector, or the rows of a matrix as lists of formulas."""
    if isinstance(value, Mapping | Set):
        raise InputError(f"components need a fixed sequence: give a list, not {excerpt(value)}")
    if isinstance(value, str) and _is_matrix(value):
        # As MATLAB writes it: [0 1; 1 0].
        rows = [re.split(r"[\s,]+", row.strip()) for row in value.strip("[]; \n").split(";")]
        if len(rows) > 1 and all(len(row) == len(rows) for row in rows):
            return rows
    if isinstance(value, str):
        pieces = map(str, read_formulas(value, by_lines=True, numbers=_is_matrix(value)))
        items: list[Any] = [read_formulas(p, numbers=True) if is_list(p) else p for p in pieces]
    else:
        found = value.tolist() if hasattr(value, "tolist") else read_formulas(value)
        items = [list(item) if isinstance(item, list | tuple) else item for item in found]
    if len(items) == 1 and isinstance(items[0], list):
        return items[0]
    return [item[0] if isinstance(item, list) and len(item) == 1 else item for item in items]


def _is_matrix(text: str) -> bool:
    return not any(map(str.isalpha, text))


def _variables(variables: Names | None, count: int) -> tuple[str, ...]:
    if variables is not None:
        return read_names(variables)
    if count > len(_USUAL_VARIABLES):
        raise InputError(f"a map with {count} components needs its variables listed")
    return _USUAL_VARIABLES[:count]


def _matrix_times(rows: list[Any], variables: tuple[str, ...], field: Field) -> list[object]:
    if any(not isinstance(row, list) or len(row) != len(rows) for row in rows):
        raise InputError("the matrix of a linear map must be square")
    entries = [entry for row in rows for entry in row]
    field = named_field(entries, field)
    ring = Ring((*variables, *free_names(entries, (*variables, *field.names))), field=field)
    matrix = [[read_polynomial(entry, ring) for entry in row] for row in rows]
    if any(set(entry.variables) & set(variables) for row in matrix for entry in row):
        raise InputError("the matrix of a linear map must not hold the variables")
    return [sum(e * x for e, x in zip(row, ring.generators, strict=False)) for row in matrix]
