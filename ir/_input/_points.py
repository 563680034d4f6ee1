"""Reads points, and values by name, in the ways that people and programs write them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Set

from .._errors import InputError, excerpt
from .._sympy import equation_sides
from .._syntax import (
    ARROW,
    MINUS_SIGNS,
    lazy_pattern,
    name_in,
    plain_characters,
    split_list,
    vocabulary,
    without_layout,
)

_ASSIGNS = lazy_pattern(rf"[:=]?=|:|{ARROW}")
_SPACE_BEFORE_NAME = lazy_pattern(r"(?<=[\w)}])\s+(?=\\?[^\W\d][\w{}]*\s*=)")
_TUPLES = lazy_pattern(r"\s*([(\[][^=]*[)\]])\s*=\s*([(\[].*)", re.DOTALL)
_SPACE_BETWEEN_VALUES = lazy_pattern(rf"(?<=[\w).}}])\s+(?=[+{MINUS_SIGNS}]?[\w(.\\√])")
_SIGNED_NEIGHBOUR = lazy_pattern(rf"[0-9]\s+[+{MINUS_SIGNS}][0-9.]")


def read_coordinates(
    point: object, names: tuple[str, ...], *, default: object = None, role: str = "variable"
) -> list[object]:
    """One value for each name, not yet read as a number.

    A point is a sequence, a mapping, text such as `(1, 0)`, `1 0` or `x=1, y=0`, or a result with
    a `point`. `default` stands for the values that a point by name leaves out.
    """
    given = _named_or_listed(point, names, role)
    if isinstance(given, list):
        if len(given) != len(names):
            raise InputError(
                f"the point has {len(given)} coordinates, "
                f"but there are {len(names)} {role}s: {', '.join(names)}. "
                "Give a value for each, or write name=value"
            )
        return given
    missing = [name for name in names if name not in given]
    if missing and default is None:
        raise InputError(f"the point gives no value for {', '.join(missing)}")
    return [given.get(name, default) for name in names]


def by_name(values: object, names: tuple[str, ...]) -> dict[str, object]:
    """Values for some of the names, from a mapping or text, or for all of them from a sequence."""
    given = _named_or_listed(values, names, None)
    if isinstance(given, dict):
        return given
    if len(given) != len(names):
        raise InputError(
            "expected values by name, as name=value, or one for each of "
            f"{', '.join(names) or 'no names'}: {excerpt(values)}"
        )
    return dict(zip(names, given, strict=True))


def _named_or_listed(
    point: object, names: tuple[str, ...], role: str | None
) -> dict[str, object] | list[object]:
    point = getattr(point, "point", point)
    if isinstance(point, str):
        return _from_text(point, names, role)
    if isinstance(point, Mapping):
        return _matched(point.items(), names, role)
    items = _entries(point)
    if len(items) == 1 and isinstance(items[0], Mapping):  # as sympy's solve returns it
        return _matched(items[0].items(), names, role)
    equations = [sides for item in items if (sides := equation_sides(item))]
    if items and len(equations) == len(items):
        return _matched(equations, names, role)
    if isinstance(point, Set):
        raise InputError("coordinates need a fixed sequence: give a list, not a set")
    if any(isinstance(item, str) and _ASSIGNS.search(item) for item in items):
        return _from_text(", ".join(map(str, items)), names, role)
    return items


def _entries(point: object) -> list[object]:
    point = point.tolist() if hasattr(point, "tolist") else point
    if isinstance(point, bytes) or not isinstance(point, Iterable):
        return [point]
    items = [item[0] if isinstance(item, list) and len(item) == 1 else item for item in point]
    return list(items[0]) if len(items) == 1 and isinstance(items[0], list | tuple) else items


def _from_text(
    text: str, names: tuple[str, ...], role: str | None
) -> dict[str, object] | list[object]:
    text = plain_characters(without_layout(text), names).strip()
    if tuples := _TUPLES.fullmatch(text):
        keys = _pieces(tuples[1])
        return _matched(
            zip(keys, read_coordinates(tuples[2], tuple(keys)), strict=True), names, role
        )
    pieces = _pieces(text)
    if not any(map(_ASSIGNS.search, pieces)):
        return [*_listed(text, pieces, len(names))]
    pairs: list[tuple[object, object]] = []
    for piece in (part for whole in pieces for part in _SPACE_BEFORE_NAME.split(whole)):
        *keys, value = (word.strip().strip("'\"") for word in _ASSIGNS.split(piece))
        if not keys:
            hint = ", and . for decimals" if piece[:1].isdigit() else ""
            raise InputError(f"expected name=value{hint}, not {excerpt(piece)}")
        pairs += [(key, value) for key in keys]
    return _matched(pairs, names, role)


def _pieces(text: str) -> list[str]:
    return [item.text for item in split_list(text, by_lines=True, numbers=True)] if text else []


def _listed(text: str, pieces: list[str], count: int) -> list[str]:
    if len(pieces) == 1 and count > 1 and "root of" not in text:
        piece = pieces[0]
        is_wrapped = re.fullmatch(r"\([^()]*\)", piece)
        pieces = _SPACE_BETWEEN_VALUES.split(piece[1:-1].strip() if is_wrapped else piece)
    if any(map(_SIGNED_NEIGHBOUR.search, pieces)):
        raise InputError(
            f"ambiguous: does a sign in {excerpt(text)} start a coordinate? "
            "Put commas between all coordinates, and write . for decimals"
        )
    if re.search("[0-9],[0-9]", text) and re.search(r";\s*\S|,\s", text):
        raise InputError(
            f"ambiguous: is there a decimal comma in {excerpt(text)}? "
            "Write . for decimals, and separate all coordinates alike"
        )
    return pieces


def _matched(
    pairs: Iterable[tuple[object, object]], names: tuple[str, ...], role: str | None
) -> dict[str, object]:
    spellings = vocabulary(names).spellings
    given: dict[str, object] = {}
    for key, value in pairs:
        name = spellings.get(str(key)) or spellings.get(name_in(str(key), names) or "")
        if name is None:
            listed = ", ".join(names) or "no names"
            if role == "variable":
                raise InputError(
                    f"the point names {excerpt(str(key))}, which is not a variable: use {listed}"
                )
            raise InputError(f"{excerpt(str(key))} is not one of {listed}")
        if name in given:
            raise InputError(f"expected name=value once for each name, but {name} has two values")
        given[name] = value
    return given
