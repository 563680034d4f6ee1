"""The equations of P8, X9 and J10. Each comes from a real root of a cubic r^3 + p*r + q."""

from __future__ import annotations

from collections.abc import Sequence

from ..._arithmetic import Element, RealRoot, arb, ball, common_field, hull, isolate_roots, sign
from ...ir import RealAlgebraic
from ._equation import Equation
from ._moduli import Modulus, root_in
from ._scaling import Row

X9 = Row("X", (9,), ((4, 0), (2, 2), (0, 4)), "±a±")
P8 = Row("P", (8,), ((3, 0, 0), (2, 0, 1), (1, 0, 2), (0, 2, 1)), "1a±1")
J10 = Row("J", (10,), ((3, 0), (2, 2), (1, 4)), "1a±")


def x9_equations(quartic: Sequence[Element]) -> set[Equation]:
    """For a binary form with no repeated factor, by rising powers of x.

    For s*x^4 + a*x^2*y^2 + t*y^4, the number r = a/6 is a root of 4*r^3 - I*r + J, and
    s*t = I - 3*r^2, where I and J are the classical invariants. A real change of coordinates
    scales these roots by a positive factor, so each real root allows one value of a. The real
    zeros and the sign of the form decide which of the values occur.
    """
    a0, a1, a2, a3, a4 = (quartic[4 - k] / binomial for k, binomial in enumerate((1, 4, 6, 4, 1)))
    i = a0 * a4 - 4 * a1 * a3 + 3 * a2**2
    j = a0 * a2 * a4 + 2 * a1 * a2 * a3 - a0 * a3**2 - a1**2 * a4 - a2**3
    cubic, h = _Cubic(-i / 4, j / 4), a0 * a2 - a1**2
    if len(cubic.roots) == 1:
        modulus = cubic.modulus(0, 6, 4, 1)
        return {X9.equation((s, 1, -s), modulus) for s in (1, -1)}
    if not a0 or (h < 0 and 12 * h**2 > a0**2 * i):  # four real lines
        choices = [(1, 0), (-1, 2)]
    else:
        choices = [(sign(a0), 1), (sign(a0), 1 + sign(a0))]
    return {X9.equation((s, 1, s), cubic.modulus(k, 6, 4, -1)) for s, k in choices}


def j10_equations(cubic: Sequence[Element]) -> set[Equation]:
    """For y^6 times a cubic in x/y^2, by rising powers. It has three distinct roots."""
    d, c, b, a = cubic
    # At x -> x/a, which flips x if need be, and with no term in x^2.
    return _shifted_equations(J10, a * c - b**2 / 3, a * a * d - a * b * c / 3 + 2 * b**3 / 27)


def p8_equations(invariants: Sequence[Element]) -> set[Equation]:
    """For x^3 + p*x*z^2 + q*z^3 + y^2*z, to which a real point of inflection leads."""
    return _shifted_equations(P8, *invariants)


def _shifted_equations(row: Row, p: Element, q: Element) -> set[Equation]:
    """Each real root can be moved to 0, which leaves x^3 + a*x^2 ± x."""
    cubic, padding = _Cubic(p, q), (1,) * (len(row.marks) - 3)
    return {
        row.equation((1, 1, s, *padding), cubic.modulus(k, 3, 1, s))
        for k, s in zip(range(len(cubic.roots)), (1, -1, 1), strict=False)
    }


class _Cubic:
    def __init__(self, p: Element, q: Element) -> None:
        self.field, self.p, self.q = common_field([p, q]), p, q
        self.roots: list[RealRoot] = isolate_roots(self.field.dense([q, p, 0, 1]))

    def modulus(self, place: int, factor: int, weight: int, side: int) -> Modulus:
        """factor*r / sqrt(side*(3*r^2 + weight*p)), for the root r at this place."""
        p, q, root = self.p, self.q, self.roots[place]
        if place == len(self.roots) // 2 and not q:
            return RealAlgebraic(0)

        def around(bits: int) -> arb:
            r = hull(*root.enclosure(bits), bits + 16)
            return factor * r / (side * (3 * r * r + weight * ball(p, bits))).sqrt()

        # u = r^2 / (3*r^2 + weight*p) gives r^2, which satisfies r^2*(r^2 + p)^2 = q^2.
        u = self.field.dense([0, 0, side]) / factor**2
        relation = u * (u * (weight - 3) + 1) ** 2 * (weight * p**3) - (1 - 3 * u) ** 3 * q**2
        return root_in(relation, around)
