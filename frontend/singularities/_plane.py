"""The residual part of a germ of corank 2, in coordinates that suit its tangent lines."""

from __future__ import annotations

from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from ._hessian import Hessian
from ._jets import Jets
from ._scaling import Exponents
from ._splitting import residual_jet

Direction = tuple[fmpq, fmpq]


class Line(NamedTuple):
    """A rational line: (slope*t, t) if `across` is 0, and (t, slope*t) if it is 1."""

    across: int
    slope: fmpq

    @property
    def direction(self) -> Direction:
        return (fmpq(1), self.slope) if self.across else (self.slope, fmpq(1))

    @property
    def transversal(self) -> Direction:
        return fmpq(1 - self.across), fmpq(self.across)


class TangentCone:
    """The factors over Q of a non-zero binary form.

    Attributes:
        form: The form at (x, 1).
        lines: The rational lines, by multiplicity.
        double_quadric: A monic irreducible factor of `form` that occurs twice, if there is one.
    """

    def __init__(self, form: fmpq_poly, degree: int) -> None:
        self.form = form
        self.lines: dict[int, list[Line]] = {k: [] for k in range(degree + 1)}
        self.double_quadric: fmpq_poly | None = None
        if form.degree() < degree:
            self.lines[degree - form.degree()].append(Line(1, fmpq(0)))
        for factor, multiplicity in form.factor()[1]:
            if factor.degree() == 1:
                self.lines[multiplicity].append(Line(0, -factor[0] / factor[1]))
            elif multiplicity == 2:
                self.double_quadric = factor / factor[2]


class Plane:
    """Gives jets of the residual part as FLINT polynomials."""

    def __init__(self, jets: Jets, hessian: Hessian) -> None:
        self.jets, self.hessian = jets, hessian
        self._residuals: dict[int, Any] = {}

    def cone(self, degree: int) -> TangentCone | None:
        """The terms of this degree, unless they vanish."""
        g = self._residual(degree)
        form = fmpq_poly([g[i, degree - i] for i in range(degree + 1)])
        return TangentCone(form, degree) if form else None

    def jet(self, degree: int, line: Line, x_axis: Direction | None = None) -> Any:
        """In linear coordinates in which `line` is the y-axis."""
        g = self._residual(degree)
        x, y = g.context().gens()
        axes = zip(x_axis or line.transversal, line.direction, strict=True)
        return g.compose(*(x * p + y * q for p, q in axes))

    def aligned(self, degree: int) -> Any:
        """With a tangent line of multiplicity 3 or 4, if there is one, as the y-axis."""
        cone = self.cone(3) or self.cone(4)
        lines = [line for k, found in cone.lines.items() if k > 2 for line in found] if cone else []
        return self.jet(degree, lines[0]) if lines else self._residual(degree)

    def _residual(self, degree: int) -> Any:
        if degree not in self._residuals:
            self._residuals[degree] = residual_jet(self.jets, self.hessian, degree)._raw
        return self._residuals[degree]


def without(g: Any, unwanted: Exponents, variable: int, principal: Exponents) -> Any:
    """g with one variable shifted, so that its `principal` term cancels the `unwanted` one."""
    context = g.context()
    images = list(context.gens())
    slope = context.term(g[principal], principal).derivative(variable)
    images[variable] -= context.term(exp_vec=unwanted) / slope * g[unwanted]
    return g.compose(*images)
