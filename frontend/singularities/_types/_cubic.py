"""The invariants and the singular points of a cubic form in three variables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, product
from typing import NamedTuple, TypeVar

from ..._arithmetic import (
    Dense,
    Element,
    Matrix,
    Monomial,
    Poly,
    Vector,
    common_field,
    echelon,
    evaluate,
    field_of,
    identity,
    kernel,
    solve,
    sum_of,
)

_R = TypeVar("_R", Element, Poly)
_AXES = range(3)
_QUADRICS, _CUBICS = (
    [m for m in product(range(degree + 1), repeat=3) if sum(m) == degree] for degree in (2, 3)
)
# No cubic other than 0 vanishes at all of these.
_POINTS = _CUBICS


class Nodes(NamedTuple):
    """Distinct points: `coordinates`, at each root of the monic `polynomial`."""

    polynomial: Dense
    coordinates: list[Dense]

    def at(self, root: Element) -> Vector:
        return [evaluate(coordinate, root) for coordinate in self.coordinates]


def second_derivatives(form: Poly) -> list[list[Poly]]:
    return [[partial.derivative(j) for j in _AXES] for partial in map(form.derivative, _AXES)]


def hessian_form(form: Poly) -> Poly:
    first, *others = second_derivatives(form)
    return dot(first, cross(*others))


def weierstrass_invariants(form: Poly) -> tuple[Element, Element]:
    """The p and q of x^3 + p*x*z^2 + q*z^3 + y^2*z. They scale as det^4 and det^6.

    For the form F and its Hessian H, the Hessian of F + t*H is
    H - 576*p*F*t + 576*(p*H - 72*q*F)*t^2 + O(t^3).
    """
    field = field_of(form)
    point, value = next((u, v) for u in _POINTS if (v := field(form(*u))))
    mine, theirs = (
        [[field(entry(*point)) for entry in row] for row in second_derivatives(each)]
        for each in (form, hessian_form(form))
    )
    p = _mixed(mine, theirs) / (-576 * value)
    determinant = dot(mine[0], cross(mine[1], mine[2]))
    return p, (p * determinant - _mixed(theirs, mine) / 576) / (72 * value)


def vertices(form: Poly) -> list[Vector]:
    """A basis of the directions along which the form is constant."""
    partials = list(map(form.derivative, _AXES))
    return kernel(field_of(form).matrix([[d[m] for d in partials] for m in _QUADRICS], 3))


class SingularScheme:
    """The singular points of a cubic that has some, finitely many, and no vertex.

    The linear functions on cubics that vanish on the Jacobian ideal are spanned by the values at
    these points. That gives commuting matrices whose eigenvalues are their coordinates.
    """

    def __init__(self, form: Poly) -> None:
        self.field = field = field_of(form)
        multiples = (form.derivative(i) * x for i in _AXES for x in form.context().gens())
        functions = kernel(field.matrix([[g[m] for m in _CUBICS] for g in multiples], 10))
        self.length = size = len(functions)
        places = [[_CUBICS.index(_raised(m, i)) for m in _QUADRICS] for i in _AXES]
        tables = [field.matrix([[f[k] for k in row] for f in functions], 6) for row in places]
        chart, pivots = next(
            (table, list(rows))
            for table in _combinations(tables)
            if len(rows := echelon(table)) == size
        )

        def block(table: Matrix) -> Matrix:
            return field.matrix([[row[j] for j in pivots] for row in table.tolist()], size)

        inverse = block(chart).inv()
        self._matrices = [block(table) * inverse for table in tables]

    def total(self) -> Vector:
        """The sum of the points, with their multiplicities."""
        return [sum_of([m[k, k] for k in range(self.length)]) for m in self._matrices]

    def nodes(self) -> Nodes:
        """If all the points are simple."""
        separating, polynomial = next(
            (m, g)
            for m in _combinations(self._matrices)
            if (g := m.charpoly()).gcd(g.derivative()).degree() == 0
        )
        powers = [identity(self.field, self.length)]
        while len(powers) < self.length:
            powers.append(powers[-1] * separating)
        table = self.field.matrix([p.entries() for p in powers], self.length**2).transpose()
        found = (solve(table, m.entries()) for m in self._matrices)
        return Nodes(polynomial, [self.field.dense(each or ()) for each in found])


def binary_discriminant(cubic: Sequence[Element]) -> Element:
    """It is positive for three real lines."""
    d, c, b, a = cubic
    return b**2 * c**2 - 4 * a * c**3 - 4 * b**3 * d - 27 * a**2 * d**2 + 18 * a * b * c * d


def completed(*vectors: Vector) -> list[Vector]:
    """The unit vectors that make independent ones a basis."""
    field = common_field(c for vector in vectors for c in vector)
    pivots = echelon(field.matrix(vectors, 3))
    return [[field(int(i == j)) for j in _AXES] for i in _AXES if i not in pivots]


def dot(first: Sequence[_R], second: Sequence[_R]) -> _R:
    return sum_of([a * b for a, b in zip(first, second, strict=True)])


def cross(u: Sequence[_R], v: Sequence[_R]) -> list[_R]:
    return [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in _AXES]


def _mixed(twice: list[Vector], once: list[Vector]) -> Element:
    """The coefficient of t in det(twice + t*once)."""
    return sum_of([dot(once[i], cross(twice[i - 2], twice[i - 1])) for i in _AXES])


def _combinations(matrices: list[Matrix]) -> Iterator[Matrix]:
    """Any linear condition that one combination fails is failed by almost all of these."""
    x, y, z = matrices
    yield from matrices
    for k in count(1):
        yield x + y * k + z * k**2


def _raised(monomial: Monomial, index: int) -> Monomial:
    return tuple(e + (i == index) for i, e in enumerate(monomial))
