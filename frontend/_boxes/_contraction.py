"""Shrinks boxes, and discards them, without losing a zero."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from .._arithmetic._implicit.nodes import Combination, Function, Node, Powers, derivative, variable
from .._arithmetic._implicit.program import Program
from . import _intervals as iv
from ._intervals import INF, Flags, Floats, Interval, Intervals

_TINY = 1e-300


class Bound(NamedTuple):
    """The formula is defined, and its value is between these."""

    formula: Node
    low: float = -INF
    high: float = INF


class Boxes(NamedTuple):
    """A row for each box, and a column for each unknown."""

    low: Floats
    high: Floats

    @property
    def size(self) -> int:
        return len(self.low)

    def only(self, rows: Flags | slice | Sequence[int]) -> Boxes:
        return Boxes(self.low[rows], self.high[rows])

    def middles(self) -> Floats:
        """A point in each, if it is bounded."""
        return np.clip(np.nan_to_num(self.low / 2 + self.high / 2), self.low, self.high)

    def hull(self) -> Boxes:
        return Boxes(self.low.min(axis=0, keepdims=True), self.high.max(axis=0, keepdims=True))

    def named(self, names: Sequence[str]) -> dict[str, Interval]:
        # Never [0, 0], whose product with an unbounded interval has no corner that is a number.
        high = np.where((self.low == 0) & (self.high == 0), _TINY, self.high)
        return {n: Interval(self.low[:, k].copy(), high[:, k].copy()) for k, n in enumerate(names)}


def joined(parts: Sequence[Boxes]) -> Boxes:
    return Boxes(np.concatenate([p.low for p in parts]), np.concatenate([p.high for p in parts]))


def bounds_over(
    formulas: Sequence[Node], names: Sequence[str], boxes: Boxes
) -> tuple[Boxes, Flags]:
    """A column for each formula, and whether they may fail to be smooth in each box."""
    operations = Intervals(boxes.size)
    values = Program(formulas).run(operations, boxes.named(names))
    return _stacked(values, boxes.size), operations.is_rough


def _stacked(values: Sequence[Interval], count: int) -> Boxes:
    stack = Boxes(np.empty((count, len(values))), np.empty((count, len(values))))
    for k, value in enumerate(values):
        stack.low[:, k], stack.high[:, k] = value
    return stack


def cost_of(steps: Sequence[Node]) -> int:
    return sum(20 if isinstance(node, Function) else len(node.operands) for node in steps)


class Contractor:
    """`cost` is the work for one box, in steps of a program."""

    def __init__(
        self, equations: Sequence[Node], bounds: Sequence[Bound], names: Sequence[str]
    ) -> None:
        self.names = names
        self.bounds = [*(Bound(f, -_TINY, _TINY) for f in equations), *bounds]
        self.bounded = Program(bound.formula for bound in self.bounds)
        self._stages = [
            (Program([bound.formula]), bound)
            for bound in sorted(self.bounds, key=lambda bound: bound.formula.size)
        ]
        self.values = Program(equations)
        self.slopes = Program([*equations, *(derivative(f, n) for f in equations for n in names)])
        steps = [*self.bounded.steps * 2, *self.values.steps, *self.slopes.steps]
        self.cost = 40 + cost_of(steps) + 4 * len(names) * len(equations)

    def propagated(self, boxes: Boxes) -> Boxes:
        """The bounds are carried back from each formula to its operands."""
        operations, own = Intervals(boxes.size), boxes.named(self.names)
        forward: dict[Node, Interval] = {}
        for program, (formula, low, high) in self._stages:  # a later one may hold an earlier one
            value = program.trace(operations, own, forward)[formula]
            forward[formula] = Interval(np.fmax(value.low, low), np.fmin(value.high, high))
        narrow, is_empty = dict(forward), operations.is_empty

        def restrict(node: Node, value: Interval) -> None:
            old = narrow[node]
            narrow[node] = Interval(np.fmax(old.low, value.low), np.fmin(old.high, value.high))

        for node in reversed(self.bounded.steps):
            value = narrow[node]
            is_empty |= value.low > value.high
            if node.names:
                for operand, bound in _operand_bounds(node, value, forward):
                    restrict(operand, bound)
        new = _stacked([narrow.get(variable(n), own[n]) for n in self.names], boxes.size)
        return Boxes(np.fmax(new.low, boxes.low), np.fmin(new.high, boxes.high)).only(~is_empty)

    def linearised(self, boxes: Boxes) -> tuple[Boxes, Flags, Floats]:
        """One step of the interval Newton method.

        Returns:
            The smaller boxes, whether each may hold a zero, and how much each unknown matters.
        """
        count, rows, size = boxes.size, len(self.values.outputs), len(self.names)
        operations, middle = Intervals(count), boxes.middles()
        over = _stacked(self.slopes.run(operations, boxes.named(self.names))[rows:], count)
        at = Boxes(middle, middle).named(self.names)
        value, slack = _middle_and_radius(_stacked(self.values.run(operations, at), count))
        slope, spread = (x.reshape(count, rows, size) for x in _middle_and_radius(over))
        radius = iv.up(np.maximum(boxes.high - middle, middle - boxes.low))
        effect = (np.abs(slope) + spread) * radius[:, None, :]
        is_smooth = ~operations.is_rough & np.isfinite(effect.sum(axis=(1, 2)) + slack.sum(axis=1))
        # A bound for the rounding of a sum of so many products.
        error = (size + 4) * 2.0**-51
        is_far = np.abs(value) > (effect.sum(axis=2) + slack) * (1 + error) + _TINY
        is_out = is_far.any(axis=1)
        weights = (effect / (effect.sum(axis=2, keepdims=True) + _TINY)).sum(axis=1)
        low, high = boxes
        if 0 < rows <= size:
            inverse = _inverses(slope, radius, is_smooth)
            sizes = np.abs(inverse)
            a, b = inverse @ slope, (inverse @ value[..., None])[..., 0]
            a_radius = sizes @ (spread + error * np.abs(slope)) * (1 + error) + _TINY
            b_radius = (sizes @ (slack + error * np.abs(value))[..., None])[..., 0]
            reach = (np.abs(a) + a_radius) * radius[:, None, :]
            is_far = np.abs(b) > (reach.sum(axis=2) + b_radius) * (1 + 2 * error) + _TINY
            is_out |= (is_far & np.isfinite(b)).any(axis=1)
            others = np.where(np.eye(size, dtype=bool), 0.0, reach).sum(axis=2)
            others = (others + b_radius) * (1 + 2 * error) + _TINY
            own, own_radius = (np.diagonal(x, axis1=1, axis2=2) for x in (a, a_radius))
            pivot = iv.outward(own - own_radius, own + own_radius)
            step = iv.times(iv.outward(b - others, b + others), iv.reciprocal(pivot))
            new = iv.minus(Interval(middle, middle), step)
            is_valid = is_smooth[:, None] & (pivot.low > 0) & np.isfinite(b + others + own)
            low = np.where(is_valid, np.fmax(low, new.low), low)
            high = np.where(is_valid, np.fmin(high, new.high), high)
        is_kept = ~(is_out & is_smooth) & (low <= high).all(axis=1)
        return Boxes(low, high), is_kept, np.where(is_smooth[:, None], weights, 0.0)


def _middle_and_radius(values: Boxes) -> tuple[Floats, Floats]:
    middle = values.low / 2 + values.high / 2
    return middle, iv.up(np.maximum(values.high - middle, middle - values.low))


def _inverses(matrices: Floats, radius: Floats, is_wanted: Flags) -> Floats:
    """Any matrix would be right; a near inverse, or a right inverse, is the most useful."""
    one = np.eye(matrices.shape[1])
    if matrices.shape[1] < matrices.shape[2]:
        shape = (radius / radius.max(axis=1, keepdims=True)) ** 2 + 1e-30
        across = np.swapaxes(matrices, 1, 2) * shape[:, :, None]
        product = across @ _inverses(matrices @ across, radius, is_wanted)
        return np.where(np.isfinite(product), product, 0.0)
    given = np.where(is_wanted[:, None, None], matrices, one)
    is_regular = np.isfinite(np.linalg.slogdet(given).logabsdet)
    inverses = np.linalg.inv(np.where(is_regular[:, None, None], given, one))
    return np.where(np.isfinite(inverses), inverses, 0.0)


def _operand_bounds(
    node: Node, value: Interval, forward: dict[Node, Interval]
) -> list[tuple[Node, Interval]]:
    operands = [forward[operand] for operand in node.operands]
    if isinstance(node, Combination):
        terms = list(map(iv.scaled, operands, node.coefficients))
        if node.constant:
            value = iv.minus(value, iv.constant(node.constant))
        return [
            (operand, iv.scaled(iv.minus(value, rest) if rest else value, 1 / c))
            for operand, c, rest in zip(
                node.operands, node.coefficients, _all_but_one(terms, is_sum=True), strict=True
            )
        ]
    if isinstance(node, Powers):
        factors = list(map(iv.integer_power, operands, node.exponents))
        rests = _all_but_one(factors, is_sum=False)
        return [
            (base, _base(_factor(value, rest), exponent, forward[base]))
            for base, exponent, rest in zip(node.operands, node.exponents, rests, strict=True)
            if abs(exponent) <= 2
        ]
    if isinstance(node, Function) and node.name == "root":
        return [(node.operands[0], iv.natural_power(value, node.index))]
    if isinstance(node, Function) and node.name in iv.DOMAINS:
        return [(node.operands[0], Interval(*map(np.array, iv.DOMAINS[node.name])))]
    return []


def _all_but_one(values: list[Interval], *, is_sum: bool) -> list[Interval | None]:
    operation = iv.plus if is_sum else iv.times
    before = [None, *accumulate(values[:-1], operation)]
    after = [None, *accumulate(values[:0:-1], operation)][::-1]
    return [operation(a, b) if a and b else a or b for a, b in zip(before, after, strict=True)]


def _factor(product: Interval, rest: Interval | None) -> Interval:
    if rest is None:
        return product
    is_free = product.holds_zero() & rest.holds_zero()
    low, high = iv.times(product, iv.reciprocal(rest))
    return Interval(np.where(is_free, -INF, low), np.where(is_free, INF, high))


def _base(power: Interval, exponent: int, old: Interval) -> Interval:
    if exponent < 0:
        power = iv.reciprocal(power)
    if abs(exponent) == 1:
        return power
    least, most = iv.down(np.sqrt(np.fmax(power.low, 0.0))), iv.up(np.sqrt(power.high))
    low = np.where(old.low > -least, least, -most)
    return Interval(low, np.where(old.high < least, -least, most))
