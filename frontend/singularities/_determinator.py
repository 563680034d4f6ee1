"""The decision tree that leads from a germ to its normal form equations."""

from __future__ import annotations

from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from ..ir._numbers import sign
from ._equation import Equation
from ._hessian import Hessian
from ._jets import Jets
from ._parabolic import j10_equations, x9_equations
from ._plane import Line, Plane, TangentCone, without
from ._polar import DoubleLine, LowestTerm, lowest_term
from ._scaling import Exponents, Family, radical, scaled_equations, sign_text
from ._surd_series import SurdSeries

_X, _Y = 0, 1


class Verdict(NamedTuple):
    """The equations without their squares, and the invariants that follow from the type."""

    equations: set[Equation]
    milnor_number: int
    determinacy: int
    is_quasihomogeneous: bool


class _Row(NamedTuple):
    """A type that is recognised by its second monomial being the first to occur.

    Attributes:
        removals: The other terms up to the weight of the modulus, each with the variable to
            shift and the term that cancels it.
    """

    family: Family
    determinacy: int
    removals: tuple[tuple[Exponents, int, Exponents], ...] = ()


_NONE, _FIRST, _SECOND, _BOTH = (False, False), (True, False), (False, True), (True, True)
_SIMPLE_E = (
    _Row(Family("E", (6,), ((3, 0), (0, 4)), _SECOND), 4),
    _Row(Family("E", (7,), ((3, 0), (1, 3)), _NONE), 4),
    _Row(Family("E", (8,), ((3, 0), (0, 5)), _NONE), 5),
)
_EXCEPTIONAL_E = (
    _Row(Family("E", (12,), ((3, 0), (0, 7), (1, 5)), _NONE), 7),
    _Row(Family("E", (13,), ((3, 0), (1, 5), (0, 8)), _NONE), 8, (((2, 3), _X, (3, 0)),)),
    _Row(Family("E", (14,), ((3, 0), (0, 8), (1, 6)), _SECOND), 8, (((2, 3), _X, (3, 0)),)),
)
_EXCEPTIONAL_Z = (
    _Row(Family("Z", (11,), ((3, 1), (0, 5), (1, 4)), _NONE), 5),
    _Row(Family("Z", (12,), ((3, 1), (1, 4), (2, 3)), _NONE), 6, (((0, 6), _X, (1, 4)),)),
    _Row(Family("Z", (13,), ((3, 1), (0, 6), (1, 5)), _SECOND), 6, (((2, 3), _X, (3, 1)),)),
)
_EXCEPTIONAL_W = (
    _Row(Family("W", (12,), ((4, 0), (0, 5), (2, 3)), _FIRST), 5, (((1, 4), _Y, (0, 5)),)),
    _Row(
        Family("W", (13,), ((4, 0), (1, 4), (0, 6)), _FIRST),
        6,
        (((2, 3), _Y, (1, 4)), ((3, 2), _X, (4, 0))),
    ),
)


def determine(jets: Jets, hessian: Hessian) -> Verdict | None:
    """None if the corank is over 2, the modality over 1, or the point perhaps not isolated."""
    if hessian.corank == 0:
        return Verdict({Equation("A", (1,), "", ())}, 1, 2, True)
    if hessian.corank == 1:
        return _a_series(lowest_term(jets, hessian))
    if hessian.corank > 2:
        return None
    plane = Plane(jets, hessian)
    if cubic := plane.cone(3):
        if cubic.lines[3]:
            return _triple_line(plane, cubic.lines[3][0])
        return _d_series(plane, cubic.lines[2][0]) if cubic.lines[2] else _d4(cubic.form)
    quartic = plane.cone(4)
    return _quartic(plane, quartic) if quartic else None


def _quartic(plane: Plane, cone: TangentCone) -> Verdict | None:
    lines = cone.lines
    if lines[4]:
        return _first_match(_EXCEPTIONAL_W, plane.jet(6, lines[4][0]))
    if lines[3]:
        return _first_match(_EXCEPTIONAL_Z, plane.jet(6, lines[3][0], lines[1][0].direction))
    if cone.double_quadric is not None:
        return _conjugate_double_lines(plane, cone.form[4], cone.double_quadric)
    if len(lines[2]) == 2:
        return _rational_double_lines(plane, *lines[2])
    if lines[2]:
        return _x_series(plane, lines[2][0])
    return Verdict(x9_equations(cone.form), 9, 4, True)


def _triple_line(plane: Plane, line: Line) -> Verdict | None:
    if simple := _first_match(_SIMPLE_E, plane.jet(5, line)):
        return simple
    g = plane.jet(6, line)
    cubic = fmpq_poly([g[i, 6 - 2 * i] for i in range(4)])
    repeated = cubic.gcd(cubic.derivative())
    if repeated.degree() == 0:
        return Verdict(j10_equations(cubic), 10, 6, True)
    if repeated.degree() == 1:
        return _j_series(plane, line, cubic, -repeated[0] / repeated[1])
    return _first_match(_EXCEPTIONAL_E, without(plane.jet(8, line), (2, 2), _X, (3, 0)))


def _first_match(rows: tuple[_Row, ...], g: Any) -> Verdict | None:
    for family, determinacy, removals in rows:
        if g[family.monomials[1]]:
            for removal in removals:
                g = without(g, *removal)
            coefficients = [g[monomial] for monomial in family.monomials]
            equations = scaled_equations(family, coefficients)
            return Verdict(equations, family.indices[0], determinacy, not any(coefficients[2:]))
    return None


