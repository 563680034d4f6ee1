"""The msolve backend."""

from __future__ import annotations

import random
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from .. import ir
from ..ir._ring import fresh_name
from ..ir._tasks import Combinations, Orbits
from ..translators import Script, msolve_script
from ..translators._msolve import (
    NOT_GENERIC,
    read_msolve_basis,
    read_msolve_degrees,
    read_msolve_parametrization,
)
from ._algebra._groebner import groebner_basis
from ._algebra._normal_form import is_unit
from ._algebra._solving import orbits_of, probable_real_points, solves
from ._algebra._staircase import bezout_number
from ._backend import Capability
from ._budget import current_budget
from ._checks._failure import FailedCheck
from ._checks._second_run import can_rescale, confirm
from ._external import ExternalBackend, too_wide
from ._process import run_once, usable_cores
from ._worker import isolated

_WRAP = 2**16
_FAR_FROM_THE_WRAP = _WRAP // 16
_DEGREVLEX_TASKS = (
    "standard_basis", "normal_form", "monomial_basis", "multiplication_matrices", "minors",
)  # fmt: skip
_GLOBAL_TASKS = (
    "eliminate", "real_solutions", "contains", "equals", "dimension", "quotient_dimension",
    "solutions", "degree", "hilbert_series", "hilbert_polynomial", "syzygies", "radical_contains",
    "homogenize", "kernel", "jacobian", "lift",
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
        if isinstance(task, ir.RealSolutions | Orbits):
            return self._solve(task)
        if isinstance(task, Combinations):
            raise ir.Unsupported("msolve keeps no cofactors")
        if not isinstance(task, ir.StandardBasis | ir.Eliminate):
            return NotImplemented
        # Under an elimination order the log shows leading degrees, and the others may be higher.
        eliminates = isinstance(task, ir.Eliminate) and bool(task.variables)
        reach = bezout_number(task.ideal) if eliminates else 0
        rescales = can_rescale(task.ring.characteristic)
        if 2 * reach >= _WRAP and not rescales:
            raise too_wide("msolve")
        basis = self._basis(task)
        if reach >= _FAR_FROM_THE_WRAP and rescales:
            try:
                confirm(self.name, task, basis, self._basis)
            except FailedCheck as error:
                raise too_wide("msolve") from error
        elif not task.ring.characteristic and (is_unit(basis) or not basis.generators):
            confirm(self.name, task, basis, self._basis)  # msolve has asked one prime only
        return basis if basis.ring == task.ring else groebner_basis(ir.Ideal(basis, task.ring))

    def _basis(self, task: ir.Task[Any]) -> ir.Ideal:
        if not task.ideal.generators:  # msolve mishandles a zero generator
            return ir.Ideal._of(task.ring.with_order("degrevlex"), ())
        script = msolve_script(task)
        basis = read_msolve_basis(task, self._run(task.ideal, script, script.command[1:-1]))
        if any(generator.degree() >= _WRAP for generator in basis):
            raise too_wide("msolve")
        return basis

    def _solve(self, task: ir.RealSolutions | Orbits) -> Any:
        """NotImplemented unless there are solutions, all of them simple."""
        if not task.ideal.generators:
            return NotImplemented
        # Left to itself, msolve tries linear forms for ever if no form separates the solutions.
        for attempt in map(ir.RealSolutions, (task.ideal, _with_linear_form(task.ideal))):
            output = self._run(attempt.ideal, msolve_script(attempt), ("-P", "2", "-c", "0"))
            if NOT_GENERIC not in output:
                break
        else:
            return NotImplemented
        parametrization = read_msolve_parametrization(task, output)
        if parametrization is None or parametrization.modulus.degree() == 0:
            return NotImplemented
        if not solves(parametrization, task.ideal):
            raise FailedCheck("the answer of msolve is wrong: its points miss the equations")
        if isinstance(task, Orbits):
            return orbits_of(parametrization)
        return isolated(probable_real_points, parametrization, task.ring.variables)

    def _run(self, ideal: ir.Ideal, text: str, options: tuple[str, ...]) -> str:
        degrees = [generator.degree() for generator in ideal]
        _check_degrees(degrees)
        # In a race, a thread that shares its core with the rival holds up all the others.
        threads = max(1, usable_cores() - bool(current_budget().cancellations))
        with _scratch_file() as (source, source_path), _scratch_file() as (answer, answer_path):
            source.write(text.encode())
            source.flush()
            files = ("-f", source_path, "-o", answer_path)
            command = [self.location(), *options, "-v", "2", "-t", str(threads), *files]
            try:
                log = run_once("msolve", command, [source.fileno(), answer.fileno()])
            except ir.EngineError as error:
                if NOT_GENERIC in str(error):
                    return NOT_GENERIC
                raise
            _check_degrees([*degrees, *2 * read_msolve_degrees(log)])
            return answer.read().decode(errors="replace")

    def provenance(self, task: ir.Task[Any]) -> ir.Provenance:
        notes: tuple[str, ...] = ()
        if isinstance(task, ir.Eliminate) and not task.ring._is_degrevlex:
            notes = (f"converted from degrevlex to {task.ring.order} by germkit",)
        return ir.Provenance(self.name, self.version(), task.ring.characteristic == 0, notes)

    def script(self, task: ir.Task[Any]) -> Script:
        return msolve_script(task)


def _check_degrees(degrees: list[int]) -> None:
    """No pair of polynomials of these degrees may have a common multiple past the wrap."""
    if sum(sorted(degrees)[-2:]) >= _WRAP:
        raise too_wide("msolve")


def _with_linear_form(ideal: ir.Ideal) -> ir.Ideal:
    """A new last variable that most likely takes a different value at each solution."""
    ring = ir.Ring((*ideal.variables, fresh_name("t", ideal.variables)))
    *variables, last = ring.generators
    chance = random.Random(0)
    form = sum(variable * chance.randint(1, 200) for variable in variables)
    return ir.Ideal._of(ring, [*ideal, last - form])


@contextmanager
def _scratch_file() -> Iterator[tuple[IO[bytes], str]]:
    """msolve opens its files several times, so a pipe will not do."""
    # On Linux the file has no name, and so cannot be left behind.
    nameless = sys.platform == "linux"
    with (tempfile.TemporaryFile if nameless else tempfile.NamedTemporaryFile)() as file:
        yield file, f"/dev/fd/{file.fileno()}" if nameless else file.name
