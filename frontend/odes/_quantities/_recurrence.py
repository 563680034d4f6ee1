"""One recurrence for the first integral, the linearizing coordinates, and their obstructions.

Each is a series F that starts with one monomial, and has no other of the same eigenvalue l under
the linear part (p x, -q y). Then X(F) - l F holds only that monomial times powers of x^q y^p, and
its coefficients are the quantities.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..._arithmetic import (
    Poly,
    accumulated,
    from_numerator,
    in_lowest_terms,
    is_written,
    numerators,
)
from ..._progress import progress_bar
from ...backends._budget import checkpoint
from ...ir import Polynomial
from ...ir._limits import check_limit
from ...ir._polynomial import unwrap, wrap
from .._input._coefficients import Coefficients
from .._input._indices import Index

MAX_ORDER = 200
MAX_FOCUS_TERMS = 3_000_000
MAX_STORED_TERMS = 60_000_000
MAX_SERIES_DEGREE = 2 * MAX_ORDER + 2


class _Fraction(NamedTuple):
    top: Poly
    bottom: int


def focus_quantities(
    system: Coefficients, order: int, progress: bool | None = False, *, first_order: bool = False
) -> Iterator[Polynomial]:
    """The first `order` of them, each as soon as it is known.

    With `first_order`, they are computed modulo the square of the ring's first variable.
    """
    recurrence = _Recurrence(system, system.resonance[::-1], first_order=first_order)
    with progress_bar("focus quantities", order, progress) as advance:
        for quantity in recurrence.quantities(order):
            advance()
            yield quantity


def linearizability_quantities(
    system: Coefficients, order: int, progress: bool | None = False
) -> Iterator[tuple[Polynomial, Polynomial]]:
    """The obstructions to the coordinates x + ... and y + ... in which the system is linear."""
    first, second = (_Recurrence(system, lead).quantities(order) for lead in ((1, 0), (0, 1)))
    with progress_bar("linearizability quantities", order, progress) as advance:
        for pair in zip(first, second, strict=True):
            advance()
            yield pair


def first_integral_terms(system: Coefficients, degree: int) -> dict[Index, Polynomial]:
    """The coefficient of each x^m y^n through this degree."""
    check_limit("the degree of a first integral", degree, MAX_SERIES_DEGREE)
    p, q = system.resonance
    recurrence = _Recurrence(system, (q, p))
    recurrence.check_size(degree // (p + q))
    nodes = {(m, total - m) for total in range(p + q + 1, degree + 1) for m in range(total + 1)}
    terms = {(q, p): system.ring(1)} if degree >= p + q else {}
    for (m, n), value in recurrence.run({(m, n) for m, n in nodes if p * m != q * n}):
        terms[m, n] = recurrence.polynomial(value)
        if recurrence.symmetric:
            terms[n, m] = recurrence.polynomial(recurrence.mirrored(value))
    return terms


class _Recurrence:
    """With c = sum ((m-i) a_ij - (n-j) b_ij) v_(m-i, n-j), the coefficient of x^m y^n is
    v_mn = c/(p m - q n - l). Where that denominator is 0, the quantity is -c.

    In the first integral of a 1:-1 family with all its parameters free, v_nm is the conjugate of
    v_mn, so only the half with m >= n is computed.
    """

    def __init__(self, system: Coefficients, lead: Index, *, first_order: bool = False) -> None:
        self._system, self._lead, ring = system, lead, system.ring
        self._is_free = system.square is None and system.values == ring.generators
        self.symmetric = self._is_free and lead == system.resonance == (1, 1)
        (self._one,), _ = numerators([unwrap(ring(1))])
        self._is_rational = ring._field.is_prime
        self._zero = self._one * 0
        (_, *tops), self._bottom = numerators([unwrap(v) for v in (ring(0), *system.values)])
        self._variables = self._one.context().gens()
        self._negligible = self._variables[0] ** 2 if first_order else None
        self._square = None
        if system.square is not None:
            (top,), bottom = numerators([unwrap(ring(system.square))])
            self._square = _Fraction(top, bottom)
        a = dict(zip(system.indices, tops, strict=False))
        b = {(j, i): c for (i, j), c in zip(system.indices, reversed(tops), strict=False)}
        steps = {step: (a.get(step, self._zero), b.get(step, self._zero)) for step in (*a, *b)}
        self._steps = {step: pair for step, pair in steps.items() if any(map(is_written, pair))}
        self._reach = max(map(sum, self._steps), default=0)

    def quantities(self, order: int) -> Iterator[Polynomial]:
        check_limit("the number of focus quantities", order, MAX_ORDER)
        (p, q), (m, n) = self._system.resonance, self._lead
        check_limit("the degree of a first integral", order * (p + q) + m + n, MAX_SERIES_DEGREE)
        self.check_size(order)
        targets = [(m + k * q, n + k * p) for k in range(1, order + 1)]
        for node, value in self.run(self._ancestors(targets)):
            if not self._divisor(*node):
                yield self.polynomial(value)

    def check_size(self, order: int) -> None:
        """Refuse a family if too many monomials have the bidegree of one of these quantities."""
        if not self._is_free:
            return
        p, q = self._system.resonance
        counts: list[Counter[int]] = [Counter() for _ in range(order * (p + q) + 1)]
        counts[0][0] = 1
        for i, j in (*self._system.indices, *(index[::-1] for index in self._system.indices)):
            for degree in range(i + j, len(counts)):
                checkpoint()
                for weight, number in counts[degree - i - j].items():
                    counts[degree][weight + p * i - q * j] += number
        size = max(count[0] for count in counts)
        check_limit("the number of terms of a focus quantity", size, MAX_FOCUS_TERMS)

    def run(self, nodes: set[Index]) -> Iterator[tuple[Index, _Fraction]]:
        """Each v_mn or quantity, by rising degree."""
        known = {self._lead: _Fraction(self._one, 1)}
        degree = sum(self._lead)
        for m, n in sorted(nodes, key=lambda node: (sum(node), node[1])):
            if self.symmetric and m < n:
                continue
            if m + n > degree:
                degree = m + n
                known = {k: v for k, v in known.items() if sum(k) >= degree - self._reach}
                stored = sum(len(value.top) for value in known.values())
                check_limit("the number of terms of a first integral", stored, MAX_STORED_TERMS)
            top, bottom = self._convolution(known, m, n)
            if divisor := self._divisor(m, n):
                known[m, n] = _Fraction(*in_lowest_terms(top, bottom * divisor))
                yield (m, n), known[m, n]
            else:
                yield (m, n), _Fraction(-top, bottom)

    def mirrored(self, value: _Fraction) -> _Fraction:
        return _Fraction(value.top.compose(*reversed(self._variables)), value.bottom)

    def polynomial(self, value: _Fraction) -> Polynomial:
        return wrap(self._system.ring, from_numerator(*value))

    def _divisor(self, m: int, n: int) -> int:
        p, q = self._system.resonance
        return p * (m - self._lead[0]) - q * (n - self._lead[1])

    def _ancestors(self, targets: list[Index]) -> set[Index]:
        """The targets, and the coefficients that they depend on."""
        found, pending, least = set(targets), list(targets), sum(self._lead)
        while pending:
            checkpoint()
            m, n = pending.pop()
            sources = {(m - i, n - j) for i, j in self._steps if m >= i and n >= j}
            fresh = {source for source in sources if sum(source) > least} - found
            found |= fresh
            pending += fresh
        return found

    def _convolution(self, known: dict[Index, _Fraction], m: int, n: int) -> _Fraction:
        # On the diagonal, half of the sum is minus the conjugate of the other half.
        halved = self.symmetric and m == n
        products = []
        for (i, j), (a, b) in self._steps.items():
            source = m - i, n - j
            if halved and i >= j:
                continue
            if self.symmetric and source not in known and source[::-1] in known:
                known[source] = self.mirrored(known[source[::-1]])
            if source in known and is_written(known[source].top):
                products.append((source[0] * a - source[1] * b, known[source]))
        bottom = math.lcm(*(value.bottom for _, value in products))
        top = self._one * 0
        if self._is_rational:  # elsewhere the number of terms is dear to find
            products.sort(key=lambda product: len(product[1].top))
        for factor, value in products:
            checkpoint()
            top = accumulated(top, factor * (bottom // value.bottom) * value.top)
        if halved:
            top -= self.mirrored(_Fraction(top, 1)).top
            # Of the steps with i = j, only that from v_11 counts: every other v_kk is 0.
            a, b = self._steps.get((m - 1, n - 1), (self._zero, self._zero))
            top = accumulated(top, (a - b) * bottom)
        if self._negligible is not None:
            top %= self._negligible
        if self._square is not None:
            high, low = divmod(top, self._variables[-1] ** 2)
            top = low * self._square.bottom - high * self._square.top
            bottom *= self._square.bottom
        return _Fraction(top, bottom * self._bottom)
