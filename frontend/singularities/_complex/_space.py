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
    adjoin_root,
    common_field,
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
from .._types._cubic import SingularScheme, completed, vertices, weierstrass_invariants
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
        return _cone(_towards(jet, axis[0]), degree, milnor_number)
    if _is_smooth(cubic):
        return hyperbolic(3, 3, 3)
    scheme = SingularScheme(cubic)
    if not any(weierstrass_invariants(cubic)):
        return _cusp_or_tacnode(_towards(jet, scheme.total()), degree)
    nodes, orders = scheme.nodes(), []
    for factor, _ in nodes.polynomial.factor()[1]:
        family = _blown_up(_towards(jet, nodes.at(adjoin_root(factor))), degree)
        orders += [3 + _critical_order(family, _Z, degree - 3)] * factor.degree()
    return hyperbolic(*[*orders, 3, 3][:3])


def _cusp_or_tacnode(germ: Poly, degree: int) -> Named:
    """With y^2 split off, the family is a curve with three or four roots x(z)."""
    mixed = germ[1, 1, 1]
    (tangent,) = kernel(matrix([[germ[2, 0, 1] * 2, mixed], [mixed, germ[0, 2, 1] * 2]], 2))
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
        if not axis and _is_smooth(_part(family, 3)):
            return Named(f"U*{k},0", 12 * k - 4, 4 * k - 3)
        if not axis:
            return Named(f"U*{k}", milnor_number(), None)
        germ, degree = _towards(family, axis[0]), known


def _v_series(germ: Poly, double_line: Poly, milnor: int) -> Named:
    """The quartic terms on the double line of x^2*y decide, beside the point where y = 0."""
    _, y, z = germ.context().gens()
    quartic = _part(germ, 4).compose(y * double_line[0, 1, 0], -y * double_line[1, 0, 0], z)
    five = quartic * y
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


def _is_smooth(cubic: Poly) -> bool:
    p, q = weierstrass_invariants(cubic)
    return bool(p**3 * 4 + q**2 * 27)


def _towards(germ: Poly, point: Vector) -> Poly:
    """In linear coordinates in which this point of the projective plane is (0 : 0 : 1)."""
    x, y, z = common_field(point).polynomials(3).gens()
    rows = zip(*completed(point), point, strict=True)
    return substituted(germ, [x * a + y * b + z * c for a, b, c in rows])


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
