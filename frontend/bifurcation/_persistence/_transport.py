"""Carries a sample of a quasi-homogeneous model over to a versal unfolding of the same germ.

Scaling by t takes the model's sample to the origin along a path of one kind. By versality, a
path of the other unfolding's parameters is equivalent to it, and is found order by order in t.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..._arithmetic import (
    QQ,
    Dense,
    Poly,
    Rational,
    Series,
    common_field,
    compose,
    dense,
    renamed,
    solve,
    written_terms,
)
from ...backends._budget import checkpoint
from .._algebra._groups import SCALE, Group, rates
from .._algebra._spans import PARAMETER, STATE, Row, coordinates, shifted
from .._normal_forms._reduction import equivalence
from ._family import Family

_TIME = 2  # the position of t, after x and lam


def scaling_path(weights: Sequence[Rational], sample: Sequence[Rational]) -> list[Dense]:
    """For the parameters of a quasi-homogeneous family with these weights of all its variables."""
    degree = math.lcm(*(int(weight.q) for weight in weights))
    pairs = zip(weights[2:], sample, strict=True)
    return [QQ.dense([value]).left_shift(int((w * degree).p)) for w, value in pairs]


class Transport:
    """`weights` are those of all the model's variables, for the total weight 1."""

    def __init__(self, family: Family, model: Poly, weights: list[Rational]) -> None:
        self.model, self.weights, self.group = model, weights, Group(family.is_odd)
        # Terms of higher degree than the whole weight vanish in the limit of the scaling.
        self.degree = math.lcm(*(int(weight.q) for weight in weights))
        self.jet, self.count = family.jet(self.degree + 1), len(family.parameters)
        self.gens = common_field([self.jet, model]).polynomials(3).gens()
        centre, self.centre = (renamed(p, 2, {0: 0, 1: 1}) for p in (self.jet, model))
        start = equivalence(centre, self.centre, self.degree, self.group)
        self.start = [renamed(jet, 3, {0: 0, 1: 1}) for jet in start]
        unit, *change = self.start
        still = [self.gens[_TIME] * 0] * self.count
        self.directions = [
            _coefficient(unit * self._composed(self.jet.derivative(2 + k), *change, *still), 0)
            for k in range(self.count)
        ]

    def path(self, sample: Sequence[Rational]) -> list[Dense]:
        """Centred parameters, as polynomials in t, that have the sample's kind for small t > 0."""
        x, lam, t = self.gens
        scaled = [
            t ** p.degree() * p.leading_coefficient() if p else t * 0
            for p in scaling_path(self.weights, sample)
        ]
        goal = self._composed(self.model, x, lam, *scaled)
        (unit, *change), path, slopes = self.start, [t * 0] * self.count, rates(self.centre)
        for order in range(1, self.degree + 1):
            checkpoint()
            left = self.degree - order
            columns = self.group.monomials(left)
            error = _coefficient(goal - unit * self._composed(self.jet, *change, *path), order)
            fields = [(k, m) for k in (SCALE, STATE, PARAMETER) for m in self.group.moves(k, left)]
            rows = [*(shifted(slopes[k], *m) for k, m in fields), *self.directions]
            steps = solve(
                coordinates(rows, columns).transpose(), [error.get(m, 0) for m in columns]
            )
            assert steps is not None
            moves = {STATE: x, PARAMETER: lam, SCALE: t**0}
            for (k, m), step in zip(fields, steps, strict=False):
                moves[k] += t**order * x ** m[0] * lam ** m[1] * step
            inner = moves[STATE], moves[PARAMETER], t
            unit = Series.of(moves[SCALE] * self._composed(unit, *inner), self.degree).total()
            change = [self._composed(p, *inner) for p in change]
            path = [p + t**order * step for p, step in zip(path, steps[len(fields) :], strict=True)]
        return list(map(dense, path))

    def _composed(self, polynomial: Poly, *images: Poly) -> Poly:
        return compose(polynomial, [Series.of(image, self.degree) for image in images]).total()


def _coefficient(polynomial: Poly, order: int) -> Row:
    """That of a power of t."""
    return {(int(m[0]), int(m[1])): c for m, c in written_terms(polynomial) if m[_TIME] == order}
