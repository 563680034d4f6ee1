"""Macaulay2's operators."""

from __future__ import annotations

import operator
from fractions import Fraction

from ....ir import InputError, Polynomial, Ring
from .. import _operations as algebra
from .._session import Session
from .._values import (
    Coefficients,
    Generators,
    List,
    Matrix,
    Sequence,
    Value,
    check_entries,
    not_read,
    spliced,
)
from ._values import MonomialIdeal, NumberMatrix, Option, QuotientRing, Symbol

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


def operation(sign: str, left: Value, right: Value, session: Session) -> Value:
    if isinstance(left, NumberMatrix) and isinstance(right, Polynomial | Matrix):
        left = left.over(right.ring)
    if isinstance(right, NumberMatrix) and isinstance(left, Polynomial | Matrix):
        right = right.over(left.ring)
    match left, sign, right:
        case _, "=>", _:
            return Option(left, right)
        case int(), ":", _:
            check_entries(left)
            return Sequence((right,) * left)
        case Symbol("ZZ", ()), "/", int() if right > 0:
            return Coefficients(right)
        case Ring(), "/", _:
            parts = spliced(right.items) if isinstance(right, List | Sequence) else [right]
            return QuotientRing(left, algebra.joined(left, parts))
        case _, "_" | "#", _:
            return _indexed(sign, left, right)
        case int() | Fraction(), _, int() | Fraction():
            return _on_numbers(sign, left, right)
        case Polynomial(), "^", int() if right < 0 and is_coefficient(left):
            return left**0 / left**-right
        case Polynomial(), "^", _:
            return left ** algebra.natural(right, "an exponent")
        case Polynomial(), "/", int() | Fraction():
            return left / right
        case _, "/", Polynomial(ring=ring):
            if is_coefficient(right) and algebra.element(left, ring).degree() <= 0:
                return algebra.element(left, ring) / right
            raise InputError(
                "only division by a number is read, since this one leaves the ring: "
                "for a parameter a, write (1/a)*x"
            )
        case (Polynomial(ring=ring), "+" | "-" | "*", int() | Fraction() | Polynomial()) | (
            int() | Fraction(), "+" | "-" | "*", Polynomial(ring=ring)
        ):  # fmt: skip
            first, second = algebra.element(left, ring), algebra.element(right, ring)
            if sign == "*":
                return algebra.product(first, second)
            return first + second if sign == "+" else first - second
        case (Generators(), _, _) | (_, _, Generators()):
            return _on_ideals(sign, left, right, session)
        case (Matrix(), _, _) | (_, _, Matrix()):
            return _on_matrices(sign, left, right)
        case List(), "|", List():
            check_entries(len(left.items) + len(right.items))
            return List(left.items + right.items)
    raise not_read(sign, left, right)


def is_coefficient(value: Value) -> bool:
    """Whether it may lie in a field of parameters or roots, although we hold it in the ring."""
    return isinstance(value, Polynomial) and value.degree() <= 0 and not value.ring._field.is_prime


def negated(value: Value) -> Value:
    if isinstance(value, int | Fraction | Polynomial):
        return -value
    if isinstance(value, Matrix):
        return algebra.scaled(value, -1)
    raise not_read("-", value)


