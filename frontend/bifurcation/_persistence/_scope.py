"""How near the base point an unfolding's diagrams are read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..._arithmetic import QQ, Dense, Poly, Rational, Scalar, ball, hull, precision, solve, to_fmpq
from ..._cells import LocalProjection
from ..._results import as_text
from ...ir import Unsupported
from ...ir._exact import exact
from ...ir._syntax import abbreviated
from .._algebra._formulas import is_exponential
from .._algebra._spans import PARAMETER, STATE
from ._curve import Curve, Radius, Window
from ._family import Family, at_values

_SMALLEST = Rational(1, 2**40)


class Scope(NamedTuple):
    """`box` has a radius for each unfolding parameter."""

    window: Window
    box: tuple[Radius, ...]

    def holds(self, family: Family, values: Sequence[Scalar]) -> bool:
        triples = zip(values, family.centre[2:], self.box, strict=True)
        return all(r is None or abs(value - base) < r for value, base, r in triples)


def whole_space(family: Family) -> Scope:
    return Scope(Window(), (None,) * len(family.parameters))


def scope_of(family: Family, *, is_versal: bool) -> Scope:
    """It is unbounded where the kinds in the whole plane are the local ones."""
    is_global = weights_of(family.local) is not None or (is_versal and _is_lower(family.local))
    return whole_space(family) if is_global and not has_units(family) else bounded_scope(family)


def has_units(family: Family) -> bool:
    """Whether G has zeros or poles that its core lacks, as far as one can tell."""
    return bool(family.factored.units) or not all(map(is_exponential, family.other_units))


def bounded_scope(family: Family) -> Scope:
    """A window in which g has no fold but the base point, and a box in which nothing leaves it.

    No unit of G vanishes or has a pole there.
    """
    projection = local_projection(family)
    projection.project(STATE)
    projection.shrink(PARAMETER, centre_folds(family))
    projection.keep_from_edge(PARAMETER)
    for variable in range(2, len(family.centre)):
        projection.shrink(variable)
    return scope_from(projection)


def local_projection(family: Family, limit: Rational | None = None) -> LocalProjection:
    units = map(family.centred, family.factored.units)
    return LocalProjection([family.local, *units], min(limit or Rational(1), _unit_radius(family)))


def scope_from(projection: LocalProjection) -> Scope:
    state, parameter, *box = (radius for _, radius in sorted(projection.radii.items()))
    return Scope(Window(state, parameter), tuple(box))


def centre_folds(family: Family) -> list[Dense]:
    centre = at_values(family.local, [Rational(0)] * len(family.parameters))
    return Curve(centre, (None, None), None, is_odd=False).critical_polynomials()


def weights_of(polynomial: Poly) -> list[Rational] | None:
    """The variables' weights, if they are all positive and G is quasi-homogeneous of weight 1.

    Scaling then takes every diagram, in the whole plane, as near the origin as one likes.
    """
    exponents = [list(map(int, m)) for m in polynomial.monoms()]
    solved = solve(QQ.matrix(exponents, len(exponents[0])), [1] * len(exponents))
    if solved is None:
        return None
    weights = [to_fmpq(w if d else 1) for w, d in zip(solved, polynomial.degrees(), strict=True)]
    return weights if min(weights) > 0 else None


def bounds_text(family: Family, radii: Sequence[Radius], start: int = 0) -> str:
    """For the variables from this position on."""
    names, texts = family.polynomial.ring.variables[start:], []
    for name, centre, radius in zip(names, family.centre[start:], radii, strict=False):
        if radius is not None:
            shift = abbreviated(as_text(exact(abs(centre))))
            offset = f" {'+' if centre < 0 else '-'} {f'({shift})' if ' ' in shift else shift}"
            texts.append(f"|{name}{offset * (shift != '0')}| < {radius}")
    return ", ".join(texts)


def _is_lower(polynomial: Poly) -> bool:
    """Whether g is quasi-homogeneous, and G - g has lower weight in x and lam.

    Every member is then one of a quasi-homogeneous unfolding of g, so its kind is a local one.
    """
    monomials = [list(map(int, m)) for m in polynomial.monoms()]
    centre = [m[:2] for m in monomials if not any(m[2:])]
    weights = solve(QQ.matrix(centre, 2), [1] * len(centre))
    return weights is not None and all(
        weights[0] * m[0] + weights[1] * m[1] < 1 for m in monomials if any(m[2:])
    )


def _unit_radius(family: Family) -> Rational:
    """That of a cube on which the factors that are not rational are smooth and not zero."""
    radius = Rational(1)
    if units := [unit for unit in family.other_units if not is_exponential(unit)]:
        from ..._boxes import Program, formula

        program, names = Program(map(formula, units)), family.polynomial.ring.variables
        while True:
            with precision(64):
                cube = [ball(c, 64) + hull(-radius, radius, 64) for c in family.centre]
            if all(abs(v) > 0 for v in program.balls(dict(zip(names, cube, strict=True)), 64)):
                break
            if (radius := radius / 2) < _SMALLEST:
                raise Unsupported("cannot prove where the factors of G that are units have no zero")
    return radius
