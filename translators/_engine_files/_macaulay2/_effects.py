"""What a statement of Macaulay2's may change, when it is passed over."""

from __future__ import annotations

import re
from string import ascii_letters

from ....ir import InputError, Ring
from ..._declaration import Passage
from .._session import Unknown, not_followed
from ._names import LostVariable, Names, is_ideal
from ._syntax import KEYWORDS, WORD, words
from ._values import Extension, QuotientRing, Symbol

_BEYOND_FOLLOWING = {
    "<-", "load", "needs", "input", "value", "clearAll", "erase", "end", "exit", "quit", "restart",
    "installMethod", "installAssignmentMethod", "dictionaryPath", "globalAssign",
}  # fmt: skip
# A name that is given a ring makes the variables that ring's.
_MAKE_RINGS = {
    "ambient", "associatedGradedRing", "coefficientRing", "coimage", "flattenRing", "frac", "GF",
    "graphRing", "localRing", "newRing", "normalCone", "quotient", "reesAlgebra", "ring",
    "singularLocus", "specialFiber", "symmetricAlgebra", "toField", "source", "target",
}  # fmt: skip
_QUERIES = {
    "dim", "codim", "degree", "degrees", "numgens", "isPrime", "res", "resolution", "betti",
    "leadTerm", "minimalPrimes", "decompose", "primaryDecomposition", "associatedPrimes", "genus",
    "hilbertSeries", "hilbertPolynomial", "hilbertFunction", "regularity", "isHomogeneous", "rank",
    "isSubset", "toString", "random", "basis", "map", "matrix", "coker", "cokernel", "gb", "gens",
}  # fmt: skip
_MAKE_IDEALS = {
    "ideal", "monomialIdeal", "minors", "radical", "saturate", "eliminate", "intersect", "ker",
    "kernel", "sub", "substitute", "homogenize", "monomialCurveIdeal", "ann", "annihilator",
}  # fmt: skip
_OPENING, _CLOSING = ("(", "[", "{"), (")", "]", "}")
_ASSIGNS = re.compile(r"[-+*/%^_|&@\\.?:]*=|<<=|>>=")


def check_followable(statement: Passage) -> None:
    if not _BEYOND_FOLLOWING.isdisjoint(words(statement)):
        raise not_followed(statement, "the ring or the ideal")


def unknown_value(body: Passage, reason: InputError, names: Names) -> Unknown:
    """What can be told of an expression that was not read."""
    found = words(body)
    head = next((word for word in found if word not in ("(", "time", "elapsedTime")), "")
    # A map in brackets is about to be applied.
    if (head in _QUERIES and found[:2] != ["(", "map"]) or "->" in found[:2]:
        return Unknown(reason)
    if head in _MAKE_RINGS - {"quotient"} or isinstance(
        names.held(Symbol(head)), Ring | QuotientRing
    ):
        return Unknown(reason, may_be_ring=_may_make_ring(found, names))
    mentions_ideal = any(is_ideal(names.held(Symbol(word))) for word in found)
    return Unknown(
        reason,
        is_ideal=mentions_ideal or not {"ideal", "monomialIdeal", "minors"}.isdisjoint(found),
        may_be_ring=head not in _MAKE_IDEALS and _may_make_ring(found, names),
    )


def pass_over(statement: Passage, names: Names, reason: InputError | None = None) -> None:
    """Forgets the values that it may assign, and refuses the file if it may do more."""
    check_followable(statement)
    found = words(statement)
    in_function = _in_function(found)
    problem = reason or not_followed(statement, "the ring")
    assigns = False
    for place, word in enumerate(found):
        if word in ("[", "use", "GF"):
            if in_function[place] or (word == "[" and "vars" in found):
                raise not_followed(statement, "the ring or the ideal")
            names.forget_variables(problem)
            if word == "GF":
                names.assign(Symbol("a"), LostVariable(problem))  # its generator
            if word == "[":
                _lose_variables(found[place:], names, problem)
        elif _ASSIGNS.fullmatch(word):
            target = _target(found, place)
            if word == ":=" and len(target) > 1 and not _is_list_of_names(target):
                raise not_followed(statement, "what an operator does")
            if word == ":=" and in_function[place]:
                continue
            may_be_ring = _may_make_ring(found[place:], names)
            if may_be_ring and in_function[place]:
                raise not_followed(statement, "the ring or the ideal")
            assigns |= may_be_ring
            _forget(
                target,
                found[place + 1 : place + 2],
                statement,
                names,
                in_function[place],
                may_be_ring,
            )
    if assigns:
        names.forget_variables(problem)


