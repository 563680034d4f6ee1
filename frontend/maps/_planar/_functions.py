"""The public calls on planar maps."""

from __future__ import annotations

from dataclasses import replace

from ..._arithmetic import QQ
from ..._results import ResultList
from ..._scope import scope, summary
from ...backends._selection import BackendChoice
from ...ir import InputError
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._ring import Names
from .._jets._jet import read_degree
from ._analysis import analyse
from ._input._map import read_planar_map
from ._input._orbit import is_fixed
from ._input._search import periodic_points
from ._result import PlanarNormalForm

_MAX_PERIOD = 100
_MOST_LISTED = 8


def planar_normal_form(
    components: object,
    variables: Names | None = None,
    degree: int | None = None,
    *,
    at: object = None,
    period: int | None = None,
    reversor: object = None,
    modulo: object = None,
    values: object = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> PlanarNormalForm:
    """The kind, Birkhoff normal form, twist and stability of a periodic point of a planar map.

    Args:
        components: The map F: two polynomial, rational or elementary formulas, or equations such
            as `"x' = x + y', y' = y + K*sin(x)"`. Other names are symbolic coefficients.
        variables: By default those of the equations, or x, y.
        degree: The order of the normal form. By default 3, or 5 or 7 if stability needs that.
        at: The point. By default the origin if it is fixed, and otherwise the only orbit of this
            period, or the only elliptic one.
        period: That of the point. By default 1, or that of a result given as `at`.
        reversor: An involution R with F o R o F = R. The conjugation makes it linear.
        modulo: The period of both variables, or periods by name, as `{"x": "2*pi"}`.
        values: Numbers for some of the symbolic coefficients.

    Returns:
        A `PlanarNormalForm`, whose conjugation is checked by substitution.

    Raises:
        InputError: The point is not periodic, the choice of it is open, or R is no reversor.

    >>> planar_normal_form("y, -x + y/3 + y^2", variables="x, y").twist
    Fraction(-27, 70)
    """
    with scope(backend, timeout) as engines:
        period = _read_period(getattr(at, "period", 1) if period is None else period)
        degree = None if degree is None else read_degree(degree)
        planar = read_planar_map(components, variables, reversor, modulo, values, at)
        origin = [QQ.zero, QQ.zero]
        if planar.point or (period == 1 and is_fixed(planar, origin)):
            return analyse(planar, planar.point or origin, period, degree, engines)
        found = periodic_points(planar, period, None)
        if len(found) == 1:
            return analyse(*found[0], period, degree, engines)
        if not found:
            raise InputError(f"the map has no real point of least period {period}")
        linear = [analyse(*each, period, 1, engines) for each in found]
        elliptic = [each for each, r in zip(found, linear, strict=True) if r.kind == "elliptic"]
        if len(elliptic) != 1:
            listed = "".join(f"\n  {result._place()}" for result in linear[:_MOST_LISTED])
            raise InputError(
                f"the map has {len(found)} orbits of period {period}: choose a point with at=, "
                f"or get all with periodic_orbits{listed}"
            )
        result = analyse(*elliptic[0], period, degree, engines)
        note = f"Of the {len(found)} orbits of this period, this is the only elliptic one."
        return replace(result, notes=(*result.notes, note))


def periodic_orbits(
    components: object,
    variables: Names | None = None,
    degree: int | None = None,
    *,
    period: int = 1,
    box: object = None,
    reversor: object = None,
    modulo: object = None,
    values: object = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> ResultList[PlanarNormalForm]:
    """All real orbits of a least period, each as the `planar_normal_form` at one of its points.

    With symbolic coefficients, conjugate orbits are one item, written in a root.

    Args:
        period: The least period.
        box: Ranges by name, as `{"x": (0, 1)}`: only orbits that meet them are sought.

    Raises:
        Unsupported: The search for the points of an elementary map left a part undecided.

    >>> [(orbit.point, orbit.kind) for orbit in periodic_orbits("y, -x + y + y^2")][1]
    ({'x': Fraction(1, 1), 'y': Fraction(1, 1)}, 'hyperbolic')
    """
    with scope(backend, timeout) as engines:
        period, degree = _read_period(period), None if degree is None else read_degree(degree)
        planar = read_planar_map(components, variables, reversor, modulo, values)
        found = periodic_points(planar, period, box)
        results = [analyse(*each, period, degree, engines) for each in found]
        inherited = tuple(dict.fromkeys(p for engine in engines for p in engine.assumptions))
        return ResultList(results, replace(summary(engines), assumptions=inherited))


def _read_period(period: object) -> int:
    value = natural_number(period, "the period", 1)
    check_limit("the period", value, _MAX_PERIOD)
    return value
