"""What families, complex systems and real systems can all be asked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, ClassVar

from ..._ideal import Ideal
from ..._progress import progress_bar
from ..._results import ResultList
from ..._scope import scope
from ...backends import using
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Provenance, Ring
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._printing import Typeset
from .._answers._bautin import (
    BautinIdeal,
    holds_invariant_multiples,
    missing_from_radical,
    reduced_in_turn,
)
from .._answers._provenance import summary
from .._input._coefficients import Coefficients
from .._input._equations import Equations
from .._proofs._centers import CenterComponent, center_proof
from .._proofs._darboux import MAX_CURVE_DEGREE
from .._quantities._recurrence import first_integral_terms, focus_quantities
from .._quantities._variety import variety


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
        return tuple(name for name in self._equations.parameters if name != self._equations.unit)

    @property
    def equations(self) -> tuple[Polynomial, ...]:
        """The two right sides."""
        return self._equations.sides

    @property
    def ring(self) -> Ring:
        """The ring of the conditions on the parameters."""
        return Ring(self._equations.parameters)

    def first_integral(
        self, degree: int, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Polynomial:
        """The series Phi = xy + ... through `degree`, with no other power of xy.

        Through that degree, X(Phi) is the sum of the g_kk (xy)^(k+1). So it is the start of a
        first integral only where the focus quantities vanish. For a real system it is the
        Lyapunov function u^2 + v^2 + ..., in the real variables.

        >>> from germkit.odes import Family
        >>> print(Family([(1, 0)]).first_integral(3))
        x^2*y*a_1_0 + x*y^2*b_0_1 + x*y
        """
        degree = natural_number(degree, "the degree", 2)
        with scope(backend, timeout):
            return self._series(first_integral_terms(self._center(), degree))

    def center_variety(
        self,
        order: int,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
        proof: bool | None = None,
    ) -> ResultList[Ideal]:
        """The minimal primes over Q of the first `order` focus quantities, by falling dimension.

        Every centre lies on one of them. `center_components` tries to prove the converse. That
        no component is missing may be only probable, as `provenance` then says; `proof=True`
        insists on a proof.

        >>> from germkit.odes import Family
        >>> [prime.dimension() for prime in Family.full(2).center_variety(3)]
        [4, 4, 4, 3]
        """
        with scope(backend, timeout) as engines, using(proof=proof):
            primes = self._primes(order, progress)
            return ResultList(primes, summary(engines, _truncation(order)))

    def center_components(
        self,
        order: int,
        *,
        curve_degree: int | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> ResultList[CenterComponent]:
        """The primes of `center_variety`, each labelled by proof or not at all.

        Invariant curves are sought through `curve_degree`, on the components that are neither
        reversible nor Hamiltonian; 0 skips the search, and by default it goes as far as is
        quick. The labels never rest on a probabilistic engine; that the list is complete may, and
        then its `provenance` says so.

        >>> from germkit.odes import Family
        >>> sorted(c.labels for c in Family.full(2).center_components(3))
        [('Darboux',), ('Darboux',), ('Hamiltonian',), ('reversible',)]
        """
        curve_degree = read_curve_degree(curve_degree)
        with scope(backend, timeout) as engines:
            primes = self._primes(order, progress)
            components = self._labelled(primes, curve_degree, engines, progress)
            return ResultList(components, summary(engines, _truncation(order)))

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
            quantities = self._reduced(order, progress)
            primes = self._primes(order, False)
            ideal = Ideal._of(self.ring, [*quantities, *self._relations()])
            missing = missing_from_radical(ideal, primes)
            weights = self._weights()
            in_invariants = None
            if weights is not None:
                in_invariants = holds_invariant_multiples(ideal, missing, weights)
            components = self._labelled(primes, curve_degree, engines, progress)
            provenance = summary(engines)
        orders = tuple(k for k, quantity in enumerate(quantities, 1) if quantity)
        complete = bool(not missing or in_invariants) and all(c.is_proved for c in components)
        bound = len(orders) if complete and self._BOUNDS_CYCLICITY else None
        return BautinIdeal(
            order, ideal, orders, not missing, in_invariants, components, complete, bound,
            provenance,
        )  # fmt: skip

    def to_latex(self) -> str:
        return self._equations.latex()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return self._equations.document(self._KIND)

    def _center(self) -> Coefficients:
        """The nonlinear terms under the linear part (x, -y), or an error if there is no such."""
        raise NotImplementedError

    def _complex_variables(self) -> Sequence[str]:
        return self.variables

    def _relations(self) -> Sequence[Polynomial]:
        """What every ideal of `ring` has to hold."""
        return ()

    def _weights(self) -> Sequence[int] | None:
        """The rotation group's weights, if it acts on the parameters."""
        return None

    def _quantities(self, order: int, progress: bool | None) -> Iterator[Polynomial]:
        return focus_quantities(self._center(), order, progress)

    def _series(self, terms: dict[tuple[int, int], Polynomial]) -> Polynomial:
        ring = self.equations[0].ring
        x, y = ring.generators[:2]
        return sum((ring(c) * x**m * y**n for (m, n), c in terms.items()), ring(0))

    def _listed(
        self,
        order: int,
        reduced: bool,
        backend: BackendChoice,
        timeout: float | None,
        progress: bool | None,
    ) -> ResultList[Polynomial]:
        with scope(backend, timeout) as engines:
            if reduced:
                return ResultList(self._reduced(order, progress), summary(engines))
            return ResultList(self._quantities(read_order(order), progress), summary(engines))

    def _reduced(self, order: int, progress: bool | None) -> list[Polynomial]:
        quantities = self._quantities(read_order(order), progress)
        return list(reduced_in_turn(quantities, self.ring, self._relations()))

    def _require_parameters(self) -> None:
        if not self.parameters:
            raise InputError("the system has no parameters, so there are no conditions on them")

    def _primes(self, order: int, progress: bool | None) -> list[Ideal]:
        self._require_parameters()
        quantities = self._quantities(read_order(order), progress)
        return variety(Ideal._of(self.ring, [*quantities, *self._relations()]), progress)

    def _labelled(
        self,
        primes: Sequence[Ideal],
        curve_degree: int | None,
        engines: Sequence[Provenance],
        progress: bool | None,
    ) -> tuple[CenterComponent, ...]:
        system, components = self._center(), []
        with progress_bar("centre proofs", len(primes), progress) as advance, using(proof=True):
            for prime in primes:
                above = prime
                if system.ring != prime.ring:
                    # Two primes may lie above a real one, but then they are conjugate.
                    above = Ideal._of(system.ring, [*prime, *system.relations]).minimal_primes()[0]
                labels, curves = center_proof(
                    system, above, self._complex_variables(), curve_degree
                )
                component = prime, prime.dimension(), labels, curves, summary(engines)
                components.append(CenterComponent(*component))
                advance()
        return tuple(components)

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
    return natural_number(order, "the number of quantities", 1)


def read_curve_degree(degree: object) -> int | None:
    if degree is None:
        return None
    number = natural_number(degree, "the degree of the curves")
    check_limit("the degree of the curves", number, MAX_CURVE_DEGREE)
    return number


def _truncation(order: int) -> str:
    return f"from the first {order} focus quantities"
