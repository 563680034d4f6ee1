"""The Singular backend."""

from __future__ import annotations

from typing import Any

from ..ir import Task
from ..ir._tasks import TASKS
from ..translators import Script, read_singular, singular_script
from ..translators._singular import singular_job
from ._backend import Capability
from ._external import ExternalBackend
from ._pool import END_OF_REPLY, ask_warm
from ._recipes import FACTORIZING_TASKS, is_read_off_basis

_OPTIONS = ("--quiet", "--no-tty", "--no-rc", "--no-shell", "--cntrlc=q")


class Singular(ExternalBackend):
    """Singular, kept warm between calls."""

    name = "singular"
    capabilities = {  # noqa: RUF012
        task: Capability("all", 2**29 if task in FACTORIZING_TASKS else 2**31) for task in TASKS
    }
    _program = "Singular"
    _version_option = "--dump-versiontuple"

    def compute(self, task: Task[Any]) -> Any:
        if is_read_off_basis(task):
            return NotImplemented
        return ask_warm(
            "Singular",
            (self.location(), *_OPTIONS),
            f"intvec saved = option(get);\n{singular_job(task)}option(set, saved); kill saved;\n",
            ending=f'print("{END_OF_REPLY}");\n',
            read=lambda output: read_singular(task, output),
        )

    def script(self, task: Task[Any]) -> Script:
        return singular_script(task)
