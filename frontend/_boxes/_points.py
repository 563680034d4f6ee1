"""A zero that is proved, and what can be asked at it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from .._arithmetic import Element, arb, as_rational, field_of, is_solved, shrink, sign
from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.krawczyk import SimpleZero, SquareSystem
from .._arithmetic._implicit.nodes import Node
from .._arithmetic._implicit.program import Program
from .._arithmetic._implicit.solution import solution_at
from ..ir._exact import Exact, exact
from ._closed_forms import exact_coordinates

_SIGN_BITS = (64, 256, 1024)
_LARGEST_WRITTEN_OUT = 60


class ProvedPoint:
    """Its coordinates are `formulas` in those of a simple zero of some system, or in no names.

    `arguments` give that system's other unknowns in terms of the coordinates. `related` are
    equations that it solves too.

    Attributes:
        is_simple: Whether the Jacobian of the system that was searched is known to be regular.
    """

    def __init__(
        self,
        formulas: Mapping[str, Node],
        zero: SimpleZero | None,
        *,
        is_simple: bool = False,
        arguments: Mapping[str, Node] | None = None,
        related: Sequence[Node] = (),
    ) -> None:
        self.formulas, self._zero, self.is_simple = formulas, zero, is_simple
        self._arguments, self._related = arguments or {}, related
        self._program = Program(formulas.values())
        self._values: dict[Node, Element] = {}

    def balls(self, bits: int = 64) -> dict[str, arb]:
        values = self._program.balls(self._zero.at(bits) if self._zero else {}, bits + 32)
        return dict(zip(self.formulas, values, strict=True))

    def floats(self) -> dict[str, float]:
        balls = self.balls(128)
        if not all(x.is_finite() for x in balls.values()):  # at the edge of a domain
            return {name: float(value) for name, value in self.elements.items()}
        return {name: 0.0 if x.contains(0) else float(x) for name, x in balls.items()}

    @cached_property
    def elements(self) -> dict[str, Element]:
        """The coordinates: in closed form, or as constants that know their equations."""
        values = self._program.exact(
            exact_coordinates(self._zero, self._related) if self._zero else {}
        )
        return dict(zip(self.formulas, map(shrink, values), strict=True))

    @property
    def point(self) -> dict[str, Exact]:
        """The coordinates as users get them."""
        return {name: exact(value) for name, value in self.elements.items()}

    def ball(self, formula: Node, bits: int = 64) -> arb:
        return Program([formula]).balls(self.balls(bits), bits + 32)[0]

    def sign(self, formula: Node) -> int:
        """Proved. Raises `Unsupported` if it cannot be, and an `InputError` at a pole."""
        if self.is_simple and self._zero and formula in self._zero.system.equations:
            return 0
        for bits in _SIGN_BITS:
            if (x := self.ball(formula, bits)) > 0 or x < 0 or x.is_zero():
                return (x > 0) - (x < 0)
        return sign(self.value(formula))

    def value(self, formula: Node) -> Element:
        """Written in the coordinates, so that it obeys all their relations. It may be long."""
        rational = {n: c for n, c in self.elements.items() if as_rational(c) is not None}
        return Program(nodes.replaced([formula], rational)).exact(self.elements, self._values)[0]

    def number(self, formula: Node) -> Element:
        """As `value`; but a long one is quickly made a constant of its own, for its digits."""
        if isinstance(formula, nodes.Variable) or not formula.names:
            return self.value(formula)
        is_closed = not any(map(is_solved, self.elements.values()))
        is_algebraic = all(field_of(c).is_algebraic for c in self.elements.values())
        if self._zero and not (is_closed and (is_algebraic or formula.size < _LARGEST_WRITTEN_OUT)):
            old, (inner,) = self._zero.system, nodes.replaced([formula], self.formulas)
            system = SquareSystem([*old.equations, nodes.variable("") - inner], [*old.names, ""])
            x = self.ball(formula, 256)
            found = system.isolate([*self._zero.balls(256), x], 256) if abs(x) > 0 else None
            if found and self._zero.is_at(found.balls(256)[:-1]):
                return solution_at(found).coordinates[-1]
        return shrink(self.value(formula))

    def is_apart_from(self, other: ProvedPoint) -> bool:
        """Whether balls show that they differ."""
        return any(
            not x.overlaps(y)
            for bits in _SIGN_BITS[:2]
            for x, y in zip(self.balls(bits).values(), other.balls(bits).values(), strict=True)
        )

    def is_same_as(self, other: ProvedPoint) -> bool:
        """Whether the one is proved to solve the equations that single out the other."""
        if self.is_apart_from(other):
            return False
        conditions = [nodes.variable(name) - f for name, f in other.formulas.items()]
        if other._zero:
            system = other._zero.system
            unknowns = nodes.replaced(map(nodes.variable, system.names), other._arguments)
            if not other._zero.is_at([self.ball(x, 256) for x in unknowns]):
                return False
            conditions += system.equations
        return not any(map(self.sign, nodes.replaced(conditions, other._arguments)))

    def __repr__(self) -> str:
        return f"<zero near {', '.join(f'{n} = {x:.10g}' for n, x in self.floats().items())}>"
