"""The orbits of a planar map, with the fixed lines of its two involutions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ... import _drawing as drawing
from ..._drawing._floats import float_value
from ..._drawing._strips import Array
from ..._drawing._tracing import function_arcs
from ..._files import FilePath
from ...ir._syntax import Expression

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Points are the columns of an array with two rows.
Step = Callable[[Array], Array]

_STEPS = 1500
_RINGS = 16
_GRID = 7
_SHADES = (drawing.BLUE, drawing.GREEN, drawing.PURPLE, "#56B4E9")


def draw_orbits(
    variables: tuple[str, ...],
    formulas: Sequence[Expression],
    points: list[list[float]],
    moduli: list[float],
    limits: object,
    axes: Axes | None,
    path: FilePath | None,
) -> Figure:
    """`formulas` has the map and perhaps a reversor. A modulus is 0 unless there is one."""
    given = drawing.read_limits(limits, variables)
    orbit, periods = np.array(points).T, np.array(moduli)[:, None]

    def function(sides: Sequence[Expression]) -> Step:
        return lambda z: np.array(
            [float_value(side, dict(zip(variables, z, strict=True))) + 0 * z[0] for side in sides]
        )

    step, start = function(formulas[:2]), orbit[:, :1]
    with np.errstate(all="ignore"):
        radius, island = _island(step, orbit, periods)
        window = [
            given.get(name)
            or (drawing.padded([x - m / 2, x + m / 2], 1e-9) if m else drawing.padded([*row], 0.2))
            for name, x, m, row in zip(variables, start[:, 0], moduli, island, strict=True)
        ]
        low, high = np.array(window, float).T[:, :, None]
        middle, spread = (low + high) / 2, (np.arange(_GRID) + 0.5) / _GRID
        grid = np.array(np.meshgrid(spread, spread)).reshape(2, -1) * (high - low) + low
        rings = start + _ray(np.linspace(0, radius, _RINGS + 1)[1:])
        paths = _iterate(step, np.hstack([rings, grid]), _STEPS, middle, periods)

    axes = drawing.axes_or_new(axes, 4.8, 4.4)
    dots = {"linestyle": "none", "marker": ".", "markeredgewidth": 0, "rasterized": True}
    for k in reversed(range(paths.shape[2])):
        seen = paths[:, :, k][((paths[:, :, k] >= low.T) & (paths[:, :, k] <= high.T)).all(axis=1)]
        shade = _SHADES[k % len(_SHADES)] if k < _RINGS else "#AAAAAA"
        axes.plot(*seen.T, color=shade, markersize=1.4 if len(seen) > 100 else 3, **dots)  # type: ignore[arg-type]
    if formulas[2:]:
        mirror = function(formulas[2:])
        _draw_fixed(axes, mirror, window, periods, drawing.VERMILION, r"Fix $R$")
        _draw_fixed(
            axes, lambda z: step(mirror(z)), window, periods, drawing.ORANGE, r"Fix $F \circ R$"
        )
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    axes.plot(*(middle + _wrapped(orbit - middle, periods)), "o", color="black", markersize=4)
    axes.set(xlim=(low[0, 0], high[0, 0]), ylim=(low[1, 0], high[1, 0]))
    axes.set(xlabel=drawing.label(variables[0]), ylabel=drawing.label(variables[1]))
    drawing.set_ticks(axes, 6)
    return drawing.finish(axes, path)


def _ray(radii: Array) -> Array:
    return np.outer([0.96, 0.28], radii)


def _wrapped(offsets: Array, periods: Array) -> Array:
    """The nearest to 0 of the values that differ by periods."""
    turns: Array = np.round(offsets / np.where(periods, periods, np.inf))
    return offsets - periods * turns


def _iterate(step: Step, seeds: Array, count: int, middle: Array, periods: Array) -> Array:
    paths = [seeds]
    for _ in range(count):
        paths.append(middle + _wrapped(step(paths[-1]) - middle, periods))
    return np.array(paths)


def _island(step: Step, orbit: Array, periods: Array) -> tuple[float, Array]:
    """How far along the ray orbits stay near, and the corners of a box that holds them."""
    start, period = orbit[:, :1], orbit.shape[1]
    radii = np.geomspace(1e-4, 1, 120) * max(1.5, np.abs(orbit).max())
    paths = _iterate(step, start + _ray(radii), 400 * period, start, periods)
    reach = np.hypot(*(paths[::period] - start).transpose(1, 0, 2)).max(axis=0) / radii
    count = int(np.append(reach < min(3 * reach[0], 100), False).argmin())
    if count < 20:
        return 0.5, np.hstack([orbit - 0.7, orbit + 0.7])
    kept = paths[:, :, :count]
    return radii[count - 1], np.array([kept.min(axis=(0, 2)), kept.max(axis=(0, 2))]).T


def _draw_fixed(
    axes: Axes,
    involution: Step,
    window: list[drawing.Range],
    periods: Array,
    shade: str,
    title: str | None,
) -> None:
    sizes: Array = np.array([[float(high - low)] for low, high in window])

    def moved(across: Array, up: Array) -> Array:
        z = np.array([np.ravel(across), np.ravel(up)])
        with np.errstate(all="ignore"):
            return _wrapped(involution(z) - z, periods) / sizes

    def mixture(across: Array, up: Array) -> Array:
        """It vanishes on the fixed line, and elsewhere too."""
        return np.reshape(np.array([1, 0.618]) @ moved(across, up), np.shape(across))

    # Tracing passes over vertical lines, so it is done from both sides.
    lines = [(arc.across, arc.up) for arc in function_arcs(mixture, *window)]
    lines += [(a.up, a.across) for a in function_arcs(lambda u, v: mixture(v, u), *window[::-1])]
    for across, up in lines:
        is_fixed = np.abs(moved(across, up)).max(axis=0) < 3e-4
        if is_fixed.sum() > 5:
            axes.plot(
                across, np.where(is_fixed, up, np.nan), color=shade, linewidth=1.2, label=title
            )
            title = None
