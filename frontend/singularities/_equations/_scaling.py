"""Normal forms that are reached by scaling the coordinates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from typing import NamedTuple

from ..._arithmetic import QQ, Element, Monomial, sign, to_fraction
from ...ir import RealAlgebraic
from ._equation import Equation, Term, sign_text
from ._moduli import Modulus, Powers, product_of_powers, radical_index


class Row(NamedTuple):
    """A row of Arnold's table.

    Attributes:
        monomials: Those of the normal form, in its sequence.
        marks: One for each: 1 for that coefficient, ± for a sign in the name, a for the modulus.
    """

    letter: str
    indices: tuple[int, ...]
    monomials: tuple[Monomial, ...]
    marks: str

    def equation(self, signs: Sequence[int], modulus: Modulus | None, index: int = 1) -> Equation:
        """With a sign for each monomial. That of the modulus is not read."""
        rows = list(zip(signs, self.monomials, self.marks, strict=True))
        terms: list[Term] = [(1, (1, *m)) if mark == "a" else (s, (0, *m)) for s, m, mark in rows]
        named = sign_text(s for s, _, mark in rows if mark == "±")
        return Equation(self.letter, self.indices, named, tuple(terms), modulus, (), index)


def scaled_equations(row: Row, coefficients: Sequence[Element]) -> set[Equation]:
    """All equations of the row that scaling each coordinate makes of these coefficients."""
    signs, place = list(map(sign, coefficients)), row.marks.find("a")
    if place < 0 or not signs[place]:
        return signed_equations(row, signs, None)
    exponents = modulus_exponents(row.monomials, place)
    return signed_equations(row, signs, list(zip(map(abs, coefficients), exponents, strict=True)))


def signed_equations(row: Row, signs: Sequence[int], size: Powers | None) -> set[Equation]:
    """All that changes of sign make of these signs. `size` is that of a modulus other than 0."""
    found = {
        flipped
        for flips in product((1, -1), repeat=len(row.monomials[0]))
        if _fits(row, flipped := flipped_signs(signs, row.monomials, flips))
    }
    place = row.marks.find("a")
    if size is None:
        return {row.equation(each, None if place < 0 else RealAlgebraic(0)) for each in found}
    sides = list({each[place] for each in found})
    moduli = dict(zip(sides, product_of_powers(sides, size), strict=True))
    return {row.equation(each, moduli[each[place]], radical_index(size)) for each in found}


def flipped_signs(
    signs: Sequence[int], monomials: Sequence[Monomial], flips: Sequence[int]
) -> tuple[int, ...]:
    return tuple(s * math.prod(map(pow, flips, m)) for s, m in zip(signs, monomials, strict=True))


@cache
def modulus_exponents(monomials: tuple[Monomial, ...], place: int) -> list[Fraction]:
    """The powers of the coefficients whose product no scaling changes; 1 at the modulus."""
    others = [m for k, m in enumerate(monomials) if k != place]
    solution = QQ.matrix([monomials[place]], len(others)) * QQ.matrix(others, len(others)).inv()
    exponents = [-to_fraction(u) for u in solution.entries()]
    return [*exponents[:place], Fraction(1), *exponents[place:]]


def _fits(row: Row, signs: Sequence[int]) -> bool:
    return all(s > 0 or mark != "1" for s, mark in zip(signs, row.marks, strict=True))
