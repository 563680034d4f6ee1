"""The numbers in results."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from ... import _arithmetic as ar
from ..._arithmetic import Element
from ...ir import InputError, LimitExceeded, Number
from ...ir._exact import Exact, element_or_none, exact, read_number
from ...ir._json import document
from ...ir._numbers import natural_number
from .._local._real import COSTLY, Real, Undecided

T = TypeVar("T")

_WRITTEN_DEGREE = 4  # up to it, a number is written out
_LONGEST_FORMULA = 200
_LONGEST_IN_TABLE = 12


class Enclosed(Number):
    """A proved real number that is too long to write, or that has no formula at all.

    It prints as digits, all of which are right. It has `float()`, `digits()`, `enclosure()`,
    arithmetic and comparison. If it is algebraic, then `exact()` writes it out, and it may stand
    wherever a `Number` does. A pickle keeps only its digits.
    """

    __slots__ = ("_real",)

    def __init__(self, real: Real) -> None:
        self._real = real

    @property
    def _element(self) -> Element:  # type: ignore[override]
        try:
            return self._real.exact()
        except Undecided:
            raise Undecided(
                f"{self} is known by its digits alone: use .digits() for a rational number nearby"
            ) from None

    def exact(self, *, timeout: float | None = None) -> Exact:
        """As a `Fraction` or a plain `Number`. It raises `Unsupported` if there is no formula."""
        return exact(self._element)

    def sign(self) -> int:
        return self._real.sign()

    def enclosure(self, width: object) -> tuple[Fraction, Fraction]:
        limit = ar.to_fraction(read_number(width, "the width"))
        if limit <= 0:
            raise InputError("the width must be positive")
        needed = (limit.denominator // limit.numerator).bit_length() + 64
        for doubling in range(10):
            if (around := self._real.ball(needed << doubling)).is_finite():
                low, high = map(ar.to_fraction, ar.ends(around))
                if high - low <= limit:
                    return low, high
        raise Undecided("the digits of this number cannot be refined")

    def digits(self, count: int = 15) -> str:
        count = natural_number(count, "the number of digits", 1)
        return ar.decimal_text(self._real.approximation(4 * count + 20), count)

    def _apply(self, operation: Callable[[Element, Element], T], other: object) -> T:
        theirs = other._real if isinstance(other, Enclosed) else element_or_none(other)
        if theirs is None:
            return NotImplemented  # type: ignore[no-any-return]
        return operation(self._real, Real.of(theirs))

    def _combine(self, operation: Callable[[Element, Element], Element], other: object) -> Number:
        return self._apply(lambda a, b: Enclosed(Real.of(operation(a, b))), other)

    def __truediv__(self, other: object) -> Number:
        if other == 0:
            raise InputError("division by zero")
        return super().__truediv__(other)

    def __pow__(self, exponent: int | Fraction) -> Number:
        if isinstance(exponent, int):
            return Enclosed(self._real**exponent)
        return Number(self.exact()) ** exponent

    def __neg__(self) -> Number:
        return Enclosed(-self._real)

    def __abs__(self) -> Number:
        return Enclosed(abs(self._real))

    def __bool__(self) -> bool:
        return bool(self._real)

    def __eq__(self, other: object) -> bool:
        return self._apply(lambda a, b: not a - b, other)

    def __hash__(self) -> int:
        return hash(float(self)) if self._real.degree == math.inf else super().__hash__()

    def __float__(self) -> float:
        return float(self._real)

    def __reduce__(self) -> tuple[object, ...]:
        return stored_enclosure, tuple(map(ar.to_fraction, ar.ends(self._real.ball(768))))

    def to_sympy(self) -> Any:
        """Exact if it is algebraic, and else a float of 30 digits."""
        import sympy

        if self._real.degree >= COSTLY:
            return sympy.Float(self.digits(30), 30)
        return super().to_sympy()

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        mantissa, _, exponent = self.digits(10).partition("e")
        return mantissa + r"\ldots" + (rf" \cdot 10^{{{int(exponent)}}}" if exponent else "")

    def to_json(self) -> dict[str, Any]:
        """Its digits, as a report that `germkit.from_json` reads."""
        return document("models.enclosed", digits=self.digits(30))

    def __str__(self) -> str:
        return self.digits()

    __repr__ = __str__


def stored_enclosure(low: Fraction, high: Fraction) -> Enclosed:
    return Enclosed(Real(lambda bits: ar.hull(ar.QQ(low), ar.QQ(high), bits)))


def published(value: Element) -> Exact:
    """A `Fraction` or a `Number` if that is short, and else an `Enclosed`."""
    real = Real.of(value)
    if real.rational is None and real.ball().is_zero():
        return Fraction(0)
    if real.rational is not None or real.degree <= _WRITTEN_DEGREE:
        try:
            number = exact(real.exact())
        except LimitExceeded:
            return Enclosed(real)
        if isinstance(number, Fraction):
            return number
        if len(text := ar.written(real.exact())) <= _LONGEST_FORMULA and "root of" not in text:
            return number
    return Enclosed(real)


def decimal(number: Exact, count: int = 10) -> str:
    digits = (Number(number) if isinstance(number, Fraction) else number).digits(count)
    mantissa, e, exponent = digits.partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + e + exponent


def formula(number: Exact) -> str | None:
    return None if isinstance(number, Enclosed) else str(number)


def brief(number: Exact) -> str:
    """For a table: the formula if it is short, and else ten digits."""
    text = formula(number)
    return (
        text if text is not None and len(text.lstrip("-")) <= _LONGEST_IN_TABLE else decimal(number)
    )


def stored(number: Exact) -> dict[str, object]:
    return {"value": float(number), "exact": formula(number)}
