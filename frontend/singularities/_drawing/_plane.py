"""A plane curve, the level curves of a function, and a graph, each with marked points."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np
from matplotlib.axes import Axes

from ..._drawing import BLUE, GREY, VERMILION, Range, label, padded
from ..._drawing._floats import float_value
from ..._drawing._strips import Array
from ..._drawing._tracing import polynomial_arcs
from ..._ideal import Ideal
from ..._solving import conjugate_classes
from ...backends import limits
from ...backends._budget import checkpoint
from ...ir import Polynomial, Timeout
from ...ir._polynomial import unwrap
from .._points._function import Function
from ._marks import Mark, draw_marks

_GRID = 400
_LEVELS = 14
_SECONDS_FOR_THE_FRAME = 5
_MOST_UNEQUAL_SIDES = 6  # beyond this ratio, the axes get different scales


def draw_curve(
    axes: Axes,
    curve: Polynomial,
    marks: Sequence[Mark],
    components: Sequence[Ideal],
    ranges: Mapping[str, Range],
) -> None:
    places = [mark.place for mark in marks] + _turning_points(curve)
    width, height = _frame(axes, curve.ring.variables, places, ranges, 0.3)
    _trace(axes, curve, width, height, BLUE)
    for component in components:
        _trace(axes, component.generators[0], width, height, VERMILION)
    draw_marks(axes, marks)


def draw_levels(
    axes: Axes,
    function: Function,
    marks: Sequence[Mark],
    components: Sequence[Ideal],
    ranges: Mapping[str, Range],
) -> None:
    curves = [component.generators[0] for component in components if any(component)]
    places = [mark.place for mark in marks] + [p for g in curves for p in _turning_points(g)]
    frame = _frame(axes, function.ring.variables, places, ranges, 0.5)
    grid = np.meshgrid(*(np.linspace(float(low), float(high), _GRID) for low, high in frame))
    values = np.ma.masked_invalid(_values(function, grid))
    # Levels that part the picture into equal areas show flat and steep regions alike.
    usual = np.unique(np.quantile(values.compressed(), np.linspace(0, 1, _LEVELS + 2)[1:-1]))
    if len(usual) > 1:
        bands = np.interp(values, usual, range(len(usual)))
        axes.contourf(*grid, bands, 2 * _LEVELS, cmap="RdBu_r", alpha=0.3, antialiased=True)
        axes.contour(*grid, values, usual, colors=GREY, linewidths=0.4, linestyles="solid")
    if critical := sorted({mark.value for mark in marks}):
        axes.contour(*grid, values, critical, colors=BLUE, linewidths=1.1, linestyles="solid")
    for curve in curves:
        _trace(axes, curve, *frame, VERMILION)
    draw_marks(axes, marks)


def draw_graph(
    axes: Axes, function: Function, marks: Sequence[Mark], ranges: Mapping[str, Range]
) -> None:
    (name,) = function.ring.variables
    low, high = map(float, ranges.get(name) or padded([mark.place[0] for mark in marks], 0.4))
    across = np.linspace(low, high, 4 * _GRID)
    up = _values(function, [across])
    shown = [*np.nanquantile(up, [0.1, 0.9]), *(mark.value for mark in marks)]
    axes.plot(across, up, color=BLUE)
    axes.set(xlim=(low, high), ylim=tuple(map(float, padded(shown, 0.3))), xlabel=label(name))
    draw_marks(axes, [mark._replace(place=(mark.place[0], mark.value)) for mark in marks])


def _values(function: Function, grid: Sequence[Array]) -> Array:
    """Not a number beside a pole, so that no line is drawn across it."""
    point = dict(zip(function.ring.variables, grid, strict=True))
    parts = (function.top, function.bottom, function.exponent)
    top, bottom, exponent = (float_value(part, point) + 0 * grid[0] for part in parts)
    with np.errstate(all="ignore"):
        values = top / bottom * np.exp(exponent) + float_value(function.offset, {})
    for axis in range(len(grid)):
        values[
            np.diff(np.sign(bottom), axis=axis, prepend=np.sign(bottom).take([0], axis)) != 0
        ] = np.nan
    return np.where(np.isfinite(values), values, np.nan)


def _trace(axes: Axes, curve: Polynomial, width: Range, height: Range, colour: str) -> None:
    for factor, _ in unwrap(curve).factor_squarefree()[1]:
        for arc in polynomial_arcs(factor, 0, 1, width, height):
            axes.plot(arc.across, arc.up, color=colour, linewidth=1.5, solid_capstyle="round")


def _turning_points(curve: Polynomial) -> list[Sequence[float]]:
    """Where it is horizontal or vertical, or else nearest to the origin: each part has one."""
    x, y = curve.ring.generators
    found: list[Sequence[float]] = []
    with suppress(Timeout), limits(timeout=_SECONDS_FOR_THE_FRAME):
        for g, _ in curve.factor():
            across, up = (g.derivative(name) for name in curve.ring.variables)
            count = len(found)
            for condition in (across, up, x * up - y * across):
                if condition and (len(found) == count or condition is up):
                    for conjugates in conjugate_classes(Ideal([g, condition], curve.ring)):
                        found += [[*map(float, p.balls())] for p in conjugates.real_points()]
    checkpoint()
    return found


def _frame(
    axes: Axes,
    names: Sequence[str],
    places: Sequence[Sequence[float]],
    ranges: Mapping[str, Range],
    margin: float,
) -> tuple[Range, Range]:
    """Sets the axes about the places. Neither side is much shorter than the other."""
    points = np.array(places or [(0, 0)], float)
    middles, spreads = (points.max(0) + points.min(0)) / 2, np.ptp(points, axis=0)
    longest = spreads.max() if spreads.max() > 1e-12 else 2.0
    is_flat = spreads < longest * 1e-9
    is_even = all(is_flat | (spreads * _MOST_UNEQUAL_SIDES > longest))
    spreads = np.maximum(spreads, 0.8 * longest) if is_even else spreads
    width, height = (
        ranges.get(name) or padded([middle - spread / 2, middle + spread / 2], margin)
        for name, middle, spread in zip(names, middles, spreads, strict=True)
    )
    axes.set(xlim=tuple(map(float, width)), ylim=tuple(map(float, height)))
    axes.set(xlabel=label(names[0]), ylabel=label(names[1]))
    if 1 / 3 < float((width[1] - width[0]) / (height[1] - height[0])) < 3:
        axes.set_aspect("equal")
    return width, height
