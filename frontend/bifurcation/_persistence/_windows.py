"""Reads the diagram of one member. If that is not rational, its jet suggests the windows."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ..._arithmetic import Rational
from ..._cells import float_roots
from ...ir import InputError, Unsupported
from ._clarity import critical_values
from ._counting import kind_of
from ._curve import Window
from ._family import Family
from ._kinds import Kind
from ._scope import Scope, bounded_scope, bounds_text

_TRIES = 4


def read_diagram(family: Family, scope: Scope, values: Sequence[Rational]) -> tuple[Kind, Window]:
    """The kind of the function's own diagram, and the window in which it has that."""
    if not scope.holds(family, values):
        bounds = bounds_text(family, scope.box, 2)
        raise Unsupported(
            f"solutions are proved to stay near the base point only for {bounds}. "
            "plot(values=...) draws the diagram at any values"
        )
    if not family.is_transcendental:
        if (kind := kind_of(family.curve(values, scope.window))) is None:
            raise InputError(
                "these values lie in the transition set: the diagram is not persistent"
            )
        return kind, scope.window
    fitted = list(fitted_windows(family, values, scope.window))
    for window in fitted or function_windows(family):
        if (kind := function_kind(family, values, window)) is not None:
            return kind, window
    raise Unsupported(
        "balls cannot prove that the function's diagram is persistent and stays near the base "
        "point: these values are in the transition set, or near it, or too large"
    )


def function_kind(family: Family, values: Sequence[Rational], window: Window) -> Kind | None:
    from ._verification import verified_kind

    return verified_kind(family, values, window)


def function_windows(family: Family) -> Iterator[Window]:
    """Ever smaller ones, whose upper and lower edges no solution of g meets."""
    from ._verification import keeps_to_window

    # A base point far from 0 shows the scale of the problem.
    scale, width = (
        Rational(2) ** math.frexp(max(1, abs(float(c))))[1] / 2 for c in family.anchor[:2]
    )
    height = (bounded_scope(family).window.state or 1) * max(scale / 2, Rational(1))
    for _ in range(_TRIES):
        for halvings in range(40):
            # Twice as wide a window is clear, which leaves the parameters some room.
            if keeps_to_window(family, family.centre[2:], Window(height, width / 2**halvings)):
                yield Window(height, width / 2 ** (halvings + 1))
                break
        height /= 2


def fitted_windows(family: Family, values: Sequence[Rational], local: Window) -> Iterator[Window]:
    """Those that hold the folds, real or not, which the jet has in the `local` one."""
    curve = family.curve(values, local)
    x0, lam0 = map(float, family.anchor[:2])
    reach = max((abs(value - lam0) for value in critical_values(curve)), default=0)
    for margin in (2, 1.2) if reach else ():
        width = _above(margin * reach)
        columns = (
            Rational(*(lam0 + k * float(width) / 4).as_integer_ratio()) for k in range(-4, 5)
        )
        sizes = [abs(root - x0) for lam in columns for root in float_roots(curve.over(lam))]
        sizes = [math.sqrt(size) for size in sizes] if family.is_odd else sizes
        near = [size for size in sizes if size < float(local.state or math.inf)]
        for room in (1.5, 3) if any(near) else ():
            yield Window(_above(room * max(near)), width)


def _above(size: float) -> Rational:
    """A short decimal that is a little greater."""
    unit = Rational(10) ** (math.floor(math.log10(size)) - 1)
    return math.ceil(size / float(unit)) * unit
