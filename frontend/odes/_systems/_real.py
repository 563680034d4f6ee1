"""Planar real systems."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from ..._files import FilePath
from ..._ideal import Ideal
from ..._results import ResultList
from ..._scope import scope
from ...backends import using
from ...backends._budget import checkpoint
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Ring, Unsupported
from ...ir._ring import fresh_name
from ...ir._syntax import rational_power
from .._answers._provenance import summary
from .._answers._weak_focus import WeakFocus
from .._drawing._portrait import phase_portrait
from .._input._complexification import Frame
from .._input._equations import UNIT, Equations
from .._proofs._centers import center_proof
from .._quantities._recurrence import focus_quantities
from .._symmetry._reversibility import Reversibility, gamma_condition
from ._complex import ComplexSystem
from ._embedded import Embedded, Normalized
from ._planar import read_curve_degree, read_order

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class RealSystem(Embedded):
    """u' = U(u, v), v' = V(u, v) over R, with an equilibrium at the origin.

    Args:
        equations: Two right sides, or two equations such as `u' = ...` or `du/dt = ...`, apart
            or in one text. Every other name is a real parameter.
        variables: The state variables, if the equations do not show them.

    For questions about centres, the linear part must be numbers with trace 0 and a positive
    determinant. Under (-v, u) the complex coordinate is x = u + iv.

    >>> S = RealSystem("u' = -v + a*u^3", "v' = u + b*u^2*v")
    >>> S.lyapunov_quantities(1)
    [3/4*a + 1/4*b]
    """

    _KIND = "real_system"
    _IMAGINARY = False

    def complexify(self) -> ComplexSystem:
        """The system for x = u + iv and y = u - iv, in real time.

        If the linear part is a centre's other than (-v, u), then x is its eigen-coordinate with
        the real part u.

        >>> print(RealSystem("u' = -v + 4*u^2", "v' = u").complexify())
        x' = x^2 + 2*x*y + y^2 + x*I
        y' = x^2 + 2*x*y + y^2 - y*I
        """
        system, obstacle = self._normalized
        ring = Ring([*self._complex_variables(), *system.ring.variables])
        x, y, unit = ring.generators[0], ring.generators[1], ring.generators[-1]
        first, second = system.right_sides(x, y)
        sides = (first - x, second + y) if obstacle else (first * unit, second * unit)
        return ComplexSystem(*map(self._with_unit, sides), variables=ring.variables[:2])

    def lyapunov_quantities(
        self,
        order: int,
        *,
        reduced: bool = False,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> ResultList[Polynomial]:
        """[L_1, ..., L_k] for k = `order`, where V' = sum L_k (u^2 + v^2)^(k+1).

        V is `first_integral`. The origin is stable if the first L_k that is not 0 is negative.
        With `reduced`, each is its degrevlex normal form modulo the earlier ones.

        >>> RealSystem("-v + a*u*(u^2 + v^2)", "u + a*v*(u^2 + v^2)").lyapunov_quantities(2)
        [2*a, 0]
        """
        return self._listed(order, reduced, backend, timeout, progress)

    def weak_focus(
        self,
        max_order: int = 12,
        *,
        curve_degree: int | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> WeakFocus:
        """The order and stability of the origin of a system without parameters.

        If the first `max_order` Lyapunov quantities vanish, a proof of a centre is sought as in
        `center_components`; without one the verdict is "undecided".

        >>> print(RealSystem("u' = -v - u^5", "v' = u").weak_focus())
        stable weak focus of order 2, L2 = -5/8
        """
        self._require_concrete()
        max_order, curve_degree = read_order(max_order), read_curve_degree(curve_degree)
        with scope(backend, timeout) as engines, using(proof=True):
            for k, quantity in enumerate(self._quantities(max_order, progress), 1):
                if quantity:
                    value = quantity.evaluate({})
                    return WeakFocus("focus", k, value, k - 1, (), (), summary(engines))  # type: ignore[arg-type]
            system = self._center()
            field = Ideal._of(system.ring, system.relations)
            labels, curves = center_proof(system, field, self._complex_variables(), curve_degree)
            kind = "center" if labels else "undecided"
            return WeakFocus(kind, None, None, max_order, labels, curves, summary(engines))

    def reversibility(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Reversibility:
        """The lines through the origin whose reflection reverses a system without parameters.

        Mirror images are found under any linear part; under a centre's, oblique reflections too.

        >>> print(RealSystem("u' = -v + u^2 - v^2", "v' = u - 2*u*v").reversibility())
        time-reversible in v = 1/3*sqrt(3)*u; u = 0; v = -1/3*sqrt(3)*u
        """
        self._require_concrete()
        system, obstacle = self._normalized
        sought = "mirrors" if obstacle else "reflections"
        with scope(backend, timeout):
            condition = gamma_condition(system)
            if condition is None:
                # Each b_qp is the conjugate of a_pq, so no real system is a mere limit.
                return Reversibility(False, False, symmetries=sought)
            if condition[0] == 0:
                return Reversibility(True, True, every_gamma=True, symmetries=sought)
            axes = self._frame.axes(system, *condition, self.variables)
            return Reversibility(True, True, axes=axes, symmetries=sought)

    def plot(
        self, path: FilePath | None = None, *, ax: Axes | None = None, radius: object = 1
    ) -> Figure:
        """The phase portrait of a system without parameters, with its axes of symmetry.

        Args:
            path: Where to save it, as .png, .svg or .pdf.
            ax: Axes to draw on, instead of a new figure.
            radius: Half the side of the square that is shown.

        >>> figure = RealSystem("u' = -v", "v' = u - u^2").plot(radius=2)
        """
        return phase_portrait(self._equations, (), self.reversibility(), radius, False, path, ax)

    @cached_property
    def _frame(self) -> Frame:
        return Frame.of(self._equations)

    def _normalize(self, equations: Equations) -> Normalized:
        return self._frame.normalize(equations)

    def _complex_variables(self) -> Sequence[str]:
        return [fresh_name(name, self.parameters) for name in "xy"]

    def _with_unit(self, value: Polynomial) -> Polynomial:
        """With i in the place of j."""
        frequency = rational_power(self._frame.square, Fraction(1, 2))
        if frequency is None:
            raise Unsupported(
                f"the complex coefficients hold sqrt({self._frame.square}), the frequency, "
                "so they are not polynomials over Q(i)"
            )
        if {"i", UNIT} & set(self.parameters):
            raise InputError("a parameter has the name of the imaginary unit: rename it")
        system = self._normalized.coefficients
        real, imaginary = system.parts(system.simplified(value))
        return real + imaginary * Ring(UNIT).generators[0] * frequency

    def _split(self, value: Polynomial) -> Iterable[Polynomial]:
        return self._normalized.coefficients.parts(value)

    def _quantities(self, order: int, progress: bool | None) -> Iterator[Polynomial]:
        # Real time runs j times as fast, and g_kk is a real multiple of j.
        system = self._center()
        for quantity in focus_quantities(system, order, progress):
            yield self.ring(system.parts(quantity)[1] * -self._frame.square)

    def _series(self, terms: dict[tuple[int, int], Polynomial]) -> Polynomial:
        system = self._center()
        ring = Ring([*self.variables, *system.ring.variables])
        u, v, unit = ring.generators[0], ring.generators[1], ring.generators[-1]
        x, y = (self._frame.coordinate(u, v, sign * unit) for sign in (1, -1))
        total = ring(0)
        for (m, n), coefficient in terms.items():
            checkpoint()
            total += system.simplified(system.simplified(x**m * y**n) * ring(coefficient))
        return self.equations[0].ring(total)
