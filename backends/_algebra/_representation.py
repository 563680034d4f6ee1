"""The rational univariate representation of a finite quotient ring, in characteristic 0."""

from __future__ import annotations

import itertools
from typing import NamedTuple, cast

from flint import fmpq_mat, nmod_mat, nmod_poly

from ..._arithmetic import QQ, Dense, Matrix, field_of
from ...ir import Ideal
from ._modular import fresh_prime
from ._quotient_ring import (
    RepeatedFactor,
    minimal_polynomial,
    monomial_basis,
    multiple_by,
    multiplication_matrices,
    powers_of,
)


class Representation(NamedTuple):
    """The points are tops/bottom at the roots of the modulus, which are a linear form's values.

    Attributes:
        form: Its matrix, if some point is multiple.
        eliminants: If they were asked for: squarefree, with each variable's values for roots.
    """

    modulus: Dense
    bottom: Dense
    tops: list[Dense]
    form: Matrix | None
    eliminants: list[Dense]


def represent(basis: Ideal, *, with_eliminants: bool = False) -> Representation:
    matrices = reduced = multiplication_matrices(basis)
    eliminants = []
    if with_eliminants or not _separates(_linear_form(matrices, 10007)):
        minimal = list(map(minimal_polynomial, matrices))
        eliminants = [whole // whole.gcd(whole.derivative()) for whole in minimal]
        # Seidenberg: with the squarefree eliminants added, the ideal is its radical.
        nilpotents = [
            powers_of(matrix, len(part)) * _column(part, len(part))
            for matrix, whole, part in zip(matrices, minimal, eliminants, strict=True)
            if part != whole
        ]
        reduced = _modulo(basis, matrices, nilpotents) if nilpotents else matrices
    step = next(k for k in itertools.count() if _separates(_linear_form(reduced, k)))
    form, size = _linear_form(reduced, step), reduced[0].nrows()
    field, modulus = field_of(form), minimal_polynomial(form)
    # The powers of the form are a basis. Solve for each variable, times the modulus' derivative.
    krylov = powers_of(form, size)
    scale = krylov * _column(modulus.derivative(), size)
    images = field.matrix([(matrix * scale).entries() for matrix in reduced], size).transpose()
    tops = [field.dense(row) for row in krylov.solve(images).transpose().tolist()]
    whole = None if reduced is matrices else _linear_form(matrices, step)
    return Representation(modulus, modulus.derivative(), tops, whole, eliminants)


def characteristic_modulo(matrix: Matrix, prime: int) -> nmod_poly | None:
    """Of a matrix over Q; None if the prime divides a denominator."""
    top, bottom = cast(fmpq_mat, matrix).numer_denom()
    if bottom % prime == 0:
        return None
    return (nmod_mat(top, prime) * pow(int(bottom), -1, prime)).charpoly()


def _separates(form: Matrix) -> bool:
    """True is a proof that it takes as many values as there are standard monomials."""
    if field_of(form) is not QQ:
        exact = minimal_polynomial(form)
        return exact.degree() == form.nrows() and not exact.gcd(exact.derivative()).degree()
    values = characteristic_modulo(form, fresh_prime())
    return values is not None and not values.gcd(values.derivative()).degree()


def _linear_form(matrices: list[Matrix], step: int) -> Matrix:
    return sum((m * step**i for i, m in enumerate(matrices[-2::-1], 1)), matrices[-1])


def _column(polynomial: Dense, size: int) -> Matrix:
    return field_of(polynomial).matrix([[polynomial[k]] for k in range(size)], 1)


def _modulo(basis: Ideal, matrices: list[Matrix], elements: list[Matrix]) -> list[Matrix]:
    """The matrices on the quotient by more elements. Buchberger's coefficients would swell."""
    monomials = [monomial.leading_monomial for monomial in monomial_basis(basis)]
    size, factors, field = len(monomials), list(map(RepeatedFactor, matrices)), basis.ring._field
    rows = []
    for element in elements:
        multiples = {monomials[0]: element}
        # Reversed, so that the pivots are the greatest monomials, and 1 stays in the basis.
        rows += [multiple_by(m, multiples, factors).entries()[::-1] for m in monomials]
    reduced, rank = field.matrix(rows, size).rref()
    relations = {
        size - 1 - next(i for i, c in enumerate(row) if c): row[::-1]
        for row in reduced.tolist()[:rank]
    }
    kept = [i for i in range(size) if i not in relations]
    projection = field.matrix(
        [[-relations[j][i] if j in relations else int(i == j) for j in range(size)] for i in kept],
        size,
    )
    return [
        projection * field.matrix([[row[j] for j in kept] for row in matrix.tolist()], len(kept))
        for matrix in matrices
    ]
