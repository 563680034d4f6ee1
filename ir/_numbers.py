"""Exact rationals, in the forms that users, Python and FLINT hold them."""

from __future__ import annotations

import math
import numbers
import re
from decimal import Decimal
from fractions import Fraction

from flint import fmpq, fmpz

from ._errors import InputError, excerpt
from ._limits import MAX_NUMBER_BITS, check_limit

_NUMBER = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")


def to_fmpq(value: Fraction | int) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def to_fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def rational_text(value: Fraction | int) -> str:
    # Through FLINT, because Python refuses to print an integer of over 4,300 digits.
    return str(to_fmpq(value))


def sign(number: fmpq) -> int:
    return (number > 0) - (number < 0)


def bit_size(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def read_decimal(text: str) -> Fraction | None:
    """The exact value of `12`, `0.25` or `1e-3`; None for any other text."""
    match = _NUMBER.fullmatch(text)
    if match is None:
        return None
    prefix, whole, decimals, exponent = match.groups("")
    shift = int(fmpz(exponent.lstrip("+") or "0")) - len(decimals)
    check_limit("the size of a number in bits", 3 * (len(text) + abs(shift)), MAX_NUMBER_BITS)
    value = Fraction(int(fmpz(whole + decimals))) * Fraction(10) ** shift
    return -value if prefix == "-" else value


def number_or_none(value: object) -> Fraction | None:
    """A number of any usual type as a fraction. A float means the decimal that it prints as."""
    if isinstance(value, bool):
        return None
    if isinstance(value, Fraction | int):
        return Fraction(value)
    if isinstance(value, fmpq | fmpz):
        return to_fraction(fmpq(value))
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float) and math.isfinite(value):
        return read_decimal(repr(float(value)))
    if isinstance(value, Decimal):
        return read_decimal(str(value))
    return None


def natural_number(value: object, what: str, minimum: int = 0) -> int:
    """`value` as an int, or an error that names the argument `what`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < minimum:
        raise InputError(f"{what} must be an integer of at least {minimum}, not {excerpt(value)}")
    return int(value)


def rational_power(base: Fraction, exponent: Fraction) -> Fraction | None:
    """The real power `base ** exponent` if it is rational. Roots need a base of at least 0."""
    if base == 0 and exponent < 0:
        raise InputError("division by zero")
    if exponent.denominator > 1 and base not in (0, 1):
        if base < 0 or exponent.denominator > bit_size(base):
            return None
        top, bottom = (int(fmpz(n).root(exponent.denominator)) for n in base.as_integer_ratio())
        if Fraction(top, bottom) ** exponent.denominator != base:
            return None
        base = Fraction(top, bottom)
    bits = bit_size(base) - 1
    check_limit("the size of a power in bits", bits * abs(exponent.numerator), MAX_NUMBER_BITS)
    return base**exponent.numerator
