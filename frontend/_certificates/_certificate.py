"""Results with the evidence that proves them. docs/certificates.md describes the format."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .. import ir
from .._files import FilePath, check_version, in_file, read_text, write_text
from .._results import as_text
from .._scope import scope
from .._stored import from_json
from ..backends import run
from ..backends._checker import (
    CHECKED_TASKS,
    Report,
    check_answer,
)
from ..backends._checks._verification import EngineEvidence
from ..backends._dispatch import oracle
from ..backends._selection import BackendChoice
from ..ir._json import document, encode
from ..ir._tasks import make_task
from ._evidence import Entry, Recorder, Replay
from ._subjects import CHECKS, claim_in, claim_of


@dataclass(frozen=True, repr=False)
class Certificate:
    """A claim with its evidence. It has been checked, by `certify` or by `verify`.

    Attributes:
        problem: The task, or a sentence that states the claim.
        result: The answer that is proved.
        proved: What the evidence proves.
        open: What the answer also says, and the evidence does not prove.
    """

    problem: object
    result: object
    proved: tuple[str, ...]
    open: tuple[str, ...]
    _text: str

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.verify` checks."""
        return dict(json.loads(self._text))

    def save(self, path: FilePath) -> None:
        """Write it as a JSON file."""
        write_text(path, self._text + "\n")

    def __str__(self) -> str:
        lines = [f"problem: {_described(self.problem)}", f"result: {as_text(self.result)}"]
        lines += [f"proved: {claim}" for claim in self.proved]
        return "\n".join(lines + [f"not proved: {claim}" for claim in self.open])

    __repr__ = __str__


def certify(
    task: object,
    *arguments: Any,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
    **named: Any,
) -> Certificate:
    """Answer a task, with the arguments of `compute`, and gather the evidence for the answer.

    In place of a task it takes a singularity's `transformation`, or the `equilibria` or
    `bifurcations` of a rational model. Evidence can take far longer to find than the answer,
    and be far larger.

    >>> from germkit import Ideal
    >>> print(certify("contains", Ideal("x^2 - y, x*y - 1"), "y^3 - 1"))
    problem: contains of <x^2 - y, x*y - 1> in Q[x, y], with [y^3 - 1]
    result: True
    proved: every polynomial lies in the ideal
    """
    with scope("auto", timeout):
        if not isinstance(task, str | ir.Task):
            if (claim := claim_of(task)) is None:
                raise ir.Unsupported(
                    f"a {type(task).__name__} has no certificate: give a task's name and "
                    "its arguments, a transformation, or a model's points"
                )
            return _verify(document("certificate", **claim))
        problem = make_task(task, *arguments, **named)
        _require_checkable(problem)
        return certificate_of(problem, run(problem, backend=backend))


def certificate_of(task: ir.Task[Any], result: ir.Result[Any]) -> Certificate:
    _require_checkable(task)
    recorder = Recorder(EngineEvidence(oracle()))
    try:
        report = check_answer(task, result.value, recorder)
    except ir.InvalidCertificate as error:
        raise ir.EngineError(f"the answer of {result.provenance} fails {error}") from None
    stored = document(
        "certificate", kind="task", task=task, result=result, evidence=recorder.entries
    )
    return _checked(task, result.value, report, stored)


def verify(
    certificate: FilePath | Mapping[str, Any] | Certificate, *, timeout: float | None = None
) -> Certificate:
    """Check a certificate, from a file or as `to_json` gave it. It needs no engine.

    Raises:
        InvalidCertificate: The evidence does not prove the result.
        InputError: It is no certificate, or is damaged.
    """
    if isinstance(certificate, Certificate | Mapping):
        return _verify(encode(certificate))
    text = read_text(certificate)
    with in_file(certificate):
        try:
            stored = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise ir.InputError(f"this is no certificate, since it is not JSON: {error}") from None
        return _verify(stored)


def _verify(stored: Any) -> Certificate:
    if isinstance(stored, dict) and (claim := claim_in(stored)):
        stored = document("certificate", stored.get("version", 0), **claim)
    if not isinstance(stored, dict) or stored.get("format") != "germkit.certificate":
        raise ir.InputError(
            "this is no certificate: write one with --certificate FILE or certify()"
        )
    check_version(stored.get("version"), "a certificate")
    try:
        if check := CHECKS.get(stored["kind"]):
            return _checked(*check(stored), stored)
        if stored["kind"] != "task":
            raise ir.InputError(
                f"a certificate of the kind {stored['kind']!r} needs a newer germkit"
            )
        task, value = from_json(stored["task"]), from_json(stored["result"]).value
        _require_checkable(task)
        replay = Replay(stored["evidence"])
        report = check_answer(task, value, replay)
        replay.finish()
    except ir.InvalidCertificate as error:
        raise ir.InvalidCertificate(f"the certificate fails {error}") from None
    except ir.GermkitError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise ir.InputError(f"the certificate is damaged: {error!r}") from None
    return _checked(task, value, report, stored)


def _checked(problem: object, result: object, report: Report, stored: Entry) -> Certificate:
    text = json.dumps(stored, indent=1)
    return Certificate(problem, result, tuple(report.proved), tuple(report.open), text)


def _require_checkable(task: ir.Task[Any]) -> None:
    if type(task) not in CHECKED_TASKS:
        names = ", ".join(kind.name for kind in CHECKED_TASKS)
        raise ir.Unsupported(f"{task.name} has no certificate. These tasks have: {names}")


def _described(problem: object) -> str:
    if not isinstance(problem, ir.Task):
        return str(problem)
    others = [as_text(v) for v in list(vars(problem).values())[1:] if v != ()]
    ideal = f"{problem.ideal} in {problem.ideal.ring}"
    return f"{problem.name} of {ideal}" + "".join(f", with {other}" for other in others)
