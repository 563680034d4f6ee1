"""Reads a ring and an ideal from Macaulay2's language. Nothing is executed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from string import ascii_letters

from ..ir import InputError
from ..ir._errors import excerpt
from ._declaration import Declaration, Overrides, Passage, at_line, without_comments
from ._engine_formula import WORD, flat_name
from ._session import Session, indexed_names

_COMMENT = r"--[^\n]*|-\*.*?\*-|\A#![^\n]*"

_ASSIGNMENT = re.compile(rf"({WORD})\s*:?=(?![=>])")
_FIELD = re.compile(r"QQ|ZZ\s*/\s*([0-9]{1,30})|GF\s*\(?\s*([0-9]{1,30})\s*\)?")
_IDEAL = re.compile(r"(?:ideal|monomialIdeal)\b")
_SAME_IDEAL = re.compile(r"(?:(?:ideal|gens|gb|groebnerBasis|trim|mingens)\b[\s(]*)+(\w+)[\s)]*")
_EFFECT = re.compile(
    r"(?<![=!<>])=(?![=>])|<-|\[|\b(?:use|load|needs|input|value|clearAll|erase|for|while|if)\b"
)
_QUERIES = (
    "dim", "codim", "degree", "numgens", "isPrime", "res", "resolution", "betti", "leadTerm",
    "minimalPrimes", "decompose", "primaryDecomposition", "associatedPrimes",
)  # fmt: skip
_INTEGER = r"-?[0-9]{1,9}"
_SIMPLE_ORDERS = {"Lex": "lp", "GLex": "Dp", "GRevLex": "dp", "RevLex": "ls"}


def read_macaulay2_file(text: str, given: Overrides) -> Declaration:
    session = Session("macaulay2", given)
    constants: dict[str, str] = {}  # named integers and fields
    ring_name = ""
    for statement in _statements(text):
        if re.fullmatch(r"(?:end|exit|quit)\b[\s()0-9]*", statement.text):
            break
        assigned = _ASSIGNMENT.match(statement.text)
        name = assigned[1] if assigned else ""
        body = statement.part(assigned.end()) if assigned else statement
        same = _SAME_IDEAL.fullmatch(body.text)
        if same and session.is_ideal(same[1]):
            if name:
                session.claim(name, statement)
        elif _IDEAL.match(body.text):
            _add_ideal(session, name or f"line {body.line}", body)
        elif re.match(r'[^"\[]*\[', body.text):
            _open_ring(session, _substituted(body, constants))
            session.claim(ring_name := name, statement)
        elif name and _FIELD.fullmatch(field := _substituted(body, constants).unwrapped().text):
            session.claim(name, statement)
            constants[name] = field
        elif name and re.fullmatch(_INTEGER, body.text):
            session.add_number(name, body)
            constants[name] = body.text
        elif ring_name and re.match(rf"[(\s]*{re.escape(ring_name)}\s*/", body.text):
            raise statement.error("quotient rings are not read: add the relations to the ideal")
        elif statement.text.split() != ["use", ring_name]:
            _check_harmless(body, is_assigned=bool(name))
            if name and _makes_ideal(body.text, session):
                session.add_ideal(name, body)
            elif name and (listed := body.unwrapped("{")) is not body:
                session.add_list(name, listed)
            elif name:
                session.add_polynomial(name, body)
    return session.declaration()


def _statements(text: str) -> Iterator[Passage]:
    """A line ends a statement, unless a bracket is open or it ends in an operator."""
    code = without_comments(text, _COMMENT)
    pieces: list[Passage] = []
    for piece in Passage(code, 1).split(";\n"):
        if not piece.text:
            continue
        pieces.append(piece)
        if not piece.text.endswith(tuple("=+-*/^,>")):
            joined, line = [], pieces[0].line
            for part in pieces:
                joined.append("\n" * (part.line - line) + part.text)
                line = part.line + part.text.count("\n")
            yield Passage("".join(joined), pieces[0].line)
            pieces = []
    if pieces:
        raise pieces[-1].error("the file ends in the middle of a statement")


def _check_harmless(body: Passage, is_assigned: bool) -> None:
    code = re.sub(r'"(?:[^"\\]|\\.)*"', '""', body.text)
    if not is_assigned and re.match(r"[-+*^,]", code):
        raise body.error("Macaulay2 starts a new statement here: end the line above with the sign")
    if _EFFECT.search(code):
        raise body.error(
            f"{excerpt(body.text)} may change the ring or the ideal, and nothing is executed"
        )


def _makes_ideal(text: str, session: Session) -> bool:
    """Whether this may be another ideal, so that the reader must be told which one is meant."""
    words = re.findall(WORD, text)
    is_query = bool(words) and words[0] in _QUERIES
    return not is_query and any(word == "ideal" or session.is_ideal(word) for word in words)


def _substituted(body: Passage, constants: dict[str, str]) -> Passage:
    """`x_n` as `x_3`, after `n = 3`."""
    text = re.sub(r"[^\W\d_][^\W_]*", lambda word: constants.get(word[0], word[0]), body.text)
    return Passage(text, body.line)


def _add_ideal(session: Session, name: str, body: Passage) -> None:
    arguments = body.part(len("ideal" if body.text.startswith("ideal") else "monomialIdeal"))
    inside = arguments.unwrapped("({")
    if re.fullmatch(r'"[^"]*"', inside.text):
        session.add_ideal(name, _from_short_notation(inside.part(1, -1)))
    elif inside is arguments and not re.fullmatch(WORD, inside.text):
        # Such as ideal(x) + J, or ideal x^2, whose reading depends on precedence.
        session.add_ideal(name, body)
    else:
        session.add_ideal(name, inside.unwrapped("({"))


def _from_short_notation(string: Passage) -> Passage:
    """In `ideal "2x2y - z3"` a letter is a variable, and digits after it are its exponent."""
    if re.search(r"[^A-Za-z0-9+\-,\s]|[0-9]\s+[0-9]|[A-Za-z]\s+[0-9]", string.text):
        raise string.error("only sums of monomials such as 2x2y are read from a string")
    text = re.sub(r"(?<=[A-Za-z0-9])(?=[A-Za-z])", "*", string.text)
    return Passage(re.sub(r"(?<=[A-Za-z])(?=[0-9])", "^", text), string.line)


def _open_ring(session: Session, body: Passage) -> None:
    start = body.text.index("[")
    coefficients, bracket = body.part(0, start).unwrapped(), body.part(start)
    if re.search(r"\]\s*/", bracket.text):
        raise body.error("quotient rings are not read: add the relations to the ideal")
    field = _FIELD.fullmatch(coefficients.text)
    if not field or bracket.unwrapped("[") is bracket:
        raise body.error(
            "a ring is read in the forms QQ[x, y] and ZZ/7[x, y], with no parameters, "
            f"not {excerpt(body.text)}"
        )
    variables: list[str] = []
    options: dict[str, str] = {}
    for item in bracket.unwrapped("[").split():
        key, arrow, value = "".join(item.text.split()).partition("=>")
        if not arrow:
            with at_line(item.line):
                variables += _variables(key)
        elif key in ("MonomialOrder", "Degrees", "Weights", "Global", "MonomialSize"):
            options[key] = value
        else:
            raise item.error(f"the option {excerpt(key)} is not understood")
    characteristic = int(field[1] or field[2] or 0)
    session.open_ring(body, variables, characteristic, lambda: _order(options, len(variables)))


def _variables(text: str) -> list[str]:
    first, dots, last = text.partition("..")
    if not dots:
        indexed = re.fullmatch(rf"{WORD}_\({_INTEGER}(?:,{_INTEGER})*\)", text)
        return [flat_name(text) if indexed else text]
    if re.fullmatch(r"[a-z]\.\.[a-z]|[A-Z]\.\.[A-Z]", text):
        return list(ascii_letters[ascii_letters.index(first) : ascii_letters.index(last) + 1])
    end = rf"([^\W\d_][^\W_]*)_([0-9]{{1,9}}|\({_INTEGER}(?:,{_INTEGER})*\))"
    if (ends := re.fullmatch(rf"{end}\.\.{end}", text)) and ends[1] == ends[3]:
        lows, highs = (list(map(int, re.findall(_INTEGER, ends[i]))) for i in (2, 4))
        if len(lows) == len(highs):
            return indexed_names(
                ends[1], (range(a, b + 1) for a, b in zip(lows, highs, strict=True))
            )
    if ends := re.fullmatch(r"([A-Za-z]+)(0|[1-9][0-9]{0,8})\.\.\1([1-9][0-9]{0,8})", text):
        names = indexed_names(ends[1], [range(int(ends[2]), int(ends[3]) + 1)])
        return [name.replace("_", "") for name in names]
    raise InputError(f"the range of variables {excerpt(text)} is not understood")


def _order(options: dict[str, str], count: int) -> str:
    order = options.get("MonomialOrder", "GRevLex")
    items = [item.text for item in Passage(order, 0).unwrapped("{").split()]
    items = [item for item in items if not item.startswith(("Position=>", "MonomialSize=>"))]
    if "Weights" in options:
        items.insert(0, f"Weights=>{options['Weights']}")
    degrees = _integers(options["Degrees"]) if "Degrees" in options else [1] * count
    found = None
    if degrees == [1] * count:
        found = _weighted_order(items, count) or _block_order(items, count)
    elif len(degrees) == count and items == ["GRevLex"]:
        found = f"wp({','.join(map(str, degrees))})"
    elif items == ["Lex"]:
        found = "lp"
    if not found:
        raise InputError(f"germkit cannot match the order {excerpt(order)}: give one with order=")
    return found


def _integers(text: str) -> list[int]:
    """`{1,2}` or `{3:1}` as a list; an empty one for anything else."""
    if repeated := re.fullmatch(rf"\{{([0-9]{{1,4}}):({_INTEGER})\}}", text):
        return [int(repeated[2])] * int(repeated[1])
    listed = re.fullmatch(rf"\{{{_INTEGER}(?:,{_INTEGER})*\}}", text)
    return list(map(int, re.findall(_INTEGER, text))) if listed else []


def _weighted_order(items: list[str], count: int) -> str | None:
    if not items or not items[0].startswith("Weights=>") or len(items) > 2:
        return None
    weights = _integers(items[0].removeprefix("Weights=>"))
    if len(weights) != count or not count or min(weights) <= 0 <= max(weights):
        return None
    ties = items[1] if len(items) == 2 else "GRevLex"
    is_uniform = len(set(weights)) == 1
    # After unequal weights GRevLex compares the plain degree, and RevLex starts at the first
    # variable. No order of ours does either.
    if ties != "Lex" and not (ties == "GRevLex" and is_uniform):
        return None
    kind = ("D" if is_uniform else "W") + ("p" if weights[0] > 0 else "s")
    kind = kind if ties == "Lex" else kind.lower()
    return kind if is_uniform else f"{kind}({','.join(str(abs(w)) for w in weights)})"


def _block_order(items: list[str], count: int) -> str | None:
    if len(items) == 1 and items[0] in _SIMPLE_ORDERS:
        return _SIMPLE_ORDERS[items[0]]
    blocks = []
    for item in items:
        block = re.fullmatch(r"(?:(Lex|GRevLex)=>)?([0-9]{1,9})", item)
        if not block:
            return None
        blocks.append(f"{_SIMPLE_ORDERS[block[1] or 'GRevLex']}({block[2]})")
        count -= int(block[2])
    return ",".join(blocks + [f"dp({count})"] * (count > 0))
