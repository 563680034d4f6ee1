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
from ._groebner import groebner_basis
from ._modular import image, primes_below, reconstruct
from ._normal_form import is_unit
from ._quotient_ring import minimal_polynomial, multiplication_matrices, polynomial_in, powers_of


def real_points_of_basis(basis: Ideal) -> list[Point]:
    if is_unit(basis):
        return []
    matrices = multiplication_matrices(basis)
    eliminants = [minimal_polynomial(matrix) for matrix in matrices]
    if any(_squarefree(eliminant) != eliminant for eliminant in eliminants):
        # Seidenberg: adding their squarefree parts gives the radical.
        pairs = zip(map(_squarefree, eliminants), basis.ring.generators, strict=True)
        return real_points_of_basis(
            groebner_basis(basis._with(*(polynomial_in(*p) for p in pairs)))
        )
    return _real_points(_parametrize(matrices), eliminants, basis.variables)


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
    """Whether the points satisfy the equations modulo one large prime: a guard, not a proof."""
    modulus, bottom, tops = parametrization
    if modulus.degree() < 1:
        return modulus.degree() == 0
    if modulus.gcd(bottom).degree():
        return False
    prime = next(primes_below())
    reduced = image(modulus, prime)
    inverse = image(bottom, prime).xgcd(reduced)[1]
    coordinates = [image(top, prime) * inverse % reduced for top in tops]
    for generator in ideal:
        total = nmod_poly([], prime)
        for monomial, coefficient in generator.primitive().terms().items():
            powers = (
                c.pow_mod(e, reduced) for c, e in zip(coordinates, monomial, strict=True) if e
            )
            total += math.prod(powers, start=nmod_poly([int(coefficient) % prime], prime))
        if total % reduced:
            return False
    return True
