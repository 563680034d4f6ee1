"""Chooses the part of the plane that shows the folds which belong to the base point."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..._arithmetic import QQ, Poly, Rational, approximation, to_fmpq
from ..._boxes import derivative, formula, search
from ..._cells import approximated, float_roots, restricted
from ..._drawing import Range, padded
from ..._drawing._tracing import Arc, polynomial_arcs
from .._algebra._spans import PARAMETER, STATE
from .._persistence._curve import Curve, Window
from .._persistence._family import Family
from .._persistence._scope import centre_folds

Points = list[tuple[float, float]]  # (x, lam)

_ZOOMS = 6
_WORK = 2e6


class PolynomialView:
    """Of one member's `core` and `poles`, in the user's coordinates."""

    def __init__(self, family: Family, core: Poly, poles: Poly | None, window: Window) -> None:
        self.family, self.core, self.window = family, core, window
        self.x0, self.lam0 = map(float, family.centre[:2])
        self.near = self._near_states(poles)
        curve = Curve(core, (None, None), None, is_odd=False)
        roots = [
            root for p in curve.critical_polynomials() for root in float_roots(p, repeated=True)
        ]
        roots.sort(key=lambda root: abs(root - self.lam0))
        self.values = [r for r in roots if abs(r - self.lam0) < float(window.parameter or np.inf)]
        # With poles or for a jet, distant folds have nothing to do with the base point.
        self.is_local = window.state is None and (poles is not None or family.is_transcendental)
        if self.is_local:
            self.values = self.values[: local_fold_count(family)]
        self.folds = [point for lam in set(self.values) for point in self._folds_at(lam)]

    def parameters(self) -> Range:
        """Complex folds give the scale if real ones do not."""
        values = [lam for _, lam in self.folds]
        if _is_one_place(values):
            roots = [root for root in self.values if root.imag][:4] or self.values
            values += [root.real + root.imag for root in roots]
        if _is_one_place(values):
            middle = values[0] if values else self.lam0
            reach = (abs(middle - self.lam0) or self._drift() or 1) / 1.6
            values = [middle - reach, middle + reach]
        low, high = padded(values, 0.3)
        if (radius := self.window.parameter) is None:
            return low, high
        centre = to_fmpq(approximation(self.family.centre[PARAMETER], 40))
        return max(low, centre - radius), min(high, centre + radius)

    def states(self, parameters: Range) -> Range:
        arcs = polynomial_arcs(self.core, PARAMETER, STATE, parameters)
        # A branch that runs off to infinity must not set the scale.
        heights = [float(h) for arc in arcs for h in np.clip(arc.up, *_bulk(arc))]
        heights = [h for h in heights if self.near[0] < h < self.near[1]] or [self.x0]
        levels = [x for x, _ in self.folds]
        # At a multiple solution, rounding spreads the roots.
        is_split = not _is_one_place([lam for _, lam in self.folds])
        if levels and max(levels) - min(levels) > (0 if is_split else self._height / 100):
            reach = (1.5 if self.is_local else 4) * (max(levels) - min(levels))
            heights = list(np.clip(heights, min(levels) - reach, max(levels) + reach))
        elif self.is_local:
            reach = max(2 * self._height, *(2 * abs(x - self.x0) for x in (*levels, self.x0)))
            heights = list(np.clip(heights, self.x0 - reach, self.x0 + reach))
        return padded([*heights, *levels], 0.08)

    @property
    def _height(self) -> float:
        """How far x is shown about a point that has no scale of its own."""
        return 0.6 * min(max(1.0, abs(self.x0)), self.x0 - self.near[0], self.near[1] - self.x0)

    def _drift(self) -> float:
        """How far lam moves on the curve while x goes to that height."""
        edges = ({STATE: exactly(self.x0 + side * self._height)} for side in (-1, 1))
        lines = (restricted(approximated(self.core), edge) for edge in edges)
        nearest = (
            min((abs(r - self.lam0) for r in float_roots(line) if not r.imag), default=0)
            for line in lines
        )
        return max(nearest) if self.is_local else abs(self.lam0) / 4

    def _near_states(self, poles: Poly | None) -> tuple[float, float]:
        """Those in the window, or up to the next poles."""
        if self.window.state is not None:
            return self.x0 - float(self.window.state), self.x0 + float(self.window.state)
        walls = []
        if poles is not None:
            line = restricted(approximated(poles), {PARAMETER: exactly(self.lam0)})
            walls = [root.real for root in float_roots(line) if not root.imag]
        below, above = (w for w in walls if w < self.x0), (w for w in walls if w > self.x0)
        return max(below, default=-np.inf), min(above, default=np.inf)

    def _folds_at(self, lam: complex) -> Points:
        """The points at which two real solutions meet."""
        if lam.imag:
            return []
        line = restricted(approximated(self.core), {PARAMETER: exactly(lam.real)})
        roots = float_roots(line, repeated=True)
        size = max(map(abs, roots), default=0)
        pairs = [(abs(a - b), (a + b) / 2) for k, a in enumerate(roots) for b in roots[:k]]
        return [
            (middle.real, lam.real)
            for gap, middle in pairs
            if abs(middle.imag) <= gap <= 1e-3 * min(size, 1 + abs(middle))
            and self.near[0] < middle.real < self.near[1]
        ]


def local_fold_count(family: Family) -> int:
    """The number of folds, real or not, into which the base point can split."""
    orders = (next((k for k, c in enumerate(p.coeffs()) if c), 0) for p in centre_folds(family))
    return max(1, sum(orders))


def function_view(
    family: Family, values: Sequence[Rational], guess: PolynomialView
) -> tuple[Range, Range] | None:
    """The ranges of x and lam about the function's own folds, if it has two.

    Far from the base values a jet misplaces them, so the search widens until it has as many.
    """
    assert family.germ
    (state, parameter), wanted = family.plane, len({(round(x, 3), lam) for x, lam in guess.folds})
    g = formula(family.germ._expression, dict(zip(family.parameters, map(QQ, values), strict=True)))
    height, width = max(1.0, abs(guess.x0)) / 2, max(1.0, abs(guess.lam0)) / 4
    for zoom in range(_ZOOMS if wanted > 1 else 0):
        sizes = {state: (guess.x0, height * 2**zoom), parameter: (guess.lam0, width * 2**zoom)}
        box = {n: (QQ(exactly(c - r)), QQ(exactly(c + r))) for n, (c, r) in sizes.items()}
        found = [p.floats() for p in search([g, derivative(g, state)], box, work=_WORK).points]
        if len(found) >= wanted:
            found.sort(key=lambda point: abs(point[parameter] - guess.lam0))
            folds = found[: local_fold_count(family)]
            levels, places = ([point[name] for point in folds] for name in family.plane)
            return padded(levels, 0.5), guess.parameters() if _is_one_place(places) else padded(
                places, 0.4
            )
    return None


def exactly(value: float) -> Rational:
    return Rational(*value.as_integer_ratio())


def _is_one_place(values: list[float]) -> bool:
    return not values or max(values) - min(values) <= 1e-9 * max(map(abs, values))


def _bulk(arc: Arc) -> tuple[float, float]:
    low, high = np.percentile(arc.up, [15, 85])
    return low - 2 * (high - low), high + 2 * (high - low)
