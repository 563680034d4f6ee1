"""Solves zero-dimensional systems over Q, through a rational univariate representation."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from functools import partial
from operator import mul
from typing import NamedTuple

from flint import fmpq_mat, fmpq_poly, nmod_mat, nmod_poly

from ...ir import Ideal
from ...ir._algebraic import real_roots
from ...ir._solution import RealSolution
from ...ir._tasks import Point
from ...translators._msolve import Parametrization
from ._modular import fresh_prime, image, primes_below, reconstruct
from ._normal_form import is_unit
from ._quotient_ring import (
    RepeatedFactor,
    minimal_polynomial,
    monomial_basis,
    multiple_by,
    multiplication_matrices,
    powers_of,
)


class Orbit(NamedTuple):
    """Points that are conjugate over Q: the modulus is irreducible and monic."""

    points: Parametrization
    multiplicity: int


def orbits_of_basis(basis: Ideal) -> list[Orbit]:
    if is_unit(basis):
        return []
    matrices = multiplication_matrices(basis)
    if _has_simple_points(matrices):
        return orbits_of(_parametrize(matrices)[0])
    return _orbits(basis, matrices)[0]


def real_points_of_basis(basis: Ideal) -> list[Point]:
    if is_unit(basis):
        return []
    return _real_points(*_orbits(basis, multiplication_matrices(basis)), basis.variables)


def orbits_of(parametrization: Parametrization) -> list[Orbit]:
    """One for each irreducible factor of the modulus, which is squarefree."""
    modulus, bottom, tops = parametrization
    factors = (factor / factor.leading_coefficient() for factor, _ in modulus.factor()[1])
    return [Orbit(Parametrization(f, bottom % f, [top % f for top in tops]), 1) for f in factors]


def _has_simple_points(matrices: list[fmpq_mat]) -> bool:
    """True is a proof: some linear form takes as many values as there are standard monomials."""
    prime = fresh_prime()
    form = sum((m * pow(3, 40 + i * i, prime) for i, m in enumerate(matrices[1:])), matrices[0])
    values = _characteristic_modulo(form, prime)
    return values is not None and values.gcd(values.derivative()).degree() == 0


def _characteristic_modulo(matrix: fmpq_mat, prime: int) -> nmod_poly | None:
    top, bottom = matrix.numer_denom()
    if bottom % prime == 0:
        return None
    return (nmod_mat(top, prime) * pow(int(bottom), -1, prime)).charpoly()


def _orbits(basis: Ideal, matrices: list[fmpq_mat]) -> tuple[list[Orbit], list[fmpq_poly]]:
    """With a squarefree polynomial for each variable, whose roots are its values."""
    minimal = [minimal_polynomial(matrix) for matrix in matrices]
    eliminants = list(map(_squarefree, minimal))
    # Seidenberg: with the squarefree eliminants added, the ideal is its radical.
    nilpotents = [
        powers_of(matrix, part.length()) * fmpq_mat([part.coeffs()]).transpose()
        for matrix, whole, part in zip(matrices, minimal, eliminants, strict=True)
        if part != whole
    ]
    if not nilpotents:
        return orbits_of(_parametrize(matrices)[0]), eliminants
    parametrization, step = _parametrize(_modulo(basis, matrices, nilpotents))
    form = _linear_form(matrices, step)
    return _counted(orbits_of(parametrization), parametrization.modulus, form), eliminants


def _counted(orbits: list[Orbit], modulus: fmpq_poly, form: fmpq_mat) -> list[Orbit]:
    """A multiplicity is a power in the form's characteristic polynomial, at a good prime."""
    for prime in primes_below():
        values = _characteristic_modulo(form, prime)
        if values is None or modulus.denom() % prime == 0:
            continue
        reduced = image(modulus, prime)
        if reduced.gcd(reduced.derivative()).degree() == 0:
            powers = values.factor_squarefree()[1]
            factors = (image(orbit.points.modulus, prime) for orbit in orbits)
            counts = (next(int(n) for part, n in powers if not part % f) for f in factors)
            return [Orbit(orbit.points, n) for orbit, n in zip(orbits, counts, strict=True)]
    raise AssertionError("the primes ran out")


def _modulo(basis: Ideal, matrices: list[fmpq_mat], elements: list[fmpq_mat]) -> list[fmpq_mat]:
    """The matrices on the quotient by more elements. Buchberger's coefficients would swell."""
    monomials = [monomial.leading_monomial for monomial in monomial_basis(basis)]
    size, factors = len(monomials), list(map(RepeatedFactor, matrices))
    rows = []
    for element in elements:
        multiples = {monomials[0]: element}
        # Reversed, so that the pivots are the greatest monomials, and 1 stays in the basis.
        rows += [multiple_by(m, multiples, factors).entries()[::-1] for m in monomials]
    reduced, rank = fmpq_mat(rows).rref()
    relations = {
        size - 1 - next(i for i, c in enumerate(row) if c): row[::-1]
        for row in reduced.tolist()[:rank]
    }
    kept = [i for i in range(size) if i not in relations]
    projection = fmpq_mat(
        [[-relations[j][i] if j in relations else int(i == j) for j in range(size)] for i in kept]
    )
    return [projection * fmpq_mat([[row[j] for j in kept] for row in m.tolist()]) for m in matrices]


def _linear_form(matrices: list[fmpq_mat], step: int) -> fmpq_mat:
    return sum((m * step**i for i, m in enumerate(matrices[-2::-1], 1)), matrices[-1])


def _parametrize(matrices: list[fmpq_mat]) -> tuple[Parametrization, int]:
    """For a radical ideal, with the step of the linear form that separates the solutions."""
    size = matrices[0].nrows()
    for step in itertools.count():
        form = _linear_form(matrices, step)
        values = _characteristic_modulo(form, fresh_prime())
        if values is not None and values.gcd(values.derivative()).degree() == 0:
            break
    modulus = minimal_polynomial(form)
    # The powers of the form are a basis. Solve for each variable, times the modulus' derivative.
    krylov = powers_of(form, size)
    derivative = modulus.derivative()
    scale = krylov * fmpq_mat(size, 1, derivative.coeffs())
    images = fmpq_mat([(matrix * scale).entries() for matrix in matrices]).transpose()
    numerators = krylov.solve(images).transpose().tolist()
    return Parametrization(modulus, derivative, [fmpq_poly(row) for row in numerators]), step


def _squarefree(polynomial: fmpq_poly) -> fmpq_poly:
    return polynomial // polynomial.gcd(polynomial.derivative())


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
