"""The part of a model's space that a picture shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ..._arithmetic import QQ, approximation, to_fmpq
from ..._drawing import Range, padded
from .._input._system import System


def window(
    system: System, name: str, limits: Mapping[str, Range], values: Sequence[float], margin: float
) -> Range:
    """The user's limits, or the box, or else a range about the values that is in the region."""
    if name in limits:
        return limits[name]
    given = [
        None if e is None else to_fmpq(approximation(e)) for e in system.box.get(name, [None] * 2)
    ]
    if given[0] is not None and given[1] is not None and (name in system.parameters or not values):
        return given[0], given[1]
    if max(values, default=0) - min(values, default=0) <= 1e-9 * max(map(abs, values), default=0):
        values = list(values[:1])
    low, high = padded(values, margin)
    is_positive = any(
        c.left == name and c.right == Fraction(0) and -1 not in c.signs for c in system.conditions
    )
    if name in system.parameters and values and min(values) > 0:
        is_positive = True  # most parameters mean nothing below 0
    floor = to_fmpq(0) if given[0] is None and is_positive else given[0]
    ceiling = given[1]
    if floor is not None and low < floor:
        low, high = floor, high if high > floor else floor + (high - low)
    if ceiling is not None and high > ceiling:
        low, high = low if low < ceiling else ceiling - (high - low), ceiling
    if name in system.states:  # a branch on an edge of the region is not to hide behind an axis
        return low - (high - low) / 40 * (low == floor), high + (high - low) / 40 * (
            high == ceiling
        )
    return low, high


def within(system: System, ranges: Mapping[str, Range]) -> System:
    """With its box cut down to these ranges."""
    box = dict(system.box)
    for name, (low, high) in ranges.items():
        floor, ceiling = box.get(name, (None, None))
        box[name] = (
            floor if floor is not None and floor > low else QQ(low),
            ceiling if ceiling is not None and ceiling < high else QQ(high),
        )
    return replace(system, box=box)
