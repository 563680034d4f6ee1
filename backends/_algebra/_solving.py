"""Real solutions of zero-dimensional systems, through a rational univariate representation."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence

from flint import fmpq_mat, fmpq_poly, fmpz, nmod_poly

from ...ir import Ideal, InputError, RealAlgebraic
from ...ir._algebraic import real_roots, values_polynomial
from ...ir._tasks import Point
from ...translators._msolve import Parametrization
from ._groebner import groebner_basis
from ._normal_form import is_unit
from ._quotient_ring import multiplication_matrices, polynomial_in


def infinitely_many_solutions() -> InputError:
    return InputError(
        "the system is not zero-dimensional: it has infinitely many complex solutions"
    )


def real_points_of_basis(basis: Ideal) -> list[Point]:
    return [] if is_unit(basis) else real_points(_parametrize(basis), basis.variables)


def _parametrize(basis: Ideal) -> Parametrization:
    matrices = multiplication_matrices(basis)
    size = matrices[0].nrows()
    for step in itertools.count():
        form = sum((m * step**i for i, m in enumerate(matrices[-2::-1], 1)), matrices[-1])
        modulus = _squarefree(form.charpoly())
        if modulus.degree() == size:
            break
        if step == 1:
            # Perhaps no form can separate, as solutions are multiple: Seidenberg's radical.
            polynomials = [matrix.minpoly() for matrix in matrices]
            if any(_squarefree(p) != p for p in polynomials):
                pairs = zip(map(_squarefree, polynomials), basis.ring.generators, strict=True)
                return _parametrize(
                    groebner_basis(basis._with(*(polynomial_in(*p) for p in pairs)))
                )
    # The powers of the form are a basis. Solve for each variable, times the modulus' derivative.
    powers = [fmpq_mat(size, 1, [1] + [0] * (size - 1))]
    while len(powers) < size:
        powers.append(form * powers[-1])
    krylov = fmpq_mat([power.entries() for power in powers]).transpose()
    derivative = modulus.derivative()
    scale = krylov * fmpq_mat(size, 1, derivative.coeffs())
    images = fmpq_mat([(matrix * scale).entries() for matrix in matrices]).transpose()
    numerators = krylov.solve(images).transpose().tolist()
    return Parametrization(modulus, derivative, [fmpq_poly(row) for row in numerators])


def _squarefree(polynomial: fmpq_poly) -> fmpq_poly:
    return polynomial // polynomial.gcd(polynomial.derivative())


def real_points(parametrization: Parametrization, variables: Sequence[str]) -> list[Point]:
    """The real points, in lexicographic order."""
    points: list[tuple[RealAlgebraic, ...]] = []
    for factor, _ in parametrization.modulus.factor()[1]:
        if roots := real_roots(factor):
            bottom = parametrization.denominator % factor
            columns = []
            for top in (numerator % factor for numerator in parametrization.numerators):
                candidates = real_roots(values_polynomial(factor, top, bottom))
                columns.append([root._value_among(candidates, top, bottom) for root in roots])
            points += zip(*columns, strict=True)
    return [dict(zip(variables, point, strict=True)) for point in sorted(points)]


def solves(parametrization: Parametrization, ideal: Ideal) -> bool:
    """Whether the points satisfy the equations modulo one large prime: a guard, not a proof."""
    modulus, bottom, tops = parametrization
    if modulus.degree() < 1:
        return modulus.degree() == 0
    if modulus.gcd(bottom).degree():
        return False
    prime = next(p for p in range(2**62 + 1, 2**63, 2) if fmpz(p).is_prime())

    def image(polynomial: fmpq_poly) -> nmod_poly:
        return nmod_poly(polynomial.numer(), prime) * pow(int(polynomial.denom()), -1, prime)

    reduced = image(modulus)
    inverse = image(bottom).xgcd(reduced)[1]
    coordinates = [image(top) * inverse % reduced for top in tops]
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
