"""The contact transformation between two equivalent germs."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from ..._arithmetic import Poly
from ...ir import EngineError, Number, Polynomial, RealAlgebraic, Ring
from ...ir._json import document
from ...ir._polynomial import narrowed, unwrap, widened, wrap
from ...ir._printing import Typeset, name_latex
from ...ir._ring import fresh_name
from .._algebra._groups import Group
from ._reduction import equivalence
from ._scaling import Radical, Scaling


@dataclass(frozen=True, repr=False)
class Transformation(Typeset):
    """S, X and Lambda with g = S * h(X, Lambda) through `degree`, checked by substitution.

    Both germs are centred at their base points. S, X_x and Lambda' are positive there.
    Where no rational transformation exists, the three are polynomials also in some radicals,
    whose values `constants` gives by name.

    >>> from germkit.bifurcation import Problem
    >>> print(Problem("x^2 + 2*x*lam - lam^2").transformation("x^2 - 2*lam^2", 3))
    S = 1
    X = x + lam
    Lambda = lam
    through degree 3
    """

    S: Polynomial
    X: Polynomial
    Lambda: Polynomial
    degree: int
    _constants: tuple[tuple[str, RealAlgebraic | Number], ...]

    @property
    def constants(self) -> dict[str, RealAlgebraic | Number]:
        """The radicals that occur, by name."""
        return dict(self._constants)

    def to_sympy(self) -> tuple[Any, ...]:
        """S, X and Lambda as sympy expressions, with the radicals written out."""
        import sympy

        values = {sympy.Symbol(name): value.to_sympy() for name, value in self._constants}
        return tuple(p.to_sympy().subs(values) for p in (self.S, self.X, self.Lambda))

    def to_latex(self) -> str:
        maps = {"S": self.S, "X": self.X, r"\Lambda": self.Lambda}
        rows = [f"{name} &= {p.to_latex()} + O({self.degree + 1})" for name, p in maps.items()]
        rows += [f"{name_latex(name)} &= {value.to_latex()}" for name, value in self._constants]
        return r"\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        maps = {"S": self.S, "X": self.X, "Lambda": self.Lambda}
        return document(
            "bifurcation.transformation", **maps, degree=self.degree, constants=self.constants
        )

    def __str__(self) -> str:
        values = {"S": self.S, "X": self.X, "Lambda": self.Lambda}
        lines = [f"{name} = {value}" for name, value in (*values.items(), *self._constants)]
        return "\n".join([*lines, f"through degree {self.degree}"])

    __repr__ = __str__


def transformation(
    jets: tuple[Polynomial, Polynomial],
    forms: tuple[Poly, Poly],
    scaling: Scaling,
    degree: int,
    group: Group,
) -> Transformation:
    """For the jets g and h, whose reduced `forms` differ by `scaling`."""
    names = jets[0].ring.variables
    roots = [radical for radical in dict.fromkeys(scaling.radicals) if radical.plain() is None]
    constants = {root: fresh_name(f"r{k}", names) for k, root in enumerate(roots, 1)}
    plane = widened(jets[0].ring, [jets[1]])
    ring = Ring((*names, *constants.values()), field=plane._field)
    g, h = (wrap(plane, unwrap(jet)) for jet in jets)

    def power(radical: Radical, exponent: int) -> Polynomial:
        if (value := radical.plain()) is not None:
            return wrap(ring, unwrap(ring(1)) * value**exponent)
        whole, rest = divmod(exponent, radical.order)
        return wrap(ring, unwrap(ring(constants[radical])) ** rest * radical.value**whole)

    def simplified(p: Polynomial) -> Polynomial:
        value = unwrap(p.truncate(degree, names))
        for root, name in constants.items():
            value = value % (unwrap(ring(name)) ** root.order - root.value)
        return wrap(ring, value)

    def composed(p: Polynomial, *images: Polynomial) -> Polynomial:
        values = dict(zip(names, images, strict=True))
        return simplified(ring(p).substitute(values, degree=degree, variables=names))

    def steered(start: Poly, goal: Poly) -> list[Polynomial]:
        return [ring(wrap(plane, jet)) for jet in equivalence(start, goal, degree, group)]

    s, a, b = (
        math.prod(map(power, scaling.radicals, row), start=ring(1)) for row in scaling.exponents
    )
    x, lam = ring.generators[:2]
    if constants:  # by way of the reduced forms, so that no radical enters the linear algebra
        inner, outer = steered(forms[0], unwrap(g)), steered(unwrap(h), forms[1])
    else:
        inner, outer = (
            steered(unwrap(s * composed(h, a * x, b * lam)), unwrap(g)),
            [ring(1), x, lam],
        )
    unit, state, parameter = (composed(p, a * inner[1], b * inner[2]) for p in outer)
    unit = simplified(s * inner[0] * unit)
    if simplified(unit * composed(h, state, parameter)) != g:
        raise EngineError("the transformation failed its check by substitution: this is a bug")
    unit, state, parameter = (narrowed(ring.with_order("ds")(p)) for p in (unit, state, parameter))
    values = tuple((name, root.number()) for root, name in constants.items())
    return Transformation(unit, state, parameter, degree, values)
