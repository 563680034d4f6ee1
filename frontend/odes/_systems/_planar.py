"""What families, complex systems and real systems can all be asked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from typing import Any, ClassVar

from ..._ideal import Ideal
from ..._progress import progress_bar
from ..._scope import scope
from ...backends import using
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Provenance, Ring
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._printing import Typeset
from ...ir._rational import Quotient
from .._answers._bautin import BautinIdeal
from .._answers._component import CenterComponent
from .._answers._equilibrium import Equilibrium, LocalList
from .._input._equations import Equations, Formula
from .._input._fractions import divided, without_factors
from .._input._indices import Index
from .._input._normalized import Normalized
from .._proofs._centers import Component
from .._proofs._darboux import MAX_CURVE_DEGREE
from .._proofs._linearization import linearization
from .._proofs._patience import GaveUp, patience
from .._quantities._conditions import Problem
from .._quantities._ideals import (
    holds_invariant_multiples,
    missing_from_radical,
    reduced_in_turn,
    saturated,
)
from .._quantities._recurrence import MAX_ORDER, first_integral_terms, focus_quantities
from .._quantities._variety import variety

_LATER_SECONDS = 2
_STORED = ("_equations", "_own")


class Planar(Typeset):
    """A planar system with parameters. It is immutable, and compares by its equations."""

    _KIND: ClassVar[str]
    _BOUNDS_CYCLICITY: ClassVar[bool] = True
    _equations: Equations

    @property
    def variables(self) -> tuple[str, ...]:
        """The two state variables."""
        return self._equations.variables

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters."""
        return self._equations.free

    @property
    def equations(self) -> tuple[Polynomial | Formula, ...]:
        """The two right sides: polynomials, or formulas that have `to_sympy` and `to_latex`."""
        return self._equations.formulas

    @property
    def ring(self) -> Ring:
        """The ring of the conditions on the parameters."""
        return self._equations.parameter_ring

    @property
    def equilibrium(self) -> Equilibrium:
        """The point that the answers about centres are for, and what they assume."""
        return self._normalized.equilibrium

    @property
    def resonance(self) -> Index:
        """The (p, q) of the linear part (p x, -q y) in complex coordinates."""
        return self._normalized.resonance

    def first_integral(
        self, degree: int, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Polynomial:
        """The series Phi = xy + ... through `degree`, with no other power of xy.

        Through that degree, X(Phi) is the sum of the g_kk (xy)^(k+1). So it is the start of a
        first integral only where the focus quantities vanish. For a real system it is the
        Lyapunov function u^2 + v^2 + ..., in the displacements from the equilibrium. For a
        resonance p:-q it starts with x^q y^p.

        >>> from germkit.odes import Family
        >>> print(Family([(1, 0)]).first_integral(3))
        x^2*y*a_1_0 + x*y^2*b_0_1 + x*y
        """
        degree = natural_number(degree, "the degree", 2)
        with scope(backend, timeout):
            normalized = self._normalized
            system = normalized.through(degree - 1)
            ring = Ring([*normalized.variables, *system.ring.variables], field=system.ring._field)
            x, y = ring.generators[:2]
            terms = first_integral_terms(system, degree).items()
            total = sum((ring(c) * x**m * y**n for (m, n), c in terms), ring(0))
            return normalized.series(total, system)

    def center_variety(
        self,
        order: int,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
        proof: bool | None = None,
    ) -> LocalList[Ideal]:
        """The minimal primes of the first `order` focus quantities, by falling dimension.

        Every centre lies on one of them. `center_components` tries to prove the converse. That
        no component is missing may be only probable, as `provenance` then says; `proof=True`
        insists on a proof.

        >>> from germkit.odes import Family
        >>> [prime.dimension() for prime in Family.full(2).center_variety(3)]
        [4, 4, 4, 3]
        """
        with scope(backend, timeout) as engines, using(proof=proof):
            return self._variety(Problem.CENTER, order, engines, progress)

    def center_components(
        self,
        order: int,
        *,
        curve_degree: int | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
        proof: bool | None = None,
    ) -> LocalList[CenterComponent]:
        """The primes of `center_variety`, each labelled by proof or not at all.

        Invariant curves are sought through `curve_degree`, on the components that are neither
        reversible nor Hamiltonian; 0 skips the search, and by default it goes as far as is
        quick. The labels never rest on a probabilistic engine; that the list is complete may, and
        then its `provenance` says so.

        >>> from germkit.odes import Family
        >>> sorted(c.labels for c in Family.full(2).center_components(3))
        [('Darboux',), ('Darboux',), ('Hamiltonian',), ('reversible',)]
        """
        with scope(backend, timeout) as engines, using(proof=proof):
            return self._components(Problem.CENTER, order, curve_degree, engines, progress)

    def linearizability_variety(
        self,
        order: int,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
        proof: bool | None = None,
    ) -> LocalList[Ideal]:
        """The minimal primes of the first `order` pairs of linearizability quantities.

        Every linearizable system, and so every isochronous centre, lies on one of them.

        >>> from germkit.odes import Family
        >>> print(Family([(1, 1)]).linearizability_variety(1))
        <b_1_1, a_1_1>
        """
        with scope(backend, timeout) as engines, using(proof=proof):
            return self._variety(Problem.LINEARIZABILITY, order, engines, progress)

    def linearizability_components(
        self,
        order: int,
        *,
        curve_degree: int | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
        proof: bool | None = None,
    ) -> LocalList[CenterComponent]:
        """The primes of `linearizability_variety`, each labelled by proof or not at all.

        >>> from germkit.odes import Family
        >>> [c.labels for c in Family([(1, 0)]).linearizability_components(1)]
        [('Darboux linearization',)]
        """
        with scope(backend, timeout) as engines, using(proof=proof):
            return self._components(Problem.LINEARIZABILITY, order, curve_degree, engines, progress)

    def bautin_ideal(
        self,
        order: int,
        *,
        curve_degree: int | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> BautinIdeal:
        """The ideal of the first `order` quantities: where it grows, whether it is radical, and
        whether it is proved to be the whole Bautin ideal, which bounds the cyclicity.

        >>> from germkit.odes import Family
        >>> bautin = Family.full(2).bautin_ideal(4)
        >>> bautin.orders, bautin.is_radical, bautin.cyclicity_bound
        ((1, 2, 3), True, 3)
        """
        curve_degree = read_curve_degree(curve_degree)
        with scope(backend, timeout) as engines, using(proof=True):
            normalized = self._normalized
            quantities = [top for top, _ in self._reduced(order, progress)]
            primes = self._primes(Problem.CENTER, order, False)
            ideal = Ideal._of(normalized.ring, [*quantities, *normalized.relations])
            whole = saturated(ideal, normalized.units)
            missing = missing_from_radical(whole, primes)
            weights = self._weights()
            in_invariants = None
            if weights is not None:
                in_invariants = holds_invariant_multiples(whole, missing, weights)
            components = self._labelled(
                Problem.CENTER, order, primes, curve_degree, engines, progress
            )
            place = normalized.equilibrium
            provenance = place._provenance(engines)
        orders = tuple(k for k, quantity in enumerate(quantities, 1) if quantity)
        complete = bool(not missing or in_invariants) and all(c.is_proved for c in components)
        is_real = self._BOUNDS_CYCLICITY and normalized.resonance == (1, 1)
        return BautinIdeal(
            order, ideal, orders, not missing, in_invariants, components, complete,
            len(orders) if complete and is_real else None, provenance,
            None if place.is_plain else place,
        )  # fmt: skip

    def to_latex(self) -> str:
        return self._equations.latex()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return self._equations.document(self._KIND)

    @cached_property
    def _normalized(self) -> Normalized:
        """With the linear part (p x, -q y), or an error that says why there is no such form."""
        raise NotImplementedError

    def _weights(self) -> Sequence[int] | None:
        """The rotation group's weights, if it acts on the parameters."""
        return None

    def _focus(self, order: int, progress: bool | None) -> Iterator[Quotient]:
        normalized = self._normalized
        system = normalized.through(read_order(order) * sum(normalized.resonance) + 1)
        for k, value in enumerate(focus_quantities(system, order, progress), 1):
            yield normalized.focus(value, k, system)

    def _reduced(self, order: int, progress: bool | None) -> list[Quotient]:
        normalized = self._normalized
        tops, bottoms = zip(*self._focus(order, progress), strict=True)
        # A parameter that the trace was solved for is not to come back.
        relations = () if normalized.equilibrium.solved else normalized.relations
        found = reduced_in_turn(tops, normalized.ring, relations, normalized.units)
        return list(zip(found, bottoms, strict=True))

    def _listed(
        self,
        order: int,
        reduced: bool,
        backend: BackendChoice,
        timeout: float | None,
        progress: bool | None,
    ) -> LocalList[Polynomial]:
        with scope(backend, timeout) as engines:
            quotients = (self._reduced if reduced else self._focus)(order, progress)
            return LocalList([divided(*q) for q in quotients], self.equilibrium, engines)

    def _require_parameters(self) -> None:
        if not self.parameters:
            raise InputError("the system has no parameters, so there are no conditions on them")

    def _conditions(self, problem: Problem, order: int, progress: bool | None) -> list[Polynomial]:
        normalized = self._normalized
        system = problem.coefficients(normalized, order)
        values = problem.quantities(system, order, progress)
        parts = [part for value in values for part in normalized.conditions(value, system) if part]
        if not normalized.units:
            return list(dict.fromkeys(p.monic() for p in parts)) if system.relations else parts
        return list(dict.fromkeys(without_factors(p, normalized.units) for p in parts))

    def _primes(self, problem: Problem, order: int, progress: bool | None) -> list[Ideal]:
        self._require_parameters()
        normalized = self._normalized
        conditions = self._conditions(problem, read_order(order), progress)
        ideal = Ideal._of(normalized.ring, [*conditions, *normalized.relations])
        return variety(saturated(ideal, normalized.units), progress)

    def _variety(
        self, problem: Problem, order: int, engines: Sequence[Provenance], progress: bool | None
    ) -> LocalList[Ideal]:
        primes = list(
            filter(self._normalized.may_hold_centers, self._primes(problem, order, progress))
        )
        return LocalList(
            primes, self.equilibrium, engines, f"from the first {order} {problem.value}"
        )

    def _components(
        self,
        problem: Problem,
        order: int,
        curve_degree: int | None,
        engines: Sequence[Provenance],
        progress: bool | None,
    ) -> LocalList[CenterComponent]:
        curve_degree = read_curve_degree(curve_degree)
        primes = self._variety(problem, order, engines, progress)
        components = self._labelled(problem, order, primes, curve_degree, engines, progress)
        return LocalList(
            components, self.equilibrium, engines, f"from the first {order} {problem.value}"
        )

    def _labelled(
        self,
        problem: Problem,
        order: int,
        primes: Sequence[Ideal],
        curve_degree: int | None,
        engines: Sequence[Provenance],
        progress: bool | None,
    ) -> tuple[CenterComponent, ...]:
        @cache
        def later() -> list[Polynomial]:
            with suppress(GaveUp), patience(_LATER_SECONDS):
                return self._conditions(problem, order + 2, False)
            return []

        components = []
        prove = Component.center if problem is Problem.CENTER else linearization
        with progress_bar("proofs", len(primes), progress) as advance, using(proof=True):
            for prime in primes:
                labels, curves, witness = prove(
                    Component(self._normalized, prime, curve_degree, later)
                )
                dimension, source = prime.dimension(), self.equilibrium._provenance(engines)
                components.append(
                    CenterComponent(prime, dimension, labels, curves, source, witness)
                )
                advance()
        return tuple(components)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name in _STORED}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({name: value for name, value in state.items() if name in _STORED})

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Planar) or type(other) is not type(self):
            return NotImplemented
        return self._equations == other._equations

    def __hash__(self) -> int:
        return hash(self._equations)

    def __str__(self) -> str:
        return self._equations.text()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._equations.arguments()})"


def read_order(order: object) -> int:
    number = natural_number(order, "the number of quantities", 1)
    check_limit("the number of focus quantities", number, MAX_ORDER)
    return number


def read_curve_degree(degree: object) -> int | None:
    if degree is None:
        return None
    number = natural_number(degree, "the degree of the curves")
    check_limit("the degree of the curves", number, MAX_CURVE_DEGREE)
    return number
