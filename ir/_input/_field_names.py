"""Reads the name of a field, such as `Q(sqrt(2), i)`. `str` of a field reads back."""

from __future__ import annotations

import re
from functools import lru_cache

from ..._arithmetic import QQ, Field, adjoin_root, dense, field_of, prime_field, with_parameters
from .._errors import InputError, excerpt
from .._limits import MAX_ROOT_DEGREE, check_limit
from .._syntax import NAME, PI_NAMES, lazy_pattern, parse
from ._values import Evaluator

_FIELD = lazy_pattern(
    rf"(?:QQ?|ℚ|GF\((?P<prime>[0-9]{{1,30}})\))\s*(?:\((?P<listed>.*)\)"
    rf"|\[\s*(?P<name>{NAME})\s*\]\s*/\s*\((?P<polynomial>.*)\))?",
    re.DOTALL,
)
_ROOT = lazy_pattern(rf"({NAME})\s*:(.*)", re.DOTALL)


def read_field(
    description: object, parameters: tuple[str, ...] = (), characteristic: int = 0
) -> Field:
    """From text, a field, or None for the prime field; with the parameters added."""
    if description is None:
        field = prime_field(characteristic)
    elif isinstance(description, Field):
        field = description
    elif isinstance(description, str):
        field = _named(description.strip(), parameters)
    else:
        raise InputError(f"a field has a name such as 'Q(sqrt(2))', not {excerpt(description)}")
    if characteristic and field.characteristic != characteristic:
        raise InputError(f"the field {field} does not have the characteristic {characteristic}")
    return with_parameters(field, parameters)


@lru_cache(maxsize=256)
def _named(text: str, parameters: tuple[str, ...]) -> Field:
    match = _FIELD.fullmatch(text)
    if match is None or match["prime"] == "0":
        raise InputError(
            f"unknown field {excerpt(text)}: write Q, GF(7), Q(sqrt(2), pi), Q(i) or Q[w]/(w^2 + 3)"
        )
    field = prime_field(int(match["prime"])) if match["prime"] else QQ
    items = (
        [f"{match['name']}: {match['polynomial']}"] if match["name"] else _items(match["listed"])
    )
    # An i among the parameters is one of them.
    units = {"i", "I"}.difference(parameters)
    names = [n for n in items if re.fullmatch(NAME, n) and n not in (*units, *PI_NAMES)]
    field = with_parameters(field, tuple(dict.fromkeys((*parameters, *names))))
    for item in items:
        if item not in field.parameters:
            field = _with(field, f"{item}: {item}^2 + 1" if item in units else item)
    return field


def _with(field: Field, item: str) -> Field:
    if not (root := _ROOT.fullmatch(item)):
        return field_of(Evaluator({}, field).value(parse(item, tuple(field.names))))
    name = root[1]
    polynomial = Evaluator({name: 0}, field).value(parse(root[2], (name, *field.names)))
    degree = polynomial.total_degree()
    if degree < 2:
        raise InputError(f"the minimal polynomial of {name} must have a degree of at least 2")
    check_limit("the degree of a root's polynomial", degree, MAX_ROOT_DEGREE)
    return field_of(adjoin_root(dense(polynomial), name))


def _items(listed: str | None) -> list[str]:
    items, depth = [""], 0
    for letter in listed or "":
        depth += (letter in "([{") - (letter in ")]}")
        if letter == "," and not depth:
            items.append("")
        else:
            items[-1] += letter
    return [item.strip() for item in items if item.strip()]
