"""Cuts a line or a space into the open cells that some polynomials leave, over any real field."""

from ._cylinders import (
    Point,
    cheapest,
    decompose,
    open_cells,
    project,
    restricted,
    samples,
)
from ._factors import coprime
from ._line import (
    Interval,
    Span,
    gap_between,
    gaps,
    inside,
    points_between,
    roots_within,
)
from ._local import LocalProjection
from ._root import Root
from ._rounding import approximated, ball_polynomial, float_roots

__all__ = [
    "Interval",
    "LocalProjection",
    "Point",
    "Root",
    "Span",
    "approximated",
    "ball_polynomial",
    "cheapest",
    "coprime",
    "decompose",
    "float_roots",
    "gap_between",
    "gaps",
    "inside",
    "open_cells",
    "points_between",
    "project",
    "restricted",
    "roots_within",
    "samples",
]
