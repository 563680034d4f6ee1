"""A question's answer, in each of the forms in which it is shown or stored."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from .. import ir
from .._results import as_text
from .._stored import from_json, is_value_document
from ..ir._json import encode

# The field of an answer's facts that is for the reader, and is never compared.
CAVEATS = "caveats"

Row = Mapping[str, object]


@dataclass(frozen=True)
class Answer:
    """A result with its forms. Each form is a function, so only the one that is wanted is made.

    Attributes:
        value: The result, from which the forms that are not given are made.
        text: What the command prints; by default `str(value)`.
        json: What `--json` prints; by default the value.
        facts: What suites compare and baselines store, so a field's meaning never changes. By
            default the JSON without provenance: give less if engines may differ in the rest.
        line: What a batch job prints; by default the facts that are given, or else the text.
        rows: What `--csv` prints; by default the facts.
        draw: Saves the picture, for a question that takes a `Picture`.
        status: The command's exit status.
        refusal: Why there is no answer. It is raised after the JSON and the picture are out.
    """

    value: object
    _: KW_ONLY
    text: Callable[[], str] | None = None
    json: Callable[[], object] | None = None
    facts: Callable[[], object] | None = None
    line: Callable[[], str] | None = None
    rows: Callable[[], Sequence[Row]] | None = None
    draw: Callable[[str], object] | None = None
    status: int = 0
    refusal: ir.GermkitError | None = None

    def to_text(self) -> str:
        return self.text() if self.text else str(self.value)

    def to_json(self) -> object:
        return encode(self.json() if self.json else self.value)

    def to_facts(self) -> object:
        if self.refusal is not None:
            raise self.refusal
        return self.facts() if self.facts else _plain(self.to_json())

    def to_line(self, facts: object) -> str:
        if self.line:
            return self.line()
        if not self.facts:
            return "; ".join(line.strip() for line in self.to_text().splitlines() if line.strip())
        if isinstance(facts, Mapping) and CAVEATS in facts:
            compared = {key: value for key, value in facts.items() if key != CAVEATS}
            return "; ".join([as_text(compared), *facts[CAVEATS]])
        return as_text(facts)

    def to_rows(self) -> Sequence[Row]:
        if self.rows:
            return self.rows()
        facts = restored_facts(encode(self.to_facts()))
        items = facts if isinstance(facts, list | ir.Ideal) else [facts]
        return [as_row(item) for item in items]


def as_row(facts: object) -> dict[str, object]:
    """A field that lists tables, as a classification's equations do, becomes their columns."""
    if not isinstance(facts, Mapping):
        return {"value": facts}
    row: dict[str, object] = {}
    for key, value in facts.items():
        if not isinstance(value, list) or not all(isinstance(item, Mapping) for item in value):
            row[key] = value
            continue
        for name in dict.fromkeys(name for item in value for name in item):
            column = [item.get(name) for item in value]
            is_taken = name in facts or name in row
            row[f"{key}.{name}" if is_taken else name] = column if column != [None] else None
    return row


def generators(ideal: Iterable[object]) -> Answer:
    """An ideal, printed one generator to a line."""
    return Answer(ideal, text=lambda: "\n".join(map(str, ideal)) or "0", line=lambda: str(ideal))


def restored_facts(data: object) -> object:
    """Stored facts, with their polynomials, ideals and numbers as values again."""
    if isinstance(data, Mapping):
        if "format" in data:
            return from_json(data)
        return {key: restored_facts(item) for key, item in data.items()}
    return [restored_facts(item) for item in data] if isinstance(data, list) else data


def _plain(data: object) -> object:
    if isinstance(data, list):
        return [_plain(item) for item in data]
    if not isinstance(data, Mapping):
        return data
    if data.get("format") in ("germkit.list", "germkit.dict"):
        return _plain(data["items"])
    if is_value_document(data):
        return {key: None if key == "provenance" else _within(item) for key, item in data.items()}
    envelope = ("format", "version", "provenance") if "format" in data else ()
    return {key: _plain(item) for key, item in data.items() if key not in envelope}


def _within(data: object) -> object:
    return _plain(data) if is_value_document(data) else data
