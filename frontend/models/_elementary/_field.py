"""A system's right sides as formulas for the search, and their jets at a proved point."""

from __future__ import annotations

from functools import cached_property, partial
from itertools import combinations

from ... import _arithmetic as ar
from ... import _boxes as bx
from ..._boxes import Node, ProvedPoint
from ...ir import InputError
from .._input._system import System
from .._local._jet import Index, Jet
from .._local._real import COSTLY, ZERO, Real, Undecided

_MOST_CONSTANTS_WRITTEN = 2


class ElementaryField:
    def __init__(self, system: System) -> None:
        self.system, self.size = system, len(system.states)
        self.sides = [bx.formula(side) for side in system.sides]
        self.box = {name: system.box.get(name, (None, None)) for name in system.variables}
        self.positive: list[Node] = []
        self.nonnegative: list[Node] = []
        for condition in system.conditions:
            f, signs = bx.formula(condition.expression), condition.signs
            bounds = [f] * (-1 not in signs) + [-f] * (1 not in signs)
            (self.nonnegative if 0 in signs else self.positive).extend(bounds or [f * f])

    @cached_property
    def jacobian(self) -> list[list[Node]]:
        return bx.jacobian(self.sides, self.system.states)

    @cached_property
    def minor(self) -> bx.Minors:
        return bx.minors(self.jacobian)

    @cached_property
    def determinant(self) -> Node:
        every = tuple(range(self.size))
        return self.minor(every, every)

    @cached_property
    def characteristic(self) -> list[Node]:
        """By rising degree. Sums of minors give narrower intervals than traces of powers."""
        return [
            bx.total(self.minor(rows, rows) for rows in combinations(range(self.size), k))
            * (-1) ** k
            for k in reversed(range(self.size + 1))
        ]

    def derivative(self, side: int, index: Index) -> Node | None:
        node = self.sides[side]
        for k in index:
            node = bx.derivative(node, self.system.variables[k])
        return None if node is bx.ZERO else node


class _Value(Real):
    __slots__ = ("formula",)

    def __init__(self, formula: Node, point: ProvedPoint, degree: int) -> None:
        super().__init__(partial(point.ball, formula), partial(point.value, formula), degree=degree)
        self.formula = formula


class AtPoint:
    """Makes `Real`s of formulas at a proved point."""

    def __init__(self, field: ElementaryField, point: ProvedPoint) -> None:
        self.field, self.point = field, point
        self._closed = {n: c for n, c in point.elements.items() if not ar.is_solved(c)}
        self._rational = {n: c for n, c in self._closed.items() if ar.as_rational(c) is not None}
        self._degree = COSTLY
        if self._closed.keys() >= set(field.system.variables):
            calls = bx.constants_in(bx.replaced(field.sides, self._closed))
            if len(calls) <= _MOST_CONSTANTS_WRITTEN:
                self._degree = max(ar.field_of(c).degree for c in self._closed.values())

    def real(self, formula: Node) -> Real:
        try:
            (plain,) = bx.replaced([formula], self._rational)
        except InputError:
            raise Undecided("a right side has too few derivatives at this point") from None
        if plain.rational is not None:
            return Real.of(plain.rational)
        return _Value(plain, self.point, self._degree)

    def written(self, number: Real) -> ar.Element:
        """In the coordinates, a coefficient may take megabytes. So it is a constant of its own."""
        if number.degree < COSTLY:
            return number.exact()
        return self.point.number(
            number.replayed(lambda x: x.formula if isinstance(x, _Value) else bx.number(x.exact()))
        )

    def coordinate(self, name: str) -> Real:
        return Real.of(self._closed[name]) if name in self._closed else self.real(bx.variable(name))

    def jet(self) -> Jet:
        def derivative(side: int, index: Index) -> Real | None:
            node = self.field.derivative(side, index)
            return None if node is None else self.real(node)

        return Jet(self.field.size, len(self.field.system.variables), derivative, ZERO)
