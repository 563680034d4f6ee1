"""Turns an implicit plane curve into polylines."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple, cast

import numpy as np
from contourpy import contour_generator

from .._arithmetic import Poly, coefficients_in, common_field, renamed
from .._cells import restricted, roots_within
from ._ranges import Range
from ._strips import Array, strips

_GRID = 500


class Arc(NamedTuple):
    """A polyline on which the derivative upwards keeps the sign `slope`."""

    across: Array
    up: Array
    slope: int


def polynomial_arcs(
    curve: Poly,
    across: int,
    up: int,
    width: Range,
    height: Range | None = None,
    denominator: Poly | None = None,
) -> list[Arc]:
    """The zeros of `curve / denominator`, over any real field; the two have no common factor.

    `across` and `up` are the positions of the only two variables that occur. Without a `height`,
    all is traced but vertical lines. Isolated points are not found.
    """
    slope, arcs = curve.derivative(up), []
    others = [] if denominator is None else [denominator]
    for strip in strips([curve, *others], across, up, width, height):
        line, *signs = (restricted(p, {across: strip.middle}) for p in (curve, slope, *others))
        for root, graph in zip(strip.roots, strip.graphs, strict=True):
            if not root.sign_of(line):
                side = int(np.prod([root.sign_of(p) for p in signs]))
                arcs.append(Arc(strip.positions, graph, side))
    if height is not None:
        arcs += [
            Arc(np.full(2, position), np.array(height, float), 0)
            for position in vertical_lines(curve, across, up, width)
        ]
    return arcs


def vertical_lines(curve: Poly, across: int, up: int, width: Range) -> list[float]:
    """The positions at which a polynomial vanishes for every height."""
    field = common_field([curve])
    content = field.dense()
    for terms in coefficients_in(renamed(curve, 2, {up: 0, across: 1}), 1).values():
        content = content.gcd(restricted(field.from_terms(1, terms), {}))
    return [float(root) for root in roots_within([content], width)]


def function_arcs(
    function: Callable[[Array, Array], Array], width: Range, height: Range
) -> list[Arc]:
    """The zeros of `function(across, up)`, from its signs on a grid. Poles are left out."""

    def value(across: Array, up: Array) -> Array:
        with np.errstate(all="ignore"):
            return function(across, up) + 0 * up

    columns, rows = (np.linspace(float(low), float(high), _GRID) for low, high in (width, height))
    wide, tall, arcs = columns[1] - columns[0], rows[1] - rows[0], []
    values = np.ma.masked_invalid(value(*np.meshgrid(columns, rows)))
    for line in contour_generator(columns, rows, values, line_type="Separate").lines(0):
        across, up = cast(Array, line).T
        rise = value(across, up + tall / 16) - value(across, up - tall / 16)
        slopes = np.sign(np.nan_to_num(rise))
        # Across a pole the sign changes too, but there the values fall off to the sides.
        is_zero = np.zeros(len(up), bool)
        for right, above in ((wide, 0), (0, tall)):
            near, far = (
                [value(across + k * right, up + k * above) for k in (-reach, reach)]
                for reach in (1, 2)
            )
            is_zero |= (near[0] * near[1] < 0) & (abs(far[1] - far[0]) > abs(near[1] - near[0]))
        slopes[~is_zero] = 0
        for start, end in pairwise([0, *(np.flatnonzero(np.diff(slopes)) + 1), len(up)]):
            if slopes[start]:
                arcs.append(Arc(across[start : end + 1], up[start : end + 1], int(slopes[start])))
    return arcs


def joined(arcs: Iterable[Arc], width: Range, height: Range) -> list[Arc]:
    """Arcs of one slope that continue each other as one, so that dashes run on evenly."""
    wide, tall = (float(high - low) * 1e-6 for low, high in (width, height))
    found: list[Arc] = []
    for arc in arcs:
        for k, (across, up, slope) in enumerate(found):
            is_near = abs(across[-1] - arc.across[0]) < wide and abs(up[-1] - arc.up[0]) < tall
            if slope == arc.slope and is_near:
                found[k] = Arc(np.append(across, arc.across), np.append(up, arc.up), slope)
                break
        else:
            found.append(arc)
    return found
