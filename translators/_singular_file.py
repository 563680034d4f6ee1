"""Reads a ring and an ideal from Singular's language. Nothing is executed."""

from __future__ import annotations

import re

from ..ir._errors import excerpt
from ._declaration import Declaration, Overrides, Passage, at_line, without_comments
from ._engine_formula import WORD, flat_name
from ._session import Session, indexed_names

_COMMENT = r"//[^\n]*|/\*.*?\*/|\A#![^\n]*"

_DECLARATION = re.compile(rf"([a-z]+)\s+({WORD}(?:\([0-9]+\))*)\s*(?:=(?!=)|$)")
_OTHER_TYPES = (
    "int", "bigint", "intvec", "intmat", "list", "string", "matrix", "def", "module", "vector",
    "resolution",
)  # fmt: skip
_SETTINGS = re.compile(r'LIB\s*\(?\s*"|(?:short|printlevel|echo|timer|rtimer)\s*=\s*[0-9]+$')
_SAME_IDEAL = re.compile(rf"(?:std|groebner|slimgb|modStd|stdfglm|interred)\s*\(\s*({WORD})\s*\)")
_STRING = r'"(?:[^"\\]|\\.)*"'
_EFFECT = re.compile(
    r"[{}]|(?<![=!<>])=(?!=)|\+\+|--|^<"
    r"|\b(?:execute|setring|keepring|kill|proc|export\w*|importfrom|load|read|getdump)\b"
)
_INTEGER = r"-?[0-9]{1,9}"


def read_singular_file(text: str, given: Overrides) -> Declaration:
    session = Session("singular", given)
    ring_name, integers = "", dict[str, str]()
    statements = Passage(without_comments(text, _COMMENT), 1).split(";")
    for statement in statements:
        if statement.text in ("quit", "exit") or statement.text.startswith("$"):
            break
        declared = _DECLARATION.match(statement.text)
        kind, name = (declared[1], flat_name(declared[2])) if declared else ("", "")
        body = statement.part(declared.end()) if declared else statement
        if declared and statement is statements[-1]:
            raise statement.error("no semicolon ends this declaration: is the file cut short?")
        if kind == "ring":
            _open_ring(session, body, integers)
            session.claim(ring_name := name, statement)
        elif kind in ("poly", "number"):
            _check_harmless(body)
            session.add_polynomial(name, body)
        elif kind == "ideal":
            _check_harmless(body)
            _add_ideal(session, name, body)
        elif kind == "qring":
            raise statement.error("quotient rings are not read: add the relations to the ideal")
        elif re.match(r"minpoly\b", statement.text):
            raise statement.error("the field must be Q or GF(p), with no minimal polynomial")
        elif kind == "int" and re.fullmatch(_INTEGER, body.text):
            session.add_number(name, body)
            integers[name] = body.text
        elif kind in _OTHER_TYPES:
            _check_harmless(body)
            session.add_other(name, statement)
        elif not _SETTINGS.match(statement.text) and (kind, name) != ("setring", ring_name):
            _check_harmless(statement)
            if re.match(r"[-+*^,]", statement.text):
                raise statement.error("the semicolon before this line cuts a polynomial short")
    return session.declaration()


def _check_harmless(statement: Passage) -> None:
    """A statement that only computes or prints leaves the ideal as it is."""
    if _EFFECT.search(re.sub(_STRING, '""', statement.text)):
        raise statement.error(
            f"{excerpt(statement.text)} may change the ring or the ideal, and nothing is executed"
        )


def _add_ideal(session: Session, name: str, body: Passage) -> None:
    if (same := _SAME_IDEAL.fullmatch(body.text)) and session.is_ideal(same[1]):
        session.add_other(name, body)
        return
    if re.match(r"ideal\s*\(", body.text):
        arguments = body.part(len("ideal"))
        body = body if arguments.unwrapped() is arguments else arguments
    session.add_ideal(name, body.unwrapped())


def _open_ring(session: Session, body: Passage, integers: dict[str, str]) -> None:
    text = re.sub(WORD, lambda word: integers.get(word[0], word[0]), body.text)
    parts = Passage(text, body.line).split()
    if bracketed := re.fullmatch(r"([^\[\]]*)\[([^\[\]]*)\]", text):
        parts = [Passage(part.strip(), body.line) for part in (*bracketed.groups(), "dp")]
    if len(parts) != 3:
        raise body.error("a ring is read in the form 0, (x, y), dp")
    field = re.fullmatch(r"QQ|(?:ZZ\s*/\s*)?([0-9]{1,30})", parts[0].unwrapped().text)
    if not field:
        raise body.error(
            f"the field must be Q or GF(p), with no parameters, not {excerpt(parts[0].text)}"
        )
    variables = [name for item in parts[1].unwrapped().split() for name in _variables(item)]
    session.open_ring(body, variables, int(field[1] or 0), lambda: _order(parts[2]))


def _variables(item: Passage) -> list[str]:
    text = "".join(item.text.split())
    span = rf"{_INTEGER}(?:\.\.{_INTEGER})?"
    indexed = re.fullmatch(rf"({WORD})((?:\({span}\))+|\({_INTEGER}(?:,{_INTEGER})+\))", text)
    if not indexed:
        return [item.text]
    ranges = []
    for found in re.findall(span, indexed[2]):
        first, last = int(found.split("..")[0]), int(found.split("..")[-1])
        step = 1 if first <= last else -1
        ranges.append(range(first, last + step, step))
    with at_line(item.line):
        return indexed_names(indexed[1], ranges)


def _order(order: Passage) -> str:
    """Singular's names are ours; c and C only order the components of modules."""
    blocks = [block.text for block in order.unwrapped().split() if block.text not in ("c", "C")]
    for block in blocks:
        if not re.fullmatch(r"[lDdWw][ps]\s*(?:\([0-9,\s]*\))?", block):
            raise order.error(f"germkit has no order {excerpt(block)}: give another with order=")
    return ",".join(blocks)
