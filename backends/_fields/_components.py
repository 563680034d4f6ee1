"""Decompositions over any field, and what must not vanish for them to specialise."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any

from ... import ir
from ..._arithmetic import assume_defined, has_independent_constants, unrecorded
from ...ir._polynomial import unwrap
from .._algebra._decomposition import factorizing_bases
from .._algebra._normal_form import is_unit, normal_forms
from .._algebra._operations import BasisOf, intersect_all
from .._algebra._staircase import krull_dimension
from ._flat import Flat

Ask = Callable[[ir.Task[Any]], ir.Result[Any]]


class Components:
    """Those of one ideal, as reduced degrevlex bases.

    The primes and primary ideals over the field are those of the flat ring that stay proper.
    """

    def __init__(self, ideal: ir.Ideal, ask: Ask, basis_of: BasisOf) -> None:
        self.ideal = ideal.with_order("degrevlex")
        self.flat, self.ask, self.basis_of = Flat(self.ideal.ring), ask, basis_of

    def radical(self) -> ir.Ideal:
        if self.flat.has_symbols:
            return intersect_all(self.ideal.ring, self._primes(), self.basis_of)
        return self.flat.up(self.ask(ir.Radical(self._contraction())).value)

    def minimal_primes(self) -> list[ir.Ideal]:
        primes = self._primes()
        self._keep_prime(primes)
        return primes

    def primary_decomposition(self) -> list[ir.Component]:
        found = self.ask(ir.PrimaryDecomposition(self._contraction())).value
        pairs = [ir.Component(*map(self._basis, pair)) for pair in found]
        pairs = [pair for pair in pairs if not is_unit(pair.prime)]
        if self.flat.has_symbols:
            # Its assumptions make the specialised components intersect in the specialised ideal.
            intersect_all(self.ideal.ring, [pair.primary for pair in pairs], self.basis_of)
            for pair in pairs:
                self._keep_radical(pair.prime)
            self._keep_prime([pair.prime for pair in pairs])
        return pairs

    def factorizing_bases(self, order: ir.Order) -> list[ir.Ideal]:
        basis = self.basis_of(self.ideal.with_order(order) if order.is_global else self.ideal)
        try:
            with unrecorded():
                parts = factorizing_bases(basis, self.basis_of)
        except ir.Unsupported:  # polynomials do not factor over every field; no prime's basis does
            return self.minimal_primes()
        assume_defined(unwrap(generator) for part in parts for generator in part)
        return parts

    def _primes(self) -> list[ir.Ideal]:
        found = map(self._basis, self.ask(ir.MinimalPrimes(self._contraction())).value)
        primes = [prime for prime in found if not is_unit(prime)]
        if self.flat.has_symbols:
            for prime in primes:
                self._keep_radical(prime)
        return primes

    def _contraction(self) -> ir.Ideal:
        """The flat ideal, without the components that lie over special values of the symbols."""
        if not self.flat.has_symbols:
            return self.flat.down(self.ideal, degrevlex=True)
        basis = self.basis_of(self.ideal)
        ideal = self.flat.down(self.ideal._with(*basis), degrevlex=True)
        factors = (f for g in basis for f, _ in self.flat.denominator(g).factor())
        for factor in dict.fromkeys(factors):
            ideal = self.ask(ir.Saturate(ideal, ir.Ideal._of(ideal.ring, [factor]))).value
        return ideal

    def _basis(self, flat_ideal: ir.Ideal) -> ir.Ideal:
        """A monic basis stays one wherever it is defined, however it was found."""
        with unrecorded():
            basis = self.basis_of(self.flat.up(flat_ideal))
        assume_defined(map(unwrap, basis))
        return basis

    def _keep_radical(self, prime: ir.Ideal) -> None:
        """The specialised prime is smooth where the pivots of its Jacobian matrix are not zero.

        If the basis of the prime plus a pivot specialises, that pivot stays no zero divisor. So
        the quotient ring embeds in a smooth one. An inseparable prime has too few pivots.
        """
        rows = [normal_forms(prime, map(g.derivative, prime.variables)) for g in prime]
        for _ in range(len(prime.variables) - krull_dimension(prime)):
            places = [(i, j) for i, row in enumerate(rows) for j, p in enumerate(row) if len(p)]
            if not places:
                return
            with unrecorded():
                i, j = min(places, key=lambda place: self._size(rows[place[0]][place[1]]))
            top = rows.pop(i)
            if top[j].degree() > 0:  # which also assumes that a constant is not zero
                self.basis_of(prime._with(top[j]))
            rows = [
                normal_forms(
                    prime, [top[j] * p - row[j] * q for p, q in zip(row, top, strict=True)]
                )
                if len(row[j])
                else row
                for row in rows
            ]

    def _size(self, polynomial: ir.Polynomial) -> tuple[int, int]:
        return polynomial.degree(), len(self.flat.numerator(polynomial))

    def _keep_prime(self, primes: Sequence[ir.Ideal]) -> None:
        """No two may merge. They may split at special parameters, but not at the true constants."""
        if not self.flat.has_symbols:
            return
        field = self.ideal.ring._field
        for prime in primes if not has_independent_constants(field) else ():
            if any(generator.degree() > 1 for generator in prime):
                raise ir.Unsupported(
                    f"cannot prove {prime} prime over {field}: "
                    "its constants may satisfy relations that are not known"
                )
        for first, second in combinations(primes, 2):
            self.basis_of(first._with(*second))
