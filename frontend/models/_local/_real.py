"""Real numbers that are computed on balls, and exactly only where a ball does not decide.

A point of a model may have a degree of some hundreds, or be transcendental. So a `Real` remembers
how it was made: it gives a ball of any precision, and an exact element if all its sources can.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TypeVar, cast

from ... import _arithmetic as ar
from ..._arithmetic import Element, Poly, Rational, Scalar, arb
from ...backends._budget import checkpoint
from ...ir import LimitExceeded, Unsupported

T = TypeVar("T")

_FIRST_BITS = 192
_LAST_BITS = 3072
COSTLY = 1000  # as a degree: the exact value is the last resort, and is not printed
_CHEAP_DEGREE = 16  # up to it, an exact value costs less than more bits


class Undecided(Unsupported):
    """A quantity can be shown neither zero nor non-zero."""


class Real:
    """An `Element`, so that the local analysis is written once for these and for formulas.

    Attributes:
        degree: About that of its exact value's field; infinite if it has no exact value.
        rational: Its value, if that is known to be rational already.
    """

    __slots__ = (
        "_ball",
        "_bits",
        "_exact",
        "_on_balls",
        "_on_elements",
        "_sources",
        "degree",
        "rational",
    )

    def __init__(
        self,
        on_balls: Callable[..., arb],
        on_elements: Callable[..., Element] | None = None,
        sources: Sequence[Real] = (),
        degree: float = 1,
    ) -> None:
        """`on_balls(bits, *balls)` and `on_elements(*elements)` get the sources' values."""
        self._on_balls, self._on_elements, self._sources = on_balls, on_elements, sources
        self.degree: float = math.inf if on_elements is None else degree
        for source in sources:
            self.degree = max(self.degree, source.degree)
        self._bits, self._ball = 0, _ANYTHING
        self._exact: Element | None = None
        self.rational: Rational | None = None

    @classmethod
    def of(cls, value: Scalar | Fraction) -> Real:
        if isinstance(value, Real):
            return value
        if isinstance(value, int) and value in _SMALL:
            return _SMALL[value]
        element = ar.element_of(value)
        if (rational := ar.as_rational(element)) is not None:
            element = ar.QQ(rational)
        degree = COSTLY if ar.is_solved(element) else ar.field_of(element).degree
        real = cls(lambda bits: ar.ball(element, bits), lambda: element, (), degree)
        real._exact, real.rational = element, rational
        return real

    def ball(self, bits: int = _FIRST_BITS) -> arb:
        """From arithmetic with so many bits, of which cancellation may take any number."""
        if self._bits < bits:
            with ar.precision(bits):
                for node in self._after_sources(lambda node: node._bits >= bits):
                    node._ball = node._on_balls(bits, *(s._ball for s in node._sources))
                    node._bits = bits
        return self._ball

    def exact(self) -> Element:
        if self.degree == math.inf:
            raise Undecided("this number is known by its digits alone, and has no exact form")
        for node in self._after_sources(lambda node: node._exact is not None):
            checkpoint()
            assert node._on_elements is not None
            value = node._on_elements(*(source._exact for source in node._sources))
            rational = node.rational = ar.as_rational(value)
            node._exact = value if rational is None else ar.QQ(rational)
        assert self._exact is not None
        return self._exact

    def replayed(self, given: Callable[[Real], T]) -> T:
        """The same sums, products and quotients, of what stands for the numbers that it is from."""
        known: dict[int, T] = {}
        for node in self._after_sources(lambda node: id(node) in known):
            sources = [known[id(source)] for source in node._sources]
            operation = cast(Callable[..., T], node._on_elements)
            known[id(node)] = operation(*sources) if sources else given(node)
        return known[id(self)]

    def _after_sources(self, is_known: Callable[[Real], bool]) -> Iterator[Real]:
        """With no recursion, since a long sum is a deep tree."""
        stack = [self]
        while stack:
            if is_known(stack[-1]):
                stack.pop()
            elif missing := [s for s in stack[-1]._sources if not is_known(s)]:
                stack += missing
            else:
                yield stack.pop()

    def sign(self) -> int:
        if self._exact is not None:
            return ar.sign(self._exact)
        bits = _FIRST_BITS
        while bits <= (_FIRST_BITS if self.degree <= _CHEAP_DEGREE else _LAST_BITS):
            around = self.ball(bits)
            if around > 0 or around < 0 or around.is_zero():
                return (around > 0) - (around < 0)
            bits *= 4
        try:
            return ar.sign(self.exact())
        except (Unsupported, LimitExceeded):
            raise Undecided("a quantity is too near 0 for balls to tell whether it is 0") from None

    def approximation(self, bits: int = 60) -> Fraction:
        """A rational number that shares its leading bits; 0 if it cannot be told from 0."""
        working = max(_FIRST_BITS, bits + 64)
        while self._exact is None and self.ball(working).rel_accuracy_bits() <= bits:
            try:
                if self.ball(working).contains(0) and not self.sign():
                    return Fraction(0)
            except Undecided:
                if self.ball(working).is_finite():
                    return Fraction(0)
                raise
            if working > 16 * (_LAST_BITS + bits):
                raise Undecided("the digits of this number cannot be refined")
            working *= 2
        if self._exact is not None:
            return ar.approximation(self._exact, bits)
        return ar.to_fraction(self._ball.mid().fmpq())

    def sqrt(self) -> Real:
        """Of a positive number."""
        return Real(lambda _, x: x.sqrt(), ar.real_root, (self,), 2 * self.degree)

    def root(self, index: int) -> Real:
        """Of a positive number."""
        degree = index * self.degree
        return Real(lambda _, x: x.root(index), lambda x: ar.real_root(x, index), (self,), degree)

    def is_written(self) -> bool:
        rational = self.rational
        return rational is None or bool(rational)

    def _combined(self, operation: Callable[..., object], other: Real) -> Real:
        mine, theirs = self.rational, other.rational
        if mine is not None and theirs is not None:
            return Real.of(cast(Rational, operation(mine, theirs)))
        return Real(_ON_BALLS[operation], cast(Callable[..., Element], operation), (self, other))

    def __add__(self, other: Scalar) -> Real:
        real = Real.of(other)
        if not self.is_written():
            return real
        return self._combined(operator.add, real) if real.is_written() else self

    def __sub__(self, other: Scalar) -> Real:
        real = Real.of(other)
        if real is self:
            return ZERO
        return self._combined(operator.sub, real) if real.is_written() else self

    def __mul__(self, other: Scalar) -> Real:
        real = Real.of(other)
        if not (self.is_written() and real.is_written()):
            return ZERO
        if self is ONE or real is ONE:
            return real if self is ONE else self
        return self._combined(operator.mul, real)

    def __truediv__(self, other: Scalar) -> Real:
        """The caller knows that the divisor is not zero."""
        real = Real.of(other)
        if real is self:
            return ONE
        return self._combined(operator.truediv, real) if self.is_written() else ZERO

    __radd__, __rmul__ = __add__, __mul__

    def __rsub__(self, other: Scalar) -> Real:
        return Real.of(other) - self

    def __rtruediv__(self, other: Scalar) -> Real:
        return Real.of(other) / self

    def __neg__(self) -> Real:
        return ZERO - self

    def __pow__(self, exponent: int) -> Real:
        if exponent < 0:
            return ONE / self**-exponent
        if exponent < 2:
            return self if exponent else ONE
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __abs__(self) -> Real:
        return -self if self.sign() < 0 else self

    def __bool__(self) -> bool:
        return bool(self.sign())

    def __float__(self) -> float:
        return float(self.approximation())

    def __lt__(self, other: Scalar) -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: Scalar) -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: Scalar) -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: Scalar) -> bool:
        return (self - other).sign() >= 0


