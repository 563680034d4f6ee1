"""The one form that an answer takes, whichever engine made it. docs/ideals.md states it."""

from __future__ import annotations

from typing import Any

from .. import ir
from ._algebra._normal_form import is_inside, is_unit, reduced_basis
from ._algebra._staircase import krull_dimension


def canonical(task: ir.Task[Any], value: Any) -> Any:
    if isinstance(value, ir.Ideal):
        return reduced_basis(value)
    # A component that misses the origin becomes the unit ideal under a local order.
    if isinstance(task, ir.PrimaryDecomposition):
        pairs = [ir.Component(*map(reduced_basis, component)) for component in value]
        return sorted((c for c in pairs if not is_unit(c.prime)), key=lambda c: sort_key(c.prime))
    if isinstance(task, ir.MinimalPrimes | ir.FactorizingDecomposition):
        ideals = sorted((i for i in map(reduced_basis, value) if not is_unit(i)), key=sort_key)
        return ideals if isinstance(task, ir.MinimalPrimes) else _without_redundant(ideals)
    return value


def _without_redundant(ideals: list[ir.Ideal]) -> list[ir.Ideal]:
    kept: list[ir.Ideal] = []
    for ideal in ideals:
        if not any(is_inside(other, ideal) for other in kept):
            kept = [other for other in kept if not is_inside(ideal, other)] + [ideal]
    return kept


def sort_key(basis: ir.Ideal) -> tuple[object, ...]:
    return -krull_dimension(basis), len(basis), [g._sort_key() for g in basis]
