"""Evaluates formulas, each shared part once: on balls, exactly, or in any other arithmetic."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Generic, TypeVar

from flint import arb, ctx, fmpq

from .._base.limits import checkpoint
from .._base.protocols import Element, Scalar, sum_of
from .._base.rationals import QQ
from .._base.values import ball, element_of
from .._real.elementary import elementary, power
from .nodes import Combination, Function, Irrational, Node, Powers, Variable, in_order

T = TypeVar("T")


class Operations(ABC, Generic[T]):
    @abstractmethod
    def number(self, value: Element) -> T: ...

    @abstractmethod
    def combination(self, node: Combination, operands: list[T]) -> T: ...

    @abstractmethod
    def powers(self, node: Powers, operands: list[T]) -> T: ...

    @abstractmethod
    def function(self, node: Function, argument: T) -> T: ...


class Program:
    def __init__(self, outputs: Iterable[Node]) -> None:
        self.outputs = tuple(outputs)
        self.steps = in_order(self.outputs)

    def trace(
        self, operations: Operations[T], values: Mapping[str, T], known: dict[Node, T] | None = None
    ) -> dict[Node, T]:
        """The value of every part. Those that are `known` are kept, and the others added there."""
        checkpoint()
        found = {} if known is None else known
        for node in self.steps:
            if node in found:
                continue
            if isinstance(node, Powers):
                found[node] = operations.powers(node, [found[n] for n in node.operands])
            elif isinstance(node, Combination):
                found[node] = operations.combination(node, [found[n] for n in node.operands])
            elif isinstance(node, Function):
                found[node] = operations.function(node, found[node.operands[0]])
            elif isinstance(node, Variable):
                found[node] = values[node.name]
            elif isinstance(node, Irrational):
                found[node] = operations.number(node.value)
        return found

    def run(self, operations: Operations[T], values: Mapping[str, T]) -> list[T]:
        found = self.trace(operations, values)
        return [found[node] for node in self.outputs]

    def balls(self, values: Mapping[str, arb], bits: int) -> list[arb]:
        """A ball is finite only if its formula is defined throughout."""
        with ctx.workprec(bits):
            return self.run(_Balls(), values)

    def exact(
        self, values: Mapping[str, Scalar], known: dict[Node, Element] | None = None
    ) -> list[Element]:
        """Raises an `InputError` where a formula is not defined."""
        found = self.trace(_Exact(), {name: element_of(v) for name, v in values.items()}, known)
        return [found[node] for node in self.outputs]


def ball_function(name: str, index: int, argument: arb) -> arb:
    """At the current precision."""
    value: arb
    if name == "root":
        value = argument if argument.is_zero() else argument.root(index)
    elif name == "moment":
        value = argument.hypgeom_1f1(index + 1, index + 2) / (index + 1)
    else:
        value = abs(argument) if name == "abs" else getattr(argument, name)()
    return value


class _Balls(Operations[arb]):
    def number(self, value: Element) -> arb:
        return ball(value, ctx.prec)

    def combination(self, node: Combination, operands: list[arb]) -> arb:
        value = arb(node.constant)
        for c, operand in zip(node.coefficients, operands, strict=True):
            value += operand * c
        return value

    def powers(self, node: Powers, operands: list[arb]) -> arb:
        value = arb(1)
        for exponent, operand in zip(node.exponents, operands, strict=True):
            factor = _natural_power(operand, abs(exponent))
            value = value * factor if exponent > 0 else value / factor
        return value if value.is_finite() else arb.nan()

    def function(self, node: Function, argument: arb) -> arb:
        if not argument.is_finite():  # FLINT bounds the sine of a pole
            return arb.nan()
        if node.name == "moment" and not argument.is_exact():  # it rises, and FLINT's ball is wide
            ends = (
                ball_function("moment", node.index, e) for e in (argument.lower(), argument.upper())
            )
            return arb.union(*ends)
        return ball_function(node.name, node.index, argument)


def _natural_power(base: arb, exponent: int) -> arb:
    """By products, since FLINT's power of a ball around 0 is not finite."""
    if exponent == 1:
        return base
    half = _natural_power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half


class _Exact(Operations[Element]):
    def number(self, value: Element) -> Element:
        return value

    def combination(self, node: Combination, operands: list[Element]) -> Element:
        terms: Sequence[tuple[fmpq, Element]] = [*zip(node.coefficients, operands, strict=True)]
        return sum_of([QQ(node.constant), *(operand * c for c, operand in terms)])

    def powers(self, node: Powers, operands: list[Element]) -> Element:
        value = QQ.one
        for exponent, operand in zip(node.exponents, operands, strict=True):
            value = value * power(operand, Fraction(exponent))
        return value

    def function(self, node: Function, argument: Element) -> Element:
        if node.name == "root":
            return power(argument, Fraction(1, node.index))
        if node.name != "moment":
            return elementary(node.name, argument)
        if not argument:
            return QQ.one / (node.index + 1)
        growth = elementary("exp", argument)
        value = (growth - 1) / argument
        for k in range(1, node.index + 1):
            value = (growth - value * k) / argument
        return value
