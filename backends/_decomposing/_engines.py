"""The exact computations that a decomposition in pieces leaves to the engines."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial, reduce
from typing import TypeVar

from ... import ir
from ...ir._ring import fresh_name
from .._algebra._modular import fresh_prime, ideal_modulo
from .._algebra._staircase import bezout_number
from .._answer import answer_on
from .._backend import Backend
from .._canonical import canonical
from .._checks._failure import EngineWarning, FailedCheck
from .._faults import is_shunned
from .._race import Lane, race
from .._selection import BACKENDS, candidates
from ._choices import RIVALS, Choice

T = TypeVar("T")

_SMALL_BEZOUT_NUMBER = 64
# Below this many terms, Singular has a basis before msolve has started.
_TERMS_WORTH_MSOLVE = 150
_HEAD_START_IN_A_PIECE = 2.0
_MSOLVE = BACKENDS["msolve"]


def is_small(ideal: ir.Ideal) -> bool:
    return bezout_number(ideal) <= _SMALL_BEZOUT_NUMBER


def factorable_image(ideal: ir.Ideal) -> ir.Ideal:
    """Modulo a random prime that all engines can factor with. May raise `ZeroDivisionError`."""
    return ideal_modulo(ideal, fresh_prime(29))


@dataclass
class Engines:
    """All ideals are under degrevlex, and all answers are reduced bases.

    Attributes:
        named: The only backend to use, or None for the best that is installed.
        guessing: Whether the answers are mere guesses, which need no checks of their own.
        used: The version of each backend that has answered.
    """

    named: Backend | None = None
    guessing: bool = False
    used: dict[str, str] = field(default_factory=dict)

    def basis(self, ideal: ir.Ideal) -> ir.Ideal:
        if len(ideal) < 2:
            return ir.Ideal._of(ideal.ring, (generator.monic() for generator in ideal))
        return ir.Ideal._of(ideal.ring, self.answer(ir.StandardBasis(compressed(ideal))))

    def eliminate(self, ideal: ir.Ideal, names: Sequence[str]) -> ir.Ideal:
        return self.answer(ir.Eliminate(ideal, tuple(names)))

    def saturation(self, ideal: ir.Ideal, polynomial: ir.Polynomial) -> ir.Ideal:
        name = fresh_name("inverse", ideal.variables)
        ring = ir.Ring([name, *ideal.variables], characteristic=ideal.characteristic)
        localized = compressed(ir.Ideal._of(ring, [*ideal, ring(name) * polynomial - 1]))
        return ir.Ideal._of(ideal.ring, self.eliminate(localized, [name]))

    def intersection(self, ring: ir.Ring, bases: Sequence[ir.Ideal]) -> ir.Ideal:
        if not bases:
            return ir.Ideal._of(ring, [ring(1)])
        return reduce(lambda first, second: self.answer(ir.Intersect(first, second)), bases)

    def primes(self, ideal: ir.Ideal) -> list[ir.Ideal]:
        """By the engines' own algorithms. If the first is slow, the others join it one by one."""
        if len(ideal) < 2:
            factors = [[f.monic()] for g in ideal for f, _ in g.factor()] if len(ideal) else [[]]
            return [ir.Ideal._of(ideal.ring, factor) for factor in factors]
        task = ir.MinimalPrimes(compressed(ideal))
        lanes = [Lane(partial(self.answer, task))]
        for place, choice in enumerate(() if self.named else RIVALS):
            delay = _HEAD_START_IN_A_PIECE * 2**place
            lanes.append(Lane(partial(self._by_choice, choice, task), delay, long_shot=True))
        return [ir.Ideal._of(ideal.ring, prime) for prime in race(lanes)]

    def answer(self, task: ir.Task[T]) -> T:
        errors: list[ir.GermkitError] = []
        for backend in self._backends(task):
            try:
                return self._on(backend, task)
            except ir.MemoryExceeded:
                raise
            except (ir.EngineError, ir.Unsupported) as error:
                if isinstance(error, FailedCheck) and not self.named:
                    warnings.warn(f"{error}. Another engine was asked.", EngineWarning, 2)
                errors.append(error)
        raise errors[0]

    def _backends(self, task: ir.Task[T]) -> Iterator[Backend]:
        if self.named:
            if obstacle := self.named.obstacle(task):
                raise ir.Unsupported(obstacle)
            yield self.named
            return
        ideal = task.ideal
        is_large = sum(map(len, ideal)) > _TERMS_WORTH_MSOLVE and not is_small(ideal)
        is_exact = ideal.characteristic and not _MSOLVE.obstacle(task)
        if is_large and is_exact and _MSOLVE.is_available():
            yield _MSOLVE
        yield from (b for b in candidates(task) if b is not _MSOLVE and not is_shunned(b, task))

    def _by_choice(self, choice: Choice, task: ir.MinimalPrimes) -> list[ir.Ideal]:
        result = choice.answer(task, answer_on)
        self.used[result.provenance.backend] = result.provenance.version
        return result.value

    def _on(self, backend: Backend, task: ir.Task[T]) -> T:
        value: T
        if self.guessing:
            value = canonical(task, backend.compute(task))
        else:
            result = answer_on(backend, task)
            assert result is not None
            value = result.value
        self.used[backend.name] = backend.version()
        return value


def compressed(ideal: ir.Ideal) -> ir.Ideal:
    """In the ring of the variables that occur. A basis there is a basis in the whole ring."""
    present = {name for generator in ideal for name in generator.variables}
    absent = [name for name in ideal.variables if name not in present]
    return ir.Ideal._of(ideal.ring.without(absent), ideal) if present and absent else ideal
