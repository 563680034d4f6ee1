"""Linear algebra over any field, and with polynomial entries."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import TypeVar

from ._base.field import Field
from ._base.limits import checkpoint
from ._base.protocols import Element, Matrix, Poly, Scalar, sum_of
from ._base.values import common_field, field_of, is_written, sign

Vector = list[Element]
R = TypeVar("R", Element, Poly)


def matrix(
    rows: Sequence[Sequence[Scalar | Fraction]], columns: int, field: Field | None = None
) -> Matrix:
    """Over the field that is given, or else over the common one of its entries."""
    return (field or common_field(c for row in rows for c in row)).matrix(rows, columns)


def identity(field: Field, size: int) -> Matrix:
    return field.matrix([[int(i == j) for j in range(size)] for i in range(size)], size)


def echelon(a: Matrix) -> dict[int, Vector]:
    """The non-zero rows of the reduced echelon form, by pivot column."""
    reduced, rank = a.rref()
    return {next(j for j, c in enumerate(row) if c): row for row in reduced.tolist()[:rank]}


def kernel(a: Matrix) -> list[Vector]:
    """A basis of the solutions of a*v = 0, with one vector for each free column."""
    rows, columns, field = echelon(a), range(a.ncols()), field_of(a)
    return [
        [-rows[j][free] if j in rows else field.one if j == free else field.zero for j in columns]
        for free in columns
        if free not in rows
    ]


def solve(a: Matrix, right: Sequence[Scalar | Fraction]) -> Vector | None:
    """The solution of a*v = right whose free unknowns are 0, or None if there is none."""
    count, field = a.ncols(), common_field(right, field_of(a))
    augmented = [[*row, c] for row, c in zip(a.tolist(), right, strict=True)]
    rows = echelon(field.matrix(augmented, count + 1))
    if count in rows:
        return None
    return [rows[j][count] if j in rows else field.zero for j in range(count)]


def signature(a: Matrix) -> tuple[int, int, int]:
    """The numbers of positive, negative and zero eigenvalues of a real symmetric matrix."""
    coefficients = a.charpoly().coeffs()
    zeros = next(k for k, c in enumerate(coefficients) if c)
    # All eigenvalues are real, so Descartes' rule counts the positive ones exactly.
    signs = [sign(c) for c in coefficients if is_written(c)]
    positive = sum(first != second for first, second in pairwise(signs))
    return positive, a.nrows() - positive - zeros, zeros


def times(rows: Iterable[Sequence[R | Scalar]], vector: Sequence[R]) -> list[R]:
    """A matrix, as rows of numbers or polynomials, times a vector."""
    return [sum_of([v * entry for entry, v in zip(row, vector, strict=True)]) for row in rows]


def leverrier(rows: Sequence[list[R]]) -> tuple[list[R], list[list[R]]]:
    """The coefficients c_0 = 1, ..., c_n of det(X - A) by falling degree, and B with A B = -c_n."""
    one = rows[0][0] * 0 + 1
    coefficients = [one]
    columns = product = [[one * 0 for _ in rows] for _ in rows]
    for step in range(1, len(rows) + 1):
        checkpoint()
        columns = [
            [entry + coefficients[-1] * int(i == j) for i, entry in enumerate(column)]
            for j, column in enumerate(product)
        ]
        product = [times(rows, column) for column in columns]
        coefficients.append(sum_of([column[i] for i, column in enumerate(product)]) / -step)
    return coefficients, [list(row) for row in zip(*columns, strict=True)]
