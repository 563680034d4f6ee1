"""Tries the known faults on an installed engine, bare and through germkit."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from typing import Literal, NamedTuple

from .. import ir
from ..ir._tasks import make_task
from ._backend import Backend
from ._budget import limits
from ._dispatch import run
from ._faults import FAULTS, Fault
from ._process import run_once

_PATIENCE_SECONDS = 60

Outcome = Literal["right", "refused", "wrong"]


class Finding(NamedTuple):
    """Whether the bare engine shows the fault, and how germkit fares on the same question."""

    fault: Fault
    listed: bool
    present: bool
    outcome: Outcome


def probe(backend: Backend) -> Iterator[Finding]:
    """Every fault of the engine, whichever version it was seen in."""
    for fault in FAULTS:
        if fault.engine == backend.name:
            listed = fault.lists(backend.version())
            yield Finding(fault, listed, _is_present(fault, backend), _outcome(fault, backend))


def _is_present(fault: Fault, backend: Backend) -> bool:
    with tempfile.NamedTemporaryFile("w") as file, limits(timeout=_PATIENCE_SECONDS):
        file.write(fault.script)
        file.flush()
        try:
            output = run_once(backend.name, [backend.location(), *fault.options, file.name])
        except ir.EngineError:
            return True
    return not re.search(fault.right, output, re.MULTILINE)


def _outcome(fault: Fault, backend: Backend) -> Outcome:
    name, ideal, arguments = fault.example
    task = make_task(name, ir.Ideal(*ideal), *arguments)
    try:
        value = run(task, backend=backend, timeout=_PATIENCE_SECONDS).value
    except (ir.Unsupported, ir.EngineError):
        return "refused"
    printed = str(len(value) if isinstance(value, list) else value)
    return "right" if printed == fault.answer else "wrong"
