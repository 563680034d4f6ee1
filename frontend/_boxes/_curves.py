"""Follows the curves of n - 1 equations in n unknowns, in floats, for pictures.

The search's boxes cover every curve, and each gives a start. So separate branches are all met.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from .._arithmetic._implicit.nodes import ZERO, Node, variable
from ..backends._budget import checkpoint
from ..ir._input._box import Range
from ._cases import Case, whole_case
from ._floats import FloatProgram, FloatSystem
from ._intervals import Flags, Floats
from ._paving import Paver
from ._reduction import simplest_cases

_WORK = 3e7
_SEED_WIDTH = 2.0**-6
_MOST_SEEDS = 4_000
_MOST_ARCS = 200
_MOST_STEPS = 4_000
# Relative to the size of the picture.
_LONGEST_STEP, _SHORTEST_STEP, _NEAR = 1 / 100, 1e-7, 5e-4
_LEAST_COSINE = 0.995
_FARTHEST = 1e4


def zero_curves(
    equations: Sequence[Node],
    box: Mapping[str, Range],
    *,
    positive: Sequence[Node] = (),
    nonnegative: Sequence[Node] = (),
    through: Sequence[Mapping[str, float]] = (),
    also_where: Mapping[str, Node] | None = None,
) -> list[Floats]:
    """Arcs, with a row for each point and a column for each name. A loop ends where it starts.

    A curve along which the equations are singular is found only if `also_where` describes it.
    """
    whole = whole_case(equations, box, positive, nonnegative)
    special: Case | None = whole if also_where else None
    for name, value in (also_where or {}).items():
        special = special and special.with_value(name, value, special.equations)
    arcs: list[Floats] = []
    with np.errstate(all="ignore"):
        cases = list(simplest_cases(whole))
        if special and sum(f is not ZERO for f in special.equations) < len(special.unknowns):
            cases[:0] = simplest_cases(special)
        for case in cases:
            if len(case.unknowns) == len(case.equations) + 1:
                arcs += [arc[:, : len(box)] for arc in _Tracer(case).arcs(through, arcs)]
    return arcs


class _Tracer:
    def __init__(self, case: Case) -> None:
        self.case, self.system = case, FloatSystem(case.equations, case.unknowns)
        self._shown = FloatProgram([*case.formulas.values(), *case.positive, *case.nonnegative])
        conditions = [(0.0, np.inf)] * (len(case.positive) + len(case.nonnegative))
        self._low, self._high = np.array([*case.ranges.values(), *conditions]).T
        self._columns = [list(case.formulas).index(name) for name in case.unknowns]
        self._spans = (self._high - self._low)[: len(case.formulas)]
        self._is_free = ~np.isfinite(self._spans)

    def shown(self, points: Floats) -> tuple[Floats, Flags]:
        """All coordinates, and whether they are in the region."""
        values = self._shown(dict(zip(self.case.unknowns, points.T, strict=True)))
        slack = 1e-12 * (1 + np.abs(values))
        is_inside = (values + slack >= self._low) & (values - slack <= self._high)
        return values[..., : len(self._spans)], (is_inside & np.isfinite(values)).all(axis=-1)

    def seeds(self, through: Sequence[Mapping[str, float]]) -> Floats:
        case = self.case
        boxes = Paver(case.contractor(), case.box, _WORK).refined(case.box, _SEED_WIDTH)
        boxes = boxes.only(np.maximum(-boxes.low, boxes.high).max(axis=1) < 1e12)
        boxes = boxes.only(slice(None, None, 1 + boxes.size // _MOST_SEEDS))
        known = FloatProgram([case.arguments.get(name, variable(name)) for name in case.unknowns])
        given = [known(dict.fromkeys(case.formulas, 1.0) | dict(point)) for point in through]
        starts = np.concatenate([np.reshape(given, (-1, len(case.unknowns))), boxes.middles()])
        scale = np.where(self._is_free, 1.0, self._spans)[self._columns]
        points, is_zero = self.system.projected(starts, scale)
        # A whole curve may lie on the edge that a strict condition leaves out.
        margins = FloatProgram(case.positive)(dict(zip(case.unknowns, points.T, strict=True)))
        is_inside: Flags = margins.min(axis=1, initial=1.0) > 1e-9
        return points[is_zero & is_inside & self.shown(points)[1]]

    def arcs(self, through: Sequence[Mapping[str, float]], known: list[Floats]) -> Iterator[Floats]:
        seeds = self.seeds(through)
        if not len(seeds):
            return
        places = self.shown(seeds)[0]
        typical = np.quantile(np.abs(places), 0.75, axis=0)
        self._spans = np.where(self._is_free, np.where(typical > 1e-9, typical, 1.0), self._spans)
        is_new = np.ones(len(seeds), dtype=bool)
        for arc in list(known):
            is_new &= ~self._are_near(places, arc)
        for _ in range(_MOST_ARCS):
            while is_new.any() and (tangent := self._tangent(seeds[k := is_new.argmax()])) is None:
                is_new[k] = False
            if not is_new.any() or tangent is None:
                return
            forward, is_loop = self._followed(seeds[k], tangent)
            backward = [] if is_loop else self._followed(seeds[k], -tangent)[0][:0:-1]
            is_new[k] = False
            if len(arc := np.array([*backward, *forward])) > 1:
                is_new &= ~self._are_near(places, arc)
                yield arc

    def _scale(self, place: Floats) -> Floats:
        spans = self._spans[: len(place)]
        scale: Floats = np.where(
            self._is_free[: len(place)], np.maximum(spans, np.abs(place)), spans
        )
        return scale

    def _are_near(self, places: Floats, arc: Floats) -> Flags:
        found = np.zeros(len(places), dtype=bool)
        count = len(self._spans) - len(self.case.arguments)
        for start, end in pairwise(arc[:, :count]):
            found |= _distances(places[:, :count], start, end, self._scale(start)) < _NEAR
        return found

    def _tangent(self, point: Floats) -> Floats | None:
        """In scaled coordinates. None where the curve is singular."""
        if not self.case.equations:
            return np.ones(1)
        slopes = self.system.linearised(point, self._scale(self.shown(point)[0])[self._columns])[1]
        _, sizes, directions = np.linalg.svd(slopes)
        return np.array(directions[-1]) if sizes[-1] > 1e-6 else None

    def _followed(self, start: Floats, tangent: Floats) -> tuple[list[Floats], bool]:
        """To the region's edge, or back to the start."""
        point, places, step = start, [self.shown(start)[0]], _LONGEST_STEP / 16
        longest, first = _LONGEST_STEP, tangent
        while step > _SHORTEST_STEP and len(places) < _MOST_STEPS:
            checkpoint()
            scale = self._scale(places[-1])
            found = self._stepped(point, tangent, step, scale[self._columns])
            place, is_inside = self.shown(found[0]) if found else (places[-1], np.False_)
            change = (place - places[-1]) / scale
            if not (found and is_inside) or np.abs(change).max() > 2 * _LONGEST_STEP:
                step /= 2 if not found or is_inside else 4
                longest = step if found and not is_inside else longest
                continue
            if len(places) > 1 and _is_sharp((places[-1] - places[-2]) / scale, change):
                step /= 2
                continue
            if len(places) > 8 and tangent @ first > 0.9:
                gap = _distances(places[0][None], places[-1], place, scale)[0]
                if gap < min(_NEAR, float(np.linalg.norm(change)) / 8):
                    return [*places, places[0]], True
            places.append(place)
            if (self._is_free & (np.abs(place) > _FARTHEST * self._spans)).any():
                break
            (point, tangent), step = found, min(1.5 * step, longest)
            longest = min(1.5 * longest, _LONGEST_STEP)
        return places, False

    def _stepped(
        self, point: Floats, tangent: Floats, step: float, scale: Floats
    ) -> tuple[Floats, Floats] | None:
        """The next point and its tangent, by Newton's method at right angles to this tangent."""
        moved = point + step * tangent * scale
        if not self.case.equations:
            return moved, tangent
        sides = np.zeros((len(point), 2))
        sides[-1, 1] = 1.0
        for _ in range(5):
            sides[:-1, 0], slopes = self.system.linearised(moved, scale)
            try:
                correction, turned = np.linalg.solve(np.vstack([slopes, tangent]), sides).T
            except np.linalg.LinAlgError:
                return None
            moved, size = moved - correction * scale, np.abs(correction).max()
            if not size < step / 4:
                return None
            if size < step * 1e-4:
                turned = turned / np.linalg.norm(turned)
                return (moved, turned) if turned @ tangent > _LEAST_COSINE else None
        return None


def _is_sharp(before: Floats, after: Floats) -> bool:
    """Whether a corner would show."""
    lengths = np.linalg.norm(before), np.linalg.norm(after)
    return bool(lengths[1] > _NEAR and before @ after < _LEAST_COSINE * lengths[0] * lengths[1])


def _distances(places: Floats, start: Floats, end: Floats, scale: Floats) -> Floats:
    """From a segment."""
    offsets, along = (places - start) / scale, (end - start) / scale
    shares = np.clip(offsets @ along / (along @ along + 1e-300), 0.0, 1.0)
    distances: Floats = np.linalg.norm(offsets - shares[:, None] * along, axis=1)
    return distances
