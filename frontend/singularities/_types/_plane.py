"""The residual part of a germ of corank 2, in coordinates that suit its tangent lines."""

from __future__ import annotations

from typing import NamedTuple

from ..._arithmetic import Dense, Element, Vector, field_of
from ._residual import Residual


class Line(NamedTuple):
    """(slope*t, t) if `across` is 0, and (t, slope*t) if it is 1."""

    across: int
    slope: Element

    @property
    def direction(self) -> Vector:
        one = field_of(self.slope).one
        return [one, self.slope] if self.across else [self.slope, one]

    @property
    def axes(self) -> list[Vector]:
        """Of coordinates in which it is the y-axis."""
        field = field_of(self.slope)
        return [[field(1 - self.across), field(self.across)], self.direction]


class TangentCone:
    """The repeated factors of a non-zero binary form. Only greatest common divisors are needed.

    Attributes:
        form: Its coefficients, by rising powers of x.
        lines: By multiplicity, the lines that are alone with it in the chart y = 1, and y = 0.
        double_quadric: The monic quadratic whose square the form is a multiple of, if any.
    """

    def __init__(self, form: Dense, degree: int) -> None:
        self.form = [form[k] for k in range(degree + 1)]
        self.lines: dict[int, list[Line]] = {k: [] for k in range(degree + 1)}
        self.double_quadric: Dense | None = None
        if form.degree() < degree:
            self.lines[degree - form.degree()].append(Line(1, field_of(form).zero))
        for factor, multiplicity in form.factor_squarefree()[1]:
            if factor.degree() == 1:
                self.lines[multiplicity].append(Line(0, -factor[0] / factor[1]))
            elif multiplicity == 2:
                self.double_quadric = factor / factor[2]


def tangent_cone(residual: Residual, degree: int) -> TangentCone | None:
    """The terms of this degree, unless they vanish."""
    g = residual.jet(degree)
    form = residual.field.dense([g[i, degree - i] for i in range(degree + 1)])
    return TangentCone(form, degree) if form else None
