"""Positive real radicals that are kept apart until a common field is asked for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..._arithmetic import Element, Field, field_of
from ...ir._exact import Exact, read_number
from ...ir._sympy import element_to_sympy
from ._moduli import reduced_index, simple_root

if TYPE_CHECKING:
    import sympy


class Radical(NamedTuple):
    """The root of `constant` times powers of radicals that come before it in a list.

    Attributes:
        place: Its number among the results.
        powers: Pairs of a place and an exponent.
    """

    place: int
    constant: Exact
    powers: tuple[tuple[int, int], ...]
    root: int


def radical_values(
    radicals: Sequence[Radical], field: Field, largest: float = math.inf
) -> list[Element] | None:
    """By place, in one field that holds the given one. None if its degree may pass `largest`."""
    known: dict[int, Element] = {}
    for place, constant, powers, root in radicals:
        radicand = math.prod((known[k] ** e for k, e in powers), start=read_number(constant))
        field = field.join(field_of(radicand))
        if field.degree * reduced_index(radicand, root) > largest:
            return None
        known[place] = simple_root(radicand, root)
        field = field.join(field_of(known[place]))
    return [field(known[place]) for place in range(len(radicals))]


def radical_texts(radicals: Sequence[Radical]) -> list[str]:
    """By place, as formulas that read back."""
    known: dict[int, str] = {}
    for place, constant, powers, root in radicals:
        factors = [
            known[k] if e == 1 else f"({known[k]})^({e})" for k, e in powers if known[k] != "1"
        ]
        if constant != 1:
            is_bare = str(constant).isdigit() or (root > 1 and not factors)
            factors.insert(0, str(constant) if is_bare else f"({constant})")
        text = "*".join(factors) or "1"
        known[place] = f"({text})^(1/{root})" if factors and root > 1 else text
    return [known[place] for place in range(len(radicals))]


def radical_expressions(radicals: Sequence[Radical]) -> list[sympy.Expr]:
    """By place, in sympy."""
    import sympy

    known: dict[int, sympy.Expr] = {}
    for place, constant, powers, root in radicals:
        radicand = element_to_sympy(read_number(constant))
        known[place] = sympy.root(
            math.prod((known[k] ** e for k, e in powers), start=radicand), root
        )
    return [known[place] for place in range(len(radicals))]
