"""Rows of text, set as a table for a terminal or a notebook."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape

Rows = Sequence[Mapping[str, str]]


def _lines(rows: Rows) -> list[list[str]]:
    """The header and the cells, without the columns that are empty."""
    columns = [key for key in rows[0] if any(row[key] for row in rows)] if rows else []
    return [[key.strip() for key in columns], *([row[key] for key in columns] for row in rows)]


def aligned(lines: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return ["  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]


def plain_table(rows: Rows, remarks: Sequence[str]) -> str:
    return "\n".join([*aligned(_lines(rows) if rows else []), *remarks])


def html_table(rows: Rows, remarks: Sequence[str]) -> str:
    def line(cells: list[str], tag: str) -> str:
        inner = (f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in cells)
        return f"<tr>{''.join(inner)}</tr>"

    header, *body = _lines(rows)
    cells = "".join(line(cells, "td") for cells in body)
    table = f"<table><thead>{line(header, 'th')}</thead><tbody>{cells}</tbody></table>"
    return table * bool(rows) + "".join(f"<p>{escape(remark)}</p>" for remark in remarks)
