"""Splits a system by its factors, and eliminates unknowns. The pieces never overlap.

Most models are linear in their parameters and in several states, so that one or two unknowns
remain. Resultants solve for those far sooner than a Groebner basis of the whole system would.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from ...._arithmetic import Poly
from ....backends._budget import checkpoint
from ....ir._limits import check_limit
from ._chart import Chart, Reduction, Substitution, factors_of, variables_of
from ._division import coefficients

# The highest degrees that a substitution may make: for an engine, and on the way to a plane curve.
_ENGINE_DEGREE = 3
_HIGHEST_DEGREE = 40
_MOST_TERMS = 20_000


def simplified(
    chart: Chart, *, forced: bool = False, among: Collection[int] | None = None
) -> Iterator[Chart]:
    """Pieces in which no equation factors, and none is linear in an unknown.

    Args:
        forced: Go on by Euclid's algorithm, until two unknowns remain or no two equations share
            one. This may swell, and then raises `LimitExceeded`. After its first step, a piece
            with as many equations as unknowns is left for an engine.
        among: Eliminate these unknowns alone, and all of them. A piece that is seen to need two
            equations in the others is dropped.
    """
    stack, start = [chart], len(chart.steps)
    while stack:
        checkpoint()
        chart = stack.pop()
        if among is not None and _is_thin(chart, among):
            continue
        is_square = len(chart.equations) >= len(chart.unknowns) and among is None
        goes_on = forced and not (is_square and len(chart.steps) > start)
        pieces = _factored(chart) if chart.pending else _eliminated(chart, goes_on, among)
        if pieces is None:
            yield chart
        else:
            stack += reversed(pieces)


def free_of(chart: Chart, unknowns: Collection[int]) -> list[Poly]:
    """The equations that hold none of these."""
    return [e for e in chart.equations if variables_of(e).isdisjoint(unknowns)]


def _is_thin(chart: Chart, among: Collection[int]) -> bool:
    """Whether it has codimension 2 in the other unknowns. On a line, a resultant is cheap."""
    if len(outer := free_of(chart, among)) != 1:
        return bool(outer)
    along = min(variables_of(outer[0]))
    line = {v: 7 + 4 * v for v in chart.unknowns if v not in among and v != along}
    for variable in among:
        pair = [e for e in chart.equations if variables_of(e).intersection(among) == {variable}][:2]
        images = [e.subs(line) if line else e for e in (*pair, *outer)]
        kept = (
            e.degrees()[variable] == f.degrees()[variable]
            for e, f in zip(pair, images, strict=False)
        )
        if len(pair) == 2 and all(kept) and images[2]:
            return bool(images[0].resultant(images[1], variable) % images[2])
    return False


def _factored(chart: Chart) -> list[Chart]:
    first, *rest = sorted(chart.pending, key=len)
    chart = replace(chart, pending=tuple(rest))
    if not first:
        return [chart]
    factors = sorted((f for f in factors_of(first) if not chart.excludes(f)), key=len)
    if any(factor in chart.equations for factor in factors):
        return [chart]
    return [
        replace(chart, equations=(*chart.equations, factor), nonzero=(*chart.nonzero, *factors[:k]))
        for k, factor in enumerate(factors)
    ]


def _eliminated(chart: Chart, forced: bool, among: Collection[int] | None) -> list[Chart] | None:
    if any(equation in chart.nonzero for equation in chart.equations):
        return []
    allowed = set(chart.unknowns if among is None else among)
    pairs = [(e, v) for e in chart.equations for v in sorted(variables_of(e) & allowed)]
    linear = [(_cost(chart, e, v), e, v) for e, v in pairs if e.degrees()[v] == 1]
    if not forced and chart.is_for_engine:
        linear = [entry for entry in linear if entry[0][1] <= _ENGINE_DEGREE and not entry[0][2]]
    elif not forced and len(chart.unknowns) > 3:
        linear = [entry for entry in linear if entry[0][1] <= _HIGHEST_DEGREE]
    if linear:
        return by_equation(chart, *min(linear, key=lambda entry: entry[0])[1:])
    if not forced or (among is None and len(chart.unknowns) <= 2):
        return None
    # A variable is finished before the next, and its last equation then rests. Or there is no end.
    begun = _begun(chart)
    resting = [e for v in begun if (e := sole_equation(chart, v)) is not None]
    active = [e for e in chart.equations if e not in resting]
    shared = [
        (e, v) for e, v in pairs if e in active and sum(f.degrees()[v] > 0 for f in active) > 1
    ]
    if not shared:
        return None

    def rank(pair: tuple[Poly, int]) -> tuple[int, int, int, int]:
        equation, variable = pair
        total = sum(f.degrees()[variable] for f in chart.equations)
        age = begun.index(variable) if variable in begun else len(begun)
        return age, equation.degrees()[variable], total, len(equation)

    return by_equation(chart, *min(shared, key=rank))


def _begun(chart: Chart) -> list[int]:
    """The variables that Euclid's algorithm has worked on, since the last change of coordinates."""
    found: list[int] = []
    for step in chart.steps:
        if isinstance(step, Reduction):
            found.append(step.variable)
        elif step.top.degrees()[step.variable] > 0:
            found = []
    return found


