"""Tokens in which each name is one word, as it is once the known variables are considered."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ._characters import plain_characters, without_layout
from ._patterns import lazy_pattern
from ._spelling import Vocabulary, function_named
from ._tokens import Token, syntax_error, tokenize

_INDEX = lazy_pattern(r"\[\s*([0-9]+(?:\s*,\s*[0-9]+)*)\s*\]|\(([0-9]+)\)")
_LATE_SUBSCRIPT = lazy_pattern(r"\^(?:\{[^{}]{1,40}\}|[0-9])(_(?:\{[0-9, ]{1,20}\}|[0-9]))")
_NUMERIC_EXPONENT = lazy_pattern(r"\s*(?:\^|\*\*)[{(\s]*[0-9]+[})\s]*(?:[-+*/;=,]|$)")
_POWER_SIGN = lazy_pattern(r"\s*(?:\^|\*\*)")


def words(text: str, known: Vocabulary, start: int = 0) -> Iterator[Token]:
    """`x[1]`, `x(1)` and `x^{2}_{1}` hold the name x_1, and `xe^y` holds x and the number e."""
    text = plain_characters(without_layout(text), known.variables)
    skipped = range(0)
    for token in tokenize(text, known.variables, start):
        if token.position in skipped:
            continue
        if token.kind != "name" or not (
            token.text.endswith(("e", "E")) or text.startswith(("^", "[", "("), token.end)
        ):
            yield token
            continue
        word, end = token.text, token.end
        if late := _LATE_SUBSCRIPT.match(text, end):
            word, skipped = _indexed(word, late[1]), range(*late.span(1))
        elif (index := _INDEX.match(text, end)) and _is_index(text, token, index, known):
            word, skipped, end = _indexed(word, index[0]), range(*index.span()), index.end()
        elif _ends_in_exponential(text, token, known):
            if word[:-1]:
                yield Token("name", word[:-1], token.position, end - 1)
            yield Token("e", word[-1], end - 1, end)
            continue
        yield Token("name", word, token.position, end)


def _indexed(word: str, index: str) -> str:
    return "_".join([word, *re.findall("[0-9]+", index)])


def _is_index(text: str, token: Token, index: re.Match[str], known: Vocabulary) -> bool:
    word = token.text
    if function_named(word) and word not in known.spellings:
        return False
    if known.readings(_indexed(word, index[0])) and word not in known.spellings:
        return True
    if word in known.spellings:
        product = f"{word}*{index[0][1:-1]}"
        message = f"ambiguous: an index or a factor? Write {_indexed(word, index[0])} or {product}"
        raise syntax_error(text, token.position, message)
    # f(0) is a value, and O(4) a remainder.
    return bool(index[1]) or word in ("a", "b", "c", "u", "v", "w", "x", "y", "z")


def _ends_in_exponential(text: str, token: Token, known: Vocabulary) -> bool:
    word = token.text
    if not (word == "E" or word.endswith("e")) or known.readings(word):
        return False
    if not _POWER_SIGN.match(text, token.end) or _NUMERIC_EXPONENT.match(text, token.end):
        return False
    return len(word) == 1 or not re.match(r"\W*[0-9]", text[token.end : token.end + 9])
