"""Colours, lines and axes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..ir._printing import name_latex

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LineStyle = dict[str, Any]  # matplotlib's keyword arguments

# Okabe and Ito's palette, which stays distinct for colour-blind readers.
BLUE, VERMILION, GREEN, ORANGE, PURPLE = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7"
GREY = "#777777"

STABILITY_STYLES: dict[str, LineStyle] = {
    "stable": {"color": BLUE, "linewidth": 1.7, "solid_capstyle": "round"},
    "unstable": {"color": VERMILION, "linewidth": 1.3, "linestyle": (0, (3.5, 1.8))},
}


def label(name: str) -> str:
    """A variable's name, typeset for an axis."""
    return f"${name_latex(name)}$"


def set_ticks(axes: Axes, intervals: int) -> None:
    """Few and short labels, however small the features are."""
    axes.ticklabel_format(scilimits=(-3, 4), useMathText=True, useOffset=False)
    axes.locator_params(nbins=intervals, steps=[1, 2, 4, 5, 10], min_n_ticks=3)
    low, high = axes.get_xlim()
    if abs(low + high) > 200 * abs(high - low):  # each label has many digits
        axes.locator_params("x", nbins=2, min_n_ticks=2)
    for axis in (axes.xaxis, axes.yaxis):
        axis.get_offset_text().set_fontsize("small")
