"""Polynomials in one variable over an extension field, on the sparse ones."""

from __future__ import annotations

from typing import cast

from flint import fmpq_poly, nmod_poly

from .._base.field import Field
from .._base.limits import checkpoint
from .._base.protocols import Dense, Element, Poly, Scalar
from .._base.values import horner, sparse
from .sparse import Sparse


class Univariate:
    __slots__ = ("poly",)

    def __init__(self, poly: Poly) -> None:
        self.poly = cast(Sparse, poly)

    @property
    def field(self) -> Field:
        return self.poly.field

    def __add__(self, other: Dense | Scalar) -> Dense:
        return Univariate(self.poly + _operand(other))

    def __sub__(self, other: Dense | Scalar) -> Dense:
        return Univariate(self.poly - _operand(other))

    def __rsub__(self, other: Dense | Scalar) -> Dense:
        return -self + other

    def __mul__(self, other: Dense | Scalar) -> Dense:
        return Univariate(self.poly * _operand(other))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Dense | Scalar) -> Dense:
        return Univariate(self.poly / _operand(other))

    def __divmod__(self, other: Dense) -> tuple[Dense, Dense]:
        quotient, remainder = divmod(self.poly, _sparse(other))
        return Univariate(quotient), Univariate(remainder)

    def __floordiv__(self, other: Dense) -> Dense:
        return divmod(self, other)[0]

    def __mod__(self, other: Dense) -> Dense:
        return divmod(self, other)[1]

    def __pow__(self, exponent: int) -> Dense:
        return Univariate(self.poly**exponent)

    def __neg__(self) -> Dense:
        return Univariate(-self.poly)

    def __eq__(self, other: object) -> bool:
        return self.poly == _operand(cast(Dense, other))

    def __bool__(self) -> bool:
        return bool(self.poly)

    def is_zero(self) -> bool:
        return not self.poly

    def degree(self) -> int:
        return self.poly.degrees()[0]

    def __len__(self) -> int:
        """The length as written, which decides nothing."""
        return int(self.poly.parts()[0].degrees()[0]) + 1

    def __getitem__(self, degree: int) -> Element:
        return self.poly[degree,]

    def coeffs(self) -> list[Element]:
        return [self[k] for k in range(len(self))]

    def leading_coefficient(self) -> Element:
        return self.poly.leading_coefficient()

    def __call__(self, value: Scalar) -> Element:
        return horner(self.coeffs(), self.field.zero + value)

    def derivative(self) -> Dense:
        return Univariate(self.poly.derivative(0))

    def integral(self) -> Dense:
        return Univariate(self.poly.integral(0))

    def _power(self, exponent: int) -> Poly:
        return Sparse(self.poly.ctx, self.poly.ctx.first_power(exponent), None, True)

    def truncate(self, length: int) -> Dense:
        return Univariate(self.poly.below(max(length, 0)))

    def mul_low(self, other: Dense, length: int) -> Dense:
        if type(other) is Univariate:
            return Univariate(self.poly.low_product(other.poly, max(length, 0)))
        return (self.truncate(length) * other.truncate(length)).truncate(length)

    def left_shift(self, count: int) -> Dense:
        return Univariate(self.poly * self._power(count))

    def right_shift(self, count: int) -> Dense:
        return Univariate(self.poly // self._power(count))

    def gcd(self, other: Dense) -> Dense:
        return Univariate(self.poly.gcd(_sparse(other)))

    def xgcd(self, other: Dense) -> tuple[Dense, Dense, Dense]:
        zero = self * 0
        last, row = (self + zero, zero + 1, zero), (zero + other, zero, zero + 1)
        while row[0]:
            checkpoint()
            quotient, remainder = divmod(last[0], row[0])
            last, row = row, (remainder, last[1] - quotient * row[1], last[2] - quotient * row[2])
        scale = 1 / last[0].leading_coefficient() if last[0] else 0
        return last[0] * scale, last[1] * scale, last[2] * scale

    def resultant(self, other: Dense) -> Element:
        return self.poly.resultant(_sparse(other), 0)[0,]

    def discriminant(self) -> Element:
        return self.poly.discriminant(0)[0,] if self.degree() > 0 else self.field.zero

    def roots(self) -> list[tuple[Element, int]]:
        """Those in its own field, with their multiplicities."""
        return [(-f[0], count) for f, count in self.factor()[1] if f.degree() == 1]

    def factor(self) -> tuple[Element, list[tuple[Dense, int]]]:
        constant, factors = self.poly.factor()
        return constant, [(Univariate(f), count) for f, count in factors]

    def factor_squarefree(self) -> tuple[Element, list[tuple[Dense, int]]]:
        constant, factors = self.poly.factor_squarefree()
        return constant, [(Univariate(f), count) for f, count in factors]

    def __repr__(self) -> str:
        return repr(self.poly)


def _sparse(polynomial: Dense) -> Poly:
    return polynomial.poly if isinstance(polynomial, Univariate) else sparse(polynomial)


def _operand(value: Dense | Scalar) -> Poly | Scalar:
    if isinstance(cast(object, value), (Univariate, fmpq_poly, nmod_poly)):
        return _sparse(cast(Dense, value))
    return cast(Scalar, value)
