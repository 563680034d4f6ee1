"""Sees in the formula of an elementary germ that its critical point is not isolated.

Each function g(u) in it is g0 + g1*d + d^2*(g2 + r), and its derivative g1 + d*(2*g2 + s), where d
is the change of u, and r and s are analytic and vanish at the point. With r and s as further
variables the gradient is polynomial. If its zeros have a codimension below n at the origin, they
meet the n-dimensional graph of r and s in a curve at least.
"""

from __future__ import annotations

from contextlib import suppress
from functools import reduce
from typing import NamedTuple

from ..._arithmetic import (
    Element,
    NotSmooth,
    Poly,
    Series,
    checked_product,
    common_field,
    renamed,
    series_function,
    series_power,
    substituted,
)
from ..._ideal import Ideal
from ...backends import limits, using
from ...backends._budget import checkpoint
from ...ir import Germ, LimitExceeded, Ring, Timeout, Unsupported
from ...ir._polynomial import wrap
from ...ir._syntax import Call, Expression, Power, Product, Sum, walk

_SECONDS = 2


class _Differentiated(NamedTuple):
    value: Poly
    gradient: list[Poly]

    def plus(self, other: _Differentiated) -> _Differentiated:
        pairs = zip(self.gradient, other.gradient, strict=True)
        return _Differentiated(self.value + other.value, [a + b for a, b in pairs])

    def times(self, other: _Differentiated) -> _Differentiated:
        pairs = zip(self.gradient, other.gradient, strict=True)
        gradient = [a * other.value + self.value * b for a, b in pairs]
        return _Differentiated(checked_product(self.value, other.value), gradient)


class _Model:
    """The polynomials in the centred variables, and in r and s of each function."""

    def __init__(self, germ: Germ) -> None:
        self.expander, self.count = germ._expander(), len(germ.variables)
        functions = (node for node in walk(germ._expression) if self._is_function(node))
        self.functions = list(dict.fromkeys(functions))
        self.size = self.count + 2 * len(self.functions)

    def _is_function(self, node: Expression) -> bool:
        if isinstance(node, Power) and node.exponent.denominator == 1 and node.exponent > 0:
            return False
        return isinstance(node, Power | Call) and not self.expander.is_polynomial(node)

    def of(self, node: Expression) -> _Differentiated:
        if self.expander.is_polynomial(node):
            centred = substituted(self.expander.evaluator.value(node), self.expander.shifted)
            value = renamed(centred, self.size, {i: i for i in range(self.count)})
            return _Differentiated(value, [value.derivative(i) for i in range(self.count)])
        if isinstance(node, Sum):
            return reduce(_Differentiated.plus, map(self.of, node.terms))
        if isinstance(node, Product):
            return reduce(_Differentiated.times, map(self.of, node.factors))
        assert isinstance(node, Power | Call)
        inner = self.of(node.base if isinstance(node, Power) else node.argument)
        if isinstance(node, Power) and not self._is_function(node):
            return reduce(_Differentiated.times, [inner] * int(node.exponent))
        start = inner.value[(0,) * self.size]
        g0, g1, g2 = _taylor_coefficients(node, start)
        place, change = self.count + 2 * self.functions.index(node), inner.value - start
        r, s = inner.value.context().gens()[place : place + 2]
        slope = change * (s + g2 * 2) + g1
        value = checked_product(change, change * (r + g2) + g1) + g0
        return _Differentiated(value, [slope * partial for partial in inner.gradient])


def _taylor_coefficients(node: Power | Call, start: Element) -> list[Element]:
    u = Series.of(common_field([start]).polynomials(1).gen(0) + start, 2)
    g = (
        series_power(u, node.exponent)
        if isinstance(node, Power)
        else series_function(node.function, u)
    )
    return [part[k,] for k, part in enumerate(g.parts)]


def shows_critical_curve(germ: Germ) -> bool:
    """False proves nothing."""
    undecided = (NotSmooth, LimitExceeded, Timeout, Unsupported)
    with suppress(*undecided), limits(timeout=_SECONDS), using(proof=True):
        model = _Model(germ)
        gradient = model.of(germ._expression).gradient
        field = common_field(gradient)
        common = reduce(lambda a, b: a.gcd(b), map(field.convert, gradient))
        if not common[(0,) * model.size]:
            return model.count > 1 or not common
        ring = Ring([f"x{i}_" for i in range(model.size)], "ds", field=field)
        locus = Ideal([wrap(ring, partial) for partial in gradient], ring)
        return model.count > 2 and model.size - locus.dimension() < model.count
    checkpoint()
    return False
