"""What complex and real systems share: each is a member or a subfamily of a `Family`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property
from typing import ClassVar, Self

from ..._arithmetic import assumed_polynomials, assuming, substituted, with_parameters
from ..._ideal import Ideal
from ..._results import ResultDict
from ..._scope import scope, summary
from ...backends import using
from ...backends._budget import checkpoint
from ...backends._canonical import sort_key
from ...backends._decomposing._search import minimal_among
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Ring, Unsupported
from ...ir._errors import excerpt
from ...ir._polynomial import unwrap, widened, wrap
from ...ir._reading import free_names, read_formulas, read_polynomial
from ...ir._ring import Names
from .._answers._cyclicity import CyclicityBound
from .._input._coefficients import Coefficients
from .._input._equations import Equations, read_planar, with_values
from .._input._equilibria import written_point
from .._input._fractions import distinct_factors, divided
from .._input._indices import (
    MAX_SYSTEM_DEGREE,
    Index,
    bidegrees,
    of_degree,
    parameter_names,
    read_degree,
)
from .._input._local import Local
from .._input._normalized import parameter_ring
from .._proofs._centers import Component
from .._quantities._conditions import Problem
from .._quantities._ideals import saturated
from .._quantities._linear_parts import independent_orders, perturbed_count
from .._quantities._variety import variety
from .._symmetry._sibirsky import sibirsky_ideal
from ._planar import Planar, read_order


class Discarded:
    """In the place of the intermediate results that old pickles hold."""

    def __new__(cls, *fields: object) -> Self:
        return super().__new__(cls)


class Embedded(Planar):
    """A planar system that was given by its equations."""

    _IMAGINARY: ClassVar[bool]

    def __init__(
        self, *equations: object, variables: Names | None = None, at: object = None
    ) -> None:
        self._fill(read_planar(equations, variables, at, imaginary=self._IMAGINARY))

    def _fill(self, equations: Equations) -> None:
        vars(self).update(_equations=equations)
        if equations.point or self._IMAGINARY:
            vars(self).update(_base=written_point(equations))

    def at(self, values: object) -> Self:
        """The system with numbers or formulas in the place of some parameters.

        Values for the two state variables choose the equilibrium.

        >>> from germkit.odes import RealSystem
        >>> print(RealSystem("u' = -v + a*u^2", "v' = u + b*v^2").at({"a": "1/2", "b": 0}))
        u' = 1/2*u^2 - v
        v' = u
        """
        system = object.__new__(type(self))
        system._fill(
            with_values(self._equations, values, self.parameters, imaginary=self._IMAGINARY)
        )
        return system

    @property
    def coefficients(self) -> ResultDict[Polynomial]:
        """The values of the parameters of `family`; I is the imaginary unit."""
        system = self._normalized.polynomial("a list of coefficients")
        pairs = zip(system.values, bidegrees(system.indices), strict=True)
        values = (divided(self._with_unit(c), system.denominator(sum(index))) for c, index in pairs)
        return ResultDict(dict(zip(parameter_names(system.indices), values, strict=True)))

    def translate(
        self, conditions: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Ideal:
        """Conditions on the a_pq and b_qp of any family, as conditions on these parameters.

        A coefficient that the system lacks counts as 0. For a real system, each condition gives
        its real and its imaginary part. The generators are not a standard basis.

        >>> from germkit.odes import RealSystem
        >>> print(RealSystem("u' = -v + a*u^2", "v' = u + b*v^2").translate("a_0_1"))
        <b, a>
        """
        normalized, formulas = self._normalized, read_formulas(conditions)
        system = normalized.polynomial("a translation")
        if system.scale is not None:
            raise Unsupported("a translation needs coefficients with no parameter in a denominator")
        values = dict(zip(parameter_names(system.indices), system.values, strict=True))
        with scope(backend, timeout) as engines:
            ring = Ring([*values, *free_names(formulas, tuple(values))])
            for name in ring.variables:
                if name not in values and name not in _every_name():
                    raise InputError(
                        f"{excerpt(name)} is not a coefficient such as a_1_0 or b_2_m1"
                    )
            images = [unwrap(values.get(name, system.ring(0))) for name in ring.variables]
            results = []
            for formula in formulas:
                checkpoint()
                source = read_polynomial(formula, ring)
                value = wrap(system.ring, substituted(unwrap(source), images)) if images else source
                results.append(system.simplified(read_polynomial(value, system.ring)))
            generators = [*self._split(results, system), *normalized.relations]
            ring = widened(normalized.ring, generators)
            return Ideal._of(ring, dict.fromkeys(generators), summary(engines))

    def sibirsky_ideal(
        self,
        *,
        method: str = "hilbert",
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Ideal:
        """The conditions for the system to lie on the Sibirsky variety, as a reduced basis.

        For a real system, its real zeros are exactly the systems with an axis of symmetry.

        >>> from germkit.odes import RealSystem
        >>> print(RealSystem("u' = -v + a*u^3", "v' = u + b*u^3").sibirsky_ideal())
        <a>
        """
        self._require_parameters()
        with scope(backend, timeout) as engines:
            if not self._base.is_polynomial:
                raise Unsupported("this needs right sides that are polynomials in the state")
            system, ring = self._symmetry_form(), parameter_ring(self._base)
            binomials = sibirsky_ideal(system.indices, method) if system.indices else ()
            conditions = Ideal._of(
                ring, self._split(map(system.substituted_into, binomials), system)
            )
            units = tuple(map(ring, self._base.assumptions))
            basis = saturated(conditions, units).standard_basis()
            return Ideal._of(ring, basis, replace(summary(engines), assumptions=units))

    def cyclicity_lower_bound(
        self,
        degree: int | None = None,
        k: int | None = None,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> CyclicityBound:
        """The rank of the linear parts of the first `k` quantities at this centre, and its bound.

        Args:
            degree: All terms of degree 2 to this are perturbed; by default the system's degree.
            k: By default the number of perturbed coefficients, which the rank cannot exceed.

        >>> from germkit.odes import RealSystem
        >>> print(RealSystem("-v + u^2 + v^2", "u + u*v").cyclicity_lower_bound(k=3))
        the linear parts of the first 3 quantities have rank 2
        the cyclicity in degree 2 is at least 2
        """
        with scope(backend, timeout) as engines, using(proof=True):
            normalized = self._normalized
            place = normalized.equilibrium
            if place.trace is not None and not place.solved:
                raise Unsupported(f"give the parameters values at which {place.trace} = 0")
            if degree is None:
                if not normalized.is_polynomial:
                    raise InputError("give the degree of the perturbation: the system has none")
                degree = max(normalized.polynomial("this").degree, 2)
            degree = read_degree(degree)
            count = read_order(perturbed_count(degree) if k is None else k)
            system = normalized.through(count * sum(normalized.resonance) + 1)
            with assuming() as assumed:
                orders = independent_orders(system, degree, count, progress)
            field = with_parameters(normalized.ring._field, self.parameters)
            found = (wrap(Ring(field.parameters), p) for p in assumed_polynomials(assumed, field))
            nonzero = distinct_factors(map(normalized.ring, [*place.assumptions, *found]))
            place = replace(place, assumptions=tuple(nonzero))
            cycles = self._limit_cycles(orders) if self._is_real(system) else None
            return CyclicityBound(
                degree, count, tuple(orders), cycles, place, place._provenance(engines)
            )

    def _limit_cycles(self, orders: list[int]) -> int:
        """After a gap, the terms of second order are negligible only at a true centre."""
        unbroken = sum(k == order for k, order in enumerate(orders, 1))
        normalized = self._normalized
        everything = Ideal._of(normalized.ring, normalized.relations)
        if unbroken < len(orders) and Component(normalized, everything, None).center():
            return len(orders)
        return unbroken

    def _primes(self, problem: Problem, order: int, progress: bool | None) -> list[Ideal]:
        normalized = self._normalized
        system = normalized.orbital if normalized.is_polynomial else None
        is_plain = not (normalized.units or normalized.equilibrium.trace)
        if system is None or not is_plain or not 0 < len(system.values) <= len(self.parameters):
            return super()._primes(problem, order, progress)
        # The family is no larger, and its own coordinates are much the best for decomposing.
        family = Coefficients.standard(system.indices, system.resonance)
        quantities = Ideal._of(family.ring, problem.quantities(family, read_order(order), progress))
        primes: list[Ideal] = []
        for prime in variety(quantities, progress):
            images = [*map(system.substituted_into, prime), *system.relations]
            preimage = Ideal._of(system.ring, images)
            if system.ring.variables != normalized.ring.variables:
                preimage = preimage.eliminate(system.ring.variables[-1:])
            primes += preimage.minimal_primes()
        return sorted(minimal_among(primes), key=sort_key)

    def _family_indices(self) -> tuple[Index, ...]:
        if not (indices := self._normalized.polynomial("a family").indices):
            raise InputError("the system is linear, so no family is the smallest to hold it")
        return indices

    @cached_property
    def _base(self) -> Local:
        """The equilibrium that the questions about symmetry are for."""
        return written_point(self._equations)

    def _symmetry_form(self) -> Coefficients:
        """Of a polynomial system at `_base`; with the linear terms, unless they are (x, -y)."""
        raise NotImplementedError

    def _is_real(self, system: Coefficients) -> bool:
        raise NotImplementedError

    def _with_unit(self, value: Polynomial) -> Polynomial:
        return value

    def _split(self, values: Iterable[Polynomial], system: Coefficients) -> list[Polynomial]:
        """Polynomials in the parameters that vanish where the values do."""
        raise NotImplementedError

    def _require_concrete(self) -> None:
        if self.parameters:
            names = ", ".join(self.parameters)
            raise InputError(f"this needs a system without parameters: give values to {names}")


@cache
def _every_name() -> frozenset[str]:
    indices = (index for d in range(2, MAX_SYSTEM_DEGREE + 1) for index in of_degree(d))
    return frozenset(parameter_names(tuple(indices)))
