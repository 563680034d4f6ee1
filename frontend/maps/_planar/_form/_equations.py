"""The homological equation for each shape of the linear part L.

`solve(target, forced)` gives a homogeneous p for which target + L p - p o L is in normal form.
Where that leaves p free, it agrees with `forced`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from .... import _arithmetic as ar
from ...._arithmetic import Element, Matrix, Monomial
from ....ir import Unsupported
from ....ir._order import monomials_of_degree
from ..._jets._homological import Rank, Slot, slots, solve, unit_vector
from ..._jets._vectors import Vector, after, before, bracket, plus
from .._input._symbols import inverse
from ._linear_part import IDENTITY, LinearPart, adjugate, determinant, square

_HALVES = ar.matrix([[1, 1], [1, -1]], 2) / 2


class Semisimple:
    """In suitable coordinates, each monomial's pair of coefficients has an equation of its own.

    Unless L is diagonal, they are z = x + e y and its conjugate, where e^2 = -`ratio`. A pair
    (p, q) stands for p + e q, so that no root is adjoined, and L is the eigenvalue itself.
    """

    def __init__(self, linear: LinearPart) -> None:
        self._linear, self._is_complex = linear.form, linear.shape == "complex"
        self.ratio = (
            -linear.form[0, 1] * inverse(linear.form[1, 0]) if self._is_complex else ar.QQ.one
        )
        unit = square([ar.QQ.zero, -self.ratio, ar.QQ.one, ar.QQ.zero])
        self._units = _powers(unit), _powers(unit * -inverse(self.ratio))
        self._eigenvalues = _powers(linear.form), _powers(adjugate(linear.form))
        self._divisor = cache(self._new_divisor)

    def solve(self, target: Vector, forced: Vector, degree: int) -> Vector:
        removing = _termwise(self.separated(target), lambda m: -self._divisor(m)[0])
        free = _termwise(self.separated(forced), lambda m: self._divisor(m)[1])
        total = plus(removing, free)
        if not self._is_complex:
            return total
        return _termwise(after(total, _HALVES * 2), lambda m: self._units[0](m[1]))

    def separated(self, vector: Vector) -> Vector:
        if not self._is_complex:
            return vector
        return after(_termwise(vector, lambda m: self._units[1](m[1])), _HALVES)

    def _new_divisor(self, monomial: Monomial) -> tuple[Matrix, Matrix]:
        """The inverse of the operator where it has one, and the projection on its kernel."""
        linear, zero = self._linear, ar.QQ.zero
        if not self._is_complex:
            power = linear[0, 0] ** monomial[0] * linear[1, 1] ** monomial[1]
            gaps = [linear[i, i] - power for i in (0, 1)]
            a, b = (inverse(gap) if gap else zero for gap in gaps)
            p, q = (zero if gap else ar.QQ.one for gap in gaps)
            return square([a, zero, zero, b]), square([p, zero, zero, q])
        factor = linear - self._eigenvalues[0](monomial[0]) * self._eigenvalues[1](monomial[1])
        if norm := determinant(factor):
            return adjugate(factor) * inverse(norm), IDENTITY * 0
        if any(factor.entries()):
            raise Unsupported("one eigenvalue is resonant, and was not found in closed form")
        return IDENTITY * 0, IDENTITY


class Block:
    """For a Jordan block: removes what it can by changes that keep the area and the mirror."""

    def __init__(self, linear: LinearPart, mirror: Matrix | None, keeps_area: bool) -> None:
        self._linear, self._mirror, self._keeps_area = linear.form, mirror, keeps_area

    def solve(self, target: Vector, forced: Vector, degree: int) -> Vector:
        unknowns = list(map(unit_vector, slots(2, degree)))
        if self._keeps_area:
            powers = (
                ar.QQ.polynomials(2).term(exp_vec=m) for m in monomials_of_degree(2, degree + 1)
            )
            unknowns = [[h.derivative(1), -h.derivative(0)] for h in powers]
        if (mirror := self._mirror) is not None:
            unknowns = [plus(p, before(mirror, after(p, mirror))) for p in unknowns]
        rest = plus(target, bracket(self._linear, forced))
        return plus(forced, solve(rest, unknowns, lambda p: bracket(self._linear, p), list, _rank))


def _rank(slot: Slot) -> Rank:
    index, (_, y) = slot
    return -y, index


def _powers(base: Matrix) -> Callable[[int], Matrix]:
    @cache
    def power(exponent: int) -> Matrix:
        return power(exponent - 1) * base if exponent else IDENTITY

    return power


def _termwise(vector: Vector, factor: Callable[[Monomial], Matrix]) -> Vector:
    """With each monomial's pair of coefficients multiplied by a matrix."""
    first, second = (dict(ar.written_terms(p)) for p in vector)
    images: dict[Monomial, list[Element]] = {}
    for monomial in first | second:
        pair = [terms.get(monomial, ar.QQ.zero) for terms in (first, second)]
        images[monomial] = ar.times(factor(tuple(map(int, monomial))).tolist(), pair)
    field = ar.common_field(c for pair in images.values() for c in pair)
    return [field.from_terms(2, {m: field(pair[i]) for m, pair in images.items()}) for i in (0, 1)]
