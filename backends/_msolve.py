"""The msolve backend."""

from __future__ import annotations

import sys
import tempfile
from typing import Any

from .. import ir
from ..translators import Script, msolve_script
from ..translators._msolve import read_msolve_basis, read_msolve_parametrization
from ._algebra._groebner import groebner_basis
from ._algebra._solving import probable_real_points, solves
from ._backend import Capability
from ._budget import current_budget
from ._external import ExternalBackend
from ._process import run_once, usable_cores
from ._worker import isolated

_DEGREVLEX_TASKS = ("standard_basis", "normal_form", "monomial_basis", "multiplication_matrices")
_GLOBAL_TASKS = (
    "eliminate", "real_solutions", "contains", "equals", "dimension", "quotient_dimension",
)  # fmt: skip


class Msolve(ExternalBackend):
    """msolve, started for each call. Over Q it works modulo primes, so its results are probable."""

    name = "msolve"
    capabilities = {  # noqa: RUF012
        **dict.fromkeys(_DEGREVLEX_TASKS, Capability("degrevlex", 2**31)),
        **dict.fromkeys(_GLOBAL_TASKS, Capability("global", 2**31)),
    }
    _program = "msolve"
    _version_option = "-V"

    def compute(self, task: ir.Task[Any]) -> Any:
        if isinstance(task, ir.RealSolutions):
            return self._solve(task)
        if not isinstance(task, ir.StandardBasis | ir.Eliminate):
            return NotImplemented
        if not task.ideal.generators:  # msolve mishandles a zero generator
            return ir.Ideal._of(task.ring, ())
        script = msolve_script(task)
        basis = read_msolve_basis(task, self._run(script, script.command[1:-1]))
        return basis if basis.ring == task.ring else groebner_basis(ir.Ideal(basis, task.ring))

    def _solve(self, task: ir.RealSolutions) -> Any:
        if not task.ideal.generators:
            return NotImplemented
        output = self._run(msolve_script(task), ("-P", "2"))
        parametrization = read_msolve_parametrization(task, output)
        if parametrization is None:
            return NotImplemented
        if not solves(parametrization, task.ideal):
            raise ir.EngineError("msolve's solutions do not satisfy the equations")
        return isolated(probable_real_points, parametrization, task.ring.variables)

    def _run(self, text: str, options: tuple[str, ...]) -> str:
        # In a race, a thread that shares its core with the rival holds up all the others.
        threads = max(1, usable_cores() - bool(current_budget().cancellations))
        # msolve opens its input several times, so a pipe will not do. On Linux the file has no
        # name, and so cannot be left behind.
        nameless = sys.platform == "linux"
        with (tempfile.TemporaryFile if nameless else tempfile.NamedTemporaryFile)() as file:
            file.write(text.encode())
            file.flush()
            path = f"/dev/fd/{file.fileno()}" if nameless else file.name
            return run_once(
                "msolve",
                [self.location(), *options, "-t", str(threads), "-f", path],
                [file.fileno()],
            )

    def provenance(self, task: ir.Task[Any]) -> ir.Provenance:
        notes: tuple[str, ...] = ()
        if isinstance(task, ir.Eliminate) and not task.ring._is_degrevlex:
            notes = (f"converted from degrevlex to {task.ring.order} by germkit",)
        return ir.Provenance(self.name, self.version(), task.ring.characteristic == 0, notes)

    def script(self, task: ir.Task[Any]) -> Script:
        return msolve_script(task)
