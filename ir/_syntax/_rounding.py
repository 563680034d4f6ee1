"""Warns when a number that looks rounded is taken as exact."""

from __future__ import annotations

from fractions import Fraction

from ._doubt import warn_of_reading

# Nobody types this many digits of a number that is meant exactly.
_MANY_DIGITS = 12


def warn_if_rounded(text: str, value: Fraction, precision: int | None = None) -> None:
    """`text` is the decimal, and `precision` the number of digits of the float that printed it."""
    digits = len(text.lower().partition("e")[0].replace(".", "").strip("+-0"))
    if value.denominator == 1 or not min(_MANY_DIGITS, max(precision or 99, 4)) <= digits <= 100:
        return
    if value.denominator.bit_count() == 1 and value.denominator < 2**40:
        return
    simple = value.limit_denominator(10 ** (digits // 3))
    is_near = abs(simple - value) * 10 ** (digits - 2) <= abs(value)
    if is_near or precision:
        meant = f"If you mean {simple}, write that" if is_near else "Give the exact number"
        warn_of_reading(
            f"{text} looks rounded, but is taken as exact. {meant}, as text or a Fraction"
        )
