"""Turns the bytes of a user's file into text."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

from .ir import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(
    rb"""\s*<\?xml[^>]*encoding=["'](?!utf|UTF)([\w-]+)"""
    rb"|(?:[^\n]*\n)?[ \t]*(?:#|//|--)[^\n]*?coding[:=][ \t]*([\w-]+)"
)
# Comments and titles, in which a wrong letter changes no result.
_PROSE = re.compile(
    rb"/\*.*?\*/|<!--.*?-->|-\*.*?\*-|<(Comment|ChangeLog)>.*?</\1>|(?:#|//|(?<!\S)--)[^\n\r]*"
    rb"""|\b(?:name|title|description|note)"?[ \t]*[=:][ \t]*(?:"[^"\n]*"|'[^'\n]*')""",
    re.DOTALL,
)
_WORD = re.compile(r"[^\W\d_]+")
_CODE_PAGES = {"cp1252": "Western", "cp1253": "Greek", "cp1251": "Cyrillic"}


def detect_encoding(data: bytes) -> str | None:
    """None if the file does not say, and is not UTF-8."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if 0 in data[:200]:
        wide = "32" if b"\0\0\0" in data[:8] else "16"
        is_little = data[0] != 0 if wide == "32" else data[1:200:2].count(0) > data[:200:2].count(0)
        return f"utf-{wide}-{'le' if is_little else 'be'}"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        declared = _DECLARED.match(data)
        return (declared[1] or declared[2]).decode() if declared else None
    return "utf-8"


def decode_unmarked(data: bytes) -> str:
    """Line by line, so that one stray byte in a comment does not turn x² into xÂ².

    The signs that formulas use are the same in the Windows code pages, but the letters are not.
    """
    formulas = _PROSE.sub(lambda match: re.sub(rb"[^\n\r]", b" ", match[0]), data)
    lines = []
    for number, (line, formula) in enumerate(
        zip(data.splitlines(True), formulas.splitlines(True), strict=True), 1
    ):
        try:
            lines.append(line.decode("utf-8"))
        except UnicodeDecodeError:
            _check_letters(formula, number)
            lines.append(_western(line))
    return "".join(lines)


def _western(data: bytes) -> str:
    with suppress(UnicodeDecodeError):
        return data.decode("cp1252")
    return data.decode("latin-1")


def _check_letters(line: bytes, number: int) -> None:
    for word in _WORD.finditer(_western(line)):
        foreign = [c for c in word[0] if c.isalpha() and not c.isascii() and c not in "µˆ"]
        is_western_word = len(word[0]) > 3 and 2 * len(foreign) < len(word[0]) - 1
        if foreign and not is_western_word:
            data = line[word.start() : word.end()]
            readings = ", ".join(
                f"{data.decode(page, 'replace')} in {page} ({script})"
                for page, script in _CODE_PAGES.items()
            )
            raise InputError(
                f"line {number}: the encoding is not UTF-8, and a name is {readings}. Save the "
                "file as UTF-8, give the encoding, or start it with a comment `encoding: cp1253`"
            )
