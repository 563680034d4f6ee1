"""Whether one planar system is time-reversible under x -> gamma y, y -> x/gamma."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..._results import as_text
from ...backends._budget import checkpoint
from ...ir import Number, Polynomial, RealAlgebraic
from ...ir._exact import Exact
from ...ir._json import document
from ...ir._printing import Typeset, name_latex
from .._input._coefficients import Coefficients

if TYPE_CHECKING:
    import sympy

_RULED_OUT = {
    "gamma": "with any gamma",
    "reflections": "by any linear reflection",
    "mirrors": "by any mirror image; oblique reflections were not sought",
}


@dataclass(frozen=True)
class Axis(Typeset):
    """A line through the equilibrium, whose reflection reverses a real system.

    Attributes:
        variables: The names of the two coordinates.
        slope: The exact slope, or None for the vertical line.
        is_orthogonal: Whether the reflection is a mirror image. If the linear part is a centre's
            but no rotation, the reflection may instead be oblique, along the linear flow.
        point: The equilibrium.
    """

    variables: tuple[str, ...]
    slope: RealAlgebraic | Number | None
    is_orthogonal: bool
    point: tuple[Exact, ...] = (Fraction(0), Fraction(0))

    @property
    def angle(self) -> float:
        """The angle with the first axis, in [0, pi), rounded."""
        return math.pi / 2 if self.slope is None else math.atan(float(self.slope)) % math.pi

    def _equation(self) -> tuple[str, Polynomial]:
        (u, v), (across, up) = self.variables, self.point
        x = Polynomial(u, [u])
        return (u, x * 0 + across) if self.slope is None else (v, (x - across) * self.slope + up)

    def to_latex(self) -> str:
        if any(self.point):
            name, side = self._equation()
            line = f"{name_latex(name)} = {side.to_latex()}"
            return line + r" \text{ (oblique)}" * (not self.is_orthogonal)
        u, v = map(name_latex, self.variables)
        line = f"{u} = 0"
        if self.slope is not None:
            line = rf"{v} = \left({self.slope.to_latex()}\right) {u}" if self.slope else f"{v} = 0"
        return line + r" \text{ (oblique)}" * (not self.is_orthogonal)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.axis", **vars(self) | {"point": self.point})

    def __str__(self) -> str:
        u, v = self.variables
        slope = str(self.slope)
        factor = f"({slope})" if " " in slope else slope
        side = {"0": "0", "1": u, "-1": f"-{u}"}.get(slope, f"{factor}*{u}")
        line = f"{u} = 0" if self.slope is None else f"{v} = {side}"
        if any(self.point):
            line = " = ".join(map(str, self._equation()))
        return line + " (oblique)" * (not self.is_orthogonal)

    __repr__ = __str__


@dataclass(frozen=True)
class Reversibility(Typeset):
    """Whether a linear symmetry reverses a system. As a truth value it is `is_reversible`.

    Attributes:
        is_reversible: Whether one of the `symmetries` reverses it.
        in_closure: Whether it lies on the variety of the Sibirsky ideal. If it does and is not
            reversible, it is only a limit of reversible systems.
        gamma_equation: For a reversible complex system, gamma^g - c, whose roots are all the
            gamma; 0 if every gamma will do. Otherwise None.
        axes: For a real system, its axes of symmetry by angle; empty if every line is one.
        every_gamma: Whether every gamma, or every line through the equilibrium, reverses it.
        symmetries: Those that were sought: "gamma" for a complex system; for a real one
            "reflections" (all linear ones) or "mirrors" (the orthogonal ones). A negative
            answer rules out no other, and no nonlinear one.
        point: The equilibrium that the symmetries fix.
    """

    is_reversible: bool
    in_closure: bool
    gamma_equation: Polynomial | None = None
    axes: tuple[Axis, ...] = ()
    every_gamma: bool = False
    symmetries: str = "gamma"
    point: tuple[Exact | Polynomial, ...] = (Fraction(0), Fraction(0))

    def gammas(self) -> list[sympy.Expr]:
        """The roots of `gamma_equation`, as exact sympy numbers; none if it is 0 or None."""
        import sympy

        if not self.gamma_equation:
            return []
        equation = self.gamma_equation
        count = equation.degree("gamma")
        unit = {sympy.Symbol(name): sympy.I for name in equation.variables if name != "gamma"}
        value = -equation.substitute({"gamma": 0}).to_sympy().subs(unit)
        return [sympy.root(value, count, k) for k in range(count)]

    def __bool__(self) -> bool:
        return self.is_reversible

    def to_latex(self) -> str:
        if self.axes:
            lines = r",\; ".join(axis.to_latex() for axis in self.axes)
            return rf"\text{{time-reversible in }} {lines}"
        if self.gamma_equation:
            return rf"\text{{time-reversible where }} {self.gamma_equation.to_latex()} = 0"
        return rf"\text{{{self}}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.reversibility", **vars(self) | {"point": self.point})

    def __str__(self) -> str:
        if not self.is_reversible:
            limit = ", but in the Zariski closure of the reversible systems"
            return f"not time-reversible {_RULED_OUT[self.symmetries]}" + limit * self.in_closure
        if self.gamma_equation is None:
            through = (
                f"({', '.join(map(as_text, self.point))})" if any(self.point) else "the origin"
            )
            lines = "; ".join(map(str, self.axes)) or f"every line through {through}"
            return f"time-reversible in {lines}"
        if self.every_gamma:
            return "time-reversible with every gamma"
        value = -self.gamma_equation.substitute({"gamma": 0})
        return f"time-reversible with {self.gamma_equation + value} = {value}"

    def __repr__(self) -> str:
        return f"<{self}>"


def gamma_condition(system: Coefficients) -> tuple[int, Polynomial] | None:
    """(g, c) such that b_qp = gamma^(p - q) a_pq throughout exactly if gamma^g = c.

    The coefficients are numbers. If every gamma will do, g is 0; if none, the result is None.
    """
    power, value = 0, system.ring(1)
    for (p, q), a, b in system.pairs():
        if bool(a) != bool(b):
            return None
        top, bottom = (b, a) if p >= q else (a, b)
        other_power, other = abs(p - q), system.simplified(top * system.inverse(bottom))
        # Euclid's algorithm on the exponents keeps the pair of equations equivalent.
        while other_power:
            checkpoint()
            times = power // other_power
            rest = system.simplified(value * system.inverse(other) ** times)
            power, value, other_power, other = other_power, other, power % other_power, rest
        if other != 1:
            return None
    return power, value


def invariants_cannot_tell(system: Coefficients) -> bool:
    """Whether a_pp = b_pp, and every other irreducible invariant vanishes.

    These are the only points of the Sibirsky variety that need not be reversible: if weights of
    both signs occur, each non-zero coefficient is in a non-zero invariant, so its conjugate is too.
    """
    signs = set()
    for (p, q), a, b in system.pairs():
        if p == q and a != b:
            return False
        if p != q:
            signs |= {sign for sign, value in ((p > q, a), (p < q, b)) if value}
    return len(signs) < 2
