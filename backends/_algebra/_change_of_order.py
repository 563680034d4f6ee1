"""The algorithm of Faugere, Gianni, Lazard and Mora: a finite quotient's basis in a new order."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from heapq import heappop, heappush
from typing import cast

from flint import fmpq_mat, nmod_mat, nmod_poly

from ..._arithmetic import Matrix
from ...ir import Ideal, Ring
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms
from .._budget import checkpoint
from ._modular import primes_below
from ._normal_form import is_unit
from ._quotient_ring import RepeatedFactor, multiple_by, multiplication_matrices, unit_vector
from ._residue_map import residue_ideal
from ._staircase import divides, shifted


def change_order(basis: Ideal, ring: Ring) -> Ideal:
    """The reduced basis in `ring`, from one of finite codimension under another global order.

    The field is GF(p) or has the characteristic 0. Then the new staircase is found modulo a prime,
    and the exact solution proves it, as each relation must involve only smaller monomials.
    """
    if is_unit(basis):
        return Ideal._of(ring, basis)
    matrices = multiplication_matrices(basis)
    for prime, images in _images(basis, matrices):
        standard, leads = _staircase(images, prime, ring)
        if len(standard) == matrices[0].nrows():
            relations = _relations(matrices, standard, leads, ring)
            if [g.leading_monomial for g in relations] == leads:
                return relations
    raise AssertionError("no prime gave the staircase")


def _images(basis: Ideal, matrices: list[Matrix]) -> Iterator[tuple[int, list[Matrix]]]:
    if basis.characteristic:
        yield basis.characteristic, matrices
    elif not basis.ring._field.is_prime:
        image = residue_ideal(basis)
        yield image.characteristic, multiplication_matrices(image)
    else:
        for prime in primes_below():
            with suppress(ZeroDivisionError):
                yield prime, [_modulo(matrix, prime) for matrix in matrices]


def _modulo(matrix: Matrix, prime: int) -> Matrix:
    numerator, denominator = cast(fmpq_mat, matrix).numer_denom()
    if denominator % prime == 0:
        raise ZeroDivisionError
    return cast(Matrix, nmod_mat(numerator, prime) * pow(int(denominator), -1, prime))


def _staircase(
    matrices: list[Matrix], prime: int, ring: Ring
) -> tuple[list[Monomial], list[Monomial]]:
    """The standard and the leading monomials under the ring's order, both rising."""
    one = (0,) * len(matrices)
    vectors = {one: unit_vector(matrices[0])}
    echelon: dict[int, nmod_poly] = {}  # a vector is held as a polynomial, for its fast arithmetic
    standard: list[Monomial] = []
    leads: list[Monomial] = []
    queue, seen = [(0, one)], {one}
    while queue:
        checkpoint()
        _, monomial = heappop(queue)
        if any(divides(lead, monomial) for lead in leads):
            continue
        row = nmod_poly(cast(nmod_mat, multiple_by(monomial, vectors, matrices)).entries(), prime)
        while row and row.degree() in echelon:
            row -= echelon[row.degree()] * row.leading_coefficient()
        if not row:
            leads.append(monomial)
            continue
        echelon[row.degree()] = row / row.leading_coefficient()
        standard.append(monomial)
        for i in range(len(one)):
            if (multiple := shifted(monomial, i, 1)) not in seen:
                seen.add(multiple)
                heappush(queue, (ring._rank(multiple), multiple))
    return standard, leads


def _relations(
    matrices: list[Matrix], standard: list[Monomial], leads: list[Monomial], ring: Ring
) -> Ideal:
    vectors = {standard[0]: unit_vector(matrices[0])}
    factors = list(map(RepeatedFactor, matrices))

    def columns(monomials: list[Monomial]) -> Matrix:
        rows = [multiple_by(monomial, vectors, factors).entries() for monomial in monomials]
        return ring._field.matrix(rows, len(standard)).transpose()

    solutions = (-columns(standard).solve(columns(leads))).transpose().tolist()
    tables = (
        dict(zip(standard, row, strict=True)) | {lead: ring._field.one}
        for lead, row in zip(leads, solutions, strict=True)
    )
    return Ideal._of(ring, (from_flint_terms(ring, table) for table in tables))