def monomial_ideal(ideal: Generators, session: Session) -> MonomialIdeal:
    """The minimal ones among the leading monomials, in Macaulay2's sequence."""
    if any(len(f) > 1 for f in ideal.listed()):
        session.check_order(ideal.ring)
    leading = {f.leading_monomial for f in ideal.polynomials if f}
    minimal: list[tuple[int, ...]] = []
    for monomial in sorted(leading, key=sum):
        check_entries(len(minimal) * len(leading) // 100)
        if not any(all(map(operator.le, other, monomial)) for other in minimal):
            minimal.append(monomial)
    minimal.sort(key=lambda monomial: monomial[::-1])
    polynomials = tuple(Polynomial.from_terms(ideal.ring, {monomial: 1}) for monomial in minimal)
    return MonomialIdeal(ideal.ring, polynomials)


def _on_numbers(sign: str, left: int | Fraction, right: int | Fraction) -> int | Fraction:
    """The result is an `int` only where Macaulay2's is of the class ZZ."""
    are_integers = isinstance(left, int) and isinstance(right, int)
    if sign in _ARITHMETIC:
        value = algebra.checked_number(Fraction(_ARITHMETIC[sign](left, right)))
        return int(value) if are_integers else value
    if sign == "^" and isinstance(right, int):
        value = algebra.number_power(left, right)
        return int(value) if are_integers and right >= 0 else value
    if sign in ("/", "//", "%") and not right:
        raise InputError("division by zero")
    if sign == "/":
        return algebra.checked_number(Fraction(left) / right)
    if sign in ("//", "%") and are_integers and right > 0:
        return left // right if sign == "//" else left % right
    raise not_read(sign, left, right)


def _on_ideals(sign: str, left: Value, right: Value, session: Session) -> Value:
    match left, sign, right:
        case (Generators(ring=ring), "+", _) | (_, "+", Generators(ring=ring)):
            result = algebra.joined(ring, [left, right])
        case Generators(), "*", Generators():
            result = algebra.ideal_product(left, right)
        case Generators(), "^", _:
            result = algebra.ideal_power(left, algebra.natural(right, "an exponent"))
        case (Generators() as ideal, "*", int() | Fraction() | Polynomial() as factor) | (
            int() | Fraction() | Polynomial() as factor, "*", Generators() as ideal
        ):  # fmt: skip
            result = algebra.scaled(ideal, factor)
        case _:
            raise not_read(sign, left, right)
    monomial = [isinstance(operand, MonomialIdeal) for operand in (left, right)]
    if all(monomial) or (sign == "^" and monomial[0]):
        return monomial_ideal(result, session)
    if any(monomial) and not all(isinstance(operand, Generators) for operand in (left, right)):
        raise InputError("a monomial ideal is combined only with ideals: put ideal(...) around it")
    return result


def _on_matrices(sign: str, left: Value, right: Value) -> Matrix:
    match left, sign, right:
        case Matrix(), "*", Matrix():
            return algebra.matrix_product(left, right)
        case Matrix(), "*", int() | Fraction() | Polynomial():
            return algebra.scaled(left, right)
        case int() | Fraction() | Polynomial(), "*", Matrix():
            return algebra.scaled(right, left)
        case Matrix(), "^", int() if right > 0:
            half = left if right == 1 else _on_matrices("^", left, right // 2)
            square = half if right == 1 else algebra.matrix_product(half, half)
            return algebra.matrix_product(square, left) if right > 1 and right % 2 else square
        case Matrix(), "^", List(items):
            return Matrix.of(left.ring, (left.rows[_position(i, len(left.rows))] for i in items))
        case Matrix(), "+" | "-", Matrix():
            return algebra.matrix_sum(left, right if sign == "+" else algebra.scaled(right, -1))
        case Matrix(), "+" | "-", int() | Fraction() | Polynomial():
            return _on_matrices(sign, left, algebra.scalar_matrix(right, left))
        case int() | Fraction() | Polynomial(), "+" | "-", Matrix():
            return _on_matrices(sign, algebra.scalar_matrix(left, right), right)
        case Matrix(), "||", Matrix():
            algebra.check_same_ring(left.ring, right.ring)
            return Matrix.of(left.ring, left.rows + right.rows)
        case Matrix(), "|", Matrix():
            return _on_matrices("||", left.transposed(), right.transposed()).transposed()
    raise not_read(sign, left, right)


def _indexed(sign: str, value: Value, index: Value) -> Value:
    match value, sign, index:
        case ((List(items) | Sequence(items)), _, int()):
            return items[_position(index + len(items) if index < 0 else index, len(items))]
        case Generators(), "_", int():
            return value.listed()[_position(index, len(value.polynomials))]
        case Ring(), "_", int():
            return value.generators[_position(index, len(value.variables))]
        case int() | Fraction(), "_", Ring():
            return index(value)
        case Matrix(shape=(height, width)), "_", Sequence((row, column)):
            return value.rows[_position(row, height)][_position(column, width)]
        case Matrix(), "_", List():
            return _on_matrices("^", value.transposed(), index).transposed()
    raise not_read(sign, value, index)


def _position(index: Value, count: int) -> int:
    if not isinstance(index, int) or not 0 <= index < count:
        raise InputError(f"an index must be an integer between 0 and {count - 1} here")
    return index
