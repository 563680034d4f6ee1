"""Thirty ideals to decompose, each built from its definition, and the hard centre varieties."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import combinations

import sympy

import germkit as gk
from germkit.odes import Family, RealSystem

TOWER = "v^2 - u^3 + u*w^8 - 2*u, s^8 + 1, t^2 - s^6 + s^4 - s^2"
KUKLES = "x' = y", "y' = -x + a1*x^2 + a3*y^2 + a4*x^3 + a5*x^2*y + a6*x*y^2 + a7*y^3"
MIXED = [(1, 0), (0, 1), (-1, 2), (1, 1)]


def unknowns(count: int, stem: str = "x") -> tuple[gk.Polynomial, ...]:
    return gk.Ring([f"{stem}{i}" for i in range(count)]).generators


def matrix(rows: int, columns: int, stem: str = "x") -> sympy.Matrix:
    return sympy.Matrix(rows, columns, lambda i, j: sympy.Symbol(f"{stem}{i}_{j}"))


def adjacent_minors(rows: int, columns: int) -> gk.Ideal:
    m = matrix(rows, columns)
    corners = ((i, j) for i in range(rows - 1) for j in range(columns - 1))
    return gk.Ideal([m[i : i + 2, j : j + 2].det() for i, j in corners])


def permanents(rows: int, columns: int) -> gk.Ideal:
    m, pairs = matrix(rows, columns), list(combinations(range(columns), 2))
    return gk.Ideal(
        [
            m[i, k] * m[j, n] + m[i, n] * m[j, k]
            for i, j in combinations(range(rows), 2)
            for k, n in pairs
        ]
    )


def square_is(size: int, right: Callable[[sympy.Matrix], sympy.Matrix]) -> gk.Ideal:
    m = matrix(size, size)
    return gk.Ideal(list(m * m - right(m)))


def anticommuting(size: int) -> gk.Ideal:
    a, b = matrix(size, size, "a"), matrix(size, size, "b")
    return gk.Ideal([*(a * b + b * a)])


def cyclic(count: int) -> gk.Ideal:
    x = unknowns(count)
    sums = [sum(math.prod((x + x)[i : i + k]) for i in range(count)) for k in range(1, count)]
    return gk.Ideal([*sums, math.prod(x) - 1])


def katsura(count: int) -> gk.Ideal:
    x, span = unknowns(count + 1), range(-count, count + 1)
    sums = [
        sum(x[abs(i)] * x[abs(m - i)] for i in span if abs(m - i) <= count) - x[m]
        for m in range(count)
    ]
    return gk.Ideal([*sums, sum(x[abs(i)] for i in span) - 1])


def noonburg(count: int) -> gk.Ideal:
    x = unknowns(count)
    return gk.Ideal([10 * v * (sum(u * u for u in x) - v * v) - 11 * v + 10 for v in x])


def roots_of(coefficients: list[int]) -> gk.Ideal:
    """All numberings of the roots of the monic polynomial with these further coefficients."""
    x = unknowns(len(coefficients))
    return gk.Ideal(
        [
            sum(map(math.prod, combinations(x, k))) - (-1) ** k * c
            for k, c in enumerate(coefficients, 1)
        ]
    )


def parallel_unit_vectors(count: int) -> gk.Ideal:
    circles = [f"x{i}^2 + y{i}^2 - 1" for i in range(count)]
    return gk.Ideal(circles + [f"x{i}*y{j} - x{j}*y{i}" for i, j in combinations(range(count), 2)])


def cycle(count: int, edge: str) -> gk.Ideal:
    return gk.Ideal([edge.format(i=i, j=(i + 1) % count) for i in range(count)])


def singular_locus(formula: object) -> gk.Ideal:
    f = gk.Polynomial(formula)
    return gk.Ideal([f, *map(f.derivative, f.variables)])


def discriminant(degree: int) -> sympy.Expr:
    t = sympy.Symbol("t")
    lower = sum(sympy.Symbol(f"a{i}") * t**i for i in range(degree - 1))
    return sympy.discriminant(t**degree + lower, t)


def runge_kutta() -> gk.Ideal:
    """The explicit methods of order four with four stages."""
    return gk.Ideal(
        """b1 + b2 + b3 + b4 - 1, b2*c2 + b3*c3 + b4*c4 - 1/2,
        b2*c2^2 + b3*c3^2 + b4*c4^2 - 1/3, b2*c2^3 + b3*c3^3 + b4*c4^3 - 1/4,
        b3*a32*c2 + b4*(a42*c2 + a43*c3) - 1/6, b3*c3*a32*c2 + b4*c4*(a42*c2 + a43*c3) - 1/8,
        b3*a32*c2^2 + b4*(a42*c2^2 + a43*c3^2) - 1/12, b4*a43*a32*c2 - 1/24"""
    )


def centers(indices: list[tuple[int, int]], order: int) -> gk.Ideal:
    family = Family(indices)
    return gk.Ideal(family.focus_quantities(order), family.ring)


def kukles(order: int) -> gk.Ideal:
    system = RealSystem(*KUKLES)
    return gk.Ideal(system.lyapunov_quantities(order), system.ring)


PRIMES, RADICAL, PRIMARY = "minimal_primes", "radical", "primary_decomposition"

PROBLEMS: dict[str, tuple[str, Callable[[], gk.Ideal]]] = {
    "tower, u first": (PRIMES, lambda: gk.Ideal(TOWER, "u, v, w, s, t")),
    "tower, s first": (PRIMES, lambda: gk.Ideal(TOWER, "s, t, u, v, w")),
    "tower, primary": (PRIMARY, lambda: gk.Ideal(TOWER, "s, t, u, v, w")),
    "adjacent minors 2x8": (PRIMES, lambda: adjacent_minors(2, 8)),
    "adjacent minors 3x5": (PRIMES, lambda: adjacent_minors(3, 5)),
    "adjacent minors 3x4, primary": (PRIMARY, lambda: adjacent_minors(3, 4)),
    "permanents 3x4": (PRIMES, lambda: permanents(3, 4)),
    "permanents 3x3, primary": (PRIMARY, lambda: permanents(3, 3)),
    "3x3 with square 0, radical": (RADICAL, lambda: square_is(3, lambda m: 0 * m)),
    "3x3 involutions": (PRIMES, lambda: square_is(3, lambda m: m**0)),
    "anticommuting 2x2, primary": (PRIMARY, lambda: anticommuting(2)),
    "cyclic 5": (PRIMES, lambda: cyclic(5)),
    "cyclic 6": (PRIMES, lambda: cyclic(6)),
    "Katsura 6": (PRIMES, lambda: katsura(6)),
    "Katsura 5, primary": (PRIMARY, lambda: katsura(5)),
    "Noonburg 4": (PRIMES, lambda: noonburg(4)),
    "roots of x^5 - 2": (PRIMES, lambda: roots_of([0, 0, 0, 0, -2])),
    "square roots": (PRIMES, lambda: gk.Ideal([f"x{n}^2 - {n}" for n in (2, 3, 5, 6, 7, 35)])),
    "5 parallel unit vectors": (PRIMES, lambda: parallel_unit_vectors(5)),
    "edges of a 14-cycle": (PRIMES, lambda: cycle(14, "x{i}*x{j}")),
    "binomial edges of a 6-cycle": (PRIMES, lambda: cycle(6, "x{i}*y{j} - x{j}*y{i}")),
    "period 6 of x^2 - 2": (PRIMES, lambda: cycle(6, "x{i}^2 - 2 - x{j}")),
    "quintic discriminant, radical": (RADICAL, lambda: singular_locus(discriminant(5))),
    "sextic discriminant": (PRIMES, lambda: singular_locus(discriminant(6))),
    "Runge-Kutta 4": (PRIMES, runge_kutta),
    "quadratic centres, primary": (PRIMARY, lambda: centers(MIXED[:3], 3)),
    "homogeneous cubic centres": (PRIMES, lambda: centers([(2, 0), (1, 1), (0, 2), (-1, 3)], 5)),
    "(-1,2) (2,0) (0,2), radical": (RADICAL, lambda: centers([(-1, 2), (2, 0), (0, 2)], 6)),
    "(1,0) (0,1) (-1,3)": (PRIMES, lambda: centers([(1, 0), (0, 1), (-1, 3)], 9)),
    "Kukles, five quantities": (PRIMES, lambda: kukles(5)),
}
