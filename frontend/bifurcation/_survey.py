"""Finds every kind of persistent diagram of a polynomial unfolding, with a sample of each."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from .._linear import matrix, solve
from ..ir import Polynomial, Unsupported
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
from ._transport import transported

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
    notes: tuple[str, ...]


def curve_at(raw: Any, values: list[fmpq], window: Window) -> Curve:
    return Curve(raw.subs(dict(enumerate(values, 2))) if values else raw, window)


def survey(family: Polynomial, model: Polynomial | None, *, is_jet: bool) -> Survey:
    """For a polynomial in x, lam and the parameters, whose centre has finite codimension.

    If it is versal, `model` is a universal unfolding of its centre's reduced form.
    """
    raw, names = family._raw, family.ring.variables
    parameters = list(range(2, len(names)))
    scope = scope_of(family, is_versal=model is not None, is_jet=is_jet)
    notes = []
    points: Iterator[Point]
    if (weights := weights_of(raw)) is None:
        if model is not None and (weights := weights_of(model._raw)):
            return _through_model(family, model, weights, scope)
        scope, points, is_local = _local_samples(raw, parameters)
        notes.append(f"this is for {_bounds(names, (*scope.window, *scope.box))}")
        if not is_local:
            notes.append("it is not proved that each diagram also occurs for smaller parameters")
    elif is_jet or not parameters:
        points = samples(decompose(_critical(raw), parameters, _JET_RADIUS), {})
    else:
        # One parameter's pair of slices is complete; the others offer clearer samples.
        sliced = parameters if len(parameters) <= 3 else [min(parameters, key=weights.__getitem__)]
        points = (point for k in sliced for point in _cone_samples(raw, k, parameters))
    cells = [[point[k] for k in parameters] for point in points]
    found: dict[Kind, list[list[fmpq]]] = {}
    for values in cells:
        if (kind := curve_at(raw, values, scope.window).kind()) is not None:
            found.setdefault(kind, []).append(values)
    ordered = sorted(found, key=lambda kind: (len(kind.folds), kind))
    best = {kind: _best_sample(raw, scope, kind, found[kind]) for kind in ordered}
    return Survey(scope, best, len(cells), tuple(notes))


def _through_model(
    family: Polynomial, model: Polynomial, weights: list[fmpq], scope: Scope
) -> Survey:
    """Versal unfoldings of equivalent germs have the same kinds, so only samples are missing."""
    known, best = survey(model, None, is_jet=False), {}
    for kind, sample in known.samples.items():
        path = transported(family, model, weights, sample)
        first = next((v for v in path if _has_kind(family._raw, scope, kind, v)), None)
        if first is None:
            raise Unsupported("the region of one diagram is too near the origin to find a sample")
        best[kind] = _best_sample(family._raw, scope, kind, [first])
    bounds = _bounds(family.ring.variables, scope.window)
    return Survey(scope, best, known.cells, (f"this is for {bounds}",) if bounds else ())


def _has_kind(raw: Any, scope: Scope, kind: Kind, values: list[fmpq]) -> bool:
    return scope.holds(values) and curve_at(raw, values, scope.window).kind() == kind


def _best_sample(raw: Any, scope: Scope, kind: Kind, candidates: list[list[fmpq]]) -> list[fmpq]:
    curve = partial(curve_at, raw, window=scope.window)
    return clearest(candidates, curve, partial(_has_kind, raw, scope, kind))


def _bounds(names: tuple[str, ...], radii: tuple[Radius, ...]) -> str:
    text = ", ".join(f"|{name}| < {r}" for name, r in zip(names, radii, strict=False) if r)
    return text and f"{text}, measured from the base point"


def scope_of(family: Polynomial, *, is_versal: bool, is_jet: bool) -> Scope:
    """A window in which g has no fold but the origin, and a box in which nothing leaves it.

    They are unbounded where the kinds in the whole plane are the local ones.
    """
    raw, count = family._raw, len(family.ring.variables)
    if weights_of(raw) is not None or (is_versal and _is_of_lower_weight(raw)):
        return Scope(Window(), (_JET_RADIUS if is_jet else None,) * (count - 2))
    projection = LocalProjection(raw)
    projection.project(0)
    projection.shrink(1, _centre_folds(raw))
    projection.keep_from_edge(1)
    for variable in range(2, count):
        projection.shrink(variable)
    return _scope(projection)


def weights_of(raw: Any) -> list[fmpq] | None:
    """The variables' weights, if they are all positive and G is quasi-homogeneous of weight 1.

    Scaling then takes every diagram, in the whole plane, as near the origin as one likes.
    """
    exponents = [list(map(int, m)) for m in raw.monoms()]
    weights = solve(matrix(exponents, len(exponents[0])), [1] * len(exponents))
    if weights is None:
        return None
    weights = [w if d else fmpq(1) for w, d in zip(weights, raw.degrees(), strict=True)]
    return weights if min(weights) > 0 else None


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
    """A box's cells, and whether each of them reaches the origin."""
    projection = LocalProjection(raw)
    projection.project(0)
    projection.project(1, _centre_folds(raw))
    remaining = list(parameters)
    while remaining:
        remaining.remove(variable := cheapest(projection.polynomials, remaining))
        projection.project(variable)
    return _scope(projection), samples(projection.levels[2:], {}), projection.reaches_origin


def _centre_folds(raw: Any) -> list[fmpq_poly]:
    origin = [fmpq(0)] * (raw.context().nvars() - 2)
    return curve_at(raw, origin, Window()).critical_polynomials()


def _scope(projection: LocalProjection) -> Scope:
    state, parameter, *box = (radius for _, radius in sorted(projection.radii.items()))
    return Scope(Window(state, parameter), tuple(box))
