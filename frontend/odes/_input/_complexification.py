"""Complex coordinates for a real planar system."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..._arithmetic import QQ, Element, Poly, field_of, substituted
from ._fractions import as_element, cleared_number, without_square


@dataclass(frozen=True)
class Frame:
    """The coordinate x = u + j (shear u + stretch v), where j^2 = -square.

    Under a centre's linear part, x' = j x / slowness. So j / slowness is i times the frequency,
    which need not lie in the field although its square does. `square` has no denominator that
    holds a parameter. Polynomials have j as their third variable.
    """

    square: Element = QQ.one
    shear: Element = QQ.zero
    stretch: Element = QQ.one
    slowness: Element = QQ.one

    @classmethod
    def of(cls, a: Element, b: Element, determinant: Element) -> Frame:
        """For a linear part with the trace 0, in which u' = a u + b v."""
        slowness = as_element(cleared_number(determinant)[1])
        rate = determinant * slowness
        return cls(rate * slowness, -a / rate, -b / rate, slowness)

    def coordinate(self, u: Poly, v: Poly, unit: Poly) -> Poly:
        return u + unit * (u * self.shear + v * self.stretch)

    def reduced(self, value: Poly) -> Poly:
        return without_square(value, -self.square)

    def in_complex(self, value: Poly) -> Poly:
        """A polynomial in u and v, as one in x and its conjugate y."""
        x, y, unit = value.context().gens()
        u = (x + y) / 2
        v = ((y - x) * unit / (2 * self.square) - u * self.shear) / self.stretch
        return self.reduced(substituted(value, [u, v, unit]))

    def in_real(self, value: Poly) -> Poly:
        u, v, unit = value.context().gens()
        images = [self.coordinate(u, v, unit), self.coordinate(u, v, -unit), unit]
        return self.reduced(substituted(value, images))

    def velocities(self, sides: Sequence[Poly], *, normalized: bool) -> list[Poly]:
        """x' and y'; if `normalized`, in the complex time in which x' = x + ...."""
        unit = sides[0].context().gen(2)
        first = self.coordinate(self.in_complex(sides[0]), self.in_complex(sides[1]), unit)
        if normalized:
            first = first * unit * (-self.slowness / self.square)
        first = self.reduced(first)
        x, y, unit = field_of(first).polynomials(3).gens()
        second = first.compose(y, x, -unit)
        return [first, -second if normalized else second]
