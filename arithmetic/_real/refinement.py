"""Real roots of a squarefree polynomial over any real field, as shrinking rational intervals."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import count

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly, fmpz_poly

from .._base.limits import checkpoint
from .._base.protocols import Element
from .._base.rationals import to_fmpq, to_fraction
from .._base.values import as_rational, ball, decimal_text, enclosure, ends, horner, sign
from .isolation import Interval, isolate, narrow, primitive_coefficients


class Isolated:
    """The one root in an interval, at whose ends the polynomial has opposite signs."""

    def __init__(self, coefficients: Sequence[Element], interval: Interval) -> None:
        self.coefficients, self.interval = tuple(coefficients), interval
        self._tight = interval
        self.integers = _integers(coefficients)

    def enclosure(self, bits: int) -> Interval:
        """Ends no further apart than 2^-bits."""
        width = fmpq(1, 1 << bits)
        if self.integers is not None:
            self._tight = narrow(self.integers, self._tight, width)
        elif self._tight[1] - self._tight[0] > width:
            self._tight = self._by_newton(width, bits + 64)
        return self._tight

    def ball(self, bits: int) -> arb:
        low, high = self.enclosure(bits)
        with ctx.workprec(bits + 8):
            return arb(low).union(arb(high))

    def _by_newton(self, width: fmpq, bits: int) -> Interval:
        low, high = self._tight
        left = sign(horner(self.coefficients, self.coefficients[0] * 0 + self.interval[0]))
        while high - low > width:
            checkpoint()
            with ctx.workprec(bits):
                f, middle = _balls(self.coefficients, bits), arb((low + high) / 2)
                step = middle - f(middle) / f.derivative()(arb(low).union(arb(high)))
                if step.is_finite():
                    a, b = max(low, ends(step)[0]), min(high, ends(step)[1])
                    if 2 * (b - a) < high - low:
                        low, high = a, b
                        continue
                if (cut := _cut(f, low, high)) is None:
                    bits *= 2
                else:
                    low, high = (cut[0], high) if cut[1] == left else (low, cut[0])
        return low, high

    def is_near(self, digits: str) -> bool:
        """Whether it is within one unit of the last of these digits."""
        number = Decimal(digits)
        centre = to_fmpq(Fraction(number))
        unit = fmpq(10) ** int(number.as_tuple().exponent)
        low, high = self.enclosure(int((1 / unit).ceil()).bit_length() + 32)
        return bool(centre - unit <= high and low <= centre + unit)

    def digits(self, neighbours: Sequence[Isolated]) -> str:
        """Ten digits of a root other than 0, or as many as tell it from its neighbours."""
        for size in count(10, 10):
            bits = 64
            while (found := self.enclosure(bits))[1] - found[0] > abs(found[0]) / 10 ** (size + 5):
                bits *= 2
            text = decimal_text(to_fraction(found[0]), size)
            if sum(root.is_near(text) for root in neighbours) == 1:
                break
        return text

    def __reduce__(self) -> tuple[object, ...]:
        return Isolated, (self.coefficients, self.interval)


def isolated_roots(coefficients: Sequence[Element]) -> list[Isolated]:
    """Ascending. The polynomial is squarefree, and irreducible if it is rational."""
    if (integers := _integers(coefficients)) is not None:
        return [Isolated(coefficients, i) for i in isolate(primitive_coefficients(integers))]
    sizes = (abs(end) for c in coefficients for end in enclosure(c / coefficients[-1], 1))
    bound = fmpq(1 << int(max(sizes).ceil() + 1).bit_length())
    found, pending = [], [(-bound, bound, 64)]
    while pending:
        checkpoint()
        low, high, bits = pending.pop()
        with ctx.workprec(bits):
            f = _balls(coefficients, bits)
            moved = f(arb_poly([arb(low), arb(high - low)])).coeffs()
            signs = [_sign(c) for c in arb_poly(moved[::-1])(arb_poly([1, 1])).coeffs()]
            if len(signs) == len(coefficients) and _changes_at_most_once(signs):
                found += [Isolated(coefficients, (low, high))] * (signs[0] != signs[-1])
            elif (cut := _cut(f, low, high)) is None:
                pending.append((low, high, 2 * bits))
            else:
                bits += 4 + len(coefficients)
                pending += [(cut[0], high, bits), (low, cut[0], bits)]
    return found


def _changes_at_most_once(signs: list[int]) -> bool:
    """Descartes' test, whatever the signs that are not known, given as 0, turn out to be."""
    if not (signs[0] and signs[-1]):
        return False
    if signs[0] == signs[-1]:
        return len(set(signs)) == 1
    rising = [s * signs[-1] for s in signs]
    return rising == sorted(rising) and signs.count(0) <= 1


def _cut(f: arb_poly, low: fmpq, high: fmpq) -> tuple[fmpq, int] | None:
    """A point near the middle at which the sign is certain, and that sign."""
    for k in range(f.degree() + 1):
        point = low + (high - low) * (fmpq(1, 2) + fmpq(k, 8 << f.degree().bit_length()))
        if certain := _sign(f(arb(point))):
            return point, certain
    return None


def _sign(value: arb) -> int:
    return (value > 0) - (value < 0)


def _balls(coefficients: Sequence[Element], bits: int) -> arb_poly:
    return arb_poly([ball(c, bits) for c in coefficients])


def _integers(coefficients: Sequence[Element]) -> fmpz_poly | None:
    rationals = [q for c in coefficients if (q := as_rational(c)) is not None]
    return fmpq_poly(rationals).numer() if len(rationals) == len(coefficients) else None
