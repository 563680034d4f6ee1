"""A finite-dimensional quotient ring as a vector space."""

from __future__ import annotations

import math
from typing import Any

from flint import fmpq_mat, nmod_mat

from ...ir import Ideal, InputError, Polynomial
from ...ir._limits import MAX_MATRIX_SIZE, MAX_MONOMIAL_BASIS, check_limit
from ...ir._polynomial import from_flint_terms
from ._normal_form import normal_forms
from ._staircase import colength, krull_dimension, leading_monomials, standard_monomials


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


def multiplication_matrices(basis: Ideal, factors: list[Polynomial] | None = None) -> list[Any]:
    """FLINT matrices for the factors (by default the variables); column j is the image of b_j."""
    monomials = monomial_basis(basis, MAX_MATRIX_SIZE)
    size, prime = len(monomials), basis.characteristic
    rows = {monomial.leading_monomial: row for row, monomial in enumerate(monomials)}
    matrices = []
    for factor in factors or basis.ring.generators:
        matrix: Any = nmod_mat(size, size, prime) if prime else fmpq_mat(size, size)
        for column, image in enumerate(normal_forms(basis, [factor * m for m in monomials])):
            for monomial, coefficient in image._raw.terms():
                matrix[rows[tuple(map(int, monomial))], column] = coefficient
        matrices.append(matrix)
    return matrices


def polynomial_in(univariate: Any, element: Polynomial) -> Polynomial:
    """A dense FLINT polynomial, evaluated at a polynomial of the IR."""
    value = element._raw * 0
    for coefficient in reversed(univariate.coeffs()):
        value = value * element._raw + coefficient
    return element._like(value)
