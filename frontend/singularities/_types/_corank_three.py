"""The types of corank 3. The singular points of the cubic curve choose the family."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from ..._arithmetic import (
    Dense,
    Element,
    Poly,
    Vector,
    field_of,
    in_powers_of,
    kernel,
    sign,
)
from .._equations import _hyperbolic as hyperbolic
from .._equations._equation import Equation
from .._equations._parabolic import p8_equations
from .._equations._scaling import Row, signed_equations
from .._invariants._polar import Tangent
from ._cubic import (
    Nodes,
    SingularScheme,
    binary_discriminant,
    completed,
    second_derivatives,
    vertices,
    weierstrass_invariants,
)
from ._frames import Orbit, p8_frames, p_frames, r_frames, t_frames, three_line_axes
from ._residual import Residual, along, generic_roots, trace_and_norm, without
from ._verdict import Frame, Verdict, scaled_verdict
from ._weights import top_coefficient

_CUSP, _TANGENT = ((3, 0, 0), (0, 2, 1)), ((2, 0, 1), (0, 1, 2))
# Rows with their determinacy and weights. The first whose third monomial occurs is the type.
_Types = Sequence[tuple[Row, int, tuple[int, ...]]]
_Q_TYPES: _Types = (
    (Row("Q", (10,), (*_CUSP, (0, 0, 4), (1, 0, 3)), "11±a"), 4, (8, 9, 6)),
    (Row("Q", (11,), (*_CUSP, (1, 0, 3), (0, 0, 5)), "11±a"), 5, (6, 7, 4)),
    (Row("Q", (12,), (*_CUSP, (0, 0, 5), (1, 0, 4)), "11±a"), 5, (5, 6, 3)),
)
_S_TYPES: _Types = (
    (Row("S", (11,), (*_TANGENT, (0, 4, 0), (0, 3, 1)), "11±a"), 4, (5, 4, 6)),
    (Row("S", (12,), (*_TANGENT, (1, 3, 0), (0, 5, 0)), "111a"), 5, (4, 3, 5)),
)
_U12 = Row("U", (12,), ((3, 0, 0), (1, 2, 0), (0, 0, 4), (2, 0, 2)), "1±±a")
_U12_WEIGHTS = (4, 4, 3)


def determine_in_space(residual: Residual) -> Verdict | None:
    if not (form := residual.jet(3)):
        return None
    p, q = weierstrass_invariants(form)
    if 4 * p**3 + 27 * q**2:
        return Verdict("P8", 8, 3, True, [p, q], p8_equations, partial(p8_frames, form))
    if p:
        return _nodal(residual, form, SingularScheme(form))
    if found := vertices(form):
        return _concurrent_lines(residual, form, found[0]) if len(found) == 1 else None
    # A double line and another meet, and have a vertex. So there is one singular point.
    return _cusp_or_tangent(residual, form, SingularScheme(form).total())


def _nodal(residual: Residual, form: Poly, scheme: SingularScheme) -> Verdict:
    nodes = scheme.nodes()
    orbits = [_orbit(residual, form, nodes, *pair) for pair in generic_roots(nodes.polynomial)]
    if scheme.length == 1:
        return _one_node(form, orbits[0])
    if scheme.length == 2:
        return _conic_and_line(form, nodes, orbits)
    # In coordinates along the nodes the form is b*x*y*z, so b is its value at their sum.
    return _triangle(form, residual.field(form(*scheme.total())), sorted(orbits, key=_size))


def _orbit(residual: Residual, form: Poly, nodes: Nodes, factor: Dense, root: Element) -> Orbit:
    field, node = field_of(root), nodes.at(root)
    parameter = next(i for i, c in enumerate(node) if c)
    across, scale = [i for i in range(3) if i != parameter], node[parameter]
    point, rows = [c / scale for c in node], second_derivatives(field.convert(form))
    curvature = field.matrix([[rows[i][j](*point) for j in across] for i in across], 2)
    start = [field.dense([0, point[i]]) for i in across]
    m, c = residual.lowest_term(Tangent(parameter, start, 2, curvature.inv().tolist(), 1))
    c *= scale**m
    is_own = factor.degree() == 1
    coefficient = field.dense([c]) if is_own else in_powers_of(c, root, residual.field)
    return Orbit(factor, nodes.coordinates, m, coefficient)


def _one_node(form: Poly, orbit: Orbit) -> Verdict:
    node, m, c = [each[0] for each in orbit.direction], orbit.exponent, orbit.coefficient[0]
    g = along(form, [*completed(node), node])
    quadric, cubic = [g[k, 2 - k, 1] for k in range(3)], [g[k, 3 - k, 0] for k in range(4)]
    zero = field_of(form).zero
    sylvester = [[zero] * k + quadric + [zero] * (2 - k) for k in range(3)]
    sylvester += [[*cubic, zero], [zero, *cubic]]
    determinant = quadric[0] * quadric[2] - quadric[1] ** 2 / 4
    numbers = [determinant, field_of(form).matrix(sylvester, 5).det(), c]
    read = partial(hyperbolic.p_equations, m)
    return Verdict(f"P{m + 5}", m + 5, m, False, numbers, read, partial(p_frames, form, node, c))


def _conic_and_line(form: Poly, nodes: Nodes, orbits: list[Orbit]) -> Verdict:
    line = [[each[k] for each in nodes.coordinates] for k in range(2)]
    g = along(form, axes := [*completed(*line), *line])
    yy, yz, zz, y, z = g[1, 2, 0], g[1, 1, 1], g[1, 0, 2], g[2, 1, 0], g[2, 0, 1]
    # The coefficient of x^3, once the squares in the conic are completed.
    cube = g[3, 0, 0] - (zz * y * y - yz * y * z + yy * z * z) / (4 * yy * zz - yz * yz)
    discriminant = nodes.polynomial.discriminant()
    b, exponents = -zz * discriminant, _exponents(orbits)
    if len(orbits) == 2:
        numbers = [cube, b, *(orbit.coefficient[0] for orbit in orbits)]
        read = partial(hyperbolic.r_equations, exponents)
    else:
        numbers = [discriminant, cube, b, *trace_and_norm(orbits[0].coefficient, nodes.polynomial)]
        read = partial(hyperbolic.conjugate_r_equations, exponents[0])
    m, n = sorted(exponents)
    frames = partial(r_frames, form, axes[0], cube, orbits)
    return Verdict(f"R{m},{n}", m + n + 2, n, False, numbers, read, frames)


def _triangle(form: Poly, b: Element, orbits: list[Orbit]) -> Verdict:
    exponents, last = _exponents(orbits), orbits[-1]
    if len(orbits) == 3:
        numbers = [b, *(orbit.coefficient[0] for orbit in orbits)]
        read = partial(hyperbolic.t_equations, exponents)
    elif len(orbits) == 2:
        numbers = [last.polynomial.discriminant(), orbits[0].coefficient[0], b]
        numbers += trace_and_norm(last.coefficient, last.polynomial)
        read = partial(hyperbolic.conjugate_t_equations, exponents[0], last.exponent)
    else:
        multiples = [last.coefficient.left_shift(k) % last.polynomial for k in range(3)]
        table = field_of(form).matrix([[each[k] for k in range(3)] for each in multiples], 3)
        numbers = [last.polynomial.discriminant(), b, *table.charpoly().coeffs()]
        read = partial(hyperbolic.cyclic_t_equations, last.exponent)
    p, q, r = sorted(exponents)
    frames = partial(t_frames, form, b, orbits)
    return Verdict(f"T{p},{q},{r}", p + q + r - 1, r, False, numbers, read, frames)


def _size(orbit: Orbit) -> int:
    return orbit.polynomial.degree()


def _exponents(orbits: Sequence[Orbit]) -> list[int]:
    return [orbit.exponent for orbit in orbits for _ in range(_size(orbit))]


def _cusp_or_tangent(residual: Residual, form: Poly, point: Vector) -> Verdict | None:
    """The second derivatives at the point have rank 1. Their kernel is the double tangent."""
    field = residual.field
    rows = [[entry(*point) for entry in row] for row in second_derivatives(form)]
    scale = next(k for k, c in enumerate(point) if c)
    point = [c / point[scale] for c in point]
    (tangent,) = kernel(field.matrix([*rows, [int(k == scale) for k in range(3)]], 3))
    (other,) = completed(tangent, point)
    if form(*tangent):
        types, axes, flag = _Q_TYPES, [tangent, other, point], (1, 0, 2)
    else:
        types, axes, flag = _S_TYPES, [tangent, point, other], (2, 0, 1)
    for row, determinacy, weights in types:
        g = residual.jet(determinacy, axes)
        if row.letter == "Q" and row.indices == (12,):  # y*z^3 has the principal part's weight
            g = without(g, (0, 1, 3), 1, (0, 2, 1))
        if g[row.monomials[2]]:
            top = top_coefficient(g, weights, g.context().term(exp_vec=row.monomials[3]))
            coefficients = [*(g[m] for m in row.monomials[:3]), top]
            return scaled_verdict(row, Frame(axes, coefficients, flag=flag), determinacy)
    return None


def _concurrent_lines(residual: Residual, form: Poly, vertex: Vector) -> Verdict | None:
    plane = completed(vertex)
    g = residual.jet(4, [*plane, vertex])
    cubic = along(form, plane)
    discriminant = binary_discriminant([cubic[k, 3 - k] for k in range(4)])
    if not (discriminant and g[0, 0, 4]):
        return None
    # The cubic's Hessian spans the top of its local algebra, and no symmetry changes it.
    (xx, xy, _), (_, yy, _), _ = second_derivatives(along(form, [*plane, vertex]))
    top = top_coefficient(g, _U12_WEIGHTS, (xx * yy - xy * xy) * g.context().gen(2) ** 2)

    def frames() -> Iterator[Frame]:
        y, x = (
            [a * u + b * v for u, v in zip(*plane, strict=True)] for a, b in three_line_axes(cubic)
        )
        h = residual.jet(4, [x, y, vertex])
        modulus = top_coefficient(h, _U12_WEIGHTS, h.context().term(exp_vec=(2, 0, 2)))
        yield Frame([x, y, vertex], [h[3, 0, 0], h[1, 2, 0], h[0, 0, 4], modulus])

    return Verdict("U12", 12, 4, not top, [discriminant, g[0, 0, 4], top], _u12_equations, frames)


def _u12_equations(numbers: Sequence[Element]) -> set[Equation]:
    """x^3 + s*x*y^2 has the discriminant -4*s, and its Hessian is 24*s*x^2 in its algebra."""
    discriminant, c, top = numbers
    s = -sign(discriminant)
    size = [(abs(24 * top), Fraction(1)), (abs(discriminant / 4), Fraction(1, 3))]
    size.append((abs(c), Fraction(-1, 2)))
    return signed_equations(_U12, (1, s, sign(c), s * sign(top)), size if top else None)
