"""Substitution of a map into others, one degree at a time.

The functions here take FLINT's polynomials, in a ring whose first names are the map's variables.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from .._arithmetic import sum_of
from ..backends._budget import checkpoint
from ..ir import Ring
from ..ir._order import Monomial
from ..ir._polynomial import from_flint_terms, grouped_terms

Vector = list[Any]
# A coefficient is a rational number, or a polynomial in the parameters.
Terms = dict[Monomial, Any]

_DEEPEST_RECURSION = 64


def terms_of(raw: Any, ring: Ring, count: int) -> Terms:
    """The coefficients of the monomials in the first `count` names."""
    groups, origin = grouped_terms(raw, count), (0,) * count
    if count == len(ring.variables):
        return {monomial: group[()] for monomial, group in groups.items()}
    return {
        monomial: from_flint_terms(ring, {origin + m: c for m, c in group.items()})._raw
        for monomial, group in groups.items()
    }


def plus(*vectors: Sequence[Any]) -> Vector:
    return [sum_of(list(entries)) for entries in zip(*vectors, strict=True)]


def minus(first: Sequence[Any], second: Sequence[Any]) -> Vector:
    return [a - b for a, b in zip(first, second, strict=True)]


class Substitution:
    """A map h without a constant term, which keeps the homogeneous parts of its monomials.

    The part of degree k of a product needs h below degree k only. So an equation for h is solved,
    with `extend` after each degree, for the cost of one composition.
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.parts: dict[int, Vector] = {}
        self._zero = ring._context.constant(0)
        self._known: dict[tuple[Monomial, int], Any] = {}

    @classmethod
    def of(cls, ring: Ring, components: Sequence[Terms]) -> Substitution:
        substitution = cls(ring)
        padding = (0,) * (len(ring.variables) - len(components))
        groups: defaultdict[int, list[Vector]] = defaultdict(
            lambda: [[substitution._zero] for _ in components]
        )
        for index, terms in enumerate(components):
            for monomial, c in terms.items():
                term = ring._context.term(exp_vec=monomial + padding) * c
                groups[sum(monomial)][index].append(term)
        for degree, summands in groups.items():
            substitution.extend(degree, [sum_of(each) for each in summands])
        return substitution

    def extend(self, degree: int, part: Vector) -> None:
        self.parts[degree] = part

    def total(self) -> Vector:
        return plus(*self.parts.values())

    def into(self, outer: Sequence[Terms], degree: int) -> Vector:
        """The part of this degree of outer o h. A part that h does not have yet counts as 0."""
        result = []
        for terms in outer:
            summands = (self._part(m, degree) * c for m, c in terms.items() if sum(m) <= degree)
            result.append(sum_of([self._zero, *summands]))
        return result

    def _part(self, monomial: Monomial, degree: int) -> Any:
        order = sum(monomial)
        if order == 1:
            return self.parts[degree][monomial.index(1)] if degree in self.parts else self._zero
        if (monomial, degree) not in self._known:
            checkpoint()
            small = _factor_of(monomial)
            large = tuple(a - b for a, b in zip(monomial, small, strict=True))
            products = [self._zero]
            for k in range(sum(small), degree - sum(large) + 1):
                if factor := self._part(small, k):
                    products.append(factor * self._part(large, degree - k))
            self._known[monomial, degree] = sum_of(products)
        return self._known[monomial, degree]


def _factor_of(monomial: Monomial) -> Monomial:
    """One variable, since the monomials of a dense jet then share all work; half a high power."""
    if sum(monomial) > _DEEPEST_RECURSION and max(monomial) > 1:
        return tuple(exponent // 2 for exponent in monomial)
    first = next(i for i, exponent in enumerate(monomial) if exponent)
    return tuple(int(i == first) for i in range(len(monomial)))
