"""Positive scalings s*g(a*x, b*lam): the part of contact equivalence that needs radicals."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpz_mat

from .._linear import echelon, matrix
from ..ir import RealAlgebraic
from ..ir._numbers import sign, to_fmpq, to_fraction
from ..ir._syntax import rational_power
from ._jets import Exponents, Jet


class Radical(NamedTuple):
    """The positive root of t^order = value."""

    value: Fraction
    order: int

    def rational(self) -> Fraction | None:
        return rational_power(self.value, Fraction(1, self.order))

    def algebraic(self) -> RealAlgebraic:
        return RealAlgebraic(self.value).root(self.order)


class Scaling(NamedTuple):
    """s, a and b, each as its row of exponents of the radicals."""

    radicals: list[Radical]
    exponents: list[list[int]]


def moduli(germ: Jet) -> dict[Exponents, RealAlgebraic]:
    """The coefficients that remain when as many as possible are scaled to 1 or -1."""
    sizes = _remaining_sizes(germ)
    return {m: size.algebraic() * sign(germ[m]) for m, size in sizes.items()}


def normalised(germ: Jet) -> Jet:
    """One rational jet for each orbit of the scalings."""
    sizes = {m: size.rational() for m, size in _remaining_sizes(germ).items()}
    if None in sizes.values():
        sizes = dict(_rational_sizes(germ))
    return {m: to_fmpq(sizes.get(m) or 1) * sign(c) for m, c in germ.items()}


def scaling_between(germ: Jet, other: Jet) -> Scaling | None:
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


def _remaining_sizes(germ: Jet) -> dict[Exponents, Radical]:
    support = _by_priority(germ)
    rows = echelon(matrix([(1, *m) for m in support], 3).transpose())
    sizes = {}
    for k, m in enumerate(support):
        if k not in rows:
            order = math.lcm(*(int(row[k].q) for row in rows.values()))
            powers = [order, *(-int((row[k] * order).p) for row in rows.values())]
            value = _product([germ[m], *(germ[support[pivot]] for pivot in rows)], powers)
            sizes[m] = Radical(value, order)
    return sizes


def _rational_sizes(germ: Jet) -> dict[Exponents, Fraction]:
    """Sizes that are products of the rational invariants, as in x^3 + m*x*lam^2 + m*lam^3."""
    support = _by_priority(germ)
    left, diagonal, _ = _diagonalise(support)
    inverse = _rows(fmpq_mat(fmpz_mat(left)).inv().numer_denom()[0].transpose())
    scalings = _rows(fmpz_mat(inverse[: len(diagonal)]).hnf())
    sizes = dict.fromkeys(support, Fraction(1))
    for relation, powers in list(zip(left, inverse, strict=True))[len(diagonal) :]:
        for scaling in scalings:  # keeps the first coefficients as plain as they can be
            pivot = next(k for k, entry in enumerate(scaling) if entry)
            times = powers[pivot] // scaling[pivot]
            powers = [p - times * entry for p, entry in zip(powers, scaling, strict=True)]
        invariant = _product([germ[m] for m in support], relation)
        for m, exponent in zip(support, powers, strict=True):
            sizes[m] *= invariant**exponent
    return sizes


def _by_priority(germ: Jet) -> list[Exponents]:
    """The vertices of the Newton polygon, and then the other monomials by degree."""
    vertices = [min(germ, key=lambda m: m[::-1])]
    while ahead := [m for m in germ if m[0] < vertices[-1][0]]:
        i, j = vertices[-1]
        vertices.append(min((Fraction(m[1] - j, i - m[0]), m) for m in ahead)[1])
    return vertices + sorted(germ.keys() - vertices, key=lambda m: (sum(m), m[1]))


def _diagonalise(support: list[Exponents]) -> tuple[list[list[int]], list[int], list[list[int]]]:
    """Unimodular U and V, and the non-zero diagonal of U*W*V, for W with the rows (1, i, j)."""
    weights = fmpz_mat([[1, *m] for m in support])
    count = len(support)
    left, right = (
        fmpz_mat([[int(i == j) for j in range(n)] for i in range(n)]) for n in (count, 3)
    )
    while True:
        left = (left * weights * right).hnf(True)[1] * left
        right *= (left * weights * right).transpose().hnf(True)[1].transpose()
        rows = _rows(left * weights * right)
        if all(not c or i == j for i, row in enumerate(rows) for j, c in enumerate(row)):
            return _rows(left), [row[i] for i, row in enumerate(rows) if any(row)], _rows(right)


def _rows(a: fmpz_mat) -> list[list[int]]:
    return [[int(c) for c in row] for row in a.tolist()]


def _product(numbers: Sequence[fmpq], powers: Sequence[int]) -> Fraction:
    pairs = zip(numbers, powers, strict=True)
    return math.prod((abs(to_fraction(c)) ** e for c, e in pairs), start=Fraction(1))
