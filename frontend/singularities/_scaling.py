"""Normal forms that are reached by scaling the two coordinates."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from flint import fmpq, fmpz

from ..ir import RealAlgebraic
from ..ir._algebraic import _root
from ..ir._numbers import sign
from ._equation import Equation, Term

Exponents = tuple[int, int]


class Family(NamedTuple):
    """A row of Arnold's table.

    Attributes:
        monomials: Two whose coefficients are 1 or -1, then that of the modulus if there is one.
        signed: For each of the first two, whether its sign may be negative and is in the name.
    """

    letter: str
    indices: tuple[int, ...]
    monomials: tuple[Exponents, ...]
    signed: tuple[bool, bool]


def sign_text(signs: Iterable[int]) -> str:
    return "".join("+" if s > 0 else "-" for s in signs)


def scaled_equations(family: Family, coefficients: Sequence[fmpq]) -> set[Equation]:
    """All equations of the family that (x, y) -> (p*x, q*y) makes of these coefficients."""
    found = set()
    for p, q in product((1, -1), repeat=2):
        pairs = zip(coefficients, family.monomials, strict=True)
        signs = tuple(sign(c) * p**i * q**j for c, (i, j) in pairs)
        if all(s > 0 or signed for s, signed in zip(signs, family.signed, strict=False)):
            found.add(signs)
    if len(coefficients) == 2:
        return {_equation(family, signs, None) for signs in found}
    size = _size_of_modulus(family.monomials, coefficients)
    return {_equation(family, signs, radical(signs[2], *size)) for signs in found}


def radical(sign: int, power: fmpq, index: int) -> RealAlgebraic:
    """The number with this sign whose absolute value is power^(1/index)."""
    if not sign:
        return RealAlgebraic(0)
    for prime, multiplicity in fmpz(index).factor():
        for _ in range(multiplicity):
            root = fmpq(power.p.root(int(prime)), power.q.root(int(prime)))
            if root ** int(prime) != power:
                break
            power, index = root, index // int(prime)
    # The binomial is irreducible now, by Capelli's theorem.
    coefficients = (-(sign**index) * int(power.p), *[0] * (index - 1), int(power.q))
    return _root(coefficients, int(index % 2 == 0 and sign > 0))


def _size_of_modulus(
    monomials: Sequence[Exponents], coefficients: Sequence[fmpq]
) -> tuple[fmpq, int]:
    """|a|^n and n. As the third monomial is first^u * second^v, |a| is |c3 / (c1^u * c2^v)|."""
    (i1, j1), (i2, j2), (i3, j3) = monomials
    determinant = i1 * j2 - i2 * j1
    u, v = Fraction(i3 * j2 - i2 * j3, determinant), Fraction(i1 * j3 - i3 * j1, determinant)
    n = math.lcm(u.denominator, v.denominator)
    first, second, third = map(abs, coefficients)
    return third**n / (first ** int(u * n) * second ** int(v * n)), n


def _equation(family: Family, signs: Sequence[int], modulus: RealAlgebraic | None) -> Equation:
    terms: list[Term] = [(s, (0, *m)) for s, m in zip(signs[:2], family.monomials, strict=False)]
    terms += [(1, (1, *m)) for m in family.monomials[2:]]
    named = sign_text(s for s, signed in zip(signs, family.signed, strict=False) if signed)
    return Equation(family.letter, family.indices, named, tuple(terms), modulus)
