"""Linear algebra on jets in the state x and the distinguished parameter lam."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..._arithmetic import (
    QQ,
    Element,
    Matrix,
    Poly,
    Series,
    common_field,
    echelon,
    is_written,
    written_terms,
)
from ...backends._budget import checkpoint
from ...ir import Polynomial, Ring
from ...ir._polynomial import narrowed, wrap

Exponents = tuple[int, int]
Row = dict[Exponents, Element]  # a jet's coordinates, all in one field

STATE, PARAMETER = 0, 1


def row_of(jet: Poly) -> Row:
    return {(int(m[0]), int(m[1])): c for m, c in written_terms(jet)}


def shifted(row: Row, i: int, j: int) -> Row:
    """That of the jet times x^i lam^j."""
    return {(a + i, b + j): c for (a, b), c in row.items()}


def jet_of(row: Row) -> Poly:
    return common_field(row.values()).from_terms(2, dict(row.items()))


def truncated(jet: Poly, degree: int) -> Poly:
    return Series.of(jet, degree).total() if degree >= 0 else jet * 0


def polynomial_of(jet: Poly, ring: Ring) -> Polynomial:
    """With the ring's variables and order, over the field that it needs."""
    return narrowed(wrap(ring, jet))


def monomial_of(exponents: Exponents, ring: Ring) -> Polynomial:
    return wrap(ring._over(QQ), QQ.from_terms(2, {exponents: 1}))


def monomials(degree: int) -> list[Exponents]:
    """Through `degree`, in the sequence along which contact equivalences push terms."""
    return [(d - j, j) for d in range(degree + 1) for j in range(d + 1)]


def simplest_first(exponents: Exponents) -> tuple[int, int]:
    """A sort key: by degree, and then lam before x."""
    return sum(exponents), exponents[0]


def multiples(generators: Iterable[Poly], degree: int, *, even: bool = False) -> list[Row]:
    """They span the ideal through `degree`; or the multiples by functions that are even in x."""
    return [
        shifted(row, i, j)
        for row in map(row_of, generators)
        if row
        for i, j in monomials(degree - min(map(sum, row)))
        if not (even and i % 2)
    ]


def coordinates(rows: Sequence[Row], columns: Sequence[Exponents]) -> Matrix:
    """Terms outside the columns are dropped."""
    positions = {m: k for k, m in enumerate(columns)}
    field = common_field(next(iter(row.values())) for row in rows if row)
    matrix = field.zeros(len(rows), len(columns))
    for k, row in enumerate(rows):
        checkpoint()
        for m, c in row.items():
            if m in positions:
                matrix[k, positions[m]] = c
    return matrix


def reduced_span(rows: Sequence[Row], columns: Sequence[Exponents]) -> dict[Exponents, Row]:
    """The reduced echelon basis, by leading monomial; earlier columns lead."""
    return {
        columns[pivot]: {m: c for m, c in zip(columns, row, strict=True) if is_written(c)}
        for pivot, row in echelon(coordinates(rows, columns)).items()
    }


def leading_monomials(rows: Sequence[Row], columns: Sequence[Exponents]) -> list[Exponents]:
    return [columns[pivot] for pivot in echelon(coordinates(rows, columns))]


def independent(rows: Sequence[Row], columns: Sequence[Exponents]) -> list[int]:
    """The positions of the rows that are not in the span of earlier ones."""
    return list(echelon(coordinates(rows, columns).transpose()))
