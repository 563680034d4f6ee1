"""A family's focus quantities modulo the earlier ones, by linear algebra in one degree.

Each quantity is homogeneous under the scaling of x and y. So its normal form depends only on the
part of the ideal that has its degree, and needs no Groebner basis, which may be far larger.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from flint import fmpq, fmpz_mat

from ...backends._worker import isolated
from ...ir import Polynomial
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms
from .._input._indices import Index

MAX_GRADED_TERMS = 6_000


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

    ring, order = quantity.ring, len(earlier) + 1
    columns = sorted(monomials(0, order, order), key=ring._rank, reverse=True)
    place = {monomial: j for j, monomial in enumerate(columns)}
    multiples = [
        from_flint_terms(ring, {monomial: 1}) * generator
        for k, generator in enumerate((g.primitive() for g in earlier), 1)
        for monomial in (monomials(0, order - k, order - k) if generator else ())
    ]
    rows = fmpz_mat(len(multiples), len(columns))
    for i, multiple in enumerate(multiples):
        for monomial, coefficient in multiple._raw.terms():
            rows[i, place[monomial]] = coefficient.numerator
    echelon, scale, rank = rows.rref()
    whole, pivot, factors = quantity.primitive(), 0, fmpz_mat(1, len(multiples))
    for i in range(rank):
        while not echelon[i, pivot]:
            pivot += 1
        factors[0, i] = whole._raw[columns[pivot]].numerator
    pairs = zip(columns, (factors * echelon).entries(), strict=True)
    member = from_flint_terms(ring, {monomial: fmpq(c, scale) for monomial, c in pairs})
    return (whole - member) * (quantity.leading_coefficient / whole.leading_coefficient)
