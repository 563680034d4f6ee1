"""Eigenvalues and the linear normal form of Theorem 1, exactly."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly

from ..ir import EngineError, InputError, RealAlgebraic
from ..ir._json import document
from ..ir._numbers import to_fraction
from ..ir._printing import Typeset
from ._linear_types import IDENTITY, STANDARD, LinearType, trace_of

ExactMatrix = tuple[tuple[RealAlgebraic, ...], ...]


@dataclass(frozen=True, eq=False, repr=False)
class Eigenvalue(Typeset):
    """A complex number whose parts `real` and `imag` are `RealAlgebraic` numbers.

    >>> Eigenvalue(RealAlgebraic("3/5"), RealAlgebraic("-4/5"))
    3/5 - 4/5*I
    """

    real: RealAlgebraic
    imag: RealAlgebraic

    def to_sympy(self) -> Any:
        """The same number in sympy."""
        import sympy

        return self.real.to_sympy() + sympy.I * self.imag.to_sympy()

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        size = abs(self.imag)
        return self._joined(self.real.to_latex(), "i" if size == 1 else rf"{size.to_latex()}\,i")

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary of the two parts."""
        return document("maps.eigenvalue", real=self.real, imag=self.imag)

    def _joined(self, real: str, imaginary: str) -> str:
        if not self.imag:
            return real
        if not self.real:
            return imaginary if self.imag > 0 else f"-{imaginary}"
        return f"{real} {'+' if self.imag > 0 else '-'} {imaginary}"

    def __float__(self) -> float:
        if self.imag:
            raise InputError(f"{self} is not real: use complex()")
        return float(self.real)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Eigenvalue):
            return (self.real, self.imag) == (other.real, other.imag)
        if isinstance(other, int | Fraction | RealAlgebraic):
            return not self.imag and self.real == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash((self.real, self.imag) if self.imag else self.real)

    def __str__(self) -> str:
        size = str(abs(self.imag))
        factor = f"({size})" if " " in size else size
        return self._joined(str(self.real), "I" if size == "1" else f"{factor}*I")

    __repr__ = __str__


class Spectrum:
    """The linear part of phi, whose eigenvalues are 1 and a +- sqrt(a^2 - 1).

    A matrix over Q(s), for s = sqrt(|a^2 - 1|), is held as the pair (A, B) of A + s B.
    """

    def __init__(self, linear_type: LinearType) -> None:
        linear = linear_type.involution * STANDARD
        self._a = a = (trace_of(linear) - 1) / 2
        self._square = abs(a * a - 1)
        self._root = RealAlgebraic(to_fraction(self._square)).root(2)
        self._elliptic = abs(a) < 1
        self._sign = sign = -1 if a < -1 else 1
        centre = fmpq_mat([[1, 0, 0], [0, a, 0], [0, 0, a]])
        if (frame := linear_type.frame) is not None:
            self._frame = frame, IDENTITY * 0
            self._form = frame.inv() * linear * frame, IDENTITY * 0
        elif self._elliptic:
            self._frame = _lower_block(1, [0, 0, 0, 1]), _lower_block(0, [1, 0, 0, 0])
            self._form = centre, _lower_block(0, [0, -1, 1, 0])
        else:
            self._frame = _lower_block(1, [0, 0, 1, -1]), _lower_block(0, [sign, sign, 0, 0])
            self._form = centre, _lower_block(0, [sign, 0, 0, -sign])

    def eigenvalues(self) -> tuple[Eigenvalue, ...]:
        """1, then the one above the real axis or outside the unit circle, then its inverse."""
        zero, signs = RealAlgebraic(0), (self._sign, -self._sign)
        if self._elliptic:
            pair = [Eigenvalue(self._number(self._a, 0), self._number(0, s)) for s in signs]
        else:
            pair = [Eigenvalue(self._number(self._a, s), zero) for s in signs]
        return (Eigenvalue(RealAlgebraic(1), zero), *pair)

    def rational_frame(self) -> fmpq_mat:
        """The coordinates of the linear normal form if they are rational, else admissible ones."""
        if not self._root.is_rational:
            return IDENTITY
        return self._frame[0] + self._frame[1] * fmpq(*self._root.to_fraction().as_integer_ratio())

    def normal_form(
        self, linear: fmpq_mat, admissible: fmpq_mat
    ) -> tuple[ExactMatrix, ExactMatrix]:
        """The matrices J and P with linear P = P J, checked."""
        p, q = (admissible * part for part in self._frame)
        j, k = self._form
        if (linear * p, linear * q) != (p * j + q * k * self._square, p * k + q * j):
            raise EngineError("germkit's linear normal form failed its check, which is a bug")
        return self._exact(j, k), self._exact(p, q)

    def _exact(self, first: fmpq_mat, second: fmpq_mat) -> ExactMatrix:
        rows = zip(first.tolist(), second.tolist(), strict=True)
        return tuple(tuple(map(self._number, *pair)) for pair in rows)

    def _number(self, rational: fmpq | int, multiple: fmpq | int) -> RealAlgebraic:
        if not multiple:
            return RealAlgebraic(to_fraction(fmpq(rational)))
        return self._root._apply(fmpq_poly([rational, multiple]))


def _lower_block(corner: int, block: list[int]) -> fmpq_mat:
    return fmpq_mat([[corner, 0, 0], [0, *block[:2]], [0, *block[2:]]])
