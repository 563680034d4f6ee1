"""Minimal primes over Q, with the help of guesses from a decomposition modulo a prime."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from .._ideal import Ideal
from ..ir import Polynomial

_MODULUS = 536_870_909  # the greatest prime modulo which Singular factors


def covering_primes(ideal: Ideal) -> list[Ideal]:
    """Primes that hold the ideal, among which are all of its minimal primes.

    Each guess is checked over Q and then divided out, and the engine decomposes what is left. So
    a bad guess or an unlucky modulus costs only time.
    """
    generators = [generator.primitive() for generator in ideal]
    primes: list[Ideal] = []
    rest = ideal
    for modular in Ideal(generators, ideal.ring, characteristic=_MODULUS).minimal_primes():
        lifted = (
            Polynomial.from_terms(ideal.ring, {m: _rational(int(c)) for m, c in g.terms().items()})  # type: ignore[arg-type]
            for g in modular
        )
        guess = Ideal._of(ideal.ring, lifted)
        if _is_plausible(guess) and guess.contains(generators):
            primes += guess.minimal_primes()
            rest = rest.saturate(guess)
    return primes + rest.minimal_primes()


def minimal_among(primes: Iterable[Ideal]) -> list[Ideal]:
    """The primes that hold no other, in the sequence of `Ideal.minimal_primes`."""
    kept: list[Ideal] = []
    for prime in sorted(primes, key=lambda p: (-p.dimension(), len(p), [g._sort_key() for g in p])):
        if not any(prime.contains(other) for other in kept):
            kept.append(prime)
    return kept


def _rational(residue: int) -> Fraction:
    """The fraction with this residue whose numerator is below the modulus's square root."""
    old, new = (_MODULUS, 0), (residue, 1)
    while new[0] > math.isqrt(_MODULUS // 2):
        times = old[0] // new[0]
        old, new = new, (old[0] - times * new[0], old[1] - times * new[1])
    return Fraction(*new)


def _is_plausible(guess: Ideal) -> bool:
    """Fractions from residues that are not theirs share no small denominator."""
    bottoms = (math.lcm(*(c.denominator for c in g.terms().values())) for g in guess)  # type: ignore[union-attr]
    return all(bottom < _MODULUS for bottom in bottoms)