_ANYTHING = arb("nan")
_ON_BALLS: dict[object, Callable[[int, arb, arb], arb]] = {
    operator.add: lambda _, a, b: a + b,
    operator.sub: lambda _, a, b: a - b,
    operator.mul: lambda _, a, b: a * b,
    operator.truediv: lambda _, a, b: a / b,
}
_SMALL: dict[int, Real] = {}
_SMALL |= {k: Real.of(k) for k in range(-2, 7)}
ZERO, ONE = _SMALL[0], _SMALL[1]


def value_at(polynomial: Poly, point: Sequence[Real]) -> Real:
    known = {i: value for i, x in enumerate(point) if (value := x.rational) is not None}
    rest = polynomial.subs(known) if known else polynomial
    if rest.is_constant():
        return Real.of(rest[(0,) * len(point)])
    used = [x if degree else ZERO for x, degree in zip(point, rest.degrees(), strict=True)]

    def exactly(*values: Element) -> Element:
        field = ar.common_field(values, ar.field_of(rest))
        return field.convert(rest)(*map(field, values))

    degree = ar.field_of(rest).degree
    return Real(lambda bits, *balls: ar.ball_value(rest, balls, bits), exactly, used, degree)


def nonzero_place(values: Iterable[Element]) -> int | None:
    """The first that a ball shows not to be zero; only if there is none is more decided."""
    seen = []
    for place, value in enumerate(values):
        seen.append(value)
        if value if not isinstance(value, Real) else not value.ball().contains(0):
            return place
    return next((place for place, value in enumerate(seen) if value), None)
