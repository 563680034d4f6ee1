"""A real root that can be compared and evaluated at, without building its field."""

from __future__ import annotations

from .._arithmetic import (
    QQ,
    Dense,
    Element,
    Isolated,
    Rational,
    Scalar,
    arb,
    as_rational,
    common_field,
    evaluate,
    field_of,
    isolate_roots,
    isolated_roots,
    precision,
    sign,
)
from ..backends._budget import checkpoint
from ._rounding import ball_polynomial


class Root:
    """The real root number `index`, from the left, of a squarefree `polynomial`."""

    __slots__ = ("_isolated", "index", "polynomial")

    def __init__(self, polynomial: Dense, index: int, isolated: Isolated) -> None:
        self.polynomial, self.index, self._isolated = polynomial, index, isolated

    @classmethod
    def all_of(cls, polynomial: Dense) -> list[Root]:
        """Those of a squarefree polynomial, which over Q is irreducible."""
        if field_of(polynomial) is not QQ:
            monic = [as_rational(c / polynomial.leading_coefficient()) for c in polynomial.coeffs()]
            if len(rational := [c for c in monic if c is not None]) == len(monic):
                return [root for f, _ in QQ.dense(rational).factor()[1] for root in cls.all_of(f)]
        return [cls(polynomial, *pair) for pair in enumerate(isolated_roots(polynomial.coeffs()))]

    @classmethod
    def at(cls, value: Scalar) -> Root:
        """A number that is known already."""
        return cls.all_of(field_of(value).dense([-value, 1]))[0]

    def enclosure(self, bits: int) -> tuple[Rational, Rational]:
        """Rational ends no further apart than 2^-bits."""
        return self._isolated.enclosure(bits)

    def ball(self, bits: int) -> arb:
        return self._isolated.ball(bits)

    def value(self) -> Element:
        """The root as an element. This builds its field, which may be slow."""
        return isolate_roots(self.polynomial)[self.index].value()

    def side_of(self, number: Scalar) -> int:
        """The sign of the root less a number."""
        low, high = self._isolated.interval
        if (is_above := sign(number - low) < 0) or sign(number - high) > 0:
            return 1 if is_above else -1
        here = sign(
            self.polynomial(number)
            if isinstance(number, Rational)
            else evaluate(self.polynomial, number)
        )
        return here and (1 if here == sign(self.polynomial(low)) else -1)

    def sign_of(self, polynomial: Dense) -> int:
        """The sign of a polynomial at the root."""
        bits = 64
        while not (found := self._ball_sign(polynomial, bits)):
            if bits == 64 and self._is_root_of(polynomial):
                return 0
            checkpoint()
            bits *= 2
        return found

    def _ball_sign(self, polynomial: Dense, bits: int) -> int:
        with precision(bits + 32):
            value = ball_polynomial(polynomial, bits + 32)(self.ball(bits))
            return (value > 0) - (value < 0)

    def _is_root_of(self, polynomial: Dense) -> bool:
        field = common_field([polynomial, self.polynomial])
        common = field.dense(polynomial.coeffs()).gcd(field.dense(self.polynomial.coeffs()))
        low, high = self._isolated.interval
        return sign(common(low)) * sign(common(high)) <= 0

    def __lt__(self, other: Root) -> bool:
        """For distinct roots."""
        if self.polynomial is other.polynomial:
            return self.index < other.index
        bits = 4
        while True:
            mine, theirs = self.enclosure(bits), other.enclosure(bits)
            if mine[1] < theirs[0] or theirs[1] < mine[0]:
                return bool(mine[1] < theirs[0])
            checkpoint()
            bits *= 2

    def __float__(self) -> float:
        if not self.side_of(Rational(0)):
            return 0.0
        bits = 64
        while (around := self.enclosure(bits))[1] - around[0] > abs(around[0]) / 2**56:
            bits *= 2
        return float(around[0])
