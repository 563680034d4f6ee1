"""Tables as spreadsheets read and save them: CSV and TSV."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterator, Mapping, Sequence

from ._results import as_text
from .ir import InputError

_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]{1,12})?")
# A spreadsheet would run the first kind as a formula, and turn the second into a date or round it.
_NOT_TEXT = re.compile(
    r"\s*[=+\-@'＝＋－＠].*|[\t\r].*|[0-9\s.,/:%()-]*[0-9][0-9\s.,/:%()eE+-]*", re.S
)


def table_rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with the number of its first line."""
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    text = re.sub(rf'(?m)(?<=") +(?=[{delimiter}]|$)', "", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for row in reader:
            cells = [_unprotected(cell.strip()) for cell in row]
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {line}: a cell's quotation marks do not match") from None


def _unprotected(cell: str) -> str:
    """Without the marks that keep a cell as text in a spreadsheet."""
    quoted = re.fullmatch(r'="(.*)"', cell)
    return quoted[1] if quoted else cell.removeprefix("'")


def table_text(rows: Sequence[Mapping[str, object]], delimiter: str = ",") -> str:
    """A header and the rows. Text that a spreadsheet would not leave alone gets a leading `'`."""
    # The longest row sets the sequence, since one that failed lacks columns.
    columns = list(
        dict.fromkeys(key for row in (max(rows, key=len, default={}), *rows) for key in row)
    )
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(row.get(key)) for key in columns] for row in rows)
    return text.getvalue()


def _cell(value: object) -> str:
    if isinstance(value, float) and math.isfinite(value):
        return repr(value)
    if value is None or value == []:
        return ""
    text = "; ".join(map(as_text, value)) if isinstance(value, list) else as_text(value)
    text = text.replace("\r", "\n")
    return f"'{text}" if _NOT_TEXT.fullmatch(text) and not _NUMBER.fullmatch(text) else text
