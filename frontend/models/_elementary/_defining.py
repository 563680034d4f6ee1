"""The equations of each kind of point, beside those of an equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, cast

from ... import _boxes as bx
from ..._arithmetic import Element
from ..._boxes import Node
from .._local._jet import Jet
from .._local._linear import Resolvent
from .._local._scalars import Complex, dot
from ._field import ElementaryField

# No name of a model has a space.
SQUARE, SUM, PRODUCT = "omega squared", "sum of squares", "product of squares"


class Defining(NamedTuple):
    """Further equations, unknowns and conditions.

    Attributes:
        unknowns: Positive ones: omega^2, or the sum and the product of two.
        factors: Where one of these is 0, the equations may hold with no such point there.
        square: omega^2 as a numerator and a denominator, if it is no unknown.
    """

    equations: list[Node]
    unknowns: tuple[str, ...] = ()
    nonnegative: Sequence[Node] = ()
    factors: Sequence[Node] = ()
    square: tuple[Node, Node] | None = None


def zero_eigenvalues(field: ElementaryField, count: int) -> Defining:
    return Defining([field.determinant] if count == 1 else field.characteristic[:count])


def imaginary_pair(field: ElementaryField, zeros: int = 0) -> Defining:
    """Besides so many zero eigenvalues. A neutral saddle would need omega^2 < 0."""
    square, rest = bx.variable(SQUARE), field.characteristic[zeros:]
    parts = [_divided(rest[k::2], [square])[1][0] for k in (0, 1)]
    equations = [*field.characteristic[:zeros], *parts]
    return Defining(equations, (SQUARE,), [_size_of_jacobian(field) - square] * (len(rest) > 4))


def hopf(field: ElementaryField) -> Defining:
    """Beyond three states, Hurwitz's determinant saves the search an unknown."""
    size = field.size
    if size < 4:
        return imaginary_pair(field)
    falling = dict(enumerate(field.characteristic[::-1]))
    hurwitz = [[falling.get(2 * j - i + 1, bx.ZERO) for j in range(size)] for i in range(size)]
    minor, first = bx.minors(hurwitz), tuple(range(size - 1))
    # Routh's last row but two is the common factor of the even and the odd part.
    top, bottom = falling[size] * minor(first[:-2], first[:-2]), minor(first[:-1], first[:-1])
    return Defining([minor(first, first)], (), [top * bottom], square=(top, bottom))


def two_pairs(field: ElementaryField) -> Defining:
    total, product = bx.variable(SUM), bx.variable(PRODUCT)
    parts = (_divided(field.characteristic[k::2], [product, total])[1] for k in (0, 1))
    bounds = [total * total - product * 4, *[_size_of_jacobian(field) - total] * (field.size > 5)]
    return Defining([c for part in parts for c in part], (SUM, PRODUCT), bounds)


def _size_of_jacobian(field: ElementaryField) -> Node:
    """By Schur's inequality, no sum of omega^2 is larger."""
    return bx.total(entry * entry for row in field.jacobian for entry in row)


def _divided(top: Sequence[Node], bottom: Sequence[Node]) -> tuple[list[Node], list[Node]]:
    """The quotient and remainder by a monic polynomial, given without its 1. Degrees rise."""
    rest, quotient = [*top, *[bx.ZERO] * (len(bottom) - len(top))], []
    while len(rest) > len(bottom):
        quotient.append(rest.pop())
        for k, c in enumerate(bottom, len(rest) - len(bottom)):
            rest[k] -= quotient[-1] * c
    return quotient[::-1], rest


def _weights(size: int, seed: int) -> list[Fraction]:
    """A vector to which no eigenvector of a model is likely to be orthogonal."""
    return [Fraction(64 + (37 * k + seed) ** 2 % 61, 97) for k in range(size)]


def quadratic_terms(field: ElementaryField) -> list[Node]:
    """At a simple zero eigenvalue: the quadratic coefficient, times each entry of the left vector.

    That is the determinant's derivative along each column of the adjugate.
    """
    size, slopes = field.size, bx.jacobian([field.determinant], field.system.states)[0]
    others = [(*range(k), *range(k + 1, size)) for k in range(size)]
    return [
        bx.total(
            slopes[i] * field.minor(others[j], others[i]) * (-1) ** (i + j) for i in range(size)
        )
        for j in range(size)
    ]


def weighted_cofactor(field: ElementaryField) -> Node:
    """It is not 0 if the weights of `cusp` are not orthogonal to the left null vector."""
    size, weights = field.size, _weights(field.size, 3)
    others = [(*range(k), *range(k + 1, size)) for k in range(size)]
    rows = (
        bx.total(field.minor(others[j], others[i]) * weights[j] * (-1) ** j for j in range(size))
        for i in range(size)
    )
    return bx.total(row * row for row in rows)


def cusp(field: ElementaryField) -> Defining:
    """It has further solutions, at which the `quadratic_terms` are not all 0."""
    terms = zip(quadratic_terms(field), _weights(field.size, 3), strict=True)
    return Defining([field.determinant, bx.total(term * weight for term, weight in terms)])


def bautin(field: ElementaryField) -> Defining:
    """The numerator of l1, without the powers of omega that vanish at a Bogdanov-Takens point."""
    pair, size = imaginary_pair(field), field.size
    zero, square = cast(Element, bx.ZERO), cast(Element, bx.variable(SQUARE))
    jet = Jet(size, size, lambda side, index: cast(Element, field.derivative(side, index)), zero)
    resolvent = Resolvent(jet)
    resolvent.coefficients = cast(list[Element], field.characteristic[::-1])
    eigenvalue = Complex(zero, zero + 1, square)

    def lifted(vector: Sequence[object]) -> list[Complex]:
        return [Complex(zero + cast(Element, x), zero, square) for x in vector]

    def others(z: Complex) -> Complex:
        """The characteristic polynomial of the other eigenvalues."""
        value = z * 0
        for c in reversed(_divided(field.characteristic, [bx.variable(SQUARE), bx.ZERO])[0]):
            value = value * z + cast(Element, c)
        return value

    row, column = lifted(_weights(size, 5)), lifted(_weights(size, 11))
    if size == 2:  # at a Hopf point, neither entry off the diagonal is 0
        i = int(field.jacobian[1][0].size < field.jacobian[0][1].size)
        row, column = lifted(resolvent.unit(i)), lifted(resolvent.unit(1 - i))
    q, p = resolvent.adjugate(eigenvalue, column), resolvent.adjugate(eigenvalue, row, left=True)
    conjugate, twice = [x.conjugate() for x in q], eigenvalue * 2
    at_zero, at_once, at_twice = others(eigenvalue * 0), others(eigenvalue), others(twice)
    mean = resolvent.adjugate(zero, [x.real for x in jet.form(q, conjugate)])
    overtone = resolvent.adjugate(twice, jet.form(q, q))
    steady = dot(p, jet.form(q, q, conjugate)) * at_zero * square
    steady = steady + dot(p, jet.form(q, lifted(mean))) * 2
    top = steady * at_twice * -3 + dot(p, jet.form(conjugate, overtone)) * at_zero
    bottom = dot(row, q) * at_once * at_twice
    factors = cast(list[Node], [at_zero.real, bottom.inner(bottom)])
    numerator = cast(Node, (top * bottom.conjugate()).turn)
    return pair._replace(equations=[*pair.equations, numerator], factors=factors)
