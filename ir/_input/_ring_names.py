"""Lists of names, for variables and parameters."""

from __future__ import annotations

from collections.abc import Iterable

from .._errors import InputError, excerpt
from .._limits import MAX_VARIABLES, check_limit
from .._syntax import NAME, lazy_pattern

Names = str | Iterable[object]

_NAME = lazy_pattern(NAME)


def read_names(names: Names) -> tuple[str, ...]:
    """Variable names from `"x, y"`, `"x y"`, a sympy symbol, or a sequence of either."""
    items: list[object]
    if isinstance(names, str):
        items = list(names.strip().strip("()[]{};").replace(",", " ").split())
    elif isinstance(names, set | frozenset):
        raise InputError("variables need a fixed sequence: give a list, not a set")
    else:
        items = list(names) if isinstance(names, Iterable) else [names]
    result = tuple(map(str, items))
    check_limit("the number of variables", len(result), MAX_VARIABLES)
    for name in result:
        if not _NAME.fullmatch(name):
            raise InputError(
                f"{excerpt(name)} is not a variable name: "
                "start with a letter, then use letters, digits and underscores"
            )
    if len(set(result)) < len(result):
        repeated = next(name for name in result if result.count(name) > 1)
        raise InputError(f"the variable {repeated} is listed twice")
    return result


def fresh_name(stem: str, taken: Iterable[str]) -> str:
    """`stem`, with as many underscores added as make it new."""
    used = set(taken)
    while stem in used:
        stem += "_"
    return stem


def fresh_names(stem: str, count: int, taken: Iterable[str]) -> list[str]:
    """Numbered names, none of which is taken."""
    used = set(taken)
    while used.intersection(names := [f"{stem}{k}" for k in range(count)]):
        stem += "_"
    return names
