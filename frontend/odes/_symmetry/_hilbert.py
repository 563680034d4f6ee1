"""The Hilbert basis of the monoid of non-negative solutions of one linear equation."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, product

from ...backends._budget import checkpoint
from ...ir._limits import check_limit
from ...ir._order import Monomial

MAX_HILBERT_BASIS = 500_000


def hilbert_basis(weights: Sequence[int]) -> list[Monomial]:
    """The minimal solutions of weights . nu = 0, by degree.

    Unknowns of equal weight are interchangeable, so the equation is solved for the distinct
    weights, and each count is then shared among its unknowns in every way.
    """
    places: defaultdict[int, list[int]] = defaultdict(list)
    for place, weight in enumerate(weights):
        places[weight].append(place)
    patterns, size = [], 0
    for sequence in _minimal_zero_sums(sorted(places)):
        counts = Counter(sequence)
        size += math.prod(math.comb(len(places[w]) + n - 1, n) for w, n in counts.items())
        check_limit("the size of the Hilbert basis, counted so far,", size, MAX_HILBERT_BASIS)
        patterns.append(counts)
    basis = []
    for counts in patterns:
        checkpoint()
        shares = (combinations_with_replacement(places[w], n) for w, n in counts.items())
        for choice in product(*shares):
            exponents = [0] * len(weights)
            for share in choice:
                for place in share:
                    exponents[place] += 1
            basis.append(tuple(exponents))
    basis.sort(reverse=True)
    return sorted(basis, key=sum)


def minimal_monomials_of_weight(weights: Sequence[int], total: int) -> list[Monomial]:
    """The monomials of this weight that no invariant monomial divides."""
    return [nu[:-1] for nu in hilbert_basis([*weights, -total]) if nu[-1] == 1]


def _minimal_zero_sums(weights: list[int]) -> Iterator[tuple[int, ...]]:
    """The multisets with sum 0 of which no proper part has sum 0.

    Each is built in one sequence only: a negative weight follows a positive sum and the other
    way round, and neither kind goes back. The bits of `sums` are the sums of its non-empty parts.
    """
    if 0 in weights:
        yield (0,)
    up, down = [w for w in weights if w > 0], [w for w in weights if w < 0]
    if not up or not down:
        return
    origin = -down[0] * (up[-1] + 1)  # Lambert: there are at most max(up) negative weights
    stack: list[tuple[tuple[int, ...], int, int, int, int]] = [((), 0, 0, 0, 0)]
    while stack:
        checkpoint()
        sequence, total, sums, first_up, first_down = stack.pop()
        choices, first = (down, first_down) if total > 0 else (up, first_up)
        for position in range(first, len(choices)):
            weight = choices[position]
            if total + weight == 0:
                yield (*sequence, weight)
            elif weight > origin or not sums >> (origin - weight) & 1:
                shifted = sums << weight if weight > 0 else sums >> -weight
                reached = sums | shifted | 1 << (origin + weight)
                firsts = (first_up, position) if total > 0 else (position, first_down)
                stack.append(((*sequence, weight), total + weight, reached, *firsts))
