"""Tells a heading at the top of a file from a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .._errors import InputError, excerpt
from ._names import GREEK_NAMES
from ._patterns import lazy_pattern
from ._spelling import function_named, vocabulary

_HEADING_WORD = lazy_pattern(
    r"(?:polynomial|poly|generator|gen|equation|eqn|ideal|germ|formula|function|expression|system"
    r"|problem|unfolding|map|involution|input|example|relation|curve)s?"
    r"|formulae|basis|singularity|singularities",
    re.IGNORECASE,
)
_WORD = lazy_pattern(r"[^\W\d]\w*")


def is_heading_word(word: str) -> bool:
    return bool(_HEADING_WORD.fullmatch(word))


def is_heading(line: str, others: Iterable[str] = (), declared: tuple[str, ...] = ()) -> bool:
    """Whether a first line, such as `polynomials` or `List of germs:`, is no formula.

    A word that is `declared`, or that the `others` use as a name, is a variable.

    Raises:
        InputError: The line is made of words that may be a title or variables.
    """
    text = line.strip().strip('"').removesuffix(":")
    if not re.fullmatch(r"[\w\s]+|[A-Z][a-z]+-[0-9]+", text):
        return False
    known = vocabulary(declared)
    words = {
        word
        for word in _WORD.findall(text)
        if len(word.rstrip("0123456789")) > 2
        and not (word.rstrip("_0123456789") in GREEK_NAMES or function_named(word))
        and not (known.readings(word) or re.fullmatch(r"[xyzw0-9]+|.(?:_\w+)+", word))
    }
    for other in others:
        if not words:
            break
        words.difference_update(_WORD.findall(other))
    if any(is_heading_word(word.rstrip("_0123456789")) for word in words):
        return True
    if words and not declared:
        raise InputError(
            f"ambiguous: is {excerpt(text)} a heading or a formula? "
            f"Put # before a heading, or brackets around a formula"
        )
    return False
