"""The equations of degenerate points, in a further variable h, then x, lam and the parameters."""

from __future__ import annotations

from typing import NamedTuple

from ..._arithmetic import Poly, Scalar, field_of, renamed, written_terms
from .._persistence._kinds import BIFURCATION, DOUBLE_LIMIT, Degeneracy

HALF, STATE, PARAMETER = range(3)


class System(NamedTuple):
    """One equation more than `hidden` variables. Its points count where all is `positive`."""

    equations: list[Poly]
    hidden: tuple[int, ...]
    positive: list[Poly]


def is_pair(degeneracy: Degeneracy) -> bool:
    """Whether its points are two folds, at x + sqrt(h) and x - sqrt(h)."""
    return degeneracy == Degeneracy(DOUBLE_LIMIT)


def system_of(folded: Poly, degeneracy: Degeneracy, *, is_odd: bool) -> System:
    """For G; with odd symmetry for r, where G = x*r(x^2, lam), and the state stands for x^2."""
    g = with_half(folded)
    h, x = g.context().gens()[:2]
    slope, plane = g.derivative(STATE), (STATE, PARAMETER)
    if is_pair(degeneracy):
        (even, odd), (even_slope, odd_slope) = halves(g), halves(slope)
        # The even part of the slope less the odd part of G is divisible by h.
        equations = [even, odd, (even_slope - odd) / h, odd_slope]
        return System(equations, (HALF, *plane), [h, x, x * x - h] if is_odd else [h])
    if degeneracy.name == DOUBLE_LIMIT:
        on_branch = g.subs({STATE: 0})
        rest = (g - on_branch) / x
        return System([on_branch, rest, rest.derivative(STATE)], plane, [x])
    if degeneracy.is_trivial:
        last = g.derivative(PARAMETER) if degeneracy.name == BIFURCATION else slope
        return System([x, g.subs({STATE: 0}), last.subs({STATE: 0})], plane, [])
    last = g.derivative(PARAMETER) if degeneracy.name == BIFURCATION else slope.derivative(STATE)
    return System([g, slope, last], plane, [x] * is_odd)


def poles_of(folded: Poly, degeneracy: Degeneracy) -> Poly:
    """What vanishes if a denominator does at one of the points."""
    denominator = with_half(folded)
    if is_pair(degeneracy):
        even, odd = halves(denominator)
        return even * even - odd * odd * denominator.context().gen(HALF)
    return denominator * (denominator.subs({STATE: 0}) if degeneracy.is_trivial else 1)


def with_half(polynomial: Poly) -> Poly:
    count = polynomial.context().nvars()
    return renamed(polynomial, count + 1, {k: k + 1 for k in range(count)})


def halves(polynomial: Poly) -> list[Poly]:
    """E and O, where the polynomial at x + sqrt(h) is E + O*sqrt(h)."""
    h, x, *rest = polynomial.context().gens()
    parts: list[dict[tuple[int, ...], Scalar]] = [{}, {}]
    for m, c in written_terms(polynomial.compose(h, x + h, *rest)):
        parts[m[HALF] % 2][m[HALF] // 2, *m[1:]] = c
    return [field_of(polynomial).from_terms(2 + len(rest), part) for part in parts]