def _a_series(term: LowestTerm) -> Verdict:
    m = term.exponent
    s = 1 if m % 2 else sign(term.rational)
    equation = Equation("A", (m - 1,), "" if m % 2 else sign_text([s]), ((s, (0, m, 0)),))
    return Verdict({equation}, m - 1, m, True)


def _d4(cubic: fmpq_poly) -> Verdict:
    """D4- has three real lines, and so a positive discriminant."""
    d, c, b, a = (cubic[k] for k in range(4))
    discriminant = b**2 * c**2 - 4 * a * c**3 - 4 * b**3 * d - 27 * a**2 * d**2 + 18 * a * b * c * d
    return _d_verdict(fmpq(1), -discriminant, 3)


def _d_series(plane: Plane, line: Line) -> Verdict:
    curvature = plane.jet(3, line)[2, 1]
    term = _along(plane, line, curvature, 1)
    return _d_verdict(curvature, term.rational, term.exponent)


def _d_verdict(b: fmpq, c: fmpq, m: int) -> Verdict:
    """For b*x^2*y + c*y^m."""
    family = Family("D", (m + 1,), ((2, 1), (0, m)), _SECOND)
    return Verdict(scaled_equations(family, (b, c)), m + 1, m, True)


def _j_series(plane: Plane, line: Line, cubic: fmpq_poly, double_root: fmpq) -> Verdict:
    curvature = cubic[2] + 3 * cubic[3] * double_root
    m, c, _ = _along(plane, line, curvature, 2, double_root)
    family = Family("J", (m + 4,), ((3, 0), (2, 2), (0, m)), _SECOND)
    return Verdict(scaled_equations(family, (cubic[3], curvature, c)), m + 4, m, False)


def _x_series(plane: Plane, line: Line) -> Verdict:
    g = without(plane.jet(4, line), (3, 1), _Y, (2, 2))
    m, c, _ = _along(plane, line, g[2, 2], 2)
    family = Family("X", (m + 5,), ((4, 0), (2, 2), (0, m)), _BOTH)
    return Verdict(scaled_equations(family, (g[4, 0], g[2, 2], c)), m + 5, m, False)


def _rational_double_lines(plane: Plane, first: Line, second: Line) -> Verdict:
    r, d, _ = _along(plane, first, plane.jet(4, first)[2, 2], 2)
    s, e, _ = _along(plane, second, plane.jet(4, second)[2, 2], 2)
    return _y_verdict(plane.jet(4, second, first.direction)[2, 2], d, r, e, s)


def _conjugate_double_lines(plane: Plane, scale: fmpq, quadric: fmpq_poly) -> Verdict:
    """For the quartic scale * quadric^2.

    In coordinates along its two lines the germ is b*x^2*y^2 + d*x^r + e*y^r, where d and e are
    conjugate. The modulus depends on their product alone, which is rational.
    """
    discriminant = quadric[1] ** 2 - 4 * quadric[0]
    start = SurdSeries(fmpq_poly([0, -quadric[1] / 2]), fmpq_poly([0, fmpq(1, 2)]), discriminant)
    line = DoubleLine(0, start, 2, scale * discriminant, 2)
    r, rational, surd = lowest_term(plane.jets, plane.hessian, line)
    b, norm = scale * discriminant**2, rational**2 - discriminant * surd**2
    if discriminant > 0:
        # If the norm is positive, d and e have the sign of their mean; if not, one of each.
        d = fmpq(sign(rational) if norm > 0 else 1)
        return _y_verdict(b, d, r, norm * d, r)
    # With w = x + i*y, a*x^r contributes a*(w/2)^r, and a rotation by pi/r changes its sign.
    s = sign(b)
    terms = ((s, (0, 4, 0)), (2 * s, (0, 2, 2)), (s, (0, 0, 4)), (1, (1, r, 0)))
    moduli = (radical(side, norm**2 * (16 / abs(b)) ** r, 4) for side in (1, -1))
    equations = {Equation("Ytilde", (r,), sign_text([s]), terms, a) for a in moduli}
    return Verdict(equations, 2 * r + 1, r, False)


def _y_verdict(b: fmpq, d: fmpq, r: int, e: fmpq, s: int) -> Verdict:
    """For b*x^2*y^2 + d*x^r + e*y^s, in which x and y may change places."""
    equations = scaled_equations(Family("Y", (r, s), ((2, 2), (r, 0), (0, s)), _BOTH), (b, d, e))
    equations |= scaled_equations(Family("Y", (s, r), ((2, 2), (s, 0), (0, r)), _BOTH), (b, e, d))
    return Verdict(equations, r + s + 1, max(r, s), False)


def _along(
    plane: Plane, line: Line, curvature: fmpq, order: int, bend: fmpq | None = None
) -> LowestTerm:
    """The lowest term on the branch x = slope*t + bend*t^2 + ..., where `bend` may be unknown."""
    known = [fmpq(0), line.slope] + ([] if bend is None else [bend])
    start = SurdSeries(fmpq_poly(known), fmpq_poly(), fmpq(0))
    double_line = DoubleLine(line.across, start, len(known), curvature, order)
    return lowest_term(plane.jets, plane.hessian, double_line)
