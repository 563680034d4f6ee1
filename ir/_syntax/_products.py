"""Decides whether an undeclared word such as `xy`, `ax` or `xp` is one name or a product."""

from __future__ import annotations

import re
from collections.abc import Set
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise

from ._names import GREEK_NAMES, split_name
from ._patterns import lazy_pattern
from ._spelling import Vocabulary

_COORDINATES = frozenset("xyzXYZ")
_STATE_LETTERS = _COORDINATES | frozenset("uvw")
_ALPHABETS = ("xyzwt", "XYZW", "uvw", "abcd", "pqr", "rst")
_INDEX = r"(?:_?[0-9]+|[₀-₉]+)?"
_SHORT_POWER = lazy_pattern(r"[xyz](?:[2-9]|[1-9][0-9])")
_LONGEST_PRODUCT = 40


class Verdict(Enum):
    NAME = auto()
    DOUBTFUL_NAME = auto()
    PRODUCT = auto()
    AMBIGUOUS = auto()


@dataclass
class Usage:
    """How the undeclared words of an input are written."""

    words: set[str] = field(default_factory=set)
    starred: set[str] = field(default_factory=set)  # joined to another name by * or /
    powered: set[str] = field(default_factory=set)
    # Neighbours in products with *, of declared names too.
    pairs: set[frozenset[str]] = field(default_factory=set)


