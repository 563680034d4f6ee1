"""The operators that the elements of all extension fields share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from operator import add, mul, sub
from typing import Self, cast

from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz, nmod, nmod_mat, nmod_mpoly, nmod_poly

from .._base.field import Field
from .._base.protocols import Dense, Element, Matrix, Poly, Scalar
from .._base.rationals import QQ
from .._base.style import TEXT
from .._base.values import approximation, ball, field_of, sign

_QUICK_BITS = 64


class ExtensionElement(ABC):
    __slots__ = ()
    field: Field

    @abstractmethod
    def _plus(self, other: Self) -> Self: ...

    @abstractmethod
    def _times(self, other: Self) -> Self: ...

    @abstractmethod
    def reciprocal(self) -> Self:
        """The inverse, with no decision that this is not zero."""

    @abstractmethod
    def is_written(self) -> bool: ...

    @abstractmethod
    def __neg__(self) -> Self: ...

    @abstractmethod
    def __bool__(self) -> bool: ...

    @abstractmethod
    def __hash__(self) -> int: ...

    def _pair(self, other: object) -> tuple[Self, Self] | None:
        """Both operands in their common field."""
        if isinstance(other, ExtensionElement):
            if other.field is self.field:
                return self, cast(Self, other)
            field = self.field.join(other.field)
            return cast(Self, field(self)), cast(Self, field(other))
        if isinstance(other, PLAIN_NUMBERS):
            return self, cast(Self, self.field(cast(Scalar, other)))
        return None

    def _beside(self, other: object, operation: Callable[[object, object], object]) -> Element:
        """With one of FLINT's polynomials or matrices, which is brought over this field first."""
        if isinstance(other, fmpq_mpoly | nmod_mpoly):
            other = self.field.convert(cast(Poly, other))
        elif isinstance(other, fmpq_poly | nmod_poly):
            other = self.field.dense(cast(Dense, other).coeffs())
        elif isinstance(other, fmpq_mat | nmod_mat):
            other = self.field.matrix(cast(Matrix, other).tolist(), other.ncols())
        else:
            return NotImplemented  # type: ignore[no-any-return]
        return cast(Element, operation(self, other))

    def __add__(self, other: Scalar) -> Element:
        pair = self._pair(other)
        return self._beside(other, add) if pair is None else pair[0]._plus(pair[1])

    def __sub__(self, other: Scalar) -> Element:
        pair = self._pair(other)
        return self._beside(other, sub) if pair is None else pair[0]._plus(-pair[1])

    def __rsub__(self, other: Scalar) -> Element:
        return (-self).__add__(other)

    def __mul__(self, other: Scalar) -> Element:
        pair = self._pair(other)
        return self._beside(other, mul) if pair is None else pair[0]._times(pair[1])

    def __radd__(self, other: Scalar) -> Element:
        return self.__add__(other)

    def __rmul__(self, other: Scalar) -> Element:
        return self.__mul__(other)

    def __truediv__(self, other: Scalar) -> Element:
        pair = self._pair(other)
        return NotImplemented if pair is None else pair[0]._times(pair[1]._inverse())

    def __rtruediv__(self, other: Scalar) -> Element:
        return self._inverse().__mul__(other)

    def _inverse(self) -> Self:
        if not self:
            raise ZeroDivisionError("division by zero")
        return self.reciprocal()

    def __pow__(self, exponent: int) -> Element:
        if exponent < 0:
            return self._inverse() ** -exponent
        if exponent < 2:
            return self if exponent else self.field.one
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (ExtensionElement, *PLAIN_NUMBERS)):
            return NotImplemented
        theirs = cast(Scalar, other)
        if field_of(theirs) is not self.field and self._apart(theirs):
            return False
        if (
            field_of(theirs) is not QQ
            and field_of(theirs).characteristic != self.field.characteristic
        ):
            return False
        return not self - theirs

    def _apart(self, other: Scalar) -> int:
        """The sign of the difference if balls show it at once, which needs no common field."""
        if not (self.field.is_real and field_of(other).is_real):
            return 0
        mine, theirs = ball(self, _QUICK_BITS), ball(other, _QUICK_BITS)
        return (mine > theirs) - (mine < theirs)

    def _compare(self, other: Scalar) -> int:
        return self._apart(other) or sign(self - other)

    def __lt__(self, other: Scalar) -> bool:
        return self._compare(other) < 0

    def __le__(self, other: Scalar) -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: Scalar) -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: Scalar) -> bool:
        return self._compare(other) >= 0

    def __abs__(self) -> Element:
        return -self if sign(self) < 0 else self

    def __float__(self) -> float:
        return float(approximation(self))

    def __repr__(self) -> str:
        return self.field.written(self, TEXT)


PLAIN_NUMBERS = (int, fmpq, fmpz, nmod, Fraction)
NUMBERS = (*PLAIN_NUMBERS, ExtensionElement)
