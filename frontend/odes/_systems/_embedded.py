"""What complex and real systems share: each is a member or a subfamily of a `Family`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from typing import ClassVar, NamedTuple, Self

from ..._ideal import Ideal
from ..._results import ResultDict
from ..._scope import scope
from ...backends._budget import checkpoint
from ...backends._canonical import sort_key
from ...backends._decomposing._search import minimal_among
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._order import Monomial
from ...ir._reading import free_names, read_formulas
from ...ir._ring import Names
from .._answers._provenance import summary
from .._input._coefficients import Coefficients
from .._input._equations import Equations, read_equations, substituted
from .._input._indices import MAX_SYSTEM_DEGREE, of_degree, parameter_names
from .._symmetry._sibirsky import sibirsky_ideal
from ._family import Family
from ._planar import Planar


class Normalized(NamedTuple):
    """A system in complex coordinates.

    Attributes:
        coefficients: If the linear part is a centre's, the others once it is made (x, -y).
            Otherwise all of them.
        obstacle: Why the linear part is not a centre's, or None.
    """

    coefficients: Coefficients
    obstacle: str | None


class Embedded(Planar):
    """A planar system whose coefficients are polynomials in its parameters."""

    _IMAGINARY: ClassVar[bool]
    _normalized: Normalized

    def __init__(self, *equations: object, variables: Names | None = None) -> None:
        read = read_equations(equations, 2, variables, imaginary=self._IMAGINARY)
        if any(side.substitute(dict.fromkeys(read.variables, 0)) for side in read.sides):
            raise InputError("the origin is not an equilibrium: move the equilibrium there first")
        vars(self).update(_equations=read)
        vars(self).update(_normalized=self._normalize(read))

    def at(self, values: object) -> Self:
        """The system with numbers or formulas in the place of some parameters.

        >>> from germkit.odes import RealSystem
        >>> print(RealSystem("u' = -v + a*u^2", "v' = u + b*v^2").at({"a": "1/2", "b": 0}))
        u' = 1/2*u^2 - v
        v' = u
        """
        sides = substituted(self._equations, self.parameters, values, imaginary=self._IMAGINARY)
        return type(self)(*sides, variables=self.variables)

    @property
    def family(self) -> Family:
        """The smallest `Family` that holds the system, in complex coordinates."""
        if not self._center().indices:
            raise InputError("the system is linear, so no family is the smallest to hold it")
        return Family(self._center().indices)

    @property
    def coefficients(self) -> ResultDict[Polynomial]:
        """The values of the parameters of `family`; I is the imaginary unit."""
        system = self._center()
        values = map(self._with_unit, system.values)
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
        system, formulas = self._center(), read_formulas(conditions)
        values = dict(zip(parameter_names(system.indices), system.values, strict=True))
        with scope(backend, timeout) as engines:
            ring = Ring([*values, *free_names(formulas, tuple(values))])
            for name in ring.variables:
                if name not in values and name not in _every_name():
                    raise InputError(
                        f"{excerpt(name)} is not a coefficient such as a_1_0 or b_2_m1"
                    )
            images = [values.get(name, system.ring(0))._raw for name in ring.variables]
            results = []
            for formula in formulas:
                checkpoint()
                source = ring(formula)
                raw = source._raw.compose(*images, ctx=system.ring._context) if images else None
                value = system.ring(source) if raw is None else Polynomial._wrap(system.ring, raw)
                results.append(system.simplified(value))
            return Ideal._of(self.ring, self._conditions(results), summary(engines))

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
        system = self._normalized.coefficients
        with scope(backend, timeout) as engines:
            binomials = sibirsky_ideal(system.indices, method) if system.indices else ()
            conditions = self._conditions(map(system.substituted_into, binomials))
            basis = Ideal._of(self.ring, conditions).standard_basis()
            return Ideal._of(self.ring, basis, summary(engines))

    def _primes(self, order: int, progress: bool | None) -> list[Ideal]:
        system = self._center()
        if not 0 < len(system.values) <= len(self.parameters):
            return super()._primes(order, progress)
        # The family is no larger, and its own coordinates are much the best for decomposing.
        primes: list[Ideal] = []
        for prime in self.family._primes(order, progress):
            images = [*map(system.substituted_into, prime), *system.relations]
            preimage = Ideal._of(system.ring, images)
            if system.ring != self.ring:
                preimage = preimage.eliminate(system.ring.variables[-1:])
            primes += preimage.minimal_primes()
        return sorted(minimal_among(primes), key=sort_key)

    def _normalize(self, equations: Equations) -> Normalized:
        raise NotImplementedError

    def _with_unit(self, value: Polynomial) -> Polynomial:
        return value

    def _split(self, value: Polynomial) -> Iterable[Polynomial]:
        """Polynomials of `ring` that vanish where the value does."""
        return [value]

    def _conditions(self, values: Iterable[Polynomial]) -> list[Polynomial]:
        parts = (part.primitive() for value in values for part in self._split(value))
        return [*dict.fromkeys(parts), *self._relations()]

    def _center(self) -> Coefficients:
        if self._normalized.obstacle:
            raise InputError(f"the linear part is not a centre's: {self._normalized.obstacle}")
        return self._normalized.coefficients

    def _require_concrete(self) -> None:
        if self.parameters:
            names = ", ".join(self.parameters)
            raise InputError(f"this needs a system without parameters: give values to {names}")


def nonlinear_terms(
    terms: Mapping[Monomial, Polynomial], factor: Polynomial, system: Coefficients
) -> dict[Monomial, Polynomial]:
    """The terms of degree above 1, times a number."""
    return {m: system.simplified(c * factor) for m, c in terms.items() if sum(m) > 1}


@cache
def _every_name() -> frozenset[str]:
    indices = (index for d in range(2, MAX_SYSTEM_DEGREE + 1) for index in of_degree(d))
    return frozenset(parameter_names(tuple(indices)))
