"""Pictures of bifurcation diagrams: one, or a gallery."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..._arithmetic import Element, Rational, approximation, as_rational, to_fmpq
from ..._drawing import (
    STABILITY_STYLES,
    LineStyle,
    axes_or_new,
    finish,
    label,
    new_figure,
    read_limits,
    set_ticks,
)
from ..._files import FilePath
from ...ir._exact import Exact, exact
from ...ir._numbers import natural_number
from ...ir._printing import name_latex
from ...ir._syntax import rational_text
from .._algebra._reading import read_sign
from .._persistence._curve import Window
from .._persistence._family import Family
from ._branches import Traced, traced

_PANEL = 2.55, 2.2


def draw_diagram(
    family: Family,
    sample: Mapping[str, Exact],
    window: Window,
    path: FilePath | None,
    ax: Axes | None,
    limits: object,
    stable_sign: int,
) -> Figure:
    side, given = read_sign(stable_sign, family.stable_sign), read_limits(limits, family.plane)
    axes, values = axes_or_new(ax), rounded(family.read_point(list(sample.values())))
    paint(axes, family.plane, traced(family, values, window, given), side)
    axes.set_title(title(sample) + _jet_remark(family), fontsize="medium")
    if ax is None:
        add_legend(axes, family, side)
    return finish(axes, path)


def draw_member(
    family: Family,
    values: object,
    path: FilePath | None,
    ax: Axes | None,
    limits: object,
    stable_sign: int,
) -> Figure:
    sample = dict(zip(family.parameters, map(exact, family.read_point(values)), strict=True))
    return draw_diagram(family, sample, Window(), path, ax, limits, stable_sign)


def draw_gallery(
    family: Family,
    members: Sequence[tuple[Mapping[str, Fraction], Window]],
    path: FilePath | None,
    columns: int | None,
    stable_sign: int,
) -> Figure:
    count, side = len(members), read_sign(stable_sign, family.stable_sign)
    width = min(count, 4 if count <= 24 else 6) if columns is None else columns
    width = natural_number(width, "the number of columns", 1)
    height = math.ceil(count / width)
    is_full = count == width * height
    figure = new_figure(_PANEL[0] * width, _PANEL[1] * height + 0.3 * is_full)
    figure.set_layout_engine("constrained", wspace=0.06, hspace=0.05)
    for number, (sample, window) in enumerate(members, 1):
        axes = figure.add_subplot(height, width, number)
        draw_diagram(family, sample, window, None, axes, None, side)
        text = title(sample, brief=len(sample) > 2)
        axes.set_title(rf"$\mathbf{{{number}}}$   {text}", fontsize=8.5, loc="left")
        axes.set_title("")
        axes.tick_params(labelsize=7)
    remarks = [f"diagrams of the {family.jet_degree}-jet"] * bool(_jet_remark(family))
    if len(family.parameters) > 2:
        remarks.append(f"parameters $({', '.join(map(name_latex, family.parameters))})$")
    options: LineStyle = {"handles": _handles(family, side), "frameon": False, "fontsize": 9}
    if is_full:
        options["handles"] += [Line2D([], [], linestyle="", label=remark) for remark in remarks]
        figure.legend(loc="outside lower center", ncols=2 * min(width, 2), **options)
    else:
        spare = figure.add_subplot(height, width, count + 1)
        spare.axis("off")
        spare.legend(loc="center", title="\n".join(remarks) or None, title_fontsize=9, **options)
    return finish(axes, path)


def rounded(values: Sequence[Element]) -> list[Rational]:
    """Rational ones stay as they are."""
    return [as_rational(v) or to_fmpq(approximation(v, 160)) for v in values]


def paint(axes: Axes, names: tuple[str, ...], found: Traced, stable_sign: int) -> None:
    for arc in found.arcs:
        style = "stable" if arc.slope == stable_sign else "unstable"
        axes.plot(arc.across, arc.up, gid=style, **STABILITY_STYLES[style])
    if not found.arcs:
        axes.text(0.5, 0.5, "no solutions", ha="center", va="center", transform=axes.transAxes)
    axes.set_xlim(float(found.parameters[0]), float(found.parameters[1]))
    axes.set_ylim(float(found.states[0]), float(found.states[1]))
    axes.set_xlabel(label(names[1]), labelpad=1)
    axes.set_ylabel(label(names[0]), rotation=0, labelpad=6, va="center")
    axes.spines[["top", "right"]].set_visible(False)
    set_ticks(axes, 4)


def title(sample: Mapping[str, Exact], *, brief: bool = False) -> str:
    numbers = list(map(_number, sample.values()))
    pairs = (f"{name_latex(name)} = {n}" for name, n in zip(sample, numbers, strict=True))
    text = "(" + r",\ ".join(numbers) + ")" if brief else r",\ \ ".join(pairs)
    return f"${text.replace('-', '{-}')}$" if sample else ""


def add_legend(
    axes: Axes, family: Family, stable_sign: int, place: Literal["best", "upper left"] = "best"
) -> None:
    axes.legend(handles=_handles(family, stable_sign), loc=place, frameon=False, fontsize="small")


def _jet_remark(family: Family) -> str:
    is_jet = family.jet_degree is not None and not family.is_transcendental
    return f"  ({family.jet_degree}-jet)" * is_jet


def _number(value: Exact) -> str:
    """As a decimal if that is exact and short, and otherwise as a fraction."""
    if not isinstance(value, Fraction):
        return rf"{float(value):.5g}\ldots"
    mantissa, exponent = np.format_float_scientific(float(value), trim="-").split("e")
    if len(mantissa) > 9 or Fraction(f"{mantissa}e{exponent}") != value:
        return rational_text(value)
    if abs(int(exponent)) < 5:
        return np.format_float_positional(float(value), trim="-")
    return rf"{mantissa}{{\cdot}}10^{{{int(exponent)}}}"


def _handles(family: Family, stable_sign: int) -> list[Line2D]:
    rate = rf"$\dot{{{name_latex(family.plane[0])}}} = {'-' * (stable_sign > 0)}g$"
    names = {"stable": f"stable for {rate}", "unstable": "unstable"}
    return [Line2D([], [], label=names[key], **style) for key, style in STABILITY_STYLES.items()]
