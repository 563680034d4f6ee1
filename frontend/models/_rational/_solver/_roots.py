"""Real roots of polynomials in one unknown, as `Real`s."""

from __future__ import annotations

from collections.abc import Sequence

from .... import _arithmetic as ar
from ...._arithmetic import Dense, arb
from ...._cells import Root, ball_polynomial, roots_within
from ....backends._budget import checkpoint
from ..._local._real import ZERO, Real

_EXACT_BITS = 256  # beyond, Newton's method on balls is far quicker than rational arithmetic


class Place:
    """A root of an irreducible polynomial, at which others are evaluated."""

    def __init__(self, root: Root) -> None:
        self._root, self._bits, self._ball = root, 0, arb(0)
        self._spare = 64  # the bits that cancellation has been seen to take
        polynomial = root.polynomial
        self.value = (
            Real.of(-polynomial[0] / polynomial[1])
            if polynomial.degree() == 1
            else Real(
                self.ball, root.value, (), polynomial.degree() * ar.field_of(polynomial).degree
            )
        )

    def ball(self, bits: int) -> arb:
        """With a radius of about 2^-bits."""
        while self._bits < bits:
            checkpoint()
            if not (self._bits and self._improved(bits)):
                self._bits = max(_EXACT_BITS, 2 * self._bits)
                self._ball = self._root.ball(self._bits)
        return self._ball

    def _improved(self, bits: int) -> bool:
        """One step of Newton's method. Cancellation takes a fixed number of bits from each."""
        working, ball = min(2 * self._bits, bits) + self._bits // 2 + 512, self._ball
        with ar.precision(working):
            f = ball_polynomial(self._root.polynomial, working)
            closer = ball.mid() - f(ball.mid()) / f.derivative()(ball)
        if not closer.is_finite():
            return False
        mantissa, exponent = closer.rad().man_exp()
        reached = -int(exponent) - int(mantissa).bit_length() if mantissa else bits
        if reached < min(self._bits + 32, bits):
            return False
        self._bits, self._ball = reached, closer
        return True

    def value_of(self, polynomial: Dense) -> Real:
        modulus = self._root.polynomial
        if polynomial.degree() < 1:
            return Real.of(polynomial[0])
        if modulus.gcd(polynomial).degree():
            return ZERO

        def around(bits: int) -> arb:
            while True:
                with ar.precision(working := bits + self._spare):
                    value = ball_polynomial(polynomial, working)(self.ball(working))
                if value.rel_accuracy_bits() > bits - 16:
                    return value
                self._spare *= 2

        def exactly() -> ar.Element:
            return ar.evaluate(polynomial % modulus, self.value.exact())

        return Real(around, exactly, (), self.value.degree)


def roots_of(polynomial: Dense) -> list[Real]:
    return [Place(root).value for root in roots_within([polynomial])]


def simple_roots(rising: Sequence[Real]) -> list[Real]:
    """The distinct real roots of a polynomial whose last coefficient is not zero."""
    if len(rising) == 2:
        return [-rising[0] / rising[1]]
    if len(rising) == 3 and any(c.rational is None for c in rising):
        c, b, a = rising
        side = (spread := b * b - a * c * 4).sign()
        if side <= 0:
            return [] if side else [-b / (a * 2)]
        width = spread.sqrt()
        return [(-b - width) / (a * 2), (width - b) / (a * 2)]
    exact = [c.exact() for c in rising]
    return roots_of(ar.common_field(exact).dense(exact))
