"""The diagram in one parameter: branches of equilibria, and the cycles that are born on them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..._boxes import Floats
from ..._drawing import GREEN, PURPLE, STABILITY_STYLES, LineStyle, Range
from .._elementary._curves import curves, jacobians
from .._input._system import System
from .._local._hopf import Oscillation
from .._local._naming import branch_direction
from .._results._points import SpecialPoint
from ._marks import complete, draw_by_sign, floats
from ._window import window, within

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CYCLES: dict[bool, LineStyle] = {
    True: {"color": GREEN, "linewidth": 1.5, "label": "stable cycles"},
    False: {
        "color": PURPLE,
        "linewidth": 1.5,
        "linestyle": (0, (1, 1)),
        "label": "unstable cycles",
    },
}
_CYCLE_WIDTH, _CYCLE_HEIGHT = 0.08, 0.12  # how much of the picture a first-order formula may take


def draw_branches(
    axes: Axes,
    system: System,
    points: Sequence[SpecialPoint],
    state: str,
    limits: Mapping[str, Range],
) -> None:
    (parameter,), column = system.parameters, system.states.index(state)
    places = list(map(floats, points))
    width = window(system, parameter, limits, [p[parameter] for p in places], 0.3)
    ranges = {**limits, parameter: width}
    if state not in ranges:
        rough = curves(within(system, ranges), "equilibria", places)
        marked = [p[state] for p in places if float(width[0]) <= p[parameter] <= float(width[1])]
        ranges[state] = window(system, state, limits, _heights(rough, column, width, marked), 0.14)
    for arc in curves(within(system, ranges), "equilibria", places):
        matrices = np.nan_to_num(jacobians(system, arc))
        growth = np.linalg.eigvals(matrices).real.max(axis=1)
        # On a curve of centres, rounding must not make a pattern.
        growth[np.abs(growth) < 1e-11 * np.abs(matrices).max(axis=(1, 2))] = 0
        styles = (STABILITY_STYLES[name] | {"label": name} for name in ("stable", "unstable"))
        draw_by_sign(axes, arc[:, [-1, column]], growth, *styles)
    spans = [float(high - low) for low, high in (width, ranges[state])]
    for point in points:
        if point.kind == "hopf" and point.criticality:
            _draw_cycles(axes, point, column, spans)
    complete(axes, (parameter, state), (width, ranges[state]), points)


def _heights(arcs: Sequence[Floats], column: int, width: Range, marked: list[float]) -> list[float]:
    """The values that the picture must hold: all, but for branches that run off to a pole."""
    found: list[float] = []
    for level in np.linspace(float(width[0]), float(width[1]), 43)[1:-1]:
        for arc in arcs:
            crossings = np.flatnonzero(np.diff(arc[:, -1] > level))
            found += list(arc[crossings, column])
    if not found:
        return marked
    low, high = np.percentile(found, [15, 85])
    low, high = min(low, *marked, low), max(high, *marked, high)
    reach = 0.6 * (high - low) or np.inf
    return marked + [float(y) for y in found if low - reach <= y <= high + reach]


def _draw_cycles(axes: Axes, point: SpecialPoint, column: int, spans: Sequence[float]) -> None:
    """Their least and greatest value, from r^2 = -speed * (change of the parameter) / Re c1."""
    site = point._site
    if site is None:
        return
    pair = Oscillation(site.jet, site.resolvent, site.squares[0])
    entry, direction = pair.right[column], branch_direction(site, 0)
    share = float(entry.inner(entry) / pair.length_squared)
    opening = -4 * share * float(pair.rate(direction).real / pair.lyapunov(1))
    if not opening:
        return
    reach = min(_CYCLE_WIDTH * spans[0], (_CYCLE_HEIGHT * spans[1]) ** 2 / abs(opening))
    along = np.linspace(-1, 1, 61)
    change = np.sign(opening) * reach * along**2
    values = float(site.coordinates[column]) + float(direction[column]) * change
    values += along * np.sqrt(reach * abs(opening))
    is_stable = point.criticality == "supercritical" and point.unstable_dimension == 0
    axes.plot(float(site.coordinates[-1]) + change, values, **_CYCLES[is_stable])
