"""The phase portrait around an equilibrium, with its axes of symmetry."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..._arithmetic import Element, approximation, to_fmpq
from ..._drawing import VERMILION, axes_or_new, finish
from ..._files import FilePath
from ...ir import InputError
from ...ir._exact import read_number
from .._input._equations import Equations
from .._symmetry._reversibility import Reversibility

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def phase_portrait(
    equations: Equations,
    point: Sequence[Element] | None,
    symmetry: Reversibility | None,
    radius: object,
    nullclines: bool,
    path: FilePath | None,
    ax: Axes | None,
) -> Figure:
    """Without an equilibrium, the picture is centred on the origin."""
    from ..._drawing._portrait import draw_flow  # loads numpy

    size = approximation(read_number(radius, "the radius"))
    if not 1e-30 < size < 1e30:
        raise InputError("the radius must be positive, between 10^-30 and 10^30")
    middle = [approximation(c) for c in point or (0, 0)]
    width, height = ((to_fmpq(c - size), to_fmpq(c + size)) for c in middle)
    axes, (u, v) = axes_or_new(ax, 4.8, 4.8), map(float, middle)
    draw_flow(axes, equations.sides, equations.variables, width, height, nullclines=nullclines)
    for number, axis in enumerate(symmetry.axes if symmetry else ()):
        axes.axline(
            (u, v), (u + size * math.cos(axis.angle), v + size * math.sin(axis.angle)),
            color=VERMILION, linestyle="--", linewidth=1.3,
            label=None if number else "axis of symmetry",
        )  # fmt: skip
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper right", framealpha=0.9)
    if symmetry and symmetry.every_gamma:
        through = "the equilibrium" if any(middle) else "the origin"
        axes.set_title(f"every line through {through} is an axis of symmetry", fontsize="medium")
    if point is not None:
        axes.plot([u], [v], "o", color="black", markersize=3)
    axes.set_aspect("equal")
    return finish(axes, path)
