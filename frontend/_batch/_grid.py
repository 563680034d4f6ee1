"""Grids of parameter values, and formulas at their points."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import islice, pairwise, product
from typing import Any

from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._limits import check_limit
from ..ir._reading import read_rational
from ..ir._ring import Names, read_names
from ..ir._syntax import Token, rational_text, tokenize, vocabulary

_MAX_POINTS = 1_000_000


def grid_points(grid: Mapping[str, Iterable[object] | str]) -> list[dict[str, Any]]:
    if not isinstance(grid, Mapping) or not grid:
        raise InputError(f"a grid gives the values of each parameter by name, not {excerpt(grid)}")
    names = read_names(list(grid))
    axes = [_axis(name, values) for name, values in zip(names, grid.values(), strict=True)]
    check_limit("the number of points", math.prod(map(len, axes)), _MAX_POINTS)
    return [dict(zip(names, point, strict=True)) for point in product(*axes)]


def _axis(name: str, values: object) -> list[object]:
    if isinstance(values, str):
        return [n.numerator if n.denominator == 1 else n for n in _numbers(name, values)]
    listed = list(islice(values, _MAX_POINTS + 1)) if isinstance(values, Iterable) else []
    if not listed:
        raise InputError(f"{name} needs a list of values, not {excerpt(values)}")
    return listed


def _numbers(name: str, text: str) -> list[Fraction]:
    parts = text.split(":" if ":" in text else ",")
    numbers = [read_rational(part, f"a value of {name}") for part in parts]
    if ":" not in text:
        return numbers
    first, last, step = [*numbers, Fraction(1)][:3]
    if len(numbers) > 3 or not step or (last - first) * step < 0:
        raise InputError(f"{name} needs first:last:step, with a step that leads to the last value")
    count = (last - first) // step + 1
    check_limit("the number of points", count, _MAX_POINTS)
    return [first + i * step for i in range(count)]


def _tokens(formula: str) -> Iterable[Token]:
    """The prime of x' = ... is no part of a formula."""
    return tokenize(formula.replace("'", " "))


def substituted(formula: str, point: Mapping[str, Fraction | int]) -> str:
    """The text with values in place of the parameters, which may stand in exponents too."""
    spellings = vocabulary(tuple(point)).spellings
    pieces, start = [], 0
    for token, following in pairwise(_tokens(formula)):
        if token.kind == "name" and token.text in spellings:
            value = rational_text(point[spellings[token.text]])
            pieces.append(f"{formula[start : token.position]}({value})")
            start = following.position
    return "".join(pieces) + formula[start:]


def check_parameters(formula: str, names: tuple[str, ...], variables: Names | None) -> None:
    """Refuses a grid whose parameters would silently stay out of the formula."""
    spellings = vocabulary(names).spellings
    words = {t.text for t in _tokens(formula) if t.kind == "name"}
    declared = read_names(variables or ())
    for name in names:
        if name in declared:
            raise InputError(f"{name} is both a variable and a parameter of the grid")
        if not any(spellings.get(word) == name for word in words):
            raise InputError(f"the parameter {name} is not in the formula: write products with *")
    for word in sorted(words.difference(declared)):
        for reading in vocabulary(tuple(sorted(words))).splittings(word):
            if any(piece in spellings for piece, _ in reading):
                raise InputError(f"ambiguous: is {excerpt(word)} one name or a product? Use *")
