"""Finds the table in a file of items, as a spreadsheet saves it: delimiter, header and rows."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from .._tables import table_rows
from ..ir import InputError, ReadingWarning
from ..ir._errors import excerpt
from ..ir._syntax._headings import is_heading_word

Row = tuple[int, list[str]]

_SUFFIXES = (".csv", ".tsv", ".tab")
_DELIMITERS = "\t;,|"
_MOST_TITLE_ROWS = 20
_MATHEMATICS = re.compile(r"[\^*+=²³]")
_COMMENT = re.compile(r"(?:#(?![A-Z/0]+[!?]|N/A|[0-9])|//).*", re.S)  # #NAME? is a spoilt cell


class Table(NamedTuple):
    """`main` names the column of the formulas, and `titles` are the lines above the header."""

    titles: list[tuple[int, str]]
    header: list[str]
    main: str
    rows: list[tuple[int, dict[str, str]]]


def find_table(text: str, key: str, column: str | None, suffix: str) -> Table | None:
    """None if the text has one item to a line. `column` is a name or a number, by default `key`."""
    hint = re.match(r'"?sep=([,;|\t])"?[,;]*(?=\n)', text)
    text = text[hint.end() :] if hint else text
    starts = {
        delimiter: _start(text, delimiter) for delimiter in (hint[1] if hint else _DELIMITERS)
    }
    is_table = bool(hint) or column is not None or suffix in _SUFFIXES
    tests: list[Callable[[str], bool]] = [lambda c: column_key(c) == column_key(column or key)]
    for test in tests if column else [*tests, is_heading_word]:
        found = [
            (row, delimiter)
            for delimiter, rows in starts.items()
            for row in _possible_headers(rows, is_table)
            if any(map(test, row[1])) and (is_table or len(row[1]) > 1)
        ]
        if found:
            (line, header), delimiter = max(found, key=lambda f: (len(f[0][1]), -f[0][0]))
            if len(header) == 1:  # then a comma is part of a formula
                delimiter = "\t"
            places = [place for place, cell in enumerate(header) if test(cell)]
            if len(places) == 1:
                return _table(text, delimiter, line, header, places[0])
            raise _which_column("several columns may hold the formulas", header)
    return _without_known_header(text, starts, key, column) if is_table else None


def column_key(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", name.strip().casefold())


def _start(text: str, delimiter: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(InputError):  # perhaps it is not the delimiter
        rows.extend(islice(table_rows(text, delimiter), _MOST_TITLE_ROWS))
    return rows


def _possible_headers(rows: list[Row], is_table: bool) -> list[Row]:
    """Only titles stand above a header. In a file that may be no table, a header is words."""
    found = []
    for row in rows:
        is_comment = _COMMENT.fullmatch(row[1][0]) and row[1][0] != "#"
        if not is_comment:
            has_mathematics = any(map(_MATHEMATICS.search, row[1]))
            if is_table or not has_mathematics:
                found.append(row)
            if has_mathematics:
                break
    return found


def _without_known_header(
    text: str, starts: dict[str, list[Row]], key: str, column: str | None
) -> Table | None:
    def content(delimiter: str) -> list[Row]:
        return [row for row in starts[delimiter] if not _COMMENT.fullmatch(row[1][0])]

    # The first delimiter that is in most rows: a comma may also stand inside a formula.
    usual = (d for d in starts if 2 * sum(len(c) > 1 for _, c in content(d)) > len(content(d)))
    delimiter = next(usual, None)
    if delimiter is None and column in (None, "1"):
        return None
    rows = content(delimiter or next(iter(starts)))
    line, first = next((row for row in rows if len(row[1]) > 1), rows[0] if rows else (0, []))
    is_header = all(re.fullmatch(r"[^\W\d][\w ()]*|#|", cell) for cell in first)
    if delimiter and column and column.isdecimal() and 0 < int(column) <= len(first):
        if is_header:
            return _table(text, delimiter, line, first, int(column) - 1)
        return _table(text, delimiter, 0, [""] * len(first), int(column) - 1)
    if column or (is_header and any(len(cell) > 2 for cell in first)):
        raise _which_column(f"no column is called {excerpt(column or key)}", first)
    message = "the table has no header, so each line is one item: --column N takes one column"
    warnings.warn(message, ReadingWarning, stacklevel=1)
    return None


def _which_column(problem: str, header: list[str]) -> InputError:
    names = excerpt(", ".join(filter(None, header)), 200)
    return InputError(f"{problem}: choose one of {names} with --column, by name or number")


def _table(text: str, delimiter: str, header_line: int, header: list[str], place: int) -> Table:
    names = [name or f"column {number}" for number, name in enumerate(header, 1)]
    keys = [column_key(name) for name in names]
    if twice := [name for name, key in zip(names, keys, strict=True) if keys.count(key) > 1]:
        raise InputError(f"line {header_line}: two columns are called {excerpt(twice[0])}")
    table = Table([], names, names[place], [])
    lines = text.split("\n")
    for line, cells in table_rows(text, delimiter):
        if line < header_line:
            table.titles.append((line, lines[line - 1].strip(f'{delimiter}" ')))
        elif cells != header and not _COMMENT.fullmatch(cells[0]):
            if any(cells[len(names) :]):
                raise InputError(
                    f"line {line} has {len(cells)} cells for {len(names)} columns: "
                    f"put a cell that holds {delimiter!r} in quotation marks"
                )
            table.rows.append((line, dict(zip(names, cells + [""] * len(names), strict=False))))
    return table
