"""Reversibility in three dimensions, under (x1, x2, x3) -> (x1, gamma x3, x2/gamma)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ..._ideal import Ideal
from ...ir import Polynomial, Ring
from ...ir._order import Monomial
from ...ir._ring import fresh_name

Terms = Mapping[Monomial, Polynomial]


def swap_ideal(parameters: Ring, pairs: Iterable[tuple[Terms, Terms, int]]) -> Ideal:
    """The closure of the parameters for which some gamma gives f(Tx) = -gamma^e g(x) for each
    (f, g, e). It is a reduced basis, even if there are no parameters."""
    names = [fresh_name(stem, parameters.variables) for stem in ("w", "gamma")]
    ring = Ring([*names, *parameters.variables], field=parameters._field)
    w, gamma = ring.generators[:2]
    equations = [1 - w * gamma]
    for f, g, shift in pairs:
        for i, j, k in sorted({*f, *((i, k, j) for i, j, k in g)}):
            power = j - k - shift
            left, right = ring(f.get((i, j, k), 0)), ring(g.get((i, k, j), 0))
            equations.append(gamma ** max(power, 0) * left + gamma ** max(-power, 0) * right)
    ideal = Ideal._of(ring, dict.fromkeys(equations))
    if parameters.variables:
        return ideal.eliminate(names)
    return Ideal._of(parameters, [parameters(int(ideal.dimension() < 0))])
