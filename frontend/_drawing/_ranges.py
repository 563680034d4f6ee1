"""The ranges of a picture's axes. Their ends are rational, so that tracing stays exact."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from .._arithmetic import Rational, approximation, to_fmpq
from ..ir import InputError
from ..ir._exact import read_number
from ..ir._reading import by_name, read_formulas

Range = tuple[Rational, Rational]


def read_limits(limits: object, names: tuple[str, ...]) -> dict[str, Range]:
    """A user's ranges for some of the names, as `{"x": (0, "2*pi")}`."""
    ranges = {}
    for name, pair in by_name({} if limits is None else limits, names).items():
        numbers = (read_number(e, f"a limit of {name}") for e in read_formulas(pair, numbers=True))
        ends = [to_fmpq(approximation(number)) for number in numbers]
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise InputError(f"the limits of {name} must be two numbers, the lower one first")
        ranges[name] = ends[0], ends[1]
    return ranges


def padded(values: Sequence[float], margin: float) -> Range:
    """A range about some numbers, wider on each side by this part of their spread."""
    low, high = min(values, default=0.0), max(values, default=0.0)
    pad = (high - low) * margin or abs(high) or 1.0
    ends = (
        Fraction(f"{end:.3g}") if pad > abs(end) / 50 else Fraction(end)
        for end in (low - pad, high + pad)
    )
    first, last = map(to_fmpq, ends)
    return first, last
