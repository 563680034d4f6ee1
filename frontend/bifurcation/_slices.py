"""A plane slice of parameter space, cut into cells by the transition set, for pictures."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from flint import fmpq

from ..ir import RealAlgebraic
from ._cylinders import Point, irreducible, project, restricted
from ._line import complex_roots, gaps, inside, roots_within
from ._survey import curve_at
from ._tracing import Array, Range, columns, float_roots, padded

if TYPE_CHECKING:
    from ._diagrams import Gallery
    from ._transition import TransitionPart, TransitionSet

# With one unfolding parameter, the position of x serves as a second axis on which nothing depends.
BLANK = 0


class Cell(NamedTuple):
    """The points between two graphs. `number` is its diagram's in the gallery, if it has one."""

    across: Array
    lower: Array
    upper: Array
    number: int | None


class Arc(NamedTuple):
    part: str
    points: Array


class Slice:
    """Variables are given by their positions in the ring of the unfolding."""

    def __init__(
        self, transition: TransitionSet, gallery: Gallery, fixed: Point, axes: tuple[int, int]
    ) -> None:
        self.polynomial, self.scope = transition._unfolding.polynomial, gallery._scope
        self.fixed, self.axes = fixed, axes
        self.numbers = {diagram._kind: k for k, diagram in enumerate(gallery, 1)}
        ring = self.polynomial.ring
        self.parts: list[tuple[TransitionPart, Any]] = []
        for part in transition:
            equations = (ring(p)._raw.subs(fixed) for p in part.equations)
            common = reduce(lambda f, g: f.gcd(g), equations, ring(0)._raw)
            self.parts += [(part, factor) for factor in irreducible([common])]
        self.curves = irreducible(factor for _, factor in self.parts)

    def natural_range(self, variable: int) -> Range:
        """A range that shows where the curves meet and turn, or else where they leave the box."""
        other = self.axes[self.axes[0] == variable]
        is_boxed = self.scope.window.state is not None
        box = dict(enumerate(self.scope.box if is_boxed else (), 2))
        radius, edge = (box.get(k) or fmpq(1) for k in (variable, other))

        def special(reach: fmpq | None) -> list[float]:
            base = [restricted(p, {}) for p in project(self.curves, other, reach)[1]]
            return [float(root) for root in roots_within(base, reach and radius)]

        if not is_boxed and any(values := special(None)):
            return padded([0, *values], 0.45)

        def is_in_box(value: float) -> bool:
            lines = (
                restricted(p, {variable: fmpq(*value.as_integer_ratio())}) for p in self.curves
            )
            return any(abs(r) < 1.01 * float(edge) for p in lines for r in complex_roots(p))

        width = max(map(abs, filter(is_in_box, special(edge))), default=0)
        return padded([-width, width], 0.4) if 0 < 2 * width < float(radius) else (-radius, radius)

    def sweep(self, ranges: dict[int, Range]) -> tuple[list[Cell], list[Arc]]:
        horizontal, vertical = self.axes
        cells, arcs = self._sweep(horizontal, vertical, ranges, self.parts)
        if upright := [pair for pair in self.parts if not pair[1].degrees()[vertical]]:
            _, turned = self._sweep(vertical, horizontal, ranges, upright)
            arcs += [Arc(arc.part, arc.points[:, ::-1]) for arc in turned]
        return cells, arcs

    def _sweep(
        self,
        across: int,
        up: int,
        ranges: dict[int, Range],
        drawn: list[tuple[TransitionPart, Any]],
    ) -> tuple[list[Cell], list[Arc]]:
        variable = self.polynomial.ring._context.gen
        frame = [variable(k) - end for k in (across, up) for end in ranges[k]]
        level, base = project(irreducible([*self.curves, *frame]), up, None)
        cuts = roots_within([restricted(p, {}) for p in base], None)
        cells, arcs = [], []
        for left, right in pairwise(_clipped(cuts, ranges[across])):
            middle = {across: inside(gaps([left, right], None)[1])}
            roots = roots_within([restricted(p, middle) for p in level.polynomials], None)
            shown = _clipped(roots, ranges[up])
            grid = columns(left, right)
            positions = np.array(grid, float)
            rows = [
                sorted(
                    r for p in level.polynomials for r in float_roots(restricted(p, {across: c}))
                )
                for c in grid
            ]
            graphs = np.array(rows).T[roots.index(shown[0]) :]
            numbers = [self._number(middle | {up: inside(gap)}) for gap in gaps(shown, None)[1:-1]]
            cells += [Cell(positions, graphs[k], graphs[k + 1], n) for k, n in enumerate(numbers)]
            for k, sides in enumerate(pairwise(numbers), 1):
                for name in self._real_parts(middle, up, shown[k], sides, drawn):
                    arcs.append(Arc(name, np.column_stack([positions, graphs[k]])))
        return cells, arcs

    def _real_parts(
        self,
        middle: Point,
        up: int,
        root: RealAlgebraic,
        sides: tuple[int | None, int | None],
        drawn: list[tuple[TransitionPart, Any]],
    ) -> Iterator[str]:
        """The parts that an arc of their equations really belongs to."""
        owners = [part for part, f in drawn if not root._sign_of(restricted(f, middle))]
        is_wall = len(owners) == 1 and None not in sides and sides[0] != sides[1]
        point: dict[int, object] = {**self.fixed, **middle, up: root}
        values = [point[k] for k in range(2, len(self.polynomial.ring.variables))]
        return (part.name for part in owners if is_wall or part.contains(values))

    def _number(self, point: Point) -> int | None:
        known = self.fixed | point
        values: list[fmpq] = [known[k] for k in range(2, len(self.polynomial.ring.variables))]
        if self.scope.window.state and not self.scope.holds(values):
            return None
        kind = curve_at(self.polynomial._raw, values, self.scope.window).kind()
        return None if kind is None else self.numbers.get(kind)


def _clipped(roots: list[RealAlgebraic], ends: Range) -> list[RealAlgebraic]:
    return [root for root in roots if root >= ends[0] and root <= ends[1]]
