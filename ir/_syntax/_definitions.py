"""The head of a definition: `f =`, `f(x, y) :=`, `f := (x, y) ->` or `f = @(x, y)`."""

from __future__ import annotations

import re
from typing import NamedTuple

from ._characters import plain_characters, without_layout
from ._patterns import lazy_pattern
from ._spelling import Vocabulary, function_named
from ._tokens import name_in

ARROW = r"\|?-+>|[↦→⟼]|\\(?:(?:long)?mapsto|to|rightarrow)(?![A-Za-z])"
_NAME = r"\\?[^\W\d]\w*(?:\{[\w,\- ]{1,40}\})?"
_ARGUMENTS = r"[^()\[\]=]{1,2000}"
_LABEL = lazy_pattern(
    rf"""\s*(?P<type>(?:poly|ideal)\s+)?(?P<label>{_NAME})(?P<index>\[[0-9]+\])?
    \s*(?:[(\[](?P<arguments>{_ARGUMENTS})[)\]]\s*)?(?P<sign>:=|≔|\\coloneqq|==?)""",
    re.VERBOSE,
)
_FUNCTION = lazy_pattern(
    rf"""\s*(?:{_NAME}\s*(?::|\\colon)\s*)?
    (?:@\s*\(({_ARGUMENTS})\)|(?:[(\[]({_ARGUMENTS})[)\]]|({_NAME}))\s*(?:{ARROW}))""",
    re.VERBOSE,
)
# Every head has another character, so most formulas need neither pattern.
_NO_HEAD = lazy_pattern(r"[A-Za-z0-9_ +\-*/^(),.]*")
# As in Singular's _[1]=x and Mathematica's Out[1]=x.
_LISTS = ("_", "i", "I", "j", "J", "In", "Out")
_USUAL_LABEL = lazy_pattern(
    r"[fghFGH](?:_?[0-9₀-₉]+)?|[pqPQ]_?[0-9₀-₉]+"
    r"|(?i:eqn?s?|equations?|poly(?:nomial)?s?|gens?|generators?|germ|ideal|expr|ans)_?[0-9]*"
)


class Head(NamedTuple):
    """`is_bare` marks `f = ...`, which may as well be an equation in a variable f."""

    label: str
    arguments: tuple[str, ...]
    end: int
    is_bare: bool = False


def looks_like_label(name: str) -> bool:
    return bool(_USUAL_LABEL.fullmatch(name))


def read_head(text: str, known: Vocabulary) -> Head | None:
    """What stands before the formula proper. A known variable is never a label."""
    if _NO_HEAD.fullmatch(text, 0, 2200):
        return None
    start = plain_characters(without_layout(text[:2200]), known.variables)
    label, arguments, end, is_bare = "", None, 0, False
    if match := _LABEL.match(start):
        label = name_in(match["label"], known.variables) or ""
        if not label or function_named(label) or known.readings(label):
            return None
        if match["arguments"]:
            arguments = _arguments(match["arguments"], known)
            if arguments is None or label in ("x", "y", "z", *arguments):
                return None
        if match["index"] and not (label in _LISTS or looks_like_label(label)):
            return None
        end = match.end()
        is_bare = match["sign"][0] == "=" and not (arguments or match["index"] or match["type"])
    function = _FUNCTION.match(start, end)
    if function and (names := _arguments("".join(function.groups("")), known)):
        return Head(label, names, function.end())
    return Head(label, arguments or (), end, is_bare) if end else None


def _arguments(text: str, known: Vocabulary) -> tuple[str, ...] | None:
    # Mathematica writes f[x_, y_].
    words = [word.strip().removesuffix("_") for word in re.split(r"[,;](?![^{]*\})", text)]
    names = tuple(name_in(word, known.variables) or "" for word in words)
    return names if all(names) and len(set(names)) == len(names) else None
