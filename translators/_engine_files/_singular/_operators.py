"""Singular's operators. A `number` is held as a constant polynomial."""

from __future__ import annotations

import operator
from dataclasses import dataclass, replace
from fractions import Fraction

from ....ir import InputError, Polynomial
from .. import _operations as algebra
from .._session import Session
from .._values import (
    Composite,
    Generators,
    List,
    Match,
    Matrix,
    Sequence,
    Value,
    check_entries,
    not_read,
)

LARGEST_INT = 2**31 - 1
_ON_INTEGERS = {"+": operator.add, "-": operator.sub, "*": operator.mul}


class BigInteger(int):
    """Singular's `bigint`. Its `int` has 32 bits."""


@dataclass(frozen=True)
class IntegerVector(Composite):
    noun = "an intvec"
    items: tuple[int, ...]


def negated(value: Value) -> Value:
    if isinstance(value, BigInteger):
        return BigInteger(-value)
    if isinstance(value, int | Polynomial):
        return -value
    if isinstance(value, Matrix):
        return algebra.scaled(value, -1)
    raise not_read("-", value)


def operation(sign: str, left: Value, right: Value, session: Session) -> Value:
    match left, sign, right:
        case int(), "..", int():
            check_entries(abs(right - left))
            step = 1 if left <= right else -1
            return IntegerVector(tuple(range(left, right + step, step)))
        case int(), _, int():
            return _on_integers(sign, left, right)
        case Polynomial(), "^", _:
            return left ** _exponent(right)
        case Polynomial(ring=ring), _, int() | Polynomial():
            return _on_polynomials(sign, left, algebra.element(right, ring))
        case int(), _, Polynomial(ring=ring):
            return _on_polynomials(sign, ring(left), right)
        case (Generators() | Matrix(), "*", int() | Polynomial()):
            return algebra.scaled(left, right)
        case (int() | Polynomial(), "*", Generators() | Matrix()):
            return algebra.scaled(right, left)
        case (Generators(ring=ring), "+", int() | Polynomial() | Generators()) | (
            int() | Polynomial(), "+", Generators(ring=ring)
        ):  # fmt: skip
            if any(map(_may_be_number, (left, right))):
                raise InputError("Singular adds a number to an ideal as to a matrix: use a comma")
            return _tidied(algebra.joined(ring, [left, right]), session)
        case Generators(), "*", Generators():
            return _tidied(algebra.ideal_product(left, right), session)
        case Generators(), "^", _:
            return _ideal_power(left, _exponent(right))
        case Matrix(), "*", Matrix():
            return algebra.matrix_product(left, right)
        case Matrix(), "+" | "-", int() | Polynomial() | Matrix():
            other = right if isinstance(right, Matrix) else algebra.scalar_matrix(right, left)
            return algebra.matrix_sum(left, other if sign == "+" else algebra.scaled(other, -1))
    raise not_read(sign, left, right)


def indexed(value: Value, indices: tuple[Value, ...], session: Session) -> Value:
    match value, indices:
        case _, [IntegerVector(items)]:
            return Sequence(tuple(indexed(value, (index,), session) for index in items))
        case Generators(), [int(index)]:
            return value.listed()[position(index, len(value.polynomials))]
        case ((List(items) | IntegerVector(items)), [int(index)]):
            return items[position(index, len(items))]
        case Matrix(shape=(height, width)), [int(row), int(column)]:
            return value.rows[position(row, height)][position(column, width)]
        case Polynomial(ring=ring), [int(index)] if index > 0:
            session.check_order(ring)
            return Polynomial.from_terms(ring, dict(list(value.terms().items())[index - 1 : index]))
    raise not_read("[]", value, *indices)


def position(index: int, count: int) -> int:
    if not 1 <= index <= count:
        raise InputError(f"the index {index} is not between 1 and {count}")
    return index - 1


def without_zeros(ideal: Generators) -> Generators:
    """Singular's zero ideal has one generator."""
    return replace(ideal, polynomials=tuple(filter(None, ideal.polynomials)) or (ideal.ring(0),))


def _on_integers(sign: str, left: int, right: int) -> int:
    if sign == "^":
        value = int(algebra.number_power(left, _exponent(right)))
    elif sign in _ON_INTEGERS:
        value = int(algebra.checked_number(Fraction(_ON_INTEGERS[sign](left, right))))
    elif right == 0:
        raise InputError("division by zero")
    elif sign == "/" and (left % right or BigInteger in (type(left), type(right))):
        raise InputError("Singular may round this quotient: write it as one word, as 3/4")
    elif sign != "/" and min(left, right) < 0:
        raise InputError(f"{sign} is read for natural numbers only")
    else:
        value = left // right if sign in ("/", "div") else left % right
    if BigInteger in (type(left), type(right)):
        return BigInteger(value)
    if abs(value) > LARGEST_INT:
        raise InputError(
            "Singular's integers overflow here, at 2^31: write the digits out, or use bigint(...)"
        )
    return value


def _on_polynomials(sign: str, left: Polynomial, right: Polynomial) -> Polynomial:
    if sign == "*":
        return algebra.product(left, right)
    if sign in ("+", "-"):
        return left + right if sign == "+" else left - right
    if sign != "/":
        raise not_read(sign, left, right)
    if right.degree() > 0:
        raise InputError("only division by a number is read, since Singular drops a remainder")
    return left / right


def _may_be_number(value: Value) -> bool:
    return isinstance(value, BigInteger) or (isinstance(value, Polynomial) and value.degree() <= 0)


def _exponent(value: Value) -> int:
    if type(value) is not int or value < 0:
        raise InputError("an exponent must be a natural number, and x^2/3 is x^(2/3) in Singular")
    return value


def _ideal_power(ideal: Generators, exponent: int) -> Generators:
    if not any(ideal.polynomials):
        return without_zeros(ideal)
    power = algebra.ideal_power(without_zeros(ideal), exponent)
    distinct = tuple(dict.fromkeys(power.polynomials))
    # Which of two equal generators stays depends on the version.
    is_exact = len(distinct) == len(power.polynomials)
    return Generators(ideal.ring, distinct, max(ideal.match, Match(not is_exact)))


def _tidied(ideal: Generators, session: Session) -> Generators:
    """A sum or product loses its zeros and multiples, and is 1 if a generator is a unit."""
    ring, polynomials = ideal.ring, without_zeros(ideal).polynomials
    if any(f.degree() == 0 for f in polynomials):
        return Generators(ring, (ring(1),), ideal.match)
    if not ring.order.is_global and any(f.truncate(0) for f in polynomials):
        session.check_order(ring)
        if not all(any(f.leading_monomial) for f in polynomials):
            if session.given.order is not None:
                raise InputError("Singular makes this ideal 1, which holds only in its own order")
            return Generators(ring, (ring(1),), ideal.match)
    first: dict[Polynomial, Polynomial] = {}
    for polynomial in polynomials:
        first.setdefault(polynomial.monic(), polynomial)
    return Generators(ring, tuple(first.values()), ideal.match)
