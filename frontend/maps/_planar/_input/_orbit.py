"""Follows a periodic orbit, and composes the jets along it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

from .... import _arithmetic as ar
from ...._arithmetic import Element
from ....ir import InputError, Ring, Unsupported
from ....ir._exact import exact
from ....ir._jets import Expander
from ..._jets._jet import Jet, map_text
from ._map import PlanarMap, Point, Sides, is_multiple, not_an_involution, not_reversed


@dataclass(frozen=True)
class Orbit:
    """The jets are centred at the first point.

    Attributes:
        jet: That of the return map.
        reversor: That of R o F^k, for the k with which it fixes the point; None if there is none.
        note: What was done with the reversor, unless it fixes the point.
    """

    points: list[Point]
    jet: Jet
    reversor: Jet | None
    note: str = ""


def follow(planar: PlanarMap, start: Point, period: int, degree: int) -> Orbit:
    points, jets = [start], []
    for _ in range(period):
        point, jet = _step(planar, planar.sides, points[-1], degree)
        points.append(point)
        jets.append(jet)
    if not are_same(planar, end := points.pop(), start):
        image = [c if isinstance(c, Fraction) else repr(c) for c in map(exact, end)]
        raise InputError(
            f"the point is not {'fixed' if period == 1 else f'of period {period}'}: it goes to "
            f"{map_text(image)[:200]}. "
            "Give its period=, or modulo= for angles; periodic_orbits finds exact points"
        )
    whole = _composed(jets)
    if planar.reversor is None:
        return Orbit(points, whole, None)
    reason = "it takes this orbit to another one"
    for steps, point in enumerate(points):
        try:
            reflected, jet = _step(planar, planar.reversor, point, degree)
            if are_same(planar, reflected, start):
                mirror = _composed([*jets[:steps], jet])
                _check_reversor(whole, mirror)
                note = f"The reversor at this point is R o F^{steps}." if steps else ""
                return Orbit(points, whole, mirror, note)
        except Unsupported:
            reason = "the equations of the point do not show that its orbit is symmetric"
    return Orbit(points, whole, None, f"The reversor is not used: {reason}.")


def is_fixed(planar: PlanarMap, point: Point) -> bool:
    """For general parameters; False where the map is not smooth."""
    try:
        with ar.unrecorded():
            return are_same(planar, _step(planar, planar.sides, point, 0)[0], point)
    except InputError:
        return False


def are_same(planar: PlanarMap, first: Point, second: Point) -> bool:
    triples = zip(first, second, planar.moduli, strict=True)
    return all(is_multiple(a - b, modulus) for a, b, modulus in triples)


def _step(planar: PlanarMap, sides: Sides, point: Point, degree: int) -> tuple[Point, Jet]:
    ring = Ring(planar.variables, field=planar.symbols.field)
    expander = Expander(ring, dict(zip(planar.variables, point, strict=True)))
    series = [expander.series(side, degree) for side in sides]
    ar.assume_defined(each.total() for each in series)
    image = [_reduced(each.value(), m) for each, m in zip(series, planar.moduli, strict=True)]
    return image, Jet._of(ring, (each.total() - each.parts[0] for each in series), degree)


def _reduced(value: Element, modulus: Element | None) -> Element:
    value = ar.rationalised(value)
    if modulus is None or not ar.field_of(turns := ar.shrink(value / modulus)).is_real:
        return value
    return value - modulus * ar.enclosure(turns, 64)[1].floor()


def _composed(jets: list[Jet]) -> Jet:
    return reduce(lambda inner, outer: outer @ inner, jets)


def _check_reversor(jet: Jet, mirror: Jet) -> None:
    if (mirror @ mirror).components != mirror.ring.generators:
        raise not_an_involution()
    if jet @ (mirror @ jet) != mirror:
        raise not_reversed()
