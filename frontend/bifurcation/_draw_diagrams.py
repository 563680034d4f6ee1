"""Pictures of bifurcation diagrams: one, or a gallery."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from .._drawing import BLUE, VERMILION, axes_or_new, finish, label, new_figure
from .._files import FilePath
from ..ir import InputError
from ..ir._algebraic import dense
from ..ir._errors import excerpt
from ..ir._numbers import natural_number, to_fmpq, to_fraction
from ..ir._printing import name_latex
from ..ir._syntax import rational_text
from ._curve import Window
from ._family import Family, rational_point
from ._survey import curve_at
from ._tracing import (
    Branch,
    Range,
    branches,
    float_roots,
    level_branches,
    padded,
    parameter_range,
    read_limits,
)

if TYPE_CHECKING:
    from ._diagrams import Gallery
    from ._unfolding import Unfolding

_STYLES: dict[str, dict[str, Any]] = {
    "stable": {"color": BLUE, "linewidth": 1.7, "solid_capstyle": "round"},
    "unstable": {"color": VERMILION, "linewidth": 1.3, "linestyle": (0, (3.5, 1.8))},
}
_PANEL = 2.55, 2.2
_NEAR = Fraction(1), Fraction(1, 4)  # how far x and lam are shown about a singular point


def draw_diagram(
    family: Family,
    sample: Mapping[str, Fraction],
    window: Window,
    path: FilePath | None,
    ax: Axes | None,
    limits: object,
    stable_sign: int,
) -> Figure:
    axes = axes_or_new(ax)
    paint(axes, family.plane, *traced(family, sample, window, limits), stable_sign)
    axes.set_title(title(sample, family.jet_degree), fontsize="medium")
    if ax is None:
        add_legend(axes)
    return finish(axes, path)


def draw_member(
    unfolding: Unfolding,
    values: object,
    path: FilePath | None,
    ax: Axes | None,
    limits: object,
    stable_sign: int,
) -> Figure:
    names = unfolding.parameters
    sample = dict(zip(names, map(to_fraction, rational_point(values, names)), strict=True))
    axes = axes_or_new(ax)
    paint(axes, unfolding.germ.variables, *traced_member(unfolding, sample, limits), stable_sign)
    axes.set_title(title(sample, None), fontsize="medium")
    if ax is None:
        add_legend(axes)
    return finish(axes, path)


def draw_gallery(
    gallery: Gallery, path: FilePath | None, columns: int | None, stable_sign: int
) -> Figure:
    if not gallery:
        raise InputError("no diagram of this unfolding is persistent, so there is none to draw")
    count = len(gallery)
    width = min(count, 4 if count <= 24 else 6) if columns is None else columns
    width = natural_number(width, "the number of columns", 1)
    height = math.ceil(count / width)
    is_full = count == width * height
    figure = new_figure(_PANEL[0] * width, _PANEL[1] * height + 0.3 * is_full)
    figure.set_layout_engine("constrained", wspace=0.06, hspace=0.05)
    for number, diagram in enumerate(gallery, 1):
        axes = figure.add_subplot(height, width, number)
        diagram.plot(ax=axes, stable_sign=stable_sign)
        text = title(diagram.sample, None, brief=len(diagram.sample) > 2)
        axes.set_title(rf"$\mathbf{{{number}}}$   {text}", fontsize=8.5, loc="left")
        axes.set_title("")
        axes.tick_params(labelsize=7)
    family = gallery[0]._family
    remarks = [] if family.jet_degree is None else [f"diagrams of the {family.jet_degree}-jet"]
    if len(family.parameters) > 2:
        remarks.append(f"parameters $({', '.join(map(name_latex, family.parameters))})$")
    options: dict[str, Any] = {"handles": _handles(), "frameon": False, "fontsize": 9}
    if is_full:
        options["handles"] += [Line2D([], [], linestyle="", label=remark) for remark in remarks]
        figure.legend(loc="outside lower center", ncols=4, **options)
    else:
        spare = figure.add_subplot(height, width, count + 1)
        spare.axis("off")
        spare.legend(loc="center", title="\n".join(remarks) or None, title_fontsize=9, **options)
    return finish(axes, path)


def traced(
    family: Family, sample: Mapping[str, Fraction], window: Window, limits: object
) -> tuple[list[Branch], Range, Range]:
    """The polynomial's branches, and the ranges of x and lam, in the user's coordinates."""
    state, parameter = family.plane
    given = read_limits(limits, family.plane)
    x0, lam0 = map(to_fmpq, family.origin)
    values = list(map(to_fmpq, sample.values()))
    curve = curve_at(family.polynomial._raw, values, Window() if given else window)
    if not curve.raw:
        raise InputError("G is identically 0 at these values, so there is no curve to draw")
    low, high = given.get(parameter) or (end + lam0 for end in parameter_range(curve))
    found = [
        Branch(b.parameter + float(lam0), b.state + float(x0), b.slope)
        for b in branches(curve, (low - lam0, high - lam0))
    ]
    # A branch that runs off to infinity must not set the scale.
    heights = [float(h) for b in found for h in np.clip(b.state, *_bulk(b))] or [float(x0)]
    states = given.get(state) or padded(heights, 0.08)
    for factor, _ in curve.raw.factor()[1]:
        for value in () if factor.degrees()[0] else float_roots(dense(factor)):
            found.append(Branch(np.full(2, value + float(lam0)), np.array(states, float), 0))
    return found, states, (low, high)


def traced_member(
    unfolding: Unfolding, sample: Mapping[str, Fraction], limits: object
) -> tuple[list[Branch], Range, Range]:
    """As `traced`, for the function itself where the family is only its jet."""
    germ = unfolding.germ
    given = read_limits(limits, germ.variables[:2])
    if germ.is_polynomial:
        return traced(unfolding._family, sample, Window(), limits)
    if len(given) == 2:
        states, parameters = (given[name] for name in germ.variables[:2])
    elif any(sample.values()):
        _, states, parameters = traced(unfolding._family, sample, Window(), limits)
    else:
        states, parameters = (
            given.get(name) or (to_fmpq(c - reach), to_fmpq(c + reach))
            for name, c, reach in zip(germ.variables, germ.point, _NEAR, strict=False)
        )
    values = {name: float(value) for name, value in sample.items()}
    return level_branches(germ, values, states, parameters), states, parameters


def _bulk(branch: Branch) -> tuple[float, float]:
    low, high = np.percentile(branch.state, [15, 85])
    return low - 2 * (high - low), high + 2 * (high - low)


def paint(
    axes: Axes,
    names: tuple[str, ...],
    found: list[Branch],
    states: Range,
    parameters: Range,
    stable_sign: int,
) -> None:
    if stable_sign not in (1, -1):
        raise InputError(f"stable_sign must be 1 or -1, not {excerpt(stable_sign)}")
    for branch in found:
        style = "stable" if branch.slope == stable_sign else "unstable"
        axes.plot(branch.parameter, branch.state, gid=style, **_STYLES[style])
    if not found:
        axes.text(0.5, 0.5, "no solutions", ha="center", va="center", transform=axes.transAxes)
    axes.set_xlim(float(parameters[0]), float(parameters[1]))
    axes.set_ylim(float(states[0]), float(states[1]))
    axes.set_xlabel(label(names[1]), labelpad=1)
    axes.set_ylabel(label(names[0]), rotation=0, labelpad=6, va="center")
    axes.spines[["top", "right"]].set_visible(False)
    set_ticks(axes, 4)


def set_ticks(axes: Axes, intervals: int) -> None:
    """Few and short labels, however small the features are."""
    axes.ticklabel_format(scilimits=(-3, 4), useMathText=True)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(intervals, steps=[1, 2, 4, 5, 10], min_n_ticks=3))
        axis.get_offset_text().set_fontsize("small")


def title(sample: Mapping[str, Fraction], jet_degree: int | None, *, brief: bool = False) -> str:
    numbers = list(map(_number, sample.values()))
    pairs = (f"{name_latex(name)} = {n}" for name, n in zip(sample, numbers, strict=True))
    text = "(" + r",\ ".join(numbers) + ")" if brief else r",\ \ ".join(pairs)
    text = text.replace("-", "{-}")
    return (f"${text}$" if sample else "") + (f"  ({jet_degree}-jet)" if jet_degree else "")


def _number(value: Fraction) -> str:
    """As a decimal if that is exact and short, and otherwise as a fraction."""
    mantissa, exponent = np.format_float_scientific(float(value), trim="-").split("e")
    if len(mantissa) > 9 or Fraction(f"{mantissa}e{exponent}") != value:
        return rational_text(value)
    if abs(int(exponent)) < 5:
        return np.format_float_positional(float(value), trim="-")
    return rf"{mantissa}{{\cdot}}10^{{{int(exponent)}}}"


def add_legend(axes: Axes, place: Any = "best") -> None:
    axes.legend(handles=_handles(), loc=place, frameon=False, fontsize="small")


def _handles() -> list[Line2D]:
    return [Line2D([], [], label=name, **style) for name, style in _STYLES.items()]
