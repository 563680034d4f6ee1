"""Undoes typesetting. Every function keeps the length of the text, so that places stay true."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from ._patterns import lazy_pattern

# White space that stands for no gap on the page.
_FILLER = "\x1f"
_SIGNS = {"ˆ": "^", "＾": "^", "∧": "^", "ℎ": "h", "ℯ": "e", "ⅇ": "e", "ⅆ": "d"} | dict.fromkeys(
    "′ʹʼ’´", "'"
)
_STARTS_LAYOUT = lazy_pattern(r"[\\$&~⟨〈]")
_LAYOUT = lazy_pattern(
    r"""\$|\\[,;:! ]|\\[()\]]|\\\[(?![A-Za-z]{2,}\])|\\right\.|~
    |\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber)(?![A-Za-z])
    |\\begin\{array\}\{[lcr ]*\}|\\(?:begin|end)\{[A-Za-z]+\*?\}
    |&(?=\s*=)|(?<==)[ ]?&|^[ \t]*&""",
    re.VERBOSE | re.MULTILINE,
)
_FONT = lazy_pattern(r"\\(?:math(?:rm|it)|operatorname|text(?:rm|it)?)\s*\{\s*(\w+)\s*\}")
_BRACKETS = lazy_pattern(r"\\(?:[{}]|[lr]angle|[lr]brace)|[⟨⟩〈〉]")
_PLAIN_BRACKETS = (
    dict.fromkeys([r"\{", r"\lbrace"], "{")
    | dict.fromkeys([r"\}", r"\rbrace"], "}")
    | dict.fromkeys([r"\langle", "⟨", "〈"], "<")
    | dict.fromkeys([r"\rangle", "⟩", "〉"], ">")
)


def plain_characters(text: str, declared: tuple[str, ...] = ()) -> str:
    """With `x` for the italic 𝑥 and `^` for ˆ, unless a declared name holds that character."""
    if text.isascii():
        return text
    kept = set(map(ord, "".join(declared)))
    return text.translate({code: plain for code, plain in _table().items() if code not in kept})


def without_layout(text: str) -> str:
    """With white space in the place of what only tells LaTeX how to print."""
    if not _STARTS_LAYOUT.search(text):
        return text
    if r"\right." in text:  # the brace of a system is never closed
        text = text.replace(r"\left\{", " " * 7)
    # A line break is hidden, so that its second backslash starts no command.
    pieces = _LAYOUT.sub(_blank, text.replace("\\\\", "\v\v"))
    pieces = _FONT.sub(_unstyled, pieces)
    pieces = _BRACKETS.sub(
        lambda match: _PLAIN_BRACKETS[match[0]].ljust(len(match[0]), _FILLER), pieces
    )
    return re.sub(r"(?<=\v)\s*&", _blank, pieces)


def _blank(match: re.Match[str]) -> str:
    is_gap = re.fullmatch(r"\\(?:[,;:! ]|q?quad)|~", match[0])
    gap = "\t" if "quad" in match[0] else " " if is_gap else ""
    return gap + re.sub(r"[^\n\v]", _FILLER, match[0][len(gap) :])


def _unstyled(match: re.Match[str]) -> str:
    """The word stays next to a subscript or a bracket that follows it."""
    return match[1].rjust(len(match[0]), _FILLER)


@cache
def _table() -> dict[int, str]:
    table = {ord(sign): plain for sign, plain in _SIGNS.items()}
    for code in (*range(0x1D400, 0x1D800), *range(0xFF01, 0xFF5F)):
        name = unicodedata.name(chr(code), "")
        # Script and double-struck letters are other letters to a mathematician.
        if name and not re.search("SCRIPT|FRAKTUR|DOUBLE-STRUCK", name):
            table[code] = chr(int(unicodedata.decomposition(chr(code)).split()[1], 16))
    return table
