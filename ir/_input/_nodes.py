"""From syntax trees to the arithmetic layer's formulas, and the roots written with them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from fractions import Fraction

from ..._arithmetic import Element
from ..._arithmetic._implicit import nodes
from ..._arithmetic._implicit.nodes import Node
from ..._arithmetic._implicit.solution import solution_near, unknown_names
from .._errors import InputError, excerpt
from .._limits import MAX_VARIABLES, check_limit
from .._syntax import (
    Call,
    Expression,
    Power,
    Product,
    RootOf,
    Sum,
    parse,
    split_list,
)


def to_node(
    expression: Expression,
    constant: Callable[[Expression], Element],
    defined: Mapping[str, Node] | None = None,
) -> Node:
    """`constant` evaluates a leaf without variables. `defined` names stand for formulas."""
    seen: dict[int, tuple[Expression, Node]] = {}  # a tree may hold one object many times

    def convert(part: Expression) -> Node:
        if id(part) not in seen:
            seen[id(part)] = part, build(part)
        return seen[id(part)][1]

    def build(part: Expression) -> Node:
        match part:
            case Fraction():
                return nodes.number(part)
            case str():
                return defined[part] if defined and part in defined else nodes.variable(part)
            case Sum(terms):
                return nodes.total(map(convert, terms))
            case Product(factors):
                return nodes.product((convert(factor), 1) for factor in factors)
            case Power(base, exponent):
                return convert(base) ** exponent
            case Call(function, argument):
                return nodes.call(function, convert(argument))
        if part.variables:  # a polynomial
            return convert(parse(str(part), part.variables))
        return nodes.number(constant(part))

    return convert(expression)


def solved_coordinate(root: RootOf, constant: Callable[[Expression], Element]) -> Element:
    """Of `root of f near d`, or of `root of [f, g] with [parts] near [d, e] in x2`."""
    place, _, name = root.digits.partition("]")
    digits = tuple(re.findall(r"[^\s,\[]+", place))
    check_limit("the number of variables", len(digits), MAX_VARIABLES)
    names, name = unknown_names(len(digits)), name.split()[-1] if name else "x"
    formulas, parts = _lists(root.polynomial)
    if len(formulas) != len(names) or name not in names:
        raise InputError(
            f"a root with {len(names)} coordinates needs as many equations in {', '.join(names)}, "
            f"and ends with one of these names: {excerpt(str(root))}"
        )
    known = (*names, *(f"t{k + 1}" for k in range(len(parts))))
    defined: dict[str, Node] = {}
    for label, text in zip(known[len(names) :], parts, strict=True):
        defined[label] = to_node(parse(text, known), constant, defined)
    equations = [to_node(parse(text, known), constant, defined) for text in formulas]
    if early := sorted({n for f in equations for n in f.names}.difference(names)):
        raise InputError(f"{early[0]} is used before it is defined")
    return solution_near(equations, root.polynomial, digits).coordinates[names.index(name)]


def _lists(text: str) -> tuple[list[str], list[str]]:
    if not text.startswith("["):
        return [text], []
    depth, lists = 0, (text, "[]")
    for mark in re.finditer(r"[\[\]]|\swith\s", text):
        depth += (mark[0] == "[") - (mark[0] == "]")
        if not depth and len(mark[0]) > 1:
            lists = text[: mark.start()], text[mark.end() :]
    formulas, parts = ([item.text for item in split_list(side, numbers=True)] for side in lists)
    return formulas, parts
