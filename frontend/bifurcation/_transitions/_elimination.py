"""The exact equations of a transition set of a rational function, by elimination."""

from __future__ import annotations

import math
from functools import reduce
from typing import NamedTuple

from ..._arithmetic import QQ, Poly, common_field, shrink, sign
from ..._ideal import Ideal
from ...ir import Polynomial, Ring
from ...ir._polynomial import narrowed, unwrap, wrap
from ...ir._ring import fresh_name
from .._algebra._formulas import factors_of
from .._persistence._family import Family, value_at
from .._persistence._kinds import Degeneracy
from ._systems import poles_of, system_of


class Description(NamedTuple):
    """The set is where the equations hold and the inequalities, if they are known, are positive."""

    equations: tuple[Polynomial, ...]
    inequalities: tuple[Polynomial, ...] | None


class Elimination:
    """Of a polynomial that is in the user's coordinates."""

    def __init__(self, family: Family, polynomial: Poly, degeneracy: Degeneracy) -> None:
        self.family, self.degeneracy = family, degeneracy
        self.system = system_of(family.folded(polynomial), degeneracy, is_odd=family.is_odd)
        given = family.polynomial.ring.variables
        field, names = common_field([polynomial]), (fresh_name("h", given), *given)
        self.hidden = tuple(names[k] for k in self.system.hidden)
        self.full, self.outer = Ring(names, field=field), Ring(family.parameters, field=field)
        order = (
            f"dp({len(self.hidden)}),dp({len(family.parameters)})" if family.parameters else "dp"
        )
        self.ring = Ring((*self.hidden, *family.parameters), order, field=field)
        self.point = [QQ.zero, *family.anchor]

    def everywhere(self, poles: Poly | None = None) -> Description:
        """For points anywhere in the plane, other than the poles."""
        ideal = self._ideal(self.system.equations)
        if poles is not None:
            ideal = ideal.saturate(
                [self._read(poles_of(self.family.folded(poles), self.degeneracy))]
            )
        # A point may run into a pole, which no inequality here would tell.
        return self._image(ideal, has_signs=poles is None)

    def of_components(self) -> Description:
        """The image of those components that pass through the base point."""
        primes = self._local_primes(self._ideal(self.system.equations))
        if not primes:
            return described(self.outer, [self.outer(1)], [])
        return self._image(reduce(lambda a, b: a.intersect(b), primes), has_signs=True)

    def _image(self, ideal: Ideal, *, has_signs: bool) -> Description:
        basis = Ideal(ideal.generators, self.ring).standard_basis()
        equations = self._eliminated(basis)
        if len(equations) == 1:
            factors = factors_of(unwrap(equations[0]))
            equations = [math.prod((wrap(self.outer, f) for f, _ in factors), start=self.outer(1))]
        elif equations:
            equations = list(Ideal(equations, self.outer).radical())
        return described(self.outer, equations, self._signs(basis) if has_signs else None)

    def _local_primes(self, ideal: Ideal) -> list[Ideal]:
        primes = Ideal(ideal.generators, self.ring.with_order("dp")).minimal_primes()
        return list(filter(self._passes, primes))

    def hypersurface(self) -> Description:
        """As `of_components`, if those have a finite map to the parameters.

        There is one equation more than hidden variables, so the image is a hypersurface or all.
        """
        ideal = self._ideal(list(map(self._without_units, self.system.equations)))
        if not self._passes(ideal):
            return described(self.outer, [self.outer(1)], [])
        bases = [ideal.standard_basis()]
        factors = self._local_factors(bases[0])
        if factors is None or len(factors) > 1:
            primes = self._local_primes(ideal)
            bases = [Ideal(prime.generators, self.ring).standard_basis() for prime in primes]
            found = list(map(self._local_factors, bases))
            if None in found:
                return Description((), None)
            factors = list(dict.fromkeys(f for some in found for f in some or ()))
        equation = math.prod(factors, start=self.outer(1))
        return described(self.outer, [equation], self._signs(bases[0]) if len(bases) == 1 else None)

    def _ideal(self, equations: list[Poly]) -> Ideal:
        ideal = Ideal(list(map(self._read, equations)), self.ring)
        positive = self.system.positive
        for polynomial in positive[:1] + positive[2:]:  # the middle of two points may be 0
            ideal = ideal.saturate([self._read(polynomial)])
        return ideal

    def _read(self, polynomial: Poly) -> Polynomial:
        return self.ring(wrap(self.full, polynomial))

    def _eliminated(self, basis: Ideal) -> list[Polynomial]:
        return [self.outer(p) for p in basis if set(p.variables).isdisjoint(self.hidden)]

    def _signs(self, basis: Ideal) -> list[Polynomial] | None:
        """Where the points are polynomials in the parameters, they are real for real parameters."""
        if any(set(basis.reduce(name).variables) & set(self.hidden) for name in self.hidden):
            return None
        return [self.outer(basis.reduce(self._read(p))) for p in self.system.positive]

    def _without_units(self, polynomial: Poly) -> Poly:
        factors = factors_of(polynomial) if polynomial else [(polynomial, 1)]
        local = (f for f, _ in factors if not value_at(f, self.point))
        return math.prod(local, start=polynomial.context().constant(1))

    def _passes(self, ideal: Ideal) -> bool:
        return not any(value_at(unwrap(self.full(p)), self.point) for p in ideal)

    def _local_factors(self, basis: Ideal) -> list[Polynomial] | None:
        """Those of the image's equation that vanish at the base values; None if it has none."""
        if not (equations := self._eliminated(basis)):
            return None
        return through_base(self.family, reduce(lambda f, g: f.gcd(g), map(unwrap, equations)))


def through_base(family: Family, equation: Poly) -> list[Polynomial]:
    """Its factors that vanish at the base values, over the field of those if that is algebraic."""
    base = [shrink(c) for c in family.centre[2:]]
    factors = [f for f, _ in factors_of(equation) if not value_at(f, base)]
    if (field := common_field([equation, *base])).is_algebraic:
        factors = [
            g for f in factors for g, _ in field.convert(f).factor()[1] if not value_at(g, base)
        ]
    return [narrowed(wrap(Ring(family.parameters), f)).primitive() for f in factors]


def described(
    ring: Ring, equations: list[Polynomial], positive: list[Polynomial] | None
) -> Description:
    """With the inequalities decided that hold numbers alone."""
    numbers = [p for p in positive or () if p.degree() <= 0]
    if equations == [1] or any(
        sign(value_at(unwrap(p), [0] * len(ring.variables))) <= 0 for p in numbers
    ):
        return Description((narrowed(ring(1)),), ())
    inequalities = (
        None if positive is None else tuple(narrowed(p) for p in positive if p not in numbers)
    )
    return Description(tuple(narrowed(p).primitive() for p in equations), inequalities)
