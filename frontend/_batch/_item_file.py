"""Reads the items of a batch job from a file."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

from .._files import FilePath, in_file, read_text
from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._ring import Names, read_names
from ..ir._syntax import is_heading
from ._item_table import Table, column_key, find_table

_SETTING = re.compile(r"([A-Za-z_][A-Za-z_0-9]*)\s*:(.*)")


class Item(NamedTuple):
    """`columns` are the cells of its row, if it comes from a table."""

    line: int
    arguments: dict[str, Any]
    columns: dict[str, str] | None = None


def read_items(
    path: FilePath,
    keys: list[str],
    *,
    column: str | None = None,
    encoding: str | None = None,
    variables: Names | None = None,
) -> list[Item]:
    """From a table, or from one item to a line. `keys` are the task's, the main one first."""
    text = read_text(path, encoding)
    with in_file(path):
        table = find_table(text, keys[0], column, Path(path).suffix.lower())
        items = _of_table(table, keys) if table else _of_lines(text, keys, variables)
        if not items:
            raise InputError("it holds no items")
    return items


def _of_table(table: Table, keys: list[str]) -> list[Item]:
    """A column that is named as an argument gives that argument."""
    settings: dict[str, Any] = {}
    for number, line in table.titles:
        if (setting := _SETTING.fullmatch(line)) and setting[1].lower() in keys[1:]:
            settings |= _setting(setting, number, keys)
    by_name = {column_key(key): key for key in keys[1:]}
    named = {
        by_name[column_key(name)]: name
        for name in table.header
        if column_key(name) in by_name and name != table.main
    }
    items = []
    for number, cells in table.rows:
        own = {key: _cell_value(cells[name]) for key, name in named.items() if cells[name]}
        items.append(Item(number, settings | own | {keys[0]: cells[table.main]}, cells))
    return items


def _cell_value(cell: str) -> Any:
    return read_setting(cell.lower() if cell.upper() in ("TRUE", "FALSE") else cell)


def _of_lines(text: str, keys: list[str], variables: Names | None) -> list[Item]:
    """A line is a formula, a JSON object, or a setting that holds for the lines after it."""
    wholes = text.split("\n")
    lines = [re.split("#|//", whole)[0].strip() for whole in wholes]
    items: list[Item] = []
    settings: dict[str, Any] = {}
    for number, line in enumerate(lines, 1):
        if re.match(r"\[\s*(?:\{|$)|\{$", line):
            raise InputError(f"line {number}: JSON is read as one whole object to a line")
        setting = _SETTING.fullmatch(line)
        if re.match(r'\{\s*"', line):
            items.append(Item(number, settings | _object(wholes[number - 1], number, keys)))
        elif setting and (setting[2] or items or setting[1].lower() in keys[1:]):
            settings |= _setting(setting, number, keys)
        elif line:
            declared = variables or settings.get("variables") or ()
            if items or not _is_heading(line, keys[0], lines[number:], declared):
                items.append(Item(number, settings | {keys[0]: _unquoted(line)}))
    return items


def _is_heading(line: str, key: str, others: list[str], declared: Names) -> bool:
    return line.lower() == key == "family" or is_heading(line, others, read_names(declared))


def _unquoted(line: str) -> str:
    """As a spreadsheet saves one column."""
    quoted = re.fullmatch(r'"([^"]*)"', line)
    return (quoted[1] if quoted else line).removeprefix("'")


def _setting(match: re.Match[str], number: int, keys: list[str]) -> dict[str, Any]:
    key = next((key for key in keys[1:] if key.lower() == match[1].lower()), None)
    if key is None:
        known = ", ".join(keys[1:])
        raise InputError(f"line {number}: {excerpt(match[1].lower())} is not one of {known}")
    return {key: read_setting(match[2])}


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
