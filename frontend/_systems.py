"""Reads systems of differential equations, as people and programs write them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from .ir import InputError
from .ir._errors import excerpt
from .ir._reading import read_formulas
from .ir._ring import Names, read_names
from .ir._sympy import equation_sides, is_sympy
from .ir._syntax import (
    Token,
    Vocabulary,
    function_named,
    is_list,
    name_in,
    plain_characters,
    tokenize,
    vocabulary,
    warn_of_reading,
    without_layout,
)

if TYPE_CHECKING:
    import sympy

_STEM = r"\\?[^\W\d_]\w*?|\\\[[A-Za-z]+\]"
_INDEX = r"(?P<index>_\w+|_\{[\w,]+\}|[0-9₀-₉]+|\[[0-9]+\])?"
_STATE = rf"(?P<state>(?:{_STEM})(?:_\{{[\w,]+\}}|\[[0-9]+\])?)"
_TIME = r"(?P<time>\\?(?:tau|theta|phi|xi|[^\W\d_]))"
_OF_TIME = r"(?:[(\[](?P<argument>\\?[^\W\d_]+)[)\]])?"
_LEFT_SIDES = [
    re.compile(pattern)
    for pattern in (
        rf"{_STATE}(?:'|\u0307|\^\{{?(?:'|\\prime)\}}?){_INDEX}{_OF_TIME}",
        rf"\\dot\{{?{_STATE}\}}?{_INDEX}{_OF_TIME}",
        rf"{_STATE}_?dot{_OF_TIME}",
        rf"d{_STATE}{_OF_TIME}/d{_TIME}",
        rf"d{_STATE}_?d(?P<time>t)",
        rf"\\[dt]?frac\{{d{_STATE}{_OF_TIME}\}}\{{d{_TIME}\}}",
        rf"\(?d/d{_TIME}\)?\(?{_STATE}{_OF_TIME}\)?",
        rf"\\[dt]?frac\{{d\}}\{{d{_TIME}\}}{_STATE}{_OF_TIME}",
        rf"(?:[dD]iff|D|Derivative)[(\[]{_STATE}{_OF_TIME},{_TIME}[)\]]",
        rf"D\({_STATE}\){_OF_TIME}",
    )
]
# As in C dV/dt, eps*x', 2x' and \tau\dot{w}.
_AFTER_FACTOR = re.compile(
    r"\s*(?:[*·]|\\cdot)\s*|\s+|(?=\\[dt]?frac|\\dot)|(?<=^[^\W\d_d])(?=d\w+/dt$)|(?<=\))(?=\w)"
)
_LABEL = re.compile(r"\([\w.]+\)|(?i:let|and|then|with|where|ode|eqn?)")
_GLUED_FACTOR = re.compile(r"([εϵτμ]|eps(?:ilon)?|tau)([A-Za-z]\w*)")
_USUAL_STATE = re.compile("[uvxyz][0-9]?")
_DELAY = re.compile(r"\s*[-−]\s*(?:[0-9.]+|\\?tau|τ)\s*[)\]]")
_NEXT_EQUATION = re.compile(r"(?<=[^\s,;{\[(])[ \t]*[\n\v]\s*(?=[^\n\v=]*=)")


class WrittenSystem(NamedTuple):
    """Right sides that are still to be read as formulas, in the sequence of the `states`.

    `states` is None if there are neither left sides nor listed variables.
    """

    states: tuple[str, ...] | None
    sides: tuple[object, ...]


class _Equation(NamedTuple):
    state: str | None
    side: object
    time: str | None = None


def read_system(
    values: Sequence[object], variables: Names | None = None, count: int | None = None
) -> WrittenSystem:
    """An autonomous system of first order, of `count` equations or of any number.

    Each value is text with one or more equations, a sympy equation, a right side, a list of
    these, or a mapping from states or their derivatives to right sides.
    """
    equations = [equation for value in values for equation in _equations(value)]
    if count is not None and len(equations) != count:
        raise InputError(f"{count} equations are needed, not {len(equations)}")
    if not equations:
        raise InputError("the system has no equations")
    states = None if variables is None else read_names(variables)
    if states is not None and len(states) != len(equations):
        raise InputError(f"{len(equations)} variables are needed, not {len(states)}")
    if named := [equation.state for equation in equations if equation.state]:
        if len(named) < len(equations):
            raise InputError("write the left side of every equation, or of none")
        states = read_names(named) if states is None else states
        spellings = vocabulary(states).spellings
        by_state = {spellings.get(name): eq for name, eq in zip(named, equations, strict=True)}
        if by_state.keys() != set(states):
            raise InputError(f"the equations are for {', '.join(named)}, not {', '.join(states)}")
        equations = [by_state[name] for name in states]
        _check_no_factor_is_glued(states, [str(equation.side) for equation in equations])
    times = sorted({equation.time for equation in equations if equation.time})
    if len(times) > 1 or set(times) & set(states or ()):
        raise InputError(f"the derivatives must be by one time, and not by {' and '.join(times)}")
    time = times[0] if times else None
    return WrittenSystem(states, tuple(_autonomous(eq.side, states, time) for eq in equations))


def _check_no_factor_is_glued(states: tuple[str, ...], sides: Sequence[str]) -> None:
    """εx' would make εx a state, and x a parameter."""
    for state in states:
        if (glued := _GLUED_FACTOR.fullmatch(state)) and glued[2] not in states:
            text = " ".join(sides)
            if state not in text and re.search(rf"(?<![^\W\d]){glued[2]}\b", text):
                raise InputError(
                    f"ambiguous: is {state} one name? For a product, write {glued[1]}*{glued[2]}'"
                )


