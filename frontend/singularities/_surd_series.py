"""Truncated power series in one variable t, over Q or a quadratic field."""

from __future__ import annotations

from flint import fmpq, fmpq_poly

from .._linear import matrix

_ZERO = fmpq_poly()


class SurdSeries:
    """`rational + surd*sqrt(radicand)`. Operands share their radicand, which may be negative."""

    __slots__ = ("radicand", "rational", "surd")

    def __init__(self, rational: fmpq_poly, surd: fmpq_poly, radicand: fmpq) -> None:
        self.rational, self.surd, self.radicand = rational, surd, radicand

    def like(self, rational: fmpq_poly = _ZERO, surd: fmpq_poly = _ZERO) -> SurdSeries:
        return SurdSeries(rational, surd, self.radicand)

    def __add__(self, other: SurdSeries) -> SurdSeries:
        return self.like(self.rational + other.rational, self.surd + other.surd)

    def __bool__(self) -> bool:
        return bool(self.rational or self.surd)

    def scaled(self, factor: fmpq) -> SurdSeries:
        return self.like(self.rational * factor, self.surd * factor)

    def shifted_down(self, order: int) -> SurdSeries:
        return self.like(self.rational.right_shift(order), self.surd.right_shift(order))

    def times(self, other: SurdSeries, length: int) -> SurdSeries:
        """The product modulo t^length."""
        a, b, c, d = self.rational, self.surd, other.rational, other.surd
        if not (b or d):
            return self.like(a.mul_low(c, length))
        return self.like(
            a.mul_low(c, length) + b.mul_low(d, length) * self.radicand,
            a.mul_low(d, length) + b.mul_low(c, length),
        )

    def order(self) -> int:
        """The exponent of the lowest term of a non-zero series."""
        length = max(len(self.rational), len(self.surd))
        return next(k for k in range(length) if self.rational[k] or self.surd[k])


def rank(vectors: list[SurdSeries], length: int) -> int:
    """The dimension of their span modulo t^length, over their field."""
    if not any(v.surd for v in vectors):
        return matrix([[v.rational[k] for k in range(length)] for v in vectors], length).rank()
    # Over Q, the span of each vector and of its product by the square root is twice as large.
    pairs = [(v.rational, v.surd) for v in vectors]
    pairs += [(v.surd * v.radicand, v.rational) for v in vectors]
    rows = [[half[k] for half in pair for k in range(length)] for pair in pairs]
    return matrix(rows, 2 * length).rank() // 2
