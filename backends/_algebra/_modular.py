"""Primes, and rational polynomials recovered from their images modulo many of them."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator
from typing import cast

from flint import fmpq, fmpq_poly, fmpz, nmod, nmod_poly

from ...ir import Ideal, Polynomial, Ring
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms, unwrap
from .._budget import checkpoint

# A wrong reconstruction would have to be small by this many bits by chance.
_MARGIN_BITS = 128
UNSEEDED = random.SystemRandom()  # as in `secrets`, which is slow to import


def primes_below(bound: int = 2**62) -> Iterator[int]:
    """Falling from an even bound."""
    return (n for n in range(bound - 1, 2, -2) if fmpz(n).is_prime())


def fresh_prime(bits: int = 62) -> int:
    """A random prime that no input can have been made for, whatever seed the program has set."""
    while True:
        candidate = UNSEEDED.getrandbits(bits) | 1 << bits - 1 | 1
        if fmpz(candidate).is_prime():
            return candidate


def residues(polynomial: Polynomial, prime: int) -> dict[Monomial, int]:
    """Its terms modulo a prime. Raises `ZeroDivisionError` if that divides a denominator."""
    value = unwrap(polynomial)
    if polynomial.ring.characteristic:
        values = map(int, cast(list[nmod], value.coeffs()))
    else:
        rationals = cast(list[fmpq], value.coeffs())
        values = map(int, [nmod(c.p, prime) / nmod(c.q, prime) for c in rationals])
    return {tuple(map(int, m)): c for m, c in zip(value.monoms(), values, strict=True) if c}


def ideal_modulo(ideal: Ideal, prime: int) -> Ideal:
    if ideal.characteristic:
        return ideal
    ring = Ring(ideal.variables, ideal.order, prime)
    return Ideal._of(ring, (from_flint_terms(ring, residues(g, prime)) for g in ideal))


def image(polynomial: fmpq_poly, prime: int) -> nmod_poly:
    return nmod_poly(polynomial.numer(), prime) * pow(int(polynomial.denom()), -1, prime)


def reconstruct(images: Callable[[int], list[int] | None]) -> fmpq_poly:
    """A multiple of the polynomial with these coefficients modulo each prime. It is probable.

    `images` returns None for a prime that does not suit.
    """
    modulus, next_try = 1, 1 << 2 * _MARGIN_BITS
    values: list[int] = []
    for prime in primes_below():
        checkpoint()
        if (found := images(prime)) is None:
            continue
        inverse = pow(modulus, -1, prime)
        pairs = zip(values or [0] * len(found), found, strict=True)
        values = [v + (r - v) * inverse % prime * modulus for v, r in pairs]
        modulus *= prime
        if modulus > next_try:
            if (integers := small_multiple(values, modulus)) is not None:
                return fmpq_poly(integers)
            next_try <<= modulus.bit_length() // 2
    raise AssertionError("the primes ran out")


def small_multiple(
    values: list[int], modulus: int, margin_bits: int = _MARGIN_BITS
) -> list[int] | None:
    """Small integers that are proportional to the residues, if there are any."""
    bound = math.isqrt(modulus >> margin_bits)
    denominator = 1
    for value in values:
        high, low, previous, factor = modulus, value * denominator % modulus, 0, 1
        while low > bound:
            quotient = high // low
            high, low = low, high - quotient * low
            previous, factor = factor, previous - quotient * factor
        denominator *= abs(factor)
        if denominator > bound:
            return None
    half = modulus // 2
    return [(value * denominator + half) % modulus - half for value in values]
