"""The values that only Macaulay2 has."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ....ir import Ring
from .._session import plain_name
from .._values import Coefficients, Composite, Generators, Matrix, Value


@dataclass(frozen=True)
class Symbol(Composite):
    """A name with no value, such as `x` or `x_(1, 2)`."""

    noun = "a name with no value"
    stem: str
    indices: tuple[int | str, ...] = ()
    braced: bool = False  # x_{1, 2} is not x_(1, 2)

    def __str__(self) -> str:
        return plain_name(self.stem, self.indices)


@dataclass(frozen=True)
class Extension(Composite):
    """`frac` or `toField` of a ring, whose variables it takes over."""

    noun = "a field"
    base: Ring
    field: Coefficients


@dataclass(frozen=True)
class QuotientRing(Composite):
    noun = "a quotient ring"
    base: Ring
    relations: Generators


@dataclass(frozen=True)
class Option(Composite):
    noun = "an option"
    key: Value
    value: Value


@dataclass(frozen=True)
class NumberMatrix(Composite):
    """It belongs to no ring of polynomials until it meets one."""

    noun = "a matrix of numbers"
    rows: tuple[tuple[int | Fraction, ...], ...]

    def over(self, ring: Ring) -> Matrix:
        return Matrix.of(ring, (map(ring, row) for row in self.rows))


@dataclass(frozen=True)
class MonomialIdeal(Generators):
    """Sums, products and powers of these are made minimal again."""
