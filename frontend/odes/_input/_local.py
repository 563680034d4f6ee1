"""A planar system near one point, which is moved to the origin.

Its polynomials have three variables: the two of the state, and a place for an imaginary unit. The
parameters belong to their field.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from ..._arithmetic import (
    QQ,
    Element,
    Field,
    Poly,
    Series,
    assume_defined,
    assumed_polynomials,
    assuming,
    common_field,
    field_of,
    is_written,
    specialised,
    substituted,
    with_parameters,
    written_terms,
)
from ...ir import InputError, Polynomial, Ring
from ...ir._exact import Exact, exact
from ...ir._jets import Expander
from ...ir._limits import check_limit
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import as_quotient
from ...ir._ring import fresh_name
from ...ir._syntax import Expression, names_of, to_text
from ._equations import UNIT, Equations
from ._fractions import absorbed, without_square
from ._indices import MAX_SYSTEM_DEGREE

ORIGIN = (0, 0, 0)
Rational = tuple[list[Poly], Poly]


def state_ring(equations: Equations) -> Ring:
    """That of the three variables."""
    unit = equations.unit or fresh_name(UNIT, (*equations.variables, *equations.parameters))
    return Ring((*equations.variables, unit), field=with_parameters(QQ, equations.free))


def rational_sides(equations: Equations) -> Rational | None:
    """The two numerators over their least common denominator; None if a side is elementary."""
    ring, parts = state_ring(equations), []
    for side in equations.sides:
        if isinstance(side, Polynomial):
            parts += [absorbed(side, ring), unwrap(ring(1))]
        elif quotient := as_quotient(side, Ring((*ring.variables, *equations.free))):
            parts += [absorbed(part, ring) for part in quotient]
        else:
            return None
    first, below, second, under = map(common_field(parts).convert, parts)
    if not (below.is_constant() and under.is_constant()):
        common = below.gcd(under)
        below, under = below / common, under / common
        return [first * under, second * below], below * under * common
    return [first / below, second / under], below / below


class Local:
    """The system at an equilibrium. `solved` has values that replace some parameters.

    Attributes:
        rational: The numerators over a denominator that is 1 at the equilibrium, if there are such.
        assumptions: Polynomials in the parameters, where the point or the system has a pole.
    """

    def __init__(
        self,
        equations: Equations,
        point: Sequence[Expression],
        solved: Mapping[str, Element] | None = None,
    ) -> None:
        self.equations, self.written_point, self.solved = equations, tuple(point), solved or {}
        self.ring = state_ring(equations)
        with assuming() as assumed:
            self._offsets = [self._value(coordinate) for coordinate in point]
            assume_defined(self._offsets)
            self.rational = self._moved()
            # The third degree shows every constant and denominator that the functions bring.
            sides = self._expanded(3) if self.rational is None else self.rational[0]
            assume_defined(sides if self.rational is None else [*sides, self.rational[1]])
        for name, side in zip(equations.variables, sides, strict=True):
            if value := wrap(self.ring, side.subs({0: 0, 1: 0})):
                raise InputError(f"{self.place()} is not an equilibrium: {name}' = {value} there")
        self.field: Field = common_field([*sides, *self._offsets], self.ring._field)
        names = Ring(self.field.parameters)
        found = assumed_polynomials(assumed, self.field) if equations.free else []
        self.assumptions = [wrap(names, p).primitive() for p in found]
        self._start = [self._with_solved(side) for side in sides]
        if self.rational and self.solved:
            self.rational = self._start, self._with_solved(self.rational[1])

    @property
    def is_polynomial(self) -> bool:
        """In the state variables."""
        return self.rational is not None and self.rational[1].is_constant()

    @cached_property
    def point(self) -> list[Element]:
        """Without the multiples of an imaginary unit."""
        return [self.field(self._with_solved(offset)[ORIGIN]) for offset in self._offsets]

    @cached_property
    def coordinates(self) -> tuple[Exact | Polynomial, ...]:
        """As users get them."""
        if any(names_of(c) & {self.equations.unit} for c in self.written_point):
            return tuple(wrap(self.ring, offset) for offset in self._offsets)
        return tuple(map(exact, self.point))

    @cached_property
    def linear(self) -> list[Element]:
        """The Jacobian's entries, row by row."""
        return [self.field(side[m]) for side in self._start for m in ((1, 0, 0), (0, 1, 0))]

    def place(self) -> str:
        if not any(map(is_written, self._offsets)):
            return "the origin"
        return f"({', '.join(map(to_text, self.written_point))})"

    def jet(self, degree: int) -> list[Poly]:
        """The right sides through this degree at least; polynomials come whole."""
        if self.rational is None:
            return [self._with_solved(side) for side in self._expanded(degree)]
        tops, bottom = self.rational
        if bottom.is_constant():
            return tops
        inverse = Series.of(bottom, degree, (1, 1, 0)).inverse()
        return [self._reduced((Series.of(t, degree, (1, 1, 0)) * inverse).total()) for t in tops]

    def _value(self, coordinate: Expression) -> Poly:
        if isinstance(coordinate, Polynomial):
            return absorbed(coordinate, self.ring)
        return self._reduced(self.ring._evaluator.value(coordinate))

    def _moved(self) -> Rational | None:
        if (rational := rational_sides(self.equations)) is None:
            return None
        parts = [*rational[0], rational[1]]
        for part in parts:
            degree = max((sum(m[:2]) for m, _ in written_terms(part)), default=0)
            check_limit("the degree of a system", int(degree), MAX_SYSTEM_DEGREE)
        if any(map(is_written, self._offsets)):
            x, y, unit = map(unwrap, self.ring.generators)
            images = [x + self._offsets[0], y + self._offsets[1], unit]
            parts = [substituted(part, images) for part in parts]
        # Times the conjugate, the denominator's value is free of the unit.
        value = self._reduced(parts[2]).subs({0: 0, 1: 0})
        if (conjugate := 2 * value.subs({2: 0}) - value) != value:
            parts = [part * conjugate for part in parts]
        first, second, bottom = map(self._reduced, parts)
        if not (scale := field_of(bottom)(bottom[ORIGIN])):
            raise InputError(f"the system has a pole at {self.place()}")
        return [first / scale, second / scale], bottom / scale

    def _expanded(self, degree: int) -> list[Poly]:
        if not all(offset.is_constant() for offset in self._offsets):
            raise InputError("elementary functions are expanded at real points only")
        point = (exact(offset[ORIGIN]) for offset in self._offsets)
        expander = Expander(self.ring, dict(zip(self.equations.variables, point, strict=True)))
        sides = [expander.series(side, degree).total() for side in self.equations.sides]
        field = common_field(sides, expander.field)
        return [self._reduced(field.convert(side)) for side in sides]

    def _reduced(self, value: Poly) -> Poly:
        return without_square(value, -1) if self.equations.unit else value

    def _with_solved(self, value: Poly) -> Poly:
        value = common_field([value], self.field).convert(value)
        if not self.solved:
            return value
        value = specialised(value, self.solved)
        return common_field([value], self.field).convert(value)
