"""What a comparison records of each problem."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..ir._provenance import assuming_text

PASSING = ("agree", "unchecked", "skipped")
NO_ENGINE = "no engine was needed"
REJECTED = "rejected"
_MARKS = {"~": "probable, not proved", "*": NO_ENGINE}


@dataclass(frozen=True)
class Run:
    """One backend on one problem.

    Attributes:
        backend: The backend's label in this comparison.
        engine: With `engine_version`, the backend's name and version.
        status: `answered`, `unsupported`, `skipped`, `timeout` or `error`.
        seconds: Without the engine's start-up.
        answer: JSON-ready data, or None.
        probable: Whether the answer is only probable.
        message: Why there is no answer, or that it needed no engine.
        assumptions: Polynomials in the parameters that the answer takes to be non-zero.
    """

    backend: str
    engine: str
    engine_version: str
    status: str
    seconds: float = 0.0
    answer: Any = None
    probable: bool = False
    message: str = ""
    assumptions: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "assumptions", tuple(self.assumptions))

    def _stored(self) -> dict[str, Any]:
        return {k: v for k, v in vars(self).items() if k != "assumptions" or v}

    @property
    def brief(self) -> str:
        """The time, or what happened instead."""
        if self.status != "answered":
            return self.status
        return f"{self.seconds:.3f} s{' ~' * self.probable}{' *' * (self.message == NO_ENGINE)}"


class Reproduction(NamedTuple):
    """A file's name, the command that runs it, and its text."""

    file: str
    command: str
    text: str


@dataclass(frozen=True)
class Entry:
    """One problem's part of a comparison.

    Attributes:
        question: The problem, as JSON-ready data; None if it could not be read.
        verdict: `agree`, `unchecked`, `skipped`, `disagree`, `error`, `undecided`, `changed`,
            `timeout` or `unanswered`.
        witnesses: For each difference, a sentence that shows it.
        notes: What else a reader should know.
        scripts: Files that reproduce a failure.
    """

    name: str
    task: str
    question: Any
    verdict: str
    runs: tuple[Run, ...] = ()
    witnesses: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    scripts: tuple[Reproduction, ...] = ()

    @property
    def remarks(self) -> list[str]:
        """The witnesses, the backends' failures, the notes and the assumptions."""
        statuses = ("timeout", "error", *["unsupported"] * (self.verdict != "agree"))
        failures = [f"{run.backend}: {run.message}" for run in self.runs if run.status in statuses]
        assumed = [
            f"{r.backend}: {assuming_text(r.assumptions)}" for r in self.runs if r.assumptions
        ]
        return [*self.witnesses, *failures, *self.notes, *assumed]

    def briefs(self, backends: tuple[str, ...]) -> list[str]:
        """A row of a table that has these backends for columns."""
        found = {run.backend: run.brief for run in self.runs}
        return [found.get(backend, "") for backend in backends]


def legend(entries: Iterable[Entry]) -> list[str]:
    """The meaning of the marks that stand beside these entries' times."""
    briefs = "".join(run.brief for entry in entries for run in entry.runs)
    return [f"{mark} {meaning}" for mark, meaning in _MARKS.items() if mark in briefs]


def printable(text: str) -> str:
    """Users' text without the characters that steer a terminal or are not allowed in XML."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def shortened(text: str, width: int = 600) -> str:
    return text if len(text) <= width else f"{text[: width // 2]} ... {text[-width // 2 :]}"
