"""Minimal primes and primary ideals over any field, as reduced degrevlex bases.

Those over the field are those of the flat ring that stay proper. Nothing here records
assumptions: `_specialising.py` finds them from the answer.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

from ... import ir
from ..._arithmetic import unrecorded
from .._algebra._decomposition import factorizing_bases
from .._algebra._normal_form import is_inside, is_unit
from .._answer import map_ideals
from ._bases import basis_of
from ._flat import Flat
from ._steps import FALLBACK, Steps, Way

T = TypeVar("T")

_HEAD_START, _LONG_HEAD_START = 0.1, 1.0


def minimal_primes(steps: Steps, ideal: ir.Ideal) -> list[ir.Ideal]:
    return _decomposed(steps, ir.MinimalPrimes(ideal.with_order("degrevlex")), _in_pieces)


def primary_decomposition(steps: Steps, ideal: ir.Ideal) -> list[ir.Component]:
    return _decomposed(steps, ir.PrimaryDecomposition(ideal.with_order("degrevlex")), _contracted)


def factorizing_decomposition(steps: Steps, ideal: ir.Ideal) -> list[ir.Ideal] | None:
    """None over a field in which polynomials cannot be factored."""
    try:
        with unrecorded():
            return factorizing_bases(ideal, partial(basis_of, steps))
    except ir.Unsupported:
        return None


def _decomposed(steps: Steps, task: ir.Task[T], last: Callable[[Any, Steps], T]) -> T:
    """The flat ring is often quick, but it also has the components of all special parameters."""
    field, directly = task.ring._field, partial(Steps.directly, task=task)
    flatly = partial(_from_flat, task, Flat(task.ring).down(task.ideal, degrevlex=True))
    ways: list[Way[Any]] = [(flatly, 0), (partial(last, task), _LONG_HEAD_START)]
    if steps.backend is None:
        ways.append((partial(directly, backend=FALLBACK), _HEAD_START))
    elif steps.first._has_field(field) and not field.characteristic:
        ways.append((directly, _HEAD_START))
    with unrecorded():
        if steps.has_engine:
            return cast(T, steps.best_of(ways))
        try:
            return directly(steps)
        except ir.Unsupported:  # not every field lets polynomials be factored
            if field.has_hidden_zeros:
                raise
            return last(task, steps)


def _from_flat(task: ir.Task[Any], ideal: ir.Ideal, steps: Steps) -> list[Any]:
    flat = Flat(task.ring)
    found = steps.ask(type(task)(ideal), alone=flat.has_symbols)
    parts = map_ideals(lambda part: basis_of(steps, flat.up(part)), found)
    return [p for p in parts if not is_unit(p.prime if isinstance(p, ir.Component) else p)]


def _contracted(task: ir.Task[Any], steps: Steps) -> list[Any]:
    """Without the flat components that lie over special parameters."""
    flat, basis = Flat(task.ring), basis_of(steps, task.ideal)
    if all(generator.degree() == 1 for generator in basis):
        return [basis if isinstance(task, ir.MinimalPrimes) else ir.Component(basis, basis)]
    ideal = flat.down(task.ideal._with(*basis), degrevlex=True)
    for factor in dict.fromkeys(f for g in basis for f, _ in flat.denominator(g).factor()):
        ideal = steps.ask(ir.Saturate(ideal, ir.Ideal._of(ideal.ring, [factor])), alone=True)
    return _from_flat(task, ideal, steps)


def _in_pieces(task: ir.MinimalPrimes, steps: Steps) -> list[ir.Ideal]:
    """What factors over the field is split first, which the flat ring sees only late."""
    pieces = factorizing_decomposition(steps, task.ideal)
    kept: list[ir.Ideal] = []
    for piece in [task.ideal] if pieces is None else pieces:
        for prime in _contracted(ir.MinimalPrimes(piece), steps):
            if not any(is_inside(other, prime) for other in kept):
                kept = [other for other in kept if not is_inside(prime, other)] + [prime]
    return kept
