"""The numbered points of a picture."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from ..._drawing._labels import label_points

_MOST_LABELS_WITH_TYPES = 12


class Mark(NamedTuple):
    place: Sequence[float]
    number: int
    type: str
    value: float
    is_hidden: bool = False


def draw_marks(axes: Axes, marks: Sequence[Mark]) -> None:
    """At their first two coordinates. If there are many, the title gives the commonest type."""
    types = [mark.type for mark in marks]
    usual = max(types, key=types.count) if len(marks) > _MOST_LABELS_WITH_TYPES else None
    named = [mark for mark in marks if mark.type != usual]
    label_points(axes, [(m.place[0], m.place[1], f"{m.number}: {m.type}") for m in named])
    for mark in marks:
        across, up = mark.place[:2]
        face = "white" if mark.is_hidden else "black"
        axes.plot(across, up, "o", color="black", mfc=face, markersize=3.5, mew=0.7, zorder=5)
        if mark.type == usual:
            axes.annotate(
                str(mark.number),
                (across, up),
                (2.5, 2.5),
                textcoords="offset points",
                fontsize="xx-small" if mark.is_hidden else "x-small",
                alpha=0.6 if mark.is_hidden else 1,
            )
    notes = [f"points with only a number are {usual}"] * bool(usual)
    notes += ["open points are hidden"] * any(mark.is_hidden for mark in marks)
    if notes:
        axes.set_title("; ".join(notes), fontsize="small")
