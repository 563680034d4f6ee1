"""Invariant algebraic curves at the generic point of an irreducible set of systems.

The curves f = 1 + ... of degree at most d with X(f) = K f form a scheme over the function field F
of the set; call its ring A. Then X(log f) = K over A, and any F-linear map A -> F turns this into
X(H) = K' for a power series H. So a polynomial that satisfies every F-linear relation among the
coefficients of K is the derivative of a power series. This needs no algebraic extension of F, and
multiple curves count as exponential factors.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from operator import le
from typing import NamedTuple

from ..._arithmetic import QQ, to_fmpq
from ..._ideal import Ideal
from ...backends._budget import checkpoint
from ...ir import Polynomial, Ring
from ...ir._polynomial import unwrap
from ...ir._ring import fresh_name
from .._answers._curve import InvariantCurve
from .._input._coefficients import Coefficients
from .._input._fractions import coefficients_of, distinct_factors
from .._input._indices import Index

_MANY_UNKNOWNS = 9
_SCREENING_PRIMES = (1_000_003, 1_000_033, 1_000_037)


class Flow(NamedTuple):
    """Right sides in x, y and the parameters, which are subject to a prime ideal."""

    first: Polynomial
    second: Polynomial
    prime: tuple[Polynomial, ...]
    resonance: Index
    clock: Polynomial  # the system is this field divided by it

    @classmethod
    def on(
        cls,
        system: Coefficients,
        prime: Ideal,
        variables: Sequence[str],
        clock: Polynomial | None = None,
    ) -> Flow:
        """Without the parameters that linear generators of the prime determine."""
        values = tuple(prime.reduce(value) for value in system.values)
        relations = tuple(g for g in prime if g.degree() > 1)
        ticks = {} if clock is None else coefficients_of(clock, 2, system.ring)
        ticks = {m: prime.reduce(c) for m, c in ticks.items() if any(m)}
        used = {
            name
            for polynomial in (*values, *relations, *ticks.values())
            for name in polynomial.variables
        }
        names = [*variables, *(name for name in system.ring.variables if name in used)]
        x, y = Ring(names, field=prime.ring._field).generators[:2]
        reduced = Coefficients(system.ring, system.indices, values, None, system.resonance)
        speed = sum((x.ring(c) * x**m * y**n for (m, n), c in ticks.items()), x.ring(1))
        return cls(*reduced.right_sides(x, y), relations, system.resonance, speed)

    @property
    def ring(self) -> Ring:
        return self.first.ring

    def derivative(self, f: Polynomial) -> Polynomial:
        x, y = self.ring.variables[:2]
        return f.derivative(x) * self.first + f.derivative(y) * self.second

    def degree(self) -> int:
        """One more than that of the cofactors, among which the clock must fit too."""
        return max(
            sum(m[:2])
            for side in (self.first, self.second, self.clock * self.ring.generators[0])
            for m in side.terms()
        )

    def divergence(self) -> Polynomial:
        x, y = self.ring.variables[:2]
        return self.first.derivative(x) + self.second.derivative(y)

    def eigenvalue(self, monomial: Sequence[int]) -> int:
        return self.resonance[0] * monomial[0] - self.resonance[1] * monomial[1]

    def within(self, ring: Ring) -> Flow:
        return self._replace(
            first=self.first._in(ring), second=self.second._in(ring), clock=self.clock._in(ring)
        )

    def at_random_point(self) -> Flow | None:
        """Modulo a prime; None if there is nothing to gain, or the coefficients are irrational."""
        names = self.ring.variables[2:]
        if not names or self.ring._field is not QQ:
            return None
        polynomials = (self.first, self.second, self.clock, *self.prime)
        bottoms = {to_fmpq(c).denominator for p in polynomials for c in unwrap(p).coeffs()}
        usable = [p for p in _SCREENING_PRIMES if all(bottom % p for bottom in bottoms)]
        if not usable:
            return None
        draw = random.Random(0)
        point = Ideal(self.prime, names, characteristic=usable[0])
        for generator in reversed(point.ring.generators):
            cut = point._with(generator - draw.randrange(1, usable[0])).standard_basis()
            point = point if cut.generators[0] == 1 else cut
        modular = self.within(Ring(self.ring.variables, characteristic=usable[0]))
        return modular._replace(prime=point.generators)


class Separatrix(NamedTuple):
    """An invariant curve through the origin, whose cofactor is `cofactor / scale`."""

    cofactor: Polynomial
    scale: Polynomial
    source: InvariantCurve | Curves

    def curves(self) -> list[InvariantCurve]:
        return [self.source] if isinstance(self.source, InvariantCurve) else self.source.curves()


def separatrix(flow: Flow, lead: Index, degree: int) -> Separatrix | None:
    """The curve x + ..., y + ... or xy + ... of this degree, if there is one and none lower."""
    if degree > sum(lead):
        return Curves(flow, degree, lead=lead).separatrix()
    if lead == (1, 1):
        return None
    axis, side = flow.ring.generators[lead[1]], (flow.first, flow.second)[lead[1]]
    if side.substitute({axis: 0}):
        return None
    return Separatrix(side / axis, flow.ring(1), InvariantCurve(axis, side / axis))


def _monomials(degree: int) -> list[Index]:
    """Those of degree 1 to `degree`, greatest first."""
    return [(i, d - i) for d in range(degree, 0, -1) for i in range(d, -1, -1)]


class Curves:
    """The scheme of the curves of at most one degree that start with the monomial `lead`.

    If `single`, their cofactors are multiples of the divergence.
    """

    def __init__(
        self, flow: Flow, degree: int, *, single: bool = False, lead: Index = (0, 0)
    ) -> None:
        taken, field = flow.ring.variables, flow.ring._field
        state, self._parameters = taken[:2], taken[2:]
        self._shapes = [] if single else _monomials(flow.degree() - 1)
        stems = [f"k_{i}_{j}" for i, j in self._shapes] or ["k"]
        self._unknowns = [fresh_name(stem, taken) for stem in stems]
        self._rate = flow.eigenvalue(lead)
        # Solving for the curve's coefficients pays only while the cofactor has few unknowns.
        free = [
            m
            for m in _monomials(degree)
            if sum(m) > sum(lead) and (flow.eigenvalue(m) == self._rate or len(stems) > 5)
        ]
        self._free = {(i, j): fresh_name(f"f_{i}_{j}", taken) for i, j in free}
        self._count = len(self._free) + len(self._unknowns)
        names = [*self._free.values(), *self._unknowns, *self._parameters]
        self._flat = Ring(names, field=field)
        self._order = f"dp({self._count}),dp({len(self._parameters)})" if self._parameters else "dp"
        self._flow = flow.within(Ring([*state, *names], field=field))
        ring = self._flow.ring
        x, y = ring.generators[:2]
        factors = [x**i * y**j for i, j in self._shapes] or [self._flow.divergence()]
        terms = zip(self._unknowns, factors, strict=True)
        self._cofactor = sum((ring(name) * factor for name, factor in terms), ring(self._rate))
        self._curve = self._solved_curve(lead, degree)
        self.prime = Ideal._of(self._flat, flow.prime)
        if degree == 1 and len(stems) > _MANY_UNKNOWNS:
            equations = self._line_equations()
        else:
            equations = self.prime._with(*self._residual(self._curve).values())
        self._scheme = equations.with_order(self._order).standard_basis()

    def _line_equations(self) -> Ideal:
        """The same ideal, with the cofactor solved for: two unknowns are far quicker."""
        slope, rest = self._curve - 1, self._flow.derivative(self._curve)
        state, cofactor = rest.ring.variables[:2], rest * 0
        for total in range(1, self._flow.degree()):
            part = rest.truncate(total, state)
            cofactor, rest = cofactor + part, rest - part - part * slope
        small = self.prime._with(*coefficients_of(rest, 2, self._flat).values())
        basis = small.with_order(self._order).standard_basis()
        solved = coefficients_of(self._cofactor - cofactor, 2, self._flat).values()
        return basis._with(*(basis.reduce(equation) for equation in solved))

    def _residual(self, curve: Polynomial) -> dict[tuple[int, ...], Polynomial]:
        checkpoint()
        residual = self._flow.derivative(curve) - self._cofactor * curve
        return coefficients_of(residual, 2, self._flat)

    def _solved_curve(self, lead: Index, degree: int) -> Polynomial:
        """The linear part determines every coefficient but the resonant ones."""
        ring = self._flow.ring
        x, y = ring.generators[:2]
        curve = x ** lead[0] * y ** lead[1]
        curve += sum(ring(name) * x**m * y**n for (m, n), name in self._free.items())
        for total in range(sum(lead) + 1, degree + 1):
            for (m, n), coefficient in self._residual(curve).items():
                if m + n == total and (m, n) not in self._free:
                    divisor = self._rate - self._flow.eigenvalue((m, n))
                    curve += ring(coefficient) * x**m * y**n / divisor
        return curve

    def holds_divergence(self) -> bool:
        """Whether it is the derivative of a power series."""
        if not self._shapes:
            return not any(self._defects({self._unknowns[0]: self._flat(1)}))
        return not self._flow.eigenvalue((1, 1)) and not any(self.defects(self._flow.divergence()))

    def defects(self, polynomial: Polynomial) -> list[Polynomial]:
        """Linear in it. If they vanish, it is a constant plus the derivative of a series."""
        found = coefficients_of(self._flow.ring(polynomial), 2, self._flat)
        pairs = zip(self._unknowns, self._shapes, strict=True)
        return self._defects({name: found.get(shape, self._flat(0)) for name, shape in pairs})

    def _defects(self, values: dict[str, Polynomial]) -> list[Polynomial]:
        """The linear relations among the cofactor's unknowns, at these values."""
        return [self.prime.reduce(g.substitute(values)) for _, g in self._linear()]

    def _linear(self) -> list[tuple[str, Polynomial]]:
        """Those relations, each with its leading unknown."""
        low, high = len(self._free), self._count
        leads = [(g, g.leading_monomial) for g in self._scheme]
        return [
            (self._unknowns[lead[low:high].index(1)], g._in(self._flat))
            for g, lead in leads
            if not any(lead[:low]) and sum(lead[low:high]) == 1
        ]

    def separatrix(self) -> Separatrix | None:
        """None unless the curves have exactly one cofactor."""
        relations = dict(reversed(self._linear()))
        if not self._covers(self._scheme) or len(relations) < len(self._unknowns):
            return None
        tops: dict[str, Polynomial] = {}
        scale, zeros = self._flat(1), dict.fromkeys(self._unknowns, 0)
        for name in reversed(self._unknowns):
            g = relations[name]
            rest = g.substitute(zeros) * scale + sum(g.derivative(k) * c for k, c in tops.items())
            tops = {k: self.prime.reduce(c * g.derivative(name)) for k, c in tops.items()}
            tops[name] = self.prime.reduce(-rest)
            scale = self.prime.reduce(scale * g.derivative(name))
        cofactor = (self._cofactor - self._rate).substitute(tops) + scale * self._rate
        return Separatrix(cofactor, scale, self)

    def _covers(self, basis: Ideal) -> bool:
        """Whether a block basis has a zero over the generic point."""
        below = [g._in(self._flat) for g in basis if set(g.variables) <= set(self._parameters)]
        return self.prime.contains(below)

    def curves(self) -> list[InvariantCurve]:
        """The curves other than f = 1, grouped by their first unknown that is not 0.

        This is far cheaper than a decomposition of the scheme into primes.
        """
        found, rest = [], Ideal._of(self._flat, self._scheme)
        for name in (*reversed(self._unknowns), *self._free.values()):
            if basis := self._generic_part(rest.saturate(name)):
                equation, cofactor = (
                    self._reduced(f, basis) for f in (self._curve, self._cofactor)
                )
                unsolved = [g for g in self._over_field(basis) if sum(g.leading_monomial) > 1]
                conditions = tuple(g._in(self._flat).primitive() for g in unsolved)
                found.append(InvariantCurve(equation, cofactor, conditions))
            rest = rest._with(self._flat(name))
        return found

    def _generic_part(self, ideal: Ideal) -> Ideal | None:
        """The block basis of the components that cover the prime, if there are any."""
        basis = ideal.with_order(self._order).standard_basis()
        if not self._covers(basis):
            return None
        count, parameters = self._count, Ring(self._parameters, field=self._flat._field)
        leads = [
            coefficients_of(g, count, parameters)[g.leading_monomial[:count]]
            for g in self._over_field(basis)
        ]
        for factor in distinct_factors(leads):
            ideal = ideal.saturate(self._flat(factor))
        return ideal.with_order(self._order).standard_basis()

    def _over_field(self, basis: Ideal) -> list[Polynomial]:
        """A minimal basis over the function field of the prime, out of a block basis."""
        kept: dict[tuple[int, ...], Polynomial] = {}
        for generator in basis:
            lead = generator.leading_monomial[: self._count]
            if any(lead) and not any(all(map(le, other, lead)) for other in kept):
                kept[lead] = generator
        return list(kept.values())

    def _reduced(self, polynomial: Polynomial, basis: Ideal) -> Polynomial:
        ring = self._flow.ring
        x, y = ring.generators[:2]
        terms = coefficients_of(polynomial, 2, self._flat).items()
        return sum((ring(basis.reduce(c)) * x**m * y**n for (m, n), c in terms), ring(0))
