"""The real solutions on a chart: isolated ones, and one witness of each curve or surface."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from .... import _arithmetic as ar
from ...._arithmetic import Poly
from ...._cells import cheapest, coprime, open_cells, project, restricted
from ...._solving import RealPoint, conjugate_classes
from ....ir import Ideal, InputError, LimitExceeded, Ring
from ....ir._polynomial import wrap
from ..._local._real import ZERO, Real, value_at
from ._chart import Chart, variables_of
from ._division import coefficients
from ._elimination import sheared, simplified, sole_equation
from ._plane import plane_points
from ._roots import roots_of, simple_roots

_MOST_SHEARS = 4


class Solution(NamedTuple):
    """A point in the original variables. With a `dimension`, it stands for its whole chart."""

    point: list[Real]
    chart: Chart
    dimension: int = 0


def solutions(chart: Chart, count: int) -> Iterator[Solution]:
    """`count` is the number of original variables."""
    for piece in simplified(chart):
        yield from _of_simplified(piece, count)


def _of_simplified(chart: Chart, count: int) -> Iterator[Solution]:
    found = _finitely_many(chart)
    if found is not None:
        yield from admitted(chart, found, count)
        return
    for piece in hypersurfaces(chart):
        if is_hypersurface(piece):
            yield from _of_hypersurface(piece, count)
        else:
            yield from _of_simplified(piece, count)


def admitted(chart: Chart, found: list[dict[int, Real]], count: int) -> Iterator[Solution]:
    for values in found:
        if chart.admits(point := chart.lifted(_spread(values, count))):
            yield Solution(point, chart)


def _spread(values: Mapping[int, Real], count: int) -> list[Real]:
    return [values.get(place, ZERO) for place in range(count)]


def is_hypersurface(chart: Chart) -> bool:
    """Or a whole space; and not a set of points."""
    return len(chart.equations) <= 1 and len(chart.equations) < len(chart.unknowns)


def hypersurfaces(chart: Chart, shears: int = 0) -> Iterator[Chart]:
    """Pieces that are hypersurfaces, and others that are likely to be finite."""
    for piece in simplified(replace(chart, is_for_engine=False), forced=True):
        is_square = len(piece.equations) >= len(piece.unknowns)
        has_moved = len(piece.steps) > len(chart.steps)
        if is_hypersurface(piece) or len(piece.unknowns) <= 2 or (is_square and has_moved):
            yield piece
            continue
        if shears == _MOST_SHEARS:
            raise LimitExceeded("the equations cannot be brought down to one")
        yield from hypersurfaces(sheared(piece, shears + 2), shears + 1)


def _finitely_many(chart: Chart) -> list[dict[int, Real]] | None:
    """None if there may be infinitely many complex solutions."""
    unknowns, equations = chart.unknowns, sorted(chart.equations, key=len)
    if len(equations) < len(unknowns):
        return None
    if not unknowns:
        return [{}]
    if len(unknowns) == 1:  # the polynomials are irreducible and distinct
        roots = roots_of(ar.dense(equations[0])) if len(equations) == 1 else []
        return [{unknowns[0]: root} for root in roots]
    if len(unknowns) == 2:
        return list(plane_points(equations, chart.nonzero, unknowns))
    for variable in unknowns:
        if (sole := sole_equation(chart, variable)) and sole.degrees()[variable] == 2:
            return _by_extension(chart, sole, variable)
    return _by_engine(chart)


def _by_extension(chart: Chart, quadratic: Poly, variable: int) -> list[dict[int, Real]] | None:
    """No other equation holds the variable."""
    parts, count = coefficients(quadratic, variable), quadratic.context().nvars()
    below = replace(
        chart,
        unknowns=tuple(v for v in chart.unknowns if v != variable),
        equations=tuple(e for e in chart.equations if e is not quadratic),
        nonzero=tuple(p for p in chart.nonzero if p.degrees()[variable] < 1),
    )
    if (bases := _finitely_many(below)) is None:
        return None
    found = []
    for base in bases:
        rising = [value_at(part, _spread(base, count)) for part in parts]
        while rising and not rising[-1]:
            rising.pop()
        if not rising:
            return None
        found += [base | {variable: root} for root in simple_roots(rising)]
    return [v for v in found if all(value_at(p, _spread(v, count)) for p in chart.nonzero)]


def _by_engine(chart: Chart) -> list[dict[int, Real]] | None:
    for inverted in ((), chart.nonzero)[: 1 + bool(chart.nonzero)]:
        size = len(chart.unknowns) + len(inverted)
        places = {v: len(inverted) + k for k, v in enumerate(chart.unknowns)}
        moved = partial(ar.renamed, count=size, places=places)
        ring = Ring([f"x{k}" for k in range(size)], field=ar.field_of(chart.equations[0]))
        gens = ring._field.polynomials(size).gens()
        polynomials = [*map(moved, chart.equations)]
        polynomials += [moved(p) * t - 1 for p, t in zip(inverted, gens, strict=False)]
        try:
            classes = conjugate_classes(Ideal._of(ring, [wrap(ring, p) for p in polynomials]))
        except InputError as error:
            if "zero-dimensional" not in str(error):
                raise
            continue
        return [
            _coordinates(point, places)
            for each in classes
            if (points := each.real_points())
            and not any(each.vanishes(moved(p)) for p in chart.nonzero)
            for point in points
        ]
    return None


def _coordinates(point: RealPoint, places: Mapping[int, int]) -> dict[int, Real]:
    balls, elements, points = cache(point.balls), cache(point.elements), point.conjugates

    def coordinate(place: int) -> Real:
        ratio, rest = divmod(points.tops[place], points.bottom)
        if not rest and ratio.degree() < 1:
            return Real.of(ratio[0])
        degree = points.modulus.degree()
        return Real(lambda bits: balls(bits)[place], lambda: elements()[place], (), degree)

    return {variable: coordinate(place) for variable, place in places.items()}


def _of_hypersurface(chart: Chart, count: int) -> Iterator[Solution]:
    if (point := next(samples(chart, count), None)) is not None:
        yield Solution(point, chart, len(chart.unknowns) - len(chart.equations))
        return
    for edge in edges(chart):
        yield from solutions(edge, count)


def edges(hypersurface: Chart) -> Iterator[Chart]:
    """If it has no `samples`, its admitted points are singular or on an edge of the region."""
    cuts = [hypersurface.pulled(p) for p, signs in hypersurface.limits if 0 in signs]
    for equation in hypersurface.equations:
        yield hypersurface.where_zero(*(equation.derivative(v) for v in variables_of(equation)))
    for cut in cuts:
        if cut and all(cut % equation for equation in hypersurface.equations):
            yield hypersurface.where_zero(cut)
            hypersurface = hypersurface.where_nonzero(cut)


def samples(chart: Chart, count: int) -> Iterator[list[Real]]:
    """Admitted points of a hypersurface, one or more on each of its smooth real pieces."""
    if any(is_violated(chart, *limit) for limit in chart.limits):
        return
    walls = coprime([*chart.nonzero, *(chart.pulled(p) for p, _ in chart.limits), *chart.equations])
    free, up = list(chart.unknowns), None
    if chart.equations:
        (equation,) = chart.equations
        free.remove(up := cheapest([equation], sorted(variables_of(equation))))
        # Where two other walls cross, nothing happens on this one.
        pairs = ([equation, wall] for wall in walls if wall % equation)
        walls = [p for pair in [[equation], *pairs] for p in project(pair, up)[1]]
    for cell in open_cells(walls, free):
        base = {place: Real.of(value) for place, value in cell.items()}
        found = [base]
        if up is not None:
            found = [base | {up: root} for root in roots_of(restricted(equation, cell))]
        yield from (solution.point for solution in admitted(chart, found, count))


def is_violated(chart: Chart, polynomial: Poly, signs: frozenset[int]) -> bool:
    top, bottom = chart.fraction(polynomial)
    if not (top.is_constant() and bottom.is_constant()):
        return False
    origin = [ZERO] * polynomial.context().nvars()
    return (value_at(top, origin) / value_at(bottom, origin)).sign() not in signs
