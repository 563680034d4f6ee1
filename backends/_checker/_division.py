"""Division by given polynomials under any order, and Buchberger's criterion."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations
from operator import add, le, mul, sub
from typing import NamedTuple

from ..._arithmetic import Element, Monomial
from ...ir import Ideal, Polynomial
from ...ir._errors import excerpt
from ...ir._polynomial import from_flint_terms, unwrap
from ._evidence import require

Terms = dict[Monomial, Element]

_MOST_MONOMIALS_IN_A_DEGREE = 20_000


class _Divisor(NamedTuple):
    lead: Monomial
    terms: Terms  # monic
    gap: int  # Mora's ecart: how far its degree exceeds that of its leading monomial


def divides(divisor: Monomial, monomial: Monomial) -> bool:
    return all(map(le, divisor, monomial))


class Divisors:
    """An ideal's generators, taken as they are."""

    def __init__(self, ideal: Ideal) -> None:
        self.ideal, self.ring = ideal, ideal.ring
        rows = ideal.ring._matrix
        self._rank = cache(lambda m: tuple(sum(map(mul, row, m)) for row in rows))
        self._divisors = [self._divisor(self._terms(g)) for g in ideal]
        self.leads = [divisor.lead for divisor in self._divisors]
        self._ceiling = self._degree_inside() if set(rows[0]) == {-1} else None

    def holds(self, polynomial: Polynomial) -> bool:
        """True proves membership. For a standard basis, false disproves it."""
        return not self._top_reduced(self._terms(polynomial))

    def require_members(self, polynomials: Iterable[Polynomial]) -> None:
        for polynomial in polynomials:
            require(self.holds(polynomial), f"{excerpt(polynomial)} leaves a remainder")

    def is_standard(self, monomial: Monomial) -> bool:
        return not any(divides(lead, monomial) for lead in self.leads)

    def remainder(self, polynomial: Polynomial) -> Polynomial:
        """Under a global order."""
        terms, kept = self._terms(polynomial), {}
        while terms := self._top_reduced(terms):
            lead = max(terms, key=self._rank)
            kept[lead] = terms.pop(lead)
        return from_flint_terms(self.ring, kept)

    def require_standard(self) -> None:
        for first, second, lcm in self._pairs():
            terms: Terms = {}
            self._subtract(terms, -self.ring._field.one, lcm, first)
            self._subtract(terms, self.ring._field.one, lcm, second)
            require(not self._top_reduced(terms), "an S-polynomial leaves a remainder")

    def _pairs(self) -> Iterator[tuple[_Divisor, _Divisor, Monomial]]:
        """Without coprime ones, and those that two pairs with smaller multiples account for."""
        for first, second in combinations(self._divisors, 2):
            lcm = tuple(map(max, first.lead, second.lead))
            between = (lead for lead in self.leads if divides(lead, lcm))
            if any(map(mul, first.lead, second.lead)) and not any(
                lcm not in (tuple(map(max, first.lead, m)), tuple(map(max, second.lead, m)))
                for m in between
            ):
                yield first, second, lcm

    def _top_reduced(self, terms: Terms) -> Terms:
        """Mora's weak normal form, which under a global order is plain division."""
        ends = self.ring.order.is_global or self._ceiling is not None
        divisors = list(self._divisors)
        while terms:
            lead = max(terms, key=self._rank)
            if self._ceiling is not None and sum(lead) >= self._ceiling:
                return {}
            fitting = [divisor for divisor in divisors if divides(divisor.lead, lead)]
            if not fitting:
                break
            best = min(fitting, key=lambda divisor: (divisor.gap, len(divisor.terms)))
            if not ends and best.gap > max(map(sum, terms)) - sum(lead):
                divisors.append(self._divisor(terms))
            self._subtract(terms, terms[lead], lead, best)
        return terms

    def _degree_inside(self) -> int | None:
        """A degree with no standard monomial. By Nakayama's lemma the ideal holds all of it."""
        count = len(self.ring.variables)
        if not all(any(lead[i] == sum(lead) for lead in self.leads) for i in range(count)):
            return None
        steps = [tuple(int(i == j) for j in range(count)) for i in range(count)]
        level, degree = {(0,) * count}, 0
        while level := set(filter(self.is_standard, level)):
            if len(level) > _MOST_MONOMIALS_IN_A_DEGREE:
                return None
            level, degree = {tuple(map(add, m, step)) for m in level for step in steps}, degree + 1
        return degree

    def _terms(self, polynomial: Polynomial) -> Terms:
        field, terms = self.ring._field, unwrap(polynomial._in(self.ring)).terms()
        return {tuple(map(int, monomial)): field(c) for monomial, c in terms}

    def _divisor(self, terms: Terms) -> _Divisor:
        lead = max(terms, key=self._rank)
        scale = 1 / terms[lead]
        monic = {monomial: c * scale for monomial, c in terms.items()}
        return _Divisor(lead, monic, max(map(sum, terms)) - sum(lead))

    @staticmethod
    def _subtract(terms: Terms, scale: Element, top: Monomial, divisor: _Divisor) -> None:
        shift = tuple(map(sub, top, divisor.lead))
        for monomial, c in divisor.terms.items():
            moved = tuple(map(add, monomial, shift))
            if value := terms[moved] - scale * c if moved in terms else -scale * c:
                terms[moved] = value
            else:
                del terms[moved]
