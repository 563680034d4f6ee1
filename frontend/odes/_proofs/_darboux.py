"""Darboux's method at the generic point of an irreducible set of systems.

The curves f = 1 + ... of degree at most d with X(f) = K f form a scheme over the function field F
of the set; call its ring A. Then X(log f) = K over A, and any F-linear map A -> F turns this into
X(H) = K' for a power series H. So if the divergence satisfies every F-linear relation among the
coefficients of K, then exp(-H) is an integrating factor that is 1 at the origin, and the origin is
a centre. This needs no algebraic extension of F, and multiple curves count as exponential factors.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from operator import le
from typing import Any, NamedTuple

from ..._ideal import Ideal
from ...backends._budget import checkpoint, limits
from ...ir import Polynomial, Ring, Timeout
from ...ir._json import document
from ...ir._printing import Typeset
from ...ir._ring import fresh_name
from .._input._coefficients import Coefficients
from .._input._equations import coefficients_of

MAX_CURVE_DEGREE = 12
# By the degree of the system: the search for several curves grows steeply with it.
_USUAL_DEGREES = {2: 4, 3: 3, 4: 2, 5: 2}
_USUAL_SINGLE_DEGREE = 6
_USUAL_SECONDS = 30
_SCREENING_PRIMES = (1_000_003, 1_000_033, 1_000_037)


@dataclass(frozen=True)
class InvariantCurve(Typeset):
    """Invariant algebraic curves: X(equation) = cofactor * equation, on a component.

    Attributes:
        equation: A polynomial in the complex coordinates and the parameters.
        cofactor: Likewise.
        conditions: Equations for any further unknowns in the two. Each solution gives a curve,
            at a general point of the component.
    """

    equation: Polynomial
    cofactor: Polynomial
    conditions: tuple[Polynomial, ...] = ()

    def to_latex(self) -> str:
        conditions = r",\; ".join(f"{c.to_latex()} = 0" for c in self.conditions)
        return f"{self.equation.to_latex()} = 0" + rf" \text{{ where }} {conditions}" * bool(
            conditions
        )

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.invariant_curve", **vars(self))

    def __str__(self) -> str:
        conditions = ", ".join(f"{condition} = 0" for condition in self.conditions)
        return f"{self.equation} = 0" + f" where {conditions}" * bool(conditions)

    def __repr__(self) -> str:
        return f"<{self}>"


class _Field(NamedTuple):
    """Right sides in x, y and the parameters, which are subject to a prime ideal."""

    first: Polynomial
    second: Polynomial
    prime: tuple[Polynomial, ...]

    @property
    def ring(self) -> Ring:
        return self.first.ring

    def derivative(self, f: Polynomial) -> Polynomial:
        x, y = self.ring.variables[:2]
        return f.derivative(x) * self.first + f.derivative(y) * self.second

    def degree(self) -> int:
        return max(sum(m[:2]) for side in (self.first, self.second) for m in side.terms())

    def divergence(self) -> Polynomial:
        x, y = self.ring.variables[:2]
        return self.first.derivative(x) + self.second.derivative(y)

    def axes(self) -> list[InvariantCurve]:
        """x = 0 and y = 0, if both are invariant."""
        pairs = list(zip(self.ring.generators, (self.first, self.second), strict=False))
        if any(side.substitute({name: 0}) for name, side in pairs):
            return []
        return [InvariantCurve(name, side / name) for name, side in pairs]

    def within(self, ring: Ring) -> _Field:
        return _Field(self.first._in(ring), self.second._in(ring), self.prime)


def darboux_curves(
    system: Coefficients, prime: Ideal, variables: Sequence[str], degree: int | None
) -> tuple[InvariantCurve, ...] | None:
    """The curves that prove a centre at every point of the prime, or None if none are found."""
    field = _on_component(system, prime, variables)
    sample = _at_random_point(field)
    for curve_degree, single in _searches(field, degree):
        try:
            with limits(timeout=_USUAL_SECONDS if degree is None else None):
                # A failure at one point modulo a prime is cheap, and can only lose a label.
                if sample is not None and _Search(sample, curve_degree, single).proof() is None:
                    continue
                search = _Search(field, curve_degree, single)
                if (axes := search.proof()) is not None:
                    return (*axes, *search.curves())
        except Timeout:
            checkpoint()  # the caller's own time may be up
            break
    return None


def _searches(field: _Field, degree: int | None) -> list[tuple[int, bool]]:
    """Degrees, and whether one curve is to suffice. That is much the cheaper search."""
    several = _USUAL_DEGREES.get(field.degree(), 1) if degree is None else degree
    single = _USUAL_SINGLE_DEGREE if degree is None else degree
    searches = [(d, False) for d in range(1, several + 1)]
    searches += [(d, True) for d in range(2, single + 1)]
    return sorted(searches, key=lambda search: search[0] * (1 if search[1] else 2))


def _monomials(degree: int) -> list[tuple[int, int]]:
    """Those of degree 1 to `degree`, greatest first."""
    return [(i, d - i) for d in range(degree, 0, -1) for i in range(d, -1, -1)]


def _on_component(system: Coefficients, prime: Ideal, variables: Sequence[str]) -> _Field:
    """The system without the parameters that linear generators of the prime determine."""
    values = tuple(prime.reduce(value) for value in system.values)
    relations = tuple(g for g in prime if g.degree() > 1)
    used = {name for polynomial in (*values, *relations) for name in polynomial.variables}
    ring = Ring([*variables, *(name for name in system.ring.variables if name in used)])
    reduced = Coefficients(system.ring, system.indices, values)
    return _Field(*reduced.right_sides(*ring.generators[:2]), relations)


def _at_random_point(field: _Field) -> _Field | None:
    names = field.ring.variables[2:]
    polynomials = (field.first, field.second, *field.prime)
    bottoms = {c.denominator for polynomial in polynomials for c in polynomial.terms().values()}  # type: ignore[union-attr]
    usable = [p for p in _SCREENING_PRIMES if all(bottom % p for bottom in bottoms)]
    if not names or not usable:
        return None
    draw = random.Random(0)
    point = Ideal(field.prime, names, characteristic=usable[0])
    for generator in reversed(point.ring.generators):
        cut = point._with(generator - draw.randrange(1, usable[0])).standard_basis()
        point = point if cut.generators[0] == 1 else cut
    modular = field.within(Ring(field.ring.variables, characteristic=usable[0]))
    return modular._replace(prime=point.generators)


class _Search:
    """The scheme of the curves of at most one degree; if `single`, with cofactor k * divergence."""

    def __init__(self, field: _Field, degree: int, single: bool) -> None:
        taken, characteristic = field.ring.variables, field.ring.characteristic
        state, self._parameters = taken[:2], taken[2:]
        self._shapes = [] if single else _monomials(field.degree() - 1)
        stems = [f"k_{i}_{j}" for i, j in self._shapes] or ["k"]
        self._unknowns = [fresh_name(stem, taken) for stem in stems]
        # Solving for the curve's coefficients pays only while the cofactor has few unknowns.
        free = [(i, j) for i, j in _monomials(degree) if i == j or len(stems) > 5]
        self._free = {(i, j): fresh_name(f"f_{i}_{j}", taken) for i, j in free}
        self._count = len(self._free) + len(self._unknowns)
        names = [*self._free.values(), *self._unknowns, *self._parameters]
        self._flat = Ring(names, characteristic=characteristic)
        self._order = f"dp({self._count}),dp({len(self._parameters)})" if self._parameters else "dp"
        self._field = field.within(Ring([*state, *names], characteristic=characteristic))
        ring = self._field.ring
        x, y = ring.generators[:2]
        factors = [x**i * y**j for i, j in self._shapes] or [self._field.divergence()]
        terms = zip(self._unknowns, factors, strict=True)
        self._cofactor = sum((ring(name) * factor for name, factor in terms), ring(0))
        self._curve = self._solved_curve(degree)
        self._prime = Ideal._of(self._flat, field.prime)
        equations = self._prime._with(*self._residual(self._curve).values())
        self._scheme = equations.with_order(self._order).standard_basis()

    def _residual(self, curve: Polynomial) -> dict[tuple[int, ...], Polynomial]:
        checkpoint()
        residual = self._field.derivative(curve) - self._cofactor * curve
        return coefficients_of(residual, 2, self._flat)

    def _solved_curve(self, degree: int) -> Polynomial:
        """The linear part (x, -y) determines every coefficient but those of the powers of xy."""
        ring = self._field.ring
        x, y = ring.generators[:2]
        curve = sum((ring(name) * x**m * y**n for (m, n), name in self._free.items()), ring(1))
        for total in range(1, degree + 1):
            for (m, n), coefficient in self._residual(curve).items():
                if m + n == total and (m, n) not in self._free:
                    curve += ring(coefficient) * x**m * y**n / (n - m)
        return curve

    def proof(self) -> list[InvariantCurve] | None:
        """None if the curves prove nothing; otherwise the axes, if they are needed too."""
        if not self._shapes:
            return None if any(self._defects({self._unknowns[0]: self._flat(1)})) else []
        divergence = self._defects(self._as_cofactor(self._field.divergence()))
        if not any(divergence):
            return []
        axes = self._field.axes()
        if not axes:
            return None
        product = self._defects(self._as_cofactor(axes[0].cofactor + axes[1].cofactor))
        return axes if not any(product) or self._has_exponent(divergence, product) else None

    def _has_exponent(self, divergence: list[Polynomial], product: list[Polynomial]) -> bool:
        """Whether (xy)^s times a unit is an integrating factor, for an s other than -2, -3, ...

        With s = -k - 1 there is one even if the k-th focus quantity is the first that is not 0.
        """
        pairs = list(zip(divergence, product, strict=True))
        if not self._prime.contains([a * d - b * c for (a, b), (c, d) in combinations(pairs, 2)]):
            return False
        top, bottom = next(pair for pair in pairs if pair[1])
        if not top or self._flat.characteristic or top.monic() != bottom.monic():
            return True
        exponent = -top.leading_coefficient / bottom.leading_coefficient
        return exponent.denominator > 1 or exponent > -2  # type: ignore[union-attr]

    def _as_cofactor(self, polynomial: Polynomial) -> dict[str, Polynomial]:
        found = coefficients_of(polynomial, 2, self._flat)
        pairs = zip(self._unknowns, self._shapes, strict=True)
        return {name: found.get(shape, self._flat(0)) for name, shape in pairs}

    def _defects(self, values: dict[str, Polynomial]) -> list[Polynomial]:
        """The linear relations among the cofactor's unknowns, at these values."""
        low, high = len(self._free), self._count
        leads = [(g, g.leading_monomial) for g in self._scheme]
        linear = [g for g, lead in leads if not any(lead[:low]) and sum(lead[low:high]) == 1]
        return [self._prime.reduce(g._in(self._flat).substitute(values)) for g in linear]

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
        below = [g._in(self._flat) for g in basis if set(g.variables) <= set(self._parameters)]
        if not self._prime.contains(below):
            return None
        count, parameters = self._count, Ring(self._parameters)
        leads = [
            coefficients_of(g, count, parameters)[g.leading_monomial[:count]]
            for g in self._over_field(basis)
        ]
        for factor in dict.fromkeys(f for lead in leads for f, _ in lead.factor()):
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
        ring = self._field.ring
        x, y = ring.generators[:2]
        terms = coefficients_of(polynomial, 2, self._flat).items()
        return sum((ring(basis.reduce(c)) * x**m * y**n for (m, n), c in terms), ring(0))
