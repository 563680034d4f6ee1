"""Three-dimensional systems with the linear part (0, x2, -x3)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from ..._ideal import Ideal
from ..._progress import progress_bar
from ..._results import ResultList
from ..._scope import scope, summary
from ...backends._budget import checkpoint
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Ring
from ...ir._json import document
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._order import Monomial
from ...ir._printing import Typeset
from ...ir._ring import Names
from .._input._equations import Equations, read_equations
from .._input._fractions import coefficients_of
from .._input._indices import MAX_INDICES, integer_tuples, parameter_name
from .._quantities._recurrence import MAX_STORED_TERMS
from ._swap import swap_ideal

MAX_SPATIAL_DEGREE = 60
_LEADING_TERMS: tuple[Monomial, ...] = ((1, 0, 0), (0, 1, 1))


@dataclass(frozen=True)
class Obstruction(Typeset):
    """A resonant term that remains in the derivative of a would-be first integral.

    Attributes:
        integral: 1 for psi_1 = x1 + ..., 2 for psi_2 = x2 x3 + ....
        monomial: The term's monomial, x1^i (x2 x3)^j.
        polynomial: Its coefficient, in the parameters.
    """

    integral: int
    monomial: Polynomial
    polynomial: Polynomial

    def to_latex(self) -> str:
        where = rf"\psi_{self.integral},\; {self.monomial.to_latex()}"
        return rf"{where}:\; {self.polynomial.to_latex()}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.obstruction", **vars(self))

    def __str__(self) -> str:
        return f"psi{self.integral}, {self.monomial}: {self.polynomial}"

    def __repr__(self) -> str:
        return f"<{self}>"


@dataclass(frozen=True, init=False, repr=False)
class SpatialSystem(Typeset):
    """x1' = P1, x2' = x2 + P2, x3' = -x3 + P3, where each P starts in degree 2.

    Args:
        equations: Three right sides, or three equations such as `x1' = ...`. Every other name is
            a parameter.
        variables: The state variables, if the equations do not show them.

    >>> S = SpatialSystem("a*x2*x3", "x2 + b*x1*x2", "-x3 + c*x1*x3")
    >>> print(S.sibirsky_ideal())
    <b + c, a>
    """

    _equations: Equations

    def __init__(self, *equations: object, variables: Names | None = None) -> None:
        read = read_equations(equations, 3, variables)
        _, x2, x3 = read.polynomials[0].ring.generators[:3]
        if [side.truncate(1, read.variables) for side in read.polynomials] != [0, x2, -x3]:
            raise InputError(f"the terms of degree 0 and 1 must be exactly (0, {x2}, -{x3})")
        object.__setattr__(self, "_equations", read)

    @classmethod
    def from_indices(
        cls, a: Iterable[Sequence[int]], b: Iterable[Sequence[int]], c: Iterable[Sequence[int]]
    ) -> SpatialSystem:
        """x1' = sum a_jkl x^jkl, x2' = x2 (1 + sum b_jkl x^jkl), x3' = x3 (-1 + sum c_jkl x^jkl).

        >>> SpatialSystem.from_indices([(0, 1, 1)], [(1, 0, 0)], [(1, 0, 0)]).parameters
        ('a_0_1_1', 'b_1_0_0', 'c_1_0_0')
        """
        sums = []
        for stem, indices, least in (("a", a, 2), ("b", b, 1), ("c", c, 1)):
            terms = ["0"]
            for j, k, m in integer_tuples(indices, 3, "(0, 1, 1)"):
                if min(j, k, m) < 0 or j + k + m < least:
                    raise InputError(
                        f"bad index {j, k, m} of {stem}: it needs natural numbers "
                        f"whose sum is at least {least}"
                    )
                terms.append(f"{parameter_name(stem, (j, k, m))}*x1^{j}*x2^{k}*x3^{m}")
            sums.append(" + ".join(terms))
        return cls(sums[0], f"x2*(1 + {sums[1]})", f"x3*(-1 + {sums[2]})", variables="x1, x2, x3")

    @classmethod
    def full(cls, degree: int) -> SpatialSystem:
        """The family of `from_indices` with every term of degree 2 to `degree`.

        >>> len(SpatialSystem.full(2).parameters)
        12
        """
        top = natural_number(degree, "the degree", 2)
        check_limit("the number of indices", (top + 1) * (top + 2) * (top + 3) // 6, MAX_INDICES)
        indices = list(product(range(top + 1), repeat=3))
        lower = [index for index in indices if 0 < sum(index) < top]
        return cls.from_indices([index for index in indices if 1 < sum(index) <= top], lower, lower)

    @property
    def variables(self) -> tuple[str, ...]:
        """The three state variables."""
        return self._equations.variables

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters, in alphabetical order."""
        return self._equations.parameters

    @property
    def equations(self) -> tuple[Polynomial, ...]:
        """The three right sides."""
        return self._equations.polynomials

    def sibirsky_ideal(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Ideal:
        """The ideal of the closure of the systems that some (x1, gamma x3, x2/gamma) reverses.

        Every system on its variety has both first integrals. Without parameters it is <0> or <1>.

        >>> print(SpatialSystem("a*x2^2 + b*x3^2", "x2 + x2^2", "-x3 - x3^2").sibirsky_ideal())
        <a + b>
        """
        ring = self._equations.parameter_ring
        first, second, third = (coefficients_of(side, 3, ring) for side in self.equations)
        with scope(backend, timeout) as engines:
            ideal = swap_ideal(ring, [(first, first, 0), (second, third, 1)])
            return Ideal._of(ring, ideal, summary(engines))

    def obstructions(
        self,
        degree: int,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> ResultList[Obstruction]:
        """The non-zero terms through `degree` of the derivatives of `first_integrals`.

        Both integrals exist exactly if those of every degree vanish, so these are necessary.

        >>> print(SpatialSystem("a*x2*x3", "x2 + b*x1*x2", "-x3 + c*x1*x3").obstructions(3))
        psi1, x2*x3: a
        psi2, x1*x2*x3: b + c
        """
        with scope(backend, timeout) as engines:
            found = self._solve(degree, progress)[1]
            return ResultList(found, summary(engines, f"through degree {degree}"))

    def first_integrals(
        self,
        degree: int,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> ResultList[Polynomial]:
        """psi_1 = x1 + ... and psi_2 = x2 x3 + ... through `degree`, with no other resonant terms.

        >>> SpatialSystem("a*x2^2", "x2", "-x3").first_integrals(2)
        [-1/2*x2^2*a + x1, x2*x3]
        """
        with scope(backend, timeout) as engines:
            series = self._solve(degree, progress)[0]
            return ResultList(series, summary(engines, f"through degree {degree}"))

    def to_latex(self) -> str:
        return self._equations.latex()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return self._equations.document("spatial_system")

    def _solve(
        self, degree: int, progress: bool | None
    ) -> tuple[list[Polynomial], list[Obstruction]]:
        degree = natural_number(degree, "the degree", 2)
        check_limit("the degree of a first integral", degree, MAX_SPATIAL_DEGREE)
        parameters, ring = self._equations.parameter_ring, self.equations[0].ring
        field = [coefficients_of(side, 3, parameters) for side in self.equations]
        padding = (0,) * len(self.parameters)
        series, found = [ring(0), ring(0)], []
        # What the terms so far contribute to each coefficient of the derivative.
        pending: list[dict[Monomial, Polynomial]] = [{}, {}]
        with progress_bar("first integrals", degree, progress) as advance:
            for total, which in product(range(1, degree + 1), (0, 1)):
                lead, rest = _LEADING_TERMS[which], pending[which]
                terms = {lead: parameters(1)} if sum(lead) == total else {}
                for m in sorted((m for m in rest if sum(m) == total), reverse=True):
                    value = rest.pop(m)
                    if m[1] != m[2]:
                        terms[m] = value / (m[2] - m[1])
                    elif value:
                        monomial = Polynomial.from_terms(Ring(self.variables), {m: 1})
                        found.append(Obstruction(which + 1, monomial, value))
                for m, value in terms.items():
                    series[which] += Polynomial.from_terms(ring, {m + padding: 1}) * ring(value)
                    _add_derivative(rest, m, value, field, degree)
                    size = len(series[which]) + sum(map(len, rest.values()))
                    check_limit("the number of terms of a first integral", size, MAX_STORED_TERMS)
                if which:
                    advance()
        return series, found

    def __str__(self) -> str:
        return self._equations.text()

    def __repr__(self) -> str:
        return f"SpatialSystem({self._equations.arguments()})"


def _add_derivative(
    total: dict[Monomial, Polynomial],
    monomial: Monomial,
    coefficient: Polynomial,
    field: Sequence[dict[Monomial, Polynomial]],
    degree: int,
) -> None:
    """Adds a term's derivative along the nonlinear part of the field, through `degree`."""
    for place, side in enumerate(field):
        for step, factor in side.items() if monomial[place] else ():
            target = tuple(monomial[i] + step[i] - (i == place) for i in range(3))
            if sum(step) > 1 and sum(target) <= degree:
                checkpoint()
                term = factor * monomial[place] * coefficient
                total[target] = total[target] + term if target in total else term
