"""One question's equations: all values put in, and the region to look in."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ..._arithmetic import Element
from ...ir import InputError
from ...ir._errors import excerpt
from ...ir._exact import read_number
from ...ir._input._conditions import Condition, read_conditions
from ...ir._input._points import by_name
from ...ir._syntax import Expression, split_list

Box = dict[str, tuple[Element | None, Element | None]]  # closed; None is for an open end
_WHICH = r"(?:states(?: and parameters)?|parameters(?: and states)?)"
_PHRASE = re.compile(
    rf"\b(?:all )?(?:{_WHICH} (?:are )?)?(?:positive|non-?negative)(?: {_WHICH})?\b", re.IGNORECASE
)
_ENDLESS = {"inf", "oo", "infinity", "∞", "none", ""}


@dataclass(frozen=True)
class System:
    """The `sides` and `conditions` hold no other names than the `variables`.

    Attributes:
        parameters: The free ones: none for equilibria, and one or two for bifurcations.
        box: It may leave out any variable.
        kinds: The only kinds of points that are wanted, or None for all.
    """

    states: tuple[str, ...]
    parameters: tuple[str, ...]
    sides: tuple[Expression, ...]
    box: Box
    conditions: tuple[Condition, ...]
    kinds: tuple[str, ...] | None = None

    def wants(self, *kinds: str) -> bool:
        return self.kinds is None or any(kind in self.kinds for kind in kinds)

    @property
    def variables(self) -> tuple[str, ...]:
        return (*self.states, *self.parameters)


def read_region(
    where: object, states: tuple[str, ...], parameters: tuple[str, ...], others: tuple[str, ...]
) -> tuple[Condition, ...]:
    """Comparisons in all these names, and phrases such as "positive" or "positive parameters"."""
    if isinstance(where, list | tuple) and not isinstance(where, Condition):
        return tuple(c for item in where for c in read_region(item, states, parameters, others))

    def spelled_out(phrase: re.Match[str]) -> str:
        words = phrase[0].lower()
        names = parameters * ("parameters" in words)
        names += states * ("states" in words or "parameters" not in words)
        relation = ">" if "positive" in words else ">="
        return ", ".join(f"{name} {relation} 0" for name in names) or "1 > 0"

    written = _PHRASE.sub(spelled_out, where) if isinstance(where, str) else where
    return read_conditions(written, (*states, *parameters, *others))


def read_box(box: object, names: tuple[str, ...]) -> Box:
    """From `{"x": (0, 1)}`, or text such as `x=0..1, y=-1..inf`."""
    if box is None:
        return {}
    if not isinstance(box, str | Mapping | list | tuple):
        raise InputError(f"a box is a range for each name, as {{'x': (0, 1)}}, not {excerpt(box)}")
    return {name: _range(name, ends) for name, ends in by_name(box, names).items()}


def _range(name: str, ends: object) -> tuple[Element | None, Element | None]:
    if isinstance(ends, str):
        is_dotted = ".." in ends
        ends = ends.split("..") if is_dotted else [i.text for i in split_list(ends, numbers=True)]
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise InputError(f"the range of {name} needs two ends, as (0, 1) or 0..1")
    low, high = (
        None
        if str(end).strip().lstrip("+-").lower() in _ENDLESS
        else read_number(end, f"an end of the range of {name}")
        for end in ends
    )
    if low is not None and high is not None and low >= high:
        raise InputError(f"the range of {name} is empty: its lower end comes first")
    return low, high
