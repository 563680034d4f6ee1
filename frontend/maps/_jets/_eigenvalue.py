"""Exact complex eigenvalues."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..._arithmetic import Scalar, field_of, shrink
from ...ir import InputError, Number, RealAlgebraic
from ...ir._json import document
from ...ir._printing import Typeset

Part = RealAlgebraic | Number


def part(value: Scalar) -> Part:
    value = shrink(value)
    return RealAlgebraic(value) if field_of(value).is_algebraic else Number(value)


@dataclass(frozen=True, eq=False, repr=False)
class Eigenvalue(Typeset):
    """A complex number whose parts `real` and `imag` are `RealAlgebraic`, or else `Number`s.

    >>> Eigenvalue(RealAlgebraic("3/5"), RealAlgebraic("-4/5"))
    3/5 - 4/5*I
    """

    real: Part
    imag: Part

    def to_sympy(self) -> Any:
        """The same number in sympy."""
        import sympy

        return self.real.to_sympy() + sympy.I * self.imag.to_sympy()

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        size = abs(self.imag).to_latex()
        return self._joined(self.real.to_latex(), "i" if size == "1" else rf"{size}\,i")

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
        if isinstance(other, int | Fraction | Part):
            return not self.imag and self.real == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash((self.real, self.imag) if self.imag else self.real)

    def __str__(self) -> str:
        size = str(abs(self.imag))
        factor = f"({size})" if " " in size else size
        return self._joined(str(self.real), "I" if size == "1" else f"{factor}*I")

    __repr__ = __str__
