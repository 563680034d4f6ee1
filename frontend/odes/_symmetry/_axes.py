"""The axes of symmetry of a real system without parameters."""

from __future__ import annotations

from collections.abc import Sequence

from ..._arithmetic import Element, Poly, dense, field_of, real_roots, shrink, written_terms
from ...ir import Number, Polynomial, RealAlgebraic, Unsupported
from ...ir._exact import exact
from .._input._coefficients import Coefficients
from .._input._complexification import Frame
from .._input._fractions import absorbed, cleared_number
from .._input._local import Local
from .._input._normalized import of_sides, parameter_ring, with_unit
from ._identities import Reflection, reverses
from ._reversibility import Axis, Reversibility, gamma_condition

_JET_DEGREES = (5, 11)


def symmetry_frame(local: Local) -> Frame | None:
    """That of a centre's linear part which holds no parameter."""
    a, b, c, d = entries = list(map(shrink, local.linear))
    if any(field_of(entry).parameters for entry in entries) or a + d or a * d - b * c <= 0:
        return None
    return Frame.of(a, b, a * d - b * c)


def reversibility(local: Local) -> Reversibility:
    frame = symmetry_frame(local)
    sought, point = "reflections" if frame else "mirrors", local.coordinates
    for degree in _deciding_degrees(local):
        system = complex_form(local, frame, degree)
        if (condition := gamma_condition(system)) is None:
            # Each b_qp is the conjugate of a_pq, so no real system is a mere limit.
            return Reversibility(False, False, symmetries=sought, point=point)
        if condition[0] == 0:
            if local.rational:
                return Reversibility(True, True, every_gamma=True, symmetries=sought, point=point)
            continue
        directions = axis_directions(local, frame or Frame(), *condition)
        if local.rational or all(reverses(local, reflection(frame, d)) for d in directions):
            axes = tuple(_axis(local, frame or Frame(), direction) for direction in directions)
            return Reversibility(True, True, axes=axes, symmetries=sought, point=point)
    raise Unsupported(
        f"the system is reversible through degree {_JET_DEGREES[-1]}, but its formulas do not "
        "show which lines are its axes"
    )


def complex_form(local: Local, frame: Frame | None, degree: int) -> Coefficients:
    """Through this degree at least. Without a frame it is for x = u + iv, with the linear part."""
    ring = with_unit(parameter_ring(local), local)
    sides = (frame or Frame()).velocities(local.jet(degree), normalized=frame is not None)
    if frame:
        x, y, _ = sides[0].context().gens()
        sides = [sides[0] - x, sides[1] + y]
    return of_sides(sides, local, ring, ring(cleared_number((frame or Frame()).square)[0]))


def axis_directions(
    local: Local, frame: Frame, power: int, value: Polynomial
) -> list[tuple[Element, Element]]:
    """Of the lines on which (x/y)^power = value, by angle."""
    ratio = absorbed(value, local.ring)
    x, y, _ = ratio.context().gens()
    condition = frame.in_real(x**power - ratio * y**power)
    parts = condition.subs({2: 0}), condition.derivative(2)
    field = field_of(condition)
    slopes = real_roots(dense(parts[0].subs({0: 1})).gcd(dense(parts[1].subs({0: 1}))))
    vertical = [] if any(part.subs({0: 0}) for part in parts) else [(field.zero, field.one)]
    lines, falling = [(field.one, slope) for slope in slopes], sum(m < 0 for m in slopes)
    return [*lines[falling:], *vertical, *lines[:falling]]


def reflection(frame: Frame | None, direction: Sequence[Element]) -> Reflection:
    """It fixes the direction, and reverses that of the frame's rotation there."""
    (u, v), (du, dv) = direction, _turned(frame or Frame(), direction)
    size = u * dv - v * du
    diagonal = (u * dv + v * du) / size
    return diagonal, -2 * u * du / size, 2 * v * dv / size, -diagonal


def _turned(frame: Frame, direction: Sequence[Element]) -> tuple[Element, Element]:
    u, v = direction
    height = u * frame.shear + v * frame.stretch
    return -height * frame.square, (height * frame.shear * frame.square + u) / frame.stretch


def _axis(local: Local, frame: Frame, direction: Sequence[Element]) -> Axis:
    (u, v), (du, dv) = direction, _turned(frame, direction)
    slope = None
    if u:
        slope = RealAlgebraic(exact(v)) if field_of(v).is_algebraic else Number(exact(v))
    point = tuple(map(exact, local.point))
    return Axis(local.equations.variables, slope, not u * du + v * dv, point)


def _deciding_degrees(local: Local) -> Sequence[int]:
    """A rational field is reversed if its jet is, to the degree of the defect's numerator."""
    if local.rational is None:
        return _JET_DEGREES
    tops, bottom = local.rational
    return [max(map(_degree, tops)) + _degree(bottom)]


def _degree(value: Poly) -> int:
    return int(max((sum(m[:2]) for m, _ in written_terms(value)), default=0))
