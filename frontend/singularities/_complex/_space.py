"""The series of corank 3, read off the blow-up of the surface f = 0.

Near a singular point (0 : 0 : 1) of the cubic terms, f(x*z, y*z, z)/z^3 is a family of plane curves
with the parameter z. The Milnor number of f is 8, plus those of the cubic and of this surface at
each such point.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction

from ..._arithmetic import (
    Element,
    Monomial,
    Poly,
    Series,
    Vector,
    compose,
    field_of,
    implicit_function,
    kernel,
    matrix,
    renamed,
    substituted,
    written_terms,
)
from .._branches._chart import Chart, TooCoarse
from .._branches._clusters import Cluster, cluster_of
from ._cubic import completed, double_points, linear_change, vertices
from ._name import Named, hyperbolic
from ._plane import excess, w_series

_X, _Y, _Z = range(3)


def space_type(jet: Poly, degree: int, milnor_number: Callable[[], int]) -> Named:
    """For a germ of order 3 or more, known through `degree`; it may raise `TooCoarse`.

    `milnor_number` is asked only beyond modality 2.
    """
    cubic = _part(jet, 3)
    axis = vertices(cubic)
    if len(axis) > 1:
        return Named("V" + "'" * (len(axis) - 1), milnor_number(), None)
    if axis:
        return _cone(substituted(jet, linear_change(completed(axis))), degree, milnor_number)
    orders = []
    for point, count in double_points(cubic):
        germ = substituted(jet, linear_change(completed([point])))
        if flat := _flat_directions(germ):
            return _cusp_or_tacnode(germ, degree, flat[0])
        orders += [3 + _critical_order(_blown_up(germ, degree), _Z, degree - 3)] * count
    return hyperbolic(*[*orders, 3, 3, 3][:3])


def _cusp_or_tacnode(germ: Poly, degree: int, tangent: Vector) -> Named:
    """With y^2 split off, the family is a curve with three or four roots x(z)."""
    germ = _along(germ, *tangent)
    x, y, z = germ.context().gens()
    # The cubic is y^2*(c*z + a*x + b*y) + ..., and a shift of z removes a and b.
    germ = germ.compose(x, y, z - (x * germ[1, 2, 0] + y * germ[0, 3, 0]) / germ[0, 2, 1])
    known = degree - 3
    curve = _without_square(_blown_up(germ, degree), known)
    is_cusp = bool(curve[0, 3])
    roots = cluster_of(Chart(curve, known + 1, 3 if is_cusp else 4), Fraction(1))
    k, is_integer = math.floor(roots.exponent), roots.exponent.denominator == 1
    milnor = _milnor_number(roots)
    if is_cusp:
        return Named(f"Q{k},{excess(roots)}" if is_integer else f"Q{milnor}", milnor, k)
    if is_integer:
        return (
            Named(f"S*{k}", milnor, None) if roots.parts else Named(f"S*{k},0", milnor, 3 * k - 2)
        )
    return w_series("S", roots, milnor)


def _milnor_number(roots: Cluster) -> int:
    """As for Q10 beside E6, and S11 beside W12."""
    return roots.milnor_number() + (4 if roots.size == 3 else -1)


def _without_square(family: Poly, known: int) -> Poly:
    """The critical value in y, through z^known, as a polynomial in z and x."""
    weights, slope = (0, 0, 1), family.derivative(_Y)
    x, y, z = (Series.of(v, known, weights) for v in family.context().gens())
    critical, step = y.scaled(0), -1 / (family[0, 2, 0] * 2)
    # The value is stationary, so the critical point is needed to half the order only.
    for k in range(known // 2 + 1):
        defect = compose(slope, [v.truncated(k) for v in (x, critical, z)])
        critical.parts[k] = defect.parts[k] * step
    return renamed(compose(family, [x, critical, z]).total(), 2, {_Z: 0, _X: 1})


def _cone(germ: Poly, degree: int, milnor_number: Callable[[], int]) -> Named:
    """The cubic terms are a form in x and y that is no cube."""
    repeated = [f for f, count in _part(germ, 3).factor_squarefree()[1] if count > 1]
    if repeated:
        return _v_series(germ, repeated[0], milnor_number())
    k = 1
    while True:
        # The unknown terms are multiples of z^(degree - 2).
        family, known = _blown_up(germ, degree), degree - 3
        if family[0, 0, 1]:
            return Named(f"U{12 * k}", 12 * k, 4 * k - 3)
        if family[1, 0, 1] or family[0, 1, 1]:
            # The family has the type A_(i+2), and z is of order 2 or more on its polar curve.
            aligned = _along(family, family[0, 1, 1], -family[1, 0, 1])
            i = _critical_order(aligned, _X, 2 * known + 1) - 3
            return Named(f"U{k},{i}", 12 * k + 2 + i, 4 * k - 2)
        if known < 2:
            raise TooCoarse
        if family[0, 0, 2]:
            return Named(f"U{12 * k + 4}", 12 * k + 4, 4 * k - 2)
        if known < 4:
            raise TooCoarse
        k, axis = k + 1, vertices(_part(family, 3))
        if not axis and not any(double_points(_part(family, 3))):
            return Named(f"U*{k},0", 12 * k - 4, 4 * k - 3)
        if not axis:
            return Named(f"U*{k}", milnor_number(), None)
        germ, degree = substituted(family, linear_change(completed(axis))), known


def _v_series(germ: Poly, double_line: Poly, milnor: int) -> Named:
    """The quartic terms on the double line of x^2*y decide, beside the point where y = 0."""
    zero, one = field_of(germ).zero, field_of(germ).one
    along = [double_line[0, 1, 0], -double_line[1, 0, 0], zero]
    on_line = linear_change([[zero] * 3, along, [zero, zero, one]])
    quartic = substituted(_part(germ, 4), on_line)
    five = quartic * quartic.context().gen(_Y)
    repeated = [(f, count) for f, count in five.factor_squarefree()[1] if count > 1]
    if not five or sum(f.total_degree() * (count - 1) for f, count in repeated) > 1:
        return Named("V", milnor, None)
    mark = "#" if repeated and not quartic[0, 0, 4] else ""
    return Named(f"V{mark}1,{milnor - 15}", milnor, 3)


def _critical_order(family: Poly, parameter: int, known: int) -> int:
    """The order of the critical value in the two other variables."""
    others = [i for i in range(3) if i != parameter]
    solved = implicit_function([family.derivative(i) for i in others], others, known // 2)
    zero = family * 0
    point = [Series(series.parts + [zero] * (known - known // 2)) for series in solved]
    point.insert(parameter, Series.of(family.context().gen(parameter), known))
    order = compose(family, point).order()
    if order is None:
        raise TooCoarse
    return order


def _flat_directions(germ: Poly) -> list[Vector]:
    """The kernel of the cubic's Hessian at its singular point (0 : 0 : 1)."""
    mixed = germ[1, 1, 1]
    return kernel(matrix([[germ[2, 0, 1] * 2, mixed], [mixed, germ[0, 2, 1] * 2]], 2))


def _along(germ: Poly, a: Element, b: Element) -> Poly:
    """With the direction (a, b, 0) as the axis of x."""
    x, y, z = germ.context().gens()
    return germ.compose(x * a, x * b + y, z) if a else germ.compose(y, x * b, z)


def _blown_up(germ: Poly, degree: int) -> Poly:
    terms: dict[Monomial, Element] = {
        (i, j, i + j + k - 3): c for (i, j, k), c in written_terms(germ) if i + j + k <= degree
    }
    return field_of(germ).from_terms(3, terms)


def _part(germ: Poly, degree: int) -> Poly:
    return Series.of(germ, degree).parts[degree]
