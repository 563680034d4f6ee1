"""The modulus of a germ whose principal part is quasihomogeneous."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from operator import mul

from ..._arithmetic import Element, Monomial, Poly, Series, compose, field_of, solve


def top_coefficient(g: Poly, weights: Sequence[int], top: Poly) -> Element:
    """The c for which g is equivalent to its principal part plus c*top.

    Above the principal part, `top` spans the local algebra. So the terms of each lower weight lie
    in the Jacobian ideal, and a shift of the variables clears them.
    """
    field, context = field_of(g), g.context()
    last = sum(map(mul, top.monomial(0), weights))
    series = Series.of(g, last, weights)
    first, principal = series.support()[0]
    partials = [principal.derivative(i) for i in range(len(weights))]
    weight = first
    while True:
        weight += 1
        shifts = [
            (i, context.term(exp_vec=m))
            for i, own in enumerate(weights)
            for m in _monomials(weights, weight - first + own)
        ]
        columns = [term * partials[i] for i, term in shifts] + [top] * (weight == last)
        rows = _monomials(weights, weight)
        table = field.matrix([[column[m] for column in columns] for m in rows], len(columns))
        solution = solve(table, [series.parts[weight][m] for m in rows])
        assert solution is not None
        if weight == last:
            return solution[-1]
        images = list(context.gens())
        for (i, term), c in zip(shifts, solution, strict=True):
            images[i] -= term * c
        series = compose(series.total(), [Series.of(x, last, weights) for x in images])


def _monomials(weights: Sequence[int], weight: int) -> list[Monomial]:
    ranges = (range(weight // own + 1) for own in weights)
    return [m for m in product(*ranges) if sum(map(mul, m, weights)) == weight]
