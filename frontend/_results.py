"""Lists and dictionaries that know their origin, and how any answer is printed."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeVar

from . import ir
from .ir._json import document
from .ir._printing import Typeset, name_latex, rational_latex
from .ir._solution import stored_multiplicities
from .ir._syntax import rational_text

T = TypeVar("T")


class _Computed(Typeset):
    provenance: ir.Provenance | None

    @property
    def assumptions(self) -> tuple[ir.Polynomial, ...]:
        """Polynomials in the parameters. Where none vanishes, the answer specialises."""
        return self.provenance.assumptions if self.provenance else ()


class ResultList(list[T], _Computed):
    """A list with the `provenance` of its computation. It prints one item to a line."""

    def __init__(self, items: Iterable[T] = (), provenance: ir.Provenance | None = None) -> None:
        super().__init__(items)
        self.provenance = provenance

    def to_latex(self) -> str:
        return _rows_latex([as_latex(item) for item in self])

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        counts = stored_multiplicities(self)
        return document("list", items=list(self), provenance=self.provenance, **counts)

    def __str__(self) -> str:
        return "\n".join(map(as_text, self)) or "(none)"


class ResultDict(dict[str, T], _Computed):
    """A dictionary with the `provenance` of its computation. It prints one item to a line."""

    def __init__(self, items: Mapping[str, T], provenance: ir.Provenance | None = None) -> None:
        super().__init__(items)
        self.provenance = provenance

    def to_latex(self) -> str:
        return _rows_latex([f"{name_latex(key)}: {as_latex(item)}" for key, item in self.items()])

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("dict", items=dict(self), provenance=self.provenance)

    def __str__(self) -> str:
        return "\n".join(f"{key}: {as_text(item)}" for key, item in self.items())


def as_text(value: object) -> str:
    """One answer on one line, as a mathematician would write it."""
    if isinstance(value, ir.Component):
        return f"{value.primary} with prime {value.prime}"
    if isinstance(value, Fraction):
        return rational_text(value)
    if isinstance(value, ir.Solution) and value.multiplicity > 1:
        return f"{as_text(dict(value))} (multiplicity {value.multiplicity})"
    if isinstance(value, ir.Cofactors) and value.unit != 1:
        return f"{as_text(list(value))}, for {value.unit} times the polynomial"
    if isinstance(value, Mapping):
        return ", ".join(f"{key} = {as_text(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_text, value))}]"
    return "infinite" if value == math.inf else str(value)


def as_latex(value: object) -> str:
    if isinstance(value, Typeset):
        return value.to_latex()
    if isinstance(value, ir.Component):
        return rf"{value.primary.to_latex()} \text{{ with prime }} {value.prime.to_latex()}"
    if isinstance(value, Mapping):
        return r",\; ".join(f"{name_latex(key)} = {as_latex(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        if value and all(isinstance(row, list | tuple) for row in value):
            rows = r" \\ ".join(" & ".join(map(as_latex, row)) for row in value)
            return rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}"
        return r"\left(" + r",\; ".join(map(as_latex, value)) + r"\right)"
    return r"\infty" if value == math.inf else rational_latex(as_text(value))


def _rows_latex(rows: list[str]) -> str:
    return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}" if rows else r"\emptyset"
