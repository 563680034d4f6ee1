"""The real splitting lemma."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..._arithmetic import Poly, Series, compose, times
from ...backends._budget import checkpoint
from ...ir import Polynomial, Ring
from ...ir._json import document
from ...ir._polynomial import wrap
from ...ir._printing import Typeset
from ._hessian import Hessian
from ._jets import Jets


@dataclass(frozen=True)
class Splitting(Typeset):
    """A germ as a sum of signed squares and a residual part with no quadratic terms.

    Attributes:
        residual: The jet of the residual part, in the germ's variables that are left.
        squares: The sign, 1 or -1, of each square.
        square_variables: The variables that the squares replace.
        degree: The degree through which `residual` is exact.
    """

    residual: Polynomial
    squares: tuple[int, ...]
    square_variables: tuple[str, ...]
    degree: int

    @property
    def corank(self) -> int:
        """The number of variables of the residual part."""
        return len(self.residual.ring.variables)

    @property
    def inertia_index(self) -> int:
        """The number of negative squares."""
        return self.squares.count(-1)

    @property
    def polynomial(self) -> Polynomial:
        """The squares plus the residual part."""
        ring = Ring((*self.square_variables, *self.residual.ring.variables), "ds")
        ring = ring._over(self.residual.ring._field)
        pairs = zip(self.squares, ring.generators, strict=False)
        return sum((sign * variable**2 for sign, variable in pairs), ring(self.residual))

    def to_latex(self) -> str:
        return f"{self.polynomial.to_latex()} + O({self.degree + 1})"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "singularities.splitting",
            residual=self.residual,
            squares=self.squares,
            square_variables=self.square_variables,
            degree=self.degree,
        )

    def __str__(self) -> str:
        return f"{self.polynomial} + O({self.degree + 1})"


def residual_jet(jets: Jets, hessian: Hessian, degree: int) -> Polynomial:
    """The critical value in the square variables, as a function of the free ones."""
    ring = Ring([jets.ring.variables[i] for i in hessian.free], "ds", field=jets.field)
    return wrap(ring, residual_value(jets, hessian, degree))


def residual_value(jets: Jets, hessian: Hessian, degree: int) -> Poly:
    """As `residual_jet`, with no names."""
    if not hessian.square:
        return jets.through(degree)
    context = jets.field.polynomials(hessian.corank)
    zero = context.constant(0)
    if not hessian.free:
        return zero
    point = [Series([zero] * (degree + 1)) for _ in jets.ring.variables]
    for index, variable in zip(hessian.free, context.gens(), strict=True):
        point[index].parts[1] = variable
    # The value is stationary, so the critical point is needed to half the degree only.
    for k in range(1, degree // 2 + 1):
        f, known = jets.through(k + 1), [Series(series.parts[: k + 1]) for series in point]
        defects = []
        for index in hessian.square:
            checkpoint()
            defects.append(compose(f.derivative(index), known).parts[k])
        for index, step in zip(hessian.square, times(hessian.inverse, defects), strict=True):
            point[index].parts[k] = -step
    return compose(jets.through(degree), point).total()
