"""Division by several polynomials under any order, on monomials packed into integers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from operator import mul
from typing import Any

from ..._arithmetic import is_written, written_terms
from ...ir import LimitExceeded, Polynomial, Ring
from ...ir._order import Monomial, rank_weights
from ...ir._polynomial import from_flint_terms, unwrap
from .._budget import checkpoint
from ._work import current_meter

# Over GF(p) a coefficient is an `int`, which is quicker; otherwise it is an element of the field.
Terms = dict[int, Any]
# The leading monomial of a monic polynomial, and its other terms, negated, by rising degree.
Reducer = tuple[int, list[tuple[int, Any]]]

_WIDTH = 40
DEGREE = (1 << _WIDTH) - 1


class Packing:
    """Packs a monomial into one integer: its rank, then its exponents, then a weighted degree.

    Monomials then multiply by `+` and compare by `<`. `m & DEGREE` is the degree, and
    a divides b exactly if `(b - a) & borrows` is 0. Only `reducer` decides that a coefficient
    is not zero, so a division by monic polynomials assumes nothing about parameters.
    """

    def __init__(
        self,
        ring: Ring,
        weights: Sequence[int] | None = None,
        matrix: tuple[tuple[int, ...], ...] | None = None,
    ) -> None:
        self.ring, self.meter = ring, current_meter()
        self.prime = ring.characteristic if ring._field.is_prime else 0
        count = len(ring.variables)
        self.weights = tuple(weights or (1,) * count)
        self.shifts = [_WIDTH * (i + 1) for i in range(count)]
        ranks = rank_weights(matrix or ring._matrix, 64)
        self.units = [
            (rank << (_WIDTH * (count + 1))) + (1 << shift) + weight
            for rank, shift, weight in zip(ranks, self.shifts, self.weights, strict=True)
        ]
        self.borrows = sum(1 << (shift + _WIDTH - 1) for shift in self.shifts)
        self.overflows = sum((DEGREE >> 30 << 30) << shift for shift in self.shifts) | 1 << 38

    def pack(self, monomial: Iterable[int]) -> int:
        packed: int = sum(map(mul, map(int, monomial), self.units))
        return packed

    def unpack(self, packed: int) -> Monomial:
        return tuple([packed >> shift & DEGREE for shift in self.shifts])

    def terms(self, polynomial: Polynomial) -> Terms:
        terms: Iterable[tuple[Monomial, Any]] = written_terms(unwrap(polynomial._in(self.ring)))
        if self.prime:
            return {self.pack(m): int(c) for m, c in terms}
        return {self.pack(m): c for m, c in terms}

    def polynomial(self, terms: Terms) -> Polynomial:
        return from_flint_terms(self.ring, {self.unpack(m): c for m, c in terms.items()})

    def reducer(self, terms: Terms) -> Reducer:
        lead, prime = max(terms), self.prime
        scale = -pow(terms[lead], -1, prime) if prime else -1 / terms[lead]
        tail = [
            (m, c * scale % prime if prime else c * scale) for m, c in terms.items() if m != lead
        ]
        return lead, sorted(tail, key=lambda term: term[0] & DEGREE)

    def from_reducer(self, reducer: Reducer) -> Polynomial:
        tail = self.polynomial(dict(reducer[1]))
        return from_flint_terms(self.ring, {self.unpack(reducer[0]): 1}) - tail

    def remainder(
        self, terms: Terms, reducers: Sequence[Reducer], cap: int = DEGREE, *, keep: bool = False
    ) -> Terms:
        """Reduce every term of degree at most `cap`. Higher ones are dropped, unless `keep`."""
        prime, borrows, overflows = self.prime, self.borrows, self.overflows
        is_plain = self.ring._field.is_prime or self.ring._field.has_hidden_zeros
        pending, result = dict(terms), {}
        heap = [-m for m in pending]
        heapify(heap)
        while heap:
            monomial = -heappop(heap)
            coefficient = pending.pop(monomial) % prime if prime else pending.pop(monomial)
            if not (coefficient if is_plain else is_written(coefficient)):
                continue
            if monomial & overflows:
                raise LimitExceeded("an exponent grew past 2^30")
            if monomial & DEGREE > cap:
                if keep:
                    result[monomial] = coefficient
                continue
            for lead, tail in reducers:  # noqa: B007
                if not (monomial - lead) & borrows:
                    break
            else:
                result[monomial] = coefficient
                continue
            checkpoint()
            self.meter.spend(len(tail) + len(reducers) // 4 + 8)
            shift = monomial - lead
            truncating = cap < DEGREE and not keep
            for m, c in tail:
                m += shift
                if m in pending:
                    pending[m] += coefficient * c
                elif truncating and m & DEGREE > cap:
                    break
                else:
                    pending[m] = coefficient * c
                    heappush(heap, -m)
        return result
