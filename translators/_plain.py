"""Reads and writes germkit's plain text format for ideals. docs/files.md describes it."""

from __future__ import annotations

import re
from itertools import pairwise

from ..ir import Ideal, InputError, Order, Ring
from ..ir._errors import excerpt
from ..ir._reading import free_names
from ..ir._ring import read_names
from ._declaration import Declaration, Overrides, Passage, at_line, read_characteristic

_HEADER = re.compile(r"([A-Za-z]+)\s*:(.*)")
_HEADERS = ("variables", "order", "characteristic", "version")
_CONTINUED = tuple("+-*/^=(−·")
_SEPARATORS = (",", ";")


def plain_text(ideal: Ideal) -> str:
    """The text that `read_plain` reads back as this ideal."""
    ring = ideal.ring
    headings = f"variables: {', '.join(ring.variables)}\norder: {ring.order}\n"
    generators = "\n".join(map(str, ideal)) or "0"
    return f"version: 1\n{headings}characteristic: {ring.characteristic}\n\n{generators}\n"


def read_plain(text: str, given: Overrides) -> Declaration:
    headers: dict[str, Passage] = {}
    lines: list[Passage] = []
    for number, whole in enumerate(text.split("\n"), 1):
        line = Passage(whole.partition("#")[0].strip(), number)
        if header := _HEADER.fullmatch(line.text):
            key = header[1].lower()
            if key not in _HEADERS or key in headers:
                problem = "repeated" if key in headers else f"not one of {', '.join(_HEADERS)}"
                raise line.error(f"the heading {excerpt(key)} is {problem}")
            headers[key] = line.part(header.start(2))
        elif line.text:
            lines.append(line)
    if (version := headers.get("version")) and version.text != "1":
        raise version.error(f"version {excerpt(version.text)} of this format needs a newer germkit")
    formulas = _formulas(lines)
    ring = _ring(headers, formulas, given)
    generators = []
    for formula in formulas:
        with at_line(formula.line):
            generators.append(ring(formula.text))
    return Declaration(generators, ring.variables, ring.order, ring.characteristic)


def _ring(headers: dict[str, Passage], formulas: list[Passage], given: Overrides) -> Ring:
    variables, order, characteristic = given.variables, given.order, given.characteristic
    if variables is None and (header := headers.get("variables")):
        with at_line(header.line):
            variables = read_names(header.text)
    variables = _names_in(formulas) if variables is None else read_names(variables)
    if order is None and (header := headers.get("order")):
        with at_line(header.line):
            order = Ring(variables, header.text).order
    if characteristic is None and (header := headers.get("characteristic")):
        with at_line(header.line):
            characteristic = Ring((), Order(), read_characteristic(header)).characteristic
    return Ring(variables, Order() if order is None else order, characteristic or 0)


def _names_in(formulas: list[Passage]) -> tuple[str, ...]:
    try:
        return free_names(formula.text for formula in formulas)
    except InputError:
        for formula in formulas:
            with at_line(formula.line):
                free_names([formula.text])
        raise


def _formulas(lines: list[Passage]) -> list[Passage]:
    """One to a line, unless commas or semicolons stand between the lines."""
    separated = any(line.text.endswith(_SEPARATORS) for line in lines[:-1])
    groups = [lines[:1]] if lines else []
    for previous, line in pairwise(lines):
        signs = ("+", "*", ")", *(("-", "−") if separated else ()))
        if previous.text.endswith(_SEPARATORS):
            groups.append([line])
        elif previous.text.endswith(_CONTINUED) or line.text.startswith(signs + _SEPARATORS):
            groups[-1].append(line)
        elif separated:
            raise previous.error("other generators end in a comma, and this one does not")
        else:
            groups.append([line])
    return [formula for group in groups for formula in _split(group)]


def _split(group: list[Passage]) -> list[Passage]:
    text = "".join(line.text + "\n" * (after.line - line.line) for line, after in pairwise(group))
    whole = Passage(text + group[-1].text, group[0].line)
    # LaTeX's thin spaces, \, and \; separate nothing.
    pieces = Passage(re.sub(r"\\[,;]", " ", whole.text), whole.line).split(",;")
    if len(pieces) > 1 and not pieces[-1].text:
        pieces.pop()
    for left, right in pairwise(pieces):
        glued = left.text[-1:].isdigit() and right.text[:1].isdigit()
        constant = left.text.lstrip("-").isdigit() or right.text.isdigit()
        if glued and constant and f"{left.text},{right.text}" in whole.text:
            raise left.error("is this a decimal comma? Write a point, or a space after the comma")
    return pieces
