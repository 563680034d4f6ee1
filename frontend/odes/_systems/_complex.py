"""Planar complex systems, with coefficients that are polynomials over Q(i) in any parameters."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ..._results import ResultList
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...ir import Polynomial, Ring
from .._input._coefficients import Coefficients
from .._input._equations import Equations, coefficients_of
from .._symmetry._reversibility import Reversibility, gamma_condition, invariants_cannot_tell
from ._embedded import Embedded, Normalized, nonlinear_terms


class ComplexSystem(Embedded):
    """x' = P(x, y), y' = Q(x, y) over C, with an equilibrium at the origin.

    Args:
        equations: Two right sides, or two equations such as `x' = ...` or `dx/dt = ...`, apart
            or in one text. `i` and `I` are the imaginary unit; other names are parameters.
        variables: The state variables, if the equations do not show them.

    For questions about centres the linear part must be (c x, -c y), and time is scaled to make c
    equal 1. If the imaginary unit occurs, results hold it as the variable I, and ideals hold
    I^2 + 1.

    >>> ComplexSystem("x' = x - a*x^2 - x*y", "y' = -y + 2*x*y + y^2").focus_quantities(1)
    [-a + 2]
    """

    _KIND = "complex_system"
    _IMAGINARY = True
    _BOUNDS_CYCLICITY = False

    def focus_quantities(
        self,
        order: int,
        *,
        reduced: bool = False,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> ResultList[Polynomial]:
        """[g_11, ..., g_kk] for k = `order`, as for a `Family`.

        >>> ComplexSystem("x - x^2*y", "-y").focus_quantities(2, reduced=True)
        [-1, 0]
        """
        return self._listed(order, reduced, backend, timeout, progress)

    def reversibility(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Reversibility:
        """Whether x -> gamma y, y -> x/gamma reverses a system without parameters, and for which
        gamma. The linear part may be any.

        >>> print(ComplexSystem("x - x^3", "-y + 4*y^3").reversibility())
        time-reversible with gamma^2 = 4
        >>> print(ComplexSystem("x - x^2", "-y").reversibility())
        not time-reversible with any gamma, but in the Zariski closure of the reversible systems
        """
        self._require_concrete()
        system = self._normalized.coefficients
        with scope(backend, timeout):
            condition = gamma_condition(system)
        if condition is None:
            return Reversibility(False, invariants_cannot_tell(system))
        power, value = condition
        ring = Ring(["gamma", *system.ring.variables])
        return Reversibility(True, True, ring.generators[0] ** power - value, (), power == 0)

    def _relations(self) -> Sequence[Polynomial]:
        return self._normalized.coefficients.relations

    def _normalize(self, equations: Equations) -> Normalized:
        ring, square = self.ring, Fraction(1) if equations.unit else None
        first, second = (coefficients_of(side, 2, ring) for side in equations.sides)
        whole = Coefficients.of_terms(ring, first, second, square)
        rate = first.get((1, 0), ring(0))
        if (0, 1) in first or (1, 0) in second or not rate or second.get((0, 1)) != -rate:
            x, y = equations.variables
            return Normalized(whole, f"it must be (c*{x}, -c*{y}) for a number c other than 0")
        if set(rate.variables) & set(self.parameters):
            return Normalized(whole, f"its eigenvalue {rate} holds a parameter; scale time first")
        terms = (nonlinear_terms(side, whole.inverse(rate), whole) for side in (first, second))
        return Normalized(Coefficients.of_terms(ring, next(terms), next(terms), square), None)
