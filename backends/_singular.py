"""The Singular backend."""

from __future__ import annotations

import os
from typing import Any

from .._arithmetic import QQ, Field
from ..ir import Provenance, StandardBasis, Task
from ..ir._tasks import TASKS
from ..translators import Script, read_singular, singular_script
from ..translators._singular import has_field, singular_job
from ._backend import Capability
from ._checks._second_run import confirm
from ._external import ExternalBackend, overflow_as_refusal
from ._pool import END_OF_REPLY, ask_warm
from ._recipes import FACTORIZING_TASKS, is_read_off_basis

_OPTIONS = ("--quiet", "--no-tty", "--no-rc", "--no-shell", "--cntrlc=q")


class Singular(ExternalBackend):
    """Singular, kept warm between calls.

    Args:
        executable: Its path, if the usual look-up is not wanted.
        modular: Lift global standard bases over Q from primes, on all cores. They are probable.
    """

    name = "singular"
    capabilities = {  # noqa: RUF012
        task: Capability("all", 2**29 if task in FACTORIZING_TASKS else 2**31) for task in TASKS
    }
    _program = "Singular"
    _version_option = "--dump-versiontuple"
    _by_characteristic_sets = False

    def __init__(
        self, executable: str | os.PathLike[str] | None = None, *, modular: bool = False
    ) -> None:
        super().__init__(executable)
        self.modular = modular

    def _lifts(self, task: Task[Any]) -> bool:
        suits = task.ring.order.is_global and task.ring._field is QQ
        return self.modular and suits and isinstance(task, StandardBasis)

    def _has_field(self, field: Field) -> bool:
        return has_field(field)

    def provenance(self, task: Task[Any]) -> Provenance:
        lifted = self._lifts(task)
        return Provenance(self.name, self.version(), lifted, ("by modStd",) * lifted)

    def compute(self, task: Task[Any]) -> Any:
        if is_read_off_basis(task):
            return NotImplemented
        value = self._ask(task)
        if self._lifts(task):
            # modStd always takes the same primes, and its last test lets a larger ideal pass.
            confirm(self.name, task, value, self._ask)
        return value

    def _ask(self, task: Task[Any]) -> Any:
        job = singular_job(
            task, modular=self._lifts(task), characteristic_sets=self._by_characteristic_sets
        )
        with overflow_as_refusal("Singular"):
            return ask_warm(
                "Singular",
                (self.location(), *_OPTIONS),
                f"intvec saved = option(get);\n{job}option(set, saved); kill saved;\n",
                ending=f'print("{END_OF_REPLY}");\n',
                read=lambda output: read_singular(task, output),
            )

    def script(self, task: Task[Any]) -> Script:
        return singular_script(task, modular=self._lifts(task))
