"""The types of corank 2. The repeated factors of the lowest terms choose the family."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..._arithmetic import QQ, Dense, Element, Monomial, Vector, field_of, in_powers_of
from .._equations._hyperbolic import conjugate_y_equations, y_equations
from .._equations._parabolic import j10_equations, x9_equations
from .._equations._scaling import Row, scaled_equations
from .._invariants._polar import LowestTerm, Tangent
from ._cubic import binary_discriminant
from ._frames import Orbit, d4_frames, j10_frames, x9_frames, y_frames
from ._plane import Line, TangentCone, tangent_cone
from ._residual import Residual, generic_roots, trace_and_norm, without
from ._verdict import Frame, Verdict, scaled_verdict

_X, _Y = 0, 1

# An unwanted term, the variable to shift, and the term that cancels it.
_Removal = tuple[Monomial, int, Monomial]


class _Candidate(NamedTuple):
    """A type that is recognised by its second monomial being the first to occur.

    Attributes:
        removals: For the other terms up to the weight of the modulus.
    """

    row: Row
    determinacy: int
    removals: tuple[_Removal, ...] = ()


_SIMPLE_E = (
    _Candidate(Row("E", (6,), ((3, 0), (0, 4)), "1±"), 4),
    _Candidate(Row("E", (7,), ((3, 0), (1, 3)), "11"), 4),
    _Candidate(Row("E", (8,), ((3, 0), (0, 5)), "11"), 5),
)
_EXCEPTIONAL_E = (
    _Candidate(Row("E", (12,), ((3, 0), (0, 7), (1, 5)), "11a"), 7),
    _Candidate(Row("E", (13,), ((3, 0), (1, 5), (0, 8)), "11a"), 8, (((2, 3), _X, (3, 0)),)),
    _Candidate(Row("E", (14,), ((3, 0), (0, 8), (1, 6)), "1±a"), 8, (((2, 3), _X, (3, 0)),)),
)
_EXCEPTIONAL_Z = (
    _Candidate(Row("Z", (11,), ((3, 1), (0, 5), (1, 4)), "11a"), 5),
    _Candidate(Row("Z", (12,), ((3, 1), (1, 4), (2, 3)), "11a"), 6, (((0, 6), _X, (1, 4)),)),
    _Candidate(Row("Z", (13,), ((3, 1), (0, 6), (1, 5)), "1±a"), 6, (((2, 3), _X, (3, 1)),)),
)
_EXCEPTIONAL_W = (
    _Candidate(Row("W", (12,), ((4, 0), (0, 5), (2, 3)), "±1a"), 5, (((1, 4), _Y, (0, 5)),)),
    _Candidate(
        Row("W", (13,), ((4, 0), (1, 4), (0, 6)), "±1a"),
        6,
        (((2, 3), _Y, (1, 4)), ((3, 2), _X, (4, 0))),
    ),
)


def determine_in_plane(residual: Residual) -> Verdict | None:
    if cubic := tangent_cone(residual, 3):
        if cubic.lines[3]:
            return _triple_line(residual, cubic.lines[3][0])
        return (
            _d_series(residual, cubic.lines[2][0]) if cubic.lines[2] else _d4(residual, cubic.form)
        )
    quartic = tangent_cone(residual, 4)
    return _quartic(residual, quartic) if quartic else None


def _quartic(residual: Residual, cone: TangentCone) -> Verdict | None:
    lines = cone.lines
    if lines[4]:
        return _first_match(_EXCEPTIONAL_W, residual, 6, lines[4][0].axes)
    if lines[3]:
        axes = [lines[1][0].direction, lines[3][0].direction]
        return _first_match(_EXCEPTIONAL_Z, residual, 6, axes)
    if cone.double_quadric is not None:
        roots = [root for _, root in generic_roots(cone.double_quadric)]
        if len(roots) == 1:
            return _conjugate_double_lines(residual, cone.form[4], cone.double_quadric, roots[0])
        return _double_lines(residual, Line(0, roots[0]), Line(0, roots[1]))
    if len(lines[2]) == 2:
        return _double_lines(residual, *lines[2])
    if lines[2]:
        return _x_series(residual, lines[2][0])
    return Verdict("X9", 9, 4, True, cone.form, x9_equations, partial(x9_frames, residual.jet(4)))


def _triple_line(residual: Residual, line: Line) -> Verdict | None:
    if simple := _first_match(_SIMPLE_E, residual, 5, line.axes):
        return simple
    g = residual.jet(6, line.axes)
    cubic = residual.field.dense([g[i, 6 - 2 * i] for i in range(4)])
    repeated = cubic.gcd(cubic.derivative())
    if repeated.degree() == 0:
        return Verdict(
            "J10", 10, 6, True, cubic.coeffs(), j10_equations, partial(j10_frames, line.axes, cubic)
        )
    if repeated.degree() == 1:
        return _j_series(residual, line, cubic, -repeated[0] / repeated[1])
    return _first_match(_EXCEPTIONAL_E, residual, 8, line.axes, ((2, 2), _X, (3, 0)))


def _first_match(
    candidates: Sequence[_Candidate],
    residual: Residual,
    degree: int,
    axes: list[Vector],
    first: _Removal | None = None,
) -> Verdict | None:
    g = residual.jet(degree, axes)
    g = without(g, *first) if first else g
    for row, determinacy, removals in candidates:
        if g[row.monomials[1]]:
            for removal in removals:
                g = without(g, *removal)
            return scaled_verdict(row, Frame(axes, [g[m] for m in row.monomials]), determinacy)
    return None


def _d4(residual: Residual, cubic: Sequence[Element]) -> Verdict:
    numbers, read = (
        [residual.field.one, -binary_discriminant(cubic)],
        partial(scaled_equations, _d_row(3)),
    )
    return Verdict("D4", 4, 3, True, numbers, read, partial(d4_frames, residual.jet(3)))


def _d_series(residual: Residual, line: Line) -> Verdict:
    curvature = residual.jet(3, line.axes)[2, 1]
    m, c = _along(residual, line, curvature, 1)
    return scaled_verdict(_d_row(m), Frame(line.axes, [curvature, c]), m)


def _d_row(exponent: int) -> Row:
    return Row("D", (exponent + 1,), ((2, 1), (0, exponent)), "1±")


def _j_series(residual: Residual, line: Line, cubic: Dense, double_root: Element) -> Verdict:
    curvature = cubic[2] + 3 * cubic[3] * double_root
    m, c = _along(residual, line, curvature, 2, double_root)
    row = Row("J", (m + 4,), ((3, 0), (2, 2), (0, m)), "1±a")
    return scaled_verdict(row, Frame(line.axes, [cubic[3], curvature, c]), m)


def _x_series(residual: Residual, line: Line) -> Verdict:
    g = without(residual.jet(4, line.axes), (3, 1), _Y, (2, 2))
    m, c = _along(residual, line, g[2, 2], 2)
    row = Row("X", (m + 5,), ((4, 0), (2, 2), (0, m)), "±±a")
    return scaled_verdict(row, Frame(line.axes, [g[4, 0], g[2, 2], c]), m)


def _double_lines(residual: Residual, first: Line, second: Line) -> Verdict:
    r, d = _along(residual, first, residual.jet(4, first.axes)[2, 2], 2)
    s, e = _along(residual, second, residual.jet(4, second.axes)[2, 2], 2)
    axes = [first.direction, second.direction]
    b = residual.jet(4, axes)[2, 2]
    frames = [Frame(axes, [b, d, e], (r, s)), Frame(axes[::-1], [b, e, d], (s, r))]
    name, read = f"Y{min(r, s)},{max(r, s)}", partial(y_equations, r, s)
    return Verdict(name, r + s + 1, max(r, s), False, [b, d, e], read, lambda: frames)


def _conjugate_double_lines(
    residual: Residual, scale: Element, quadric: Dense, root: Element
) -> Verdict:
    """For the quartic scale * quadric^2.

    In coordinates along its two lines the germ is b*x^2*y^2 + d*x^r + e*y^r, where d and e are
    conjugate. The modulus depends on their product alone, which lies in the germ's field.
    """
    discriminant = quadric[1] ** 2 - 4 * quadric[0]
    r, d = _along(residual, Line(0, root), scale * discriminant, 2)
    field = residual.field
    orbit = Orbit(quadric, [field.dense([0, 1]), field.dense([1])], r, in_powers_of(d, root, field))
    numbers = [discriminant, scale * discriminant**2, *trace_and_norm(orbit.coefficient, quadric)]
    read, frames = partial(conjugate_y_equations, r), partial(y_frames, residual.jet(4), [orbit])
    return Verdict(f"Y{r},{r}", 2 * r + 1, r, False, numbers, read, frames)


def _along(
    residual: Residual, line: Line, curvature: Element, order: int, bend: Element | None = None
) -> LowestTerm:
    """The lowest term on the branch x = slope*t + bend*t^2 + ..., where `bend` may be unknown.

    The residual part grows as curvature * t^order times the square of the distance from it.
    """
    known: list[Element] = [QQ.zero, line.slope] + ([] if bend is None else [bend])
    start = field_of(line.slope).dense(known)
    inverse = [[1 / (2 * curvature)]]
    return residual.lowest_term(Tangent(1 - line.across, [start], len(known), inverse, order))
