"""A finite-dimensional quotient ring as a vector space."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Any

from flint import fmpq_mat, fmpq_poly, nmod_mat

from ...ir import Ideal, InputError, Polynomial, Ring
from ...ir._limits import MAX_MATRIX_SIZE, MAX_MONOMIAL_BASIS, check_limit
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms
from .._budget import checkpoint
from ._normal_form import normal_forms
from ._staircase import colength, krull_dimension, leading_monomials, shifted, standard_monomials


def monomial_basis(basis: Ideal, limit: int = MAX_MONOMIAL_BASIS) -> list[Polynomial]:
    """The standard monomials: 1 first, then rising under a global order and falling otherwise."""
    ring, size = basis.ring, colength(basis)
    if size == math.inf:
        raise InputError(
            "the quotient ring is not finite-dimensional: "
            f"the ideal has Krull dimension {krull_dimension(basis)}"
        )
    check_limit("the dimension of the quotient ring", int(size), limit)
    monomials = standard_monomials(leading_monomials(basis), len(ring.variables))
    sign = 1 if ring.order.is_global else -1
    monomials.sort(key=lambda m: (any(m), sign * ring._rank(m)))
    return [from_flint_terms(ring, {monomial: 1}) for monomial in monomials]


def multiplication_matrices(basis: Ideal) -> list[Any]:
    """A FLINT matrix for each variable; column j is the image of the j-th standard monomial."""
    ring, monomials = basis.ring, monomial_basis(basis, MAX_MATRIX_SIZE)
    if not ring.order.is_global:
        return [multiplication_matrix(basis, variable) for variable in ring.generators]
    # In rising order, a product is standard, or leads a generator, or is a variable times an
    # earlier product, whose image needs only columns that are already filled.
    size, count = len(monomials), len(ring.variables)
    rows = {monomial.leading_monomial: row for row, monomial in enumerate(monomials)}
    places = defaultdict(list)
    for monomial, column in rows.items():
        for i in range(count):
            places[shifted(monomial, i, 1)].append((i, column))
    matrices = [_zeros(ring, size, size) for _ in range(count)]
    generators = {generator.leading_monomial: generator for generator in basis}
    images: dict[Monomial, Any] = {}
    for product in sorted(places, key=ring._rank):
        checkpoint()
        if product in rows:
            entries = [(rows[product], 1)]
        else:
            if product in generators:
                tail = from_flint_terms(ring, {product: 1}) - generators[product]
                images[product] = _fill(_zeros(ring, size, 1), 0, tail, rows)
            else:
                j = next(j for j in range(count) if shifted(product, j, -1) in images)
                images[product] = matrices[j] * images[shifted(product, j, -1)]
            entries = [(row, c) for row, c in enumerate(images[product].entries()) if c]
        for i, column in places[product]:
            for row, coefficient in entries:
                matrices[i][row, column] = coefficient
    return matrices


def multiplication_matrix(basis: Ideal, factor: Polynomial) -> Any:
    monomials = monomial_basis(basis, MAX_MATRIX_SIZE)
    rows = {monomial.leading_monomial: row for row, monomial in enumerate(monomials)}
    matrix = _zeros(basis.ring, len(rows), len(rows))
    for column, image in enumerate(normal_forms(basis, [factor * m for m in monomials])):
        _fill(matrix, column, image, rows)
    return matrix


def _zeros(ring: Ring, rows: int, columns: int) -> Any:
    prime = ring.characteristic
    return nmod_mat(rows, columns, prime) if prime else fmpq_mat(rows, columns)


def _fill(matrix: Any, column: int, polynomial: Polynomial, rows: dict[Monomial, int]) -> Any:
    for monomial, coefficient in polynomial._raw.terms():
        matrix[rows[tuple(map(int, monomial))], column] = coefficient
    return matrix


class RepeatedFactor:
    """A rational matrix for many products. FLINT would clear its denominators anew in each."""

    def __init__(self, matrix: fmpq_mat) -> None:
        self._numerator, self._denominator = matrix.numer_denom()

    def __mul__(self, vector: fmpq_mat) -> fmpq_mat:
        numerator, denominator = vector.numer_denom()
        return fmpq_mat(self._numerator * numerator) / (self._denominator * denominator)


def multiple_by(monomial: Monomial, vectors: dict[Monomial, Any], matrices: list[Any]) -> Any:
    """The vector `vectors[1]` times a monomial, from its known multiple by a divisor."""
    if monomial not in vectors:
        i = max(i for i in range(len(monomial)) if shifted(monomial, i, -1) in vectors)
        vectors[monomial] = matrices[i] * vectors[shifted(monomial, i, -1)]
    return vectors[monomial]


def powers_of(matrix: fmpq_mat, count: int) -> fmpq_mat:
    """The first powers of the element that has this multiplication matrix, as columns."""
    size, factor = matrix.nrows(), RepeatedFactor(matrix)
    powers = [fmpq_mat(size, 1, [1] + [0] * (size - 1))]
    while len(powers) < count:
        checkpoint()
        powers.append(factor * powers[-1])
    return fmpq_mat([power.entries() for power in powers]).transpose()


def minimal_polynomial(matrix: Any) -> Any:
    """Of the element with this multiplication matrix: the first relation among its powers."""
    if not isinstance(matrix, fmpq_mat):
        return matrix.minpoly()
    reduced, degree = powers_of(matrix, matrix.nrows() + 1).rref()
    return fmpq_poly([*(-reduced[row, degree] for row in range(degree)), 1])


def polynomial_in(univariate: Any, element: Polynomial) -> Polynomial:
    """A dense FLINT polynomial, evaluated at a polynomial of the IR."""
    value = element._raw * 0
    for coefficient in reversed(univariate.coeffs()):
        value = value * element._raw + coefficient
    return element._like(value)
