"""Compares a stored answer with another, or with what a suite expects, mathematically."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from .. import ir
from .._batch._questions import Question, SubjectCall
from .._questions._answer import CAVEATS, restored_facts
from .._results import as_text
from .._stored import from_json
from .._witness import _outside, find_witness
from ..backends._algebra._local import standard_basis
from ..backends._algebra._staircase import krull_dimension
from ..ir._json import document
from ..ir._rational import read_quotient
from ..ir._reading import read_rational
from ._expectation import is_number_as_text

Labelled = tuple[str, Any]


def restored(question: Question, stored: Any) -> Any:
    if isinstance(question, SubjectCall):
        return restored_facts(stored)
    return from_json(document("result", value=stored, provenance=None)).value


def disagreement(question: Question, first: Labelled, second: Labelled) -> str | None:
    """A witness that two stored answers differ, or None."""
    if first[1] == second[1]:
        return None
    one, other = ((label, restored(question, stored)) for label, stored in (first, second))
    if isinstance(question, SubjectCall):
        return difference(one, other)
    witness = find_witness(question, one, other)
    return None if witness is None else str(witness)


def difference(first: Labelled, second: Labelled) -> str | None:
    """The second value may be written as in a suite, and may leave out fields of the first."""
    (mine, value), (theirs, other) = first, second
    if isinstance(value, ir.Component):
        value = value._asdict()
    if isinstance(value, ir.Solution) and isinstance(other, Mapping):
        value = {"multiplicity": value.multiplicity, **value}
    if isinstance(value, ir.Ideal):
        return _ideal_difference((mine, value), second)
    if isinstance(value, Mapping) and isinstance(other, Mapping):
        if value and not other:
            raise ir.InputError("an empty table expects nothing")
        for key in (key for key in other if key != CAVEATS):
            if key not in value:
                return f"{theirs} has a field {key}, and {mine} has only {', '.join(value)}"
            if found := difference((mine, value[key]), (theirs, other[key])):
                return f"{key}: {found}"
        return None
    if isinstance(value, list | tuple) and isinstance(other, list | tuple):
        return _list_difference((mine, value), second)
    if is_number_as_text(value) and not isinstance(other, str | None):
        value = read_rational(value)
    if isinstance(value, bool) == isinstance(other, bool) and value == _like(value, other):
        return None
    return f"{mine} gives {as_text(value)}, but {theirs} gives {as_text(other)}"


def _like(value: object, other: Any) -> object:
    if other is None or value is None:
        return other
    if isinstance(value, ir.Polynomial):
        return other if isinstance(other, ir.Polynomial) else value.ring(other)
    if isinstance(value, ir.RationalSeries):
        ring = value.numerator.ring
        top, bottom = read_quotient(str(other), ring)
        return (
            value if top * ring("1 - t") ** value.dimension == bottom * value.numerator else other
        )
    if isinstance(value, ir.RealAlgebraic | ir.ComplexAlgebraic) and re.search(
        r"\bi\b", str(other)
    ):
        return value if ir.Number(other, field="Q(i)") == ir.Number(value) else other
    if isinstance(value, ir.Number) and isinstance(other, str):
        return ir.Number(other, field=value.to_json()["field"])
    if isinstance(value, ir.RealAlgebraic):
        if not isinstance(other, Mapping):
            return ir.RealAlgebraic(other)
        interval = other.get("interval")
        if (
            set(other) != {"root_of", "interval"}
            or not isinstance(interval, list)
            or len(interval) != 2
        ):
            raise ir.InputError('an irrational number is {root_of = "x^2 - 2", interval = [1, 2]}')
        return ir.RealAlgebraic(other["root_of"], (interval[0], interval[1]))
    if other in ("infinite", "infinity", math.inf):
        return math.inf if isinstance(value, float) else "infinity"
    return read_rational(other) if isinstance(value, Fraction) else other


def _ideal_difference(first: tuple[str, ir.Ideal], second: Labelled) -> str | None:
    (mine, ideal), (theirs, other) = first, second
    if isinstance(other, Mapping):
        basis = standard_basis(ideal)
        facts = {"dimension": krull_dimension(basis), "generators": len(ideal)}
        return difference((mine, facts), second)
    other = ir.Ideal(other, ideal.ring)
    for a, b, names in ((ideal, other, (mine, theirs)), (other, ideal, (theirs, mine))):
        if (outside := _outside(a, b)) is not None:
            return f"{outside} is in the ideal of {names[0]}, but not in that of {names[1]}"
    return None


def _list_difference(first: Labelled, second: Labelled) -> str | None:
    (mine, values), (theirs, others) = first, second
    if len(values) != len(others):
        return f"{mine} gives {len(values)} items, but {theirs} gives {len(others)}: " + (
            f"{as_text(values)} against {as_text(others)}"
        )
    if not values or not isinstance(values[0], ir.Ideal | ir.Component | Mapping):
        for number, (value, other) in enumerate(zip(values, others, strict=True), 1):
            if found := difference((mine, value), (theirs, other)):
                return f"item {number}: {found}"
        return None
    # Components, points and equations come in no particular sequence.
    partners: dict[int, int] = {}

    def pair(index: int, tried: set[int]) -> bool:
        for place, other in enumerate(others):
            if place not in tried and not difference((mine, values[index]), (theirs, other)):
                tried.add(place)
                if place not in partners or pair(partners[place], tried):
                    partners[place] = index
                    return True
        return False

    for index, value in enumerate(values):
        if not pair(index, set()):
            return f"{mine} gives {as_text(value)}, which matches nothing that {theirs} gives"
    return None
