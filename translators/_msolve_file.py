"""Reads msolve's input files: the variables, the characteristic, then the polynomials."""

from __future__ import annotations

import re

from ..ir import InputError, Polynomial, Ring
from ..ir._syntax._doubt import warn_of_reading
from ._declaration import Declaration, Overrides, Passage, at_line, read_characteristic
from ._engine_formula import read_formula, read_integer

_POWER = r"[^\W\d]\w*(?:\^[0-9]+)?"
_TERM = re.compile(rf"(?:[0-9]+(?:/[0-9]+)?|{_POWER})(?:\*{_POWER})*")
_REPEATED_VARIABLE = re.compile(r"(?<!\w)([^\W\d]\w*)\b[^+-]*?\*\1(?!\w)")


def read_msolve_file(text: str, given: Overrides) -> Declaration:
    rest = Passage(re.sub(r"#.*", "", text), 1).part(0)
    heading = []
    for _ in range(2):
        end = rest.text.find("\n")
        if end < 0:
            raise InputError(
                "an msolve file has a line of variables, a line with the characteristic, "
                "and then polynomials"
            )
        heading.append(rest.part(0, end))
        rest = rest.part(end)
    with at_line(heading[0].line):
        ring = Ring(heading[0].text)
    with at_line(heading[1].line):
        ring = Ring(ring.variables, characteristic=read_characteristic(heading[1]))
    is_replaced = given.characteristic not in (None, ring.characteristic)
    if given.characteristic is not None:
        ring = Ring(ring.variables, characteristic=given.characteristic)
    formulas = rest.split()
    if not formulas[-1].text:
        formulas.pop()
    generators = [read_formula(formula, ring) for formula in formulas]
    for formula, generator in zip(formulas, generators, strict=True):
        if not is_replaced and (problem := _beyond_msolve(formula.text, generator)):
            warn_of_reading(
                f"line {formula.line}: read as written, but msolve itself may misread {problem}"
            )
            break
    return Declaration(generators, ring)


def _beyond_msolve(formula: str, polynomial: Polynomial) -> str | None:
    """What msolve would silently make something else of."""
    text = "".join(formula.split())
    terms = re.split(r"[+-]", text.removeprefix("-"))
    if not all(map(_TERM.fullmatch, terms)):
        return "anything but a sum of terms such as 3/4*x^2*y"
    if polynomial.ring.characteristic and (
        "/" in text or any(read_integer(n) >= 2**31 for n in re.findall(r"(?<!\w)[0-9]{10,}", text))
    ):
        return "fractions, and numbers from 2^31 on, modulo a prime"
    if _REPEATED_VARIABLE.search(text):
        return "a variable that occurs twice in a term"
    if text != "0" and len(polynomial) != len(terms):
        return "a monomial that occurs twice, or has the coefficient 0"
    return None
