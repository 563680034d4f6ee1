"""The solver for elementary equations. It imports numpy, so import it on first use.

docs/architecture.md, "Elementary equations", is its guide.
"""

from .._arithmetic._implicit.nodes import (
    ZERO,
    Node,
    call,
    derivative,
    number,
    product,
    replaced,
    total,
    variable,
)
from .._arithmetic._implicit.program import Program
from .._arithmetic._implicit.writing import formula_text
from ._floats import FloatProgram
from ._formulas import determinant, formula, jacobian, minors
from ._points import ProvedPoint
from ._search import Range, Undecided, Zeros, search

__all__ = [
    "ZERO",
    "FloatProgram",
    "Node",
    "Program",
    "ProvedPoint",
    "Range",
    "Undecided",
    "Zeros",
    "call",
    "derivative",
    "determinant",
    "formula",
    "formula_text",
    "jacobian",
    "minors",
    "number",
    "product",
    "replaced",
    "search",
    "total",
    "variable",
]
