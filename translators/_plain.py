"""Reads and writes germkit's plain text format for ideals. docs/files.md describes it."""

from __future__ import annotations

import re

from .._arithmetic import Field
from ..ir import Ideal, InputError, Order, Ring
from ..ir._errors import excerpt
from ..ir._reading import free_names, read_polynomial
from ..ir._ring import read_names
from ..ir._syntax import is_heading, is_heading_word, split_list
from ._declaration import Declaration, Overrides, Passage, at_line, read_characteristic

_HEADER = re.compile(r"([A-Za-z]+)\s*:(?!=)(.*)")
_HEADERS = ("variables", "order", "characteristic", "parameters", "field", "version")
_LOOSE_HEADER = re.compile(
    r"(?i)(variables|order|characteristic|parameters|field)(?:\s*=|\s+(?=\w))(.*)"
)


def plain_text(ideal: Ideal) -> str:
    """The text that `read_plain` reads back as this ideal."""
    ring = ideal.ring
    headings = {"version": "1", "variables": ", ".join(ring.variables), "order": str(ring.order)}
    headings["characteristic"] = str(ring.characteristic)
    if not ring._field.is_prime:
        headings |= {"version": "2", "field": ring.field}
    if ring.parameters:
        headings["parameters"] = ", ".join(ring.parameters)
    lines = [f"{key}: {value}" for key, value in headings.items()]
    return "\n".join([*lines, "", *(map(str, ideal) if len(ideal) else ["0"]), ""])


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
    if (version := headers.get("version")) and version.text not in ("1", "2"):
        raise version.error(f"version {excerpt(version.text)} of this format needs a newer germkit")
    variables = _declared(headers, given)
    field = _field(headers, given)
    if not given.extended(field).names.keys() & set(variables or ()):
        field = given.extended(field)
    formulas = _formulas(lines, (*(variables or ()), *field.names))
    if variables is None:
        variables = _names_in(formulas, tuple(field.names))
    ring = _ring(headers, variables, field, given)
    generators = []
    for formula in formulas:
        with at_line(formula.line):
            generators.append(read_polynomial(formula.text, ring))
    return Declaration(generators, ring)


def _declared(headers: dict[str, Passage], given: Overrides) -> tuple[str, ...] | None:
    if given.variables is not None:
        return read_names(given.variables)
    if header := headers.get("variables"):
        with at_line(header.line):
            return read_names(header.text)
    return None


def _field(headers: dict[str, Passage], given: Overrides) -> Field:
    characteristic, parameters = given.characteristic, tuple[str, ...]()
    if characteristic is None and (header := headers.get("characteristic")):
        with at_line(header.line):
            characteristic = Ring((), Order(), read_characteristic(header)).characteristic
    if header := headers.get("parameters"):
        with at_line(header.line):
            parameters = read_names(header.text)
    if not (named := headers.get("field")):
        return Ring((), Order(), characteristic or 0, parameters=parameters)._field
    with at_line(named.line):
        field = Ring((), parameters=parameters, field=named.text)._field
        if characteristic not in (None, field.characteristic):
            raise InputError(f"the field {field} does not have the characteristic {characteristic}")
    return field


def _ring(
    headers: dict[str, Passage], variables: tuple[str, ...], field: Field, given: Overrides
) -> Ring:
    order = given.order
    if order is None and (header := headers.get("order")):
        with at_line(header.line):
            order = Ring(variables, header.text).order
    return Ring(variables, Order() if order is None else order, field=field)


def _names_in(formulas: list[Passage], known: tuple[str, ...]) -> tuple[str, ...]:
    try:
        return free_names((formula.text for formula in formulas), known, role="variables")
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
