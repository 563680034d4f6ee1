"""Reads the polynomial systems (INTPS and ModPS records) of the SymbolicData project."""

from __future__ import annotations

import re
from collections import defaultdict
from xml.parsers import expat

from ..ir import InputError, Ring
from ..ir._errors import excerpt
from ._declaration import Declaration, Overrides, Passage, at_line
from ._engine_formula import read_formula

_ROOTS = ("intps", "modps")
_READ = ("vars", "parameters", "basedomain", "basis/poly")
_REMARKS = ("changelog", "comment")


def read_symbolic_data(text: str, given: Overrides) -> Declaration:
    root, fields = _fields(text)
    if len(fields["vars"]) != 1 or len(fields["basedomain"]) > 1:
        raise InputError("a SymbolicData record has one <vars>, and at most one <basedomain>")
    if root == "modps" and not fields["basedomain"]:
        raise InputError("a ModPS record needs a <basedomain>")
    with at_line(fields["vars"][0].line):
        ring = Ring(fields["vars"][0].text)
    if given.characteristic is not None:
        ring = Ring(ring.variables, characteristic=given.characteristic)
    elif fields["basedomain"]:
        domain = fields["basedomain"][0]
        field = re.fullmatch(r"QQ?|GF\(([0-9]{1,30})\)", domain.text)
        if not field:
            raise domain.error(f"the field must be Q or GF(p), not {excerpt(domain.text)}")
        with at_line(domain.line):
            ring = Ring(ring.variables, characteristic=int(field[1] or 0))
    if lists := [listed for listed in fields["parameters"] if listed.text]:
        with at_line(lists[0].line):
            names = ", ".join(listed.text for listed in lists)
            ring = Ring(ring.variables, characteristic=ring.characteristic, parameters=names)
    generators = [read_formula(formula, ring) for formula in fields["basis/poly"]]
    return Declaration(generators, ring)


def _fields(text: str) -> tuple[str, defaultdict[str, list[Passage]]]:
    """The root's name, and the text of the elements that matter, by their path below it."""
    document = Passage(text, 1).part(0)
    parser = expat.ParserCreate()
    fields: defaultdict[str, list[Passage]] = defaultdict(list)
    roots: list[str] = []
    path: list[str] = []
    chunks: list[str] = []
    starts: list[int] = []

    def line() -> int:
        return parser.CurrentLineNumber + document.line - 1

    def refuse_doctype(*_: object) -> None:
        raise InputError(f"line {line()}: a DOCTYPE is refused, since it can define entities")

    def start(tag: str, attributes: dict[str, str]) -> None:
        path.append(tag.lower())
        starts.append(line())
        chunks.clear()
        if len(path) == 1:
            if path[0] not in _ROOTS:
                raise InputError(f"line {line()}: {excerpt(tag)} is no INTPS or ModPS record")
            roots.append(path[0])
            for key, value in attributes.items():
                fields[key.lower()].append(Passage(value.strip(), line()))
        elif path[1] not in _REMARKS and "/".join(path[1:]) not in (*_READ, "basis"):
            raise InputError(f"line {line()}: the element {excerpt(tag)} is not understood")

    def characters(data: str) -> None:
        if data.strip() and path[1:3] in ([], ["basis"]):
            raise InputError(f"line {line()}: {excerpt(data.strip())} is outside any <poly>")
        chunks.append(data)

    def end(_: str) -> None:
        first = starts.pop()
        if len(path) <= 3 and (key := "/".join(path[1:])) in _READ:
            fields[key].append(Passage("".join(chunks), first).part(0))
        path.pop()

    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = characters
    try:
        parser.Parse(document.text, True)
    except expat.ExpatError as error:
        number = error.lineno + document.line - 1
        raise InputError(f"line {number}: bad XML: {expat.ErrorString(error.code)}") from None
    return roots[0], fields
