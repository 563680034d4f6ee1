"""Reads msolve's input files: the variables, the characteristic, then the polynomials."""

from __future__ import annotations

import re

from ..ir import InputError, Ring
from ._declaration import Declaration, Overrides, Passage, at_line, read_characteristic
from ._engine_formula import read_formula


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
    if given.characteristic is not None:
        ring = Ring(ring.variables, characteristic=given.characteristic)
    formulas = rest.split()
    if not formulas[-1].text:
        formulas.pop()
    generators = [read_formula(formula, ring) for formula in formulas]
    return Declaration(generators, ring.variables, ring.order, ring.characteristic)
