"""Makes a system smaller before it is searched: by its factors, and by its linear unknowns."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.nodes import ZERO, Function, Node
from ..backends._budget import checkpoint
from ..ir import InputError
from ._cases import Case
from ._contraction import bounds_over, cost_of
from ._formulas import is_affine, vanishing_factors

_LARGEST_SUBSTITUTED = 1_000_000
_LARGEST_TRIED = 2_000  # the size of the equations on which eliminations are compared
_MOST_COMPARED = 8


def simplest_cases(whole: Case) -> Iterator[Case]:
    """Together they have all its zeros. One may have fewer equations than unknowns."""
    for case in _reduced(whole):
        lifted = _in_arguments(case)
        others = [] if lifted is None else list(_reduced(lifted))
        is_smaller = all(len(other.unknowns) < len(case.unknowns) for other in others)
        yield from others if lifted and is_smaller else [case]


def _reduced(whole: Case) -> Iterator[Case]:
    pending, seen = [whole], set()
    while pending:
        checkpoint()
        case = pending.pop()
        equations = tuple(dict.fromkeys(f for f in case.equations if f is not ZERO))
        key = frozenset(equations), tuple(case.formulas.values())
        if key in seen:
            continue
        seen.add(key)
        if equations != case.equations:
            case = replace(case, equations=equations)
        smaller = _by_factors(case)
        if smaller is None:
            smaller = _by_elimination(case)
        if smaller is None:
            yield case
        else:
            pending += smaller[::-1]


def _by_factors(case: Case) -> list[Case] | None:
    for k, equation in sorted(enumerate(case.equations), key=lambda pair: pair[1].rank):
        factors = vanishing_factors(equation)
        if factors != [equation]:
            before, after = case.equations[:k], case.equations[k + 1 :]
            kept = filter(case.may_vanish, factors) if len(factors) > 1 else factors
            return [replace(case, equations=(*before, f, *after)) for f in kept]
    return None


class _Linear(NamedTuple):
    """The equation is slope*name + rest."""

    equation: Node
    name: str
    slope: Node

    @property
    def rest(self) -> Node:
        return nodes.replaced([self.equation], {self.name: 0})[0]


def _by_elimination(case: Case) -> list[Case] | None:
    for linear in _candidates(case):
        (equation, name, slope), (low, high) = linear, case.ranges[linear.name]
        others = [f for f in case.equations if f is not equation]
        size = equation.size * max((f.size for f in others if name in f.names), default=1)
        if size > _LARGEST_SUBSTITUTED and equation.size > 200:
            continue
        if case.may_vanish(slope):
            if math.isinf(high - low) or case.may_vanish_together(slope, linear.rest):
                continue
            # The value has a pole. This says that it is in its range, and has none.
            ends = [slope * Fraction(end) + linear.rest for end in (low, high)]
            case = replace(case, nonnegative=(*case.nonnegative, -ends[0] * ends[1]))
        smaller = case.with_value(name, -linear.rest / slope, others)
        return [smaller] if smaller else []
    return None


def _candidates(case: Case) -> list[_Linear]:
    """The most promising come first."""
    calls = (n for n in nodes.in_order(case.equations) if isinstance(n, Function))
    inside = frozenset().union(*(call.names for call in calls))
    found = [
        _Linear(equation, name, slope)
        for equation in case.equations
        for name in case.unknowns
        if name in equation.names and name not in case.arguments and is_affine(equation, name)
        # A function of a function would hide the symmetries that make zeros multiple.
        if not (name in inside and any(nodes.derivative(equation, n).names for n in equation.names))
        if (slope := nodes.derivative(equation, name)) is not ZERO
    ]
    short = [f for f in case.equations if f.size < _LARGEST_TRIED]

    def urgency(linear: _Linear) -> tuple[bool, bool]:
        low, high = case.ranges[linear.name]
        return len(linear.equation.names) > 1, math.isfinite(high - low)

    def remaining_cost(linear: _Linear) -> float:
        others = (f for f in short if f is not linear.equation)
        try:
            value = -linear.rest / linear.slope
            return cost_of(nodes.in_order(nodes.replaced(others, {linear.name: value})))
        except InputError:
            return 0.0

    found.sort(key=lambda linear: (urgency(linear), linear.slope.size * linear.equation.size))
    first = sorted(found[:_MOST_COMPARED], key=lambda f: (urgency(f), remaining_cost(f)))
    return first + found[_MOST_COMPARED:]


def _in_arguments(case: Case) -> Case | None:
    """With an unknown for each function's argument, after which x = tanh(a*x + y) is linear."""
    names: dict[Node, Node] = {}
    new: dict[Node, Node] = {}
    for node in nodes.in_order(case.equations):
        operands = [new[operand] for operand in node.operands]
        if isinstance(node, Function) and len(operands[0].names) > 1:
            scale, argument = nodes.without_scale(node.operands[0])
            if any(
                isinstance(part, Function) and part.names for part in nodes.in_order([argument])
            ):
                return None
            name = nodes.variable(f"argument {len(names) + 1}")
            operands = [names.setdefault(argument, name) * scale]
        new[node] = node.rebuilt(operands)
    if not names or len(case.unknowns) < 3:
        return None
    arguments = {min(name.names): argument for argument, name in names.items()}
    (low,), (high,) = bounds_over(list(names), case.unknowns, case.box)[0]
    ranges = zip(arguments, zip(low.tolist(), high.tolist(), strict=True), strict=True)
    return replace(
        case,
        equations=(*(new[f] for f in case.equations), *(z - f for f, z in names.items())),
        unknowns=(*case.unknowns, *arguments),
        ranges={**case.ranges, **dict(ranges)},
        formulas={**case.formulas, **{name: nodes.variable(name) for name in arguments}},
        arguments=arguments,
    )
