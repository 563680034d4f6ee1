"""The equations of the singularities that some number of further parameters can reach."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol, Self, TypeVar


class _Formula(Protocol):
    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...


F = TypeVar("F", bound=_Formula)

MOST_PARAMETERS = 3


def defining_systems(g: Callable[[int, int], F], count: int) -> list[list[F]]:
    """One square system for each class of this codimension; g(i, j) is a derivative."""
    singular = [g(0, 0), g(1, 0)]
    if count < 2:
        return [[*singular, g(2, 0)], [*singular, g(0, 1)]] if count else [singular]
    cusp, crossing = [*singular, g(2, 0)], [*singular, g(0, 1)]
    flat = [*crossing, g(2, 0) * g(0, 2) - g(1, 1) * g(1, 1)]
    if count == 2:
        return [[*cusp, g(3, 0)], [*cusp, g(0, 1)], flat]
    a, b = g(1, 1), g(2, 0)  # the Hessian's kernel is (a, -b)
    cubic = (
        g(3, 0) * a * a * a
        - g(2, 1) * a * a * b * 3
        + g(1, 2) * a * b * b * 3
        - g(0, 3) * b * b * b
    )
    return [
        [*cusp, g(3, 0), g(4, 0)],
        [*cusp, g(3, 0), g(0, 1)],
        [*cusp, g(0, 1), g(1, 1)],
        [*flat, cubic],
    ]


def odd_systems(g: Callable[[int, int], F], count: int) -> list[list[F]]:
    """The same on the trivial branch of an odd function, less the equation x = 0."""
    if not count:
        return [[g(1, 0)]]
    in_state = [g(2 * k + 1, 0) for k in range(count + 1)]
    in_parameter = [g(1, k) for k in range(count + 1)]
    both = [g(1, 0), g(3, 0), g(1, 1)]
    if count < 3:
        return [in_state, in_parameter, *[both] * (count == 2)]
    square = g(3, 1) * g(3, 1) * 5 - g(5, 0) * g(1, 2) * 3
    return [in_state, in_parameter, *([*both, last] for last in (g(5, 0), g(1, 2), square))]
