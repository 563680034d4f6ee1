"""The result of a comparison, which is also what a baseline stores."""

from __future__ import annotations

import json
import os
import re
import textwrap
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._drawing import finish
from .._files import FilePath, check_version, in_file, read_text, write_text
from .._text_tables import aligned
from ..ir import InputError
from ..ir._json import document
from ._html import html_page
from ._junit import junit_document
from ._records import PASSING, Entry, Reproduction, Run, legend, printable
from ._scripts import save_reproductions
from ._timing_plot import draw_times

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, repr=False)
class Comparison:
    """What `compare` found. It prints as a table, and is true if it `passed`.

    Attributes:
        title: The suite's name.
        created: The time of the run, in ISO format.
        germkit_version: The version that ran it.
        backends: The backends' labels.
        entries: One for each problem, with its `name`, `verdict`, `runs`, `witnesses`, `notes`
            and `scripts`.
        allow_timeouts: Whether a timeout counts as a pass.
        notes: Remarks on the whole run.
    """

    title: str
    created: str
    germkit_version: str
    backends: tuple[str, ...]
    entries: tuple[Entry, ...]
    allow_timeouts: bool
    notes: tuple[str, ...]

    @property
    def agree(self) -> bool:
        """Whether every problem's answer was checked against something, and all checks held."""
        return all(entry.verdict == "agree" for entry in self.entries)

    @property
    def failures(self) -> list[Entry]:
        """The entries that keep the run from passing."""
        passing = (*PASSING, *["timeout"] * self.allow_timeouts)
        return [entry for entry in self.entries if entry.verdict not in passing]

    @property
    def passed(self) -> bool:
        """Whether nothing failed. Unlike `agree`, it allows skipped and unchecked problems."""
        return not self.failures

    @property
    def summary(self) -> str:
        """The outcome in one line."""
        counts = Counter(entry.verdict for entry in self.entries).most_common()
        listed = ", ".join(f"{count} {verdict}" for verdict, count in counts)
        return f"{'passed' if self.passed else 'FAILED'}: {listed}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary. Written to a file, it is a baseline."""
        entries = [
            vars(entry)
            | {"runs": [run._stored() for run in entry.runs]}
            | {"scripts": [file._asdict() for file in entry.scripts]}
            for entry in self.entries
        ]
        return document("comparison", passed=self.passed, **vars(self) | {"entries": entries})

    def to_junit(self) -> str:
        """JUnit XML, with a test case for each problem."""
        return junit_document(self)

    def to_html(self) -> str:
        """A page that holds its own timing plot, and loads nothing."""
        return html_page(self)

    def plot(self, path: FilePath | None = None, *, ax: Axes | None = None) -> Figure:
        """Each backend's time on each problem, or on the 60 slowest."""
        return finish(draw_times(self, ax), path)

    def save(self, path: FilePath) -> None:
        """Write it as a baseline, atomically. A run with no answer replaces none that has any."""
        if not _answered(self) and answers_lost(self, path):
            raise InputError(f"this run answered nothing, so the baseline {path} is kept as it was")
        write_text(path, json.dumps(self.to_json(), indent=1) + "\n")

    def save_scripts(self, folder: FilePath) -> list[Path]:
        """Write the files that reproduce the failures, and return their paths."""
        return save_reproductions((file for e in self.entries for file in e.scripts), folder)

    @classmethod
    def load(cls, path: FilePath) -> Comparison:
        """Read what `save` wrote."""
        text = re.sub(r"(?m)^[ \t]*(?:#|//).*", "", read_text(path))
        with in_file(path):
            try:
                data = json.loads(text)
            except json.JSONDecodeError as error:
                raise InputError(f"line {error.lineno}: bad JSON: {error.msg}") from None
            except (ValueError, RecursionError) as error:
                raise InputError(f"bad JSON: {error}") from None
            if not isinstance(data, dict) or data.get("format") != "germkit.comparison":
                raise InputError("this is no baseline: its format is not germkit.comparison")
            check_version(data.get("version"), "a baseline")
            try:
                return _from_version_1(data)
            except (LookupError, TypeError) as error:
                raise InputError(f"the baseline is damaged: {error!r}") from None

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"<Comparison of {self.title!r}, {self.summary}>"

    def __str__(self) -> str:
        rows = [["problem", "verdict", *self.backends]]
        rows += [[e.name, e.verdict, *e.briefs(self.backends)] for e in self.entries]
        rows = [[printable(cell).replace("\n", "\\n") for cell in row] for row in rows]
        lines = [*aligned(rows), *legend(self.entries)]
        for entry, row in zip(self.entries, rows[1:], strict=True):
            if entry.remarks:
                lines += ["", f"{row[0]} ({entry.task}): {entry.verdict}"]
                lines += [textwrap.indent(remark, "  ") for remark in entry.remarks]
        return printable("\n".join([*lines, "", *self.notes, self.summary]))


def answers_lost(report: Comparison, path: FilePath) -> list[str]:
    """The problems that have an answer in the baseline at this path, and none in the report."""
    if not os.path.isfile(Path(path).expanduser()):
        return []
    try:
        before = Comparison.load(path)
    except InputError:
        return []
    return sorted(_answered(before) - _answered(report))


def _answered(report: Comparison) -> set[str]:
    return {e.name for e in report.entries if any(run.status == "answered" for run in e.runs)}


def _from_version_1(data: Mapping[str, Any]) -> Comparison:
    def run(fields: Mapping[str, Any]) -> Run:
        names = ("backend", "engine", "engine_version", "status", "seconds", "answer", "probable")
        known = {name: fields[name] for name in (*names, "message")}
        return Run(**known, assumptions=fields.get("assumptions", ()))

    entries = (
        Entry(
            str(entry["name"]),
            entry["task"],
            entry["question"],
            entry["verdict"],
            tuple(map(run, entry["runs"])),
            tuple(entry["witnesses"]),
            tuple(entry["notes"]),
            tuple(Reproduction(s["file"], s["command"], s["text"]) for s in entry["scripts"]),
        )
        for entry in data["entries"]
    )
    return Comparison(
        data["title"],
        data["created"],
        data["germkit_version"],
        tuple(data["backends"]),
        tuple(entries),
        data["allow_timeouts"],
        tuple(data["notes"]),
    )
