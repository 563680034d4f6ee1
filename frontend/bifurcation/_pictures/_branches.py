"""Traces the solutions of one member of a family."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..._arithmetic import Poly, Rational, common_field, substituted
from ..._drawing import Range
from ..._drawing._floats import float_value
from ..._drawing._strips import Array
from ..._drawing._tracing import Arc, function_arcs, joined, polynomial_arcs
from ...ir import InputError
from .._algebra._formulas import is_exponential
from .._algebra._spans import PARAMETER, STATE
from .._persistence._curve import Window
from .._persistence._family import Family, at_values
from ._views import PolynomialView, function_view


class Traced(NamedTuple):
    """In the user's coordinates. An arc's `slope` is the sign of G_x."""

    arcs: list[Arc]
    states: Range
    parameters: Range


def traced(
    family: Family, values: Sequence[Rational], window: Window, given: Mapping[str, Range]
) -> Traced:
    """The ranges that are not `given` fit the folds in the window."""
    states, parameters = (given.get(name) for name in family.plane)
    is_elementary = family.is_transcendental or not all(map(is_exponential, family.other_units))
    whole, poles = _quotient(family, values)
    if not (states and parameters):
        view = PolynomialView(family, _member(family, family.factored.core, values), poles, window)
        is_free = family.is_transcendental and window.state is None
        if is_free and (own := function_view(family, values, view)):
            states, parameters = states or own[0], parameters or own[1]
        parameters = parameters or view.parameters()
        states = states or view.states(parameters)
    if is_elementary:
        return Traced(_function_arcs(family, values, states, parameters), states, parameters)
    arcs = polynomial_arcs(whole, PARAMETER, STATE, parameters, states, poles)
    return Traced(joined(arcs, parameters, states), states, parameters)


def _quotient(family: Family, values: Sequence[Rational]) -> tuple[Poly, Poly | None]:
    """The member in lowest terms."""
    if not (whole := _member(family, family.whole, values)):
        raise InputError("G is identically 0 at these values, so there is no curve to draw")
    if family.poles is None:
        return whole, None
    if not (poles := _member(family, family.poles, values)):
        raise InputError("G is not defined at these values: its denominator is 0")
    field = common_field([whole, poles])
    shared = field.convert(whole).gcd(field.convert(poles))
    return whole / shared, poles / shared


def _member(family: Family, polynomial: Poly, values: Sequence[Rational]) -> Poly:
    """With x in the user's coordinates too."""
    member, shift = at_values(polynomial, values), family.anchor[STATE] - family.centre[STATE]
    x, *rest = member.context().gens()
    return substituted(member, [x + shift, *rest]) if shift else member


def _function_arcs(
    family: Family, values: Sequence[Rational], states: Range, parameters: Range
) -> list[Arc]:
    assert family.germ
    tree, (state, parameter) = family.germ._expression, family.plane
    fixed = {name: float(v) for name, v in zip(family.parameters, values, strict=True)}

    def function(lam: Array, x: Array) -> Array:
        return float_value(tree, {**fixed, state: x, parameter: lam})

    return function_arcs(function, parameters, states)
