"""Splits a formula into tokens, in plain, Unicode, LaTeX and Mathematica spellings."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from .._errors import InputError
from .._limits import MAX_TEXT_LENGTH, check_limit
from ._characters import plain_characters, without_layout
from ._constants import ROOT_START, read_root
from ._names import GREEK_NAMES, NAME, SUPERSCRIPTS
from ._patterns import lazy_pattern
from ._spelling import function_named

MINUS_SIGNS = "-−–—‒‐‑﹣"
_OPERATORS = (
    {symbol: symbol for symbol in "+*/^()[]{}=;,"}
    | dict.fromkeys(MINUS_SIGNS, "-")
    | dict.fromkeys(["·", "⋅", "∙", "•", "×", "∗", ".*", "\u2062", r"\cdot", r"\times"], "*")
    | dict.fromkeys(["÷", "∕", "⁄", "./", r"\div"], "/")
    | dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac"], "frac")
    | {"**": "^", ".^": "^", "==": "=", ":=": ":=", "√": "function"}
)
_HINTS = (
    dict.fromkeys(
        [".", "…", r"\dots", r"\cdots", r"\ldots"], ": write every term, and * in products"
    )
    | dict.fromkeys(["±", r"\pm"], ": choose one sign")
    | {"|": ": write abs(x) for an absolute value", "'": ": a derivative is no formula"}
)
_FROM_SUPERSCRIPTS = str.maketrans(SUPERSCRIPTS + "⁻", "0123456789-")
_BRACED = r"(?:(?<=_)\{[\w,\- ]{1,40}\})?"
_TOKEN = lazy_pattern(
    rf"""(?P<space>(?:[\s\u200b\ufeff\u2061]|\.\.\.[ \t]*\n)+|[.:](?=\s*\Z))
    |(?P<number>(?:[0-9]+(?:\.(?![.^/]|\*[^*])[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<root>{ROOT_START})
    |(?P<name>{NAME}{_BRACED})
    |\\\[(?P<mathematica>[A-Za-z]+)\]
    |\\[dt]?frac\s*(?P<digits>[0-9]{{2}})
    |(?<![0-9])(?P<fraction>[¼-¾⅐-⅞])
    |(?P<command>\\[A-Za-z]+(?:_[0-9]+|_[^\W_]|_{_BRACED})?)
    |(?P<superscript>⁻?[{SUPERSCRIPTS}]+)
    |(?P<symbol>\*\*|[=:]=|\.[*/^]|.)""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str  # "number", "name", "superscript", "end", or the operator itself
    text: str
    position: int
    end: int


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


def tokenize(text: str, declared: tuple[str, ...] = (), start: int = 0) -> Iterator[Token]:
    check_limit("the length of a formula", len(text), MAX_TEXT_LENGTH)
    read = 0
    for match in _TOKEN.finditer(plain_characters(without_layout(text), declared), start):
        kind, word, (position, end) = match.lastgroup, match[0], match.span()
        if kind == "space" or position < read:
            continue
        if kind == "root":
            if not (found := read_root(text, position)):
                raise syntax_error(text, position, "write a root as: root of x^3 - 2 near 1.26")
            read = found[1]
            yield Token("root", text[position:read], position, read)
        elif word in _OPERATORS:
            yield Token(_OPERATORS[word], "sqrt" if word == "√" else word, position, end)
        elif kind in ("digits", "fraction"):
            pair = unicodedata.normalize("NFKC", word).split("⁄")
            top, bottom = list(match[kind]) if kind == "digits" else pair
            for piece in ("(", top, "/", bottom, ")"):
                yield Token("number" if piece.isdigit() else piece, piece, position, end)
        elif kind == "number":
            yield Token("number", word, position, end)
        elif kind == "name":
            yield Token("name", _flattened(word), position, end)
        elif kind == "superscript":
            yield Token("superscript", word.translate(_FROM_SUPERSCRIPTS), position, end)
        elif kind == "mathematica" and (letter := _greek_letter(match[kind])):
            yield Token("name", letter, position, end)
        elif kind == "command" and _is_name(word[1:].partition("_")[0]):
            yield Token("name", _flattened(word[1:]), position, end)
        else:
            what = "character" if kind == "symbol" else "command"
            hint = _HINTS.get(word, "")
            raise syntax_error(text, position, f"unexpected {what} {word[:30]!r}{hint}")
    yield Token("end", "", len(text), len(text))


def name_in(text: str, declared: tuple[str, ...] = ()) -> str | None:
    """The name that a text such as `x_{1}` or `\\lambda` spells, if it spells nothing else."""
    try:
        tokens = list(islice(tokenize(text, declared), 3))
    except InputError:
        return None
    return tokens[0].text if [token.kind for token in tokens] == ["name", "end"] else None


def _greek_letter(name: str) -> str | None:
    """Of Mathematica's `Lambda`, `CapitalDelta` or `CurlyPhi`."""
    plain = name[7:] if name.startswith("Capital") else name.lower().replace("curly", "var")
    return plain if plain in GREEK_NAMES else None


def _is_name(command: str) -> bool:
    return command in GREEK_NAMES or function_named(command) is not None


def _flattened(name: str) -> str:
    """`a_{-1,2}` as `a_m1_2`."""
    if not name.endswith("}"):
        return name
    return re.sub(r"[{} ]", "", name).replace(",", "_").replace("-", "m")
