"""Elimination, and the operations on ideals that come down to it. They act as if globally."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from ...ir import Ideal, Order, Polynomial, Ring
from ...ir._ring import fresh_name
from ._groebner import groebner_basis


def block_ring(ring: Ring, first: Sequence[str]) -> Ring:
    """The ring's variables and any new ones in `first`, under an order that eliminates `first`."""
    rest = [name for name in ring.variables if name not in first]
    blocks = [("degrevlex", len(block)) for block in (first, rest) if block]
    return Ring([*first, *rest], Order.block(*blocks), ring.characteristic)


def eliminate(
    ideal: Ideal, variables: Sequence[str], basis_of: Callable[[Ideal], Ideal] = groebner_basis
) -> Ideal:
    """The reduced degrevlex basis of the elimination ideal."""
    ring = block_ring(ideal.ring, variables)
    basis = basis_of(Ideal._of(ring, ideal))
    kept = (g for g in basis if not any(g.leading_monomial[: len(variables)]))
    return Ideal._of(ring.without(variables), kept)


def _with_new_variable(ring: Ring, build: Callable[[Polynomial], list[Polynomial]]) -> Ideal:
    name = fresh_name("t", ring.variables)
    extended = block_ring(ring, [name])
    return eliminate(Ideal._of(extended, build(extended.generators[0])), [name])


def intersect(first: Ideal, second: Ideal) -> Ideal:
    return _with_new_variable(
        first.ring, lambda t: [*(t * f for f in first), *((1 - t) * g for g in second)]
    )


def intersect_all(ring: Ring, ideals: Sequence[Ideal]) -> Ideal:
    return reduce(intersect, ideals) if ideals else Ideal._of(ring, [ring(1)])


def quotient(ideal: Ideal, other: Ideal) -> Ideal:
    ring = ideal.ring
    parts = [
        Ideal._of(ring, (g / f for g in intersect(ideal, Ideal._of(ring, [f])))) for f in other
    ]
    return intersect_all(ring, parts)


def saturate_by(ideal: Ideal, polynomial: Polynomial) -> Ideal:
    return _with_new_variable(ideal.ring, lambda t: [*ideal, 1 - t * polynomial])


def saturate(ideal: Ideal, other: Ideal) -> Ideal:
    return intersect_all(ideal.ring, [saturate_by(ideal, polynomial) for polynomial in other])
