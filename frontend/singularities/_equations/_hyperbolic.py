"""The equations of the types whose last terms lie along double lines, or at nodes of the cubic.

Two such terms may be conjugate over the germ's field. The modulus then depends on their product
alone, and the signs on their sum too. If they are not real, the type has a tilde.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, permutations

from ..._arithmetic import QQ, Element, common_field, field_of, real_roots, sign
from ._equation import Equation, sign_text
from ._moduli import product_of_powers
from ._scaling import Row, scaled_equations, signed_equations

_HALF = Fraction(1, 2)


def y_equations(r: int, s: int, coefficients: Sequence[Element]) -> set[Equation]:
    """For b*x^2*y^2 + d*x^r + e*y^s, in which x and y may change places."""
    b, d, e = coefficients
    return scaled_equations(_y_row(r, s), (b, d, e)) | scaled_equations(_y_row(s, r), (b, e, d))


def conjugate_y_equations(r: int, numbers: Sequence[Element]) -> set[Equation]:
    discriminant, b, trace, norm = numbers
    if discriminant > 0:
        return y_equations(r, r, [b, *_like_conjugates(trace, norm)])
    # With w = x + i*y, a*x^r contributes a*(w/2)^r, and a rotation by pi/r changes its sign.
    s = sign(b)
    terms = ((s, (0, 4, 0)), (2 * s, (0, 2, 2)), (s, (0, 0, 4)), (1, (1, r, 0)))
    moduli = product_of_powers((1, -1), [(norm, _HALF), (16 / abs(b), Fraction(r, 4))])
    return {Equation("Ytilde", (r,), sign_text([s]), terms, a, (), 4) for a in moduli}


def p_equations(m: int, numbers: Sequence[Element]) -> set[Equation]:
    """For z*Q(x, y) + C(x, y) + c*z^m, from det(Q), the resultant of Q and C, and c.

    Only z -> k*z changes resultant/|det|^3, and it divides it by k^3. The normal form has 1.
    """
    determinant, resultant, c = numbers
    row = Row("P", (m + 5,), ((3, 0, 0), (2, 0, 1), (0, 2, 1), (0, 0, m)), "1±1a")
    size = [(abs(c), Fraction(1)), (abs(resultant / determinant**3), Fraction(m, 3))]
    return signed_equations(row, (1, sign(determinant), 1, sign(c) * sign(resultant) ** m), size)


def r_equations(exponents: Sequence[int], coefficients: Sequence[Element]) -> set[Equation]:
    """For the coefficients of x^3, x*y*z, and of y and z to these exponents."""
    found = set()
    for (m, n), powers in _arrangements(exponents, coefficients[2:]):
        row = Row("R", (m, n), ((3, 0, 0), (1, 1, 1), (0, m, 0), (0, 0, n)), "11±a")
        found |= scaled_equations(row, [*coefficients[:2], *powers])
    return found


def conjugate_r_equations(m: int, numbers: Sequence[Element]) -> set[Equation]:
    discriminant, cube, b, trace, norm = numbers
    if discriminant > 0:
        return r_equations((m, m), [cube, b, *_like_conjugates(trace, norm)])
    row = Row("Rtilde", (m,), ((3, 0, 0), (1, 2, 0), (1, 0, 2), (0, m, 0)), "±11a")
    return _rotated(row, (sign(cube), sign(b), sign(b)), cube, 3, b, norm)


def t_equations(exponents: Sequence[int], coefficients: Sequence[Element]) -> set[Equation]:
    """For the coefficients of x*y*z, and of each variable to its exponent."""
    found = set()
    for (p, q, r), powers in _arrangements(exponents, coefficients[1:]):
        row = Row("T", (p, q, r), ((1, 1, 1), (p, 0, 0), (0, q, 0), (0, 0, r)), "a±±±")
        found |= scaled_equations(row, [coefficients[0], *powers])
    return found


def conjugate_t_equations(p: int, m: int, numbers: Sequence[Element]) -> set[Equation]:
    """For b*x*y*z + c*x^p, and conjugate multiples of y^m and z^m."""
    discriminant, c, b, trace, norm = numbers
    if discriminant > 0:
        return t_equations((p, m, m), [b, c, *_like_conjugates(trace, norm)])
    row = Row("Ttilde", (p, m), ((1, 2, 0), (1, 0, 2), (p, 0, 0), (0, m, 0)), "11±a")
    return _rotated(row, (sign(b), sign(b), sign(c)), c, p, b, norm)


def cyclic_t_equations(m: int, numbers: Sequence[Element]) -> set[Equation]:
    """For b*x*y*z and three conjugate powers, whose coefficients are the roots of a cubic."""
    discriminant, b, *cubic = numbers
    if discriminant < 0:
        (c,) = real_roots(common_field(cubic).dense(cubic))
        return conjugate_t_equations(m, m, [discriminant, c, b, QQ.zero, -cubic[0] / c])
    # All roots are real, so Descartes' rule counts the positive ones exactly.
    positive = sum(s != t for s, t in pairwise(filter(None, map(sign, cubic))))
    first, second, third = (QQ(1 if k < positive else -1) for k in range(3))
    return t_equations((m, m, m), [b, first, second, third * abs(cubic[0])])


def _rotated(
    row: Row, signs: Sequence[int], c: Element, p: int, b: Element, norm: Element
) -> set[Equation]:
    """For c*x^p + b*x*|w|^2 + 2*Re(d*w^m), where w = y + i*z and |d|^2 is the norm."""
    m = row.monomials[-1][1]
    size = [(norm, _HALF), (4 / abs(b), Fraction(m, 2)), (abs(c), Fraction(m, 2 * p))]
    return signed_equations(row, (*signs, 1), size) | signed_equations(row, (*signs, -1), size)


def _arrangements(
    exponents: Sequence[int], coefficients: Sequence[Element]
) -> list[tuple[list[int], list[Element]]]:
    """Those in which the exponents rise."""
    rising = sorted(exponents)
    return [
        (rising, [coefficients[k] for k in order])
        for order in permutations(range(len(rising)))
        if [exponents[k] for k in order] == rising
    ]


def _like_conjugates(trace: Element, norm: Element) -> list[Element]:
    """Two numbers with the signs and the product of two real conjugates."""
    side = sign(trace) if norm > 0 else 1
    return [field_of(norm)(side), norm * side]


def _y_row(r: int, s: int) -> Row:
    return Row("Y", (r, s), ((2, 2), (r, 0), (0, s)), "±±a")
