"""Reads the items of a batch job from a file."""

from __future__ import annotations

import json
import re
from typing import Any, NamedTuple

from .._files import FilePath, in_file, read_text
from ..ir import InputError
from ..ir._errors import excerpt


class Item(NamedTuple):
    line: int
    arguments: dict[str, Any]


def read_items(path: FilePath, keys: list[str]) -> list[Item]:
    """A line is a formula, a JSON object, or a heading such as `variables: x, y`.

    `keys` are the task's arguments, and a formula is the first of them. A heading holds for
    the lines after it.
    """
    text = read_text(path)
    items: list[Item] = []
    headings: dict[str, Any] = {}
    with in_file(path):
        for number, whole in enumerate(text.split("\n"), 1):
            line = re.split("#|//", whole)[0].strip()
            if re.match(r"\[\s*(?:\{|$)|\{$", line):
                raise InputError(f"line {number}: JSON is read as one whole object to a line")
            if re.match(r'\{\s*"', line):
                items.append(Item(number, headings | _object(whole, number, keys)))
            elif heading := re.fullmatch(r"([A-Za-z_]+)\s*:(.*)", line):
                key = heading[1].lower()
                if key not in keys[1:]:
                    known = ", ".join(keys[1:])
                    raise InputError(f"line {number}: {excerpt(key)} is not one of {known}")
                headings[key] = read_setting(heading[2])
            elif line:
                items.append(Item(number, headings | {keys[0]: line}))
        if not items:
            raise InputError("it holds no items")
    return items


def read_setting(text: str) -> Any:
    """An integer or a list in JSON's spelling is that, and anything else is text."""
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        return text.strip()
    return value if isinstance(value, int | list | dict) else text.strip()


def _object(line: str, number: int, keys: list[str]) -> dict[str, Any]:
    """Other fields, such as a name, are the user's own."""
    try:
        data = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise InputError(f"line {number}: bad JSON: {getattr(error, 'msg', error)}") from None
    if keys[0] not in data:
        raise InputError(f"line {number}: the field {keys[0]} is missing")
    return {key: data[key] for key in keys if key in data}
