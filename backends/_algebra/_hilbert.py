"""The Hilbert series of a monomial ideal, by splitting at pivots. No monomial is ever listed."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Generator, Iterator, Sequence
from functools import reduce
from itertools import count, pairwise
from operator import and_, or_

from ..._arithmetic import QQ, Monomial, Poly, to_fmpq

# The coefficients of N(t) by degree, where the series is N(t)/(1 - t)^n in n variables.
Numerator = dict[int, int]
Masks = frozenset[int]

_LINE = QQ.polynomials(1)
_MOST_REMEMBERED = 200_000


def hilbert_numerator(leads: Sequence[Monomial]) -> Numerator:
    if not all(map(any, leads)):
        return {}
    return {int(k): int(to_fmpq(c).p) for (k,), c in _Splitter(leads).numerator().terms()}


def codimension_and_degree(numerator: Numerator) -> tuple[int, int]:
    """The order of a non-zero numerator's zero at 1, and the value of what is left."""
    values = (sum(c * math.comb(k, order) for k, c in numerator.items()) for order in count())
    return next((order, abs(value)) for order, value in enumerate(values) if value)


class _Splitter:
    """A monomial is a bit mask: each variable has a run of bits, one for each exponent in use."""

    def __init__(self, leads: Sequence[Monomial]) -> None:
        self._steps: list[int] = []  # the degree that each bit adds
        self._runs: list[int] = []  # for each bit, those of its variable
        masks = [0] * len(leads)
        for column in zip(*leads, strict=True):
            levels, start = sorted({0, *column}), len(self._steps)
            prefixes = {level: ((1 << place) - 1) << start for place, level in enumerate(levels)}
            self._steps += [high - low for low, high in pairwise(levels)]
            self._runs += [prefixes[levels[-1]]] * (len(levels) - 1)
            masks = list(map(or_, masks, map(prefixes.__getitem__, column)))
        self._whole = _minimal(set(masks))

    def numerator(self) -> Poly:
        """Runs `_split` on a stack of its own, since there may be thousands of variables."""
        known: dict[Masks, Poly] = {}
        stack = [(self._whole, self._split(self._whole))]
        value: Poly | None = None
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
                    stack.append((part, self._split(part)))
        assert value is not None
        return value

    def _split(self, masks: Masks) -> Generator[Masks, Poly, Poly]:
        """Yields the ideals whose numerators it needs."""
        product = _LINE.constant(1)
        parts = _connected(masks)
        for part in parts:
            if len(part) == 1:
                product *= 1 - self._power(part[0])
            elif len(parts) > 1:
                product *= yield frozenset(part)
            else:
                pivot = self._pivot(part)
                product = yield frozenset([pivot, *(m for m in part if m & pivot != pivot)])
                product += self._power(pivot) * (yield _minimal({m & ~pivot for m in part}))
        return product

    def _power(self, mask: int) -> Poly:
        return _LINE.term(1, (sum(self._steps[bit] for bit in _bits(mask)),))

    def _pivot(self, masks: list[int]) -> int:
        """A middling power of the variable that most generators of several variables hold."""
        powers = defaultdict(list)
        for mask in masks:
            rest = mask
            while rest:
                run = self._runs[rest.bit_length() - 1]
                rest &= ~run
                if mask & ~run:
                    powers[run].append(mask & run)
        most = max(map(len, powers.values()))
        # The middle one of equals cuts a chain in halves.
        runs = sorted(run for run, found in powers.items() if len(found) == most)
        return sorted(powers[runs[len(runs) // 2]])[most // 2]


def _bits(mask: int) -> Iterator[int]:
    while mask:
        bit = mask.bit_length() - 1
        yield bit
        mask ^= 1 << bit


def _minimal(masks: set[int]) -> Masks:
    listed = [(mask, list(_bits(mask))) for mask in masks]
    holders: dict[int, int] = defaultdict(int)
    for place, (_, bits) in enumerate(listed):
        for bit in bits:
            holders[bit] |= 1 << place
    multiples = 0
    for place, (_, bits) in enumerate(listed):
        multiples |= reduce(and_, map(holders.__getitem__, bits)) ^ 1 << place
    return frozenset(mask for place, (mask, _) in enumerate(listed) if not multiples >> place & 1)


def _connected(masks: Masks) -> list[list[int]]:
    """The generators, in groups that share no variable."""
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
