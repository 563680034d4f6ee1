"""Centres whose data are all functions of one function that folds: Liénard's criterion, and the
composition condition.

Rational functions of one variable generate a field with one generator u, by Lüroth's theorem. The
numerator of u(x) - u(z) is the greatest common divisor of those of the f(x) - f(z).
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..._arithmetic import Dense, Element, Poly, field_of, is_written, sparse, written_terms
from ...ir import Ring
from ...ir._polynomial import wrap
from ...ir._ring import fresh_name
from .._answers._component import Proof

LIENARD, COMPOSITION = "Liénard", "composition"


@dataclass(frozen=True)
class _Ratio:
    """A rational function of one variable, in lowest terms."""

    top: Dense
    bottom: Dense

    @classmethod
    def of(cls, top: Dense, bottom: Dense) -> _Ratio:
        common = top.gcd(bottom)
        return cls(top // common, bottom // common)

    def __add__(self, other: _Ratio) -> _Ratio:
        top = self.top * other.bottom + other.top * self.bottom
        return _Ratio.of(top, self.bottom * other.bottom)

    def __sub__(self, other: _Ratio) -> _Ratio:
        return self + _Ratio(-other.top, other.bottom)

    def __mul__(self, other: _Ratio) -> _Ratio:
        return _Ratio.of(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: _Ratio) -> _Ratio:
        return self * _Ratio(other.bottom, other.top)

    def __bool__(self) -> bool:
        return bool(self.top)

    def derivative(self) -> _Ratio:
        top = self.top.derivative() * self.bottom - self.top * self.bottom.derivative()
        return _Ratio.of(top, self.bottom * self.bottom)

    def order(self) -> int:
        """That of its zero at the origin."""
        top, bottom = (
            next(k for k, c in enumerate(p.coeffs()) if c) for p in (self.top, self.bottom)
        )
        return top - bottom


def lienard(sides: Sequence[Poly], names: Sequence[str]) -> Proof:
    """For x' = a(x) + b(x) y with y' of degree at most 2 in y, where orbits turn round the origin.

    Then x'' = p0 + p1 x' + p2 x'^2, which a change of time makes x'' + f x' + g = 0. That is a
    centre exactly if an involution z = -x + ... keeps the primitives F and G. With R = g/f, both
    dR/dF and dF/R are rational although f and g need not be, and they are kept just then (Cherkas).
    """
    first, second = map(_by_powers, sides)
    if len(first) != 2 or len(second) > 3 or first[1].order():
        return Proof()
    (a, b), zero = first, first[0] - first[0]
    c0, c1, c2 = (*second, zero, zero)[:3]
    # y = (x' - a)/b in x'' = (a' + b' y) x' + b y'.
    shift, growth = a / b, b.derivative() / b
    p0 = b * (c0 - c1 * shift + c2 * shift * shift)
    p1 = a.derivative() - growth * a + c1 - c2 * shift - c2 * shift
    p2 = growth + c2 / b
    if not p1:
        return Proof((LIENARD,), witness=f"the equation for {names[0]}'' has no damping term")
    if not p0 or p1.order() % 2 == 0:
        return Proof()
    if not (p2 or p0.bottom.degree() or p1.bottom.degree()):
        kept = [_Ratio(p.top.integral(), p.bottom) for p in (p0, p1)]
    else:
        quotient = p0 / p1
        slope = (quotient.derivative() - p2 * quotient) / p1
        if not slope.derivative():
            witness = "the primitive of the restoring force is a polynomial in that of the damping"
            return Proof((LIENARD,), witness=witness)
        kept = [slope, p1 / quotient / slope.derivative()]
    if fold := _fold(kept, names):
        witness = f"the primitives of the damping and the restoring force are kept by {fold}"
        return Proof((LIENARD,), witness=witness)
    return Proof()


def cartesian_composition(sides: Sequence[Poly], names: Sequence[str]) -> Proof:
    """Whether some (z(x), y) with z = -x + ... keeps the orbits, which turn round the origin."""
    first, second = ([c for c in _by_powers(side) if c] for side in sides)
    # Divided by one of them, x' must be made of functions that z keeps, and y' of such forms.
    functions = [c / first[0] for c in first] + [c / second[0] for c in second]
    varying = [f for f in functions if f.derivative()]
    if not varying:
        return Proof(("separable",))
    form = second[0] / first[0]
    if fold := _fold([*varying, form / varying[0].derivative()], names):
        return Proof((COMPOSITION,), witness=f"the orbits are mapped to orbits by {fold}")
    return Proof()


def polar_composition(sides: Sequence[Poly]) -> Proof:
    """For the linear part (x, -y). With x = r t and y = r/t, the orbits obey
    t dr/dt = r sum f_k r^k / (1 + sum g_k r^k), where f_k and g_k are Laurent polynomials in t.

    If the g_k and the primitives of the f_k are polynomials in one Laurent polynomial, then so is
    r, to every order, and it returns to its value after a turn.
    """
    field = field_of(sides[0])
    radial: defaultdict[int, dict[int, Element]] = defaultdict(dict)
    angular: defaultdict[int, dict[int, Element]] = defaultdict(dict)
    for side, turn in zip(sides, (1, -1), strict=True):
        for (m, n), c in written_terms(side):
            if m + n > 1:
                k, power = m + n - 1, m - n - turn
                radial[k][power] = radial[k].get(power, field.zero) + c
                angular[k][power] = angular[k].get(power, field.zero) + c * turn
    trials = [(list(radial.values()), list(angular.values()), "in polar coordinates")]
    if len(radial) == 1:
        # Cherkas's variable r^k/(1 + g r^k) obeys an Abel equation.
        ((k, f),), (g,) = radial.items(), angular.values()
        square = {e: f[e] * k - g[e] * e for e in f}
        cube: dict[int, Element] = {}
        for i, j in ((i, j) for i in f for j in g):
            cube[i + j] = cube.get(i + j, field.zero) + f[i] * g[j]
        trials.append(([square, cube], [], "of the Abel equation"))
    for forms, functions, where in trials:
        if any(form.get(0) for form in forms):
            continue
        primitives = [{e: c / e for e, c in form.items() if e} for form in forms]
        common = _shared(map(_laurent, (*primitives, *functions)))
        # A homogeneous divisor says only that they are functions of a power of t.
        if common is None or len({sum(m) for m in common.monoms()}) > 1:
            witness = f"the coefficients {where} come from one trigonometric polynomial"
            return Proof((COMPOSITION,), witness=witness)
    return Proof()


def _by_powers(side: Poly) -> list[_Ratio]:
    """The coefficients of 1, y, y^2, ..., which are polynomials in x."""
    field, (width, height) = field_of(side), side.degrees()
    rows = ([side[i, k] for i in range(width + 1)] for k in range(height + 1))
    return [_Ratio(field.dense(row), field.dense([1])) for row in rows]


def _laurent(terms: dict[int, Element]) -> _Ratio:
    field = field_of(next(iter(terms.values()), 0))
    powers = [0, *(e for e, c in terms.items() if is_written(c))]
    top = field.dense([terms.get(e, 0) for e in range(min(powers), max(powers) + 1)])
    return _Ratio(top, field.dense([1]).left_shift(-min(powers)))


def _shared(functions: Iterable[_Ratio]) -> Poly | None:
    """The numerator of u(x) - u(z); None if all the functions are constant."""
    common: Poly | None = None
    for f in sorted(functions, key=lambda f: max(f.top.degree(), f.bottom.degree())):
        (a, b), (c, d) = ((sparse(f.top, 2, k), sparse(f.bottom, 2, k)) for k in (0, 1))
        if difference := a * d - b * c:
            common = difference if common is None else common.gcd(difference)
            if common.total_degree() == 1:
                break
    return common


def _fold(functions: Iterable[_Ratio], names: Sequence[str]) -> str | None:
    """An involution z = -x + ... that keeps the functions, in words."""
    common = _shared(functions)
    # The lowest terms are x^m - z^m, so there is such a branch exactly if m is even.
    if common is None or min(map(sum, common.monoms())) % 2:
        return None
    x, z = common.context().gens()
    field, branch = field_of(common), common / (x - z)
    if field.is_prime:
        branch = math.prod((f for f, _ in branch.factor()[1] if not f[0, 0]), start=x**0)
    other = fresh_name("z", (*names, *field.names))
    equation = wrap(Ring([names[0], other], field=field), branch).primitive()
    return f"{names[0]} -> {other} with {equation} = 0"
