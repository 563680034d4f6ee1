"""Judges the runs of one problem against each other, the suite and the baseline."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from .. import ir
from .._batch._questions import Question, SubjectCall, caveats_of
from .._stored import from_json
from ..backends import limits
from ._expectation import check_expectation
from ._matching import difference, disagreement, restored
from ._records import REJECTED, Entry, Run, shortened
from ._suite import Problem

Check = Callable[[], str | None]


def judge(
    problem: Problem, runs: tuple[Run, ...], before: Entry | None, timeout: float | None
) -> Entry:
    """`before` is the baseline's entry, and `timeout` is for each comparison of two answers."""
    question = problem.question
    if isinstance(question, ir.GermkitError):
        return Entry(problem.name, problem.task, None, "error", notes=(str(question),))
    verdicts = {run.status for run in runs} & {"error", "timeout"}
    notes = []
    if before is not None and not _asks_the_same(question, before):
        before = None
        verdicts.add("changed")
        notes.append("the baseline holds another problem under this name")
    for run in runs:
        old = _predecessor(run, before)
        if run.status == "unsupported" and old is not None and old.engine == run.engine:
            verdicts.add("changed")
            notes.append(f"{run.backend} answered in the baseline, and no longer does")
    answered = [run for run in runs if run.status == "answered"]
    notes += [caveat for run in answered for caveat in caveats_of(question, run.answer)]
    if rejections := [run.message for run in answered if run.message.startswith(REJECTED)]:
        verdicts.add("error")  # even if every backend gave the same wrong answer
        notes += rejections
    checks = list(_checks(question, answered, problem.expect, before))
    witnesses = []
    for check in checks:
        try:
            with limits(timeout=timeout):
                if witness := check():
                    witnesses.append(shortened(witness))
        except ir.GermkitError as error:
            verdicts.add("error" if isinstance(error, ir.InputError) else "undecided")
            notes.append(f"the answers could not be compared: {error}")
        except (TypeError, AttributeError, LookupError, ValueError) as error:
            verdicts.add("error")  # a baseline that was edited by hand may hold anything
            notes.append(f"an answer does not have the form that this task gives: {error}")
    verdicts.add("disagree" if witnesses else "agree" if checks else "unchecked")
    if not answered:
        verdicts.add("skipped" if any(run.status == "skipped" for run in runs) else "unanswered")
    ranking = "disagree error undecided changed timeout unanswered skipped unchecked agree"
    verdict = min(verdicts, key=ranking.split().index)
    remarks = tuple(dict.fromkeys(witnesses)), tuple(dict.fromkeys(notes))
    return Entry(problem.name, problem.task, question.to_json(), verdict, runs, *remarks)


def _checks(
    question: Question, answered: list[Run], expect: object, before: Entry | None
) -> Iterator[Check]:
    for run in answered[1:]:
        first = answered[0]
        yield partial(
            disagreement, question, (first.backend, first.answer), (run.backend, run.answer)
        )
    for index, run in enumerate(answered):
        if expect is not None and all(run.answer != other.answer for other in answered[:index]):
            yield partial(_unexpected, question, run, expect)
        if old := _predecessor(run, before):
            then = f"the baseline ({old.engine} {old.engine_version})"
            yield partial(disagreement, question, (run.backend, run.answer), (then, old.answer))


def _unexpected(question: Question, run: Run, expect: object) -> str | None:
    found = restored(question, run.answer)
    check_expectation(found, expect)
    return difference((run.backend, found), ("the suite", expect))


def _predecessor(run: Run, before: Entry | None) -> Run | None:
    """The baseline's answer from the same version, or the same engine, or else from any."""
    answers = [old for old in before.runs if old.status == "answered"] if before else []
    answers = [old for old in answers if not old.message.startswith(REJECTED)]
    return min(
        answers,
        key=lambda old: (
            old.engine != run.engine,
            old.engine_version != run.engine_version,
            old.backend != run.backend,
        ),
        default=None,
    )


def _asks_the_same(question: Question, before: Entry) -> bool:
    if before.question is None or before.question == question.to_json():
        return True
    if isinstance(question, SubjectCall) or before.task != question.name:
        return False
    return bool(from_json(before.question) == question)  # polynomials may print differently
