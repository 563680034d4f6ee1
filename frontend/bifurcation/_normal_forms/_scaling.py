"""Positive scalings s*g(a*x, b*lam): the part of contact equivalence that needs radicals."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..._arithmetic import (
    QQ,
    Element,
    IntegerMatrix,
    as_rational,
    echelon,
    field_of,
    real_root,
    shrink,
    sign,
    to_fmpq,
    to_fraction,
)
from ...ir import Number, RealAlgebraic
from ...ir._syntax import rational_power
from .._algebra._spans import Exponents, Row


class Radical(NamedTuple):
    """The positive root of t^order = value."""

    value: Element
    order: int

    def plain(self) -> Element | None:
        """The root, if it is evident that it needs no radical."""
        if self.order == 1:
            return self.value
        if (rational := as_rational(self.value)) is None:
            return None
        root = rational_power(to_fraction(rational), Fraction(1, self.order))
        return None if root is None else QQ(root)

    def number(self, side: int = 1) -> RealAlgebraic | Number:
        value = shrink(self.value)
        if field_of(value) is QQ:
            return RealAlgebraic(value).root(self.order) * side
        root = real_root(value, self.order) * side
        return RealAlgebraic(root) if field_of(root).is_algebraic else Number(root)


class Scaling(NamedTuple):
    """s, a and b, each as its row of exponents of the radicals."""

    radicals: list[Radical]
    exponents: list[list[int]]


def moduli(germ: Row) -> dict[Exponents, RealAlgebraic | Number]:
    """The coefficients that remain when as many as possible are scaled to 1 or -1."""
    sizes = _remaining_sizes(germ)
    return {m: size.number(sign(germ[m])) for m, size in sizes.items()}


def odd_moduli(germ: Row) -> dict[Exponents, RealAlgebraic | Number]:
    """As `moduli`. In x^5 + m*x^3*lam + x*lam^2, m = 0 is a value, and m = 2 another class."""
    if germ.keys() == {(5, 0), (1, 2)}:
        return {(3, 1): RealAlgebraic(0)}
    return {} if germ.keys() == {(5, 0), (3, 1), (1, 2), (7, 0)} else moduli(germ)


def normalised(germ: Row) -> Row:
    """One jet over the germ's field for each orbit of the scalings.

    A coefficient with symbolic parameters stays, since its sign is open.
    """
    numbers = {m: c for m, c in germ.items() if not field_of(shrink(c)).parameters}
    if len(numbers) < len(germ):
        signs = {} if _has_modulus(germ) else {m: QQ(sign(shrink(c))) for m, c in numbers.items()}
        return germ | signs
    sizes = {m: size.plain() for m, size in _remaining_sizes(germ).items()}
    if any(size is None for size in sizes.values()):
        sizes = dict(_rational_sizes(germ))
    return {m: (sizes.get(m) or QQ.one) * sign(c) for m, c in germ.items()}


def scaling_between(germ: Row, other: Row) -> Scaling | None:
    """Positive s, a and b with germ = s * other(a*x, b*lam); rational ones if there are any."""
    if germ.keys() != other.keys() or any(germ[m] * other[m] < 0 for m in germ):
        return None
    support = _by_priority(germ)
    ratios = [germ[m] / other[m] for m in support]
    left, diagonal, right = _diagonalise(support)
    values = [_product(ratios, row) for row in left]
    if any(value != 1 for value in values[len(diagonal) :]):
        return None
    radicals = [Radical(value, order) for value, order in zip(values, diagonal, strict=False)]
    return Scaling(radicals, [row[: len(diagonal)] for row in right])


def _remaining_sizes(germ: Row) -> dict[Exponents, Radical]:
    support = _by_priority(germ)
    rows = echelon(QQ.matrix([(1, *m) for m in support], 3).transpose())
    sizes = {}
    for k, m in enumerate(support):
        if k not in rows:
            order = math.lcm(*(int(to_fmpq(row[k]).q) for row in rows.values()))
            powers = [order, *(-int(to_fmpq(row[k] * order).p) for row in rows.values())]
            value = _product([germ[m], *(germ[support[pivot]] for pivot in rows)], powers)
            sizes[m] = Radical(value, order)
    return sizes


def _rational_sizes(germ: Row) -> dict[Exponents, Element]:
    """Sizes that are products of the rational invariants, as in x^3 + m*x*lam^2 + m*lam^3."""
    support = _by_priority(germ)
    left, diagonal, _ = _diagonalise(support)
    inverse = [
        [int(to_fmpq(c).p) for c in row]
        for row in QQ.matrix(left, len(left)).inv().transpose().tolist()
    ]
    scalings = _rows(IntegerMatrix(inverse[: len(diagonal)]).hnf())
    sizes = dict.fromkeys(support, QQ.one)
    for relation, powers in list(zip(left, inverse, strict=True))[len(diagonal) :]:
        for scaling in scalings:  # keeps the first coefficients as plain as they can be
            pivot = next(k for k, entry in enumerate(scaling) if entry)
            times = powers[pivot] // scaling[pivot]
            powers = [p - times * entry for p, entry in zip(powers, scaling, strict=True)]
        invariant = _product([germ[m] for m in support], relation)
        for m, exponent in zip(support, powers, strict=True):
            sizes[m] *= invariant**exponent
    return sizes


def _by_priority(germ: Row) -> list[Exponents]:
    """The vertices of the Newton polygon, and then the other monomials by degree."""
    vertices = [min(germ, key=lambda m: m[::-1])]
    while ahead := [m for m in germ if m[0] < vertices[-1][0]]:
        i, j = vertices[-1]
        vertices.append(min((Fraction(m[1] - j, i - m[0]), m) for m in ahead)[1])
    return vertices + sorted(germ.keys() - vertices, key=lambda m: (sum(m), m[1]))


def _diagonalise(support: list[Exponents]) -> tuple[list[list[int]], list[int], list[list[int]]]:
    """Unimodular U and V, and the non-zero diagonal of U*W*V, for W with the rows (1, i, j)."""
    weights = IntegerMatrix([[1, *m] for m in support])
    count = len(support)
    left, right = (
        IntegerMatrix([[int(i == j) for j in range(n)] for i in range(n)]) for n in (count, 3)
    )
    while True:
        left = (left * weights * right).hnf(True)[1] * left
        right *= (left * weights * right).transpose().hnf(True)[1].transpose()
        rows = _rows(left * weights * right)
        if all(not c or i == j for i, row in enumerate(rows) for j, c in enumerate(row)):
            return _rows(left), [row[i] for i, row in enumerate(rows) if any(row)], _rows(right)


def _rows(a: IntegerMatrix) -> list[list[int]]:
    return [[int(c) for c in row] for row in a.tolist()]


def _product(numbers: Sequence[Element], powers: Sequence[int]) -> Element:
    pairs = zip(numbers, powers, strict=True)
    return math.prod((abs(c) ** e for c, e in pairs if e), start=QQ.one)


def _has_modulus(germ: Row) -> bool:
    return QQ.matrix([(1, *m) for m in germ], 3).rank() < len(germ)
