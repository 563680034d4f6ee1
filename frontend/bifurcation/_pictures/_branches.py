"""Traces the solutions of one member of a family, in a view that shows its folds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..._arithmetic import Poly, Rational, approximation, substituted, to_fmpq
from ..._cells import approximated, float_roots, restricted
from ..._drawing import Range, padded
from ..._drawing._floats import float_value
from ..._drawing._strips import Array
from ..._drawing._tracing import Arc, function_arcs, joined, polynomial_arcs
from ...ir import InputError
from .._algebra._formulas import is_exponential
from .._algebra._spans import PARAMETER, STATE
from .._persistence._curve import Curve, Window
from .._persistence._family import Family, at_values

_NEAR = 1.0, 0.25  # how far x and lam are shown about a singular point
_ZOOMS = 7


class Traced(NamedTuple):
    """In the user's coordinates. An arc's `slope` is the sign of G_x."""

    arcs: list[Arc]
    states: Range
    parameters: Range


def traced(
    family: Family, values: Sequence[Rational], window: Window, given: Mapping[str, Range]
) -> Traced:
    """The ranges that are not `given` fit the folds in the window."""
    is_elementary = family.is_transcendental or not all(map(is_exponential, family.other_units))
    states, parameters = (given.get(name) for name in family.plane)
    if is_elementary and states and parameters:
        return _of_function(family, values, states, parameters)
    found = _of_polynomial(family, values, window, given)
    if not is_elementary or (not family.is_transcendental and window.state and not given):
        return found
    if family.is_transcendental and window.state is None:
        return _zoomed(family, values, found, given)
    return _of_function(family, values, found.states, found.parameters)


def _of_polynomial(
    family: Family, values: Sequence[Rational], window: Window, given: Mapping[str, Range]
) -> Traced:
    (state, parameter), x0 = family.plane, float(family.centre[STATE])
    whole = _member(family, family.whole, values)
    if not whole:
        raise InputError("G is identically 0 at these values, so there is no curve to draw")
    poles = None if family.poles is None else _member(family, family.poles, values)
    if poles is not None and not poles:
        raise InputError("G is not defined at these values: its denominator is 0")
    if poles is not None:
        shared = whole.gcd(poles)
        whole, poles = whole / shared, poles / shared
    near = _near_states(family, poles, window)
    core = _member(family, family.factored.core, values)
    folds = _folds(core, near, family, window)
    parameters = given.get(parameter) or _parameter_range(core, folds, family, window)
    if (states := given.get(state)) is None:
        arcs = polynomial_arcs(core, PARAMETER, STATE, parameters)
        # A branch that runs off to infinity must not set the scale.
        heights = [float(h) for arc in arcs for h in np.clip(arc.up, *_bulk(arc))]
        heights = [h for h in heights if near[0] < h < near[1]] or [x0]
        levels = [x for x, _ in folds]
        if (spread := max(levels, default=0) - min(levels, default=0)) > 1e-6:
            heights = list(np.clip(heights, min(levels) - 4 * spread, max(levels) + 4 * spread))
        states = padded([*heights, *levels], 0.08)
    arcs = polynomial_arcs(whole, PARAMETER, STATE, parameters, states, poles)
    return Traced(joined(arcs, parameters, states), states, parameters)


def _member(family: Family, polynomial: Poly, values: Sequence[Rational]) -> Poly:
    """With x in the user's coordinates too."""
    member, shift = at_values(polynomial, values), family.anchor[STATE] - family.centre[STATE]
    x, *rest = member.context().gens()
    return substituted(member, [x + shift, *rest]) if shift else member


def _near_states(family: Family, poles: Poly | None, window: Window) -> tuple[float, float]:
    """The states that belong to the base point: those in the window, or up to the next poles."""
    x0, lam0 = map(float, family.centre[:2])
    if window.state is not None:
        return x0 - float(window.state), x0 + float(window.state)
    line = None if poles is None else restricted(approximated(poles), {PARAMETER: _exactly(lam0)})
    walls = [] if line is None else [root.real for root in float_roots(line) if not root.imag]
    below, above = (w for w in walls if w < x0), (w for w in walls if w > x0)
    return max(below, default=-np.inf), min(above, default=np.inf)


def _critical_values(core: Poly, family: Family, window: Window) -> list[complex]:
    curve, lam0 = Curve(core, (None, None), None, is_odd=False), float(family.centre[PARAMETER])
    roots = [root for p in curve.critical_polynomials() for root in float_roots(p)]
    return [root for root in roots if abs(root - lam0) < float(window.parameter or np.inf)]


