"""The singular points of a plane cubic curve, over the algebraic closure of its field."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import product

from ..._arithmetic import (
    Element,
    Poly,
    Vector,
    adjoin_root,
    common_field,
    dense,
    field_of,
    kernel,
    matrix,
    substituted,
)

_QUADRATIC_MONOMIALS = [m for m in product(range(3), repeat=3) if sum(m) == 2]


def vertices(cubic: Poly) -> list[Vector]:
    """A basis of the directions along which the form is constant: its triple points."""
    partials = [cubic.derivative(i) for i in range(3)]
    return kernel(matrix([[p[m] for p in partials] for m in _QUADRATIC_MONOMIALS], 3))


def double_points(cubic: Poly) -> Iterator[tuple[Vector, int]]:
    """One of each set of conjugate singular points, with their number, if there is no vertex.

    A line through a point off the curve holds at most one, and is a root of the discriminant.
    """
    field = field_of(cubic)
    x, y, z = field.polynomials(3).gens()
    shears = product(range(4), repeat=2)
    a, b = next((a, b) for a, b in shears if cubic(*map(field, (a, b, 1))))
    moved = cubic.compose(x + z * a, y + z * b, z)
    lines = dense(moved.discriminant(2).subs({1: 1}))
    candidates: list[tuple[Element, int, int]] = [(field.one, 0, 1)] * (lines.degree() < 5)
    for repeated, multiplicity in lines.factor_squarefree()[1]:
        for factor, _ in repeated.factor()[1] if multiplicity > 1 else ():
            candidates.append((adjoin_root(factor), 1, factor.degree()))
    for u, v, count in candidates:
        line = [z * 0 + u, z * 0 + v, z]
        on_line = (dense(substituted(moved.derivative(i), line)) for i in range(3))
        common = reduce(lambda p, q: p.gcd(q), on_line)
        if common.degree() > 0:
            top = common.degree()  # it is a power of one linear factor
            w = -common[top - 1] / (common[top] * top)
            yield [u + w * a, w * b + v, w], count


def linear_change(columns: list[Vector]) -> list[Poly]:
    """The old coordinates in new ones whose axes are these three vectors."""
    field = common_field(entry for column in columns for entry in column)
    x, y, z = field.polynomials(3).gens()
    return [x * a + y * b + z * c for a, b, c in zip(*columns, strict=True)]


def completed(vectors: list[Vector]) -> list[Vector]:
    """A basis of the space that ends with these independent vectors."""
    field, basis = field_of(vectors[0][0]), list(vectors)
    for i in range(3):
        unit = [field(int(i == j)) for j in range(3)]
        if matrix([unit, *basis], 3).rank() > len(basis):
            basis.insert(0, unit)
    return basis
