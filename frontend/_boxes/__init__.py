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
from ..ir._input._box import Range
from ._curves import zero_curves
from ._floats import FloatProgram
from ._formulas import (
    Minors,
    angles_in,
    constants_in,
    determinant,
    formula,
    jacobian,
    kinks_in,
    minors,
)
from ._intervals import Floats
from ._points import ProvedPoint
from ._search import Zeros, search
from ._undecided import Undecided, condensed

__all__ = [
    "ZERO",
    "FloatProgram",
    "Floats",
    "Minors",
    "Node",
    "Program",
    "ProvedPoint",
    "Range",
    "Undecided",
    "Zeros",
    "angles_in",
    "call",
    "condensed",
    "constants_in",
    "derivative",
    "determinant",
    "formula",
    "jacobian",
    "kinks_in",
    "minors",
    "number",
    "product",
    "replaced",
    "search",
    "total",
    "variable",
    "zero_curves",
]
