"""Matrices over an extension field."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from .._base.errors import Unsupported
from .._base.field import Field
from .._base.limits import checkpoint
from .._base.protocols import Dense, Element, Matrix, Scalar, sum_of
from .._base.rationals import QQ
from .._base.values import common_field, field_of, is_written
from .element import NUMBERS

Rows = list[list[Element]]


class Grid:
    __slots__ = ("_columns", "_rows", "field")

    def __init__(self, field: Field, rows: Rows, columns: int) -> None:
        self.field, self._rows, self._columns = field, rows, columns

    def nrows(self) -> int:
        return len(self._rows)

    def ncols(self) -> int:
        return self._columns

    def entries(self) -> list[Element]:
        return [entry for row in self._rows for entry in row]

    def tolist(self) -> Rows:
        return [list(row) for row in self._rows]

    def __getitem__(self, place: tuple[int, int]) -> Element:
        return self._rows[place[0]][place[1]]

    def __setitem__(self, place: tuple[int, int], value: Scalar) -> None:
        self._rows[place[0]][place[1]] = self.field(value)

    def __add__(self, other: Matrix) -> Matrix:
        pairs = zip(self._rows, other.tolist(), strict=True)
        rows = [[a + b for a, b in zip(*pair, strict=True)] for pair in pairs]
        return self.field.join(field_of(other)).matrix(rows, self._columns)

    __radd__ = __add__

    def __neg__(self) -> Matrix:
        return self * -1

    def __sub__(self, other: Matrix) -> Matrix:
        return self + -other

    def __rsub__(self, other: Matrix) -> Matrix:
        return -self + other

    def __mul__(self, other: Matrix | Scalar) -> Matrix:
        field = common_field([other], self.field)
        if isinstance(other, NUMBERS):
            factor = field(cast(Scalar, other))
            return Grid(field, [[c * factor for c in row] for row in self._rows], self._columns)
        right = cast(Matrix, other)
        if right.nrows() != self._columns:
            raise ValueError("the shapes of the matrices do not fit")
        columns = right.transpose().tolist()
        rows = [[_dot(field, row, column) for column in columns] for row in self._rows]
        return Grid(field, rows, right.ncols())

    def __rmul__(self, other: Matrix | Scalar) -> Matrix:
        if isinstance(other, NUMBERS):
            return self * other
        left = cast(Matrix, other)
        return self.field.matrix(left.tolist(), left.ncols()) * self

    def __truediv__(self, other: Scalar) -> Matrix:
        return self * (self.field.one / other)

    def __pow__(self, exponent: int) -> Matrix:
        if exponent < 1:
            return self.inv() ** -exponent if exponent else self._identity()
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __bool__(self) -> bool:
        return any(self.entries())

    def __eq__(self, other: object) -> bool:
        if not hasattr(other, "ncols"):
            return NotImplemented
        theirs = cast(Matrix, other)
        return self._columns == theirs.ncols() and self._rows == theirs.tolist()

    def _identity(self) -> Matrix:
        size = range(self._size())
        return self.field.matrix([[int(i == j) for j in size] for i in size], len(size))

    def _size(self) -> int:
        if len(self._rows) != self._columns:
            raise ValueError("the matrix must be square")
        return self._columns

    def transpose(self) -> Matrix:
        rows = [[row[j] for row in self._rows] for j in range(self._columns)]
        return Grid(self.field, rows, len(self._rows))

    def rref(self) -> tuple[Matrix, int]:
        field = self.field
        if all(field.rational(c) is not None for row in self._rows for c in row):
            reduced, rank = QQ.matrix(self._rows, self._columns).rref()
            return field.matrix(reduced.tolist(), self._columns), rank
        pivots = self._eliminate()[0]
        rows = [[row.get(j, field.zero) for j in range(self._columns)] for row in pivots]
        rows += [[field.zero] * self._columns for _ in range(len(self._rows) - len(rows))]
        return Grid(field, rows, self._columns), len(pivots)

    def _eliminate(self) -> tuple[list[dict[int, Element]], Element]:
        """The non-zero rows of the reduced echelon form, and the signed product of the pivots."""
        waiting = [{j: c for j, c in enumerate(row) if is_written(c)} for row in self._rows]
        done: list[dict[int, Element]] = []
        product = self.field.one
        for column in range(self._columns):
            for row in waiting if self.field.has_hidden_zeros else ():
                if column in row and not row[column]:
                    del row[column]
            candidates = [i for i, row in enumerate(waiting) if column in row]
            if not candidates:
                continue
            checkpoint()
            chosen, inverse = self._pivot(waiting, candidates, column)
            product *= waiting[chosen][column] * (-1) ** chosen
            pivot = {j: c * inverse for j, c in waiting.pop(chosen).items()}
            for row in (*waiting, *done):
                if column in row:
                    factor = -row[column]
                    for j, c in pivot.items():
                        row[j] = row[j] + factor * c if j in row else factor * c
                        if not is_written(row[j]):
                            del row[j]
            done.append(pivot)
        return done, product

    def _pivot(
        self, rows: list[dict[int, Element]], candidates: list[int], column: int
    ) -> tuple[int, Element]:
        """A row, and the inverse of its entry. A rational one needs no proof or assumption."""
        rational = self.field.rational
        *first, last = sorted(
            candidates, key=lambda i: (rational(rows[i][column]) is None, len(rows[i]))
        )
        for i in first:
            try:
                return i, 1 / rows[i][column]
            except Unsupported:
                continue
        return last, 1 / rows[last][column]

    def rank(self) -> int:
        return self.rref()[1]

    def det(self) -> Element:
        size = self._size()
        if not self.field.is_algebraic:  # with no division, so that nothing is assumed
            return self.charpoly()[0] * (-1 if size % 2 else 1)
        pivots, product = self._eliminate()
        return product if len(pivots) == size else self.field.zero

    def solve(self, right: Matrix) -> Matrix:
        size, field = self._size(), self.field.join(field_of(right))
        rows = [[*a, *b] for a, b in zip(self._rows, right.tolist(), strict=True)]
        reduced = field.matrix(rows, size + right.ncols()).rref()[0].tolist()
        if size and not is_written(reduced[-1][size - 1]):
            raise ZeroDivisionError("the matrix is singular")
        return Grid(field, [row[size:] for row in reduced], right.ncols())

    def inv(self) -> Matrix:
        return self.solve(self._identity())

    def charpoly(self) -> Dense:
        """By Berkowitz's method, which does not divide."""
        field, rows = self.field, self._rows
        falling = [field.one]
        for k in range(self._size()):
            checkpoint()
            column, series = [row[k] for row in rows[:k]], [field.one, -rows[k][k]]
            for _ in range(k):
                series.append(-_dot(field, rows[k][:k], column))
                column = [_dot(field, row[:k], column) for row in rows[:k]]
            falling = [_dot(field, falling[: i + 1], series[i::-1]) for i in range(k + 2)]
        return field.dense(falling[::-1])

    def minpoly(self) -> Dense:
        powers = [self._identity()]
        while len(powers) <= self._columns:
            powers.append(powers[-1] * self)
        flat = self.field.matrix([power.entries() for power in powers], self._columns**2)
        reduced, degree = flat.transpose().rref()
        return self.field.dense([*(-reduced[i, degree] for i in range(degree)), 1])

    def __repr__(self) -> str:
        return repr(self._rows)


def _dot(field: Field, left: Sequence[Element], right: Sequence[Element]) -> Element:
    pairs = zip(left, right, strict=False)
    return sum_of([field.zero, *(a * b for a, b in pairs if is_written(a) and is_written(b))])
