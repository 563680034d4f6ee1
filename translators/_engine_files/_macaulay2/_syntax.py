"""Macaulay2's words, precedences, comments and statements."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..._declaration import STRING, Passage
from .._parser import ADJACENT, Grammar

WORD = r"[^\W\d_](?:[^\W_]|['$])*"
_LONG_SIGNS = (
    r"===>|<===|<==>|==>|<==|===|=!=|==|!=|<=|>=|=>|->|<-|:=|\.\.<|\^\*\*|_\*|\^\*|#\?|\.\?"
    r"|(?:\+\+|\*\*|//|\\\\|\|\||<<|>>|\.\.|\^\^|@@|\?\?|[-+*/%^_|&@\\])(?:=(?![=>]))?"
)
GRAMMAR = Grammar(
    token=re.compile(
        r"(?P<inexact>[0-9]*\.[0-9]+|[0-9]+\.(?!\.)|[0-9]+(?:p[0-9]+|[eE][+-]?[0-9]+))"
        r"|(?P<number>0[xX][0-9a-fA-F]+|0[bB][01]+|0[oO][0-7]+|[0-9]+)"
        rf"|(?P<name>{WORD})|(?P<string>{STRING})|{_LONG_SIGNS}|\S",
        re.S,
    ),
    binary={"=>": 1, "||": 2, ":": 3, "|": 4, "..": 5, "..<": 5, "+": 6, "-": 6, "**": 7, "[": 8}
    | dict.fromkeys(["*", "/", "//", "%"], 9)
    | {ADJACENT: 11, "^": 13, "_": 13, "#": 13},
    groups_to_the_right=frozenset(["=>", ":", ADJACENT]),
    prefix={"-": 6, "+": 6, "#": 10, "symbol": 14, "global": 14},
    postfix={"_*": 12},
)
KEYWORDS = frozenset(
    {"if", "then", "else", "for", "from", "to", "in", "when", "while", "do", "list", "try", "new"}
    | {"of", "and", "or", "not", "xor", "time", "elapsedTime", "timing", "elapsedTiming"}
)

_STRING_OR_COMMENT = re.compile(rf"{STRING}|///.*?///|--[^\n]*|-\*.*?\*-|\A#![^\n]*|-\*|///", re.S)
_CODE_ON_THE_LINE = re.compile(r"[ \t]*(?!--)[^\s)},;]")
_LAST_WORD = re.compile(rf"(?<![\w'$]){WORD}\Z")


def statements(text: str) -> Iterator[Passage]:
    """A line ends a statement, unless a bracket is open or more must follow."""
    pieces: list[Passage] = []
    for piece in Passage(_code(text), 1).pieces(";\n"):
        if not piece.text:
            continue
        pieces.append(piece)
        if not _is_continued(piece.text):
            joined, line = [], pieces[0].line
            for part in pieces:
                joined.append("\n" * (part.line - line) + part.text)
                line = part.line + part.text.count("\n")
            yield Passage("".join(joined), pieces[0].line)
            pieces = []
    if pieces:
        raise pieces[-1].error("the file ends in the middle of a statement")


def words(passage: Passage) -> list[str]:
    return [token[0] for token in GRAMMAR.token.finditer(passage.text)]


def _is_continued(text: str) -> bool:
    if last := _LAST_WORD.search(text[-20:]):
        return last[0] in KEYWORDS
    return text.endswith((*"=+-*/^,>|_%:#&<\\@", "..")) and not text.endswith(("_*", "^*"))


def _code(text: str) -> str:
    """The same lines without their comments, and with `///` strings left empty."""

    def blank(found: re.Match[str]) -> str:
        if found[0] in ("-*", "///"):
            if re.search(r"^end\b", text[: found.start()], re.M):
                return " "
            raise Passage(text, 1).part(found.start()).error(f"this {found[0]} is never closed")
        lines = "\n" * found[0].count("\n")
        if found[0].startswith("///"):
            return f'"?{lines}"'
        if found[0].startswith('"'):
            return found[0]
        before = text[text.rfind("\n", 0, found.start()) + 1 : found.start()]
        if lines and before.strip() and _CODE_ON_THE_LINE.match(text, found.end()):
            problem = "a statement goes on across this comment: put the comment on lines of its own"
            if not _is_continued(before.rstrip()) and not before.rstrip().endswith((*"([{;",)):
                raise Passage(text, 1).part(found.start()).error(problem)
        return " " + lines

    return _STRING_OR_COMMENT.sub(blank, text)
