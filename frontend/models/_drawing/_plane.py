"""The diagram in two parameters: the fold and Hopf curves, and the points on them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING, cast

import numpy as np

from ..._arithmetic import Element
from ..._boxes import FloatProgram, Floats
from ..._drawing import BLUE, VERMILION, LineStyle, Range
from .._elementary._curves import curves, jacobians
from .._elementary._field import ElementaryField
from .._input._system import System
from .._local._hopf import Oscillation
from .._local._jet import Index, Jet
from .._local._linear import Resolvent
from .._results._points import SpecialPoint
from ._marks import complete, draw_by_sign, floats
from ._window import window, within

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SUPERCRITICAL: LineStyle = {"color": VERMILION, "linewidth": 1.5, "label": "supercritical Hopf"}
_SUBCRITICAL = _SUPERCRITICAL | {"linestyle": (0, (3, 1.5)), "label": "subcritical Hopf"}
_REACHES = (2.5, 25, 250)  # with no point to go by, the first window that holds a curve
_MOST_SAMPLES = 150  # of l1, along one arc


def draw_plane(
    axes: Axes, system: System, points: Sequence[SpecialPoint], limits: Mapping[str, Range]
) -> None:
    places, names = list(map(floats, points)), system.parameters
    for reach in (0,) if places else _REACHES:
        spread = {n: [p[n] for p in places] or [-reach, reach] for n in names}
        ranges = {n: window(system, n, limits, spread[n], 0.3) for n in names}
        shown = within(system, {**limits, **ranges})
        folds, hopf = (curves(shown, kind, places) for kind in ("fold", "hopf"))
        if folds or hopf:
            break
    for arc in folds:
        axes.plot(*arc[:, -2:].T, color=BLUE, linewidth=1.5, label="zero eigenvalue")
    for arc in hopf:
        draw_by_sign(axes, arc[:, -2:], _lyapunov(system, arc), _SUPERCRITICAL, _SUBCRITICAL)
    complete(axes, names, [ranges[name] for name in names], points)


def _lyapunov(system: System, arc: Floats) -> Floats:
    """A number with the sign of l1, for each row."""
    field = ElementaryField(system)
    values = dict(zip(system.variables, arc.T, strict=True))
    matrices = np.nan_to_num(jacobians(system, arc))

    @cache
    def along(side: int, index: Index) -> Floats | None:
        node = field.derivative(side, index)
        return None if node is None else FloatProgram([node])(values)[:, 0]

    def derivative(row: int, side: int, index: Index) -> Element | None:
        found = along(side, index)
        return None if found is None else cast(Element, float(found[row]))

    @cache
    def at(row: int) -> float:
        eigenvalues, right = np.linalg.eig(matrices[row])
        k = int(np.argmin(np.where(eigenvalues.imag > 0, np.abs(eigenvalues.real), np.inf)))
        place = int(np.argmax(np.abs(right[:, k] * np.linalg.pinv(right)[k])))
        jet = Jet(field.size, field.size, partial(derivative, row), cast(Element, 0.0))
        square = cast(Element, float(eigenvalues[k].imag) ** 2)
        top, bottom = Oscillation(jet, Resolvent(jet), square, place).cubic_fraction()
        return float(top / bottom) if bottom else 0.0

    # Next to a double zero eigenvalue, at an arc's end, floats do not tell.
    rows = sorted({int(k) for k in np.linspace(0, len(arc) - 1, _MOST_SAMPLES)})
    rows = rows[1:-1] or rows
    for first, last in list(pairwise(rows)):
        while last - first > 1 and (at(first) < 0) != (at(last) < 0):
            rows.append(middle := (first + last) // 2)
            first, last = (first, middle) if (at(middle) < 0) == (at(last) < 0) else (middle, last)
    rows.sort()
    return np.asarray(np.interp(np.arange(len(arc)), rows, np.sign([at(row) for row in rows])))
