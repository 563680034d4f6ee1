"""Exact rationals, in the forms that users, Python and FLINT hold them."""

from __future__ import annotations

import math
import numbers
from decimal import Decimal
from fractions import Fraction

from .._arithmetic import Integer, Rational, to_fraction
from ._errors import InputError, excerpt
from ._syntax import read_decimal, warn_if_rounded


def number_or_none(value: object) -> Fraction | None:
    """A number of any usual type as a fraction. A float means the decimal that it prints as."""
    if isinstance(value, bool):
        return None
    if isinstance(value, Fraction | int):
        return Fraction(value)
    if isinstance(value, Rational | Integer):
        return to_fraction(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float) and math.isfinite(value):
        number = Fraction(repr(float(value)))
        warn_if_rounded(repr(float(value)), number, 15)
        return number
    if isinstance(value, Decimal):
        return read_decimal(str(value))
    return None


def natural_number(value: object, what: str, minimum: int = 0) -> int:
    """`value` as an int, or an error that names the argument `what`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < minimum:
        raise InputError(f"{what} must be an integer of at least {minimum}, not {excerpt(value)}")
    return int(value)
