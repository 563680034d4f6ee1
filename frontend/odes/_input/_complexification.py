"""Complex coordinates for a real planar system, and its axes of symmetry."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ...ir import Polynomial, RealAlgebraic, Ring
from ...ir._algebraic import dense
from ...ir._ring import fresh_name
from .._symmetry._reversibility import Axis
from .._systems._embedded import Normalized, nonlinear_terms
from ._coefficients import Coefficients
from ._equations import UNIT, Equations, coefficients_of


class Frame(NamedTuple):
    """The coordinate x = u + j (shear u + stretch v), where j^2 = -square.

    Under a centre's linear part, x' = j x. So j is i times the frequency, which need not be
    rational although its square is.
    """

    square: Fraction = Fraction(1)
    shear: Fraction = Fraction(0)
    stretch: Fraction = Fraction(1)
    obstacle: str | None = None

    @classmethod
    def of(cls, equations: Equations) -> Frame:
        ring = Ring(equations.parameters)
        sides = [coefficients_of(side, 2, ring) for side in equations.sides]
        entries = [side.get(term, ring(0)) for side in sides for term in ((1, 0), (0, 1))]
        if names := sorted({name for entry in entries for name in entry.variables}):
            return cls(obstacle=f"it depends on {', '.join(names)}, and must be numbers")
        a, b, c, d = (entry.evaluate({}) for entry in entries)
        determinant = a * d - b * c
        if a + d or determinant <= 0:
            found = f"its trace is {a + d} and its determinant {determinant}"
            return cls(obstacle=f"{found}, and they must be 0 and positive")
        return cls(determinant, -a / determinant, -b / determinant)  # type: ignore[arg-type]

    def coordinate(self, u: Polynomial, v: Polynomial, unit: Polynomial) -> Polynomial:
        return u + unit * (u * self.shear + v * self.stretch)

    def normalize(self, equations: Equations) -> Normalized:
        taken = (*equations.variables, *equations.parameters)
        whole = Ring([*taken, fresh_name(UNIT, taken)])
        ring = Ring(whole.variables[2:])
        numbers = Coefficients(ring, (), (), self.square)
        # The names of u and v stand for x and y.
        x, y, unit = whole.generators[0], whole.generators[1], whole.generators[-1]
        u = (x + y) / 2
        v = ((y - x) * unit / (2 * self.square) - u * self.shear) / self.stretch
        change = dict(zip(equations.variables, (u, v), strict=True))
        du, dv = (whole(side).substitute(change) for side in equations.sides)
        speed = numbers.simplified(self.coordinate(du, dv, unit))
        first = coefficients_of(speed, 2, ring)
        second = {m[::-1]: numbers.conjugate(c) for m, c in first.items()}
        if self.obstacle is None:
            factor = numbers.inverse(ring.generators[-1])
            first, second = (nonlinear_terms(side, factor, numbers) for side in (first, second))
        return Normalized(Coefficients.of_terms(ring, first, second, self.square), self.obstacle)

    def axes(
        self, system: Coefficients, power: int, value: Polynomial, variables: tuple[str, ...]
    ) -> tuple[Axis, ...]:
        """The lines on which (x/y)^power = value, by angle."""
        ring = Ring(["slope", *system.ring.variables])
        slope, unit = ring.generators

        def condition(u: Polynomial, v: Polynomial) -> tuple[Polynomial, Polynomial]:
            x, y = self.coordinate(u, v, unit), self.coordinate(u, v, -unit)
            return system.parts(system.simplified(x**power - ring(value) * y**power))

        real, imaginary = condition(ring(1), slope)
        slopes = RealAlgebraic.roots(real._like(real._raw.gcd(imaginary._raw)))
        # The reflection in a line reverses the direction of the linear flow on it.
        height = slope * self.stretch + self.shear
        flow = -height * self.square, (height * self.shear * self.square + 1) / self.stretch
        product = dense((flow[0] + slope * flow[1])._raw)
        axes = [Axis(variables, m, m._sign_of(product) == 0) for m in slopes]
        vertical = (
            [] if any(condition(ring(0), ring(1))) else [Axis(variables, None, not self.shear)]
        )
        falling = sum(m < 0 for m in slopes)
        return (*axes[falling:], *vertical, *axes[:falling])
