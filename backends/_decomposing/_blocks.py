"""Ideals whose generators fall into sets with no variable in common.

A sum of primes in separate variables may split: `x^2 - 2, y^2 - 2` does. It is prime if all of
them but one stay prime over the algebraic closure.
"""

from __future__ import annotations

import contextlib
import random

from ...ir import Ideal, Polynomial
from .._algebra._groebner import groebner_basis
from .._algebra._staircase import independent_set, leading_monomials
from ._engines import Engines, factorable_image

# A slice of a cubic may have a rational point only one time in three.
_SLICES_TRIED = 30


def independent_blocks(ideal: Ideal) -> list[Ideal]:
    blocks: list[tuple[set[str], list[Polynomial]]] = []
    for generator in ideal:
        names, members = set(generator.variables), [generator]
        for block in [block for block in blocks if block[0] & names]:
            blocks.remove(block)
            names, members = names | block[0], block[1] + members
        blocks.append((names, members))
    return [Ideal._of(ideal.ring, members) for _, members in blocks]


def stays_prime(prime: Ideal, engines: Engines) -> bool:
    """True only on a proof that this reduced basis is prime over the algebraic closure.

    Conjugate components would meet in each rational point, so a smooth one is a proof. Over Q it
    serves modulo p, if the basis is prime there: zero divisors over a number field would reduce.
    """
    if all(generator.degree() == 1 for generator in prime):
        return True
    names = prime.variables
    present = {name for generator in prime for name in generator.variables}
    free = [names[i] for i in independent_set(leading_monomials(prime), len(names))]
    if not present.intersection(free):
        return False
    if prime.characteristic:
        return _has_smooth_point(prime, free, engines)
    with contextlib.suppress(ZeroDivisionError):
        image = factorable_image(prime)
        is_prime = [set(p) for p in engines.primes(image)] == [set(image)]
        return is_prime and _has_smooth_point(image, free, engines)
    return False


def _has_smooth_point(prime: Ideal, free: list[str], engines: Engines) -> bool:
    ring, chance = prime.ring, random.Random(0)
    for _ in range(_SLICES_TRIED):
        planes = [ring(name) - chance.randrange(ring.characteristic) for name in free]
        for point in engines.primes(prime._with(*planes)):
            if len(point) == len(ring.variables) and all(g.degree() == 1 for g in point):
                rank = len(groebner_basis(Ideal._of(ring, (_tangent(g, point) for g in prime))))
                if rank + len(free) == len(ring.variables):
                    return True
    return False


def _tangent(polynomial: Polynomial, point: Ideal) -> Polynomial:
    """Its differential at a rational point, as a linear form."""
    ring = point.ring
    values = {g.variables[0]: ring(g.variables[0]) - g for g in point}
    terms = (polynomial.derivative(x).substitute(values) * ring(x) for x in polynomial.variables)
    return sum(terms, ring(0))