def _equations(value: object) -> Iterable[_Equation]:
    if isinstance(value, Mapping):
        return [_from_entry(key, side) for key, side in value.items()]
    if vectors := _vector_equation(value):
        return [_left_side(str(left))._replace(side=side) for left, side in vectors]
    if isinstance(value, str):
        text = _NEXT_EQUATION.sub(";\n", without_layout(value).strip())
        if "=" in text:  # only an equation starts a line anew
            text = re.sub(r"[\n\v](?=\s*[-−–])", " ", text)
        return [_from_text(str(p)) for p in read_formulas(text, by_lines=True) if str(p).strip()]
    items = read_formulas(value)
    if isinstance(value, set | frozenset) and not all(e.state for e in map(_from_item, items)):
        raise InputError("right sides need a fixed sequence: give a list, not a set")
    return map(_from_item, sorted(items, key=str) if isinstance(value, set | frozenset) else items)


def _vector_equation(value: object) -> list[tuple[object, object]] | None:
    """The pairs of sides in `(x', y') = (y, -x)`, or in an equation of sympy matrices."""
    sides = equation_sides(value) or (value.split("=") if isinstance(value, str) else ())
    if len(sides) != 2:
        return None
    if not all(is_list(s) if isinstance(s, str) else hasattr(s, "tolist") for s in sides):
        return None
    lefts, rights = map(read_formulas, sides)
    if len(lefts) != len(rights):
        raise InputError(f"there are {len(lefts)} derivatives and {len(rights)} right sides")
    return list(zip(lefts, rights, strict=True))


def _from_item(item: object) -> _Equation:
    if isinstance(item, str):
        return _from_text(item)
    return _from_sympy(item) if is_sympy(item) else _Equation(None, item)


def _from_entry(key: object, side: object) -> _Equation:
    text = str(key)
    if name := name_in(text, (text,)):
        return _Equation(name, side)
    if function := re.fullmatch(r"(\w+)\((\w+)\)", text):
        return _Equation(function[1], side, function[2])
    return _left_side(text)._replace(side=side)


def _from_text(text: str) -> _Equation:
    left, *right = re.split(r"[:=]?=", without_layout(text), maxsplit=1)
    if not right:
        return _Equation(None, text)
    return _with_factor(left.strip(), right[0]) or _left_side(left)._replace(side=right[0])


def _with_factor(left: str, right: str) -> _Equation | None:
    right = right.strip().rstrip(".,;")
    if re.search(r"\s\([0-9.]+\)$", right):  # in brackets, its number would pass for a factor
        return None
    left = re.sub(r"^[0-9.]*[0-9](?=[^\W\d])", r"\g<0>*", left)
    for cut in _AFTER_FACTOR.finditer(left):
        factor = left[: cut.start()].strip()
        is_factor = _is_product(factor) and not _LABEL.fullmatch(factor)
        if is_factor and (equation := _derivative(left[cut.end() :])):
            return equation._replace(side=f"({right})/({factor})")
    return None


def _is_product(text: str) -> bool:
    while (outer := re.sub(r"\([^()]*\)|\{[^{}]*\}", "a", text)) != text:
        text = outer
    return bool(re.fullmatch(r"[\w\s.*/^\\]*\w", text))


