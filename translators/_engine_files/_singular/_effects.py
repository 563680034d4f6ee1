"""What a statement of Singular's may change, when it is passed over."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..._declaration import Passage
from .._session import Unknown, not_followed
from ._names import Entry, Names, Scope
from ._syntax import WORD, without_strings

TYPES = (
    "poly|number|ideal|matrix|map|list|module|vector|resolution|smatrix|int|bigint|intvec|intmat"
    "|bigintmat|string|link|def|ring|qring"
)
EQUALS = r"(?<![=!<>])=(?!=)"

_BEYOND_FOLLOWING = re.compile(
    r"`|(?:^|[;{}])\s*<|::\s*\w+\s*=(?!=)|(?<![\w@])(?:execute|keepring|export\w*|importfrom|load"
    r"|getdump|killall|fetchall|imapall|mapall|alias|ERROR|(?:minpoly|noether|degBound|multBound)(?=[^;{}]*=))\b"
)
_CONTROL = re.compile(r"(?<![\w@])(?:ring|qring|setring|kill|proc|quit|exit|RETURN)\b")
# These library procedures return in a ring of their own.
_LEAVES_A_RING = re.compile(
    r"\b(?:(?:r|pr|frand|g|f|p|t)walk|awalk[12]\w*|cgs|\w*orbit_variety|JMarkedScheme|lft_vf)\s*\("
)
_WRITES_ARGUMENTS = re.compile(r"\b(?:liftstd|lift)\s*\(")
_ASSIGNED = re.compile(rf"{EQUALS}|\+\+|--|[;{{}}]")


def pass_over(statement: Passage, names: Names, *, is_procedure: bool = False) -> None:
    """Forgets the values that it may assign, and refuses the file if it may do more."""
    code = without_strings(statement.text)
    if _BEYOND_FOLLOWING.search(code) or (not is_procedure and _CONTROL.search(code)):
        raise not_followed(statement, "the ring or the ideal")
    if is_procedure:
        for stem in set(_assigned(code)):
            # It is the procedure's own if the first thing said of it is its declaration.
            before = re.split(rf"(?<![\w@]){re.escape(stem)}(?![\w'@])", code, maxsplit=1)[0]
            if not re.search(rf"\b(?:{TYPES})\s+(?:{WORD}\s*,\s*)*\Z", before[-200:]):
                names.volatile[stem] = not_followed(statement, stem)
        return
    for kind, stem in re.findall(rf"\b({TYPES})\s+({WORD})", code):
        if kind == "ideal" and not names.find(stem):
            names.declare(stem, Entry(kind, Unknown(not_followed(statement, stem))))
    declared = re.findall(rf"\b(?:{TYPES})\s+({WORD}[^;=]*)", code)
    for stem in {*_assigned(code), *(stem for head in declared for stem in _stems(head))}:
        names.forget(stem, not_followed(statement, stem))
    if _LEAVES_A_RING.search(code):
        names.enter(Scope(Unknown(not_followed(statement, "the ring"))))


def _assigned(code: str) -> Iterator[str]:
    start = 0
    for sign in _ASSIGNED.finditer(code):
        if sign[0] not in ";{}":
            yield from _stems(code[start : sign.start()])
        start = sign.end()
    for call in _WRITES_ARGUMENTS.finditer(code):
        arguments = _outside_brackets(code[call.end() :]).split(",")
        yield from _stems(",".join(arguments[1 if "std" in call[0] else 2 :]))


def _stems(targets: str) -> list[str]:
    """The names before an equals sign, but not those in their indices."""
    targets = re.sub(r"^\s*(?:for|while|if)\s*\(", "", targets)
    while (shorter := re.sub(r"(?<=[\w'@])\s*(?:\([^()]*\)|\[[^\[\]]*\])", "", targets)) != targets:
        targets = shorter
    return [word for word in re.findall(WORD, targets) if not re.fullmatch(TYPES, word)]


def _outside_brackets(text: str) -> str:
    """Up to the first bracket that closes nothing, without what brackets enclose."""
    kept, depth = [], 0
    for letter in text:
        depth += (letter in "([") - (letter in ")]")
        if depth < 0:
            break
        if depth == 0 and letter not in ")]":
            kept.append(letter)
    return "".join(kept)
