"""Exact isolation of real roots, by Descartes' rule of signs and bisection."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

Interval = tuple[fmpq, fmpq]

_SHIFT = fmpz_poly([1, 1])
_SHORT_VALUE = 20_000  # bits; up to here exact arithmetic is as quick as balls


@lru_cache(maxsize=1024)
def isolate(coefficients: tuple[int, ...]) -> tuple[Interval, ...]:
    """Ascending intervals, each around one real root of an irreducible integer polynomial."""
    if len(coefficients) == 2:
        root = fmpq(-coefficients[0], coefficients[1])
        return ((root, root),)
    mirrored = [-c if i % 2 else c for i, c in enumerate(coefficients)]
    negative = [(-high, -low) for low, high in reversed(_positive_roots(mirrored))]
    return (*negative, *_positive_roots(list(coefficients)))


def _positive_roots(coefficients: list[int]) -> list[Interval]:
    # Every root is below 2^bits, by Fujiwara's bound.
    degree, top = len(coefficients) - 1, coefficients[-1].bit_length()
    sizes = ((c.bit_length() - top + 1) // (degree - i) for i, c in enumerate(coefficients[:-1]))
    bits = max(0, max(sizes) + 2)
    scaled = fmpz_poly([c << (bits * i) for i, c in enumerate(coefficients)])
    found = []
    pending = [(scaled, fmpq(0), fmpq(1 << bits))]
    while pending:
        polynomial, low, width = pending.pop()
        terms = polynomial.coeffs()
        signs = [c > 0 for c in fmpz_poly(terms[::-1])(_SHIFT).coeffs() if c]
        changes = sum(a != b for a, b in pairwise(signs))
        if changes == 1:
            found.append((low, low + width))
        elif changes:
            left = fmpz_poly([c << (degree - i) for i, c in enumerate(terms)])
            left //= left.content()
            pending += [(left(_SHIFT), low + width / 2, width / 2), (left, low, width / 2)]
    return found


def narrow(polynomial: fmpz_poly, interval: Interval, width: fmpq) -> Interval:
    """The interval that bisection would reach on its way down to `width`.

    The secant guesses many bisections at once, and signs confirm each guess.
    """
    low, high = interval
    if high - low <= width:
        return interval
    left, right, bits = _value(polynomial, low), _value(polynomial, high), 1
    while high - low > width:
        bits = min(bits, int(((high - low) / width).ceil() - 1).bit_length())
        step = (high - low) / (1 << bits)
        start = low + step * (left / (left - right) * (1 << bits)).floor()
        first, second = _value(polynomial, start), _value(polynomial, start + step)
        if (first < 0) != (second < 0):
            low, high, left, right, bits = start, start + step, first, second, bits * 2
        elif (first < 0) != (left < 0) and bits == 1:
            high, right = start, first
        elif bits == 1:
            low, left = start + step, second
        else:
            bits //= 2
    return low, high


def _value(polynomial: fmpz_poly, point: fmpq) -> fmpq:
    """With the right sign, and as many right bits as the point has: all that a secant needs."""
    wanted = point.height_bits() + 32
    bits, exact_bits = 2 * wanted, polynomial.degree() * point.height_bits()
    while exact_bits > max(_SHORT_VALUE, 8 * bits):
        with ctx.workprec(bits):
            value = arb_poly(polynomial)(arb(point))
            if value.rel_accuracy_bits() > wanted:
                mantissa, exponent = value.mid().man_exp()
                return mantissa * fmpq(2) ** int(exponent)
        bits *= 2
    return polynomial(point)


def image(polynomial: fmpq_poly, interval: Interval) -> Interval:
    """An interval that holds every value of the polynomial on the given one."""
    middle, radius = (interval[0] + interval[1]) / 2, (interval[1] - interval[0]) / 2
    reach = max(abs(interval[0]), abs(interval[1]))
    bound = fmpz_poly([abs(c) for c in polynomial.numer().derivative().coeffs()])
    error = bound(reach) * radius / polynomial.denom()
    value = polynomial(middle)
    return value - error, value + error


def primitive_coefficients(polynomial: fmpz_poly) -> tuple[int, ...]:
    content: fmpz = polynomial.content() * (1 if polynomial.leading_coefficient() > 0 else -1)
    return tuple(int(c // content) for c in polynomial.coeffs())
