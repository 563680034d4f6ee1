"""Puts text where it covers no curve. Set the limits of the axes first."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from ._strips import Array
from ._style import GREY, LineStyle

_ROOM = 0.03  # the least distance from a label to a curve, as a part of the picture's side


class Patch(NamedTuple):
    """The points between two graphs. Those of one strip share `across`, and come from below."""

    across: Array
    lower: Array
    upper: Array
    number: int | None


class _Room:
    """The picture as a unit square, with the lines drawn so far and the labels as obstacles."""

    def __init__(self, axes: Axes) -> None:
        self.low, high = np.array([axes.get_xlim(), axes.get_ylim()]).T
        self.size = high - self.low
        lines = (self.unit(np.asarray(line.get_xydata(), float)) for line in axes.lines)
        self.obstacles = np.vstack([[[9.0, 9.0]], *map(_evenly, lines)])

    def unit(self, points: Array) -> Array:
        return np.asarray((points - self.low) / self.size)

    def place(self, point: Array) -> tuple[float, float]:
        across, up = self.low + point * self.size
        return across, up

    def around(self, points: Array) -> Array:
        """The distance from each to the nearest obstacle or edge."""
        nearest = np.linalg.norm(points[:, None] - self.obstacles, axis=2).min(axis=1)
        return np.asarray(np.minimum(nearest, np.minimum(points, 1 - points).min(axis=1)))

    def beside(self, point: Array, distance: float) -> Array:
        """A free spot at about this distance."""
        grid = np.mgrid[0:1:41j, 0:1:41j].reshape(2, -1).T
        grid = grid[np.linalg.norm(grid - point, axis=1) < 0.4]
        shortfall = np.maximum(0, 1.8 * _ROOM - self.around(grid))
        cost = abs(np.linalg.norm(grid - point, axis=1) - distance) + 9 * shortfall
        return np.asarray(grid[cost.argmin()])

    def take(self, spot: Array) -> None:
        self.obstacles = np.vstack([self.obstacles, spot])


def label_points(axes: Axes, points: Iterable[tuple[float, float, str]]) -> None:
    """Marks each point (across, up, text) that is in the picture, with its text nearby."""
    room = _Room(axes)
    marks = [(room.unit(np.array([across, up])), text) for across, up, text in points]
    marks = [(point, text) for point, text in marks if 0 <= point.min() <= point.max() <= 1]
    for point, _ in marks:
        axes.plot(*room.place(point), "o", color="black", markersize=3.5, zorder=4, gid="point")
        room.take(point)
    for point, text in marks:
        spot = room.beside(point, 0.06)
        _annotate(axes, room, text, point, spot, {"fontsize": "small"}, reach=0.09)


def number_regions(axes: Axes, patches: Sequence[Patch]) -> None:
    """Tints the patches, and numbers each region where it is widest; a thin one by a pointer."""
    room, places = _Room(axes), []
    for region in _regions(patches, room.size):
        if (number := region[0].number) is None:
            continue
        tint = tuple(0.84 + 0.16 * np.array(colormaps["tab10"]((number - 1) % 10)[:3]))
        inner = []
        for across, lower, upper, _ in region:
            axes.fill_between(across, lower, upper, color=tint, linewidth=0.4)
            heights = (lower + (upper - lower) * t for t in (0.5, 0.3, 0.7, 0.15, 0.85))
            inner += [np.column_stack([across, height])[::2] for height in heights]
        points = room.unit(np.vstack(inner))
        widths = room.around(points)
        places.append((widths.max(), number, points[widths.argmax()]))
    for width, number, point in sorted(places, key=lambda place: -place[0]):
        spot = point if width >= _ROOM else room.beside(point, 0.09)
        if spot is not point:
            axes.plot(*room.place(point), "o", color="black", markersize=1.2, zorder=4)
        _annotate(axes, room, str(number), point, spot, {"weight": "bold"}, reach=0)


def _annotate(
    axes: Axes, room: _Room, text: str, point: Array, spot: Array, style: LineStyle, reach: float
) -> None:
    """With a pointer if the text is further from its point than `reach`."""
    if np.linalg.norm(spot - point) > reach:
        style = style | {"arrowprops": {"arrowstyle": "-", "color": GREY, "lw": 0.7, "shrinkB": 0}}
    axes.annotate(text, room.place(point), room.place(spot), ha="center", va="center", **style)
    room.take(spot)


def _regions(patches: Sequence[Patch], size: Array) -> list[list[Patch]]:
    """Groups the patches that touch and have the same number."""
    groups = list(range(len(patches)))
    for (i, first), (j, second) in combinations(enumerate(patches), 2):
        stacked = first.across is second.across and j == i + 1
        overlap = min(first.upper[-1], second.upper[0]) - max(first.lower[-1], second.lower[0])
        beside = abs(first.across[-1] - second.across[0]) < 1e-9 * size[0]
        if first.number == second.number and (stacked or (beside and overlap > 1e-6 * size[1])):
            groups = [groups[i] if group == groups[j] else group for group in groups]
    pairs = list(zip(patches, groups, strict=True))
    return [[patch for patch, g in pairs if g == group] for group in dict.fromkeys(groups)]


def _evenly(points: Array) -> Array:
    """Points of a polyline at small equal distances, as far as it is near the unit square."""
    points = np.clip(points[np.isfinite(points).all(axis=1)], -1, 2)
    if not len(points):
        return points
    lengths = np.concatenate([[0], np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()])
    stops = np.linspace(0, lengths[-1], 2 + int(lengths[-1] * 300))
    return np.column_stack([np.interp(stops, lengths, column) for column in points.T])
