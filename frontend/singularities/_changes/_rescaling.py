"""The last step to a normal form: a real factor for each coordinate."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product

from ..._arithmetic import (
    QQ,
    Element,
    Monomial,
    common_denominator,
    echelon,
    sign,
    to_fmpq,
    to_fraction,
)
from ...ir import Unsupported
from ...ir._exact import exact
from .._equations._equation import Equation
from .._equations._moduli import Powers, product_of_powers
from .._equations._radicals import Radical
from .._equations._scaling import flipped_signs, modulus_exponents


def fitting_flips(
    equation: Equation, coefficients: Sequence[Element], side: int, *, is_contact: bool
) -> tuple[int, ...] | None:
    """The signs of a scaling that takes these coefficients, times `side`, to the equation's."""
    monomials, place = _monomials(equation)
    ratios, modulus = _ratios(equation, coefficients), equation.modulus
    signs, wanted = [sign(c) * side for c in ratios], [1] * len(ratios)
    if place is not None and modulus is not None:
        wanted[place] = modulus.sign()
    choices = product((1, -1), repeat=len(monomials[0]) if monomials else 0)
    flips = next((f for f in choices if list(flipped_signs(signs, monomials, f)) == wanted), None)
    if flips is None or place is None or not modulus:
        return flips
    used = [*_independent(monomials, place), place]
    exponents = modulus_exponents(tuple(monomials[k] for k in used), len(used) - 1)
    if is_contact and sum(exponents) != 0:
        return flips  # dividing the germ by a number makes the modulus 1 or -1
    size = [(abs(ratios[k]), e) for k, e in zip(used, exponents, strict=True)]
    return flips if _is_modulus(equation, size) else None


def scale_radicals(
    equation: Equation, coefficients: Sequence[Element], corank: int, *, is_contact: bool
) -> list[Radical]:
    """The size of each variable's factor, and last of the germ's.

    The coefficients are those of the equation's terms, and then of its squares.
    """
    monomials, place = _monomials(equation)
    sizes = [*_ratios(equation, coefficients), *coefficients[len(monomials) :]]
    count, used = corank + len(equation._squares), _independent(monomials, place)
    rows = [(*m[:corank], *[0] * (count - corank), -1) for m in monomials]
    rows += [(*(2 * (i == j) for i in range(count)), -1) for j in range(corank, count)]
    conditions = [(rows[k], 1 / abs(sizes[k])) for k in (*used, *range(len(monomials), len(rows)))]
    last: tuple[Monomial, Element] = ((*[0] * count, 1), QQ.one)
    if is_contact and place is not None and equation.modulus:
        own = [rows[k] for k in (*used, place)]
        if QQ.matrix(own, count + 1).rank() == len(own):
            last = (rows[place], 1 / abs(sizes[place]))
    return _radicals([last, *conditions], count)


def _monomials(equation: Equation) -> tuple[list[Monomial], int | None]:
    """With the place of the modulus."""
    place = next((k for k, (_, m) in enumerate(equation._terms) if m[0]), None)
    return [m[1:] for _, m in equation._terms], place


def _ratios(equation: Equation, coefficients: Sequence[Element]) -> list[Element]:
    return [c / wanted for c, (wanted, _) in zip(coefficients, equation._terms, strict=False)]


def _independent(monomials: list[Monomial], place: int | None) -> list[int]:
    """The terms whose coefficients fix the scaling."""
    others = [k for k in range(len(monomials)) if k != place]
    if not others:
        return []
    table = QQ.matrix([monomials[k] for k in others], len(monomials[0]))
    return [others[j] for j in echelon(table.transpose())]


def _is_modulus(equation: Equation, size: Powers) -> bool:
    assert equation.modulus is not None
    try:
        return bool(product_of_powers([equation.modulus.sign()], size)[0] == equation.modulus)
    except Unsupported:
        # Both are moduli of this class, and no digit tells them apart as it does the others.
        return True


def _radicals(conditions: list[tuple[Monomial, Element]], count: int) -> list[Radical]:
    """Positive numbers at which each monomial has its value. The last number is the factor.

    One condition is solved at a time, so that each new radical has the least index.
    """
    found: list[Radical] = []
    missing = list(range(count + 1))
    while missing:
        rows = [[m[i] for i in missing] for m, _ in conditions]
        alone = (k for k, row in enumerate(rows) if sum(map(bool, row)) == 1)
        if (k := next(alone, None)) is not None:
            place = next(i for i, e in zip(missing, rows[k], strict=True) if e)
            multiples = [int(j == k) for j in range(len(rows))]
        else:
            place, weights = missing[0], QQ.matrix(rows, len(missing)).inv().tolist()[0]
            scale = common_denominator(map(to_fmpq, weights))
            multiples = [int(to_fraction(w * scale)) for w in weights]
            k = next(k for k, e in enumerate(multiples) if e)
        chosen = list(zip(conditions, multiples, strict=True))
        exponents = [sum(m[i] * e for (m, _), e in chosen) for i in range(count + 1)]
        side = 1 if exponents[place] > 0 else -1
        constant = math.prod((c ** (e * side) for (_, c), e in chosen), start=QQ.one)
        powers = tuple((i, -e * side) for i, e in enumerate(exponents) if e and i != place)
        found.append(Radical(place, exact(constant), powers, abs(exponents[place])))
        missing.remove(place)
        del conditions[k]
    return found
