"""Finds every zero of a square system in a box, or says where it could not decide."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from .._arithmetic import arb, precision
from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.krawczyk import SimpleZero, SquareSystem
from .._arithmetic._implicit.nodes import Node
from ..ir import InputError, LimitExceeded, Unsupported
from ..ir._input._box import Range
from ._cases import Case, whole_case
from ._contraction import Boxes, bounds_over, cost_of, joined
from ._floats import FloatSystem
from ._intervals import INF
from ._multiple import multiple_zero
from ._paving import Paver, clusters
from ._points import ProvedPoint
from ._reduction import simplest_cases
from ._undecided import (
    NOT_ISOLATED,
    NOT_SIMPLE,
    NOT_SMOOTH,
    ON_EDGE,
    TOO_LONG,
    UNBOUNDED,
    Undecided,
)

WORK = 3e8  # some tens of seconds
_LEVELS = (3, 6, 9, 12, 15, 18, 22, 26, 31, 36, 42, 48)
_LONG = 500
_NEWTON_STARTS = 400
_MOST_CLUSTERS = 5_000
_MOST_TRIED_AS_MULTIPLE = 40


@dataclass(frozen=True)
class Zeros:
    """Distinct points, ascending. Any other zero lies in one of the `undecided` parts."""

    points: list[ProvedPoint]
    undecided: list[Undecided]


def search(
    equations: Sequence[Node],
    box: Mapping[str, Range],
    *,
    positive: Sequence[Node] = (),
    nonnegative: Sequence[Node] = (),
    work: float = WORK,
) -> Zeros:
    """The zeros in a closed box at which the equations are defined and the conditions hold.

    `box` has a range for each unknown, and None for an end that is infinite.
    """
    used = frozenset().union(*(f.names for f in (*equations, *positive, *nonnegative)))
    if missing := sorted(used.difference(box)):
        raise InputError(f"{missing[0]} has neither a value nor a range")
    if len(equations) != len(box):
        raise InputError(f"there are {len(equations)} equations for {len(box)} unknowns")
    with np.errstate(all="ignore"):
        return _Search(equations, box, positive, nonnegative, work).run()


class _Search:
    def __init__(
        self,
        equations: Sequence[Node],
        box: Mapping[str, Range],
        positive: Sequence[Node],
        nonnegative: Sequence[Node],
        work: float,
    ) -> None:
        self.system, self.work = SquareSystem(equations, box), work
        self.conditions = [*((f, 1) for f in positive), *((f, 0) for f in nonnegative)]
        for name, (low, high) in box.items():
            if low is not None and high is not None and low > high:
                raise InputError(f"the range of {name} is empty: its lower end comes first")
            x = nodes.variable(name)
            self.conditions += [(x - low, 0)] if low is not None else []
            self.conditions += [(-x + high, 0)] if high is not None else []
        self.whole = whole_case(equations, box, positive, nonnegative)
        self.points: list[ProvedPoint] = []
        self.undecided: list[Undecided] = []

    def run(self) -> Zeros:
        for case in simplest_cases(self.whole):
            if not case.unknowns:
                self._add(self._point(case, None), unproved=case.equations)
                continue
            covering = _Covering(case, max(self.work, 0))
            for zero in covering.zeros():
                self._add(self._point(case, zero))
            self.work = covering.paver.work
            for boxes, reason in covering.undecided():
                self._leave(case, boxes, reason)
        self.points.sort(key=lambda point: list(point.floats().values()))
        parts = {str(part): part for part in self.undecided}
        return Zeros(self.points, sorted(parts.values(), key=lambda part: list(part.box.values())))

    def _point(self, case: Case, zero: SimpleZero | None) -> ProvedPoint:
        formulas = {name: case.formulas[name] for name in self.system.names}
        return ProvedPoint(formulas, zero, arguments=case.arguments, related=case.equations)

    def _add(self, point: ProvedPoint, unproved: Sequence[Node] = ()) -> None:
        try:
            is_out = any(point.ball(f) < 0 for f, _ in self.conditions)
            if (
                is_out
                or any(abs(point.ball(f)) > 0 for f in unproved)
                or any(map(point.sign, unproved))
            ):
                return
            point = self._as_simple(point)
            if not point.is_simple:  # raises where the system is not defined
                for f in (*self.whole.guards, *map(nodes.variable, self.system.names)):
                    if not point.ball(f, 256).is_finite():
                        point.value(f)
            if any(point.sign(f) < least for f, least in self.conditions):
                return
            near = [other for other in self.points if not point.is_apart_from(other)]
            if not near:
                self.points.append(point)
            elif not any(_are_same(point, other) for other in near):
                raise Unsupported(ON_EDGE)
        except (LimitExceeded, Unsupported):
            ends = {name: _float_ends(x) for name, x in point.balls().items()}
            self.undecided.append(Undecided(ends, ON_EDGE))
        except InputError:
            return

    def _as_simple(self, point: ProvedPoint) -> ProvedPoint:
        """As a zero of the given equations, which its coordinates then know."""
        balls = list(point.balls(128).values())
        zero = self.system.isolate(balls) if all(x.is_finite() for x in balls) else None
        return ProvedPoint(self.whole.formulas, zero, is_simple=True) if zero else point

    def _leave(self, case: Case, boxes: Boxes, reason: str) -> None:
        shown = self._point(case, None).formulas
        hull = bounds_over(list(shown.values()), case.unknowns, boxes)[0].hull()
        low, high = np.fmax(hull.low, self.whole.box.low), np.fmin(hull.high, self.whole.box.high)
        ends = zip(low[0].tolist(), high[0].tolist(), strict=True)
        self.undecided.append(Undecided(dict(zip(shown, ends, strict=True)), reason))
        if reason in (NOT_SIMPLE, NOT_SMOOTH) and (guess := _plain_point(boxes, case.unknowns)):
            try:
                formulas = nodes.replaced(shown.values(), guess)
                equations = nodes.replaced(case.equations, guess)
            except InputError:
                return
            self._add(ProvedPoint(dict(zip(shown, formulas, strict=True)), None), equations)


def _cost(equation: Node) -> int:
    return cost_of(nodes.in_order([equation]))


def _are_same(first: ProvedPoint, second: ProvedPoint) -> bool:
    try:
        return first.is_same_as(second)
    except (InputError, Unsupported):
        try:
            return second.is_same_as(first)
        except InputError:
            return False


def _float_ends(x: arb) -> tuple[float, float]:
    if not x.is_finite():
        return -INF, INF
    return float(np.nextafter(float(x.lower()), -INF)), float(np.nextafter(float(x.upper()), INF))


def _balls(boxes: Boxes) -> list[arb]:
    ends = zip(*(side[0].tolist() for side in boxes.hull()), strict=True)
    with precision(128):
        return [arb(low).union(arb(high)) for low, high in ends]


def _lies_in(boxes: Boxes, box: Sequence[arb]) -> bool:
    return all(y.is_finite() and x.contains(y) for x, y in zip(box, _balls(boxes), strict=True))


def _plain_point(boxes: Boxes, names: Sequence[str]) -> dict[str, Fraction] | None:
    """A point with small denominators in a tiny box."""
    hull = boxes.hull()
    point = [Fraction(x).limit_denominator(1000) for x in hull.middles()[0].tolist()]
    guess = np.array(point, dtype=float)
    is_near = np.all((hull.high - guess < 1e-4) & (guess - hull.low < 1e-4))
    return dict(zip(names, point, strict=True)) if is_near else None


class _Covering:
    """The search of one case. `left` has the boxes that it gave up, with the reason."""

    def __init__(self, case: Case, work: float) -> None:
        self.case, self.paver = case, Paver(case.contractor(), case.box, work)
        is_square = len(case.equations) == len(case.unknowns)
        self.system = SquareSystem(case.equations, case.unknowns) if is_square else None
        # An equation that is far longer than the rest says little of a wide box, at a high price.
        *short, longest = sorted(case.equations, key=_cost) or [nodes.ZERO]
        is_staged = short and _cost(longest) > max(_LONG, 2 * cost_of(nodes.in_order(short)))
        self._rough = (
            Paver(replace(case, equations=tuple(short)).contractor(), case.box, work)
            if is_staged
            else None
        )
        self.left: list[tuple[Boxes, str]] = []

    def zeros(self) -> Iterator[SimpleZero]:
        """One may come twice, or lie just outside the box."""
        boxes = self.case.box
        for level in _LEVELS:
            boxes = self._refined(boxes, 2.0**-level)
            # Boxes that Newton's method has shrunk stand apart, even beside a curve of zeros.
            is_tiny = self.paver.widths(boxes).max(axis=1, initial=0.0) < 2.0 ** -(level + 12)
            groups = [*clusters(boxes.only(is_tiny)), *clusters(boxes.only(~is_tiny))]
            if len(groups) > _MOST_CLUSTERS:
                self.left.append((boxes, TOO_LONG))
                return
            # Around a multiple zero, rounding soon leaves more boxes at each level.
            is_last = (
                level == _LEVELS[-1] or self.paver.work < 0 or (level > 20 and boxes.size > 4000)
            )
            is_thorough = level > 6 and len(groups) <= _MOST_TRIED_AS_MULTIPLE
            unsolved, settled = [], []
            for group in groups:
                if found := self._only_zero(group, is_thorough):
                    yield found[0]
                    settled.append(found[1])
                else:
                    unsolved.append(group)
            unsolved = [group for group in unsolved if not any(_lies_in(group, b) for b in settled)]
            if is_last and unsolved:
                unsolved = clusters(joined(unsolved), 1e-4)
            verdicts = [(group, self._hopeless(group, level, is_last)) for group in unsolved]
            self.left += [(group, reason) for group, reason in verdicts if reason]
            if unsolved and self.paver.work < 0:
                yield from self._by_newton(joined(unsolved))
            rest = [group for group, reason in verdicts if not reason]
            if not rest:
                return
            boxes = joined(rest)

    def _refined(self, boxes: Boxes, width: float) -> Boxes:
        if self._rough is None:
            return self.paver.refined(boxes, width)
        for step in (width * 4, width * 2, width):
            self._rough.work = self.paver.work
            boxes = self._rough.refined(boxes, step)
            self.paver.work = self._rough.work
            boxes = self.paver.sifted(boxes) if step == width or boxes.size > 300 else boxes
        return boxes

    def undecided(self) -> Iterator[tuple[Boxes, str]]:
        """Neighbours are joined, with the reason that most of their boxes have."""
        largest_first = sorted(self.left, key=lambda part: -part[0].size)
        for group in clusters(joined([b for b, _ in self.left]), 1e-4) if self.left else ():
            low, high = group.hull()
            inside = (r for b, r in largest_first if ((low <= b.low) & (b.high <= high)).all())
            yield group, next(inside, TOO_LONG) if np.isfinite(high - low).all() else UNBOUNDED

    def _only_zero(self, group: Boxes, is_thorough: bool) -> tuple[SimpleZero, list[arb]] | None:
        hull = group.hull()
        if not self.system or self.paver.widths(hull).max() > 2**-5:
            return None
        if not np.isfinite(hull.high - hull.low).all():
            return None
        if zero := self.system.isolate(box := _balls(hull)):
            return zero, zero.alone_in
        return multiple_zero(self.system, box) if is_thorough else None

    def _by_newton(self, boxes: Boxes) -> Iterator[SimpleZero]:
        """Some of the zeros in boxes that are given up."""
        if self.system is None:
            return
        starts = boxes.only(slice(None, None, 1 + boxes.size // _NEWTON_STARTS)).middles()
        scale = np.ptp(starts, axis=0) + 1e-9
        points, is_zero = FloatSystem(self.case.equations, self.case.unknowns).projected(
            starts, scale
        )
        distinct = {tuple(np.round(point / scale, 5)): point for point in points[is_zero]}
        for point in list(distinct.values())[:_MOST_TRIED_AS_MULTIPLE]:
            if zero := self.system.zero_near([arb(x) for x in point.tolist()]):
                yield zero

    def _hopeless(self, group: Boxes, level: int, is_last: bool) -> str | None:
        if np.maximum(group.low, -group.high).max(axis=1).min() > 1e14:
            return UNBOUNDED
        is_long = self.paver.widths(group.hull()).max() > 2.0 ** (5 - level)
        is_many = group.size > 300 and (is_long or group.size > 5_000)
        if not (is_last or is_many):
            return None
        sample = group.only(slice(None, None, 1 + group.size // 24))
        if is_many and self._are_all_zeros(sample):
            return NOT_ISOLATED
        is_rough = bounds_over(self.case.equations, self.case.unknowns, sample)[1].mean() > 0.4
        if is_rough and (is_last or group.size > 3_000):
            return NOT_SMOOTH
        if not is_last:
            return None
        if not np.isfinite(group.high - group.low).all():
            return UNBOUNDED
        return TOO_LONG if self.paver.work < 0 else NOT_SIMPLE

    def _are_all_zeros(self, sample: Boxes) -> bool:
        """Whether Newton's method finds a zero beside most boxes. That only ends a search."""
        start = sample.middles()
        scale = np.nan_to_num(sample.high - sample.low, posinf=1.0).max(axis=0) + 1e-300
        points, is_zero = FloatSystem(self.case.equations, self.case.unknowns).projected(
            start, scale
        )
        return bool((is_zero & (np.abs(points - start) < 3 * scale).all(axis=1)).mean() > 0.6)
