"""The picture of a Newton polygon."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..._drawing import BLUE, GREY, axes_or_new, finish, label
from ..._files import FilePath


def draw_polygon(
    variables: Sequence[str],
    vertices: Sequence[tuple[int, ...]],
    support: Sequence[tuple[int, ...]],
    ax: Axes | None,
    path: FilePath | None,
) -> Figure:
    axes = axes_or_new(ax)
    xs, ys = zip(*vertices, strict=True)
    right, top = xs[-1] + 2, ys[0] + 2
    axes.fill([xs[0], *xs, right, right], [top, *ys, ys[-1], top], color=BLUE, alpha=0.12)
    axes.plot(*zip(*support, strict=True), "o", color=GREY, markersize=4)
    axes.plot(xs, ys, "o-", color=BLUE)
    axes.set_xlim(-0.03 * right, right)
    axes.set_ylim(-0.03 * top, top)
    for axis, name in zip((axes.xaxis, axes.yaxis), variables, strict=True):
        axis.set_major_locator(MaxNLocator(integer=True))
        axis.set_label_text(f"exponent of {label(name)}")
    axes.grid(alpha=0.25)
    return finish(axes, path)
