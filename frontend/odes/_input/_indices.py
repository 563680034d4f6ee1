"""Index sets of planar families, and the names of their parameters."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Iterable
from itertools import islice

from ...ir import InputError
from ...ir._errors import excerpt
from ...ir._limits import check_limit
from ...ir._numbers import natural_number

Index = tuple[int, int]

MAX_SYSTEM_DEGREE = 50
MAX_INDICES = 250
MAX_RESONANCE = 50
_RATIO = r"[\s(\[]*([0-9]{1,9})\s*[:,\s]\s*-?([0-9]{1,9})[\s)\]]*"


def integer_tuples(values: object, length: int, example: str) -> list[tuple[int, ...]]:
    """Distinct tuples of integers, in the sequence given."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"indices are a list such as [{example}], not {excerpt(values)}")
    found: list[tuple[int, ...]] = []
    for value in values:
        entries = list(islice(value, length + 1)) if isinstance(value, Iterable) else []
        if len(entries) != length or not all(map(_is_integer, entries)):
            raise InputError(f"an index is {length} integers, as {example}, not {excerpt(value)}")
        index = tuple(map(int, entries))
        if index in found:
            raise InputError(f"the index {index} is listed twice")
        check_limit("the size of an index", max(map(abs, index)), MAX_SYSTEM_DEGREE)
        found.append(index)
        check_limit("the number of indices", len(found), MAX_INDICES)
    return found


def read_indices(values: object) -> tuple[Index, ...]:
    indices = [(p, q) for p, q in integer_tuples(values, 2, "(1, 0)")]
    if not indices:
        raise InputError("a family needs at least one index (p, q)")
    for p, q in indices:
        if p < -1 or q < 0 or p + q < 0:
            raise InputError(f"bad index ({p}, {q}): it needs p >= -1, q >= 0 and p + q >= 0")
        check_limit("the degree of a system", p + q + 1, MAX_SYSTEM_DEGREE)
    return tuple(sorted(indices, key=by_degree) if isinstance(values, set | frozenset) else indices)


def read_resonance(value: object) -> Index:
    """The (p, q) of the linear part (p x, -q y), from a pair or from text such as `1:-2`."""
    if isinstance(value, str) and (match := re.fullmatch(_RATIO, value)):
        value = int(match[1]), int(match[2])
    pair = list(islice(value, 3)) if isinstance(value, Iterable) else []
    if len(pair) != 2 or not all(map(_is_integer, pair)) or pair[0] <= 0 or not pair[1]:
        raise InputError(
            f"a resonance p:-q is two positive integers, as (1, 2), not {excerpt(value)}"
        )
    p, q = int(pair[0]), abs(int(pair[1]))
    if (common := math.gcd(p, q)) > 1:
        raise InputError(f"a resonance is in lowest terms: write ({p // common}, {q // common})")
    check_limit("the size of a resonance", max(p, q), MAX_RESONANCE)
    return p, q


def read_degree(degree: object) -> int:
    number = natural_number(degree, "the degree", 2)
    check_limit("the degree of a system", number, MAX_SYSTEM_DEGREE)
    return number


def of_degree(degree: int) -> list[Index]:
    """The indices of all terms of one degree."""
    return [(degree - 1 - q, q) for q in range(degree + 1)]


def by_degree(index: Index) -> tuple[int, int]:
    return sum(index), index[1]


def parameter_name(stem: str, index: Iterable[int]) -> str:
    return "_".join([stem, *(str(i).replace("-", "m") for i in index)])


def parameter_names(indices: tuple[Index, ...]) -> tuple[str, ...]:
    """The a_pq, then the b_qp backwards: conjugation reverses this sequence."""
    first = [parameter_name("a", index) for index in indices]
    return (*first, *(parameter_name("b", index[::-1]) for index in reversed(indices)))


def bidegrees(indices: tuple[Index, ...]) -> tuple[Index, ...]:
    """The weights of each parameter under the scalings of x and of y."""
    return (*indices, *(index[::-1] for index in reversed(indices)))


def weights(indices: tuple[Index, ...], resonance: Index = (1, 1)) -> tuple[int, ...]:
    """The weight of each parameter under the flow of the linear part: for 1:-1, the rotations."""
    p, q = resonance
    return tuple(p * i - q * j for i, j in bidegrees(indices))


def _is_integer(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)
