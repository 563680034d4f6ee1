"""Pictures of a transition set, with its regions numbered."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np
from flint import fmpq
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .._drawing import BLUE, GREEN, GREY, VERMILION, axes_or_new, finish, label, new_figure
from .._files import FilePath
from ..ir import InputError
from ..ir._numbers import to_fmpq, to_fraction
from ..ir._reading import by_name, read_rational
from ._curve import BIFURCATION, DOUBLE_LIMIT, HYSTERESIS
from ._cylinders import Point
from ._draw_diagrams import set_ticks, title
from ._slices import BLANK, Arc, Cell, Slice
from ._survey import weights_of
from ._tracing import Array, read_limits

if TYPE_CHECKING:
    from ._diagrams import Gallery
    from ._transition import TransitionSet

_STYLES: dict[str, dict[str, Any]] = {
    BIFURCATION: {"color": BLUE, "label": r"$\mathcal{B}$"},
    HYSTERESIS: {"color": VERMILION, "label": r"$\mathcal{H}$", "linestyle": (0, (5, 1.2))},
    DOUBLE_LIMIT: {"color": GREEN, "label": r"$\mathcal{D}$", "linestyle": (0, (5, 1, 1, 1))},
}
_ROOM = 0.03  # the least distance from a number to a curve, as a part of the picture's side


def draw_transition_set(
    transition: TransitionSet,
    gallery: Gallery,
    path: FilePath | None,
    ax: Axes | None,
    fixed: object,
    limits: object,
) -> Figure:
    names = transition._unfolding.parameters
    given = by_name({} if fixed is None else fixed, names)
    values = {2 + names.index(n): to_fmpq(read_rational(v, n)) for n, v in given.items()}
    free = [k for k in range(2, 2 + len(names)) if k not in values]
    if len(free) == 3 and ax is None:
        slices = _two_slices(transition, gallery, values, free)
    elif len(free) in (1, 2):
        slices = [values]
    else:
        raise InputError(
            f"a picture of the transition set needs one or two free parameters, not {len(free)}"
            + ": give the others values with fixed=" * bool(free)
        )
    height = 1.5 if len(free) == 1 else 4.2
    if len(slices) == 1:
        panels = [axes_or_new(ax, 4.8, height)]
    else:
        figure = new_figure(9.2, height)
        panels = [figure.add_subplot(1, 2, k) for k in (1, 2)]
    for axes, point in zip(panels, slices, strict=True):
        first, second, *_ = *(k for k in free if k not in point), BLANK
        _draw_slice(axes, Slice(transition, gallery, point, (first, second)), limits)
        sample = {names[k - 2]: to_fraction(value) for k, value in sorted(point.items())}
        axes.set_title(title(sample, transition.jet_degree), fontsize="medium", loc="left")
    return finish(panels[0], path)


def _two_slices(
    transition: TransitionSet, gallery: Gallery, values: Point, free: list[int]
) -> list[Point]:
    """On each side of 0 in the lightest parameter; between them they meet every conical region."""
    weights = weights_of(transition._unfolding.polynomial._raw)
    variable = min(free[::-1], key=weights.__getitem__) if weights else free[-1]
    radius = gallery._scope.box[variable - 2]
    size = fmpq(1) if radius is None else radius / 2
    return [values | {variable: side * size} for side in (-1, 1)]


def _draw_slice(axes: Axes, plane: Slice, limits: object) -> None:
    names = plane.polynomial.ring.variables
    given = read_limits(limits, names[2:])
    ranges = {k: given.get(names[k]) or plane.natural_range(k) for k in plane.axes}
    cells, arcs = plane.sweep(ranges)
    for cell in cells:
        if cell.number is not None:
            tint = 0.84 + 0.16 * np.array(colormaps["tab10"]((cell.number - 1) % 10)[:3])
            axes.fill_between(cell.across, cell.lower, cell.upper, color=tuple(tint), linewidth=0.4)
    low, high = np.array([ranges[k] for k in plane.axes], float).T
    arcs = _joined(arcs, high - low)
    for arc in arcs:
        axes.plot(*arc.points.T, linewidth=1.4, gid=arc.part, **_STYLES[arc.part])
    _number_regions(axes, cells, arcs, low, high - low)
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xlabel=label(names[plane.axes[0]]))
    set_ticks(axes, 5)
    if plane.axes[1] == BLANK:
        axes.set_yticks([])
    else:
        axes.set_ylabel(label(names[plane.axes[1]]), rotation=0, va="center", labelpad=8)
    shown = [
        Line2D([], [], **s) for name, s in _STYLES.items() if any(a.part == name for a in arcs)
    ]
    if shown:
        corner: dict[str, Any] = {
            "loc": "lower right",
            "bbox_to_anchor": (1, 1),
            "borderaxespad": 0,
        }
        axes.legend(handles=shown, ncols=3, frameon=False, columnspacing=1, **corner)


def _joined(arcs: list[Arc], size: Array) -> list[Arc]:
    """Arcs that continue each other as one, so that dashes run on evenly."""
    joined: list[Arc] = []
    for arc in arcs:
        for k, earlier in enumerate(joined):
            gap = np.abs((earlier.points[-1] - arc.points[0]) / size).max()
            if earlier.part == arc.part and gap < 1e-6:
                joined[k] = Arc(arc.part, np.vstack([earlier.points, arc.points]))
                break
        else:
            joined.append(arc)
    return joined


def _regions(cells: list[Cell], size: Array) -> list[list[Cell]]:
    """Groups the cells that touch and have the same diagram."""
    groups = list(range(len(cells)))
    for (i, first), (j, second) in combinations(enumerate(cells), 2):
        stacked = first.across is second.across and j == i + 1
        overlap = min(first.upper[-1], second.upper[0]) - max(first.lower[-1], second.lower[0])
        beside = abs(first.across[-1] - second.across[0]) < 1e-9 * size[0]
        if first.number == second.number and (stacked or (beside and overlap > 1e-6 * size[1])):
            groups = [groups[i] if group == groups[j] else group for group in groups]
    pairs = list(zip(cells, groups, strict=True))
    return [[cell for cell, g in pairs if g == group] for group in dict.fromkeys(groups)]


def _number_regions(
    axes: Axes, cells: list[Cell], arcs: list[Arc], low: Array, size: Array
) -> None:
    """Each number stands where its region is widest; that of a thin one points into it."""
    walls = np.vstack([[[9.0, 9.0]], *(_evenly((arc.points - low) / size) for arc in arcs)])

    def room(points: Array, obstacles: Array) -> Array:
        nearest = np.linalg.norm(points[:, None] - obstacles, axis=2).min(axis=1)
        result: Array = np.minimum(nearest, np.minimum(points, 1 - points).min(axis=1))
        return result

    places = []
    for region in _regions(cells, size):
        if region[0].number is not None:
            points = np.vstack([
                np.column_stack([cell.across, cell.lower + (cell.upper - cell.lower) * t])[::2]
                for cell in region
                for t in (0.5, 0.3, 0.7, 0.15, 0.85)
            ])  # fmt: skip
            points = (points - low) / size
            rooms = room(points, walls)
            places.append((rooms.max(), region[0].number, points[rooms.argmax()]))
    grid = np.mgrid[0:1:41j, 0:1:41j].reshape(2, -1).T
    for width, number, point in sorted(places, key=lambda place: -place[0]):
        spot, options = point, dict[str, Any]()
        if width < _ROOM:
            shortfall = np.maximum(0, 1.8 * _ROOM - room(grid, walls))
            spot = grid[(abs(np.linalg.norm(grid - point, axis=1) - 0.09) + 9 * shortfall).argmin()]
            options["arrowprops"] = {"arrowstyle": "-", "color": GREY, "lw": 0.7, "shrinkB": 0}
            axes.plot(*(low + point * size), "o", color="black", markersize=1.2, zorder=4)
        at, text_at = (tuple(low + p * size) for p in (point, spot))
        axes.annotate(str(number), at, text_at, ha="center", va="center", weight="bold", **options)
        walls = np.vstack([walls, spot])


def _evenly(points: Array) -> Array:
    """Points of a polyline at small equal distances."""
    lengths = np.concatenate([[0], np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()])
    stops = np.linspace(0, lengths[-1], 2 + int(lengths[-1] * 300))
    return np.column_stack([np.interp(stops, lengths, column) for column in points.T])