def _squeezed(text: str) -> str:
    """The dot of ẋ becomes a character of its own."""
    return "".join(
        unicodedata.normalize("NFD", c) if unicodedata.decomposition(c).endswith("0307") else c
        for c in plain_characters(text)
        if not c.isspace()
    )


def _derivative(text: str) -> _Equation | None:
    plain = _squeezed(text)
    for pattern in _LEFT_SIDES:
        if not (match := pattern.fullmatch(plain)):
            continue
        parts = match.groupdict("")
        spelled = re.sub(r"\[([0-9]+)\]", r"_\1", parts["state"] + parts.get("index", ""))
        times = {name_in(parts[key]) for key in ("time", "argument") if parts.get(key)}
        if (state := name_in(spelled)) and len(times) < 2:
            return _Equation(state, None, next(iter(times), None))
    return None


def _left_side(text: str) -> _Equation:
    if equation := _derivative(text):
        return equation
    if re.search(r"''|\"|″|¨|\u0308|[ẍÿü]|ddot|d\^?[2²]", _squeezed(text)):
        raise InputError(
            f"{excerpt(text.strip())} is not a derivative of first order: "
            "write x'' = f as x' = y, y' = f"
        )
    raise InputError(f"{excerpt(text.strip())} is not a derivative: write x' = ... or dx/dt = ...")


def _from_sympy(equation: sympy.Basic) -> _Equation:
    import sympy

    derivatives = equation.atoms(sympy.Derivative)
    is_equation = isinstance(equation, sympy.Equality)
    if not (derivatives or is_equation):
        return _Equation(None, equation)
    difference = equation.lhs - equation.rhs if is_equation else equation
    if len(derivatives) == 1:
        (derivative,) = derivatives
        rate = difference.diff(derivative)
        if rate.is_Rational and rate:
            side = -difference.subs(derivative, 0) / rate
            return _left_side(str(derivative))._replace(side=side)
    raise InputError(
        "a sympy equation must be Eq(x(t).diff(t), ...), or give its right side, with variables="
    )


def _autonomous(side: object, states: tuple[str, ...] | None, time: str | None) -> object:
    """With x in the place of x(t). The time itself must not remain."""
    known = vocabulary(states or ()).spellings
    if isinstance(side, str):
        side, applied, names = _text_without_time(side, states, time or "t")
    elif is_sympy(side):
        side, applied, names = _sympy_without_time(side, states, time or "t")
    else:
        return side
    if (time or "t") in known or not names & vocabulary((time or "t",)).spellings.keys():
        return side
    if time or applied:
        raise InputError(
            f"the right side holds the time {time or 't'}, and the system must be autonomous. "
            "If it is a parameter, give it another name"
        )
    warn_of_reading("t is read as a parameter, and not as the time. Give it another name")
    return side


def _text_without_time(
    text: str, states: tuple[str, ...] | None, time: str
) -> tuple[str, bool, set[str]]:
    known, clock = vocabulary(states or ()), vocabulary((time,)).spellings
    text = plain_characters(text, known.variables)
    tokens = list(tokenize(text, known.variables))
    applied = False
    for token, opening, inner, closing in zip(
        tokens, tokens[1:], tokens[2:], tokens[3:], strict=False
    ):
        is_call = opening.kind in ("(", "[") and inner.text in clock and time not in known.spellings
        if is_call and _ends_in_state(token, known):
            if closing.kind in (")", "]"):
                applied, start, end = True, opening.position, closing.end
                text = text[:start] + " " * (end - start) + text[end:]
            elif _DELAY.match(text, inner.end):
                applied = True
    names = {token.text for token in tokenize(text, known.variables) if token.kind == "name"}
    return text, applied, names


def _ends_in_state(token: Token, known: Vocabulary) -> bool:
    """As in x(t), ax(t) and x[1](t)."""
    if token.kind != "name" or function_named(token.text):
        return token.kind == "]"
    if known.variables:
        return token.text.endswith(tuple(known.spellings))
    return bool(_USUAL_STATE.fullmatch(token.text))


def _sympy_without_time(
    side: sympy.Basic, states: tuple[str, ...] | None, time: str
) -> tuple[object, bool, set[str]]:
    import sympy
    from sympy.core.function import AppliedUndef

    symbols = {
        function: sympy.Symbol(function.name)
        for function in side.atoms(AppliedUndef)
        if [str(argument) for argument in function.args] == [time]
        and (function.name in states if states else _USUAL_STATE.fullmatch(function.name))
    }
    side = side.xreplace(symbols) if symbols else side
    return side, bool(symbols), {str(symbol) for symbol in side.free_symbols}
