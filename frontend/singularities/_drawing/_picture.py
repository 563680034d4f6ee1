"""Chooses the picture for some singular or critical points."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._drawing import axes_or_new, check_picture, finish, read_limits
from ..._files import FilePath
from ..._ideal import Ideal
from ...ir import InputError
from .._points._function import Function
from ._marks import Mark
from ._plane import draw_curve, draw_graph, draw_levels
from ._surface import draw_surface


def draw(
    function: Function,
    kind: str,
    marks: Sequence[Mark],
    components: Sequence[Ideal],
    limits: object,
    ax: Axes | None,
    path: FilePath | None,
) -> Figure:
    names = function.ring.variables
    if len(names) > (most := 3 if kind == "singular" else 2):
        raise InputError(f"{kind} points are drawn in {most} variables at most, not {len(names)}")
    if path is not None:
        check_picture(path)
    ranges = read_limits(limits, names)
    axes = axes_or_new(ax, 4.8, 3.6 if len(names) == 1 else 4.8)
    if len(names) == 1:
        draw_graph(axes, function, marks, ranges)
    elif len(names) == 3:
        draw_surface(axes, function.top, marks, components, ranges)
    elif kind == "singular":
        draw_curve(axes, function.top, marks, components, ranges)
    else:
        draw_levels(axes, function, marks, components, ranges)
    return finish(axes, path)
