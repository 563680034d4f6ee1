"""Puts together all that is found at one periodic point."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from ... import _arithmetic as ar
from ..._arithmetic import Element, Field
from ...ir import InputError, Polynomial, Provenance
from ...ir._exact import Exact, exact
from ...ir._polynomial import wrap
from .._jets._assumptions import assumed
from .._jets._rotation import rotation_order, trace_polynomial
from ._form._birkhoff import birkhoff, keeps_area
from ._form._linear_part import LinearPart, linear_part, matrix_of
from ._form._stability import Stability
from ._form._twist import twist_of
from ._input._map import PlanarMap, Point
from ._input._orbit import Orbit, are_same, follow
from ._result import PlanarNormalForm

_DEFAULT_DEGREES = (3, 5, 7)


def analyse(
    planar: PlanarMap,
    point: Point,
    period: int,
    degree: int | None,
    engines: Sequence[Provenance],
) -> PlanarNormalForm:
    """With no degree, at the first default one beyond which there is no need to look."""
    known = planar.known_degree
    if known is not None:
        if period > 1 or any(point):
            raise InputError("a jet is known at the origin only: give the map's formulas")
        if degree is not None and degree > known:
            raise InputError(f"the jet has degree {known}, and {degree} is needed")
    for each in _DEFAULT_DEGREES if degree is None and known is None else [degree or known or 1]:
        own = replace(planar, symbols=replace(planar.symbols))
        with ar.assuming() as decided:
            result, needs_degree = _at_degree(own, point, period, each)
        if not needs_degree:
            break
    inherited = [p for engine in engines for p in engine.assumptions]
    assumptions = tuple(dict.fromkeys((*assumed(decided, own.symbols.field), *inherited)))
    return replace(result, assumptions=assumptions, provenance=tuple(engines))


def _at_degree(
    planar: PlanarMap, point: Point, period: int, degree: int
) -> tuple[PlanarNormalForm, bool]:
    symbols, orbit = planar.symbols, follow(planar, point, period, degree)
    original = matrix_of(orbit.jet)
    mirror = None if orbit.reversor is None else matrix_of(orbit.reversor)
    linear = linear_part(original, mirror, symbols)
    found = birkhoff(orbit.jet, orbit.reversor, linear)
    is_elliptic = linear.kind == "elliptic"
    is_numeric = ar.field_of(linear.trace).is_real
    twist = twist_of(found, linear, original, symbols) if is_elliptic else None
    area = planar.keeps_area
    if area is None and not keeps_area(orbit.jet):
        area = False
    reversible = False if orbit.reversor is None else planar.is_reversed
    verdict = Stability(
        linear, found, twist, symbols, planar.is_affine, bool(area), bool(reversible)
    ).verdict()
    resonance = None
    if is_numeric and linear.kind in ("elliptic", "parabolic"):
        resonance = rotation_order(linear.trace, degree + 1)

    def numbers(values: Sequence[Element]) -> tuple[Exact, ...]:
        values = list(map(ar.rationalised, values))
        ar.assume_defined(ar.field_of(c).polynomials(0).constant(c) for c in values)
        return tuple(exact(ar.shrink(c)) for c in values)

    ar.assume_defined([*found.form._vector, *found.change._vector])
    points = [dict(zip(planar.variables, numbers(p), strict=True)) for p in orbit.points]
    moduli = zip(planar.variables, planar.moduli, strict=True)
    result = PlanarNormalForm(
        variables=planar.variables,
        point=points[0],
        period=period,
        orbit=tuple(points),
        modulo={name: exact(m) for name, m in moduli if m is not None},
        degree=degree,
        kind=linear.kind,
        trace=exact(linear.trace),
        determinant=exact(linear.determinant),
        eigenvalues=linear.eigenvalues(),
        resonance=resonance,
        normal_form=found.form.components,
        conjugation=found.change.components,
        conjugation_keeps_area=keeps_area(found.change),
        reversor=found.mirror.components if found.mirror else None,
        angle=_angle(linear.trace, resonance) if is_elliptic and is_numeric else None,
        clockwise=twist.sense < 0 if twist else None,
        action=wrap(found.form.ring, twist.action) if twist else None,
        twist_coefficients=numbers(twist.twists if twist else ()),
        radial_coefficients=numbers(twist.growth if twist else ()),
        area_preserving=area,
        reversible=reversible,
        stability=verdict.stability,
        reason=verdict.reason,
        field=str(symbols.field.join(found.form.ring._field)),
        symbols=dict(symbols.meanings),
        assumptions=(),
        conditions=numbers((*linear.where, *(twist.where if twist else ()))),
        resonances=_resonances(linear.trace, degree, symbols.field) if is_elliptic else {},
        notes=_notes(planar, orbit, linear),
        provenance=(),
        _formulas=(*planar.sides, *(planar.reversor or ())),
    )
    return result, verdict.needs_degree


def _angle(trace: Element, order: int | None) -> Exact:
    if order is None:
        return exact(ar.pi() / 2 - ar.elementary("asin", trace / 2))
    turns = round(math.acos(float(trace) / 2) * order / math.tau)
    return exact(ar.pi() * (2 * turns) / order)


def _resonances(trace: Element, degree: int, field: Field) -> dict[int, Polynomial]:
    """Each is assumed not to vanish."""
    found: dict[int, Polynomial] = {}
    for order in () if ar.field_of(trace).is_real else range(1, degree + 2):
        value = ar.evaluate(trace_polynomial(order), trace)
        over = ar.field_of(value)
        top = ar.unflatten(ar.flatten(over.polynomials(0).constant(value))[0], over)
        with ar.assuming() as decided:
            bool(top)
        if factors := assumed(decided, field):
            found[order] = math.prod(factors[1:], start=factors[0])
    return found


def _notes(planar: PlanarMap, orbit: Orbit, linear: LinearPart) -> tuple[str, ...]:
    notes = []
    with ar.unrecorded():
        first, *later = orbit.points
        least = next((k for k, p in enumerate(later, 1) if are_same(planar, p, first)), None)
    if least:
        notes.append(f"The least period is {least}.")
    if linear.where:
        notes.append(f"Where {linear.gap} < 0, the point is hyperbolic and unstable.")
    if orbit.note:
        notes.append(orbit.note)
    return tuple(notes)
