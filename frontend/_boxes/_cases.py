"""Makes a system smaller before it is searched: by its factors, and by its linear unknowns."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .._arithmetic import Element
from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.nodes import ZERO, Function, Node
from ..ir import InputError
from ._contraction import Bound, Boxes, Contractor
from ._formulas import denominators, is_affine, numerator, vanishing_factors
from ._intervals import DOMAINS, INF, around
from ._paving import Paver

Range = tuple[Element | None, Element | None]

_LARGEST_SUBSTITUTED = 1_000_000
_QUICK_STEPS = 1_000  # boxes for showing that a factor does not vanish


@dataclass(frozen=True)
class Case:
    """Some of the zeros of a system.

    Attributes:
        formulas: Every unknown of the system, in terms of those that remain.
        guards: Formulas that are defined wherever the system is.
        positive: Formulas that are positive at the zeros that are wanted.
    """

    equations: tuple[Node, ...]
    unknowns: tuple[str, ...]
    ranges: Mapping[str, tuple[float, float]]
    formulas: Mapping[str, Node]
    guards: tuple[Node, ...]
    positive: tuple[Node, ...]
    nonnegative: tuple[Node, ...]

    @cached_property
    def box(self) -> Boxes:
        ends = np.array([self.ranges[name] for name in self.unknowns]).reshape(-1, 2)
        return Boxes(ends[None, :, 0], ends[None, :, 1])

    @cached_property
    def bounds(self) -> list[Bound]:
        solved = (n for n in self.formulas if n not in self.unknowns)
        return [
            *(Bound(self.formulas[name], *self.ranges[name]) for name in solved),
            *(Bound(f, 0.0, INF) for f in (*self.positive, *self.nonnegative)),
            *(Bound(f) for f in self.guards if isinstance(f, Function)),
        ]

    def contractor(self) -> Contractor:
        """Near a pole, only the numerator of an equation shows that there is no zero."""
        tops = (numerator(f, self._has_zero) for f in self.equations)
        cleared = [Bound(f, -1e-300, 1e-300) for f in tops if f not in self.equations]
        return Contractor(self.equations, [*self.bounds, *cleared], self.unknowns)

    def may_vanish(self, formula: Node) -> bool:
        """At a point where the system is defined and the conditions hold."""
        nonzero = (*self.positive, *(1 / f for f in self.guards if not isinstance(f, Function)))
        excluded = {factor for f in nonzero for factor in vanishing_factors(f)}
        factors = (f for f in vanishing_factors(formula) if f not in excluded)
        return formula is ZERO or any(map(self._has_zero, factors))

    def _has_zero(self, factor: Node) -> bool:
        if factor not in self._verdicts:
            self._verdicts[factor] = self._search_finds(factor)
        return self._verdicts[factor]

    @cached_property
    def _verdicts(self) -> dict[Node, bool]:
        return {}

    def _search_finds(self, factor: Node) -> bool:
        names = [name for name in self.unknowns if name in factor.names]
        columns = [self.unknowns.index(name) for name in names]
        box = Boxes(self.box.low[:, columns], self.box.high[:, columns])
        contractor = Contractor([factor], [], names)
        if not contractor.propagated(box).size:
            return False
        if not names or factor.size < 3:
            return True
        return bool(Paver(contractor, box, _QUICK_STEPS * contractor.cost).refined(box, 2**-7).size)

    def with_value(self, name: str, value: Node, equations: Sequence[Node]) -> Case | None:
        """None if that meets a pole, or breaks a condition."""
        groups = equations, self.formulas.values(), self.guards, self.positive, self.nonnegative
        try:
            new = [tuple(nodes.replaced(group, {name: value})) for group in groups]
        except InputError:
            return None
        if any(f.rational is not None and f.rational <= 0 for f in new[3]):
            return None
        formulas = dict(zip(self.formulas, new[1], strict=True))
        unknowns = tuple(n for n in self.unknowns if n != name)
        guards = tuple(f for f in new[2] if f.rational is None)
        return Case(new[0], unknowns, self.ranges, formulas, guards, new[3], new[4])


def whole_case(
    equations: Sequence[Node],
    box: Mapping[str, Range],
    positive: Sequence[Node],
    nonnegative: Sequence[Node],
) -> Case:
    ranges = {name: (_float_end(low, 0), _float_end(high, 1)) for name, (low, high) in box.items()}
    parts = nodes.in_order(equations)
    guards: list[Node] = [
        node for node in parts if isinstance(node, Function) and node.name in DOMAINS
    ]
    guards += [1 / base for base in denominators(equations)]
    formulas = {name: nodes.variable(name) for name in ranges}
    return Case(
        tuple(equations),
        tuple(ranges),
        ranges,
        formulas,
        tuple(guards),
        (*positive,),
        (*nonnegative,),
    )


def _float_end(end: Element | None, side: int) -> float:
    if end is None:
        return (-INF, INF)[side]
    return float(around(end)[side]) if end else 0.0


def simplest_cases(whole: Case) -> Iterator[Case]:
    """Together they have all its zeros. One may have fewer equations than unknowns."""
    pending, seen = [whole], set()
    while pending:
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


def _by_elimination(case: Case) -> list[Case] | None:
    choices = [
        (equation, name, nodes.derivative(equation, name))
        for equation in case.equations
        for name in case.unknowns
        if name in equation.names and is_affine(equation, name)
    ]

    def effort(choice: tuple[Node, str, Node]) -> tuple[object, ...]:
        equation, name, slope = choice
        low, high = case.ranges[name]
        is_elsewhere = any(not is_affine(f, name) for f in case.equations)
        return len(equation.names) > 1, high - low < INF, is_elsewhere, slope.size * equation.size

    calls = (n for n in nodes.in_order(case.equations) if isinstance(n, Function))
    inside = frozenset().union(*(call.names for call in calls))
    for equation, name, slope in sorted(choices, key=effort):
        # A function of a function would hide the symmetries that make zeros multiple.
        if name in inside and any(nodes.derivative(equation, n).names for n in equation.names):
            continue
        others = [f for f in case.equations if f is not equation]
        size = equation.size * max((f.size for f in others if name in f.names), default=1)
        if (size < _LARGEST_SUBSTITUTED or equation.size < 200) and not case.may_vanish(slope):
            value = -nodes.replaced([equation], {name: 0})[0] / slope
            smaller = case.with_value(name, value, others)
            return [smaller] if smaller else []
    return None
