"""Splits finitely many points by linear algebra in their quotient ring.

An engine that is given the basis and one more polynomial starts anew, and its coefficients swell.
"""

from __future__ import annotations

from functools import reduce
from operator import add

from ..._arithmetic import Dense, Matrix, Vector, echelon, field_of, identity, kernel
from ...ir import Ideal, Polynomial
from ...ir._polynomial import from_flint_terms, unwrap
from .._algebra._normal_form import reduced_basis
from .._algebra._quotient_ring import minimal_polynomial, monomial_basis, multiplication_matrices
from .._algebra._staircase import colength
from ._engines import compressed

_MOST_POINTS = 1000


def is_few_points(basis: Ideal) -> bool:
    """Whether, in the variables that occur, it has zeros and its matrices are not too large."""
    return 0 < colength(compressed(basis)) <= _MOST_POINTS


def split_points(basis: Ideal) -> list[Ideal] | None:
    """The bases of larger ideals with the same zeros; none if it is prime; None if undecided."""
    small = compressed(basis)
    matrices = multiplication_matrices(small)[::-1]
    linear_form = reduce(add, (matrix * (k * k + 1) for k, matrix in enumerate(matrices)))
    for matrix in (*matrices, linear_form):
        minimal = minimal_polynomial(matrix)
        factors = minimal.factor()[1]
        if len(factors) > 1 or factors[0][1] > 1:
            spans = (_multiples(matrix, minimal, factor, power) for factor, power in factors)
            return [Ideal._of(basis.ring, _enlarged(small, span)) for span in spans]
        if minimal.degree() == matrix.nrows():
            return []
    return None


def _multiples(matrix: Matrix, minimal: Dense, factor: Dense, power: int) -> list[Vector]:
    """Vectors that span the ideal which the factor, at the matrix's element, makes."""
    if power == 1 and 2 * factor.degree() > minimal.degree():
        return kernel(_value(minimal // factor, matrix))  # the same space, by fewer products
    return _value(factor, matrix).transpose().tolist()


def _value(polynomial: Dense, matrix: Matrix) -> Matrix:
    one = identity(field_of(matrix), matrix.nrows())
    top, *others = reversed(polynomial.coeffs())
    value = one * top
    for coefficient in others:
        value = value * matrix + one * coefficient
    return value


def _enlarged(basis: Ideal, span: list[Vector]) -> list[Polynomial]:
    """The reduced basis once an ideal of the quotient ring is added.

    Each new member reduces to a vector of the span, so one echelon form has all leading terms.
    """
    ring = basis.ring
    columns = [p.leading_monomial for p in (*basis, *reversed(monomial_basis(basis)))]
    rows: list[Vector] = [[unwrap(g)[monomial] for monomial in columns] for g in basis]
    rows += [[*[ring._field.zero] * len(basis), *reversed(vector)] for vector in span]
    reduced = echelon(ring._field.matrix(rows, len(columns))).values()
    members = (
        from_flint_terms(ring, {m: c for m, c in zip(columns, row, strict=True) if c})
        for row in reduced
    )
    return list(reduced_basis(Ideal._of(ring, members)))
