"""One question's equations: all values put in, and the region to look in."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...ir._input._box import Box
from ...ir._input._conditions import Condition, read_conditions
from ...ir._syntax import Expression

_WHICH = r"(?:states(?: and parameters)?|parameters(?: and states)?)"
_PHRASE = re.compile(
    rf"\b(?:all )?(?:{_WHICH} (?:are )?)?(?:positive|non-?negative)(?: {_WHICH})?\b", re.IGNORECASE
)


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
