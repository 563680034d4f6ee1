"""A part of a solution set, in those unknowns that have not been eliminated."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from .... import _arithmetic as ar
from ...._arithmetic import Poly
from ...._cells import roots_within
from ..._local._real import Real, value_at
from ._division import at_quotient, coefficients, pseudo_remainder


class Substitution(NamedTuple):
    variable: int
    top: Poly
    bottom: Poly

    def applied(self, polynomial: Poly) -> tuple[Poly, Poly, int]:
        """The image, as a polynomial over a power of another."""
        parts = coefficients(polynomial, self.variable)
        return at_quotient(parts, self.top, self.bottom), self.bottom, len(parts) - 1


class Reduction(NamedTuple):
    """Lowers a variable's degree by an equation, whose leading coefficient is not zero."""

    variable: int
    parts: list[Poly]

    def applied(self, polynomial: Poly) -> tuple[Poly, Poly, int]:
        parts, lead = coefficients(polynomial, self.variable), self.parts[-1]
        if len(parts) < len(self.parts):
            return polynomial, lead, 0
        rest = pseudo_remainder(parts, self.parts) or [lead * 0]
        image = at_quotient(rest, lead.context().gen(self.variable), lead * 0 + 1)
        return image, lead, len(parts) - len(self.parts) + 1


class Limit(NamedTuple):
    """The sign of a polynomial in the original variables is one of these."""

    polynomial: Poly
    signs: frozenset[int]


@dataclass(frozen=True)
class Chart:
    """The real points at which all `equations` and `pending` vanish, and no `nonzero` does.

    `equations` and `nonzero` are irreducible and monic. The `steps` lead from the original
    variables to the `unknowns`.
    """

    unknowns: tuple[int, ...]
    limits: tuple[Limit, ...] = ()
    positive: frozenset[int] = frozenset()
    pending: tuple[Poly, ...] = ()
    equations: tuple[Poly, ...] = ()
    nonzero: tuple[Poly, ...] = ()
    steps: tuple[Substitution | Reduction, ...] = ()
    is_for_engine: bool = False

    def pulled(self, polynomial: Poly, start: int = 0) -> Poly:
        """One with the same zeros on the chart, for a polynomial from before step `start`."""
        for step in self.steps[start:]:
            if polynomial.degrees()[step.variable] > 0:
                polynomial = step.applied(polynomial)[0]
        return polynomial

    def fraction(self, top: Poly, bottom: Poly | None = None) -> tuple[Poly, Poly]:
        """A quotient in the original variables, as one in the unknowns, in lowest terms."""
        sides = [top, top * 0 + 1 if bottom is None else bottom]
        for step in self.steps:
            powers = [0, 0]
            for k, side in enumerate(sides):
                if side.degrees()[step.variable] > 0:
                    sides[k], base, powers[k] = step.applied(side)
            if any(powers):
                sides = [f * base ** (max(powers) - e) for f, e in zip(sides, powers, strict=True)]
                common = sides[0].gcd(sides[1])
                sides = [side / common for side in sides]
        return sides[0], sides[1]

    def where_zero(self, *polynomials: Poly) -> Chart:
        """They are in the unknowns."""
        return replace(self, pending=(*self.pending, *polynomials))

    def where_nonzero(self, *polynomials: Poly) -> Chart:
        if not all(polynomials):
            return self.where_zero(polynomials[0] * 0 + 1)
        found = list(self.nonzero)
        for factor in (f for polynomial in polynomials for f in factors_of(polynomial)):
            if factor not in found:
                found.append(factor)
        return replace(self, nonzero=tuple(found))

    def limited(self, polynomial: Poly, signs: Iterable[int]) -> Chart:
        """The polynomial is in the original variables."""
        limit, pulled = Limit(polynomial, frozenset(signs)), self.pulled(polynomial)
        if limit.signs == {0}:
            return self.where_zero(pulled)
        chart = replace(self, limits=(*self.limits, limit))
        if limit.signs == {1} and polynomial in (gens := polynomial.context().gens()):
            chart = replace(chart, positive=self.positive | {gens.index(polynomial)})
        return chart if 0 in limit.signs else chart.where_nonzero(pulled)

    def after(self, step: Substitution | Reduction, kept: Sequence[Poly] = ()) -> Chart:
        """With the step applied to all polynomials but the equations that are `kept`."""

        def split(polynomials: Iterable[Poly]) -> tuple[tuple[Poly, ...], list[Poly]]:
            given = [
                (p, p.degrees()[step.variable] >= lowest) for p in polynomials if p not in kept
            ]
            same = tuple(p for p, changes in given if not changes)
            return same, [step.applied(p)[0] for p, changes in given if changes]

        lowest = len(step.parts) - 1 if isinstance(step, Reduction) else 1
        (equations, images), (nonzero, others) = split(self.equations), split(self.nonzero)
        chart = replace(
            self, equations=(*kept, *equations), nonzero=nonzero, steps=(*self.steps, step)
        )
        return chart.where_zero(*images).where_nonzero(*others)

    def excludes(self, factor: Poly) -> bool:
        """Whether an irreducible monic polynomial plainly has no real zero on the chart."""
        if factor in self.nonzero:
            return True
        used = variables_of(factor)
        if all(c > 0 for c in factor.coeffs()):
            odd = [[m[v] % 2 for v in used - self.positive] for m in factor.monoms()]
            sure = (not any(m[v] for v in used - self.positive) for m in factor.monoms())
            if not any(map(any, odd)) and any(sure):
                return True
        is_small = len(used) == 1 and 1 < factor.total_degree() <= 12
        return is_small and not roots_within([ar.dense(factor)])

    def lifted(self, values: Sequence[Real]) -> list[Real]:
        """All original variables, from a value at the place of each unknown."""
        point = list(values)
        for step in reversed(self.steps):
            if isinstance(step, Substitution):
                point[step.variable] = value_at(step.top, point) / value_at(step.bottom, point)
        return point

    def admits(self, point: Sequence[Real]) -> bool:
        """Whether a lifted point keeps to the limits."""
        return all(value_at(p, point).sign() in signs for p, signs in self.limits)


def factors_of(polynomial: Poly) -> list[Poly]:
    return [] if polynomial.is_constant() else [ar.monic(f) for f, _ in polynomial.factor()[1]]


def variables_of(polynomial: Poly) -> set[int]:
    return {place for place, degree in enumerate(polynomial.degrees()) if degree > 0}
