"""Carries a sample of a quasi-homogeneous model over to a versal unfolding of the same germ.

Scaling by t takes the model's sample to the origin along a path of one kind. By versality, a
path of the other unfolding's parameters is equivalent to it, and is found order by order in t.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from flint import fmpq

from .._linear import solve
from ..backends._budget import checkpoint
from ..ir import Polynomial, Ring
from ..ir._numbers import to_fmpq
from ..ir._ring import fresh_name
from ._jets import (
    Jet,
    by_parameter,
    by_state,
    coordinates,
    monomial_of,
    monomials,
    polynomial_of,
    shifted,
)
from ._reduction import equivalence

_HALVINGS = 200


def transported(
    family: Polynomial, model: Polynomial, weights: list[fmpq], sample: list[fmpq]
) -> Iterator[list[fmpq]]:
    """Parameters of `family` that tend to 0 and, from some on, have the kind of the sample.

    `weights` are those of all the model's variables, for the total weight 1.
    """
    plane, parameters = family.ring.variables[:2], family.ring.variables[2:]
    name = fresh_name("t", (*family.ring.variables, *model.ring.variables))
    ring = Ring((*plane, name, *parameters))
    x, lam, t = ring.generators[:3]
    # Terms of higher degree than the whole weight vanish in the limit of the scaling.
    degree = math.lcm(*(int(weight.q) for weight in weights))
    scaled = zip(model.ring.variables[2:], weights[2:], sample, strict=True)
    goal = ring(model.substitute({a: t ** int((w * degree).p) * v for a, w, v in scaled}))

    def composed(p: Polynomial, *images: Polynomial) -> Polynomial:
        values = dict(zip((*plane, *parameters), images, strict=False))
        return ring(p).substitute(values, degree=degree)

    def coefficient(p: Polynomial, order: int) -> Jet:
        return {(int(m[0]), int(m[1])): c for m, c in p._raw.terms() if m[2] == order}

    path = [ring(0)] * len(parameters)
    centre = coefficient(goal, 0)
    start = equivalence(coefficient(composed(family, x, lam, *path), 0), centre, degree)
    unit, *change = (ring(polynomial_of(jet, Ring(plane))) for jet in start)
    directions = [
        coefficient(unit * composed(family.derivative(a), *change, *path), 0) for a in parameters
    ]
    for order in range(1, degree + 1):
        checkpoint()
        columns = monomials(degree - order)
        error = coefficient(goal - unit * composed(family, *change, *path), order)
        fields = [(k, m) for k in range(3) for m in columns if k < 2 or m[0] == 0]
        slopes = centre, by_state(centre), by_parameter(centre)
        rows = [*(shifted(slopes[k], *m) for k, m in fields), *directions]
        steps = solve(coordinates(rows, columns).transpose(), [error.get(m, 0) for m in columns])
        assert steps is not None
        moves = [ring(1), x, lam]
        for (k, m), step in zip(fields, steps, strict=False):
            moves[k] += t**order * step * monomial_of(m, Ring(plane))
        unit = (moves[0] * composed(unit, *moves[1:])).truncate(degree)
        change = [composed(p, *moves[1:]) for p in change]
        path = [p + t**order * step for p, step in zip(path, steps[len(fields) :], strict=True)]
    for halvings in range(_HALVINGS):
        yield [to_fmpq(p.evaluate({name: fmpq(1, 1 << halvings)})) for p in path]
