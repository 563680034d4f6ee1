"""An equilibrium, and a bifurcation point."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ... import _arithmetic as ar
from ...ir import InputError, Polynomial, Unsupported
from ...ir._exact import Exact
from ...ir._json import document
from .._input._system import System
from .._local._naming import character, verdict
from .._local._real import Real
from .._local._site import Site
from . import _reduction
from ._numbers import brief, published, stored
from ._reduction import CentreManifold

if TYPE_CHECKING:
    from ...bifurcation import Problem, Unfolding


@dataclass(frozen=True, eq=False, repr=False)
class _Point:
    state: dict[str, Exact]
    eigenvalues: tuple[complex, ...]
    unstable_dimension: int | None
    _site: Site | None = field(kw_only=True)

    @property
    def point(self) -> dict[str, Exact]:
        """Its coordinates, which is what an `at=` reads."""
        return self.state

    def __getstate__(self) -> dict[str, object]:
        return {name: vars(self)[name] for name in self.__dataclass_fields__} | {"_site": None}

    def __repr__(self) -> str:
        return f"<{self}>"


@dataclass(frozen=True, eq=False, repr=False)
class Equilibrium(_Point):
    """An equilibrium. What could not be decided is None.

    Attributes:
        state: Its coordinates, by name.
        stability: "stable" (asymptotically) or "unstable". With eigenvalues on the imaginary
            axis it comes from the centre manifold, and a centre has None.
        type: "node" or "focus" if all eigenvalues lie on one side, "saddle" or "saddle-focus" if
            on both, with "focus" where some are not real; or "non-hyperbolic".
        unstable_dimension: The number of eigenvalues with a positive real part.
        eigenvalues: As floats, which decide nothing.
    """

    stability: str | None
    type: str | None

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "models.equilibrium",
            state=_stored(self.state),
            stability=self.stability,
            type=self.type,
            unstable_dimension=self.unstable_dimension,
            eigenvalues=[[z.real, z.imag] for z in self.eigenvalues],
        )

    def __str__(self) -> str:
        name = " ".join(filter(None, (self.stability, self.type))) or "equilibrium"
        return f"{name} at {assignments(self.state)}"


@dataclass(frozen=True, eq=False, repr=False)
class SpecialPoint(_Point):
    """A bifurcation of an equilibrium.

    Attributes:
        kind: "fold", "transcritical", "pitchfork" or "hopf"; in two parameters "cusp",
            "bogdanov-takens", "bautin", "zero-hopf" or "hopf-hopf"; "degenerate"; or "undecided".
        state, parameters: Its coordinates, by name. The parameters are the free ones.
        criticality: "supercritical" or "subcritical" at a pitchfork or a Hopf point, or None.
        degeneracy: Which condition of a generic point fails, or None.
        coefficients: Of the normal form, by name: the manual defines them.
        frequencies: omega for each pair of eigenvalues +-i*omega.
        unstable_dimension: The number of eigenvalues with a positive real part.
        eigenvalues: As floats, which decide nothing.
    """

    kind: str
    parameters: dict[str, Exact]
    criticality: str | None
    degeneracy: str | None
    coefficients: dict[str, Exact]
    frequencies: tuple[Exact, ...]
    _zeros: int | None = field(kw_only=True)

    @property
    def point(self) -> dict[str, Exact]:
        """The state and the parameters, which is what an `at=` reads."""
        return self.state | self.parameters

    @property
    def frequency(self) -> Exact | None:
        """omega, if there is just one pair of eigenvalues +-i*omega."""
        return self.frequencies[0] if len(self.frequencies) == 1 else None

    @property
    def first_lyapunov_coefficient(self) -> Exact | None:
        """Kuznetsov's l1, with <q, q> = <p, q> = 1. It is negative if supercritical."""
        return self.coefficients.get("l1")

    @property
    def second_lyapunov_coefficient(self) -> Exact | None:
        """Kuznetsov's l2, where l1 is 0."""
        return self.coefficients.get("l2")

    @cached_property
    def problem(self) -> Problem | None:
        """At a simple zero eigenvalue, the `reduced_problem`; elsewhere None."""
        return self.reduced_problem() if self._is_steady else None

    @cached_property
    def unfolding(self) -> Unfolding | None:
        """At a simple zero eigenvalue with several parameters, the `reduced_unfolding`."""
        return self.reduced_unfolding() if self._is_steady and len(self.parameters) > 1 else None

    def reduced_equation(self, degree: int, *, timeout: float | None = None) -> Polynomial:
        """The Lyapunov-Schmidt reduction g(x, lam, mu, ...), through a total degree.

        The state moves by x*v, for the null vector v whose first entry other than 0 is 1, and by
        terms in the Jacobian's range. lam, mu, ... are the free parameters less their values.
        """
        return _reduction.reduced_equation(self._steady_site(), degree)

    def reduced_problem(
        self,
        degree: int | None = None,
        *,
        symmetry: str | None = None,
        timeout: float | None = None,
    ) -> Problem:
        """The `reduced_equation` in the first parameter, as a problem with x' = g.

        By default the degree is one that decides its class. At a point that is known by its
        digits alone, it is the normal form of that class.
        """
        return _reduction.reduced_problem(self._steady_site(), self.kind, degree, symmetry)

    def reduced_unfolding(
        self, degree: int | None = None, *, timeout: float | None = None
    ) -> Unfolding:
        """The `reduced_equation`, as an unfolding by all parameters but the first."""
        if len(self.parameters) < 2:
            raise InputError("an unfolding needs two or more free parameters")
        return _reduction.reduced_unfolding(self._steady_site(), degree)

    def centre_manifold(self, degree: int = 3, *, timeout: float | None = None) -> CentreManifold:
        """At a simple zero eigenvalue: the manifold and the equation on it, through a degree."""
        return _reduction.centre_manifold(self._steady_site(), tuple(self.state), degree)

    @property
    def _is_steady(self) -> bool:
        return self._zeros == 1 and not self.frequencies

    def _steady_site(self) -> Site:
        if not self._is_steady:
            raise InputError(
                f"a reduction needs one zero eigenvalue and no other critical one, "
                f"and this is a {self.kind} point"
            )
        if self._site is None:
            raise Unsupported("a stored point has no equations: ask its model's bifurcation_at")
        return self._site

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "models.special_point",
            kind=self.kind,
            parameters=_stored(self.parameters),
            state=_stored(self.state),
            criticality=self.criticality,
            degeneracy=self.degeneracy,
            frequencies=list(map(stored, self.frequencies)),
            coefficients=_stored(self.coefficients),
            unstable_dimension=self.unstable_dimension,
            eigenvalues=[[z.real, z.imag] for z in self.eigenvalues],
        )

    def __str__(self) -> str:
        name = " ".join(filter(None, (self.criticality, self.kind)))
        remark = f" ({self.degeneracy})" if self.degeneracy else ""
        return f"{name} at {assignments(self.parameters | self.state)}{remark}"


