"""Complex numbers and numbers with a slope, over any kind of real number."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from ..._arithmetic import Element, Scalar, is_written


class Complex:
    """`real + turn * i*omega`, where `square` is omega^2. So no root is ever taken."""

    __slots__ = ("real", "square", "turn")

    def __init__(self, real: Element, turn: Element, square: Element) -> None:
        self.real, self.turn, self.square = real, turn, square

    def conjugate(self) -> Complex:
        return Complex(self.real, -self.turn, self.square)

    def inner(self, other: Complex) -> Element:
        """The real part of the product with the other's conjugate."""
        return self.real * other.real + self.turn * other.turn * self.square

    def is_written(self) -> bool:
        return is_written(self.real) or is_written(self.turn)

    def __add__(self, other: Complex | Scalar) -> Complex:
        if isinstance(other, Complex):
            return Complex(self.real + other.real, self.turn + other.turn, self.square)
        return Complex(self.real + other, self.turn, self.square)

    def __sub__(self, other: Complex) -> Complex:
        return Complex(self.real - other.real, self.turn - other.turn, self.square)

    def __mul__(self, other: Complex | Scalar) -> Complex:
        if not isinstance(other, Complex):
            return Complex(self.real * other, self.turn * other, self.square)
        real = self.real * other.real - self.turn * other.turn * self.square
        return Complex(real, self.real * other.turn + self.turn * other.real, self.square)

    def __truediv__(self, other: Complex) -> Complex:
        return self * other.conjugate() * (1 / other.inner(other))


class Dual:
    """A value and its derivative in one direction. It stands in for an `Element`."""

    __slots__ = ("slope", "value")

    def __init__(self, value: Element, slope: Element) -> None:
        self.value, self.slope = value, slope

    def is_written(self) -> bool:
        return is_written(self.value) or is_written(self.slope)

    def __add__(self, other: Dual | Scalar) -> Dual:
        if isinstance(other, Dual):
            return Dual(self.value + other.value, self.slope + other.slope)
        return Dual(self.value + other, self.slope)

    def __neg__(self) -> Dual:
        return Dual(-self.value, -self.slope)

    def __sub__(self, other: Dual) -> Dual:
        return Dual(self.value - other.value, self.slope - other.slope)

    def __mul__(self, other: Dual | Scalar) -> Dual:
        if isinstance(other, Dual):
            slope = self.value * other.slope + self.slope * other.value
            return Dual(self.value * other.value, slope)
        return Dual(self.value * other, self.slope * other)

    def __truediv__(self, other: int) -> Dual:
        return Dual(self.value / other, self.slope / other)


V = TypeVar("V", Element, Complex)


def may_be_nonzero(value: Element | Complex) -> bool:
    """False only for what is written as zero. It decides nothing."""
    return value.is_written() if isinstance(value, Complex) else is_written(value)


def dot(vector: Sequence[V], other: Sequence[V] | Sequence[Element]) -> V:
    """With no conjugation."""
    total = vector[0] * other[0]
    for place in range(1, min(len(vector), len(other))):
        total = total + vector[place] * other[place]
    return total
