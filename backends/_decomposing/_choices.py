"""Single ways to decompose: an engine, one of its algorithms, and a sequence of the variables."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, TypeVar

from ... import ir
from .._algebra._membership import first_outside
from .._answer import finished, map_ideals
from .._backend import Backend
from .._checks._always import check
from .._checks._failure import FailedCheck
from .._faults import is_shunned
from .._selection import BACKENDS
from .._singular import Singular

T = TypeVar("T")
Ask = Callable[[Backend, ir.Task[Any]], ir.Result[Any] | None]


class _CharacteristicSets(Singular):
    """minAssChar, and primdecSY on top of it."""

    _by_characteristic_sets = True

    def obstacle(self, task: ir.Task[Any]) -> str | None:
        if task.ring.characteristic:
            return "characteristic sets may leave a component unsplit over GF(p)"
        if isinstance(task, ir.Radical):
            return "the radical has no algorithm by characteristic sets"
        if not task.ring.order.is_global:
            return "characteristic sets are checked under global orders only"
        return super().obstacle(task)

    def compute(self, task: ir.Task[Any]) -> Any:
        """Singular's library works round series that come back empty, so they are not trusted."""
        value = super().compute(task)
        if type(task) not in (ir.MinimalPrimes, ir.PrimaryDecomposition):
            return value
        result: ir.Result[Any] = finished(task, value, self.provenance(task))
        is_primary = isinstance(task, ir.PrimaryDecomposition)
        parts = [part.primary if is_primary else part for part in result.value]
        meet = reduce(self._intersection, parts or [ir.Ideal._of(task.ring, [task.ring(1)])])
        if not is_primary:
            check(ir.Radical(task.ideal), ir.Result(meet, result.provenance), 0, self._basis)
        elif witness := first_outside(meet, self._basis(task.ideal.with_order("degrevlex"))):
            message = f"the answer of {result.provenance} is wrong: a component is missing"
            raise FailedCheck(message, witness, result)
        return result.value

    def _basis(self, ideal: ir.Ideal) -> ir.Ideal:
        basis: ir.Ideal = super().compute(ir.StandardBasis(ideal))
        return basis

    def _intersection(self, first: ir.Ideal, second: ir.Ideal) -> ir.Ideal:
        meet: ir.Ideal = super().compute(ir.Intersect(first, second))
        return meet

    def provenance(self, task: ir.Task[Any]) -> ir.Provenance:
        return replace(super().provenance(task), notes=("by characteristic sets",))


@dataclass(frozen=True)
class Choice:
    backend: Backend
    backwards: bool = False

    def answer(self, task: ir.Task[T], ask: Ask) -> ir.Result[T]:
        backend, ring = self.backend, task.ring
        if backend.obstacle(task) or not backend.is_available() or is_shunned(backend, task):
            raise ir.Unsupported(f"{backend.name} is no choice for this task")

        def answer(question: ir.Task[Any]) -> ir.Result[Any]:
            result = ask(backend, question)
            assert result is not None
            return result

        if not self.backwards:
            return answer(task)
        turned = ir.Ring(ring.variables[::-1], characteristic=ring.characteristic)
        result = answer(replace(task, ideal=ir.Ideal._of(turned, task.ideal)))
        value = map_ideals(
            lambda ideal: answer(ir.StandardBasis(ir.Ideal._of(ring, ideal))).value, result.value
        )
        notes = (*result.provenance.notes, "with the variables backwards")
        return finished(task, value, replace(result.provenance, notes=notes))


_SINGULAR, _MACAULAY2 = BACKENDS["singular"], BACKENDS["macaulay2"]
CHARACTERISTIC_SETS = _CharacteristicSets()
# The rivals of the first engine's usual algorithm, by how often they are much quicker.
RIVALS = (Choice(CHARACTERISTIC_SETS), Choice(_MACAULAY2), Choice(_SINGULAR, backwards=True))