def sole_equation(chart: Chart, variable: int) -> Poly | None:
    holding = [e for e in chart.equations if e.degrees()[variable] > 0]
    return holding[0] if len(holding) == 1 else None


def sheared(chart: Chart, slope: int) -> Chart:
    """With an unknown that one equation has alone mixed into another, so that it can go."""
    alone = next(v for v in (*_begun(chart), *chart.unknowns) if sole_equation(chart, v))
    other = next(e for e in chart.equations if e is not sole_equation(chart, alone))
    moved, gens = min(variables_of(other)), other.context().gens()
    step = Substitution(moved, gens[moved] + gens[alone] * slope, other * 0 + 1)
    return replace(chart, positive=chart.positive - {moved}).after(step)


def _cost(chart: Chart, equation: Poly, variable: int) -> tuple[int, int, bool, int]:
    """Equations left with no linear unknown, the highest degree, whether it splits, its size."""
    rest, lead = coefficients(equation, variable)
    below = lead.total_degree()
    growth = max(rest.total_degree() - 1 - below, 0)
    degrees = [
        f.total_degree() + f.degrees()[variable] * (growth + below)
        for f in chart.equations
        if f is not equation and f.degrees()[variable] > 0
    ]
    degree = max(degrees, default=0) if growth + below else -1
    spoilt = 0
    if 0 < degree <= _HIGHEST_DEGREE and len(chart.equations) <= 6:
        step = Substitution(variable, -rest, lead)
        changed = [f for f in chart.equations if f is not equation and f.degrees()[variable] > 0]
        images = [step.applied(f)[0] for f in changed]
        degree = max(image.total_degree() for image in images)
        pairs = zip(changed, images, strict=True)
        spoilt = sum(1 in f.degrees() and 1 not in image.degrees() for f, image in pairs)
    return (
        spoilt * bool(below) + 100 * (degree > _HIGHEST_DEGREE),
        degree,
        bool(below),
        len(equation),
    )


def by_equation(chart: Chart, equation: Poly, variable: int) -> list[Chart]:
    """The piece where its leading coefficient is not zero, and the piece where it is."""
    for other in chart.equations:
        size = min(
            len(other) * len(equation) ** other.degrees()[variable],
            _dense_size(chart, other, equation, variable),
        )
        check_limit("the number of terms in an elimination", size // 50, _MOST_TERMS)
    parts = coefficients(equation, variable)
    lead = parts[-1]
    without = replace(chart, equations=tuple(e for e in chart.equations if e is not equation))
    if len(parts) == 2:
        unknowns = tuple(v for v in chart.unknowns if v != variable)
        generic = replace(without, unknowns=unknowns).where_nonzero(lead)
        generic = generic.after(Substitution(variable, -parts[0], lead))
    else:
        generic = chart.where_nonzero(lead).after(Reduction(variable, parts), [equation])
    tail = equation - lead * equation.context().gen(variable) ** (len(parts) - 1)
    return [generic] if lead.is_constant() else [generic, without.where_zero(lead, tail)]


def _dense_size(chart: Chart, other: Poly, equation: Poly, variable: int) -> int:
    degree = other.total_degree() + other.degrees()[variable] * (equation.total_degree() - 1)
    return math.comb(degree + len(chart.unknowns) - 1, degree)
