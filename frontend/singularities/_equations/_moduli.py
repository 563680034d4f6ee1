"""Moduli as exact numbers. An algebraic one gets its minimal polynomial, and no field is built."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import TypeVar

from ..._arithmetic import (
    QQ,
    Dense,
    Element,
    Integer,
    Rational,
    RealRoot,
    arb,
    ball,
    ball_value,
    common_field,
    dense_norm,
    ends,
    field_of,
    flatten,
    isolate_roots,
    minimal_polynomial,
    power,
    precision,
    real_root,
    shrink,
    sparse,
    to_fmpq,
    unflatten,
)
from ...backends._budget import checkpoint
from ...ir import Number, RealAlgebraic
from ...ir._algebraic import irreducible_roots

Modulus = RealAlgebraic | Number
# A ball around a number, for a number of bits. The balls shrink to it.
Balls = Callable[[int], arb]
Powers = Sequence[tuple[Element, Fraction]]
_Root = TypeVar("_Root", RealRoot, RealAlgebraic)

# A modulus prints in the germ's radicals if their field has at most this degree.
_LARGEST_PRINTED_FIELD = 64


def product_of_powers(sides: Sequence[int], powers: Powers) -> list[Modulus]:
    """The product of rational powers of positive numbers, times each of these signs."""
    index = radical_index(powers)
    radicand = shrink(math.prod((c ** int(e * index) for c, e in powers), start=QQ.one))

    if not field_of(radicand).is_algebraic:
        return [Number(simple_root(radicand, index, side)) for side in sides]
    minimal, exact = _minimal_of_root(radicand, index)
    found: list[Modulus] = []

    def written_out(side: int) -> Element:
        value = simple_root(radicand, index, side)
        return common_field([*(c for c, _ in powers), value])(value)

    for side in sides:
        coefficients = [c * side**k for k, c in enumerate(minimal.coeffs())]
        roots = irreducible_roots(QQ.dense(coefficients))
        if field_of(radicand) is QQ:
            found.append(roots[-1 if side > 0 else 0])
            continue
        root = _identified(roots, partial(_root_ball, radicand, index, side=side))
        if (
            common_field(c for c, _ in powers).degree * max(*exact, 1, index // math.prod(exact))
            <= _LARGEST_PRINTED_FIELD
        ):
            root._origin = partial(written_out, side)
        found.append(root)
    return found


def radical_index(powers: Powers) -> int:
    return math.lcm(*(exponent.denominator for _, exponent in powers))


def simple_root(radicand: Element, index: int, side: int = 1) -> Element:
    """A sign times the root of a positive number, with perfect powers taken out of the radical."""
    field = field_of(radicand := shrink(radicand))
    if field.is_algebraic:
        for prime in _minimal_of_root(radicand, index)[1]:
            radicand, index = real_root(radicand, prime), index // prime
        return real_root(radicand, index) * side
    content, root = QQ.one, QQ(side)
    for exponent, flat in zip(
        (1, -1), flatten(field.polynomials(0).constant(radicand)), strict=True
    ):
        constant, factors = flat.factor()
        content *= abs(constant) ** exponent
        for factor, multiplicity in factors:
            size = abs(unflatten(factor, field)[()])
            root *= power(size, Fraction(exponent * int(multiplicity), index))
    return root * simple_root(content, index)


def reduced_index(radicand: Element, index: int) -> int:
    """By how much at most `simple_root` multiplies the degree of a number field."""
    if not field_of(radicand := shrink(radicand)).is_algebraic:
        return 1
    return index // math.prod(_minimal_of_root(radicand, index)[1])


def root_in(polynomial: Dense, balls: Balls) -> Modulus:
    """The real root that lies in all the balls."""
    coefficients = [shrink(c / polynomial.leading_coefficient()) for c in polynomial.coeffs()]
    field = common_field(coefficients)
    monic = field.dense(coefficients)

    def element() -> Element:
        return _identified(isolate_roots(monic), balls).value()

    if not field.is_algebraic:
        value = shrink(element())
        return RealAlgebraic(value) if field_of(value).is_algebraic else Number(value)
    factors = dense_norm(monic).factor()[1]
    root = _identified([r for factor, _ in factors for r in irreducible_roots(factor)], balls)
    if root.degree > 2 and 1 < field.degree <= _LARGEST_PRINTED_FIELD // monic.degree():
        root._origin = element
    return root


def _identified(candidates: list[_Root], balls: Balls) -> _Root:
    bits = 16
    while len(candidates) > 1:
        checkpoint()
        with precision(bits + 16):
            around = balls(bits)
        if around.is_finite():
            low, high = ends(around)
            found = (
                c.enclosure(bits) if isinstance(c, RealRoot) else c._enclosed(bits)
                for c in candidates
            )
            candidates = [
                c for c, (a, b) in zip(candidates, found, strict=True) if a <= high and low <= b
            ]
        bits *= 2
    return candidates[0]


def _root_ball(radicand: Element, index: int, bits: int, side: int = 1) -> arb:
    return side * ball(radicand, bits).root(index)


def _minimal_of_root(radicand: Element, index: int) -> tuple[Dense, list[int]]:
    """The minimal polynomial of radicand^(1/index), and the prime roots that need no radical.

    By Capelli's theorem, x^n - c is irreducible over a real field unless c > 0 is a p-th power
    there for a prime factor p of n. The norm of c is then one too, which is quickly refuted.
    """
    minimal = QQ.dense([-radicand, 1]) if field_of(radicand) is QQ else minimal_polynomial(radicand)
    exact: list[int] = []
    for factor, multiplicity in Integer(index).factor():
        prime = int(factor)
        for _ in range(multiplicity):
            size = to_fmpq(abs(minimal[0]))
            root = Rational(size.p.root(prime), size.q.root(prime))
            if root**prime != size:
                break
            if minimal.degree() == 1:
                minimal = QQ.dense([-root, 1])
            else:
                factors = [
                    f / f.leading_coefficient() for f, _ in _inflated(minimal, prime).factor()[1]
                ]
                smaller = _vanishing(
                    factors, partial(_root_ball, radicand, math.prod(exact) * prime)
                )
                if smaller.degree() > minimal.degree():
                    break
                minimal = smaller
            exact.append(prime)
    return _inflated(minimal, index // math.prod(exact)), exact


def _vanishing(factors: list[Dense], balls: Balls) -> Dense:
    bits = 64
    while len(factors) > 1:
        checkpoint()
        with precision(bits):
            around = balls(bits)
            factors = [f for f in factors if ball_value(sparse(f), [around], bits).contains(0)]
        bits *= 2
    return factors[0]


def _inflated(polynomial: Dense, step: int) -> Dense:
    coefficients = [QQ.zero] * (polynomial.degree() * step + 1)
    coefficients[::step] = polynomial.coeffs()
    return QQ.dense(coefficients)
