"""The algebra that both languages share, refused beforehand where it would grow too large."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TypeVar, cast

from ...ir import InputError, Polynomial, Ring
from ...ir._limits import MAX_DEGREE, MAX_EXPANSION_TERMS, MAX_NUMBER_BITS, check_limit
from ...ir._polynomial import expand
from ...ir._polynomial_algebra import Multiplication, determinant, minors
from ...ir._syntax import Product, bit_size, rational_power
from ._values import (
    Generators,
    Match,
    Matrix,
    RingMap,
    Scalar,
    Value,
    check_entries,
    check_match,
    describe,
)

Algebraic = TypeVar("Algebraic", bound=Polynomial | Generators | Matrix)

_TERMS_OF_A_CALL = 20  # what a product costs beyond its terms


def element(value: Value, ring: Ring) -> Polynomial:
    """A number, or a polynomial of this very ring: two rings may look alike."""
    if isinstance(value, int | Fraction):
        return ring(value)
    if not isinstance(value, Polynomial):
        raise InputError(f"a polynomial is needed here, not {describe(value)}")
    check_same_ring(value.ring, ring)
    return value


def check_same_ring(first: Ring, second: Ring) -> None:
    if first is not second:
        raise InputError(f"this mixes two rings, {first} and {second}")


def checked_number(number: Fraction) -> Fraction:
    check_limit("the size of a number in bits", bit_size(number), MAX_NUMBER_BITS)
    return number


def number_power(base: int | Fraction, exponent: int) -> Fraction:
    value = rational_power(Fraction(base), Fraction(exponent))
    assert value is not None
    return value


def product(left: Polynomial, right: Polynomial) -> Polynomial:
    return expand(Product((left, right)), left.ring)


def total(terms: Sequence[Polynomial]) -> Polynomial:
    """By halves, since adding term by term takes quadratic time."""
    half = len(terms) // 2
    return total(terms[:half]) + total(terms[half:]) if half else terms[0]


def natural(value: Value, what: str) -> int:
    if not isinstance(value, int) or value < 0:
        raise InputError(f"{what} must be a natural number")
    return value


def bounded_product() -> Multiplication:
    """A multiplication for one operation that forms many products."""
    spent = 0

    def times(left: Polynomial, right: Polynomial) -> Polynomial:
        nonlocal spent
        value = product(left, right)
        spent += len(value) + _TERMS_OF_A_CALL
        check_limit("the number of terms in an expansion", spent, 2 * MAX_EXPANSION_TERMS)
        return value

    return times


def entrywise(value: Algebraic, ring: Ring, image: Callable[[Polynomial], Polynomial]) -> Algebraic:
    result: Polynomial | Generators | Matrix
    if isinstance(value, Generators):
        result = Generators(ring, tuple(map(image, value.polynomials)), value.match)
    elif isinstance(value, Matrix):
        result = Matrix.of(ring, (map(image, row) for row in value.entries), value.match)
    else:
        result = image(value)
    return cast(Algebraic, result)


def scaled(value: Algebraic, factor: Scalar) -> Algebraic:
    times, polynomial = bounded_product(), element(factor, value.ring)
    return entrywise(value, value.ring, lambda f: times(polynomial, f))


def joined(ring: Ring, parts: Iterable[Value]) -> Generators:
    """The generators of some ideals and polynomials, one after the other."""
    polynomials: list[Polynomial] = []
    match = Match.EXACT
    for part in parts:
        if isinstance(part, Generators):
            check_same_ring(part.ring, ring)
            polynomials += part.polynomials
            match = max(match, part.match)
        else:
            polynomials.append(element(part, ring))
        check_entries(len(polynomials))
    return Generators(ring, tuple(polynomials), match)


def ideal_product(left: Generators, right: Generators) -> Generators:
    check_same_ring(left.ring, right.ring)
    check_entries(len(left.polynomials) * len(right.polynomials))
    times = bounded_product()
    products = tuple(times(f, g) for f in left.polynomials for g in right.polynomials)
    return Generators(left.ring, products, max(left.match, right.match))


def ideal_power(ideal: Generators, exponent: int) -> Generators:
    """The monomials in the generators, in falling lexicographic order."""
    factors, times = ideal.polynomials, bounded_product()
    check_limit("the degree of a power", exponent, MAX_DEGREE)
    if len(factors) == 1:
        return Generators(ideal.ring, (factors[0] ** exponent,), ideal.match)
    check_entries(_choose(len(factors) + exponent - 1, exponent))
    level = [(0, ideal.ring(1))]
    for _ in range(exponent):
        level = [(k, times(f, factors[k])) for last, f in level for k in range(last, len(factors))]
    return Generators(ideal.ring, tuple(f for _, f in level), ideal.match)


def matrix_sum(left: Matrix, right: Matrix) -> Matrix:
    check_same_ring(left.ring, right.ring)
    if left.shape != right.shape:
        raise InputError("matrices of different shapes are added")
    pairs = zip(left.rows, right.rows, strict=True)
    return Matrix.of(left.ring, ([f + g for f, g in zip(a, b, strict=True)] for a, b in pairs))


def matrix_product(left: Matrix, right: Matrix) -> Matrix:
    check_same_ring(left.ring, right.ring)
    if left.shape[1] != right.shape[0]:
        raise InputError("the shapes of these matrices allow no product")
    times, columns = bounded_product(), right.transposed().rows
    rows = ([total(list(map(times, row, column))) for column in columns] for row in left.rows)
    return Matrix.of(left.ring, rows)


def scalar_matrix(value: Scalar, like: Matrix) -> Matrix:
    """Both engines add a polynomial to a matrix along the diagonal."""
    entry, zero, indices = element(value, like.ring), like.ring(0), range(_side(like))
    return Matrix.of(like.ring, ([entry if i == j else zero for j in indices] for i in indices))


def matrix_determinant(matrix: Matrix) -> Polynomial:
    _side(matrix)
    return determinant(matrix.rows, bounded_product())


def matrix_trace(matrix: Matrix) -> Polynomial:
    return total([matrix.rows[i][i] for i in range(_side(matrix))])


def ideal_of_minors(matrix: Matrix, size: int) -> Generators:
    """Without those that are zero."""
    if size == 0:
        return Generators(matrix.ring, (matrix.ring(1),))
    count = _choose(len(matrix.entries), size) * _choose(len(matrix.entries[0]), size)
    check_entries(count)
    found = minors(matrix.entries, size, bounded_product()) if count else ()
    return Generators(matrix.ring, tuple(f for f in found if f), matrix.match)


def substituted(value: Algebraic, images: Mapping[str, Polynomial], target: Ring) -> Algebraic:
    """With all the variables replaced at once. Others keep their names in the target."""
    source = value.ring
    is_one_field = source.field == target.field
    if not is_one_field and source.field != "Q":
        raise InputError(f"no map is read from {source} to {target}")
    if isinstance(value, Generators | Matrix):
        # A map need not respect the units of a local ring, nor the constants of another field.
        tolerated = Match.SAME_IDEAL if source.order.is_global else Match.UP_TO_ORDER
        check_match(value.match, tolerated if is_one_field else Match.EXACT)
    over_target = Ring(source.variables, field=target._field)

    def image(polynomial: Polynomial) -> Polynomial:
        used = {name: images[name] for name in polynomial.variables if name in images}
        # Forming the powers checks their size.
        terms = math.prod(len(f ** polynomial.degree(name)) for name, f in used.items() if f)
        degree = polynomial.degree() * max([1, *(f.degree() for f in used.values())])
        check_limit("the degree after a substitution", degree, MAX_DEGREE)
        room = _choose(max(degree, 0) + len(target.variables), len(target.variables))
        bound = min(terms * len(polynomial), room)
        check_limit("the number of terms in an expansion", bound, MAX_EXPANSION_TERMS)
        return target(over_target(polynomial).substitute(used))

    return entrywise(value, target, image)


def mapped(ring_map: RingMap, value: Algebraic) -> Algebraic:
    check_same_ring(value.ring, ring_map.source)
    images = dict(zip(ring_map.source.variables, ring_map.images, strict=True))
    return substituted(value, images, ring_map.target)


def variable_name(value: Value) -> str:
    if isinstance(value, Polynomial) and len(value) == 1 and value in value.ring.generators:
        return value.variables[0]
    raise InputError(f"a variable is needed here, not {describe(value)}")


def _side(matrix: Matrix) -> int:
    if matrix.shape[0] != matrix.shape[1]:
        raise InputError("a square matrix is needed here")
    return matrix.shape[0]


def _choose(n: int, k: int) -> int:
    """A binomial coefficient, or a number past every limit if it is very large."""
    return math.comb(max(n, 0), k) if min(k, n - k) < 64 else 2**64