class Judge:
    """Weighs each word against the rest of the input."""

    def __init__(self, usage: Usage, known: Vocabulary, exact: Set[str] = frozenset()) -> None:
        """`exact` are names that come from elsewhere than the text, and are no state variables."""
        self.usage, self.known, self.exact = usage, known, exact
        self.alone = usage.words | exact
        self.juxtaposes = False
        self._spellings = tuple(known.spellings)
        names = [*known.variables, *(f for word in usage.words for f in self.factors(word))]
        self._counts_from_one = any(
            stem in _STATE_LETTERS and index in ("0", "1") for stem, index in map(split_name, names)
        )

    def factors(self, word: str) -> list[str]:
        """The letters of a word, each with its index; a Greek name counts as a letter."""
        if len(word) == 1 or len(word) > _LONGEST_PRODUCT:
            return [word]
        # The whole of omega_max is a name, but alpha_1x is not.
        if split_name(word)[0] in GREEK_NAMES and not re.search(r"_[0-9]+[^\d_]$", word):
            return [word]
        found = _factor_pattern(self._spellings).findall(word)
        return found if "".join(found) == word else [word]

    def accept(self, word: str) -> None:
        """A product that is taken shows its factors to be names, and how its author writes."""
        self.alone.update(self.factors(word))
        self.juxtaposes = True

    def may_be_power(self, factor: str) -> bool:
        """Singular prints x^2 as x2, and so does text that is copied from a PDF."""
        is_short = _SHORT_POWER.fullmatch(factor)
        return bool(is_short) and not self._counts_from_one and factor not in self.known.spellings

    def verdict(self, word: str) -> Verdict:
        factors = self.factors(word)
        if len(factors) == 1 or word[0] == "Δ":
            return Verdict.NAME
        if any(map(self.may_be_power, factors)):
            return self._of_short_form(word, factors)
        is_also_starred = any(frozenset(pair) in self.usage.pairs for pair in pairwise(factors))
        if is_also_starred and not (self.known.variables or factors[0] in self.exact):
            return Verdict.AMBIGUOUS
        if len(set(factors)) < len(factors):
            return Verdict.NAME
        if not self.known.variables and self._are_coordinates(factors):
            return self._of_coordinates(word, factors)
        if word in self.usage.starred:
            is_odd = self._is_variable(factors[-1]) and len(factors) <= 3
            is_odd &= bool(self.known.variables) or self._is_coefficient(factors[0])
            return Verdict.DOUBTFUL_NAME if is_odd else Verdict.NAME
        if self._is_plain_product(word, factors):
            return Verdict.PRODUCT
        return Verdict.DOUBTFUL_NAME if self._looks_like_product(word, factors) else Verdict.NAME

    def _stands_alone(self, factor: str) -> bool:
        return factor in self.alone or factor in self.known.spellings

    def _is_variable(self, factor: str) -> bool:
        if self.known.variables:
            return factor in self.known.spellings
        is_usual = split_name(factor)[0] in _STATE_LETTERS and factor in self.alone
        return is_usual or factor in _COORDINATES

    def _is_coefficient(self, factor: str) -> bool:
        stem = split_name(factor)[0]
        return stem in ("a", "b", "c") or (stem in GREEK_NAMES and stem != "δ")

    def _are_coordinates(self, factors: list[str]) -> bool:
        stems, indices = zip(*map(split_name, factors), strict=True)
        if any(indices):
            return all(indices) and set(stems) <= _STATE_LETTERS
        letters = set(factors)
        return letters <= set("xyz") or letters <= set("XYZ") or factors == ["u", "v"]

    def _of_short_form(self, word: str, factors: list[str]) -> Verdict:
        rest = factors[1:] if self.known.variables or self._is_coefficient(factors[0]) else factors
        is_monomial = all(self._is_variable(split_name(factor)[0]) for factor in rest)
        return Verdict.AMBIGUOUS if is_monomial and word not in self.usage.starred else Verdict.NAME

    def _of_coordinates(self, word: str, factors: list[str]) -> Verdict:
        if any(map(self._stands_alone, factors)):
            return Verdict.PRODUCT
        # Beside xx or yx, xy is an entry of a matrix.
        entries = {factor * 2 for factor in factors} | {"".join(reversed(factors))}
        is_entry = entries & self.usage.words or word in self.usage.starred
        return Verdict.DOUBTFUL_NAME if is_entry else Verdict.PRODUCT

    def _is_plain_product(self, word: str, factors: list[str]) -> bool:
        first, *rest = factors
        has_no_stars = not self.usage.pairs
        if all(map(self._stands_alone, factors)) and has_no_stars:
            return True
        has_greek_letter = first != "δ" and not word.isascii()
        if has_greek_letter and len(factors) <= 3 and all(map(self._is_greek_or_variable, factors)):
            return True
        coefficients = [factor for factor in factors if not self._is_variable(factor)]
        if not self._is_variable(factors[-1]) or coefficients[:1] != [first]:
            return False
        if not all(f in self.alone or f in GREEK_NAMES for f in coefficients[1:]):
            return False
        if self.known.variables:
            # In a model with a state m, Vm is more likely a parameter.
            stem = split_name(factors[-1])[0]
            is_usual = (stem in _STATE_LETTERS or stem in GREEK_NAMES) and not first.isupper()
            return is_usual or has_no_stars or word in self.usage.powered
        if first in self.exact:
            return True
        if self.juxtaposes or len(rest) > 1:
            return self._is_coefficient(first) or has_no_stars
        # Beside bx, ax is a term of a polynomial in x; beside ay, it is a component.
        terms = {letter + rest[0] for letter in "abc"} & self.usage.words
        is_polynomial = len(terms) > 1 and terms & self.usage.powered and has_no_stars
        return self._is_coefficient(first) and (rest[0] in self.alone or bool(is_polynomial))

    def _is_greek_or_variable(self, factor: str) -> bool:
        return split_name(factor)[0] in GREEK_NAMES or self._is_variable(factor)

    def _looks_like_product(self, word: str, factors: list[str]) -> bool:
        if any(set(factors) <= set(alphabet) for alphabet in _ALPHABETS):
            return True
        if len(factors) > 4:
            return False
        if self._is_variable(factors[-1]):
            return len(factors) <= 3 or word in self.usage.powered
        if len(factors) == 2 and self.known.variables and self._is_variable(factors[0]):
            return self._is_coefficient(factors[1])
        return self.juxtaposes and any(map(self._stands_alone, factors)) and len(factors) == 2


@lru_cache(maxsize=256)
def _factor_pattern(spellings: tuple[str, ...]) -> re.Pattern[str]:
    stems = {split_name(spelling)[0] for spelling in spellings} | set(GREEK_NAMES)
    longest_first = sorted(stems - {"pi", "Pi"}, key=len, reverse=True)
    return re.compile(rf"(?:{'|'.join(map(re.escape, longest_first))}|[^\W\d_₀-₉]){_INDEX}")
