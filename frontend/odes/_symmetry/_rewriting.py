"""Invariant polynomials, written in the irreducible invariants c1, c2, ..."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from operator import le, sub

from ..._arithmetic import Element, written_terms
from ...backends._budget import checkpoint
from ...ir import InputError, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._limits import MAX_VARIABLES, check_limit
from ...ir._order import Monomial
from ...ir._polynomial import unwrap, wrap
from ...ir._ring import fresh_name


def invariant_names(count: int, taken: Sequence[str]) -> list[str]:
    used = set(taken)
    stem = "c"
    while any(f"{stem}{number}" in used for number in range(1, count + 1)):
        stem = fresh_name(stem, [stem])
    return [f"{stem}{number}" for number in range(1, count + 1)]


class Rewriter:
    """Factors monomials over a Hilbert basis; if it is closed under conjugation, conjugate
    monomials get conjugate factors."""

    def __init__(self, basis: Sequence[Monomial], parameters: Ring) -> None:
        check_limit("the number of irreducible invariants", len(basis), MAX_VARIABLES)
        self.ring = Ring(invariant_names(len(basis), parameters.variables))
        self._parameters = parameters
        self._places = {nu: place for place, nu in enumerate(basis)}
        self._is_symmetric = all(nu[::-1] in self._places for nu in basis)
        self._by_first: defaultdict[int, list[Monomial]] = defaultdict(list)
        for nu in basis:
            self._by_first[_first_place(nu)].append(nu)
        self._factors: dict[Monomial, tuple[Monomial, ...]] = {}

    def __call__(self, polynomial: Polynomial) -> Polynomial:
        terms: dict[Monomial, Element] = {}
        for raw, coefficient in written_terms(unwrap(polynomial)):
            checkpoint()
            nu = tuple(map(int, raw))
            if nu >= nu[::-1] or not self._is_symmetric:
                factors = self._factored(nu, nu)
            else:
                factors = tuple(factor[::-1] for factor in self._factored(nu[::-1], nu))
            exponents = [0] * len(self._places)
            for factor, power in Counter(factors).items():
                exponents[self._places[factor]] = power
            terms[tuple(exponents)] = coefficient
        return wrap(self.ring, polynomial.ring._field.from_terms(len(self._places), terms))

    def _factored(self, nu: Monomial, term: Monomial) -> tuple[Monomial, ...]:
        factors: list[Monomial] = []
        rest = nu
        while any(rest) and rest not in self._factors:
            candidates = self._by_first[_first_place(rest)]
            factor = next((c for c in candidates if all(map(le, c, rest))), None)
            if factor is None:
                monomial = Polynomial.from_terms(self._parameters, {term: 1})
                raise InputError(f"the term {excerpt(monomial)} is not invariant under rotations")
            factors.append(factor)
            rest = tuple(map(sub, rest, factor))
        self._factors[nu] = (*factors, *self._factors.get(rest, ()))
        return self._factors[nu]


def _first_place(nu: Monomial) -> int:
    return next(place for place, exponent in enumerate(nu) if exponent)
