"""The equations of X9 and J10. Each comes from a real root of a cubic."""

from __future__ import annotations

from flint import fmpq, fmpq_poly

from ..ir import RealAlgebraic
from ..ir._algebraic import real_roots
from ..ir._numbers import sign
from ._equation import Equation
from ._scaling import sign_text


def x9_equations(quartic: fmpq_poly) -> set[Equation]:
    """For the binary form y^4 * quartic(x/y), which has no repeated factor.

    For s*x^4 + a*x^2*y^2 + t*y^4, the number r = a/6 is a root of 4*r^3 - I*r + J, and
    s*t = I - 3*r^2, where I and J are the classical invariants. A real change of coordinates
    scales these roots by a positive factor, so each real root allows one value of a. The real
    zeros and the sign of the form decide which of the values occur.
    """
    a0, a1, a2, a3, a4 = (quartic[4 - k] / binomial for k, binomial in enumerate((1, 4, 6, 4, 1)))
    i = a0 * a4 - 4 * a1 * a3 + 3 * a2**2
    j = a0 * a2 * a4 + 2 * a1 * a2 * a3 - a0 * a3**2 - a1**2 * a4 - a2**3
    roots = real_roots(fmpq_poly([j, -i, 0, 4]))
    h = a0 * a2 - a1**2
    if len(roots) == 1:
        choices = [(1, -1, roots[0]), (-1, 1, roots[0])]
    elif not a0 or (h < 0 and 12 * h**2 > a0**2 * i):  # four real lines
        choices = [(1, 1, roots[0]), (-1, -1, roots[2])]
    else:
        s = sign(a0)
        choices = [(s, s, roots[1]), (s, s, roots[1 + s])]
    return {
        Equation(
            "X",
            (9,),
            sign_text((s, t)),
            ((s, (0, 4, 0)), (1, (1, 2, 2)), (t, (0, 0, 4))),
            _over_square_root(root, 6, fmpq_poly([i, 0, -3]) * (s * t)),
        )
        for s, t, root in choices
    }


def j10_equations(cubic: fmpq_poly) -> set[Equation]:
    """For y^6 * cubic(x/y^2), with three distinct roots: any real one can be moved to x = 0."""
    flip = sign(cubic[3])
    monic = cubic(fmpq_poly([0, flip])) / abs(cubic[3])
    depressed = monic(fmpq_poly([-monic[2] / 3, fmpq(1)]))
    slope = depressed.derivative()
    equations = set()
    for root in real_roots(depressed):
        s = root._sign_of(slope)
        terms = ((1, (0, 3, 0)), (1, (1, 2, 2)), (s, (0, 1, 4)))
        modulus = _over_square_root(root, 3, slope * s)
        equations.add(Equation("J", (10,), sign_text([s]), terms, modulus))
    return equations


def _over_square_root(root: RealAlgebraic, factor: int, radicand: fmpq_poly) -> RealAlgebraic:
    """factor * root / sqrt(radicand(root))."""
    size = root._apply(fmpq_poly([0, 0, factor**2]), radicand).root(2)
    return -size if root.sign() < 0 else size
