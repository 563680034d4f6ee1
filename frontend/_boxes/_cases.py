"""A part of a search: some equations, with the unknowns that are left in them."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .._arithmetic import Element
from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.nodes import ZERO, Function, Node
from ..ir import InputError
from ..ir._input._box import Range
from ._contraction import Bound, Boxes, Contractor
from ._formulas import denominators, numerator, vanishing_factors
from ._intervals import DOMAINS, INF, around
from ._paving import Paver

_QUICK_STEPS = 1_000  # boxes for showing that a factor does not vanish


@dataclass(frozen=True)
class Case:
    """Some of the zeros of a system.

    Attributes:
        formulas: Every unknown of the system, in terms of those that remain.
        guards: Formulas that are defined wherever the system is.
        positive: Formulas that are positive at the zeros that are wanted.
        arguments: What each unknown that the search has added stands for.
    """

    equations: tuple[Node, ...]
    unknowns: tuple[str, ...]
    ranges: Mapping[str, tuple[float, float]]
    formulas: Mapping[str, Node]
    guards: tuple[Node, ...]
    positive: tuple[Node, ...]
    nonnegative: tuple[Node, ...]
    arguments: Mapping[str, Node] = field(default_factory=dict)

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

    def may_vanish_together(self, first: Node, second: Node) -> bool:
        pairs = itertools.product(vanishing_factors(first), vanishing_factors(second))
        return second is ZERO or any(
            self._has_zero(a) and self._has_zero(b) and (a is b or self._search_finds(a, b))
            for a, b in pairs
        )

    def _has_zero(self, factor: Node) -> bool:
        if factor not in self._verdicts:
            self._verdicts[factor] = self._search_finds(factor)
        return self._verdicts[factor]

    @cached_property
    def _verdicts(self) -> dict[Node, bool]:
        return {}

    def _search_finds(self, *factors: Node) -> bool:
        names = [name for name in self.unknowns if any(name in f.names for f in factors)]
        columns = [self.unknowns.index(name) for name in names]
        box = Boxes(self.box.low[:, columns], self.box.high[:, columns])
        contractor = Contractor(factors, [], names)
        if not contractor.propagated(box).size:
            return False
        if not names or sum(f.size for f in factors) < 3:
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
        return Case(new[0], unknowns, self.ranges, formulas, guards, new[3], new[4], self.arguments)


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
