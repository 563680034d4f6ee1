"""Jacobian matrices, determinants, minors and homogenization of polynomials."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import combinations
from operator import mul

from ._polynomial import Polynomial

Rows = Sequence[Sequence[Polynomial]]
# A caller that must bound the work passes a multiplication that counts.
Multiplication = Callable[[Polynomial, Polynomial], Polynomial]

# Expansion forms no large intermediate products, but takes 2^n steps.
_LARGEST_EXPANDED = 10


def jacobian_matrix(polynomials: Sequence[Polynomial]) -> list[list[Polynomial]]:
    """A row for each polynomial, and a column for each variable of its ring."""
    return [[f.derivative(name) for name in f.ring.variables] for f in polynomials]


def determinant(rows: Rows, times: Multiplication = mul) -> Polynomial:
    """Of a square matrix with at least one row."""
    return next(minors(rows, len(rows), times))


def minors(rows: Rows, size: int, times: Multiplication = mul) -> Iterator[Polynomial]:
    """All minors of a positive size, zeros included. The choice of rows varies fastest.

    Choices come in colexicographic order: (0, 1), (0, 2), (1, 2), (0, 3), ...
    """

    @cache
    def expanded(chosen: tuple[int, ...], columns: tuple[int, ...]) -> Polynomial:
        row = rows[chosen[0]]
        if len(chosen) == 1:
            return row[columns[0]]
        total = row[0] * 0
        for place, column in enumerate(columns):
            if row[column]:
                rest = expanded(chosen[1:], columns[:place] + columns[place + 1 :])
                term = times(row[column], rest)
                total = total - term if place % 2 else total + term
        return total

    for columns in _choices(len(rows[0]), size):
        for chosen in _choices(len(rows), size):
            if size <= _LARGEST_EXPANDED:
                yield expanded(chosen, columns)
            else:
                yield _by_elimination([[rows[i][j] for j in columns] for i in chosen], times)


def homogenized(polynomial: Polynomial, variable: Polynomial) -> Polynomial:
    """Each term times the power of `variable` that lifts it to the total degree."""
    total, below = polynomial * 0, polynomial * 0
    for degree in sorted(set(map(sum, polynomial.terms()))):
        upto = polynomial.truncate(degree)
        total += (upto - below) * variable ** (polynomial.degree() - degree)
        below = upto
    return total


def _choices(count: int, size: int) -> list[tuple[int, ...]]:
    return sorted(combinations(range(count), size), key=lambda choice: choice[::-1])


def _by_elimination(rows: list[list[Polynomial]], times: Multiplication) -> Polynomial:
    """Bareiss's method, in which every division is exact."""
    sign, previous = 1, rows[0][0] ** 0
    while len(rows) > 1:
        place = next((i for i, row in enumerate(rows) if row[0]), None)
        if place is None:
            return rows[0][0]
        pivot, *top = rows.pop(place)
        sign *= (-1) ** place
        rows = [
            [(times(pivot, a) - times(first, b)) / previous for a, b in zip(row, top, strict=True)]
            for first, *row in rows
        ]
        previous = pivot
    return rows[0][0] * sign
