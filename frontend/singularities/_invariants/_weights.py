"""Milnor numbers that the exponents of a germ give, by weights or by the Newton polyhedron."""

from __future__ import annotations

import math
from contextlib import suppress
from fractions import Fraction

from ..._arithmetic import QQ, Monomial, Poly, field_of, solve, written_terms
from ..._ideal import Ideal
from ...backends import limits, using
from ...backends._budget import checkpoint
from ...ir import Ring, Timeout, Unsupported
from ...ir._polynomial import wrap
from ._polyhedron import Facet, Polyhedron

_MOST_VARIABLES = 8  # the number of faces is exponential in it
# A lower Milnor number comes from a standard basis as fast as a face is tested by an engine.
_WORTH_AN_ENGINE = 60
_SECONDS_FOR_A_FACE = 2


def exponents_of(f: Poly) -> list[Monomial]:
    return [tuple(map(int, monomial)) for monomial, _ in written_terms(f)]


def is_critical_on_an_axis(f: Poly) -> bool:
    support = exponents_of(f)
    return not all(any(sum(m) - m[i] <= 1 for m in support) for i in range(f.context().nvars()))


def is_weighted_homogeneous(f: Poly) -> bool:
    """Then Euler's identity puts it into its Jacobian ideal, whatever the weights' signs."""
    support = exponents_of(f)
    return solve(QQ.matrix(support, f.context().nvars()), [1] * len(support)) is not None


def by_exponents(f: Poly, known: int | None = None) -> int | None:
    """For a critical point that is known through a degree, or whole. None if they do not decide."""
    size = f.context().nvars()
    if size > _MOST_VARIABLES or is_critical_on_an_axis(f):
        return None
    # Over parameters or constants, `monoms` decides that the terms are there.
    support = [tuple(map(int, monomial)) for monomial in f.monoms()]
    polyhedron = Polyhedron(support)
    missing = [i for i in range(size) if all(sum(m) > m[i] for m in support)]
    number = None if missing else _by_faces(f, polyhedron)
    for facet in polyhedron.facets:
        is_below_the_rest = known is None or (known + 1) * min(facet.weights) > facet.degree
        if number is None and all(facet.weights) and is_below_the_rest:
            number = _by_weights(f, polyhedron, facet)
    if number is None and missing and known is None:
        number = _with_high_powers(f, missing)
    return number


def _by_faces(f: Poly, polyhedron: Polyhedron) -> int | None:
    """Kouchnirenko's theorem. The polyhedron meets every axis."""
    number = polyhedron.newton_number()
    faces = sorted(map(polyhedron.points_on, polyhedron.compact_faces()), key=len)
    facets = [polyhedron.points_on(facet.face) for facet in polyhedron.facets if all(facet.weights)]
    if len(facets) == 1 and _rank(facets[0]) < len(facets[0]):
        return None  # its weights ask for less
    return number if all(_is_nondegenerate(f, points, number) for points in faces) else None


def _with_high_powers(f: Poly, missing: list[int]) -> int | None:
    """A germ is determined by the jet of the degree above its Milnor number."""
    variables, exponent = f.context().gens(), 2 * int(f.total_degree()) ** f.context().nvars()
    g = sum((variables[i] ** exponent for i in missing), f)
    number = _by_faces(g, Polyhedron(exponents_of(g)))
    return number if number is not None and number + 1 < exponent else None


def _by_weights(f: Poly, polyhedron: Polyhedron, facet: Facet) -> int | None:
    """The formula of Milnor and Orlik, if the terms on the facet have an isolated point."""
    number = math.prod(Fraction(facet.degree, weight) - 1 for weight in facet.weights)
    principal = _terms_at(f, polyhedron.points_on(facet.face))
    if number.denominator > 1 or number < _WORTH_AN_ENGINE or is_critical_on_an_axis(principal):
        return None
    gradient = [principal.derivative(i) for i in range(polyhedron.size)]
    return int(number) if _dimension(gradient) == 0 else None


def _is_nondegenerate(f: Poly, points: list[Monomial], number: int) -> bool:
    """Whether the terms on a face provably have no critical point off the coordinate planes."""
    rank = _rank(points)
    if rank == len(points):
        return True
    if rank == 2:
        first, last = min(points), max(points)
        steps = math.gcd(*(b - a for a, b in zip(first, last, strict=True)))
        ends = list(zip(first, last, strict=True))
        on_edge = [tuple(a + (b - a) * k // steps for a, b in ends) for k in range(steps + 1)]
        line = field_of(f).dense([f[monomial] for monomial in on_edge])
        return line.gcd(line.derivative()).degree() == 0
    if number < _WORTH_AN_ENGINE:
        return False
    size = len(points[0])
    face = field_of(f).from_terms(size + 1, {(*m, 0): f[m] for m in points})
    off_the_planes = face.context().term(exp_vec=[1] * (size + 1)) - 1
    return _dimension([*map(face.derivative, range(size)), off_the_planes]) == -1


def _rank(points: list[Monomial]) -> int:
    return QQ.matrix(points, len(points[0])).rank()


def _terms_at(f: Poly, points: list[Monomial]) -> Poly:
    return field_of(f).from_terms(len(points[0]), {monomial: f[monomial] for monomial in points})


def _dimension(equations: list[Poly]) -> int | None:
    """None if it is not found quickly."""
    size = equations[0].context().nvars()
    ring = Ring([f"x{i}_" for i in range(size)], field=field_of(equations[0]))
    with suppress(Timeout, Unsupported), limits(timeout=_SECONDS_FOR_A_FACE), using(proof=True):
        return Ideal([wrap(ring, equation) for equation in equations], ring).dimension()
    checkpoint()
    return None
