"""What each statement of a file declares."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from ...ir._errors import excerpt
from ...ir._syntax import read_decimal
from ._lines import INTEGRAL, Line, statements

Kind = Literal["state", "parameter", "number", "fixed", "function"]

NAME = r"[A-Za-z_]\w*"
_COMMAND = re.compile(r"([A-Za-z]+)\s+(?![\s=(']|/\s*d)(.*)|(b[a-z]*)\s+([^=]*)", re.IGNORECASE)
_DERIVATIVE = re.compile(rf"({NAME})'|d({NAME})/dt", re.IGNORECASE | re.ASCII)
_FUNCTION = re.compile(rf"({NAME})\(({NAME}(?:,{NAME})*)\)", re.ASCII)
_DISCRETE = re.compile(r"\bmeth\w*\s*=\s*(?:d|0\b)", re.IGNORECASE)
# XPPAUT knows a command by its first letters.
_HARMLESS = ("a", "b", "i", "o", "se")  # aux, bdry, init, only and options, set
_REFUSED = {
    "w": "a Wiener process is noise",
    "m": "a Markov chain is noise",
    "t": "a table is no formula",
    "g": "a global flag makes the state jump",
    "v": "this is a Volterra integral equation",
    "e": "this calls a compiled library, and nothing is executed",
    "so": "this solves an algebraic constraint",
    "sp": "this special array, such as a convolution, is no formula",
}
_CHEMISTRY = ("addtosol", "mksol", "tracksol", "phsol")
_RESERVED = frozenset({"t", "pi", "if", "then", "else", "sum", "of"})


class Declaration(NamedTuple):
    kind: Kind
    name: str
    line: Line
    body: str = ""
    arguments: tuple[str, ...] = ()
    value: Fraction = Fraction(0)


def read_declarations(text: str) -> dict[str, Declaration]:
    """By their names in lower case, in the sequence of the file."""
    found: dict[str, Declaration] = {}
    for line in statements(text):
        for declaration in _declared(line):
            key = declaration.name.lower()
            if key in _RESERVED:
                raise line.error(f"{declaration.name} is a reserved word")
            if key in found:
                first = found[key].line.number
                raise line.error(f"{declaration.name} is declared in line {first} already")
            found[key] = declaration
    return found


def _declared(line: Line) -> Iterator[Declaration]:
    if line.text.startswith("@"):
        if _DISCRETE.search(line.text):
            raise line.refusal("the discrete method makes these equations a map")
    elif command := _COMMAND.fullmatch(line.text):
        yield from _command(line, (command[1] or command[3]).lower(), command[2] or "")
    elif declaration := _equation(line):
        yield declaration


def _command(line: Line, word: str, rest: str) -> Iterator[Declaration]:
    if word in _CHEMISTRY:
        raise line.refusal(f"{word} needs the extension that solves for a pH")
    if not word.startswith((*_HARMLESS, *_REFUSED, "p", "n")):
        raise line.error(f"unknown command {excerpt(word)}")
    if cause := _REFUSED.get(word[:1]) or _REFUSED.get(word[:2]):
        raise line.refusal(cause)
    if word.startswith(_HARMLESS):
        return
    for item in re.findall(r"[^\s,]+", re.sub(r"\s*=\s*", "=", rest)):
        name, sign, text = item.partition("=")
        if not re.fullmatch(NAME, name, re.ASCII):
            raise line.error(f"expected name=value, not {excerpt(item)}")
        if (value := read_decimal(text if sign else "0")) is None:
            raise line.error(
                f"the value of {name} must be a plain number: XPPAUT would silently drop the rest "
                f"of {excerpt(text)}. For a formula, write !{name}=..."
            )
        yield Declaration("parameter" if word[0] == "p" else "number", name, line, value=value)


def _equation(line: Line) -> Declaration | None:
    left, sign, body = line.text.partition("=")
    left = "".join(left.split())
    if not sign:
        raise line.error("this is no statement. To continue a line, end it with \\")
    if INTEGRAL.search(body):
        raise line.refusal("this is a Volterra integral equation")
    if derivative := _DERIVATIVE.fullmatch(left):
        return Declaration("state", derivative[1] or derivative[2], line, body)
    if re.fullmatch(rf"!?{NAME}", left, re.ASCII):
        return Declaration("fixed", left.lstrip("!"), line, body)
    if function := _FUNCTION.fullmatch(left):
        arguments = tuple(function[2].lower().split(","))
        if len(set(arguments)) < len(arguments):
            raise line.error("two arguments have one name")
        return Declaration("function", function[1], line, body, arguments)
    if left.lower().endswith("(t+1)"):
        raise line.refusal("this is a map, with discrete time")
    if left == "0":
        raise line.refusal("this is an algebraic constraint")
    if not re.fullmatch(rf"{NAME}\(0\)", left):  # an initial value
        raise line.error(f"expected x', dx/dt, a name or f(x) on the left, not {excerpt(left)}")
    return None
