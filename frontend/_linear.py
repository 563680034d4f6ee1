"""Exact linear algebra: over Q on FLINT's matrices, and with polynomial entries."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_mat

from ._arithmetic import sum_of
from .backends._budget import checkpoint
from .ir._numbers import to_fmpq

Vector = list[fmpq]


def matrix(rows: Sequence[Sequence[Fraction | fmpq | int]], columns: int) -> fmpq_mat:
    entries = [to_fmpq(c) if isinstance(c, Fraction) else c for row in rows for c in row]
    return fmpq_mat(len(rows), columns, entries)


def echelon(a: fmpq_mat) -> dict[int, Vector]:
    """The non-zero rows of the reduced echelon form, by pivot column."""
    reduced, rank = a.rref()
    return {next(j for j, c in enumerate(row) if c): row for row in reduced.tolist()[:rank]}


def kernel(a: fmpq_mat) -> list[Vector]:
    """A basis of the solutions of a*v = 0, with one vector for each free column."""
    rows, columns = echelon(a), range(a.ncols())
    return [
        [-rows[j][free] if j in rows else fmpq(int(j == free)) for j in columns]
        for free in columns
        if free not in rows
    ]


def solve(a: fmpq_mat, right: Sequence[Fraction | fmpq | int]) -> Vector | None:
    """The solution of a*v = right whose free unknowns are 0, or None if there is none."""
    count = a.ncols()
    rows = echelon(matrix([[*row, c] for row, c in zip(a.tolist(), right, strict=True)], count + 1))
    if count in rows:
        return None
    return [rows[j][count] if j in rows else fmpq(0) for j in range(count)]


# The functions below take entries of any ring over Q, such as polynomials.


def times(matrix: Iterable[Sequence[Any]], vector: Sequence[Any]) -> list[Any]:
    return [sum_of([v * entry for entry, v in zip(row, vector, strict=True)]) for row in matrix]


def leverrier(rows: Sequence[list[Any]]) -> tuple[list[Any], list[list[Any]]]:
    """The coefficients c_0 = 1, ..., c_n of det(X - A) by falling degree, and B with A B = -c_n."""
    one = rows[0][0] * 0 + 1
    coefficients: list[Any] = [one]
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
