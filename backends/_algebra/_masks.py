"""Monomials as bit masks: one divides another if its bits are among the other's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import reduce
from operator import and_
from typing import TypeVar

T = TypeVar("T")
Masks = frozenset[int]

_MOST_REMEMBERED = 100_000
_FEWEST_LAYERS_TO_CUT = 7


def bits(mask: int) -> Iterator[int]:
    while mask:
        bit = mask.bit_length() - 1
        yield bit
        mask ^= 1 << bit


def minimal(masks: set[int]) -> Masks:
    """Those that no other divides. None is 0."""
    listed = [(mask, list(bits(mask))) for mask in masks]
    holders: dict[int, int] = defaultdict(int)
    for place, (_, own) in enumerate(listed):
        for bit in own:
            holders[bit] |= 1 << place
    multiples = 0
    for place, (_, own) in enumerate(listed):
        multiples |= reduce(and_, map(holders.__getitem__, own)) ^ 1 << place
    return frozenset(mask for place, (mask, _) in enumerate(listed) if not multiples >> place & 1)


def connected(masks: Iterable[int]) -> list[list[int]]:
    """In groups that share no bit."""
    parts, rest = [], sorted(masks)
    while rest:
        part: list[int] = []
        reach, size = rest[0], -1
        while len(part) > size:
            size, pending, rest = len(part), rest, []
            for mask in pending:
                if mask & reach:
                    reach |= mask
                    part.append(mask)
                else:
                    rest.append(mask)
        parts.append(part)
    return parts


def waist(masks: list[int]) -> int:
    """Few bits that cut a long connected group in two; or all bits, if it is not long."""
    layers = _layers(masks, _layers(masks, masks[0])[-1])
    if len(layers) < _FEWEST_LAYERS_TO_CUT:
        return -1
    quarter, middle = len(layers) // 4, len(layers) // 2
    inner = range(quarter, len(layers) - quarter)
    return layers[min(inner, key=lambda k: (layers[k].bit_count(), abs(k - middle)))]


def _layers(masks: list[int], start: int) -> list[int]:
    """The bits by their distance from the lowest one of `start`."""
    layers = [reach := start & -start]
    while True:
        touched = 0
        for mask in masks:
            if mask & layers[-1]:
                touched |= mask
        if not touched & ~reach:
            return layers
        layers.append(touched & ~reach)
        reach |= touched


def recursion(split: Callable[[Masks], Generator[Masks, T, T]], whole: Masks) -> T:
    """`split` yields the parts whose values it needs. They may nest deeper than Python's stack."""
    known: dict[Masks, T] = {}
    stack = [(whole, split(whole))]
    value: T | None = None
    while stack:
        masks, steps = stack[-1]
        try:
            part = next(steps) if value is None else steps.send(value)
        except StopIteration as end:
            if len(known) > _MOST_REMEMBERED:
                known.clear()
            value = known[masks] = end.value
            stack.pop()
        else:
            if (value := known.get(part)) is None:
                stack.append((part, split(part)))
    assert value is not None
    return value
