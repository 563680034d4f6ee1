"""The frames that need a real root of a polynomial. Only a change of coordinates asks for them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, permutations
from typing import NamedTuple

from ..._arithmetic import (
    QQ,
    Dense,
    Element,
    Poly,
    RealRoot,
    Vector,
    common_field,
    dense,
    evaluate,
    field_of,
    isolate_roots,
)
from ...ir import Unsupported
from .._equations._moduli import simple_root
from ._cubic import completed, cross, hessian_form
from ._residual import along, irreducible_factors
from ._verdict import Frame

_WEIERSTRASS = ((3, 0, 0), (2, 0, 1), (1, 0, 2), (0, 2, 1))


class Orbit(NamedTuple):
    """Conjugate double lines or nodes: one at each root of a monic irreducible polynomial.

    On the branch that starts as t times `direction`, the germ is `coefficient * t^exponent + ...`.
    Both are polynomials in that root.
    """

    polynomial: Dense
    direction: Sequence[Dense]
    exponent: int
    coefficient: Dense


class _Power(NamedTuple):
    axis: Vector
    exponent: int
    coefficient: Element


def simplest_roots(polynomial: Dense) -> Iterator[Element]:
    """The real roots. Those of low degree come first, and no field is built before its turn."""
    try:
        factors = sorted(irreducible_factors(polynomial), key=len)
    except Unsupported:  # over several constants
        factors = [polynomial]
    for factor in factors:
        yield from map(RealRoot.value, isolate_roots(factor))


def three_line_axes(cubic: Poly) -> list[Vector]:
    """In these, a binary cubic with distinct factors is b*x^2*y + c*y^3."""
    zero = next(_real_zeros(cubic))
    axes = [zero, [QQ.one, QQ.zero] if zero[1] else [QQ.zero, QQ.one]]
    g = along(cubic, axes)
    return [zero, _sheared(axes[1], zero, -g[1, 2] / (2 * g[2, 1]))]


def d4_frames(cubic: Poly) -> Iterator[Frame]:
    g = along(cubic, axes := three_line_axes(cubic))
    yield Frame(axes, [g[2, 1], g[0, 3]])


def x9_frames(quartic: Poly) -> Iterator[Frame]:
    """The axes of s*x^4 + a*x^2*y^2 + t*y^4 are zeros of its Jacobian with its Hessian."""
    fx, fy = quartic.derivative(0), quartic.derivative(1)
    hessian = fx.derivative(0) * fy.derivative(1) - fx.derivative(1) ** 2
    for axis in _real_zeros(fx * hessian.derivative(1) - fy * hessian.derivative(0)):
        axes = [axis, [-_value(fy, axis), _value(fx, axis)]]
        g = along(quartic, axes := [_normalised(each) for each in axes])
        yield Frame(axes, [g[4, 0], g[2, 2], g[0, 4]])


def j10_frames(axes: list[Vector], cubic: Dense) -> Iterator[Frame]:
    for r in simplest_roots(cubic):
        yield Frame(axes, [cubic[3], cubic[2] + 3 * cubic[3] * r, evaluate(cubic.derivative(), r)])


def p8_frames(form: Poly) -> Iterator[Frame]:
    flex, along_tangent = _real_flex(form)
    x, y, z = along_tangent, flex, completed(along_tangent, flex)[0]
    g = along(form, [x, y, z])
    x, z = (
        _sheared(x, y, -g[1, 1, 1] / (2 * g[0, 2, 1])),
        _sheared(z, y, -g[0, 1, 2] / (2 * g[0, 2, 1])),
    )
    g = along(form, [x, y, z])
    for r in simplest_roots(field_of(g).dense([g[k, 0, 3 - k] for k in range(4)])):
        h = along(form, axes := [x, y, _sheared(z, x, r)])
        yield Frame(axes, [h[m] for m in _WEIERSTRASS])


def p_frames(form: Poly, node: Vector, c: Element) -> Iterator[Frame]:
    flex, x = _real_flex(form)
    g = along(form, [x, flex, node])
    g = along(form, axes := [_sheared(x, flex, -g[1, 1, 1] / (2 * g[0, 2, 1])), flex, node])
    yield Frame(axes, [g[3, 0, 0], g[2, 0, 1], g[0, 2, 1], c])


def y_frames(quartic: Poly, orbits: Sequence[Orbit]) -> Iterator[Frame]:
    real, turned = _powers(orbits)
    for first, second in permutations(real, 2):
        b = along(quartic, axes := [first.axis, second.axis])[2, 2]
        yield Frame(
            axes, [b, first.coefficient, second.coefficient], (first.exponent, second.exponent)
        )
    for power, other in turned:
        g = along(quartic, axes := [power.axis, other])
        yield Frame(axes, [g[4, 0], g[2, 2], g[0, 4], power.coefficient])


def r_frames(form: Poly, pole: Vector, cube: Element, orbits: Sequence[Orbit]) -> Iterator[Frame]:
    real, turned = _powers(orbits)
    for first, second in permutations(real, 2):
        b = along(form, axes := [pole, first.axis, second.axis])[1, 1, 1]
        indices = (first.exponent, second.exponent)
        yield Frame(axes, [cube, b, first.coefficient, second.coefficient], indices)
    for power, other in turned:
        g = along(form, axes := [pole, power.axis, other])
        yield Frame(axes, [cube, g[1, 2, 0], g[1, 0, 2], power.coefficient])


def t_frames(form: Poly, b: Element, orbits: Sequence[Orbit]) -> Iterator[Frame]:
    real, turned = _powers(orbits)
    for powers in permutations(real, 3):
        axes, indices = [each.axis for each in powers], tuple(each.exponent for each in powers)
        yield Frame(axes, [b, *(each.coefficient for each in powers)], indices)
    for power, other in turned:
        g = along(form, [real[0].axis, power.axis, other])
        numbers = [g[1, 2, 0], g[1, 0, 2], real[0].coefficient, power.coefficient]
        yield Frame([real[0].axis, power.axis, other], numbers)


def _powers(orbits: Sequence[Orbit]) -> tuple[list[_Power], Iterator[tuple[_Power, Vector]]]:
    """The real branches, and for a pair that is not real, its rotations."""
    real: list[_Power] = []
    turned: Iterator[tuple[_Power, Vector]] = iter(())
    for orbit in orbits:
        roots, quadric = list(simplest_roots(orbit.polynomial)), orbit.polynomial
        for root in roots:
            axis = [evaluate(coordinate, root) for coordinate in orbit.direction]
            real.append(_Power(axis, orbit.exponent, evaluate(orbit.coefficient, root)))
        if len(roots) < quadric.degree():
            if roots:
                field = field_of(roots[0])
                quadric = field.dense(quadric.coeffs()) // field.dense([-roots[0], 1])
            turned = _rotations(orbit, quadric)
    return real, turned


def _rotations(orbit: Orbit, quadric: Dense) -> Iterator[tuple[_Power, Vector]]:
    """The real and imaginary parts of each multiple of the direction whose coefficient is real."""
    middle = -quadric[1] / 2
    height = simple_root(quadric[0] - middle**2, 2)
    field, m = common_field([quadric, height]), orbit.exponent

    def parts(value: Dense) -> tuple[Element, Element]:
        rest = field.dense(value.coeffs()) % field.dense(quadric.coeffs())
        return rest[0] + rest[1] * middle, rest[1] * height

    # With a coordinate 1, a germ in suitable coordinates needs no rotation.
    unit = next(rest for each in orbit.direction if (rest := each % orbit.polynomial))
    scale = unit.xgcd(orbit.polynomial)[1]
    u, v = (list(side) for side in zip(*(parts(c * scale) for c in orbit.direction), strict=True))
    real, imaginary = (field.dense([side]) for side in parts(orbit.coefficient * scale**m))
    if not imaginary:
        yield _Power(u, m, real[0]), v
    for _ in range(m):  # times s + i
        real, imaginary = real.left_shift(1) - imaginary, imaginary.left_shift(1) + real
    for s in simplest_roots(imaginary):
        yield _Power(_sheared([-c for c in v], u, s), m, evaluate(real, s)), _sheared(u, v, s)


def _real_flex(form: Poly) -> tuple[Vector, Vector]:
    """A real point of inflection, and another point of its tangent."""
    hessian = hessian_form(form)
    for k in count():
        # Almost every chart has a real flex in it, and no other on the same vertical line.
        x, y, z = (
            [QQ(c) for c in axis] for axis in ((1, 0, k), (k, 1, 2 * k**2 + k**4), (0, 0, 1))
        )
        f, h = (along(each, [x, y, z]).subs({2: 1}) for each in (form, hessian))
        if not (f[0, 3, 0] and h[0, 3, 0]):
            continue
        for u in simplest_roots(dense(f.resultant(h, 1))):
            first, second = (dense(field_of(u).convert(each).subs({0: u})) for each in (f, h))
            if (common := first.gcd(second)).degree() == 1:
                point = _sheared(_sheared(z, x, u), y, -common[0] / common[1])
                gradient = [_value(form.derivative(i), point) for i in range(3)]
                if any(gradient):
                    others = (cross(gradient, unit) for unit in completed(gradient))
                    return point, _normalised(next(v for v in others if any(cross(v, point))))
    raise AssertionError("a real cubic with at most one node has a real flex")


def _real_zeros(form: Poly) -> Iterator[Vector]:
    """Of a binary form."""
    affine = dense(form.subs({1: 1}))
    if affine.degree() < form.total_degree():
        yield [QQ.one, QQ.zero]
    for root in simplest_roots(affine):
        yield [root, QQ.one]


def _value(polynomial: Poly, point: Vector) -> Element:
    field = common_field(point, field_of(polynomial))
    return field(field.convert(polynomial)(*point))


def _sheared(vector: Vector, by: Vector, amount: Element) -> Vector:
    return [a + b * amount for a, b in zip(vector, by, strict=True)]


def _normalised(vector: Vector) -> Vector:
    scale = next(c for c in vector if c)
    return [c / scale for c in vector]
