"""Phase portraits. Only here are floats used, and nothing is decided by them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from ..._drawing import BLUE, VERMILION, axes_or_new, finish, label
from ..._files import FilePath
from ...ir import InputError, Polynomial
from ...ir._reading import read_rational
from .._input._equations import Equations
from .._symmetry._reversibility import Reversibility

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CELLS = 30  # an orbit starts only in a cell that no other has come near
_STEP = 0.01  # in radii
_STEPS = 1200


def phase_portrait(
    equations: Equations,
    symmetry: Reversibility,
    radius: object,
    path: FilePath | None,
    ax: Axes | None,
) -> Figure:
    exact = read_rational(radius, "the radius")
    if not 1e-30 < exact < 1e30:
        raise InputError("the radius must be positive, between 10^-30 and 10^30")
    size, axes = float(exact), axes_or_new(ax, 4.8, 4.8)
    ring = equations.sides[0].ring
    sides = [f.substitute({x: ring(x) * exact for x in ring.variables}) for f in equations.sides]
    for orbit in _orbits(sides):
        points = orbit * size
        axes.plot(points.real, points.imag, color=BLUE, linewidth=0.8)
        tail, head = points[len(points) // 2 - 1 :][:2]
        style = {"arrowstyle": "-|>", "color": BLUE, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.8}
        axes.annotate("", (head.real, head.imag), (tail.real, tail.imag), arrowprops=style)
    for number, axis in enumerate(symmetry.axes):
        axes.axline(
            (0, 0), (size * math.cos(axis.angle), size * math.sin(axis.angle)),
            color=VERMILION, linestyle="--", linewidth=1.3,
            label=None if number else "axis of symmetry",
        )  # fmt: skip
    if symmetry.axes:
        axes.legend(loc="upper right", framealpha=0.9)
    if symmetry.every_gamma:
        axes.set_title("every line through the origin is an axis of symmetry", fontsize="medium")
    axes.plot([0], [0], "o", color="black", markersize=3)
    u, v = map(label, equations.variables)
    axes.set(xlim=(-size, size), ylim=(-size, size), xlabel=u, ylabel=v, aspect="equal")
    return finish(axes, path)


def _orbits(sides: list[Polynomial]) -> list[Any]:
    """Evenly spread orbits in the square of radius 1, as arrays of complex numbers."""
    import numpy as np

    centres = (np.arange(_CELLS) + 0.5) * 2 / _CELLS - 1
    seeds = (centres[:, None] + 1j * centres[None, :]).ravel()
    seeds = seeds[np.argsort(abs(seeds), kind="stable")]
    forward, backward = (_integrate(sides, seeds, sign * _STEP) for sign in (1, -1))
    orbits, owner = [], np.full((_CELLS, _CELLS), -1)

    def cells(points: Any) -> tuple[Any, ...]:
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


def _integrate(sides: list[Polynomial], seeds: Any, step: float) -> Any:
    """Runge-Kutta steps of equal length from every seed; NaN once an orbit has ended."""
    import numpy as np

    largest = max((abs(c) for side in sides for c in side.terms().values()), default=1)  # type: ignore[type-var]
    terms = [
        (m, n, unit * float(c / largest))  # type: ignore[operator]
        for side, unit in zip(sides, (1, 1j), strict=True)
        for (m, n), c in side.terms().items()
    ]

    def direction(z: Any) -> Any:
        speed = sum((c * z.real**m * z.imag**n for m, n, c in terms), 0 * z)
        return speed / abs(speed)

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
            going = inside & (abs(k4 - k1) < 1)  # the direction jumps at an equilibrium
            alive, z = alive[going], (z + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4))[going]
            if not len(alive):
                break
    return paths
