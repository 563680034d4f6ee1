"""Sign conditions, such as `0 < x <= 1`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from .._errors import InputError, excerpt
from .._reading import read_expression
from .._sympy import is_sympy
from .._syntax import Expression, add, lazy_pattern, negate, split_list, to_text

SIGNS = {">": {1}, ">=": {0, 1}, "<": {-1}, "<=": {-1, 0}, "=": {0}, "!=": {-1, 1}}
_SPELLINGS = {"≥": ">=", "⩾": ">=", "≤": "<=", "⩽": "<=", "≠": "!=", "<>": "!=", "~=": "!="}
_SPELLINGS |= {"==": "=", r"\geq": ">=", r"\ge": ">=", r"\leq": "<=", r"\le": "<="}
_SPELLINGS |= {r"\neq": "!=", r"\ne": "!="}
_RELATION = lazy_pattern(r"(\\(?:[gl]eq?|neq?)(?![a-z])|[<>!~=]=|<>|[<>=≥⩾≤⩽≠])")


class Condition(NamedTuple):
    """It holds where the sign of `expression` is among the `signs`."""

    left: Expression
    relation: str
    right: Expression

    @property
    def expression(self) -> Expression:
        return add([self.left, negate(self.right)])

    @property
    def signs(self) -> set[int]:
        return SIGNS[self.relation]

    def __str__(self) -> str:
        return f"{to_text(self.left)} {self.relation} {to_text(self.right)}"


def read_conditions(value: object, names: tuple[str, ...]) -> tuple[Condition, ...]:
    """All that must hold: text with commas or `and` between them, sympy's relations, or a list."""
    return tuple(
        Condition(read_expression(a, names), relation, read_expression(b, names))
        for a, relation, b in _comparisons(value)
    )


def _comparisons(value: object) -> Iterator[tuple[object, str, object]]:
    if isinstance(value, str | Condition):
        yield from _from_text(str(value))
    elif is_sympy(value) and type(value).__name__ == "And":
        yield from _comparisons(value.args)  # type: ignore[attr-defined]
    elif relation := getattr(value, "rel_op", None):
        yield value.lhs, _SPELLINGS.get(relation, relation), value.rhs  # type: ignore[attr-defined]
    elif isinstance(value, Iterable) and not isinstance(value, bytes):
        for item in value:
            yield from _comparisons(item)
    elif value is not None:
        raise InputError(f"expected a condition such as 'x > 0', not {excerpt(value)}")


def _from_text(text: str) -> Iterator[tuple[object, str, object]]:
    if re.search(r"\bor\b|\|\|", text):
        raise InputError("all conditions must hold at once: ask once for each side of an 'or'")
    relations = iter([_SPELLINGS.get(word, word) for word in _RELATION.findall(text)])
    # The list's reader would take < and > for brackets.
    plain = _RELATION.sub(" = ", re.sub(r"\band\b|&&?", ",", text))
    for item in split_list(plain, by_lines=True) if plain.strip() else ():
        sides = item.text.split("=")
        if len(sides) < 2:
            raise InputError(
                f"{excerpt(item.text)} is no condition: compare it by >, >=, <, <=, = or !="
            )
        for left, right in pairwise(sides):
            yield left, next(relations), right
