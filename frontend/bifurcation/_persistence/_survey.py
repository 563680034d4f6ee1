"""Finds every kind of persistent diagram of an unfolding, with a verified sample of each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import chain, islice
from typing import NamedTuple

from ..._arithmetic import (
    QQ,
    Dense,
    Monomial,
    Poly,
    Rational,
    Scalar,
    approximation,
    common_field,
    field_of,
    sign,
    to_fmpq,
)
from ..._cells import Point, cheapest, coprime, decompose, project, samples
from ...ir import Polynomial, Ring, Unsupported
from ...ir._polynomial import unwrap, wrap
from .._algebra._spans import PARAMETER, STATE, Exponents, row_of
from ._clarity import Values, clearest, critical_values, rounded_base, roundings
from ._counting import kind_of
from ._curve import Window
from ._family import Family
from ._kinds import Kind
from ._scope import (
    Scope,
    bounded_scope,
    bounds_text,
    centre_folds,
    has_units,
    local_projection,
    scope_from,
    scope_of,
    weights_of,
    whole_space,
)
from ._transport import Transport, scaling_path
from ._windows import function_kind, function_windows

_HALVINGS = 200
_HALVINGS_WITH_BALLS = 14
_DIGITS = 1, 2, 4, 7, 12, 24
_SMALLER_BOXES = Rational(1, 8), Rational(1, 128)

# For each kind, values that come ever nearer the base values, and have that kind at last.
Approaches = dict[Kind, Callable[[], Iterator[Values]]]


class Survey(NamedTuple):
    scope: Scope
    samples: dict[Kind, Values]
    cells: int
    notes: tuple[str, ...]
    is_verified: bool = True  # whether the samples are those of G itself, if that is at hand


class Model(NamedTuple):
    """The reduced form of a germ, and the monomials that unfold it."""

    form: Polynomial
    directions: tuple[Exponents, ...]


def survey(family: Family, model: Model | None) -> Survey:
    """For a family whose centre has finite codimension. It has a `model` if it is versal."""
    weights = weights_of(family.local)
    is_plain = weights and field_of(family.local) is QQ and family.jet_degree is None
    if model and not is_plain and (found := _through_model(family, model)):
        return found
    if weights is None:
        return _near_origin(family)
    cone = _of_cone(family, weights)
    if not has_units(family) and family.jet_degree is None:
        return cone
    base = rounded_base(family)
    offsets = {
        kind: [v - b for v, b in zip(s, base, strict=True)] for kind, s in cone.samples.items()
    }
    paths = {kind: scaling_path(weights, offset) for kind, offset in offsets.items()}
    return _along(family, paths, cone.cells, bounded_scope)


def _of_cone(family: Family, weights: list[Rational]) -> Survey:
    """Every open region is a cone, so it has a point where one parameter is 1 or -1."""
    parameters = list(range(2, len(weights)))
    scope, base = whole_space(family), rounded_base(family)
    # One parameter's pair of slices is complete; the others offer clearer samples.
    is_large = len(parameters) > 3
    sliced = [min(parameters, key=weights.__getitem__)] if is_large else parameters
    # Scaling by -1 mirrors the diagrams. If it swaps the two slices, one is enough.
    flips = [path(-1) for path in scaling_path(weights, [Rational(1)] * len(parameters))]
    is_halved = is_large and flips[sliced[0] - 2] < 0
    points: list[Point] = [] if parameters else [{}]
    for k in sliced:
        for side in (Rational(1), Rational(-1))[: 2 - is_halved]:
            others = [other for other in parameters if other != k]
            points += samples(decompose(_critical(family.local.subs({k: side})), others), {k: side})
    found = _by_kind(family, scope, points)
    if is_halved:
        firsts = (zip(values[0], base, flips, strict=True) for values in found.values())
        mirrored = [{k: to_fmpq((v - b) * f) for k, (v, b, f) in enumerate(t, 2)} for t in firsts]
        for kind, values in _by_kind(family, scope, mirrored).items():
            found.setdefault(kind, values)
    return Survey(scope, _best(family, scope, found), len(points), ())


def _critical(polynomial: Poly) -> list[Poly]:
    """Polynomials in the parameters, off which the diagram keeps its kind."""
    return project(project(coprime([polynomial]), STATE)[1], PARAMETER)[1]


def _through_model(family: Family, model: Model) -> Survey | None:
    """Versal unfoldings of equivalent germs have the same kinds, so only samples are missing."""
    form = row_of(unwrap(model.form))
    signs = tuple(sorted((m, sign(c)) for m, c in form.items()))
    plain = _unfolded(dict(signs), model.directions)
    if len(form) != 2 or (weights := weights_of(plain)) is None:
        return None
    known = _model_survey(signs, model.directions, family.is_odd)
    # The form is s*h(x, b*lam), for the plain one h.
    other, pure = sorted(form)
    s, ratio = (abs(to_fmpq(approximation(c))) for c in (form[pure], form[other] / form[pure]))
    b = Rational(*(float(ratio) ** (1 / other[1])).as_integer_ratio())
    transport = Transport(family, _unfolded(form, model.directions), weights)
    paths = {
        kind: transport.path(
            [v * s * b**j for v, (_, j) in zip(sample, model.directions, strict=True)]
        )
        for kind, sample in known.samples.items()
    }
    return _along(family, paths, known.cells, partial(scope_of, is_versal=True))


@lru_cache(maxsize=64)
def _model_survey(
    signs: tuple[tuple[Exponents, int], ...], directions: tuple[Exponents, ...], is_odd: bool
) -> Survey:
    ring = Ring([f"v{k}" for k in range(2 + len(directions))])
    polynomial = wrap(ring, _unfolded(dict(signs), directions))
    return survey(Family(polynomial, (Fraction(0),) * 2, None, is_odd=is_odd), None)


def _unfolded(form: Mapping[Exponents, Scalar], directions: tuple[Exponents, ...]) -> Poly:
    count = len(directions)
    terms: dict[Monomial, Scalar] = {(*m, *[0] * count): c for m, c in form.items()}
    terms |= {(*m, *(int(i == k) for i in range(count))): 1 for k, m in enumerate(directions)}
    return common_field(terms.values()).from_terms(2 + count, terms)


def _along(
    family: Family, paths: dict[Kind, list[Dense]], cells: int, scoped: Callable[[Family], Scope]
) -> Survey:
    """Moves along each path to the base values, until the function itself has that kind."""
    base = rounded_base(family)

    def approach(path: list[Dense]) -> Iterator[Values]:
        for halvings in range(_HALVINGS):
            offsets = [to_fmpq(approximation(p(Rational(1, 1 << halvings)), 160)) for p in path]
            pairs = list(zip(base, offsets, strict=True))
            if all(4 * abs(offset) <= max(abs(b), Rational(1)) for b, offset in pairs):
                yield tuple(b + offset for b, offset in pairs)

    approaches: Approaches = {kind: partial(approach, path) for kind, path in paths.items()}
    if family.is_transcendental:
        if found := _on_function(family, approaches, cells):
            return found
        raise Unsupported("no sample of one diagram could be verified on the function itself")
    scope = scoped(family)
    best = _settled(family, approaches, _HALVINGS, partial(_has_kind, family, scope))
    if best is None:
        raise Unsupported("the region of one diagram is too near the origin to find a sample")
    bounds = bounds_text(family, scope.window)
    return Survey(scope, best, cells, (f"this is for {bounds}",) * bool(bounds))


def _settled(
    family: Family, approaches: Approaches, tries: int, has_kind: Callable[[Kind, Values], bool]
) -> dict[Kind, Values] | None:
    """For each kind, the first values that have it, with as few digits as will do."""
    best = {}
    for kind, points in approaches.items():
        holds = cache(partial(has_kind, kind))
        if (point := next(filter(holds, islice(points(), tries)), None)) is None:
            return None
        best[kind] = next(filter(holds, roundings(family, point, _DIGITS)), point)
    return best


def _on_function(family: Family, approaches: Approaches, cells: int) -> Survey | None:
    for window in function_windows(family):
        has_kind = partial(_function_has_kind, family, window)
        if (best := _settled(family, approaches, _HALVINGS_WITH_BALLS, has_kind)) is not None:
            note = f"each sample is verified with balls, for {bounds_text(family, window)}"
            return Survey(Scope(window, whole_space(family).box), best, cells, (note,))
    return None


def _near_origin(family: Family) -> Survey:
    """By a decomposition of a box, which needs neither a model nor weights."""

    @cache
    def decomposed(limit: Rational | None) -> tuple[Scope, dict[Kind, list[Values]], int, bool]:
        projection = local_projection(family, limit)
        projection.project(STATE)
        projection.project(PARAMETER, centre_folds(family))
        remaining = list(range(2, len(family.centre)))
        while remaining:
            remaining.remove(variable := cheapest(projection.polynomials, remaining))
            projection.project(variable)
        scope, points = scope_from(projection), list(samples(projection.levels[2:], {}))
        return scope, _by_kind(family, scope, points), len(points), projection.reaches_origin

    scope, found, cells, is_local = decomposed(None)
    best = _best(family, scope, found)
    doubt = ("it is not proved that each diagram also occurs for smaller parameters",) * (
        not is_local
    )

    def approach(kind: Kind) -> Iterator[Values]:
        smaller = (v for limit in _SMALLER_BOXES for v in decomposed(limit)[1].get(kind, [])[:4])
        return chain([best[kind]], found[kind][:3], smaller)

    notes = [f"this is for {bounds_text(family, (*scope.window, *scope.box))}", *doubt]
    if family.is_transcendental:
        if verified := _on_function(
            family, {kind: partial(approach, kind) for kind in best}, cells
        ):
            return verified._replace(notes=verified.notes + doubt)
        notes.append("the samples are the jet's: not all could be verified on the function itself")
    return Survey(scope, best, cells, tuple(notes), not family.is_transcendental)


def _by_kind(family: Family, scope: Scope, points: Iterable[Point]) -> dict[Kind, list[Values]]:
    """Rational values of the parameters, from centred points."""
    found: dict[Kind, list[Values]] = {}
    base = rounded_base(family)
    is_rounded = list(base) != family.centre[2:]
    for point in points:
        values = tuple(b + point[k] for k, b in enumerate(base, 2))
        kind = kind_of(family.curve(values, scope.window))
        if is_rounded:
            unrounded = [c + point[k] for k, c in enumerate(family.centre[2:], 2)]
            if kind != kind_of(family.curve(unrounded, scope.window)):
                raise Unsupported("the region of one diagram is too thin to find a rational sample")
        if kind is not None:
            found.setdefault(kind, []).append(values)
    return found


def _best(family: Family, scope: Scope, found: dict[Kind, list[Values]]) -> dict[Kind, Values]:
    return {
        kind: clearest(family, scope.window, found[kind], partial(_has_kind, family, scope, kind))
        for kind in sorted(found, key=lambda kind: (len(kind.folds), kind))
    }


def _has_kind(family: Family, scope: Scope, kind: Kind, values: Values) -> bool:
    return scope.holds(family, values) and kind_of(family.curve(values, scope.window)) == kind


def _function_has_kind(family: Family, window: Window, kind: Kind, values: Values) -> bool:
    """A window that has lost the jet's folds, real or not, would show too little."""
    here, at_base = (family.curve(v, window) for v in (values, rounded_base(family)))
    if len(critical_values(here, repeated=True)) < len(critical_values(at_base, repeated=True)):
        return False
    return function_kind(family, values, window) == kind
