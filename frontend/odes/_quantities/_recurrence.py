"""The recurrence for the first integral xy + ... and the focus quantities."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from flint import fmpq_mpoly, fmpz_mpoly_ctx

from ..._progress import progress_bar
from ...backends._budget import checkpoint
from ...ir import Polynomial
from ...ir._limits import check_limit
from .._input._coefficients import Coefficients
from .._input._indices import Index

MAX_ORDER = 200
MAX_FOCUS_TERMS = 3_000_000
MAX_STORED_TERMS = 60_000_000


class _Fraction(NamedTuple):
    """A polynomial with integer coefficients over an integer: FLINT is quickest on these."""

    top: Any
    bottom: int


def focus_quantities(
    system: Coefficients, order: int, progress: bool | None = False
) -> Iterator[Polynomial]:
    """g_11 to g_kk, each as soon as it is known."""
    check_limit("the number of focus quantities", order, MAX_ORDER)
    recurrence = _Recurrence(system)
    recurrence.check_size(order + 1)
    nodes = recurrence.ancestors([(k, k) for k in range(2, order + 2)])
    with progress_bar("focus quantities", order, progress) as advance:
        for (m, n), value in recurrence.run(nodes):
            if m == n:
                advance()
                yield recurrence.polynomial(value)


def first_integral_terms(system: Coefficients, degree: int) -> dict[Index, Polynomial]:
    """The coefficient of each x^m y^n through this degree."""
    check_limit("the degree of a first integral", degree, 2 * MAX_ORDER + 2)
    recurrence = _Recurrence(system)
    recurrence.check_size(degree // 2 + 1)
    nodes = {(m, total - m) for total in range(3, degree + 1) for m in range(total + 1)}
    terms = {(1, 1): system.ring(1)}
    for (m, n), value in recurrence.run({(m, n) for m, n in nodes if m != n}):
        terms[m, n] = recurrence.polynomial(value)
        if recurrence.symmetric:
            terms[n, m] = recurrence.polynomial(recurrence.mirrored(value))
    return terms


class _Recurrence:
    """With c = sum ((m-p) a_pq - (n-q) b_pq) v_(m-p, n-q): v_mn = c/(m - n), and g = -c if m = n.

    In a family with all its parameters free, v_nm is the conjugate of v_mn, so only the half
    with m >= n is computed.
    """

    def __init__(self, system: Coefficients) -> None:
        self._system = system
        self._context = fmpz_mpoly_ctx.get(system.ring._context.names(), "degrevlex")
        self._zero = self._context.constant(0)
        self.symmetric = system.square is None and system.values == system.ring.generators
        # With j = J/d the relation j^2 + n/d becomes J^2 + n*d, which is monic over the integers.
        self._scale = system.square.denominator if system.square else 1
        values = [self._rescaled(value, 1, self._scale) for value in system.values]
        self._bottom = math.lcm(*(c.denominator for v in values for c in v.terms().values()))  # type: ignore[union-attr]
        integers = [self._integer(value * self._bottom) for value in values]
        self._relations = [
            self._integer(self._rescaled(relation, 1, self._scale).monic())
            for relation in system.relations
        ]
        a = dict(zip(system.indices, integers, strict=False))
        b = {(q, p): c for (p, q), c in zip(system.indices, reversed(integers), strict=False)}
        steps = {step: (a.get(step, self._zero), b.get(step, self._zero)) for step in (*a, *b)}
        self._steps = {step: pair for step, pair in steps.items() if any(pair)}
        self._reach = max(map(sum, self._steps), default=0)

    def check_size(self, k: int) -> None:
        """Refuse a family if too many monomials have the bidegree of the coefficient of (xy)^k."""
        if not self.symmetric:
            return
        counts: list[Counter[int]] = [Counter() for _ in range(2 * k - 1)]
        counts[0][0] = 1
        for p, q in (*self._system.indices, *(index[::-1] for index in self._system.indices)):
            for degree in range(p + q, len(counts)):
                checkpoint()
                for weight, number in counts[degree - p - q].items():
                    counts[degree][weight + p - q] += number
        size = max(count[0] for count in counts)
        check_limit("the number of terms of a focus quantity", size, MAX_FOCUS_TERMS)

    def ancestors(self, targets: list[Index]) -> set[Index]:
        """The targets, and the coefficients that they depend on."""
        found, pending = set(targets), list(targets)
        while pending:
            checkpoint()
            m, n = pending.pop()
            sources = {(m - p, n - q) for p, q in self._steps if m >= p and n >= q}
            fresh = {source for source in sources if sum(source) > 2} - found
            found |= fresh
            pending += fresh
        return found

    def run(self, nodes: set[Index]) -> Iterator[tuple[Index, _Fraction]]:
        """Each v_mn, or g for m = n, by rising degree."""
        known = {(1, 1): _Fraction(self._context.constant(1), 1)}
        degree = 2
        for m, n in sorted(nodes, key=lambda node: (sum(node), node[1])):
            if self.symmetric and m < n:
                continue
            if m + n > degree:
                degree = m + n
                known = {k: v for k, v in known.items() if sum(k) >= degree - self._reach}
            top, bottom = self._convolution(known, m, n)
            if m == n:
                yield (m, n), _Fraction(-top, bottom)
                continue
            bottom *= m - n
            common = math.gcd(int(top.content()), bottom)
            known[m, n] = _Fraction(top / common if common > 1 else top, bottom // common)
            stored = sum(len(value.top) for value in known.values())
            check_limit("the number of terms of a first integral", stored, MAX_STORED_TERMS)
            yield (m, n), known[m, n]

    def mirrored(self, value: _Fraction) -> _Fraction:
        return _Fraction(value.top.compose(*reversed(self._context.gens())), value.bottom)

    def polynomial(self, value: _Fraction) -> Polynomial:
        ring = self._system.ring
        raw = fmpq_mpoly(value.top, ring._context) / value.bottom
        return self._rescaled(Polynomial._wrap(ring, raw), self._scale, 1)  # type: ignore[arg-type]

    def _convolution(self, known: dict[Index, _Fraction], m: int, n: int) -> _Fraction:
        # On the diagonal, half of the sum is minus the conjugate of the other half.
        halved = self.symmetric and m == n
        products = []
        for (p, q), (a, b) in self._steps.items():
            source = m - p, n - q
            if halved and p >= q:
                continue
            if self.symmetric and source not in known and source[::-1] in known:
                known[source] = self.mirrored(known[source[::-1]])
            if source in known and known[source].top:
                products.append((source[0] * a - source[1] * b, known[source]))
        bottom = math.lcm(*(value.bottom for _, value in products))
        top = self._context.constant(0)
        for factor, value in sorted(products, key=lambda product: len(product[1].top)):
            checkpoint()
            top.iadd(factor * (bottom // value.bottom) * value.top)
        if halved:
            top.isub(self.mirrored(_Fraction(top, 1)).top)
            # Of the steps with p = q, only that from v_11 counts: every other v_kk is 0.
            a, b = self._steps.get((m - 1, n - 1), (self._zero, self._zero))
            top.iadd((a - b) * bottom)
        for relation in self._relations:
            top %= relation
        return _Fraction(top, bottom * self._bottom)

    def _rescaled(self, polynomial: Polynomial, top: int, bottom: int) -> Polynomial:
        if top == bottom:
            return polynomial
        ring = polynomial.ring
        return polynomial.substitute({ring.variables[-1]: ring.generators[-1] * top / bottom})

    def _integer(self, polynomial: Polynomial) -> Any:
        return self._context.from_dict({m: c.numerator for m, c in polynomial.terms().items()})  # type: ignore[union-attr]
