"""The phase portrait of a planar model."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..._boxes import FloatProgram, Floats
from ..._drawing import BLUE, Range, set_ticks
from ..._drawing._portrait import draw_flow
from ...backends._budget import checkpoint
from .._elementary._curves import jacobians
from .._elementary._field import ElementaryField
from .._input._system import System
from .._results._points import Equilibrium
from ._marks import put_legend
from ._window import window

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ORBITS = "#9FB0BD"  # pale, so that nullclines and equilibria stand out
_FILLS = {"stable": "full", "saddle": "left", "unstable": "full", "non-hyperbolic": "bottom"}
_STEPS = 2500
_TURNS = 3
_NUDGE = 0.02  # how far from a source an orbit starts, as a part of the picture
_TOLERANCE = 2e-6


def draw_portrait(
    axes: Axes, system: System, points: Sequence[Equilibrium], limits: Mapping[str, Range]
) -> None:
    places = np.array([[float(c) for c in p.state.values()] for p in points]).reshape(-1, 2)
    sizes = np.array([float(b - a) for a, b in _ranges(system, limits, places, 0.6)])
    orbits = list(_leaving_orbits(system, points, places, sizes))
    # A limit cycle belongs in the picture, however far it is from the equilibria.
    reached = [orbit for orbit, is_cycle in orbits if is_cycle]
    ranges = _ranges(system, limits, np.concatenate([places, *reached]), 0.2 if reached else 0.6)
    draw_flow(axes, system.sides, system.states, *ranges, color=_ORBITS)
    for orbit, is_cycle in orbits:
        title, width = ("limit cycle", 2.0) if is_cycle else (None, 1.0)
        axes.plot(*orbit.T, color=BLUE, linewidth=width, zorder=3, label=title)
    for point, (across, up) in zip(points, places, strict=True):
        kind = "saddle" if point.type == "saddle" else point.stability or "non-hyperbolic"
        axes.plot(
            across, up, "o", label=kind, zorder=5, markersize=6.5, color="black",
            fillstyle=_FILLS[kind], markerfacecoloralt="white",
            markerfacecolor="white" if kind == "unstable" else "black",
        )  # fmt: skip
    set_ticks(axes, 6)
    put_legend(axes)


def _ranges(
    system: System, limits: Mapping[str, Range], places: Floats, margin: float
) -> list[Range]:
    return [
        window(system, name, limits, list(values) * (None in system.box.get(name, [None])), margin)
        for name, values in zip(system.states, places.T, strict=True)
    ]


def _leaving_orbits(
    system: System, points: Sequence[Equilibrium], places: Floats, sizes: Floats
) -> Iterator[tuple[Floats, bool]]:
    """The saddles' separatrices, and the cycles that orbits from sources reach; and which it is."""
    starts, senses, is_source = [], [], []
    for point, place, matrix in zip(points, places, jacobians(system, places), strict=True):
        eigenvalues, vectors = np.linalg.eig(np.nan_to_num(matrix))
        if point.type == "saddle":
            for eigenvalue, vector in zip(eigenvalues.real, vectors.real.T, strict=True):
                step = 1e-4 * vector / np.abs(vector / sizes).max()
                starts += [place + step, place - step]
                senses += [np.sign(eigenvalue)] * 2
                is_source += [False] * 2
        elif point.unstable_dimension == 2:
            starts, senses = [*starts, place + _NUDGE * sizes], [*senses, 1.0]
            is_source.append(True)
    if starts:
        paths = _integrated(system, np.array(starts), np.array(senses), sizes)
        for whole, source in zip(paths.swapaxes(0, 1), is_source, strict=True):
            path = whole[np.isfinite(whole).all(axis=1)]
            path = path[np.r_[True, np.diff(path, axis=0).any(axis=1)]] if len(path) else path
            if len(path) < 3:
                continue
            pointers = path - path[0] + _NUDGE * sizes if source else np.diff(path, axis=0)
            angles = np.unwrap(np.arctan2(*(pointers / sizes).T)) / (2 * np.pi)
            if not source:  # a slow spiral would become a blot
                yield path[: 1 + np.argmax(np.r_[np.abs(angles - angles[0]) > _TURNS, True])], False
            elif len(earlier := np.flatnonzero(np.abs(angles - angles[-1]) > 1.02)):
                cycle = path[earlier[-1] :]
                if _is_closed(cycle / sizes):
                    yield cycle, True


def _is_closed(turn: Floats) -> bool:
    """Whether an orbit of a little over one turn ends on its own beginning."""
    starts, steps = turn[: len(turn) // 2], np.diff(turn[: len(turn) // 2 + 1], axis=0)
    parts = np.clip(((turn[-1] - starts) * steps).sum(axis=1) / (steps**2).sum(axis=1), 0, 1)
    miss = np.linalg.norm(starts + parts[:, None] * steps - turn[-1], axis=1).min()
    size = np.ptp(turn, axis=0).max()
    return bool(size > 0.005 and miss < size / 1000)


def _integrated(system: System, starts: Floats, senses: Floats, sizes: Floats) -> Floats:
    """Bogacki and Shampine's steps of adapted length. An orbit is NaN once it has run off."""
    program = FloatProgram(ElementaryField(system).sides)

    def rate(z: Floats) -> Floats:
        return np.asarray(program(dict(zip(system.states, z.T, strict=True))) * senses[:, None])

    path, z = [starts], starts
    with np.errstate(all="ignore"):
        first = rate(z)
        step = 1e-5 / np.abs(first / sizes).max(axis=1, keepdims=True)
        for _ in range(_STEPS):
            checkpoint()
            second = rate(z + step * first / 2)
            third = rate(z + step * second * 0.75)
            ahead = z + step * (2 * first + 3 * second + 4 * third) / 9
            last = rate(ahead)
            defect = step * (-5 * first + 6 * second + 8 * third - 9 * last) / 72
            error = np.abs(defect / sizes).max(axis=1, keepdims=True) / _TOLERANCE
            z, first = np.where(error > 1, z, ahead), np.where(error > 1, first, last)
            z[np.abs((z - starts) / sizes).max(axis=1) > 30] = np.nan
            longest = 0.02 / np.abs(first / sizes).max(axis=1, keepdims=True)
            step = np.minimum(
                step * np.clip(0.85 / np.cbrt(error), 0.2, 3), np.minimum(longest, 1e9)
            )
            path.append(z)
    return np.array(path)