def assignments(values: dict[str, Exact]) -> str:
    return ", ".join(f"{name} = {brief(value)}" for name, value in values.items())


def _stored(values: dict[str, Exact]) -> dict[str, object]:
    return {name: stored(value) for name, value in values.items()}


def equilibrium(site: Site, system: System) -> Equilibrium:
    stability, shape, unstable = character(site)
    state = dict(zip(system.states, map(published, site.coordinates), strict=True))
    return Equilibrium(state, _eigenvalues(site), unstable, stability, shape, _site=site)


def special_point(site: Site, system: System, codimension: int) -> SpecialPoint:
    found = verdict(site, codimension)
    values = dict(zip(system.variables, map(published, site.coordinates), strict=True))
    zeros, _, unstable = found.spectrum or (None, None, None)
    return SpecialPoint(
        {name: values[name] for name in system.states},
        _eigenvalues(site),
        unstable,
        found.kind,
        {name: values[name] for name in system.parameters},
        found.criticality,
        found.degeneracy,
        {name: published(value) for name, value in found.coefficients.items()},
        tuple(published(square.sqrt()) for square in site.squares),
        _site=site,
        _zeros=zeros,
    )


def _eigenvalues(site: Site) -> tuple[complex, ...]:
    coefficients = site.resolvent.coefficients[: site.jet.size + 1 - site.zeros]
    middles = [_middle(Real.of(c)) for c in reversed(coefficients)]
    roots = [complex(z) for z, n in ar.complex_roots(ar.QQ.dense(middles), 53) for _ in range(n)]
    cleaned = [
        complex(*(x * (abs(x) > 1e-14 * abs(z)) + 0 for x in (z.real, z.imag))) for z in roots
    ]
    return tuple(sorted([0j] * site.zeros + cleaned, key=lambda z: (-z.real, -z.imag)))


def _middle(value: Real) -> ar.Rational:
    if value.rational is not None:
        return value.rational
    return ar.Rational(0) if value.ball().contains(0) else ar.to_fmpq(value.approximation(100))
