"""Finds the names in formulas whose variables are not all declared."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from .._errors import InputError, excerpt
from .._limits import MAX_VARIABLES, check_limit
from ._constants import PI_NAMES
from ._definitions import Head, looks_like_label, read_head
from ._doubt import warn_of_reading
from ._headings import is_heading_word
from ._names import GREEK_NAMES, split_name
from ._products import Judge, Usage, Verdict
from ._spelling import Vocabulary, function_named, vocabulary
from ._tokens import Token, syntax_error
from ._words import words

_NUMBERS = dict.fromkeys(
    ["nan", "NaN", "inf", "Inf", "Infinity", "oo"], "a value that is no number"
)
_PROSE = frozenset({"and", "or", "mod", "where", "with", "for", "in", "at", "over", "if"})
_OPERANDS = frozenset({"name", "number", "superscript", "(", ")"})
_ENDS_AN_OPERAND, _STARTS_AN_OPERAND = _OPERANDS - {"("}, _OPERANDS - {")"}
_LOOKALIKES = str.maketrans(
    "аеорсухАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxABEKMHOPCTXoABEZHIKMNOPTYX"
)
_VARIANTS = frozenset({"eps", "varepsilon", "ϵ", "varphi", "ϕ", "vartheta"})
_NOTHING = Token("end", "", -1, -1)


class Found(NamedTuple):
    """`arguments` are the names that heads such as `f(y, x) =` list, in their sequence."""

    arguments: tuple[str, ...]
    others: set[str]


def find_names(
    texts: Sequence[str], known: tuple[str, ...], exact: Iterable[str] = (), *, lone: bool = False
) -> Found:
    """The names in the texts, other than the `known` variables and the `exact` names.

    `lone` says that the text is a function, and not one of some equations.
    """
    declared = vocabulary(known)
    heads = [read_head(text, declared) for text in texts]
    listed = (name for head in heads if head for name in head.arguments)
    arguments = tuple(dict.fromkeys(name for name in listed if name not in declared.spellings))
    survey = _Survey(vocabulary((*known, *arguments)))
    for text, head in zip(texts, heads, strict=True):
        survey.read(text, head)
    exact = set(exact)
    for text, head in zip(texts, heads, strict=True):
        if head and head.label:
            survey.check_label(text, head, exact, lone)
    names = survey.names(exact)
    return Found(arguments, _one_spelling_each(names, exact, survey.known) - exact)


class _Survey:
    """The undeclared words of some formulas, and how they are used."""

    def __init__(self, known: Vocabulary) -> None:
        self.known = known
        self.usage = Usage()
        self.counts: Counter[str] = Counter()
        self.places: dict[str, tuple[str, int]] = {}
        self.called: Counter[str] = Counter()
        self.glued: set[str] = set()
        self.juxtaposed: set[str] = set()
        self.lone_words: set[str] = set()
        self.constant_texts: set[str] = set()

    def read(self, text: str, head: Head | None) -> None:
        start = head.end if head and not head.is_bare else 0
        before = word = after = _NOTHING
        # The last name in the term, and whether a star has followed it.
        factor, is_joined, count = "", False, 0
        for token in words(text, self.known, start):
            earlier, before, word, after = before, word, after, token
            if word.kind == "name":
                self._note(text, before, word, after)
            if token.kind == "name":
                count += 1
                if is_joined:
                    self.usage.starred.update((factor, token.text))
                    self.usage.pairs.add(frozenset((factor, token.text)))
                elif word.kind == "/":
                    self.usage.starred.add(token.text)
                factor, is_joined = token.text, False
            elif token.kind == "*":
                is_joined = bool(factor)
            elif token.kind in ("+", "-", "="):
                factor, is_joined = "", False
            if word.text == "t" and (before.kind, after.kind) == ("(", ")"):
                self._check_time(text, earlier, before)
        if count <= 1:
            self.constant_texts.add(text)

    def _note(self, text: str, before: Token, token: Token, after: Token) -> None:
        word = token.text
        if word not in self.places:
            if function_named(word) or word in PI_NAMES or self.known.readings(word):
                return
            self.places[word] = text, token.position
            self.usage.words.add(word)
            check_limit("the number of variables", len(self.places) // 50, MAX_VARIABLES)
        self.counts[word] += 1
        if after.kind in ("(", "[", "{"):
            gap = text[token.end : after.position]
            # LaTeX prints f(x) as f\left(x\right) or as f{\left(x \right)}.
            is_typeset = word in ("f", "g", "h") and " " not in gap
            self.called[word] += is_typeset or not (gap or after.kind == "{")
        if before.kind in _ENDS_AN_OPERAND or after.kind in _STARTS_AN_OPERAND:
            self.juxtaposed.add(word)
        if after.kind in ("^", "superscript"):
            self.usage.powered.add(word)
        if before.kind == "number" and before.end == token.position:
            self.glued.add(word)
        if word in _PROSE and before.kind in _OPERANDS and after.kind in _OPERANDS:
            raise self._ambiguous(word, "a word of the text", "Put commas between formulas")
        if before is _NOTHING and after.kind == "end":
            self.lone_words.add(word)

    def _check_time(self, text: str, function: Token, bracket: Token) -> None:
        name = function.text
        is_applied = function.kind == "name" and function.end == bracket.position
        is_variable = name in self.known.spellings or not function_named(name)
        if is_applied and is_variable and "t" in self.places:
            message = f"ambiguous: is {name}(t) a function of time? Write {name}, or {name}*t"
            raise syntax_error(text, function.position, message)

    def _ambiguous(self, word: str, other: str, advice: str) -> InputError:
        message = f"ambiguous: is {excerpt(word)} one name, or {other}? {advice}"
        return syntax_error(*self.places[word], f"{message}; for a name, list the variables")

    def check_label(self, text: str, head: Head, exact: set[str], lone: bool) -> None:
        label = head.label
        is_used = label in exact or self.counts[label] > head.is_bare
        if is_used and not head.is_bare:
            raise InputError(f"{label} is defined and then used: write its formula in its place")
        if is_used or not head.is_bare or text in self.constant_texts:
            return
        stem = split_name(label)[0]
        readings = f"For a label write {label} := ..., and for a variable list the variables"
        if looks_like_label(label) or (lone and stem not in "xyz" and not self._is_product(label)):
            message = f"ambiguous: is {label} a label or a variable? {readings}"
            raise syntax_error(*self.places.get(label, (text, 0)), message)  # pi has no place
        if (
            stem in ("p", "q", "e")
            or (stem.isupper() and stem not in "XYZ")
            or (lone and stem == "z")
        ):
            warn_of_reading(f"{label} is read as a variable of an equation. {readings}")

    def _is_product(self, word: str) -> bool:
        return Judge(self.usage, self.known).verdict(word) is Verdict.PRODUCT

    def names(self, exact: set[str]) -> set[str]:
        judge = Judge(self.usage, self.known, exact)
        pending = self.usage.words - exact
        for word in sorted(pending):
            self._check_spelling(word)
        names: set[str] = set()
        while products := [word for word in pending if judge.verdict(word) is Verdict.PRODUCT]:
            for word in products:
                judge.accept(word)
                names.update(f for f in judge.factors(word) if f not in self.known.spellings)
            pending.difference_update(products)
        together = vocabulary((*self.known.variables, *sorted(names | pending | exact)))
        doubts = [self._doubt(word, judge, together, word in names) for word in sorted(pending)]
        powers = sorted(filter(judge.may_be_power, pending))
        if powers and not (self.usage.powered | self.usage.starred).intersection(powers):
            power = f"{powers[0][0]}^{powers[0][1:]}"
            doubts.append(f"{powers[0]} is read as one name. Write {power} for a power")
        for doubt in filter(None, doubts):
            warn_of_reading(f"{doubt}; for a name, list the variables or parameters")
        return names | pending

    def _doubt(self, word: str, judge: Judge, together: Vocabulary, is_factor: bool) -> str | None:
        """Refuses a word that cannot stay a name; of one that can, says what else it may be."""
        if word in self.lone_words and self.counts[word] == 1 and is_heading_word(word):
            raise self._ambiguous(word, "a heading", "Remove a heading, or put # before it")
        if self.called[word] == self.counts[word] and not is_factor:
            message = f"unknown function {excerpt(word)}; for a product, write *"
            raise syntax_error(*self.places[word], message)
        if len(word) == 1:
            return None
        factors, verdict = judge.factors(word), judge.verdict(word)
        product = "*".join(f"{f[0]}^{f[1:]}" if judge.may_be_power(f) else f for f in factors)
        splits = [r for r in together.splittings(word) if len(r) > 1 and word not in GREEK_NAMES]
        if splits and verdict is not Verdict.AMBIGUOUS:
            product = "*".join(f"{name}^{power}" if power else name for name, power in splits[0])
        if splits or verdict is Verdict.AMBIGUOUS or (word in self.glued and product != word):
            raise self._ambiguous(word, "a product", f"Write {product} for that")
        if verdict is Verdict.DOUBTFUL_NAME:
            return f"{word} is read as one name. Write {product} for a product"
        is_prose = len(factors) > 3 and word.isalpha() and word not in self.usage.starred
        if is_prose and word in self.juxtaposed and self.counts[word] == 1:
            return f"the word {word} is read as a factor. Remove it if it is a remark"
        return None

    def _check_spelling(self, word: str) -> None:
        if word in _NUMBERS:
            raise self._ambiguous(word, _NUMBERS[word], "Write a number as a fraction")
        is_bare = len(word) > 2 and self.called[word] < self.counts[word]
        if is_bare and (call := self._unbracketed_call(word)):
            raise self._ambiguous(word, "a function", f"Write {call} for that")
        if word.isascii():
            return
        if any(unicodedata.decomposition(letter).startswith("<super>") for letter in word):
            raise self._ambiguous(word, "a power", "Write an exponent after ^")
        if re.search("[ÂÃÎÏâ]$|^[ÎÏ][µºª]", word) and (len(word) > 1 or word in self.usage.powered):
            raise self._ambiguous(word, "text in a wrong encoding", "Paste it again")

    def _unbracketed_call(self, word: str) -> str | None:
        """`x*cos(y)` for `xcosy`."""

        def is_monomial(text: str) -> bool:
            is_usual = re.fullmatch("[0-9]*(?:[xyzt][0-9]*)+", text)
            return bool(is_usual or self.known.readings(text)) or text in GREEK_NAMES

        for start, end in combinations(range(min(len(word), 12)), 2):
            factor, function, rest = word[:start], word[start:end], word[end:]
            if not function_named(function):
                continue
            if not factor and (len(rest) == 1 or is_monomial(rest)):
                return f"{function}({rest})"
            if factor and is_monomial(factor) and is_monomial(rest):
                return f"{factor}*{function}({rest})"
        return None


def _one_spelling_each(names: set[str], exact: set[str], known: Vocabulary) -> set[str]:
    """`λ` beside `lambda` is the same variable, and so is `x₁` beside `x_1`."""
    latin = names | exact | set(known.spellings)
    kept: dict[tuple[str, str], str] = {}
    for name in [*sorted(exact), *sorted(names - exact)]:
        twin = name.translate(_LOOKALIKES)
        if twin != name and twin in latin and name not in exact:
            raise InputError(
                f"ambiguous: {name} and {twin} look alike, but are in different alphabets. "
                "Type both in one, or list the variables"
            )
        stem, index = split_name(name)
        first = kept.setdefault((GREEK_NAMES.get(stem, stem), index), name)
        stems = {stem, split_name(first)[0]}
        if len(stems) > 1 and stems & _VARIANTS and name not in exact:
            raise InputError(
                f"ambiguous: are {first} and {name} one variable or two? "
                "Spell them alike, or list the variables"
            )
    return set(kept.values())
