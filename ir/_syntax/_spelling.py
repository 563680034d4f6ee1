"""Which variables a run of letters stands for: `2xy6`, `λ` for `lam`, `x₁` for `x1`."""

from __future__ import annotations

import re
from collections import defaultdict
from functools import lru_cache

from ._characters import plain_characters
from ._names import GREEK_NAMES, split_name
from ._tree import FUNCTIONS

_SYNONYMS = {"ln": "log", "sqrt": "sqrt"} | {
    prefix + name[1:]: name
    for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")
    for prefix in ("arc", "ar")
}
_TO_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LONGEST_RUN = 400
_EXPONENT = re.compile(r"[1-9][0-9]+|[2-9]")

# A variable with the digits of its exponent, as in Singular's short notation.
Piece = tuple[str, str]


def function_named(word: str) -> str | None:
    """Our name for `sin`, `Sin`, `ArcTan` or `ln`."""
    name = word.lower()
    return name if name in FUNCTIONS else _SYNONYMS.get(name)


class Vocabulary:
    """The spellings of some known variables."""

    def __init__(self, variables: tuple[str, ...]) -> None:
        self.variables = variables
        meanings: defaultdict[str, set[str]] = defaultdict(set)
        for variable in variables:
            for spelling in _spellings(variable):
                meanings[spelling].add(variable)
        self.spellings = {s: min(found) for s, found in meanings.items() if len(found) == 1}
        self.spellings.update((variable, variable) for variable in variables)
        self._longest = max(map(len, self.spellings), default=0)
        # Beside x1, a stray x3 is more likely a slip than a cube.
        self._indexed = {stem for stem, index in map(split_name, variables) if index}

    def readings(self, word: str) -> list[list[Piece]]:
        """Up to two ways to read a word as a product of the variables."""
        if word in self.spellings:
            return [[(self.spellings[word], "")]]
        return self.splittings(word)

    def splittings(self, word: str) -> list[list[Piece]]:
        """Like `readings`, but never as a single variable without an exponent."""
        if len(word) == 1 or len(word) > _LONGEST_RUN:
            return []
        from_here: dict[int, list[list[Piece]]] = {len(word): [[]]}
        for start in reversed(range(len(word))):
            found: list[list[Piece]] = []
            for end in range(start + 1, min(start + self._longest, len(word)) + 1):
                spelling = word[start:end]
                if spelling in self.spellings and spelling != word:
                    digits = ""
                    if end - start == 1 and spelling not in self._indexed:
                        match = _EXPONENT.match(word, end)
                        digits = match[0] if match else ""
                    piece = (self.spellings[spelling], digits)
                    found += [[piece, *rest] for rest in from_here[end + len(digits)]]
            from_here[start] = found[:2]
        return from_here[0]


@lru_cache(maxsize=64)
def vocabulary(variables: tuple[str, ...]) -> Vocabulary:
    return Vocabulary(variables)


@lru_cache(maxsize=1024)
def _spellings(variable: str) -> tuple[str, ...]:
    stem, index = split_name(plain_characters(variable))
    greek = GREEK_NAMES.get(stem)
    stems = [word for word, name in GREEK_NAMES.items() if name == greek] or [stem]
    endings = [f"_{index}"] if index else [""]
    if index.isdigit():
        endings += [index, index.translate(_TO_SUBSCRIPTS)]
    return tuple(stem + ending for stem in stems for ending in endings)
