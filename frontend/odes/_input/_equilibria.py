"""Finds the equilibrium of a real system for which none was given."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from ..._arithmetic import Element, Poly, common_field, renamed, unrecorded
from ..._ideal import Ideal
from ..._solving import conjugate_classes
from ...ir import InputError, LimitExceeded, Ring, Unsupported
from ...ir._exact import exact, number_expression
from ...ir._polynomial import unwrap, wrap
from ...ir._syntax import Expression, parse
from ._equations import Equations
from ._local import Local, rational_sides
from ._normalized import NormalizedReal

_LISTED = 8


def written_point(equations: Equations) -> Local:
    """At the point that was given, or else at the origin."""
    return Local(equations, equations.point or (Fraction(0), Fraction(0)))


def base_point(equations: Equations) -> Local:
    """The written point, or else the only centre, or else the only equilibrium."""
    try:
        return written_point(equations)
    except InputError as error:
        found = list(_equilibria(equations, error, traceless=False))
    for suitable in (_centers(found), list(filter(_is_degenerate, found)), found):
        if suitable:
            return _only(suitable, "equilibria")
    raise InputError(_none_found(equations))


def center_point(equations: Equations) -> Local:
    """The written point if it may be a centre, or else the only equilibrium that may."""
    try:
        local = written_point(equations)
    except InputError as error:
        found = _centers(list(_equilibria(equations, error, traceless=True)))
        return _only(found, "equilibria that may be centres") if found else base_point(equations)
    if equations.point or local.rational is None or _centers([local]) or _is_degenerate(local):
        return local
    found = _centers(list(_equilibria(equations, None, traceless=True)))
    what = "equilibria that may be centres, and the linear part at the origin is not a centre's"
    return _only(found, what) if found else local


def _only(found: list[Local], what: str) -> Local:
    if len(found) > 1:
        places = [local.place() for local in found[:_LISTED]] + ["..."] * (len(found) > _LISTED)
        raise InputError(f"there are {len(found)} {what}. Choose with at=: {', '.join(places)}")
    return found[0]


def _centers(found: list[Local]) -> list[Local]:
    kept = []
    for local in found:
        try:
            NormalizedReal(local)
            kept.append(local)
        except (InputError, Unsupported) as error:
            if "quantity" in getattr(error, "details", ()):  # a sign that cannot be decided
                raise
    return kept


def _is_degenerate(local: Local) -> bool:
    a, b, c, d = local.linear
    return not (a + d or a * d - b * c)


def _none_found(equations: Equations) -> str:
    start = "the origin is not an equilibrium, and"
    if not equations.free:
        return f"{start} no other isolated one was found: give it with at="
    return (
        f"{start} no isolated one is a rational function of the parameters. Give them values, or "
        "make a coordinate of the equilibrium a parameter, as with mu = r^2"
    )


def _equilibria(
    equations: Equations, failure: InputError | None, *, traceless: bool
) -> Iterator[Local]:
    """The real ones on no curve of equilibria. With `traceless`, a trace may rule one out."""
    if isinstance(failure, LimitExceeded) or (equations.point and failure):
        raise failure
    if (rational := rational_sides(equations)) is None:
        raise InputError(f"{failure}. For elementary functions, give the equilibrium with at=")
    parts = [*rational[0], rational[1]]
    field = common_field(parts)
    first, second, bottom = (renamed(field.convert(part), 2, {0: 0, 1: 1}) for part in parts)
    if not (first and second):
        return
    common, ring = first.gcd(second), Ring(equations.variables, field=field)
    ideal = Ideal._of(ring, [wrap(ring, top / common) for top in (first, second)])
    trace = first.derivative(0) + second.derivative(1)
    with unrecorded():
        points = list(_real_points(ideal, trace if traceless else trace * 0))
    for point in points:
        if common_field(point, field).convert(common * bottom)(*point):
            yield Local(equations, [_as_formula(c, equations) for c in point])


def _real_points(ideal: Ideal, condition: Poly) -> Iterator[list[Element]]:
    if ideal.ring._field.is_algebraic:
        classes = [each for each in conjugate_classes(ideal) if each.vanishes(condition)]
        points = (point.elements() for each in classes for point in each.real_points())
        yield from sorted(points, key=lambda point: list(map(float, point)))
        return
    for prime in ideal.minimal_primes():
        if all(generator.degree() == 1 for generator in prime):
            yield [unwrap(prime.reduce(x))[0, 0] for x in prime.ring.generators]


def _as_formula(value: Element, equations: Equations) -> Expression:
    number = None if equations.free else number_expression(value)
    return parse(str(exact(value)), equations.free) if number is None else number
