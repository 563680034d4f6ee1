"""The singular points of an elementary function in a box, with ball arithmetic.

It imports the solver for elementary equations, and so numpy: import it on first use.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache

from ..._arithmetic import Element
from ..._boxes import Node, ProvedPoint, Range, condensed, derivative, formula, search, variable
from ...ir import InputError
from ...ir._input._conditions import Condition
from ...ir._syntax import Expression
from ._conditions import defining_systems, odd_systems

# Without a box, the search is only a try.
_WORK_WITHOUT_BOX = 3e6


def searched_points(
    tree: Expression,
    names: tuple[str, ...],
    box: Mapping[str, Range],
    conditions: Sequence[Condition],
    *,
    is_odd: bool,
) -> tuple[list[list[Element]], list[str]]:
    """The points, and the parts of the box that could not be decided."""
    whole, (state, parameter, *others) = formula(tree), names

    @cache
    def g(i: int, j: int) -> Node:
        if not i and not j:
            return whole
        return derivative(g(i - 1, j), state) if i else derivative(g(i, j - 1), parameter)

    systems = defining_systems(g, len(others))
    if is_odd and others:
        systems = [[variable(state), *system] for system in odd_systems(g, len(others))]
    sides: dict[bool, list[Node]] = {True: [], False: []}
    for condition in conditions:
        if (side := sum(condition.signs)) == 0:
            raise InputError(f"for this function, {condition} must be an inequality with < or >")
        sides[0 in condition.signs].append(formula(condition.expression) * side)
    ranges = {name: box.get(name, (None, None)) for name in names}
    work = {} if box else {"work": _WORK_WITHOUT_BOX}
    points: list[ProvedPoint] = []
    undecided = []
    for equations in systems:
        found = search(equations, ranges, positive=sides[False], nonnegative=sides[True], **work)
        points += found.points
        undecided += found.undecided
    return [[point.elements[name] for name in names] for point in points], list(
        map(str, condensed(undecided, names, 6))
    )
