"""The subjects by name. Their questions, and so their mathematics, are loaded on first use."""

from __future__ import annotations

import importlib
from typing import NamedTuple

from ._question import Question, Questions


class Subject(NamedTuple):
    """What `germkit --help` says of it. `example` is the rest of a command line that runs."""

    summary: str
    example: str


# The questions of `name` are in the module `_name`, as `questions`.
SUBJECTS = {
    "model": Subject(
        "Differential equations: all equilibria and bifurcations.",
        '"x\' = r - x^2"',
    ),
    "singularities": Subject(
        "Real critical points: their types, exact moduli and invariants.",
        'invariants "x^3 + x*y^3"',
    ),
    "bifurcation": Subject(
        "Bifurcations of a scalar equation g(x, lam) = 0.", '"x - 2*lam*sin(x)" --at 0,1/2'
    ),
    "odes": Subject(
        "Time-reversibility, invariants and centres of polynomial ODEs.", "center --full 2 -k 3"
    ),
    "maps": Subject(
        "Normal forms of planar and reversible maps, and jets.", '"x + y*z, y, -z" --degree 3'
    ),
}


def questions_of(subject: str) -> Questions:
    questions: Questions = importlib.import_module(f"{__package__}._{subject}").questions
    return questions


def question_for(task: str) -> Question | None:
    """None if the task is not a subject's."""
    subject = task.partition(".")[0]
    found = questions_of(subject) if subject in SUBJECTS else []
    return next((question for question in found if question.task == task), None)


def subject_tasks() -> list[str]:
    return [q.task for subject in SUBJECTS for q in questions_of(subject) if q.task]
