"""A plane slice of parameter space, cut into cells by the transition set."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._arithmetic import Poly, Rational, Scalar, common_field, renamed
from ..._cells import (
    Point,
    Root,
    coprime,
    gap_between,
    inside,
    project,
    restricted,
    roots_within,
)
from ..._drawing import Range, padded
from ..._drawing._labels import Patch
from ..._drawing._strips import Array, strips
from ...ir import InputError, Unsupported
from ...ir._exact import exact
from ...ir._polynomial import unwrap
from .._persistence._clarity import rounded_base
from .._persistence._counting import kind_of
from .._persistence._kinds import Degeneracy, Kind
from .._persistence._scope import Scope, whole_space
from .._persistence._windows import function_kind, read_diagram
from .._transitions._parts import TransitionPart
from ._views import exactly

# With one unfolding parameter, the position of x serves as a second axis on which nothing depends.
BLANK = 0

Samples = Sequence[tuple[Kind, Sequence[Fraction]]]  # a gallery's


class Wall(NamedTuple):
    degeneracy: Degeneracy
    points: Array


class Slice:
    """Variables are given by their positions among x, lam and the parameters."""

    def __init__(
        self,
        parts: list[TransitionPart],
        scope: Scope,
        samples: Samples,
        fixed: Point,
        axes: tuple[int, int],
    ) -> None:
        self.family, self.scope, self.samples = parts[0]._family, scope, samples
        self.fixed, self.axes = fixed, axes
        self.numbers = {kind: k for k, (kind, _) in enumerate(samples, 1)}
        size = len(self.family.centre)
        self.pieces: list[tuple[TransitionPart, Poly]] = []
        for piece in (piece for part in parts for piece in part._pieces if piece.equations):
            places = {k - 2: k for k in range(2, size)}
            field = common_field(map(unwrap, piece.equations))
            equations = (renamed(field.convert(unwrap(p)), size, places) for p in piece.equations)
            common = reduce(lambda f, g: f.gcd(g), (p.subs(fixed) for p in equations))
            self.pieces += [(piece, factor) for factor in coprime([common])]
        self.curves = coprime(factor for _, factor in self.pieces)

    def natural_range(self, variable: int) -> Range:
        """One that shows the gallery's samples, or else where the curves meet and turn."""
        if variable == BLANK:
            return Rational(-1), Rational(1)
        base = rounded_base(self.family)[variable - 2]
        low, high = self._centred_range(variable, float(base))
        return (
            padded([float(base) + low, float(base) + high], 1e-9)
            if base
            else padded([low, high], 1e-9)
        )

    def _centred_range(self, variable: int, base: float) -> tuple[float, float]:
        other, scope = self.axes[self.axes[0] == variable], self.scope
        if scope.window.state is not None:
            size = self._reach(variable)
            if other != BLANK:  # the curves may keep much nearer to the base value than the samples
                level = float(rounded_base(self.family)[other - 2])
                edges = [{other: exactly(level + side * self._reach(other))} for side in (-1, 1)]
                lines = [restricted(p, edge) for p in self.curves for edge in edges]
                offsets = [abs(float(root) - base) for root in roots_within(lines)]
                extent = max((offset for offset in offsets if offset < size), default=0)
                size = 1.5 * extent if 1e-12 * abs(base) < extent < size / 3 else size
            return -size, size
        projected = [restricted(p, {}) for p in project(self.curves, other)[1]]
        values = [float(root) - base for root in roots_within(projected)]
        if not any(abs(value) > 1e-12 * abs(base) for value in values):
            return -1, 1
        low, high = min(0, *values), max(0, *values)
        return low - 0.45 * (high - low), high + 0.45 * (high - low)

    def _reach(self, variable: int) -> float:
        """Somewhat beyond the samples, and within the box."""
        base = float(rounded_base(self.family)[variable - 2])
        reach = max((abs(float(v[variable - 2]) - base) for _, v in self.samples), default=0)
        return min(1.6 * reach or 1, float(self.scope.box[variable - 2] or np.inf))

    def sweep(self, ranges: dict[int, Range]) -> tuple[list[Patch], list[Wall]]:
        horizontal, vertical = self.axes
        patches, walls = self._sweep(horizontal, vertical, ranges, self.pieces)
        if upright := [pair for pair in self.pieces if not pair[1].degrees()[vertical]]:
            _, turned = self._sweep(vertical, horizontal, ranges, upright)
            walls += [Wall(wall.degeneracy, wall.points[:, ::-1]) for wall in turned]
        return patches, walls

    def _sweep(
        self,
        across: int,
        up: int,
        ranges: dict[int, Range],
        drawn: list[tuple[TransitionPart, Poly]],
    ) -> tuple[list[Patch], list[Wall]]:
        patches, walls = [], []
        curves = self.curves or [self.family.whole**0]
        for middle, roots, positions, graphs in strips(
            curves, across, up, ranges[across], ranges[up]
        ):
            heights = (inside(gap_between(*pair)) for pair in pairwise(roots))
            numbers = [self._number({across: middle, up: height}) for height in heights]
            for k in range(len(numbers)) if self.scope.window.state else ():
                patch = Patch(positions, graphs[k], graphs[k + 1], None)
                numbers[k] = numbers[k] or self._number_nearer(patch, across, up)
            patches += [
                Patch(positions, graphs[k], graphs[k + 1], n) for k, n in enumerate(numbers)
            ]
            for k, sides in enumerate(pairwise(numbers), 1):
                for degeneracy in self._real({across: middle}, up, roots[k], sides, drawn):
                    walls.append(Wall(degeneracy, np.column_stack([positions, graphs[k]])))
        return patches, walls

    def _real(
        self,
        middle: Point,
        up: int,
        root: Root,
        sides: tuple[int | None, int | None],
        drawn: list[tuple[TransitionPart, Poly]],
    ) -> Iterator[Degeneracy]:
        """The parts that an arc of their equations really belongs to."""
        owners = [piece for piece, f in drawn if not root.sign_of(restricted(f, middle))]
        is_wall = len(owners) == 1 and None not in sides and sides[0] != sides[1]
        for piece in owners:
            with suppress(Unsupported):  # what is not known is not drawn
                if is_wall or self._has(piece, middle, up, root):
                    yield piece._degeneracy

    def _has(self, piece: TransitionPart, middle: Point, up: int, root: Root) -> bool:
        size, known = len(self.family.centre), self.fixed | middle
        if piece.inequalities is None:
            point: dict[int, Scalar] = {**known, up: root.value()}
            return piece.contains([exact(point[k]) for k in range(2, size)])
        places = {k - 2: k for k in range(2, size)}
        lines = (restricted(renamed(unwrap(p), size, places), known) for p in piece.inequalities)
        return all(root.sign_of(line) > 0 for line in lines)

    def _number_nearer(self, patch: Patch, across: int, up: int) -> int | None:
        """From points of the same cell that are nearer the base values, where its kind is known."""
        base = dict(enumerate(map(float, rounded_base(self.family)), 2))
        first, second = base.get(across, 0), base.get(up, 0)
        nearest = np.clip(first, patch.across[0], patch.across[-1])
        for part in (1 / 4, 1 / 16, 1 / 128, 1 / 1024):
            k = np.abs(patch.across - nearest - part * (patch.across.mean() - nearest)).argmin()
            low, high = patch.lower[k], patch.upper[k]
            edge = np.clip(second, low, high)
            height = edge + part * ((low + high) / 2 - edge)
            point = {across: exactly(float(patch.across[k])), up: exactly(float(height))}
            if number := self._number(point):
                return number
        return None

    def _number(self, point: Point) -> int | None:
        family, scope, known = self.family, self.scope, self.fixed | point
        values = [known[k] for k in range(2, len(family.centre))]
        kind = None
        if family.is_transcendental:
            with suppress(InputError, Unsupported):
                kind = function_kind(family, values, scope.window)
                kind = kind or read_diagram(family, whole_space(family), values)[0]
        elif scope.holds(family, values):
            kind = kind_of(family.curve(values, scope.window))
        return None if kind is None else self.numbers.get(kind)
