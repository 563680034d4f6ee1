"""Runs a suite on several backends."""

from __future__ import annotations

import time
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from .. import ir
from .._batch._call import Call, describe
from .._batch._executors import replies
from .._batch._journal import fingerprint, open_journal
from .._batch._questions import Question, answer, content
from .._files import FilePath
from .._progress import progress_bar
from .._questions._catalogue import question_for
from .._scope import scope
from ..backends import Backend, FailedCheck, limits, run
from ..backends._dispatch import own_version
from ..backends._selection import BackendChoice, wants_proof
from ..ir._errors import excerpt
from ._contestants import Contestant, contestants
from ._records import NO_ENGINE, PASSING, REJECTED, Entry, Run, shortened
from ._report import Comparison
from ._scripts import reproductions, safe_name
from ._shrink import shrink as shrink_task
from ._suite import Problem, SuiteSource, read_suite
from ._verdict import judge

_WARM_UP_SECONDS = 20


class _Attempt(NamedTuple):
    question: Question
    contestant: Contestant
    timeout: float | None

    def result(self, status: str, seconds: float = 0.0, message: str = "") -> Run:
        label, name, version, _ = self.contestant
        return Run(label, name, version, status, seconds, message=shortened(message))

    def failure(self, error: BaseException, seconds: float) -> Run:
        if isinstance(error, ir.Timeout | ir.Unsupported):
            status = "timeout" if isinstance(error, ir.Timeout) else "unsupported"
            return self.result(status, seconds, str(error))
        return self.result("error", seconds, describe(error))

    def key(self) -> str:
        backend = self.contestant.backend
        settings = vars(backend) if isinstance(backend, Backend) else {}
        identity = [*self.contestant[:3], repr(settings), wants_proof()]
        return fingerprint(self.question.to_json(), identity)


def compare(
    suite: SuiteSource,
    *,
    backends: Iterable[BackendChoice] | None = None,
    task: str = "standard_basis",
    only: str | None = None,
    encoding: str | None = None,
    timeout: float | None = None,
    allow_timeouts: bool = False,
    baseline: FilePath | Comparison | None = None,
    resume: FilePath | None = None,
    shrink: bool = False,
    executor: Executor | str | None = None,
    workers: int | None = None,
    progress: bool | None = None,
) -> Comparison:
    """Run a suite of problems on several backends, and compare the answers mathematically.

    Args:
        suite: A folder, a TOML file, an ideal file, or a list of problems as dictionaries.
        backends: Names or instances; by default, every installed one. `"singular=PATH"` is the
            Singular on PATH, and `"singular=/opt/bin/Singular"` is that program.
        task: For ideal files, and for problems that name no task.
        only: A pattern such as `"cyclic*"` for the names of the problems to run.
        encoding: That of the suite's files, if it is not detected.
        timeout: Seconds for each backend on each problem, in place of the suite's.
        allow_timeouts: Whether a run with timeouts may pass.
        baseline: An earlier comparison, or the file that it was saved to, to check against.
        resume: A journal. Each answer is added to it at once, and none in it is computed again.
        shrink: Whether to shrink the ideals on which backends disagree or crash.
        executor: With `workers` and `progress`, as for `germkit.batch`.

    >>> problem = {"task": "dimension", "ideal": ["x*y", "x*z"], "expect": 2}
    >>> report = compare([problem], backends=["sympy"])
    >>> report.passed, report.entries[0].verdict
    (True, 'agree')
    """
    with limits(timeout=timeout):  # checks the argument
        rivals = contestants(backends)
    read = read_suite(suite, task, encoding)
    if baseline is not None and not isinstance(baseline, Comparison):
        baseline = Comparison.load(baseline)

    def is_wanted(name: str) -> bool:
        return only is None or name == only or fnmatchcase(name, only)

    before = (
        {e.name: e for e in baseline.entries if is_wanted(e.name)} if baseline is not None else {}
    )
    problems = [
        replace(p, timeout=timeout or p.timeout) for p in read.problems if is_wanted(p.name)
    ]
    if not problems:
        raise ir.InputError(f"no problem's name matches {excerpt(only)}")
    runs, resumed = _run_all(problems, rivals, resume, executor, workers, progress)
    entries = []
    for number, problem in enumerate(problems, 1):
        old = before.pop(problem.name, None)
        entry = judge(problem, tuple(runs[problem.name]), old, problem.timeout)
        if baseline is not None and old is None:
            entry = replace(entry, notes=(*entry.notes, "not in the baseline"))
        entries.append(_with_scripts(entry, problem, rivals, number, shrink))
    entries += [
        Entry(old.name, old.task, None, "changed", notes=("in the baseline, but not in the suite",))
        for old in before.values()
        if old.runs
    ]
    return Comparison(
        title=read.title,
        created=datetime.now(UTC).isoformat(timespec="seconds"),
        germkit_version=own_version(),
        backends=tuple(rival.label for rival in rivals),
        entries=tuple(entries),
        allow_timeouts=allow_timeouts,
        notes=(*read.notes, *[f"runs taken from the journal: {resumed}"] * bool(resumed)),
    )


