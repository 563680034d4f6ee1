"""Splits a list of formulas at its commas, semicolons and line ends."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .._errors import excerpt
from ._characters import plain_characters, without_layout
from ._definitions import read_head
from ._doubt import warn_of_reading
from ._patterns import lazy_pattern
from ._spelling import vocabulary
from ._tokens import MINUS_SIGNS, syntax_error

_MARK = lazy_pattern(r"[()\[\]{},;]|[\n\v\u2028]\s*")
_OPENING = lazy_pattern(r"\s*(?:(?P<word>[Ii]deal|[Mm]atrix)\s*)?(?P<bracket>[(\[{<])")
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
_JOINS = "+*/^=·⋅×"
_LAST_NUMBER = lazy_pattern(r"(?<![\w.^])(?<!\*\*)[0-9]+$")
_SPACED_OPERANDS = lazy_pattern(r"[\w)][ \t]+[-+]?[\w(]")


class Item(NamedTuple):
    start: int
    text: str


def split_list(text: str, *, by_lines: bool = False, numbers: bool = False) -> list[Item]:
    """The formulas in a text, each with its place.

    Args:
        by_lines: As in a file, a line that starts with a minus sign is a new formula.
        numbers: It is a point or a row, in which `0,5` is two entries.
    """
    text = without_layout(text)
    marks = plain_characters(text)
    start, end, bracket = _inside(marks)
    if bracket and not marks[start:end].strip():
        return []
    cuts = list(_cuts(marks, start, end, by_lines))
    if not numbers:
        _check_decimal_commas(marks, start, end, cuts)
        if bracket == "[" and not cuts and _SPACED_OPERANDS.search(_outermost(marks[start:end])):
            message = "ambiguous: one formula or several? Write * in a product, commas in a list"
            raise syntax_error(text, start, message)
    items = [_item(text, left + 1, right) for left, right in pairwise([start - 1, *cuts, end])]
    if len(items) > 1 and not items[-1].text:
        items.pop()
    _check_numbering(text, items)
    return items


def is_list(text: str) -> bool:
    """Whether brackets enclose several formulas. Those of `(x), (y)` do not."""
    marks = plain_characters(without_layout(text))
    start, end, bracket = _inside(marks)
    return bool(bracket) and _has_separator(marks, start, end)


def _item(text: str, start: int, end: int) -> Item:
    piece = text[start:end].lstrip()
    start, piece = end - len(piece), piece.rstrip()
    if re.fullmatch(r"""(["'])[^"']*\1""", piece):
        return Item(start + 1, piece[1:-1])
    return Item(start, piece)


def _inside(text: str) -> tuple[int, int, str]:
    """The span of the list proper, without a label and brackets, and its innermost bracket."""
    start, end, bracket = 0, len(text), ""
    head = read_head(text, vocabulary(()))
    if head and head.label not in ("x", "y", "z"):
        labelled = _enclosed(text, head.end, end)
        if labelled and (labelled[2] == "<" or _has_separator(text, *labelled[:2])):
            start, end, bracket = labelled
    for _ in range(3):  # as deep as Matrix([[x, y]])
        start, end, bracket = _enclosed(text, start, end) or (start, end, bracket)
    return start, end, bracket


def _enclosed(text: str, start: int, end: int) -> tuple[int, int, str] | None:
    opening = _OPENING.match(text, start, end)
    if opening is None:
        return None
    bracket, last = opening["bracket"], len(text[:end].rstrip().rstrip(";:.").rstrip()) - 1
    if last < opening.end() or text[last] != _CLOSING[bracket]:
        return None
    if any(depth < 0 for depth, _ in _marks(text, opening.end(), last)):
        return None
    if bracket == "(" and not (opening["word"] or _has_separator(text, opening.end(), last)):
        return None
    return opening.end(), last, bracket


def _marks(text: str, start: int, end: int) -> Iterator[tuple[int, re.Match[str]]]:
    depth = 0
    for match in _MARK.finditer(text, start, end):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        yield depth, match


def _has_separator(text: str, start: int, end: int) -> bool:
    return any(depth == 0 and mark[0] in ",;" for depth, mark in _marks(text, start, end))


def _outermost(text: str) -> str:
    return re.sub(r"\([^()]*\)", "()", text)


def _cuts(text: str, start: int, end: int, by_lines: bool) -> Iterator[int]:
    """The places of the separators, and of the line ends that stand for one."""
    marks = [mark for depth, mark in _marks(text, start, end) if depth == 0]
    breaks = {
        mark.start(): (before, text[mark.end()])
        for mark in marks
        if mark[0].isspace() and mark.end() < end
        if (before := text[max(start, mark.start() - 200) : mark.start()].rstrip()[-3:])
    }
    separated = any(before[-1] in ",;" for before, _ in breaks.values())
    wrapped = any(after == "+" for _, after in breaks.values())
    has_commas = any(mark[0] in ",;" for mark in marks)
    for mark in marks:
        if mark[0] in ",;":
            yield mark.start()
        if mark.start() not in breaks:
            continue
        before, after = breaks[mark.start()]
        if before[-1] in ",;" + _JOINS + MINUS_SIGNS or before == "..." or after in ",;" + _JOINS:
            continue
        if after in MINUS_SIGNS:
            goes_on = separated or (not by_lines and (wrapped or has_commas))
            if goes_on or not _starts_anew(text, mark, by_lines):
                continue
        elif separated:
            message = "other formulas end in a comma, and this one does not"
            raise syntax_error(text, mark.start(), message)
        yield mark.start()


def _starts_anew(text: str, line_end: re.Match[str], by_lines: bool) -> bool:
    """Of a line that starts with a minus sign. germkit prints `-x`, and people wrap with `- x`."""
    line = text[line_end.end() : line_end.end() + 60].partition("\n")[0]
    is_spaced = line[1:2].isspace()
    is_new = by_lines or not is_spaced
    if is_spaced or not by_lines:
        taken = "a new formula" if is_new else "the rest of the formula above it"
        warn_of_reading(
            f"the line {excerpt(line)} is read as {taken}. Put commas between formulas, "
            "or the minus sign at the end of the line above"
        )
    return is_new


def _check_decimal_commas(text: str, start: int, end: int, cuts: list[int]) -> None:
    commas = [cut for cut in cuts if text[cut] == ","]
    between_digits = {cut for cut in commas if re.fullmatch("[0-9],[0-9]", text[cut - 1 : cut + 2])}
    if not between_digits:
        return
    # Whoever writes x,y with no space does so between digits too.
    is_compact = any(text[c + 1 : c + 2].strip() for c in commas if c not in between_digits)
    bounds = [start - 1, *cuts, end]
    for before, cut, after in zip(bounds, cuts, bounds[2:], strict=False):
        left, right = text[before + 1 : cut].strip(), text[cut + 1 : after].strip()
        if cut not in between_digits or not (whole := _LAST_NUMBER.search(left[-40:])):
            continue
        decimals = re.split("[^0-9]", right[:40])[0]
        readings = (
            f"Write {whole[0]}.{decimals} for one number, "
            f"or {whole[0]}, {decimals} with a space between two formulas"
        )
        is_odd = left.lstrip("-").isdigit() or right.isdigit() or decimals[0] == "0"
        is_odd |= whole[0] == "0" and "=" not in right
        if is_odd or (not is_compact and " " in left + right):
            raise syntax_error(text, cut, f"is this a decimal comma? {readings}")
        if not is_compact:
            warn_of_reading(f"the comma in {whole[0]},{decimals} separates formulas. {readings}")


def _check_numbering(text: str, items: list[Item]) -> None:
    numbered = (re.match(rf"(?:\({n}\)|{n}\.)\s", item.text) for n, item in enumerate(items, 1))
    if len(items) > 1 and all(numbered):
        message = "ambiguous: are the formulas numbered? Remove the numbers, or write * after them"
        raise syntax_error(text, items[0].start, message)
