"""Singular's words, precedences, comments and statements."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..._declaration import STRING, Passage
from .._parser import Grammar

WORD = r"(?:[^\W\d]|@)[\w'@]*"
GRAMMAR = Grammar(
    # Singular takes 3/4 and 3/4x2y for one word each.
    token=re.compile(
        r"(?P<inexact>[0-9]*\.[0-9]+|[0-9]+\.(?!\.))|(?P<number>[0-9]+(?:/[0-9]+)?[A-Za-z0-9]*)"
        rf"|(?P<name>{WORD})|(?P<string>{STRING})|\*\*|\.\.|\+\+|--|\S",
        re.S,
    ),
    binary={"..": 1, "+": 2, "-": 2, "^": 5, "**": 5, "(": 6, "[": 6}
    | dict.fromkeys(["*", "/", "%", "div", "mod"], 3),
    groups_to_the_right=frozenset(),
    prefix={"-": 4, "+": 4},
    postfix={},
)
BLOCK = re.compile(r"(?:for|while|if|else|example|(?:static\s+)?proc)\b")

_STRING_OR_COMMENT = re.compile(rf"{STRING}|//[^\n]*|/\*.*?\*/|\A#![^\n]*|/\*|\$.*", re.S)
_COMMENT_OR_BLANK = re.compile(r"\n[ \t]*(?://|\n|\Z)|\Z")


def statements(text: str) -> Iterator[tuple[Passage, bool]]:
    """Each statement, and whether it is complete. A block's closing brace ends a statement."""
    pieces = Passage(_code(text), 1).split(";")
    for piece in pieces:
        is_complete = piece is not pieces[-1]
        while BLOCK.match(piece.text) and (end := _end_of_block(piece.text)):
            yield piece.part(0, end), True
            piece = piece.part(end)
        if piece.text:
            yield piece, is_complete


def without_strings(text: str) -> str:
    return re.sub(STRING, lambda string: '"' + " " * (len(string[0]) - 2) + '"', text, flags=re.S)


def _code(text: str) -> str:
    """The same lines without their comments, up to the `$` that ends a session."""

    def blank(found: re.Match[str]) -> str:
        problem = None
        if found[0] == "/*":
            problem = "this comment is never closed"
        elif re.fullmatch(r"//.*\\", found[0]) and not _COMMENT_OR_BLANK.match(text, found.end()):
            problem = "the backslash makes the next line a part of this comment: take it out"
        if problem:
            raise Passage(text, 1).part(found.start()).error(problem)
        return found[0] if found[0].startswith('"') else " " + "\n" * found[0].count("\n")

    return _STRING_OR_COMMENT.sub(blank, text)


def _end_of_block(text: str) -> int:
    depth = 0
    for brace in re.finditer(r"[{}]", without_strings(text)):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return brace.end()
    return 0
