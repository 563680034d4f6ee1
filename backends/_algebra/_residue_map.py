"""A random homomorphism from a field of characteristic 0, as far as it is defined, to GF(p)."""

from __future__ import annotations

from functools import lru_cache

from ..._arithmetic import (
    Field,
    Poly,
    dense,
    flat_relations,
    flatten,
    prime_field,
    renamed,
)
from ...ir import Ideal, Polynomial, Ring
from ...ir._polynomial import unwrap, wrap
from .._budget import checkpoint
from ._modular import UNSEEDED, fresh_prime


def has_residues(field: Field) -> bool:
    """Of a field other than Q and GF(p)."""
    return not (field.characteristic or field.has_hidden_zeros)


def residue_ideal(ideal: Ideal) -> Ideal:
    ring = Ring(ideal.variables, ideal.order, _random_point(ideal.ring._field)[0])
    return Ideal._of(ring, (residue(generator, ring) for generator in ideal))


def residue(polynomial: Polynomial, target: Ring) -> Polynomial:
    """Its image in the ring of a `residue_ideal`."""
    count, (_, point) = len(target.variables), _random_point(polynomial.ring._field)
    values = {count + i: value for i, value in enumerate(point)}
    top, bottom = (target._field.convert(p).subs(values) for p in flatten(unwrap(polynomial)))
    return wrap(target, renamed(top / bottom, count, {i: i for i in range(count)}))


@lru_cache(maxsize=64)
def _random_point(field: Field) -> tuple[int, tuple[int, ...]]:
    """A prime, and values of the field's generators that satisfy their relations modulo it."""
    count = flatten(field.polynomials(0).constant(1))[0].context().nvars()
    while True:
        checkpoint()
        prime = fresh_prime()
        values: dict[int, int] = {}
        if all(_solve(relation, prime, values) for relation in flat_relations(field, 0)[::-1]):
            return prime, tuple(values.get(i, UNSEEDED.randrange(prime)) for i in range(count))


def _solve(relation: Poly, prime: int, values: dict[int, int]) -> bool:
    """For the last generator in it that has no value yet. The others get random ones."""
    *free, last = (i for i, e in enumerate(relation.degrees()) if e > 0 and i not in values)
    values.update((i, UNSEEDED.randrange(prime)) for i in free)
    image = prime_field(prime).convert(relation).subs(values)
    roots = dense(image).roots()
    if roots:
        values[last] = int(str(roots[0][0]))
    return bool(roots)
