"""Cuts a picture into strips, over each of which some algebraic curves are disjoint graphs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._arithmetic import Poly, Rational
from .._cells import (
    Root,
    approximated,
    coprime,
    float_roots,
    gap_between,
    inside,
    project,
    restricted,
    roots_within,
)
from ._ranges import Range

Array = NDArray[np.float64]

_COLUMNS = 72
_REFINEMENTS = 8


class Strip(NamedTuple):
    """`graphs[k]` holds the heights, at `positions`, of the curve through `roots[k]`.

    The roots lie over the rational position `middle`, ascending.
    """

    middle: Rational
    roots: list[Root]
    positions: Array
    graphs: Array


def strips(
    curves: Iterable[Poly], across: int, up: int, width: Range, height: Range | None
) -> Iterator[Strip]:
    """From left to right, for polynomials in the variables at these two positions.

    With a `height`, the first and last graph of each strip are the frame. The number and the
    sequence of the graphs are exact, and only their heights are floats.
    """
    curves = list(curves)
    if height is not None and curves:
        curves += [curves[0].context().gen(up) - end for end in height]
    level, base = project(coprime(curves), up)
    cuts = roots_within([restricted(p, {}) for p in base], width)
    nearby = list(map(approximated, level.polynomials))
    for left, right in pairwise([Root.at(width[0]), *cuts, Root.at(width[1])]):
        middle, grid = inside(gap_between(left, right)), columns(left, right)
        lines = [restricted(p, {across: middle}) for p in level.polynomials]
        roots = roots_within(lines)
        counts = [sum(not root.sign_of(line) for root in roots) for line in lines]
        shown = [k for k, root in enumerate(roots) if _is_shown(root, height)]
        rows: dict[Rational, Array] = {}
        for _ in range(_REFINEMENTS):
            for position in grid:
                rows[position] = np.sort([*_heights(nearby, counts, {across: position})])[shown]
            grid = [] if height is None else _where_steep(rows, float(height[1] - height[0]))
        positions = sorted(rows)
        graphs = np.array([rows[position] for position in positions], float).T
        yield Strip(middle, [roots[k] for k in shown], np.array(positions, float), graphs)


def _where_steep(rows: dict[Rational, Array], tall: float) -> list[Rational]:
    """Further positions, for a curve that is almost vertical without turning."""
    return [
        (left + right) / 2
        for left, right in pairwise(sorted(rows))
        if np.abs(rows[right] - rows[left]).max(initial=0) > tall / 40
    ]


def columns(left: Root, right: Root) -> list[Rational]:
    """Points strictly between two numbers, crowded at the ends, where curves turn vertical."""
    bits = 100
    while (right.enclosure(bits)[0] - left.enclosure(bits)[1]) * 2 ** (bits - 60) < 1:
        bits *= 2
    low, high = left.enclosure(bits)[1], right.enclosure(bits)[0]
    steps = (Rational(k, _COLUMNS) for k in range(1, _COLUMNS))
    eased = [t**3 * (10 - 15 * t + 6 * t * t) for t in steps]
    edge = Rational(1, 2**50)
    return [low + (high - low) * t for t in (edge, *eased, 1 - edge)]


def _heights(curves: list[Poly], counts: list[int], at: dict[int, Rational]) -> Iterator[float]:
    """The number of real roots is known, so rounding cannot lose one."""
    for curve, count in zip(curves, counts, strict=True):
        if count:
            roots = float_roots(restricted(curve, at), repeated=True)
            yield from (root.real for root in sorted(roots, key=lambda r: abs(r.imag))[:count])


def _is_shown(root: Root, height: Range | None) -> bool:
    return height is None or root.side_of(height[0]) >= 0 >= root.side_of(height[1])
