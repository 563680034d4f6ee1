"""A finite-dimensional quotient ring as a vector space."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import cast

from flint import fmpq_mat

from ..._arithmetic import QQ, Dense, Matrix, Scalar, field_of, is_written, written_terms
from ...ir import Ideal, InputError, Polynomial
from ...ir._limits import MAX_MATRIX_SIZE, MAX_MONOMIAL_BASIS, check_limit
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms, unwrap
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


def multiplication_matrices(basis: Ideal) -> list[Matrix]:
    """A matrix for each variable; column j is the image of the j-th standard monomial."""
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
    matrices = [ring._field.zeros(size, size) for _ in range(count)]
    generators = {generator.leading_monomial: generator for generator in basis}
    images: dict[Monomial, Matrix] = {}
    entries: list[tuple[int, Scalar]]
    is_there = bool if ring._field.is_prime else is_written
    for product in sorted(places, key=ring._rank):
        checkpoint()
        if product in rows:
            entries = [(rows[product], 1)]
        else:
            if product in generators:
                tail = from_flint_terms(ring, {product: 1}) - generators[product]
                images[product] = _fill(ring._field.zeros(size, 1), 0, tail, rows)
            else:
                j = next(j for j in range(count) if shifted(product, j, -1) in images)
                images[product] = matrices[j] * images[shifted(product, j, -1)]
            entries = [(row, c) for row, c in enumerate(images[product].entries()) if is_there(c)]
        for i, column in places[product]:
            for row, coefficient in entries:
                matrices[i][row, column] = coefficient
    return matrices


def multiplication_matrix(basis: Ideal, factor: Polynomial) -> Matrix:
    monomials = monomial_basis(basis, MAX_MATRIX_SIZE)
    rows = {monomial.leading_monomial: row for row, monomial in enumerate(monomials)}
    matrix = basis.ring._field.zeros(len(rows), len(rows))
    for column, image in enumerate(normal_forms(basis, [factor * m for m in monomials])):
        _fill(matrix, column, image, rows)
    return matrix


def _fill(matrix: Matrix, column: int, polynomial: Polynomial, rows: dict[Monomial, int]) -> Matrix:
    for monomial, coefficient in written_terms(unwrap(polynomial)):
        matrix[rows[tuple(map(int, monomial))], column] = coefficient
    return matrix


class RepeatedFactor:
    """A matrix for many products. Over Q, FLINT would clear its denominators anew in each."""

    def __init__(self, matrix: Matrix) -> None:
        self._matrix = matrix
        self._parts = cast(fmpq_mat, matrix).numer_denom() if field_of(matrix) is QQ else None

    def __mul__(self, vector: Matrix) -> Matrix:
        if self._parts is None:
            return self._matrix * vector
        numerator, denominator = cast(fmpq_mat, vector).numer_denom()
        return cast(Matrix, fmpq_mat(self._parts[0] * numerator) / (self._parts[1] * denominator))


def multiple_by(
    monomial: Monomial, vectors: dict[Monomial, Matrix], matrices: Sequence[Matrix | RepeatedFactor]
) -> Matrix:
    """The vector `vectors[1]` times a monomial, from its known multiple by a divisor."""
    if monomial not in vectors:
        i = max(i for i in range(len(monomial)) if shifted(monomial, i, -1) in vectors)
        vectors[monomial] = matrices[i] * vectors[shifted(monomial, i, -1)]
    return vectors[monomial]


def unit_vector(like: Matrix) -> Matrix:
    """The element 1, as a column beside this multiplication matrix."""
    vector = field_of(like).zeros(like.nrows(), 1)
    vector[0, 0] = 1
    return vector


def powers_of(matrix: Matrix, count: int) -> Matrix:
    """The first powers of the element that has this multiplication matrix, as columns."""
    factor, powers = RepeatedFactor(matrix), [unit_vector(matrix)]
    while len(powers) < count:
        checkpoint()
        powers.append(factor * powers[-1])
    rows = [power.entries() for power in powers]
    return field_of(matrix).matrix(rows, matrix.nrows()).transpose()


def minimal_polynomial(matrix: Matrix) -> Dense:
    """Of the element with this multiplication matrix: the first relation among its powers."""
    field = field_of(matrix)
    if field.is_prime and field.characteristic:
        return matrix.minpoly()
    reduced, degree = powers_of(matrix, matrix.nrows() + 1).rref()
    return field.dense([*(-reduced[row, degree] for row in range(degree)), 1])


def polynomial_in(univariate: Dense, element: Polynomial) -> Polynomial:
    """A dense polynomial over the element's field, evaluated at it."""
    inner = unwrap(element)
    value = inner * 0
    for coefficient in reversed(univariate.coeffs()):
        value = value * inner + coefficient
    return element._like(value)
