"""The Hilbert series of a monomial ideal, by splitting at pivots. No monomial is ever listed."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Generator, Sequence
from itertools import count, pairwise
from operator import or_

from ..._arithmetic import QQ, Monomial, Poly, to_fmpq
from ._masks import Masks, bits, connected, minimal, recursion, waist

# The coefficients of N(t) by degree, where the series is N(t)/(1 - t)^n in n variables.
Numerator = dict[int, int]

_LINE = QQ.polynomials(1)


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
        self._whole = minimal(set(masks))

    def numerator(self) -> Poly:
        return recursion(self._split, self._whole)

    def _split(self, masks: Masks) -> Generator[Masks, Poly, Poly]:
        """Yields the ideals whose numerators it needs."""
        product = _LINE.constant(1)
        parts = connected(masks)
        for part in parts:
            if len(part) == 1:
                product *= 1 - self._power(part[0])
            elif len(parts) > 1:
                product *= yield frozenset(part)
            else:
                pivot = self._pivot(part)
                product = yield frozenset([pivot, *(m for m in part if m & pivot != pivot)])
                product += self._power(pivot) * (yield minimal({m & ~pivot for m in part}))
        return product

    def _power(self, mask: int) -> Poly:
        return _LINE.term(1, (sum(self._steps[bit] for bit in bits(mask)),))

    def _pivot(self, masks: list[int]) -> int:
        """A middling power of the variable that most generators of several variables hold."""
        powers, cut = defaultdict(list), waist(masks)
        for mask in masks:
            rest = mask
            while rest:
                run = self._runs[rest.bit_length() - 1]
                rest &= ~run
                if mask & ~run and run & cut:
                    powers[run].append(mask & run)
        most = max(powers.values(), key=len)
        return sorted(most)[len(most) // 2]
