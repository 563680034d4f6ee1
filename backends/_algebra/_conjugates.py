"""Exact work at the points of a solved system: equations, signs and coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TypeVar

from flint import fmpq_poly, nmod, nmod_poly

from ... import _arithmetic as ar
from ..._arithmetic import Element, Field, Poly
from ...ir import InputError, RealAlgebraic
from ...ir._algebraic import real_roots, values_polynomial
from ...ir._over_rationals import primitive_element
from ._modular import fresh_prime, image
from ._solving import Orbit, probable_values

U = TypeVar("U", fmpq_poly, nmod_poly)

# Up to this degree a resultant is quick, and a point is written in its own coordinates' radicals.
_SMALL_DEGREE = 12


class Conjugates:
    """Points that are conjugate over the field of their system.

    Polynomials that are passed to it are over that field or a smaller one, with the variables in
    the same places.
    """

    def __init__(self, orbit: Orbit, field: Field, *, probable: bool = False) -> None:
        # Over a number field, the last numerator is that of the primitive element.
        self.modulus, self.bottom, self.tops = orbit.points
        self.multiplicity, self.field, self.probable = orbit.multiplicity, field, probable
        self.count = self.modulus.degree() // field.degree
        self.size = len(self.tops) - (field is not ar.QQ)
        self._eliminants: dict[int, fmpq_poly] = {}

    def vanishes(self, polynomial: Poly) -> bool:
        """Exact. It holds at all of the points, or at none."""
        flat = ar.flatten(self.field.convert(polynomial))[0]
        prime = fresh_prime()
        given = (self.modulus, self.bottom, *self.tops)
        terms = [(m, ar.to_fmpq(c)) for m, c in flat.terms()]
        if all(p.denom() % prime for p in given) and all(c.q % prime for _, c in terms):
            modulus, bottom, *tops = (image(p, prime) for p in given)
            residues = [(m, nmod_poly([nmod(c.p, prime) / int(c.q)], prime)) for m, c in terms]
            if terms and _numerator(residues, tops, bottom, modulus):
                return False
        exact = [(m, fmpq_poly([c])) for m, c in terms]
        return not terms or not _numerator(exact, self.tops, self.bottom, self.modulus)

    def real_points(self) -> list[RealPoint]:
        """Those that are real, if the field is."""
        if not self.field.is_real:
            raise InputError(f"real solutions need an ideal over a real field, not {self.field}")
        roots = real_roots(self.modulus)
        if self.field is not ar.QQ and roots:
            primitive = RealAlgebraic(primitive_element(self.field))
            values = RealAlgebraic.roots(primitive.minimal_polynomial)
            top = self.tops[-1]
            roots = [r for r in roots if r._value_among(values, top, self.bottom) == primitive]
        return [RealPoint(self, root) for root in roots]

    @cached_property
    def coordinates(self) -> list[fmpq_poly]:
        """As polynomials in a root of the modulus. Their coefficients may be large."""
        inverse = self.bottom.xgcd(self.modulus)[1]
        return [top * inverse % self.modulus for top in self.tops]

    def generic_point(self) -> list[Element]:
        """Any one of the points, in an extension of the field with no real embedding."""
        return self._at(self.generic_root)

    @cached_property
    def generic_root(self) -> Element:
        modulus = self.field.dense(self.modulus.coeffs())
        if self.field is not ar.QQ:
            primitive = primitive_element(self.field)
            modulus = modulus.gcd(self.field.dense(self.coordinates[-1].coeffs()) - primitive)
        return ar.adjoin_root(modulus)

    def _at(self, root: Element) -> list[Element]:
        field = ar.field_of(root)
        return [field.dense(c.coeffs())(root) for c in self.coordinates[: self.size]]

    def eliminant(self, index: int) -> fmpq_poly:
        """A polynomial over Q whose roots are the values of one coordinate."""
        if index not in self._eliminants:
            by_primes = self.probable and self.modulus.degree() > _SMALL_DEGREE
            method = probable_values if by_primes else values_polynomial
            self._eliminants[index] = method(self.modulus, self.tops[index], self.bottom)
        return self._eliminants[index]


class RealPoint:
    """One real point of a class. Only `elements` builds a field, and so has a limit of degree."""

    def __init__(self, conjugates: Conjugates, root: RealAlgebraic) -> None:
        self.conjugates, self.root = conjugates, root

    def balls(self, bits: int = 64) -> list[ar.arb]:
        """Around the coordinates, with radii below 2^-bits."""
        points, working = self.conjugates, bits + 64
        while True:
            root = ar.hull(*self.root._enclosed(working), working + 32)
            with ar.precision(working + 32):
                bottom = ar.arb_poly(points.bottom)(root)
                found = [ar.arb_poly(top)(root) / bottom for top in points.tops[: points.size]]
                if all(value.rad() < ar.arb(2) ** -bits for value in found):
                    return found
            working *= 2

    def sign(self, polynomial: Poly) -> int:
        """Exact, for a polynomial over any real field."""
        bits = 64
        while True:
            value = ar.ball_value(polynomial, self.balls(bits), 2 * bits)
            if value > 0 or value < 0:
                return 1 if value > 0 else -1
            if not self.conjugates.field.contains(ar.field_of(polynomial)):
                return sign_at(self.elements(), polynomial)
            if bits == 64 and self.conjugates.vanishes(polynomial):
                return 0
            bits *= 2

    def numbers(self) -> list[RealAlgebraic]:
        """The coordinates, each by its own minimal polynomial."""
        points = self.conjugates
        return [
            self.root._value_among(real_roots(points.eliminant(i)), points.tops[i], points.bottom)
            for i in range(points.size)
        ]

    def elements(self) -> list[Element]:
        """The coordinates in one real field, which holds that of the system."""
        points = self.conjugates
        if points.modulus.degree() <= _SMALL_DEGREE:
            numbers = self.numbers()
            values = [number._element for number in sorted(numbers, key=lambda n: -n.degree)]
            field = ar.common_field(values, points.field)
            # Nested radicals can need a larger field than the point does.
            if field.degree == points.modulus.degree():
                return [field(number._element) for number in numbers]
        root = self.root._element
        return points._at(ar.field_of(root).join(points.field)(root))

    def embedded(self, value: Element) -> Element:
        """What a number of the generic point's field is at this point."""
        points = self.conjugates
        if points.count == 1:
            return value
        polynomial = ar.in_powers_of(value, points.generic_root, points.field)
        return ar.evaluate(polynomial, self.root._element)


def sign_at(point: list[Element], polynomial: Poly) -> int:
    field = ar.common_field(point, ar.field_of(polynomial))
    return ar.sign(field.convert(polynomial)(*map(field, point)))


def _numerator(
    terms: Sequence[tuple[ar.Monomial, U]], tops: Sequence[U], bottom: U, modulus: U
) -> U:
    """The polynomial at tops/bottom, times a power of the bottom. No inverse, which would swell."""
    powers = [[top] for top in tops] + [[bottom]]

    def power(index: int, exponent: int) -> U:
        known = powers[index]
        while len(known) < exponent:
            known.append(known[-1] * known[0] % modulus)
        return known[exponent - 1]

    by_degree: dict[int, U] = {}
    for monomial, value in terms:
        for index, exponent in enumerate(monomial):
            if exponent:
                value = value * power(index, int(exponent)) % modulus
        degree = int(sum(monomial))
        by_degree[degree] = by_degree[degree] + value if degree in by_degree else value
    top = max(by_degree)
    total = by_degree.pop(top)
    for degree, value in by_degree.items():
        total = total + value * power(-1, top - degree)
    return total % modulus
