"""Splits a formula into tokens, in plain, Unicode, LaTeX and Mathematica spellings."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .._errors import InputError
from .._limits import MAX_TEXT_LENGTH, check_limit
from ._names import GREEK_NAMES, NAME, SUPERSCRIPTS
from ._spelling import function_named

_OPERATORS = (
    {symbol: symbol for symbol in "+-*/^()[]{}=;,"}
    | dict.fromkeys("−–‐‑﹣－", "-")
    | dict.fromkeys(["·", "⋅", "∙", "×", "∗", r"\cdot", r"\times"], "*")
    | dict.fromkeys("÷∕⁄", "/")
    | dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac"], "frac")
    | {"**": "^", "==": "=", r"\{": "{", r"\}": "}"}
)
_FROM_SUPERSCRIPTS = str.maketrans(SUPERSCRIPTS + "⁻", "0123456789-")
_BRACED = r"(?:(?<=_)\{[\w,\- ]{1,40}\})?"
_TOKEN = re.compile(
    rf"""(?P<space>(?:[\s$\u200b\ufeff]|\\[,;:! ]
        |\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![A-Za-z]))+)
    |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<name>{NAME}{_BRACED})
    |\\\[(?P<mathematica>[A-Za-z]+)\]
    |\\[dt]?frac\s*(?P<digits>[0-9]{{2}})
    |(?P<command>\\[A-Za-z]+(?:_[^\W_]|_{_BRACED})?)
    |(?P<superscript>⁻?[{SUPERSCRIPTS}]+)
    |(?P<symbol>\*\*|==|\\[{{}}]|.)""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str  # "number", "name", "superscript", "end", or the operator itself
    text: str
    position: int


def syntax_error(text: str, position: int, message: str) -> InputError:
    """An error that shows the line of the formula, with a caret under the place."""
    line_start = text.rfind("\n", 0, position) + 1
    start = max(line_start, position - 40)
    shown = text[start : position + 30].split("\n")[0]
    shown = "".join(c if c.isprintable() else " " for c in shown)
    place = f"column {position - line_start + 1}"
    if line_start:
        place = f"line {text.count(chr(10), 0, position) + 1}, {place}"
    return InputError(f"{message} ({place})\n  {shown}\n  {' ' * (position - start)}^")


def tokenize(text: str) -> Iterator[Token]:
    check_limit("the length of a formula", len(text), MAX_TEXT_LENGTH)
    for match in _TOKEN.finditer(text):
        kind, word, position = match.lastgroup, match[0], match.start()
        if kind == "space":
            continue
        if word in _OPERATORS:
            yield Token(_OPERATORS[word], word, position)
        elif kind == "digits":
            top, bottom = (Token("number", digit, position) for digit in match[kind])
            yield from (Token("(", word, position), top, Token("/", word, position), bottom)
            yield Token(")", word, position)
        elif kind == "number":
            yield Token("number", word, position)
        elif kind == "name":
            yield Token("name", _flattened(word), position)
        elif kind == "superscript":
            yield Token("superscript", word.translate(_FROM_SUPERSCRIPTS), position)
        elif kind == "mathematica" and match[kind].lower() in GREEK_NAMES:
            yield Token("name", match[kind].lower(), position)
        elif kind == "command" and _is_name(word[1:].partition("_")[0]):
            yield Token("name", _flattened(word[1:]), position)
        else:
            what = "character" if kind == "symbol" else "command"
            raise syntax_error(text, position, f"unexpected {what} {word[:30]!r}")
    yield Token("end", "", len(text))


def _is_name(command: str) -> bool:
    return command in GREEK_NAMES or function_named(command) is not None


def _flattened(name: str) -> str:
    """`a_{-1,2}` as `a_m1_2`."""
    if not name.endswith("}"):
        return name
    return re.sub(r"[{} ]", "", name).replace(",", "_").replace("-", "m")
