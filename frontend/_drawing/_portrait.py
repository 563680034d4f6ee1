"""The orbits and nullclines of a planar vector field."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import NDArray

from ..ir import Ring
from ..ir._polynomial import unwrap
from ..ir._rational import as_quotient
from ..ir._syntax import Expression
from ._floats import float_value
from ._ranges import Range
from ._strips import Array
from ._style import BLUE, GREEN, ORANGE, label
from ._tracing import Arc, function_arcs, polynomial_arcs

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Points of the plane are complex numbers, and the picture is the square from -1 - i to 1 + i.
Points = NDArray[np.complex128]
Direction = Callable[[Points], Points]

_CELLS = 30  # an orbit starts only in a cell that no other has come near
_STEP = 0.01
_STEPS = 1200


def draw_flow(
    axes: Axes,
    sides: Sequence[Expression],
    variables: Sequence[str],
    width: Range,
    height: Range,
    *,
    nullclines: bool = True,
    color: str = BLUE,
) -> None:
    """Evenly spread orbits with arrows, and the axes' limits and names.

    The two right sides hold no names but the variables. The nullclines have labels for a legend.
    """
    middle = [float(low + high) / 2 for low, high in (width, height)]
    half = [float(high - low) / 2 for low, high in (width, height)]

    def placed(z: Points) -> tuple[Array, Array]:
        return middle[0] + half[0] * z.real, middle[1] + half[1] * z.imag

    def direction(z: Points) -> Points:
        across, up = (_value(side, variables, *placed(z)) for side in sides)
        speed = cast(Points, across / half[0] + 1j * up / half[1])
        return speed / np.abs(speed)

    arrow = {"arrowstyle": "-|>", "color": color, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.8}
    for orbit in _orbits(direction):
        across, up = placed(orbit)
        axes.plot(across, up, color=color, linewidth=0.8)
        k = len(orbit) // 2
        axes.annotate("", (across[k], up[k]), (across[k - 1], up[k - 1]), arrowprops=arrow)
    for side, name, shade in zip(sides, variables, (ORANGE, GREEN), strict=True):
        for k, arc in enumerate(_zeros(side, variables, width, height) if nullclines else ()):
            title = None if k else f"{label(name)}-nullcline"
            axes.plot(arc.across, arc.up, color=shade, linewidth=1.6, label=title)
    axes.set(xlim=tuple(map(float, width)), ylim=tuple(map(float, height)))
    axes.set(xlabel=label(variables[0]), ylabel=label(variables[1]))


def _value(side: Expression, variables: Sequence[str], across: Array, up: Array) -> Array:
    return float_value(side, {variables[0]: across, variables[1]: up}) + 0 * across


def _zeros(side: Expression, variables: Sequence[str], width: Range, height: Range) -> list[Arc]:
    quotient = as_quotient(side, Ring(variables))
    if quotient is None or not quotient[0].ring._field.is_algebraic:
        return function_arcs(partial(_value, side, variables), width, height)
    top, bottom = map(unwrap, quotient)
    return [] if top.is_constant() else polynomial_arcs(top, 0, 1, width, height, bottom)


def _orbits(direction: Direction) -> list[Points]:
    centres = (np.arange(_CELLS) + 0.5) * 2 / _CELLS - 1
    seeds = (centres[:, None] + 1j * centres[None, :]).ravel()
    seeds = seeds[np.argsort(np.abs(seeds), kind="stable")]
    forward, backward = (_integrate(direction, seeds, sign * _STEP) for sign in (1, -1))
    orbits, owner = [], np.full((_CELLS, _CELLS), -1)

    def cells(points: Points) -> tuple[NDArray[np.int_], ...]:
        parts = (points.real, points.imag)
        return tuple(np.clip(((p + 1) * _CELLS / 2).astype(int), 0, _CELLS - 1) for p in parts)

    for number in range(len(seeds)):
        if owner[cells(seeds[number : number + 1])][0] >= 0:
            continue
        halves = [half[number][np.isfinite(half[number])] for half in (forward, backward)]
        returns = np.flatnonzero(abs(halves[0][8:] - seeds[number]) < _STEP * 0.6)
        if len(returns):
            # A closed orbit is drawn whole, lest it look like a spiral.
            orbit = halves[0][: returns[0] + 10]
        else:
            ends = [np.append(owner[cells(half)] >= 0, True).argmax() for half in halves]
            orbit = np.concatenate([halves[1][1 : ends[1]][::-1], halves[0][: ends[0]]])
        if len(orbit) > 20:
            owner[cells(orbit)] = number
            orbits.append(orbit)
    return orbits


def _integrate(direction: Direction, seeds: Points, step: float) -> Points:
    """Runge-Kutta steps of equal length from every seed; NaN once an orbit has ended."""
    paths = np.full((len(seeds), _STEPS), np.nan, dtype=complex)
    alive, z = np.arange(len(seeds)), seeds
    with np.errstate(all="ignore"):
        for count in range(_STEPS):
            paths[alive, count] = z
            k1 = direction(z)
            k2 = direction(z + step / 2 * k1)
            k3 = direction(z + step / 2 * k2)
            k4 = direction(z + step * k3)
            inside = np.maximum(abs(z.real), abs(z.imag)) < 1
            going = inside & (abs(k4 - k1) < 1)  # the direction jumps at an equilibrium or a pole
            alive, z = alive[going], (z + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4))[going]
            if not len(alive):
                break
    return paths
