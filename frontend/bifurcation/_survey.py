"""Finds every kind of persistent diagram of a polynomial unfolding, with a sample of each."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from flint import fmpq

from .._linear import matrix, solve
from ..ir import Polynomial
from ._clarity import clearest
from ._curve import Curve, Kind, Window
from ._cylinders import (
    LocalProjection,
    Point,
    cheapest,
    decompose,
    irreducible,
    project,
    samples,
)
from ._line import Radius

_JET_RADIUS = fmpq(1, 4)  # keeps the samples where a jet is close to its function


class Scope(NamedTuple):
    """Where diagrams are read. `box` has a radius for each unfolding parameter."""

    window: Window
    box: tuple[Radius, ...]

    def holds(self, values: list[fmpq]) -> bool:
        return all(r is None or abs(v) < r for v, r in zip(values, self.box, strict=True))


class Survey(NamedTuple):
    scope: Scope
    samples: dict[Kind, list[fmpq]]
    cells: int
    is_local: bool  # whether each kind is known to occur arbitrarily near the origin


def curve_at(raw: Any, values: list[fmpq], window: Window) -> Curve:
    return Curve(raw.subs(dict(enumerate(values, 2))) if values else raw, window)


def survey(polynomial: Polynomial, *, is_versal: bool, is_jet: bool) -> Survey:
    """For a polynomial in x, lam and the parameters, whose centre has finite codimension."""
    raw = polynomial._raw
    parameters = list(range(2, len(polynomial.ring.variables)))
    weights = parameter_weights(raw)
    radius, is_local = _JET_RADIUS if is_jet else None, True
    scope = Scope(Window(), (radius,) * len(parameters))
    points: Iterator[Point]
    if weights and not is_jet:
        # One parameter's pair of slices is complete; the others offer clearer samples.
        sliced = parameters if len(parameters) <= 3 else [2 + weights.index(min(weights))]
        points = (point for k in sliced for point in _cone_samples(raw, k, parameters))
    elif _is_global(raw, is_versal):
        points = samples(decompose(_critical(raw), parameters, radius), {})
    else:
        scope, points, is_local = _local_samples(raw, parameters)

    def curve(values: list[fmpq]) -> Curve:
        return curve_at(raw, values, scope.window)

    def best_sample(kind: Kind) -> list[fmpq]:
        return clearest(found[kind], curve, lambda v: scope.holds(v) and curve(v).kind() == kind)

    cells = [[point[k] for k in parameters] for point in points]
    found: dict[Kind, list[list[fmpq]]] = {}
    for values in cells:
        if (kind := curve(values).kind()) is not None:
            found.setdefault(kind, []).append(values)
    ordered = sorted(found, key=lambda kind: (len(kind.folds), kind))
    return Survey(scope, {kind: best_sample(kind) for kind in ordered}, len(cells), is_local)


def scope_of(polynomial: Polynomial, *, is_versal: bool) -> Scope:
    raw, parameters = polynomial._raw, list(range(2, len(polynomial.ring.variables)))
    if _is_global(raw, is_versal):
        return Scope(Window(), (None,) * len(parameters))
    return _local_samples(raw, parameters)[0]


def _is_global(raw: Any, is_versal: bool) -> bool:
    """Whether the kinds in the whole plane, for all parameters, are the local ones."""
    return parameter_weights(raw) is not None or (is_versal and _is_of_lower_weight(raw))


def parameter_weights(raw: Any) -> list[fmpq] | None:
    """The parameters' weights, if G is quasi-homogeneous with all weights positive.

    Scaling then takes every diagram, in the whole plane, as near the origin as one likes.
    """
    exponents = [list(map(int, m)) for m in raw.monoms()]
    weights = solve(matrix(exponents, len(exponents[0])), [1] * len(exponents))
    if weights is None:
        return None
    weights = [w if d else fmpq(10**6) for w, d in zip(weights, raw.degrees(), strict=True)]
    return weights[2:] if min(weights) > 0 else None


def _is_of_lower_weight(raw: Any) -> bool:
    """Whether g is quasi-homogeneous, and G - g has lower weight in x and lam.

    Every member is then one of a quasi-homogeneous unfolding of g, so its kind is a local one.
    """
    centre = [[int(m[0]), int(m[1])] for m in raw.monoms() if not any(m[2:])]
    weights = solve(matrix(centre, 2), [1] * len(centre))
    return weights is not None and all(
        m[0] * weights[0] + m[1] * weights[1] < 1 for m in raw.monoms() if any(m[2:])
    )


def _critical(raw: Any) -> list[Any]:
    """Polynomials in the parameters, off which the diagram keeps its kind."""
    _, in_plane = project(irreducible([raw]), 0, None)
    return project(in_plane, 1, None)[1]


def _cone_samples(raw: Any, sliced: int, parameters: list[int]) -> Iterator[Point]:
    """Every open region is a cone, so it has a point where one parameter is 1 or -1."""
    others = [k for k in parameters if k != sliced]
    for side in (fmpq(1), fmpq(-1)):
        levels = decompose(_critical(raw.subs({sliced: side})), others, None)
        yield from samples(levels, {sliced: side})


def _local_samples(raw: Any, parameters: list[int]) -> tuple[Scope, Iterator[Point], bool]:
    """A window in which g has no fold but the origin, and a box in which none enters it."""
    projection = LocalProjection(raw)
    projection.project(0)
    projection.project(
        1, curve_at(raw, [fmpq(0)] * len(parameters), Window()).critical_polynomials()
    )
    remaining = list(parameters)
    while remaining:
        remaining.remove(variable := cheapest(projection.polynomials, remaining))
        projection.project(variable)
    radii = {level.variable: level.radius for level in projection.levels}
    scope = Scope(Window(radii[0], radii[1]), tuple(radii[k] for k in parameters))
    return scope, samples(projection.levels[2:], {}), projection.reaches_origin