def _forget(
    target: list[str],
    after: list[str],
    statement: Passage,
    names: Names,
    forever: bool,
    may_be_ring: bool,
) -> None:
    stems = [word for word in target if re.fullmatch(WORD, word)]
    is_part = len(target) > 1 and not _is_list_of_names(target)
    for stem in stems[:1] if is_part and target[0] != "(" else stems:
        reason = not_followed(statement, stem)
        if forever:
            names.volatile[stem] = reason
        elif is_part:
            names.forget_indexed(stem, Unknown(reason))
        elif after == ["ideal"]:
            names.assign(Symbol(stem), Unknown(reason, is_ideal=True))
        else:
            names.forget(stem, Unknown(reason, may_be_ring=may_be_ring))


def _may_make_ring(found: list[str], names: Names) -> bool:
    for place, word in enumerate(found):
        held = names.held(Symbol(word))
        is_ring = isinstance(held, Ring | QuotientRing | Extension) or (
            isinstance(held, Unknown) and held.may_be_ring
        )
        # R_0, R^2, 1_R and vars R are no rings.
        before, after = found[max(place - 1, 0)], found[place + 1 : place + 2]
        is_plain = after not in (["_"], ["^"]) and before not in ("_", "vars", "gens", "numgens")
        if word == "[" or word in _MAKE_RINGS or (is_ring and is_plain):
            return True
    return False


def _lose_variables(bracket: list[str], names: Names, reason: InputError) -> None:
    """Whatever a ring that was not read lists may now be a variable of it."""
    listed = bracket[: bracket.index("]")] if "]" in bracket else bracket
    for place, word in enumerate(listed):
        if word == ".." and {*listed[place - 1 : place + 2 : 2]} <= set(ascii_letters):
            first, last = (ascii_letters.index(end) for end in listed[place - 1 : place + 2 : 2])
            for letter in ascii_letters[first : last + 1]:
                names.assign(Symbol(letter), LostVariable(reason))
        elif re.fullmatch(WORD, word) and listed[place + 1 : place + 2] == ["_"]:
            names.forget_indexed(word, LostVariable(reason))
        elif re.fullmatch(WORD, word) and (
            listed[place - 1] in ("symbol", "global")
            or (
                listed[place - 1] in ("[", ",")
                and listed[place + 1 : place + 2] in ([], [","])
                and names.held(Symbol(word)) == Symbol(word)
            )
        ):
            names.assign(Symbol(word), LostVariable(reason))


def _in_function(found: list[str]) -> list[bool]:
    """For each word, whether it is in the body of a function."""
    flags, depth, body_depth = [], 0, None
    for word in found:
        depth += (word in _OPENING) - (word in _CLOSING)
        if body_depth is not None and (
            depth < body_depth or (depth == body_depth and word in ",;")
        ):
            body_depth = None
        if word == "->" and body_depth is None:
            body_depth = depth
        flags.append(body_depth is not None)
    return flags


def _target(found: list[str], place: int) -> list[str]:
    """The words that stand to the left of an assignment's sign."""
    depth = 0
    for start in range(place, 0, -1):
        word = found[start - 1]
        depth += (word in _CLOSING) - (word in _OPENING)
        ends = word in (",", ";", "->", "=>") or word in KEYWORDS or _ASSIGNS.fullmatch(word)
        if depth < 0 or (depth == 0 and ends):
            return found[start:place]
    return found[:place]


def _is_list_of_names(target: list[str]) -> bool:
    return re.fullmatch(rf"\({WORD}(?:,{WORD})*\)", "".join(target)) is not None