def _folds(
    core: Poly, near: tuple[float, float], family: Family, window: Window
) -> list[tuple[float, float]]:
    """The points (x, lam) at which two real solutions meet."""
    found, rounded = [], approximated(core)
    for lam in (value.real for value in _critical_values(core, family, window) if not value.imag):
        roots = float_roots(restricted(rounded, {PARAMETER: _exactly(lam)}), repeated=True)
        pairs = [(abs(a - b), (a + b) / 2) for k, a in enumerate(roots) for b in roots[:k]]
        size = max(map(abs, roots), default=0)
        for gap, middle in pairs:
            is_double = gap <= 1e-3 * min(size, 1 + abs(middle)) and abs(middle.imag) <= gap
            if is_double and near[0] < middle.real < near[1]:
                found.append((middle.real, lam))
    return found


def _parameter_range(
    core: Poly, folds: list[tuple[float, float]], family: Family, window: Window
) -> Range:
    """Complex folds give the scale if real ones do not."""
    lam0, values = float(family.centre[PARAMETER]), [lam for _, lam in folds]
    if max(values, default=0) - min(values, default=0) < 1e-9 * max(map(abs, values), default=1):
        roots = sorted(_critical_values(core, family, window), key=lambda root: abs(root - lam0))
        roots = [root for root in roots if root.imag][:4] or roots
        values += [root.real + root.imag for root in roots]
    middle = np.mean(values or [lam0])
    if max(values, default=0) - min(values, default=0) <= 1e-9 * abs(middle):
        reach = (abs(middle - lam0) or (_NEAR[1] * abs(lam0)) or 1) / 1.6
        values = [middle - reach, middle + reach]
    low, high = padded(values, 0.3)
    if window.parameter is None:
        return low, high
    centre = to_fmpq(approximation(family.centre[PARAMETER], 40))
    return max(low, centre - window.parameter), min(high, centre + window.parameter)


def _of_function(
    family: Family, values: Sequence[Rational], states: Range, parameters: Range
) -> Traced:
    assert family.germ
    tree, (state, parameter) = family.germ._expression, family.plane
    fixed = {name: float(v) for name, v in zip(family.parameters, values, strict=True)}

    def function(lam: Array, x: Array) -> Array:
        return float_value(tree, {**fixed, state: x, parameter: lam})

    return Traced(function_arcs(function, parameters, states), states, parameters)


def _zoomed(
    family: Family, values: Sequence[Rational], guess: Traced, given: Mapping[str, Range]
) -> Traced:
    """Far from the base values a jet misplaces the folds, so the view widens to find them."""
    wanted, ranges = len(_turns(guess)), [guess.states, guess.parameters]
    if not any(v - c for v, c in zip(values, family.centre[2:], strict=True)):
        ranges = [
            padded([float(c) - r, float(c) + r], 1e-9)
            for c, r in zip(family.centre, _NEAR, strict=False)
        ]
        wanted = 0
    first = None
    for _ in range(_ZOOMS):
        ranges = [given.get(name) or pair for name, pair in zip(family.plane, ranges, strict=True)]
        found = _of_function(family, values, *ranges)
        first = first or found
        if len(turns := _turns(found)) >= wanted:
            break
        ranges = [(low - (high - low) / 2, high + (high - low) / 2) for low, high in ranges]
    else:
        return first or guess
    if found is first or len(turns) < 2:
        return found
    states, parameters = (
        padded(list(c), margin)
        for c, margin in zip(zip(*turns, strict=True), (0.8, 0.4), strict=True)
    )
    return _of_function(
        family,
        values,
        given.get(family.plane[0]) or states,
        given.get(family.plane[1]) or parameters,
    )


def _turns(found: Traced) -> list[tuple[float, float]]:
    """The points (x, lam) at which an arc of one slope meets one of the other."""
    tall, wide = (float(high - low) / 100 for low, high in (found.states, found.parameters))
    tips = {
        side: [
            (arc.up[k], arc.across[k]) for arc in found.arcs if arc.slope == side for k in (0, -1)
        ]
        for side in (1, -1)
    }
    turns: list[tuple[float, float]] = []
    for x, lam in tips[1]:
        is_near = [abs(x - a) < tall and abs(lam - b) < wide for a, b in (*tips[-1], *turns)]
        if any(is_near[: len(tips[-1])]) and not any(is_near[len(tips[-1]) :]):
            turns.append((x, lam))
    return turns


def _bulk(arc: Arc) -> tuple[float, float]:
    low, high = np.percentile(arc.up, [15, 85])
    return low - 2 * (high - low), high + 2 * (high - low)


def _exactly(value: float) -> Rational:
    return Rational(*value.as_integer_ratio())
