"""A family's focus quantities modulo the earlier ones, by linear algebra in one degree.

Each quantity is homogeneous under the scaling of x and y. So its normal form depends only on the
part of the ideal that has its degree, and needs no Groebner basis, which may be far larger.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from operator import mul, sub

from ..._arithmetic import QQ
from ...backends._budget import checkpoint, limits
from ...backends._worker import isolated
from ...ir import Polynomial, Timeout
from ...ir._order import Monomial
from ...ir._polynomial import unwrap, wrap
from .._input._indices import Index
from ._ideals import reduced_in_turn

MAX_GRADED_TERMS = 6_000
_FEW_PARAMETERS = 6
_DIRECT_SECONDS = 5


def reduced_in_family(
    quantities: Sequence[Polynomial], degrees: Sequence[Index]
) -> list[Polynomial]:
    """An engine's own method is the quickest, unless it does not end at all."""
    has_choice = len(degrees) > _FEW_PARAMETERS and max(map(len, quantities)) <= MAX_GRADED_TERMS
    try:
        with limits(timeout=_DIRECT_SECONDS if has_choice else None):
            return list(reduced_in_turn(quantities, quantities[0].ring))
    except Timeout:
        checkpoint()  # the caller's own time may be up
    return reduced_by_degree(quantities, degrees)


def reduced_by_degree(
    quantities: Sequence[Polynomial], degrees: Sequence[Index]
) -> list[Polynomial]:
    """The degrevlex normal forms; `degrees` are the parameters' weights."""
    reduced: list[Polynomial] = []
    for quantity in quantities:
        needed = quantity and any(reduced)
        reduced.append(isolated(_normal_form, quantity, reduced, degrees) if needed else quantity)
    return reduced


def _normal_form(
    quantity: Polynomial, earlier: Sequence[Polynomial], degrees: Sequence[Index]
) -> Polynomial:
    @cache
    def monomials(start: int, p: int, q: int) -> list[Monomial]:
        if start == len(degrees):
            return [] if p or q else [()]
        r, s = degrees[start]
        powers = range((p + q) // (r + s) + 1)
        return [(e, *rest) for e in powers for rest in monomials(start + 1, p - e * r, q - e * s)]

    def bidegree(polynomial: Polynomial) -> list[int]:
        lead = polynomial.leading_monomial
        return [sum(map(mul, lead, column)) for column in zip(*degrees, strict=True)]

    ring, whole = quantity.ring, bidegree(quantity)
    columns = sorted(monomials(0, *whole), key=ring._rank, reverse=True)
    place = {monomial: j for j, monomial in enumerate(columns)}
    multiples = [
        wrap(ring, QQ.from_terms(len(degrees), {monomial: 1})) * generator
        for generator in (g.primitive() for g in earlier if g)
        for monomial in monomials(0, *map(sub, whole, bidegree(generator)))
    ]
    rows = QQ.zeros(len(multiples), len(columns))
    for i, multiple in enumerate(multiples):
        for monomial, coefficient in unwrap(multiple).terms():
            rows[i, place[monomial]] = coefficient
    echelon, rank = rows.rref()
    pivot, factors = 0, QQ.zeros(1, len(multiples))
    for i in range(rank):
        while not echelon[i, pivot]:
            pivot += 1
        factors[0, i] = unwrap(quantity)[columns[pivot]]
    member = dict(zip(columns, (factors * echelon).entries(), strict=True))
    return quantity - wrap(ring, QQ.from_terms(len(degrees), member))
