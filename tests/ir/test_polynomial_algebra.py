import math
import random
from itertools import combinations

import pytest

import germkit as gk
from germkit.ir._polynomial_algebra import determinant, homogenized, jacobian_matrix, minors

RING = gk.Ring("x, y, z")
X, Y, Z = RING.generators


@pytest.mark.parametrize("size", [1, 2, 5, 10, 11, 13])
def test_the_determinant_of_a_shuffled_vandermonde_matrix(size):
    points = [RING(0), X, *map(RING, range(1, size))][:size]
    powers = random.Random(size).sample(range(size), size)
    sign = (-1) ** sum(a > b for a, b in combinations(powers, 2))
    expected = math.prod((b - a for a, b in combinations(points, 2)), start=RING(sign))
    assert determinant([[point**k for k in powers] for point in points]) == expected


def test_a_large_singular_matrix():
    assert determinant([[X * i + Y * j for j in range(12)] for i in range(12)]) == 0


def test_minors_come_with_the_rows_varying_fastest():
    rows = [[X, Y, Z], [Y, Z, X], [X, Y, Z]]
    first, second, third = X * Z - Y**2, X**2 - Y * Z, X * Y - Z**2
    expected = [first, 0, -first, second, 0, -second, third, 0, -third]
    assert list(minors(rows, 2)) == expected


def test_a_homogenized_polynomial_satisfies_eulers_identity():
    polynomial = RING("x^3*y - 2*x*y + y - 7")
    form = homogenized(polynomial, Z)
    (gradient,) = jacobian_matrix([form])
    assert sum(v * d for v, d in zip(RING.generators, gradient, strict=True)) == 4 * form
    assert form.substitute({"z": 1}) == polynomial
