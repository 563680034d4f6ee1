"""What the two diagrams share: labelled points, curves in two styles, and the legend."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..._boxes import Floats
from ..._drawing import LineStyle, Range, label, set_ticks
from ..._drawing._labels import label_points
from .._results._points import SpecialPoint

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELS = {
    "fold": "LP",
    "transcritical": "TC",
    "pitchfork": "PF",
    "hopf": "H",
    "cusp": "CP",
    "bogdanov-takens": "BT",
    "bautin": "GH",
    "zero-hopf": "ZH",
    "hopf-hopf": "HH",
    "degenerate": "D",
    "undecided": "?",
}


def floats(point: SpecialPoint) -> dict[str, float]:
    return {name: float(value) for name, value in point.point.items()}


def draw_by_sign(
    axes: Axes, arc: Floats, measure: Floats, negative: LineStyle, positive: LineStyle
) -> None:
    """A plane arc, which changes its style where the measure changes its sign."""
    is_below: NDArray[np.bool_] = measure < 0
    start, before = 0, arc[:0]
    for end in [*(np.flatnonzero(is_below[1:] != is_below[:-1]) + 1), len(arc)]:
        after = arc[:0]
        if end < len(arc):
            part = np.nan_to_num(measure[end - 1] / (measure[end - 1] - measure[end]), nan=0.5)
            after = arc[end - 1 : end] + part * (arc[end] - arc[end - 1])
        piece = np.concatenate([before, arc[start:end], after])
        axes.plot(*piece.T, **(negative if is_below[start] else positive))
        start, before = end, after


def complete(
    axes: Axes, names: Sequence[str], ranges: Sequence[Range], points: Sequence[SpecialPoint]
) -> None:
    """Sets the axes, labels the points, and puts a legend above."""
    axes.set(xlabel=label(names[0]), xlim=tuple(map(float, ranges[0])))
    axes.set(ylabel=label(names[1]), ylim=tuple(map(float, ranges[1])))
    set_ticks(axes, 6)
    places = [(floats(point), _LABELS[point.kind]) for point in points]
    marks = {(f"{p[names[0]]:.9g}", f"{p[names[1]]:.9g}", text) for p, text in places}
    label_points(axes, sorted((float(x), float(y), text) for x, y, text in marks))
    put_legend(axes)


def put_legend(axes: Axes) -> None:
    handles, titles = axes.get_legend_handles_labels()
    entries = dict(
        sorted(
            zip(titles, handles, strict=True),
            key=lambda entry: (len(entry[0].split()), len(entry[0])),
        )
    )
    if entries:
        axes.legend(
            list(entries.values()), list(entries), loc="lower center", bbox_to_anchor=(0.5, 1),
            ncols=len(entries) if len(entries) < 5 else 3, frameon=False, fontsize="small",
            columnspacing=1.2, handletextpad=0.5,
        )  # fmt: skip
