"""The Macaulay2 backend."""

from __future__ import annotations

from typing import Any

from ..ir import Task
from ..ir._tasks import TASKS
from ..translators import Script, macaulay2_script, read_macaulay2
from ..translators._macaulay2 import macaulay2_job
from ._backend import Capability
from ._external import ExternalBackend, overflow_as_refusal
from ._pool import END_OF_REPLY, ask_warm
from ._recipes import FACTORIZING_TASKS, is_read_off_basis

_OPTIONS = (
    "-q", "--silent", "--stop", "--no-debug", "--no-prompts", "--no-readline", "--no-tty",
    "--no-randomize", "--print-width", "0", "-e", "clearEcho stdio",
)  # fmt: skip


class Macaulay2(ExternalBackend):
    """Macaulay2, kept warm between calls."""

    name = "macaulay2"
    capabilities = {  # noqa: RUF012
        task: Capability("all", 2**29 if task in FACTORIZING_TASKS else 2**31) for task in TASKS
    }
    _program = "M2"
    _version_option = "--version"

    def compute(self, task: Task[Any]) -> Any:
        if is_read_off_basis(task):
            return NotImplemented
        with overflow_as_refusal("Macaulay2"):
            return ask_warm(
                "Macaulay2",
                (self.location(), *_OPTIONS),
                macaulay2_job(task),
                ending=f'print "{END_OF_REPLY}";\n',
                read=lambda output: read_macaulay2(task, output),
            )

    def script(self, task: Task[Any]) -> Script:
        return macaulay2_script(task)
