"""Solves zero-dimensional systems over Q, into classes of conjugate points or real points."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from operator import mul
from typing import NamedTuple, cast

from flint import fmpq_poly, nmod_poly

from ...ir import Ideal
from ...ir._algebraic import real_roots
from ...ir._solution import RealSolution
from ...ir._tasks import Point
from ...translators._msolve import Parametrization
from ._modular import fresh_prime, image, primes_below, reconstruct
from ._normal_form import is_unit
from ._representation import Representation, characteristic_modulo, represent


class Orbit(NamedTuple):
    """Points that are conjugate over Q: the modulus is irreducible and monic."""

    points: Parametrization
    multiplicity: int


def orbits_of_basis(basis: Ideal) -> list[Orbit]:
    return [] if is_unit(basis) else _counted(represent(basis))


def real_points_of_basis(basis: Ideal) -> list[Point]:
    if is_unit(basis):
        return []
    found = represent(basis, with_eliminants=True)
    return _real_points(_counted(found), cast(list[fmpq_poly], found.eliminants), basis.variables)


def orbits_of(parametrization: Parametrization) -> list[Orbit]:
    """One for each irreducible factor of the modulus, which is squarefree."""
    modulus, bottom, tops = parametrization
    factors = (factor / factor.leading_coefficient() for factor, _ in modulus.factor()[1])
    return [Orbit(Parametrization(f, bottom % f, [top % f for top in tops]), 1) for f in factors]


def _counted(found: Representation) -> list[Orbit]:
    """A multiplicity is a power in the form's characteristic polynomial, at a good prime."""
    points = Parametrization(*cast(tuple[fmpq_poly, fmpq_poly, list[fmpq_poly]], found[:3]))
    orbits = orbits_of(points)
    if found.form is None:
        return orbits
    for prime in primes_below():
        values = characteristic_modulo(found.form, prime)
        if values is None or points.modulus.denom() % prime == 0:
            continue
        reduced = image(points.modulus, prime)
        if reduced.gcd(reduced.derivative()).degree() == 0:
            powers = values.factor_squarefree()[1]
            factors = (image(orbit.points.modulus, prime) for orbit in orbits)
            counts = (next(int(n) for part, n in powers if not part % f) for f in factors)
            return [Orbit(orbit.points, n) for orbit, n in zip(orbits, counts, strict=True)]
    raise AssertionError("the primes ran out")


def probable_real_points(parametrization: Parametrization, variables: Sequence[str]) -> list[Point]:
    modulus, bottom, tops = parametrization
    if not real_roots(modulus):
        return []
    eliminants = [probable_values(modulus, top, bottom) for top in tops]
    return _real_points(orbits_of(parametrization), eliminants, variables)


def probable_values(modulus: fmpq_poly, top: fmpq_poly, bottom: fmpq_poly) -> fmpq_poly:
    """The polynomial of the values of top/bottom. Primes are far quicker than a resultant."""
    return reconstruct(partial(_values_modulo, modulus, top, bottom))


def _values_modulo(
    modulus: fmpq_poly, top: fmpq_poly, bottom: fmpq_poly, prime: int
) -> list[int] | None:
    """The monic polynomial whose roots are top/bottom at the roots of `modulus`, by power sums."""
    if not all(
        n % prime
        for n in (
            modulus.numer().leading_coefficient(),
            modulus.denom(),
            top.denom(),
            bottom.denom(),
        )
    ):
        return None
    reduced = image(modulus / modulus.leading_coefficient(), prime)
    common, inverse, _ = image(bottom, prime).xgcd(reduced)
    if common.degree():
        return None
    value, power, degree = (
        image(top, prime) * inverse % reduced,
        reduced.derivative(),
        reduced.degree(),
    )
    sums: list[int] = []
    coefficients = [1]
    for k in range(1, degree + 1):
        power = power * value % reduced
        sums.insert(0, int(power[degree - 1]))
        coefficients.append(-sum(map(mul, sums, coefficients)) * pow(k, -1, prime) % prime)
    return coefficients[::-1]


def _real_points(
    orbits: list[Orbit], eliminants: list[fmpq_poly], variables: Sequence[str]
) -> list[Point]:
    """In lexicographic order. Each variable's values are among its eliminant's roots."""
    candidates = list(map(real_roots, eliminants))
    points = (
        ([root._value_among(c, top, bottom) for c, top in zip(candidates, tops, strict=True)], n)
        for (modulus, bottom, tops), n in orbits
        for root in real_roots(modulus)
    )
    return [RealSolution(zip(variables, point, strict=True), n) for point, n in sorted(points)]


def solves(parametrization: Parametrization, ideal: Ideal) -> bool:
    """Whether the points satisfy the equations modulo a fresh prime: a guard, not a proof."""
    modulus, bottom, tops = parametrization
    if modulus.degree() < 1:
        return modulus.degree() == 0
    if modulus.gcd(bottom).degree():
        return False
    prime = fresh_prime()
    reduced = image(modulus, prime)
    inverse = image(bottom, prime).xgcd(reduced)[1]
    coordinates = [image(top, prime) * inverse % reduced for top in tops]
    for generator in ideal:
        total = nmod_poly([], prime)
        for monomial, coefficient in generator.primitive().terms().items():
            powers = (
                c.pow_mod(e, reduced) for c, e in zip(coordinates, monomial, strict=True) if e
            )
            total += math.prod(powers, start=nmod_poly([int(coefficient) % prime], prime))  # type: ignore[arg-type]
        if total % reduced:
            return False
    return True
