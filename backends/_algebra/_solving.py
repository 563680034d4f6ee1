"""Real solutions of zero-dimensional systems, through a rational univariate representation."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from functools import partial
from operator import mul

from flint import fmpq_mat, fmpq_poly, nmod_poly

from ...ir import Ideal
from ...ir._algebraic import real_roots
from ...ir._tasks import Point
from ...translators._msolve import Parametrization
from ._modular import fresh_prime, image, reconstruct
from ._normal_form import is_unit
from ._quotient_ring import (
    RepeatedFactor,
    minimal_polynomial,
    monomial_basis,
    multiple_by,
    multiplication_matrices,
    powers_of,
)


def real_points_of_basis(basis: Ideal) -> list[Point]:
    if is_unit(basis):
        return []
    matrices = multiplication_matrices(basis)
    minimal = [minimal_polynomial(matrix) for matrix in matrices]
    eliminants = list(map(_squarefree, minimal))
    # Seidenberg: with the squarefree eliminants added, the ideal is its radical.
    nilpotents = [
        powers_of(matrix, part.length()) * fmpq_mat([part.coeffs()]).transpose()
        for matrix, whole, part in zip(matrices, minimal, eliminants, strict=True)
        if part != whole
    ]
    if nilpotents:
        matrices = _modulo(basis, matrices, nilpotents)
    return _real_points(_parametrize(matrices), eliminants, basis.variables)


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


def _parametrize(matrices: list[fmpq_mat]) -> Parametrization:
    """For a radical ideal, on which some linear form separates the solutions."""
    size = matrices[0].nrows()
    for step in itertools.count():
        form = sum((m * step**i for i, m in enumerate(matrices[-2::-1], 1)), matrices[-1])
        modulus = minimal_polynomial(form)
        if modulus.degree() == size:
            break
    # The powers of the form are a basis. Solve for each variable, times the modulus' derivative.
    krylov = powers_of(form, size)
    derivative = modulus.derivative()
    scale = krylov * fmpq_mat(size, 1, derivative.coeffs())
    images = fmpq_mat([(matrix * scale).entries() for matrix in matrices]).transpose()
    numerators = krylov.solve(images).transpose().tolist()
    return Parametrization(modulus, derivative, [fmpq_poly(row) for row in numerators])


def _squarefree(polynomial: fmpq_poly) -> fmpq_poly:
    return polynomial // polynomial.gcd(polynomial.derivative())


def probable_real_points(parametrization: Parametrization, variables: Sequence[str]) -> list[Point]:
    """Each coordinate's polynomial is lifted from primes, which is far quicker than a resultant."""
    modulus, bottom, tops = parametrization
    if not real_roots(modulus):
        return []
    eliminants = [reconstruct(partial(_values_modulo, modulus, top, bottom)) for top in tops]
    return _real_points(parametrization, eliminants, variables)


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
    parametrization: Parametrization, eliminants: list[fmpq_poly], variables: Sequence[str]
) -> list[Point]:
    """In lexicographic order. Each variable's values are among its eliminant's roots."""
    modulus, bottom, tops = parametrization
    columns = list(zip(map(real_roots, eliminants), tops, strict=True))
    points = (
        [root._value_among(values, top, bottom) for values, top in columns]
        for root in real_roots(modulus)
    )
    return [dict(zip(variables, point, strict=True)) for point in sorted(points)]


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
