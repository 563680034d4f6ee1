"""Reads a box: a range for each of some names."""

from __future__ import annotations

from collections.abc import Iterable, Sized

from ..._arithmetic import Element
from .._errors import InputError, excerpt
from .._exact import read_number
from ._formulas import read_formulas
from ._points import by_name

Range = tuple[Element | None, Element | None]  # closed; None is for an open end
Box = dict[str, Range]

_ENDLESS = {"inf", "oo", "infinity", "∞", "none", ""}


def read_box(box: object, names: tuple[str, ...], *, flat: bool = False) -> Box:
    """From `{"x": (0, 1)}`, or text such as `x=0..1, y=-1..inf`. If `flat`, ends may be equal."""
    if box is None:
        return {}
    if not isinstance(box, Iterable | Sized):
        raise InputError(f"a box is a range for each name, as {{'x': (0, 1)}}, not {excerpt(box)}")
    return {name: _range(name, ends, flat) for name, ends in by_name(box, names).items()}


def _range(name: str, given: object, flat: bool) -> Range:
    is_dotted = isinstance(given, str) and ".." in given
    ends = str(given).split("..") if is_dotted else read_formulas(given, numbers=True)
    if len(ends) != 2:
        raise InputError(f"the range of {name} needs two ends, as (0, 1) or 0..1")
    low, high = (
        None
        if str(end).strip().lstrip("+-").lower() in _ENDLESS
        else read_number(end, f"an end of the range of {name}")
        for end in ends
    )
    if low is not None and high is not None and (low > high if flat else low >= high):
        raise InputError(f"the range of {name} is empty: give two ends, the lower one first")
    return low, high
