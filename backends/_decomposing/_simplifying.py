"""Ways to cut a piece into simpler ones that need no engine."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...ir import Ideal, Polynomial
from ...ir._polynomial import unwrap
from ._engines import is_small
from ._grading import Weights, gradings, monomials, split_off
from ._piece import Chart, Piece, Solved

# Beyond these, factoring seldom succeeds, and a substitution costs more than it saves.
_MOST_TERMS_TO_FACTOR = 500
_MOST_TERMS_OF_A_POWER = 5000
# A zero set of binomials has a chart for each of its very many cells.
_FEWEST_TERMS_FOR_CHARTS = 60


def cut(ideal: Ideal, most: int) -> list[Piece]:
    """About `most` pieces or fewer, which cover the zero set. The open chart is first."""
    pieces = [Piece(ideal).with_generators(ideal)]
    is_final = [False]
    while unfinished := [place for place, final in enumerate(is_final) if not final]:
        place = max(unfinished, key=lambda place: term_count(pieces[place].ideal))
        parts = simpler(pieces[place])
        if parts is None or (len(parts) > 1 and len(pieces) >= most):
            is_final[place] = True
        else:
            parts = [part for part in parts if not part.is_void]
            pieces[place : place + 1], is_final[place : place + 1] = parts, [False] * len(parts)
    return pieces


def term_count(ideal: Ideal) -> int:
    return sum(map(len, ideal))


def simpler(piece: Piece) -> list[Piece] | None:
    """Pieces that cover this one, or None if there is no way."""
    shortest = sorted(piece.ideal, key=len)[:1]
    return by_linear_variable(piece) or by_factor(piece, shortest) or by_chart(piece)


def by_linear_variable(piece: Piece) -> list[Piece] | None:
    """Solves a generator for a variable that it has only as a term by itself."""
    ideal, options = piece.ideal, []
    for generator in ideal:
        for name in generator.variables:
            if generator.degree(name) == 1 and generator.derivative(name).degree() == 0:
                power = max(other.degree(name) for other in ideal)
                if math.comb(len(generator) - 1 + power, power) <= _MOST_TERMS_OF_A_POWER:
                    options.append(((generator.degree(), power, len(generator)), name, generator))
    if not options:
        return None
    _, name, generator = min(options, key=lambda option: option[0])
    value = ideal.ring(name) - generator / generator.derivative(name)
    return [piece.after(Solved(name, value))]


def by_factor(piece: Piece, candidates: Sequence[Polynomial]) -> list[Piece] | None:
    """For a factor f of one of these generators: where f is not 0, and where it is."""
    for generator in candidates:
        if len(generator) > _MOST_TERMS_TO_FACTOR or not (factors := reducible_factors(generator)):
            continue
        known = [f for f in factors if f in piece.nonzero]
        factor = min(known or factors, key=len)
        others = (g for g in piece.ideal if not _divides(factor, g))
        inside = piece.with_generators([factor, *others])
        outside = piece.with_generators(_without(factor, g) for g in piece.ideal)
        if known:
            return [outside]
        return [inside, outside.avoiding(factor)]
    return None


def reducible_factors(polynomial: Polynomial) -> list[Polynomial]:
    """Its distinct factors, or none if it is irreducible."""
    factors = polynomial.factor()
    return [f for f, _ in factors] if sum(power for _, power in factors) > 1 else []


def torus_for_charts(ideal: Ideal) -> list[Weights]:
    """Its gradings, if it is large enough to gain by them."""
    is_large = term_count(ideal) >= _FEWEST_TERMS_FOR_CHARTS and not is_small(ideal)
    return gradings(ideal) if is_large else []


def by_chart(piece: Piece) -> list[Piece] | None:
    """For a variable that a torus moves: where it is 1, and where it is 0."""
    ideal = piece.ideal
    if not (lattice := torus_for_charts(ideal)):
        return None
    exponents = (monomial for generator in ideal for monomial in monomials(generator))
    totals = [sum(column) for column in zip(*exponents, strict=True)]
    options = []
    for index, name in enumerate(ideal.variables):
        weights, _ = split_off(lattice, [int(other == name) for other in ideal.variables])
        if weights is not None:
            # With a weight above 1, the chart would meet each orbit several times.
            options.append(((weights[index], -totals[index]), Chart(name, weights)))
    _, chart = min(options, key=lambda option: option[0])
    return [piece.after(chart), piece.after(Solved(chart.name, ideal.ring(0)))]


def _divides(factor: Polynomial, polynomial: Polynomial) -> bool:
    return not unwrap(polynomial) % unwrap(factor)


def _without(factor: Polynomial, polynomial: Polynomial) -> Polynomial:
    while _divides(factor, polynomial):
        polynomial /= factor
    return polynomial
