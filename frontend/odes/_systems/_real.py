"""Planar real systems."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from ..._arithmetic import field_of, real_root, shrink
from ..._files import FilePath
from ..._scope import scope
from ...backends import using
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Ring, Unsupported
from ...ir._polynomial import wrap
from .._answers._component import CenterComponent
from .._answers._equilibrium import LocalList
from .._answers._weak_focus import Isochronicity, WeakFocus
from .._drawing._portrait import phase_portrait
from .._input._coefficients import Coefficients
from .._input._complexification import Frame
from .._input._equations import UNIT
from .._input._equilibria import base_point, center_point
from .._input._fractions import divided
from .._input._local import Local
from .._input._normalized import NormalizedReal, complex_names
from .._proofs._verdicts import isochronicity, weak_focus
from .._quantities._conditions import Problem
from .._quantities._ideals import reduced_in_turn
from .._quantities._period import period_constants
from .._symmetry._axes import complex_form, reversibility, symmetry_frame
from .._symmetry._reversibility import Reversibility
from ._complex import ComplexSystem, Family
from ._embedded import Embedded
from ._planar import read_curve_degree, read_order

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class RealSystem(Embedded):
    """u' = U(u, v), v' = V(u, v) over R, at an equilibrium.

    Args:
        equations: Two right sides, or two equations such as `u' = ...` or `du/dt = ...`, apart
            or in one text. Every other name is a real parameter. They may be rational or
            elementary functions.
        variables: The state variables, if the equations do not show them.
        at: The equilibrium, which may hold parameters. By default it is the origin, or else found.

    For questions about centres, the linear part must have the trace 0 and a positive determinant.
    If that depends on parameters it is assumed, as `equilibrium` and the answers say.
    Under (-v, u) the complex coordinate is x = u + iv.

    >>> S = RealSystem("u' = -v + a*u^3", "v' = u + b*u^2*v")
    >>> S.lyapunov_quantities(1)
    [3/4*a + 1/4*b]
    """

    _KIND = "real_system"
    _IMAGINARY = False

    @property
    def family(self) -> Family:
        """The smallest `Family` that holds the system, in complex coordinates."""
        return Family(self._family_indices())

    def complexify(self) -> ComplexSystem:
        """The system for x = u + iv and y = u - iv, in real time.

        If the linear part is a centre's other than (-v, u), then x is its eigen-coordinate with
        the real part u.

        >>> print(RealSystem("u' = -v + 4*u^2", "v' = u").complexify())
        x' = x^2 + 2*x*y + y^2 + x*I
        y' = x^2 + 2*x*y + y^2 - y*I
        """
        local = self._base
        if not local.is_polynomial:
            raise Unsupported("a complex form needs right sides that are polynomials in the state")
        frame, names = symmetry_frame(local) or Frame(), complex_names(local)
        ring = Ring([*names, self._unit_name()])
        sides = frame.velocities(local.jet(1), normalized=False)
        scaled = {UNIT: ring(UNIT) * real_root(frame.square)}
        return ComplexSystem(*(wrap(ring, s).substitute(scaled) for s in sides), variables=names)

    def lyapunov_quantities(
        self,
        order: int,
        *,
        reduced: bool = False,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> LocalList[Polynomial]:
        """[L_1, ..., L_k] for k = `order`, where V' = sum L_k (u^2 + v^2)^(k+1).

        V is `first_integral`. The point is stable if the first L_k that is not 0 is negative.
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
        """The order and stability of the equilibrium of a system without parameters.

        If the first `max_order` Lyapunov quantities vanish, a proof of a centre is sought as in
        `center_components`; without one the verdict is "undecided". The linear part may be
        nilpotent.

        >>> print(RealSystem("u' = -v - u^5", "v' = u").weak_focus())
        stable weak focus of order 2, L2 = -5/8
        """
        self._require_concrete()
        max_order, curve_degree = read_order(max_order), read_curve_degree(curve_degree)
        with scope(backend, timeout) as engines, using(proof=True):
            return weak_focus(self._center, max_order, curve_degree, engines, progress)

    def period_constants(
        self,
        order: int,
        *,
        reduced: bool = False,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> LocalList[Polynomial]:
        """[T_1, ..., T_k] for k = `order`, where T(r)/T(0) = 1 + T_1 r^2 + ... + T_k r^(2k) + ....

        T(r) is the period of the orbit through the equilibrium plus (r, 0). Each odd coefficient
        lies in the ideal of the earlier even ones. They are periods only at a centre: T_k is
        defined modulo L_1 to L_k. With `reduced`, each is its normal form modulo those and the
        earlier constants.

        >>> RealSystem("x' = y", "y' = -sin(x)").period_constants(2)
        [1/16, 11/3072]
        """
        with scope(backend, timeout) as engines:
            normalized = self._normalized
            found = period_constants(normalized, read_order(order), progress)
            if reduced:
                pairs = zip(self._focus(order, False), found, strict=True)
                tops = [top for pair in pairs for top, _ in pair]
                relations = () if self.equilibrium.solved else normalized.relations
                tops = list(reduced_in_turn(tops, normalized.ring, relations, normalized.units))
                found = [(top, old[1]) for top, old in zip(tops[1::2], found, strict=True)]
            return LocalList([divided(*q) for q in found], self.equilibrium, engines)

    def isochronous_centers(
        self,
        order: int,
        *,
        curve_degree: int | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
        proof: bool | None = None,
    ) -> LocalList[CenterComponent]:
        """Where the first `order` Lyapunov quantities and period constants vanish, with proofs.

        A real centre is isochronous exactly if it is linearizable, so these are the
        `linearizability_components`.

        >>> print(RealSystem("u' = -v + u*v", "v' = u + F*v^2").isochronous_centers(2)[0].ideal)
        <F - 1>
        """
        with scope(backend, timeout) as engines, using(proof=proof):
            return self._components(Problem.LINEARIZABILITY, order, curve_degree, engines, progress)

    def isochronicity(
        self,
        max_order: int = 12,
        *,
        curve_degree: int | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> Isochronicity:
        """Whether a system without parameters has an isochronous centre.

        >>> print(RealSystem("x' = y", "y' = -x - x^3").isochronicity())
        not isochronous, T1 = -3/8
        """
        self._require_concrete()
        max_order, curve_degree = read_order(max_order), read_curve_degree(curve_degree)
        with scope(backend, timeout) as engines, using(proof=True):
            return isochronicity(self._normalized, max_order, curve_degree, engines, progress)

    def reversibility(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Reversibility:
        """The lines through the equilibrium whose reflection reverses a system without parameters.

        Mirror images are found under any linear part; under a centre's, oblique reflections too.

        >>> print(RealSystem("u' = -v + u^2 - v^2", "v' = u - 2*u*v").reversibility())
        time-reversible in v = 1/3*sqrt(3)*u; u = 0; v = -1/3*sqrt(3)*u
        """
        self._require_concrete()
        with scope(backend, timeout):
            return reversibility(self._base)

    def plot(
        self,
        path: FilePath | None = None,
        *,
        ax: Axes | None = None,
        radius: object = 1,
        nullclines: bool = False,
    ) -> Figure:
        """The phase portrait of a system without parameters, with its axes of symmetry.

        Args:
            path: Where to save it, as .png, .svg or .pdf.
            ax: Axes to draw on, instead of a new figure.
            radius: Half the side of the square that is shown, around the equilibrium.
            nullclines: Whether to draw the curves on which u' or v' is 0.

        >>> figure = RealSystem("u' = -v", "v' = u - u^2").plot(radius=2)
        """
        self._require_concrete()
        point = symmetry = None
        with suppress(InputError, Unsupported):  # any field has a portrait
            point = self._base.point
            symmetry = self.reversibility()
        return phase_portrait(self._equations, point, symmetry, radius, nullclines, path, ax)

    @cached_property
    def _base(self) -> Local:
        return base_point(self._equations)

    @cached_property
    def _center(self) -> Local:
        return center_point(self._equations)

    @cached_property
    def _normalized(self) -> NormalizedReal:
        return NormalizedReal(self._center)

    def _symmetry_form(self) -> Coefficients:
        return complex_form(self._base, symmetry_frame(self._base), 1)

    def _is_real(self, system: Coefficients) -> bool:
        return True

    def _unit_name(self) -> str:
        if {"i", UNIT} & set(self.parameters):
            raise InputError("a parameter has the name of the imaginary unit: rename it")
        return UNIT

    def _with_unit(self, value: Polynomial) -> Polynomial:
        """With i in the place of j."""
        square = shrink(self._normalized.frame.square)
        if field_of(square).parameters:
            raise Unsupported(
                f"the complex coefficients hold the root of {self.equilibrium.determinant}, the "
                "frequency: give values to its parameters"
            )
        real, imaginary = self._normalized.polynomial("this").parts(value)
        return real + imaginary * Ring(self._unit_name()).generators[0] * real_root(square)

    def _split(self, values: Iterable[Polynomial], system: Coefficients) -> list[Polynomial]:
        return [
            *dict.fromkeys(part.primitive() for value in values for part in system.parts(value))
        ]
