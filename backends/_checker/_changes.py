"""A change of coordinates, checked by putting it into the germ."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ... import _arithmetic as ar
from ...ir import Germ, Polynomial
from ...ir._polynomial import unwrap
from ._evidence import Report, require


class Change(NamedTuple):
    """The claim that germ(point + phi) = target + O(degree + 1). All but the germ share a ring."""

    germ: Germ
    phi: Sequence[Polynomial]
    target: Polynomial
    degree: int


def check_change(change: Change) -> Report:
    germ, phi, target, degree = change
    report, count = Report(), len(germ.variables)
    with report.proving("the map fixes the point and is invertible"):
        require(len(phi) == count == len(target.ring.variables), "it is not square")
        require(not any(part.truncate(0) for part in phi), "it has a constant term")
        units = [tuple(int(i == j) for j in range(count)) for i in range(count)]
        field = ar.common_field(map(unwrap, (*phi, target)))
        require(field.is_real, "it is not real")
        require(
            field.matrix([[unwrap(p)[m] for m in units] for p in phi], count).det(),
            "it is singular",
        )

    @cache
    def image(monomial: ar.Monomial) -> Polynomial:
        if not any(monomial):
            return target.ring(1)
        i = next(i for i, exponent in enumerate(monomial) if exponent)
        lower = (*monomial[:i], monomial[i] - 1, *monomial[i + 1 :])
        return (image(lower) * phi[i]).truncate(degree)

    with report.proving(f"it takes the germ to the normal form through degree {degree}"):
        terms = sorted(germ.jet(degree).terms().items(), key=lambda term: term[0])
        rest = sum((image(m) * c for m, c in terms), -target.truncate(degree))
        lowest = min(map(sum, rest.terms()), default=math.inf)
        require(not rest, f"they differ in degree {lowest}")
    return report
