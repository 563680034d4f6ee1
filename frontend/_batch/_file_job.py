"""The job of `germkit batch`: a named task on each item at each point of a grid, resumably."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from .._files import FilePath, model_file, read_text
from .._questions._answer import as_row, restored_facts
from .._questions._arguments import assignments
from .._results import as_text
from ..backends import get_backend
from ..backends._selection import wants_proof
from ..ir import InputError
from ..ir._json import encode
from ..ir._tasks import TASKS
from ._grid import check_parameters, grid_points, substituted
from ._item_file import Item
from ._jobs import Outcome, batch
from ._journal import fingerprint, open_journal
from ._questions import answer, keys_of, make_question


@dataclass(frozen=True)
class Job:
    """`line` is 0 for a formula that comes from no file."""

    task: str
    line: int
    arguments: dict[str, Any]
    point: dict[str, Any]
    columns: dict[str, str] | None = None

    @property
    def model_file(self) -> str | None:
        return model_file(self.arguments.get("equations"))

    def to_json(self) -> dict[str, Any]:
        """The columns are the user's own, and no part of the work."""
        return {name: encode(value) for name, value in vars(self).items() if name != "columns"}

    def __str__(self) -> str:
        places = [f"line {self.line}"] * bool(self.line) + [as_text(self.point)] * bool(self.point)
        return ", ".join(places)


def jobs_for(
    task: str, items: list[Item], given: Mapping[str, Any], grid: Mapping[str, Any]
) -> list[Job]:
    """`given` replaces the items' own arguments."""
    points = grid_points(grid) if grid else [{}]
    return [
        Job(task, item.line, {**item.arguments, **given}, point, item.columns)
        for item in items
        for point in points
    ]


def run_jobs(
    jobs: list[Job], journal_path: FilePath, *, backend: str, **options: Any
) -> list[dict[str, Any]]:
    """For each job, its `outcome` as JSON and its line of `text`."""
    engine = [backend, backend == "auto" or get_backend(backend).version(), wants_proof()]
    # A model's text is part of the key, lest a journal outlive a change to its file.
    texts = {path: _file_text(path) for path in {job.model_file for job in jobs}}
    keys = {id(job): fingerprint(job.to_json(), engine, *texts[job.model_file]) for job in jobs}

    with open_journal(journal_path) as journal:
        records = dict(journal.done)

        def keep(outcome: Outcome) -> None:
            job = outcome.item
            if _file_text(path := job.model_file) != texts[path]:
                raise InputError(f"{path} changed while the job ran: start it again")
            facts, line = outcome.value or (None, None)
            record = {
                "outcome": replace(outcome, value=facts).to_json(),
                "text": str(replace(outcome, value=line)),
            }
            records[keys[id(job)]] = record
            if outcome.ok:
                journal.add(keys[id(job)], record)

        left = [job for job in jobs if keys[id(job)] not in records]
        batch(_computed, left, backend=backend, on_outcome=keep, **options)
    return [records[keys[id(job)]] for job in jobs]


def _file_text(path: str | None) -> list[str]:
    if path:
        with suppress(InputError):  # the job itself reports that
            return [read_text(path)]
    return []


def result_row(job: Job, outcome: Mapping[str, Any]) -> dict[str, object]:
    """The item as it was given, and then what became of it."""
    main = keys_of(job.task)[0]
    given = {**(job.columns or {main: job.arguments[main]})}
    error = outcome["error"]
    found = {} if error else as_row(restored_facts(outcome["value"]))
    if any(engine["probabilistic"] for engine in outcome["provenance"]):
        found["note"] = "probable, not proved"
    assumed = [p for engine in outcome["provenance"] for p in engine.get("assumptions", ())]
    if assumed and job.task in TASKS:
        found["assumptions"] = [polynomial["formula"] for polynomial in assumed]
    row: dict[str, object] = {} if job.columns or not job.line else {"line": job.line}
    for part in (given, job.point, found, {"error": error and error["message"]}):
        for key, value in part.items():
            name = key
            while name in row:
                name = f"{name} (germkit)"
            row[name] = value
    return row


def _computed(job: Job) -> tuple[object, str]:
    """The facts, and their line of text."""
    arguments = dict(job.arguments)
    if job.point and job.task.startswith("model."):
        arguments["values"] = assignments(arguments.get("values")) | job.point
    elif job.point:
        main = keys_of(job.task)[0]
        if not isinstance(formula := arguments[main], str):
            raise InputError(f"with a grid, {main} must be one piece of text")
        check_parameters(formula, tuple(job.point), arguments.get("variables"))
        arguments[main] = substituted(formula, job.point)
    found = answer(make_question(job.task, arguments))
    facts = found.to_facts()
    return facts, found.to_line(facts)
