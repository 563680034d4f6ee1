"""Reads differential equations together with the definitions and values beside them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ..._files import model_file
from ..._systems import read_system
from ...ir import InputError
from ...ir._errors import excerpt
from ...ir._input._formulas import _natural
from ...ir._input._substitution import substituted
from ...ir._limits import check_limit
from ...ir._reading import free_names, read_expression
from ...ir._ring import Names, read_names
from ...ir._sympy import equation_sides, is_sympy
from ...ir._syntax import (
    GREEK_NAMES,
    Expression,
    children,
    function_named,
    name_in,
    names_of,
    split_list,
    split_name,
)

_NAME = r"\\?[^\W\d]\w*(?:\{[\w,]+\})?"
_HEAD = re.compile(rf"\s*({_NAME})\s*(?:\(([^()]*)\))?\s*")
_DERIVATIVE = re.compile(r".+dot|d.+dt|diff|Diff|Derivative|.*[ẋẏżẇṙṡṅṗṁȧḃċḣİ\u0307].*")
_NEXT_STATEMENT = re.compile(r"(?<=[^\s,;{\[(])[ \t]*\n\s*(?=[^\n=]*=)")
_JOINING_WORD = re.compile(r"[,;]?\s+(?:where|with|and)\s+(?=[^,;=]*=)")
# As in sigma(y - x). Before a lone name, as in f(x), a letter may as well be a function.
_FACTOR = re.compile(r"(?<![^\W\d])([^\W\d]\w*)\([^(),]+[-+−]")
_MAX_CALLS = 2000
_MAX_NODES = 200_000


class Equations(NamedTuple):
    """The definitions are put into the `sides`, and into each other; the values are not."""

    states: tuple[str, ...]
    parameters: tuple[str, ...]
    sides: tuple[Expression, ...]
    definitions: dict[str, Expression]
    values: dict[str, Expression]


class _Definition(NamedTuple):
    arguments: tuple[str, ...]
    body: object


def read_equations(
    equations: object,
    states: Names | None,
    parameters: Names | None,
    definitions: object,
    valued: Collection[str] = (),
) -> Equations:
    """A word among the `valued` is one name, whatever product it may look like."""
    if model_file(equations):
        raise InputError("a model takes equations: read a file with germkit.models.read_model")
    differential: list[object] = []
    defined: dict[str, _Definition] = {}
    for item in _statements(equations):
        if not _define(item, defined):
            differential.append(item)
    for item in _statements(definitions) if definitions is not None else ():
        pair = next(iter(item.items())) if isinstance(item, Mapping) else None
        if not _define(f"{pair[0]} =" if pair else item, defined, pair[1] if pair else None):
            raise InputError(f"expected a definition such as z = 1 - x, not {excerpt(item)}")
    if not differential:
        raise InputError("the model has no differential equation: write x' = ... or dx/dt = ...")
    names, sides = read_system(differential, states)
    if names is None:
        raise InputError("name the states: write x' = ..., or give states=")
    if twice := sorted(defined.keys() & set(names)):
        raise InputError(f"{twice[0]} is a state, so it cannot be defined or have a value too")
    listed = None if parameters is None else read_names(parameters)
    return _resolved(names, sides, defined, listed, valued)


def _statements(value: object) -> Iterator[object]:
    if isinstance(value, Mapping):
        yield from ({key: side} for key, side in value.items())
    elif isinstance(value, str):
        text = _JOINING_WORD.sub("; ", re.sub(r"(?m)#.*$", "", value).strip())
        if "\\begin" in text or "\\\\" in text or "=" not in text:
            yield text
            return
        text = _NEXT_STATEMENT.sub("; ", text).replace("\n", " ")
        yield from (item.text for item in split_list(text, numbers=True) if item.text.strip())
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _statements(item)
    else:
        yield value


def _define(item: object, defined: dict[str, _Definition], body: object = None) -> bool:
    """Whether it is `z = ...` or `f(u) = ...`, and not a differential equation."""
    sides = re.split(r":?=", item, maxsplit=1) if isinstance(item, str) else equation_sides(item)
    if not sides or len(sides) != 2 or not (head := _HEAD.fullmatch(str(sides[0]))):
        return False
    if (body is None and _DERIVATIVE.fullmatch(head[1])) or not (name := name_in(head[1])):
        return False
    if name == "D" and head[2] and body is None:  # Maple's D(x), and not a dilution rate
        return False
    arguments = read_names(head[2]) if head[2] else ()
    if function_named(name) and arguments:
        raise InputError(f"{name} is a function already: give the definition another name")
    if name in defined:
        raise InputError(f"{name} is defined twice")
    defined[name] = _Definition(arguments, sides[1] if body is None else body)
    return True


def _resolved(
    states: tuple[str, ...],
    sides: Sequence[object],
    defined: dict[str, _Definition],
    listed: tuple[str, ...] | None,
    valued: Collection[str],
) -> Equations:
    calls = _Calls({name: d for name, d in defined.items() if d.arguments})
    written = {name: d.body for name, d in defined.items() if not d.arguments}
    sides = [calls.replaced(side) for side in sides]
    written = {name: calls.replaced(body) for name, body in written.items()} | calls.bodies
    known = (*states, *written)
    if listed is None:
        formulas = [*sides, *written.values()]
        words = {w for f in formulas if isinstance(f, str) for w in re.findall(_NAME, f)}
        # In a model v2 is a parameter, and not Singular's v^2.
        whole = {w for w in words - set(known) if w in valued or w.rstrip("0123456789") in known}
        texts = " ".join(f for f in formulas if isinstance(f, str))
        whole |= {w for w in _FACTOR.findall(texts) if _is_letter(w)} - set(known)
        listed = tuple(sorted({*whole, *free_names(formulas, (*known, *whole))}, key=_natural))
    known = tuple(dict.fromkeys((*known, *listed)))
    trees = {name: read_expression(body, known) for name, body in written.items()}
    values = {n: t for n, t in trees.items() if not names_of(t) and n not in calls.bodies}
    graph = {n: names_of(t) & trees.keys() for n, t in trees.items() if n not in values}
    resolved: dict[str, Expression] = {}
    try:
        for name in TopologicalSorter(graph).static_order():
            if name in graph:
                resolved[name] = substituted(trees[name], resolved)
                _check_size(resolved[name])
    except CycleError as error:
        circle = ", ".join(sorted(set(error.args[1]) - calls.bodies.keys()))
        raise InputError(f"the definitions of {circle} go round in a circle") from None
    right = tuple(substituted(read_expression(side, known), resolved) for side in sides)
    for side in right:
        _check_size(side)
    names = (name for name in (*listed, *values) if name not in states and name not in resolved)
    shown = {name: resolved[name] for name in written if name in resolved.keys() - calls.bodies}
    return Equations(states, tuple(dict.fromkeys(names)), right, shown, values)


def _is_letter(word: str) -> bool:
    stem = split_name(word)[0]
    return (
        not function_named(word)
        and (len(stem) == 1 or stem in GREEK_NAMES)
        and stem not in ("pi", "Pi", "π")
    )


class _Calls:
    """Turns each call of a defined function, and each argument, into a definition of its own."""

    def __init__(self, functions: dict[str, _Definition]) -> None:
        self.functions = functions
        self.bodies: dict[str, object] = {}
        self._start = re.compile(rf"(?<![^\W\d])({'|'.join(map(re.escape, functions))})\s*\(")

    def replaced(self, formula: object, inside: tuple[str, ...] = ()) -> object:
        if not self.functions or not (isinstance(formula, str) or is_sympy(formula)):
            return formula
        text = str(formula)
        while call := self._start.search(text):
            if call[1] in inside:
                raise InputError(f"the function {call[1]} calls itself")
            end = _closing(text, call.end())
            given = [item.text for item in split_list(text[call.end() : end], numbers=True)]
            arguments, body = self.functions[call[1]]
            if len(given) != len(arguments):
                raise InputError(f"{call[1]} takes {len(arguments)} arguments, not {len(given)}")
            images = {
                name: self._named(self.replaced(value, inside))
                for name, value in zip(arguments, given, strict=True)
            }
            name = self._named(self.replaced(_renamed(str(body), images), (*inside, call[1])))
            text = f"{text[: call.start()]}({name}){text[end + 1 :]}"
        return text

    def _named(self, body: object) -> str:
        if len(self.bodies) > _MAX_CALLS:
            raise InputError(f"the definitions make more than {_MAX_CALLS} calls")
        name = f"call_{len(self.bodies)}"
        self.bodies[name] = body
        return name


def _renamed(text: str, images: Mapping[str, str]) -> str:
    return re.sub(
        _NAME, lambda word: f"({images[word[0]]})" if word[0] in images else word[0], text
    )


def _closing(text: str, start: int) -> int:
    depth = 1
    for place in range(start, len(text)):
        depth += (text[place] == "(") - (text[place] == ")")
        if not depth:
            return place
    raise InputError(f"a bracket is not closed in {excerpt(text)}")


def _check_size(node: Expression) -> None:
    """Definitions that use each other twice make a tree of exponential size."""
    sizes: dict[int, int] = {}

    def size(part: Expression) -> int:
        if id(part) not in sizes:
            sizes[id(part)] = 1 + sum(map(size, children(part)))
        return sizes[id(part)]

    check_limit("the size of a right side with its definitions put in", size(node), _MAX_NODES)
