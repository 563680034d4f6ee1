"""Tables as spreadsheets read and save them: CSV and TSV."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Mapping, Sequence

from ._results import as_text

_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]{1,12})?")
# A spreadsheet would run the first kind as a formula, and turn the second into a date or round it.
_NOT_TEXT = re.compile(
    r"\s*[=+\-@'＝＋－＠].*|[\t\r].*|[0-9\s.,/:%()-]*[0-9][0-9\s.,/:%()eE+-]*", re.S
)


def table_text(rows: Sequence[Mapping[str, object]], delimiter: str = ",") -> str:
    """A header and the rows. Text that a spreadsheet would not leave alone gets a leading `'`."""
    columns = list(dict.fromkeys(key for row in rows for key in row))
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(row.get(key)) for key in columns] for row in rows)
    return text.getvalue()


def _cell(value: object) -> str:
    if value is None or value == []:
        return ""
    text = "; ".join(map(as_text, value)) if isinstance(value, list) else as_text(value)
    text = text.replace("\r", "\n")
    return f"'{text}" if _NOT_TEXT.fullmatch(text) and not _NUMBER.fullmatch(text) else text
