"""Rational numbers as formulas write them."""

from __future__ import annotations

import decimal
import math
import re
from fractions import Fraction

from .._errors import InputError
from .._limits import MAX_NUMBER_BITS, check_limit

_NUMBER = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_EXACT = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
# Python converts between integers and digits in quadratic time, and may refuse over 640 digits.
_FEW_DIGITS, _FEW_BITS = 600, 1_900


def bit_size(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def read_decimal(text: str) -> Fraction | None:
    """The exact value of `12`, `0.25` or `1e-3`; None for any other text."""
    match = _NUMBER.fullmatch(text)
    if match is None:
        return None
    prefix, whole, decimals, exponent = match.groups("")
    check_limit("the size of a number in bits", 3 * len(text), MAX_NUMBER_BITS)
    shift = _integer(exponent.lstrip("+-") or "0") * (-1 if "-" in exponent else 1) - len(decimals)
    check_limit("the size of a number in bits", 3 * (len(text) + abs(shift)), MAX_NUMBER_BITS)
    value = Fraction(_integer(whole + decimals)) * Fraction(10) ** shift
    return -value if prefix == "-" else value


def rational_text(value: Fraction | int) -> str:
    top, bottom = value.numerator, value.denominator
    if top.bit_length() <= _FEW_BITS and bottom.bit_length() <= _FEW_BITS:
        return str(top) if bottom == 1 else f"{top}/{bottom}"
    return str(_decimal(top)) if bottom == 1 else f"{_decimal(top)}/{_decimal(bottom)}"


def rational_power(base: Fraction, exponent: Fraction) -> Fraction | None:
    """The real power `base ** exponent` if it is rational. Roots need a base of at least 0."""
    if base == 0 and exponent < 0:
        raise InputError("division by zero")
    if exponent.denominator > 1 and base not in (0, 1):
        if base < 0 or exponent.denominator > bit_size(base):
            return None
        top, bottom = (_root(n, exponent.denominator) for n in base.as_integer_ratio())
        if Fraction(top, bottom) ** exponent.denominator != base:
            return None
        base = Fraction(top, bottom)
    bits = bit_size(base) - 1
    check_limit("the size of a power in bits", bits * abs(exponent.numerator), MAX_NUMBER_BITS)
    return base**exponent.numerator


def _integer(digits: str) -> int:
    if len(digits) <= _FEW_DIGITS:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return _integer(digits[:-half]) * scale + _integer(digits[-half:])


def _decimal(number: int) -> decimal.Decimal:
    if number.bit_length() <= _FEW_BITS:
        return decimal.Decimal(number)
    half = number.bit_length() // 2
    high, low = number >> half, number & ((1 << half) - 1)
    return _EXACT.fma(_decimal(high), _EXACT.power(2, half), _decimal(low))


def _root(number: int, degree: int) -> int:
    """The integer part of a root, by Newton's method from the root of the leading bits."""
    if degree == 2:
        return math.isqrt(number)
    shift = number.bit_length() // (2 * degree)
    if shift < 16:
        root = int(2 ** (math.log2(number) / degree) * (1 + 1e-9)) + 1
    else:
        root = (_root(number >> (shift * degree), degree) + 1) << shift
    while root**degree > number:
        root = ((degree - 1) * root + number // root ** (degree - 1)) // degree
    return root
