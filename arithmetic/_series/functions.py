"""Elementary functions of a series, whatever its constant term."""

from __future__ import annotations

from fractions import Fraction

from flint import fmpq

from .._base.errors import InputError
from .._base.rationals import to_fmpq
from .._base.values import is_written, sign
from .._real.elementary import cos_and_sin, elementary, power
from .series import Series

# The derivative of each is factor*(a + b*u^2)^exponent.
_INVERSES = {
    "atan": (1, 1, 1, Fraction(-1)), "atanh": (1, 1, -1, Fraction(-1)),
    "asinh": (1, 1, 1, Fraction(-1, 2)), "asin": (1, 1, -1, Fraction(-1, 2)),
    "acos": (-1, 1, -1, Fraction(-1, 2)), "acosh": (1, -1, 1, Fraction(-1, 2)),
}  # fmt: skip


class NotSmooth(InputError):
    """The function has no Taylor series at the constant term."""


def series_power(u: Series, exponent: Fraction) -> Series:
    """A fractional power needs a positive constant term, and a negative one a non-zero one."""
    if exponent.denominator == 1 and exponent >= 0:
        return u**exponent.numerator
    value = u.value()
    if not value or (exponent.denominator > 1 and sign(value) < 0):
        raise NotSmooth(f"the power {exponent} is not smooth at {value}")
    return u.scaled(1 / value).unit_power(to_fmpq(exponent)).scaled(power(value, exponent))


def series_function(name: str, u: Series) -> Series:
    """By its name in formulas. All constants that any degree needs show in the result's field."""
    value = u.value()
    if name in ("abs", "log"):
        side = sign(value)
        if not side or (side < 0 and name == "log"):
            raise NotSmooth(f"{name} is not smooth at {value}")
        if name == "abs":
            return u.scaled(side)
        return (u.euler() * u.inverse()).euler_integral() + elementary(name, value)
    if name in _INVERSES:
        factor, a, b, exponent = _INVERSES[name]
        inside = (u * u).scaled(b) + a
        if sign(inside.value()) <= 0 or (name == "acosh" and value < 0):
            raise NotSmooth(f"{name} is not smooth at {value}")
        slope = series_power(inside, exponent).scaled(factor)
        total = (u.euler() * slope).euler_integral() + slope.value() * 0
        return total + elementary(name, value) if is_written(value) or "cos" in name else total
    is_hyperbolic = name == "exp" or name.endswith("h")
    cosine, sine = u.cosine_and_sine(hyperbolic=is_hyperbolic)
    if name == "exp":
        return (
            (cosine + sine).scaled(elementary(name, value)) if is_written(value) else cosine + sine
        )
    if is_written(value):
        if is_hyperbolic:
            c, s = elementary("cosh", value), elementary("sinh", value)
        else:
            c, s = cos_and_sin(value)
        cross = sine.scaled(s if is_hyperbolic else -s)
        cosine, sine = cosine.scaled(c) + cross, sine.scaled(c) + cosine.scaled(s)
    one = u.constant(fmpq(1))
    top, bottom = {
        "sin": (sine, None), "cos": (cosine, None), "tan": (sine, cosine),
        "cot": (cosine, sine), "sec": (one, cosine), "csc": (one, sine),
    }[name[:3]]  # fmt: skip
    if bottom is None:
        return top
    if not bottom.value():
        raise NotSmooth(f"{name} has a pole at {value}")
    return top / bottom
