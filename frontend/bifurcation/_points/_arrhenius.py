"""Equations that are rational in lam*exp(u), as the rates of combustion and reactors make them."""

from __future__ import annotations

from typing import NamedTuple

from ..._arithmetic import Element, Poly, elementary, renamed
from ...ir import RealAlgebraic, Ring
from ...ir._polynomial import unwrap
from ...ir._rational import as_quotient
from ...ir._ring import fresh_name
from ...ir._syntax import Call, Expression, Power, Product, Sum, names_of, walk
from .._algebra._spans import PARAMETER, STATE
from .._persistence._family import value_at


class Arrhenius(NamedTuple):
    """The function, with lam for lam*exp(u), and u: each as a numerator and a denominator."""

    function: tuple[Poly, Poly]
    exponent: tuple[Poly, Poly]

    @property
    def growth(self) -> tuple[Poly, Poly]:
        top, bottom = self.exponent
        return top.derivative(STATE) * bottom - top * bottom.derivative(STATE), bottom * bottom

    def original(self, point: list[RealAlgebraic]) -> list[Element]:
        """The point with lam itself."""
        values = [number._element for number in point]
        top, bottom = (value_at(side, values) for side in self.exponent)
        values[PARAMETER] *= elementary("exp", -top / bottom)
        return values


def as_arrhenius(tree: Expression, names: tuple[str, ...]) -> Arrhenius | None:
    calls = {node for node in walk(tree) if isinstance(node, Call) and names_of(node)}
    if len(calls) != 1 or (call := calls.pop()).function != "exp":
        return None
    exponent, name = as_quotient(call.argument, Ring(names)), fresh_name("E", names)
    quotient = as_quotient(_replaced(tree, call, name), Ring((*names, name)))
    if not (exponent and quotient) or names[PARAMETER] in names_of(call):
        return None
    sides = list(map(unwrap, quotient))
    # A power of exp(u) alone is a unit.
    if any(len({m[PARAMETER] - m[-1] for m in side.monoms()}) != 1 for side in sides):
        return None
    size = len(names)
    top, bottom = (renamed(p.subs({size: 1}), size, {k: k for k in range(size)}) for p in sides)
    above, below = map(unwrap, exponent)
    return Arrhenius((top, bottom * below), (above, below))


def _replaced(node: Expression, call: Call, name: str) -> Expression:
    match node:
        case Sum(terms):
            return Sum(tuple(_replaced(term, call, name) for term in terms))
        case Product(factors):
            return Product(tuple(_replaced(factor, call, name) for factor in factors))
        case Power(base, exponent):
            return Power(_replaced(base, call, name), exponent)
    return name if isinstance(node, Call) and node == call else node