def _run_all(
    problems: list[Problem],
    rivals: list[Contestant],
    resume: FilePath | None,
    executor: Executor | str | None,
    workers: int | None,
    progress: bool | None,
) -> tuple[dict[str, list[Run]], int]:
    """Each problem's runs by its name, and the number of those that the journal held."""
    runs: dict[str, list[Run]] = {problem.name: [] for problem in problems}
    attempts: list[_Attempt] = []
    places: list[tuple[str, int, str]] = []
    resumed = 0
    with open_journal(resume) as journal:
        for problem in problems:
            if isinstance(problem.question, ir.GermkitError):
                continue
            for column, rival in enumerate(rivals):
                attempt = _Attempt(problem.question, rival, problem.timeout)
                found = attempt.result("skipped")
                if rival.name not in problem.skip:
                    key = attempt.key() if resume is not None else ""
                    if known := _still_valid(journal.done.get(key), attempt):
                        found, resumed = known, resumed + 1
                    else:
                        attempts.append(attempt)
                        places.append((problem.name, column, key))
                runs[problem.name].append(found)
        patience = [a.timeout and a.timeout + _WARM_UP_SECONDS for a in attempts]
        with (
            progress_bar("compare", len(attempts), progress) as advance,
            replies(Call(_attempted), attempts, patience, executor, workers) as finished,
        ):
            for index, reply in finished:
                attempt, (name, column, key) = attempts[index], places[index]
                found = attempt.failure(reply.error, reply.seconds) if reply.error else reply.value
                runs[name][column] = found
                journal.add(key, {"timeout": attempt.timeout, "run": found._stored()})
                advance()
    return runs, resumed


def _still_valid(record: Any, attempt: _Attempt) -> Run | None:
    """An error may have been the interruption itself, and a timeout holds only for its limit."""
    try:
        found, timeout = Run(**record["run"]), record["timeout"]
    except (LookupError, TypeError):
        return None
    is_stale = found.status == "error" or (found.status == "timeout" and timeout != attempt.timeout)
    return None if is_stale else found


def _attempted(attempt: _Attempt) -> Run:
    question, backend = attempt.question, attempt.contestant.backend
    if (
        isinstance(question, ir.Task)
        and isinstance(backend, Backend)
        and (obstacle := backend.obstacle(question))
    ):
        return attempt.result("unsupported", message=obstacle)
    question_for(question.name)  # so that no answer's time includes the import of its subject
    _warm_up(backend, attempt.timeout)
    start = time.perf_counter()
    try:
        with scope(backend, attempt.timeout) as engines:
            value = answer(question).to_facts()
    except ir.GermkitError as error:
        seconds = time.perf_counter() - start
        if isinstance(error, FailedCheck) and error.result and isinstance(question, ir.Task):
            rejected = attempt.result("answered", seconds, f"{REJECTED}: {error}")
            return replace(rejected, answer=content(error.result.value))
        return attempt.failure(error, seconds)
    found = attempt.result("answered", time.perf_counter() - start, "" if engines else NO_ENGINE)
    return replace(
        found,
        # On a cluster, the worker's engine need not be the version that is installed here.
        engine_version=backend.version() if isinstance(backend, Backend) else found.engine_version,
        answer=content(value),
        probable=any(engine.probabilistic for engine in engines),
        assumptions=tuple(
            str(p)
            for engine in engines
            for p in engine.assumptions
            if isinstance(question, ir.Task)
        ),
    )


def _warm_up(backend: BackendChoice, timeout: float | None) -> None:
    """Keeps the start of an engine out of the times. A failure shows again in the real run."""
    task = ir.StandardBasis(ir.Ideal(["x", "y"]))
    with suppress(ir.GermkitError):
        run(task, backend=backend, timeout=timeout and _WARM_UP_SECONDS)


def _with_scripts(
    entry: Entry, problem: Problem, rivals: list[Contestant], number: int, shrink: bool
) -> Entry:
    question = problem.question
    if entry.verdict in PASSING or isinstance(question, ir.GermkitError):
        return entry
    ran = {run.backend for run in entry.runs if run.status not in ("skipped", "unsupported")}
    involved = [rival for rival in rivals if rival.label in ran]
    stem = f"{number}-{safe_name(entry.name)}"
    scripts, notes = reproductions(question, involved, stem), list(entry.notes)
    if shrink and entry.verdict in ("disagree", "error") and isinstance(question, ir.Task):
        engines = [rival.backend for rival in involved if rival.backend != "auto"]
        try:
            small = shrink_task(question, backends=engines, timeout=problem.timeout)
        except ir.GermkitError as error:
            notes.append(f"not shrunk: {error}")
        else:
            notes.append(shortened(f"shrunk to {small.ideal}: {small.reason}"))
            scripts += reproductions(small.task, contestants(small.backends), f"{stem}-small")
    return replace(entry, notes=tuple(notes), scripts=tuple(scripts))
