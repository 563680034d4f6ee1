"""The derivatives of a vector field at a point, whatever kind of number they are.

They may be `Real`s, formulas in parameters or values with a slope. These are no fields with
polynomials of their own, so a series is composed here coefficient by coefficient.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Generic, cast

from ..._arithmetic import Element, Monomial, is_written
from ...backends._budget import checkpoint
from ._scalars import Dual, V, may_be_nonzero

Index = tuple[int, ...]  # the variables to differentiate by, ascending
Derivative = Callable[[int, Index], Element | None]


class Jet:
    """Of `size` right sides, in `count` variables: the states, then the free parameters.

    `derivative(side, index)` is None only if that derivative is zero everywhere.
    """

    def __init__(self, size: int, count: int, derivative: Derivative, zero: Element) -> None:
        self.size, self.count, self.zero, self._source = size, count, zero, derivative
        self._known: dict[tuple[int, Index], Element | None] = {}
        self._indices: list[list[list[Index]]] = [[[()] for _ in range(size)]]
        self._terms: dict[int, list[dict[Index, Element]]] = {}

    def derivative(self, side: int, index: Index) -> Element | None:
        if (side, index) not in self._known:
            self._known[side, index] = self._source(side, index)
        return self._known[side, index]

    def rows(self) -> list[list[Element]]:
        """The Jacobian by all variables."""
        return [[row.get((j,), self.zero) for j in range(self.count)] for row in self.terms(1)]

    def terms(self, order: int) -> list[dict[Index, Element]]:
        """The Taylor coefficients of one degree, for each side."""
        while len(self._indices) <= order:
            self._indices.append([self._longer(*pair) for pair in enumerate(self._indices[-1])])
        if order not in self._terms:
            self._terms[order] = [
                {
                    index: value / math.prod(map(math.factorial, Counter(index).values()))
                    for index in indices
                    if is_written(value := cast(Element, self.derivative(side, index)))
                }
                for side, indices in enumerate(self._indices[order])
            ]
        return self._terms[order]

    def _longer(self, side: int, indices: list[Index]) -> list[Index]:
        checkpoint()
        longer = ((*i, j) for i in indices for j in range(i[-1] if i else 0, self.count))
        return [index for index in longer if self.derivative(side, index) is not None]

    def form(self, *vectors: Sequence[V]) -> list[V]:
        """B(u, v), C(u, v, w) and so on. A vector may leave out the parameters."""
        units = {tuple(int(i == j) for j in range(len(vectors))): v for i, v in enumerate(vectors)}
        composition = Composition(self, lambda m: units.get(m, ()), vectors[0][0] * 0)
        return composition.coefficient((1,) * len(vectors), len(vectors))

    def frozen(self) -> Jet:
        """With the parameters held fixed."""
        return Jet(self.size, self.size, self.derivative, self.zero)

    def along(self, direction: Sequence[Element]) -> Jet:
        """In the states, with the rate at which each derivative changes as the point moves."""

        def moving(side: int, index: Index) -> Element | None:
            if (value := self.derivative(side, index)) is None:
                return None
            slope = self.zero
            for j, speed in enumerate(direction):
                if (rate := self.derivative(side, tuple(sorted((*index, j))))) is not None:
                    slope = slope + rate * speed
            return cast(Element, Dual(value, slope))

        return Jet(self.size, self.size, moving, cast(Element, Dual(self.zero, self.zero)))


class Composition(Generic[V]):
    """The field at a series with no constant term, whose coefficients `part` gives on demand."""

    def __init__(self, jet: Jet, part: Callable[[Monomial], Sequence[V]], zero: V) -> None:
        self._jet = jet
        self._part: Callable[[Monomial], Sequence[V]] = part
        self._zero: V = zero
        self._products: dict[tuple[Index, Monomial], V | None] = {}

    def coefficient(self, monomial: Monomial, lowest: int = 2) -> list[V]:
        """From the field's terms of degree `lowest` and more. It needs proper divisors only."""
        checkpoint()
        totals = [self._zero] * self._jet.size
        for order in range(lowest, sum(monomial) + 1):
            for side, terms in enumerate(self._jet.terms(order)):
                for index, coefficient in terms.items():
                    if (value := self._product(index, monomial)) is not None:
                        totals[side] = totals[side] + value * coefficient
        return totals

    def _product(self, index: Index, monomial: Monomial) -> V | None:
        if len(index) == 1:
            part = self._part(monomial)
            entry = part[index[0]] if index[0] < len(part) else None
            return entry if entry is not None and may_be_nonzero(entry) else None
        if (index, monomial) not in self._products:
            total = None
            for first, rest in splittings(monomial):
                if sum(rest) >= len(index) - 1:
                    left = self._product(index[:1], first)
                    right = None if left is None else self._product(index[1:], rest)
                    if left is not None and right is not None:
                        total = left * right if total is None else total + left * right
            self._products[index, monomial] = total
        return self._products[index, monomial]


def splittings(monomial: Monomial) -> Iterator[tuple[Monomial, Monomial]]:
    """The ways to write it as a product of two others than 1."""
    for first in product(*(range(e + 1) for e in monomial)):
        if any(first) and first != monomial:
            yield first, tuple(e - f for e, f in zip(monomial, first, strict=True))
