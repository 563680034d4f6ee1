"""Reads and writes germkit's plain text format for ideals. docs/files.md describes it."""

from __future__ import annotations

import re

from ..ir import Ideal, InputError, Order, Ring
from ..ir._errors import excerpt
from ..ir._reading import free_names
from ..ir._ring import read_names
from ..ir._syntax import is_heading, is_heading_word, split_list
from ._declaration import Declaration, Overrides, Passage, at_line, read_characteristic

_HEADER = re.compile(r"([A-Za-z]+)\s*:(?!=)(.*)")
_HEADERS = ("variables", "order", "characteristic", "version")
_LOOSE_HEADER = re.compile(r"(?i)(variables|order|characteristic)(?:\s*=|\s+(?=\w))(.*)")


def plain_text(ideal: Ideal) -> str:
    """The text that `read_plain` reads back as this ideal."""
    ring = ideal.ring
    headings = f"variables: {', '.join(ring.variables)}\norder: {ring.order}\n"
    generators = "\n".join(map(str, ideal)) or "0"
    return f"version: 1\n{headings}characteristic: {ring.characteristic}\n\n{generators}\n"


def read_plain(text: str, given: Overrides) -> Declaration:
    headers: dict[str, Passage] = {}
    lines = [line.partition("#")[0].rstrip() for line in text.split("\n")]
    for number, whole in enumerate(lines, 1):
        line = Passage(whole.strip(), number)
        header = _HEADER.fullmatch(line.text) or _LOOSE_HEADER.fullmatch(line.text)
        if header and (header[2] or not is_heading_word(header[1])):
            key = header[1].lower()
            if key not in _HEADERS or key in headers:
                problem = "repeated" if key in headers else f"not one of {', '.join(_HEADERS)}"
                raise line.error(f"the heading {excerpt(key)} is {problem}")
            headers[key] = line.part(header.start(2))
            lines[number - 1] = ""
    if (version := headers.get("version")) and version.text != "1":
        raise version.error(f"version {excerpt(version.text)} of this format needs a newer germkit")
    variables = _declared(headers, given)
    formulas = _formulas(lines, variables or ())
    ring = _ring(headers, _names_in(formulas) if variables is None else variables, given)
    generators = []
    for formula in formulas:
        with at_line(formula.line):
            generators.append(ring(formula.text))
    return Declaration(generators, ring.variables, ring.order, ring.characteristic)


def _declared(headers: dict[str, Passage], given: Overrides) -> tuple[str, ...] | None:
    if given.variables is not None:
        return read_names(given.variables)
    if header := headers.get("variables"):
        with at_line(header.line):
            return read_names(header.text)
    return None


def _ring(headers: dict[str, Passage], variables: tuple[str, ...], given: Overrides) -> Ring:
    order, characteristic = given.order, given.characteristic
    if order is None and (header := headers.get("order")):
        with at_line(header.line):
            order = Ring(variables, header.text).order
    if characteristic is None and (header := headers.get("characteristic")):
        with at_line(header.line):
            characteristic = Ring((), Order(), read_characteristic(header)).characteristic
    return Ring(variables, Order() if order is None else order, characteristic or 0)


def _names_in(formulas: list[Passage]) -> tuple[str, ...]:
    try:
        return free_names((formula.text for formula in formulas), role="variables")
    except InputError as error:
        # The error shows the line that it is about.
        shown = str(error).split("\n")[1:2]
        for formula in formulas:
            if shown and shown[0].strip() in formula.text:
                with at_line(formula.line):
                    raise
        raise


def _formulas(lines: list[str], declared: tuple[str, ...]) -> list[Passage]:
    """One to a line, unless commas or semicolons stand between the lines."""
    first = next((index for index, line in enumerate(lines) if line.strip()), None)
    if first is None:
        return []
    with at_line(first + 1):
        if is_heading(lines[first], lines[first + 1 :], declared):
            lines = [""] * (first + 1) + lines[first + 1 :]
    text = "\n".join(lines)
    with at_line(1):
        items = split_list(text, by_lines=True) if text.strip() else []
    formulas, line, counted = [], 1, 0
    for start, formula in items:
        line, counted = line + text.count("\n", counted, start), start
        formulas.append(Passage(formula, line))
    return formulas
