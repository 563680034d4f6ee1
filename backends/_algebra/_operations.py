"""Elimination, and the operations on ideals that come down to it. They act as if globally."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce

from ...ir import Ideal, Order, Polynomial, Ring
from ...ir._ring import fresh_name
from ._groebner import groebner_basis

BasisOf = Callable[[Ideal], Ideal]


def block_ring(ring: Ring, first: Sequence[str]) -> Ring:
    """The ring's variables and any new ones in `first`, under an order that eliminates `first`."""
    rest = [name for name in ring.variables if name not in first]
    blocks = [("degrevlex", len(block)) for block in (first, rest) if block]
    return Ring([*first, *rest], Order.block(*blocks), field=ring._field)


def eliminate(ideal: Ideal, variables: Sequence[str], basis_of: BasisOf = groebner_basis) -> Ideal:
    """The reduced degrevlex basis of the elimination ideal."""
    ring = block_ring(ideal.ring, variables)
    basis = basis_of(Ideal._of(ring, ideal))
    kept = (g for g in basis if not any(g.leading_monomial[: len(variables)]))
    return Ideal._of(ring.without(variables), kept)


def _with_new_variable(
    ring: Ring, build: Callable[[Polynomial], list[Polynomial]], basis_of: BasisOf
) -> Ideal:
    name = fresh_name("t", ring._names)
    extended = block_ring(ring, [name])
    return eliminate(Ideal._of(extended, build(extended.generators[0])), [name], basis_of)


def intersect(first: Ideal, second: Ideal, basis_of: BasisOf = groebner_basis) -> Ideal:
    return _with_new_variable(
        first.ring, lambda t: [*(t * f for f in first), *((1 - t) * g for g in second)], basis_of
    )


def intersect_all(ring: Ring, ideals: Sequence[Ideal], basis_of: BasisOf = groebner_basis) -> Ideal:
    meet = partial(intersect, basis_of=basis_of)
    return reduce(meet, ideals) if ideals else Ideal._of(ring, [ring(1)])


def quotient(ideal: Ideal, other: Ideal, basis_of: BasisOf = groebner_basis) -> Ideal:
    ring = ideal.ring
    meets = [(f, intersect(ideal, Ideal._of(ring, [f]), basis_of)) for f in other]
    parts = [Ideal._of(ring, (g / f for g in meet)) for f, meet in meets]
    return intersect_all(ring, parts, basis_of)


def saturate_by(ideal: Ideal, polynomial: Polynomial, basis_of: BasisOf = groebner_basis) -> Ideal:
    return _with_new_variable(ideal.ring, lambda t: [*ideal, 1 - t * polynomial], basis_of)


def saturate(ideal: Ideal, other: Ideal, basis_of: BasisOf = groebner_basis) -> Ideal:
    parts = [saturate_by(ideal, polynomial, basis_of) for polynomial in other]
    return intersect_all(ideal.ring, parts, basis_of)
