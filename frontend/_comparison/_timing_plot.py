"""The timing plot of a comparison."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

from .._drawing import BLUE, GREEN, GREY, ORANGE, PURPLE, VERMILION, axes_or_new
from ._records import printable, shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._report import Comparison

_MOST_ROWS = 60
_LEAST_SECONDS = 1e-4


def draw_times(report: Comparison, axes: Axes | None) -> Axes:
    slowest = sorted(report.entries, key=lambda e: -max((r.seconds for r in e.runs), default=0))
    shown = {entry.name for entry in slowest[:_MOST_ROWS]}
    entries = [entry for entry in report.entries if entry.name in shown]
    axes = axes_or_new(axes, 9, 1.5 + 0.3 * len(entries))
    styles = zip(cycle((BLUE, VERMILION, GREEN, ORANGE, PURPLE, GREY)), cycle("osD^vP*"))
    for column, (backend, (colour, marker)) in enumerate(
        zip(report.backends, styles, strict=False)
    ):
        offset = 0.6 * ((column + 0.5) / len(report.backends) - 0.5)
        for status, face in (("answered", colour), ("timeout", "none")):
            points = [
                (max(run.seconds, _LEAST_SECONDS), row + offset)
                for row, entry in enumerate(entries)
                for run in entry.runs
                if (run.backend, run.status) == (backend, status)
            ]
            axes.plot(
                [seconds for seconds, _ in points],
                [row for _, row in points],
                linestyle="none",
                marker=marker,
                markersize=5,
                color=colour,
                markerfacecolor=face,
                label=backend if status == "answered" else None,
            )
    for row in range(0, len(entries), 2):
        axes.axhspan(row - 0.5, row + 0.5, color="#f2f2f2", linewidth=0, zorder=0)
    names = [shortened(printable(entry.name).replace("\n", " "), 44) for entry in entries]
    axes.set_yticks(range(len(entries)), names, parse_math=False, fontsize=9)
    axes.set_ylim(len(entries) - 0.5, -0.5)
    times = [max(run.seconds, _LEAST_SECONDS) for e in entries for run in e.runs if run.seconds]
    axes.set_xlim(min(times, default=0.01) / 2, max(times, default=1) * 2)
    axes.set_xscale("log")
    part = f", on the {_MOST_ROWS} slowest problems" * (len(entries) < len(report.entries))
    axes.set_xlabel(f"seconds{part} (hollow: timed out)")
    axes.grid(axis="x", color="#dddddd")
    legend = axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False, fontsize=9)
    for text in legend.get_texts():
        text.set_parse_math(False)
    return axes
