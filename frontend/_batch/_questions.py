"""A task on an ideal or a subject's call, from the plain data of a suite or a batch file."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields
from typing import Any

from .. import ir
from .._ideal import RING_KEYS, Ideal
from .._questions._answer import CAVEATS, Answer
from .._questions._catalogue import question_for, subject_tasks
from .._results import as_text
from ..backends import run
from ..ir._errors import excerpt
from ..ir._json import document, encode
from ..ir._provenance import assuming_text
from ..ir._tasks import TASKS, task_named


@dataclass(frozen=True)
class SubjectCall:
    name: str
    arguments: dict[str, Any]

    def to_json(self) -> dict[str, Any]:
        return document("call", name=self.name, arguments=self.arguments)


Question = ir.Task[Any] | SubjectCall


def task_name(name: object) -> str:
    key = str(name).strip().lower().replace("-", "_")
    key = "singularities.classify" if key == "classify" else key
    try:
        return key if question_for(key) else task_named(key).name
    except ir.InputError:
        known = ", ".join([*TASKS, *subject_tasks()])
        raise ir.InputError(f"unknown task {excerpt(name)}: the tasks are {known}") from None


def keys_of(task: str) -> list[str]:
    """The names of a task's arguments, the main one first."""
    if declared := question_for(task):
        return declared.keys
    own = [field.name for field in fields(TASKS[task])[1:]]
    return ["ideal", *RING_KEYS, *(["eliminate"] if task == "eliminate" else own)]


def make_question(task: str, arguments: Mapping[str, Any]) -> Question:
    if declared := question_for(task):
        declared.check_keys(arguments)
        return SubjectCall(task, json.loads(json.dumps(dict(arguments), default=str)))
    keys = keys_of(task)
    optional = [field.name for field in fields(TASKS[task]) if field.default is not MISSING]
    needed = [key for key in keys if key not in (*RING_KEYS, *optional)]
    if unknown := [key for key in arguments if key not in keys]:
        raise ir.InputError(f"{task} takes {', '.join(keys)}, but not {excerpt(unknown[0])}")
    if missing := [key for key in needed if key not in arguments]:
        raise ir.InputError(f"{task} needs {missing[0]}")
    ideal = Ideal(
        arguments["ideal"], **{key: arguments[key] for key in RING_KEYS if key in arguments}
    )
    given = [key for key in (*needed[1:], *optional) if key in arguments]
    return TASKS[task](ideal, *(arguments[key] for key in given))


def answer(question: Question) -> Answer:
    """Computed by the backends that are in use."""
    if not isinstance(question, SubjectCall):
        result = run(question)
        caveat = f" ({assuming_text(result.assumptions)})" if result.assumptions else ""
        value = result.value
        return Answer(value, facts=lambda: value, line=lambda: as_text(value) + caveat)
    declared = question_for(question.name)
    assert declared is not None
    return declared.ask(question.arguments)


def caveats_of(question: Question, facts: object) -> list[str]:
    if isinstance(question, SubjectCall) and isinstance(facts, dict):
        return list(facts.get(CAVEATS, ()))
    return []


def content(value: object) -> Any:
    """An answer as JSON-ready data that does not say which engine made it."""
    if isinstance(value, ir.Ideal):
        return ir.Ideal._of(value.ring, value.generators).to_json()
    if isinstance(value, ir.Component):
        return document("component", primary=content(value.primary), prime=content(value.prime))
    if isinstance(value, ir.Solution | ir.Cofactors):
        return encode(value)
    if isinstance(value, Mapping):
        return {key: content(item) for key, item in value.items()}
    return [content(item) for item in value] if isinstance(value, list | tuple) else encode(value)
