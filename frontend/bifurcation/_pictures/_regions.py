"""Pictures of a transition set, with its regions numbered."""

from __future__ import annotations

from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..._arithmetic import Rational, to_fmpq, to_fraction
from ..._cells import Point
from ..._drawing import (
    BLUE,
    GREEN,
    ORANGE,
    PURPLE,
    VERMILION,
    LineStyle,
    axes_or_new,
    finish,
    label,
    new_figure,
    read_limits,
    set_ticks,
)
from ..._drawing._labels import number_regions
from ..._drawing._tracing import Arc, joined
from ..._files import FilePath
from ...ir import InputError
from ...ir._exact import read_number
from ...ir._reading import by_name
from .._persistence._clarity import rounded_base
from .._persistence._family import Family
from .._persistence._kinds import BIFURCATION, DOUBLE_LIMIT, HYSTERESIS, LETTERS, Degeneracy
from .._persistence._scope import Scope, weights_of
from .._transitions._parts import TransitionPart
from ._diagrams import rounded, title
from ._slices import BLANK, Samples, Slice

_DASHES = {BIFURCATION: "solid", HYSTERESIS: (0, (5, 1.2)), DOUBLE_LIMIT: (0, (5, 1, 1, 1))}
_COLOURS = {BIFURCATION: BLUE, HYSTERESIS: VERMILION, DOUBLE_LIMIT: GREEN}
_TRIVIAL_COLOURS = {BIFURCATION: "black", HYSTERESIS: ORANGE, DOUBLE_LIMIT: PURPLE}


def draw_transition_set(
    parts: list[TransitionPart],
    scope: Scope,
    samples: Samples,
    path: FilePath | None,
    ax: Axes | None,
    fixed: object,
    limits: object,
) -> Figure:
    family = parts[0]._family
    names = family.parameters
    given = by_name({} if fixed is None else fixed, names)
    numbers = rounded([read_number(value, name) for name, value in given.items()])
    values = {2 + names.index(name): v for name, v in zip(given, numbers, strict=True)}
    free = [k for k in range(2, 2 + len(names)) if k not in values]
    if len(free) == 3 and ax is None:
        slices = _two_slices(family, scope, samples, values, free)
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
    degree = min(filter(None, (part.valid_degree for part in parts)), default=None)
    degree = degree if parts[0].is_local else family.jet_degree
    for axes, point in zip(panels, slices, strict=True):
        first, second, *_ = *(k for k in free if k not in point), BLANK
        _draw_slice(axes, Slice(parts, scope, samples, point, (first, second)), limits)
        sample = {names[k - 2]: to_fraction(value) for k, value in sorted(point.items())}
        text = title(sample) + f"  ({degree}-jet)" * bool(degree)
        axes.set_title(text, fontsize="medium", loc="left")
    return finish(panels[0], path)


def _two_slices(
    family: Family, scope: Scope, samples: Samples, values: Point, free: list[int]
) -> list[Point]:
    """On each side in the lightest parameter; between them they meet every conical region."""
    weights = weights_of(family.local)
    variable = min(free[::-1], key=weights.__getitem__) if weights else free[-1]
    base, size = rounded_base(family)[variable - 2], Rational(1)
    if scope.window.state is not None:
        reach = max(abs(float(sample[variable - 2]) - float(base)) for _, sample in samples)
        size = _short(min(reach or 1, float(scope.box[variable - 2] or 2) / 2), 1)
    return [values | {variable: _short(float(base + side * size), 6)} for side in (-1, 1)]


def _short(value: float, digits: int) -> Rational:
    return to_fmpq(Fraction(f"{value:.{digits}g}"))


def _draw_slice(axes: Axes, plane: Slice, limits: object) -> None:
    family = plane.family
    names = family.polynomial.ring.variables
    given = read_limits(limits, family.parameters)
    ranges = {k: given.get(names[k]) or plane.natural_range(k) for k in plane.axes}
    patches, walls = plane.sweep(ranges)
    shown = []
    for degeneracy in sorted({wall.degeneracy for wall in walls}, key=_legend_place):
        style = _style(degeneracy, is_odd=family.is_odd)
        arcs = (Arc(points[:, 0], points[:, 1], 0) for kind, points in walls if kind == degeneracy)
        for arc in joined(arcs, *(ranges[k] for k in plane.axes)):
            axes.plot(arc.across, arc.up, linewidth=1.4, gid=degeneracy.name, **style)
        shown.append(Line2D([], [], **style))
    low, high = np.array([ranges[k] for k in plane.axes], float).T
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xlabel=label(names[plane.axes[0]]))
    number_regions(axes, patches)
    set_ticks(axes, 5)
    if plane.axes[1] == BLANK:
        axes.set_yticks([])
    else:
        axes.set_ylabel(label(names[plane.axes[1]]), rotation=0, va="center", labelpad=8)
    if shown:
        corner: LineStyle = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0}
        axes.legend(handles=shown, ncols=3, frameon=False, columnspacing=1, **corner)


def _legend_place(degeneracy: Degeneracy) -> tuple[int, bool]:
    return list(LETTERS).index(degeneracy.name), not degeneracy.is_trivial


def _style(degeneracy: Degeneracy, *, is_odd: bool) -> LineStyle:
    name, is_trivial = degeneracy
    index = f"_{int(not is_trivial)}" * is_odd
    return {
        "color": (_TRIVIAL_COLOURS if is_trivial else _COLOURS)[name],
        "linestyle": _DASHES[name],
        "label": rf"$\mathcal{{{LETTERS[name]}}}{index}$",
    }
