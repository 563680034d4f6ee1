"""Reads the diagram of an elementary function itself, with ball arithmetic.

It imports the solver for elementary equations, and so numpy: import it on first use.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ..._arithmetic import QQ, Element, Rational, arb, ball, ends, hull, precision
from ..._boxes import (
    Node,
    Program,
    ProvedPoint,
    derivative,
    formula,
    replaced,
    search,
    variable,
)
from ._curve import Window
from ._family import Family
from ._kinds import Fold, Kind, Pitchfork

_BITS = 128
_WORK = 4e6
_MOST_PIECES = 400
_HALVINGS = 40


class _UnprovedError(Exception):
    pass


def verified_kind(family: Family, values: Sequence[Rational], window: Window) -> Kind | None:
    """None unless the diagram is proved persistent, with no solution leaving the window in x."""
    try:
        with precision(_BITS):
            return _Member(family, values, window).kind()
    except _UnprovedError:
        return None


def keeps_to_window(family: Family, values: Sequence[Element], window: Window) -> bool:
    with precision(_BITS):
        return _Member(family, values, window).has_clear_edges()


class _Member:
    """G at some values of the parameters. Its state is centred, and lam is not."""

    def __init__(
        self, family: Family, values: Sequence[Element | Rational], window: Window
    ) -> None:
        if not (family.germ and window.state and window.parameter):
            raise ValueError("balls need the function itself and a bounded window")
        self.x, self.lam = family.plane
        known = {name: QQ.one * v for name, v in zip(family.parameters, values, strict=True)}
        whole = formula(family.germ._expression, known)
        (self.g,) = replaced([whole], {self.x: variable(self.x) + family.centre[0]})
        self.slope = derivative(self.g, self.x)
        self.bend = derivative(self.slope, self.x)
        self.is_odd, self.top = family.is_odd, window.state
        self.bottom = -window.state
        self.span = family.centre[1] - window.parameter, family.centre[1] + window.parameter
        self.across = hull(*self.span, _BITS)

    def has_clear_edges(self) -> bool:
        return all(self._avoid_zero([self.g], arb(x)) for x in (self.bottom, self.top))

    def kind(self) -> Kind:
        if not (self.has_clear_edges() and self._is_smooth()):
            raise _UnprovedError
        if self.is_odd:
            self.bottom = self._collar()
        box = {self.x: (QQ(self.bottom), QQ(self.top)), self.lam: self.span}
        folds = [point.balls(_BITS) for point in _zeros([self.g, self.slope], box)]
        events: list[tuple[arb, Fold | Pitchfork]] = [*self._pitchforks()] if self.is_odd else []
        values = [lam for lam, _ in events] + [fold[self.lam] for fold in folds]
        values = [
            ball(self.span[0], _BITS),
            *sorted(values, key=arb.mid),
            ball(self.span[1], _BITS),
        ]
        if not all(left < right for left, right in pairwise(values)):
            raise _UnprovedError
        before = self._count(((values[0] + values[1]) / 2).mid().fmpq(), self.top)
        events += [(fold[self.lam], self._fold(fold[self.x], fold[self.lam])) for fold in folds]
        events.sort(key=lambda event: event[0].mid())
        return Kind(before, tuple(event for _, event in events))

    def _fold(self, x: arb, lam: arb) -> Fold:
        opens = self._sign(derivative(self.g, self.lam), x, lam) != self._sign(self.bend, x, lam)
        # Where G is convex or concave, no other solution lies.
        middle, reach = x.mid().fmpq(), self.top
        for _ in range(_HALVINGS):
            reach /= 2
            near, below = hull(middle - reach, middle + reach, _BITS), middle - reach
            if below > self.bottom and abs(self._value(self.bend, near, lam)) > 0:
                self._sign(self.g, arb(below), lam)
                return Fold(opens, self._count(lam.mid().fmpq(), below))
        raise _UnprovedError

    def _pitchforks(self) -> list[tuple[arb, Pitchfork]]:
        (on_branch,) = replaced([self.slope], {self.x: 0})
        found = []
        for point in _zeros([on_branch], {self.lam: self.span}):
            lam, factors = point.balls(_BITS)[self.lam], (self.lam, self.x)
            drift, turn = map(derivative, (self.slope, self.bend), factors)
            opens = self._sign(drift, arb(0), lam) != self._sign(turn, arb(0), lam)
            found.append((lam, Pitchfork(opens)))
        return found

    def _collar(self) -> Rational:
        """Up to this x, and for each lam, G/x has no zero or is monotone: so it has no fold."""
        formulas, reach = [self.slope, derivative(self.bend, self.x)], self.top
        for _ in range(12):
            reach /= 4
            if self._avoid_zero(formulas, hull(0, reach, _BITS)):
                return reach
        raise _UnprovedError

    def _count(self, lam: Rational, top: Rational) -> int:
        """The solutions below `top`; with odd symmetry, the positive ones."""
        (line,) = replaced([self.g], {self.lam: lam})
        found = len(_zeros([line], {self.x: (QQ(self.bottom), QQ(top))}))
        if self.is_odd:
            start = self._sign(self.slope, arb(0), arb(lam))
            found += start != self._sign(self.g, arb(self.bottom), arb(lam))
        return found

    def _avoid_zero(self, formulas: list[Node], x: arb) -> bool:
        """Whether, for each lam, one of the formulas has no zero on this ball of states."""
        program, pending = Program(formulas), [ends(self.across)]
        for _ in range(_MOST_PIECES):
            low, high = pending.pop()
            values = program.balls({self.x: x, self.lam: hull(low, high, _BITS)}, _BITS)
            if not any(abs(value) > 0 for value in values):
                if (high - low) * 2**_HALVINGS < self.across.rad().fmpq():
                    return False
                pending += [(low, (low + high) / 2), ((low + high) / 2, high)]
            if not pending:
                return True
        return False

    def _is_smooth(self) -> bool:
        """The search passes over places where G is not defined, and solutions might end there."""
        program, pending = (
            Program([self.bend, self.g]),
            [((self.bottom, self.top), ends(self.across))],
        )
        for _ in range(_MOST_PIECES):
            states, parameters = pending.pop()
            at = {self.x: hull(*states, _BITS), self.lam: hull(*parameters, _BITS)}
            if not all(value.is_finite() for value in program.balls(at, _BITS)):
                pending += [(a, b) for a in _halves(*states) for b in _halves(*parameters)]
            if not pending:
                return True
        return False

    def _value(self, node: Node, x: arb, lam: arb) -> arb:
        return Program([node]).balls({self.x: x, self.lam: lam}, _BITS)[0]

    def _sign(self, node: Node, x: arb, lam: arb) -> int:
        if not abs(value := self._value(node, x, lam)) > 0:
            raise _UnprovedError
        return 1 if value > 0 else -1


def _halves(low: Rational, high: Rational) -> list[tuple[Rational, Rational]]:
    return [(low, (low + high) / 2), ((low + high) / 2, high)]


def _zeros(equations: list[Node], box: dict[str, tuple[Element, Element]]) -> list[ProvedPoint]:
    """All of them, if all are simple."""
    found = search(equations, box, work=_WORK)
    if found.undecided or not all(point.is_simple for point in found.points):
        raise _UnprovedError
    return found.points
