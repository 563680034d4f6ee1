"""Which eigenvalues on the unit circle are roots of unity."""

from __future__ import annotations

from functools import cache

from ..._arithmetic import (
    QQ,
    Dense,
    Element,
    evaluate,
    field_of,
    minimal_polynomial,
    shrink,
    to_fmpq,
)


@cache
def trace_polynomial(order: int) -> Dense:
    """The monic minimal polynomial of 2 cos(2 pi/order)."""
    t = QQ.dense([0, 1])
    # For t = 2 cos(a), these are sin((k + 1) a)/sin(a).
    below, current = QQ.dense(), QQ.dense([1])
    for _ in range(order // 2):
        below, current = current, t * current - below
    product = (t - 2) * (current + below if order % 2 else below * (t + 2))
    for divisor in range(1, order):
        if order % divisor == 0:
            product = product // trace_polynomial(divisor)
    return product


def rotation_order(trace: Element, tried: int) -> int | None:
    """The order of a rotation with this trace, if it is finite.

    That is decided for an algebraic trace. For any other, orders through `tried` are tested.
    """
    trace = shrink(trace)
    if not field_of(trace).is_algebraic:
        orders = range(1, tried + 1)
        return next((q for q in orders if not evaluate(trace_polynomial(q), trace)), None)
    minimal = minimal_polynomial(trace)
    if any(to_fmpq(c).q != 1 for c in (minimal / minimal.leading_coefficient()).coeffs()):
        return None
    # Euler's function of the order is twice the degree, and more than a fifth of the order.
    below, current = trace * 0 + 2, trace
    for order in range(1, 10 * minimal.degree()):
        if current == 2:
            return order
        below, current = current, trace * current - below
    return None
