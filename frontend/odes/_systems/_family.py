"""Planar families in which every coefficient is a free parameter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from ..._ideal import Ideal
from ..._results import ResultDict, ResultList
from ..._scope import scope
from ...backends._budget import checkpoint, limits
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Ring, Timeout
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._order import Monomial
from ...ir._ring import Names
from .._answers._bautin import reduced_in_turn
from .._answers._provenance import summary
from .._input._coefficients import Coefficients
from .._input._equations import Equations
from .._input._indices import (
    MAX_SYSTEM_DEGREE,
    Index,
    of_degree,
    parameter_names,
    read_indices,
    read_resonance,
    weights,
)
from .._quantities._graded import MAX_GRADED_TERMS, reduced_by_degree
from .._quantities._recurrence import focus_quantities
from .._symmetry._hilbert import hilbert_basis
from .._symmetry._rewriting import Rewriter, invariant_names
from .._symmetry._sibirsky import sibirsky_ideal
from ._planar import Planar, read_order

if TYPE_CHECKING:
    from ._complex import ComplexSystem

T = TypeVar("T")

_FEW_PARAMETERS = 6
_DIRECT_SECONDS = 5


class Family(Planar):
    """x' = x - sum a_pq x^(p+1) y^q, y' = -y + sum b_qp x^q y^(p+1), over the given (p, q).

    An index needs p >= -1, q >= 0 and p + q >= 0. With p + q = 0 the linear part varies, and
    there are invariants but no focus quantities.

    >>> F = Family([(1, 0), (0, 1), (-1, 2)])
    >>> F.parameters
    ('a_1_0', 'a_0_1', 'a_m1_2', 'b_2_m1', 'b_1_0', 'b_0_1')
    >>> F.focus_quantities(1)
    [-a_1_0*a_0_1 + b_1_0*b_0_1]
    """

    _KIND = "family"
    _own: Coefficients

    def __init__(self, indices: Iterable[Sequence[int]], *, resonance: object = (1, 1)) -> None:
        self._fill(_standard(read_indices(indices), read_resonance(resonance)), ("x", "y"))

    def _fill(self, own: Coefficients, variables: tuple[str, ...]) -> None:
        x, y = Ring([*variables, *own.ring.variables]).generators[:2]
        equations = Equations(variables, own.ring.variables, own.right_sides(x, y))
        vars(self).update(_own=own, _equations=equations)

    @classmethod
    def full(cls, degree: int, *, resonance: object = (1, 1)) -> Family:
        """With every term of degree 2 to `degree`.

        >>> len(Family.full(3).parameters)
        14
        """
        degrees = range(2, _read_degree(degree) + 1)
        return cls((index for d in degrees for index in of_degree(d)), resonance=resonance)

    @classmethod
    def homogeneous(cls, degree: int, *, resonance: object = (1, 1)) -> Family:
        """With every term of exactly this degree.

        >>> Family.homogeneous(3).indices
        ((2, 0), (1, 1), (0, 2), (-1, 3))
        """
        return cls(of_degree(_read_degree(degree)), resonance=resonance)

    @classmethod
    def from_equations(cls, *equations: object, variables: Names | None = None) -> Family:
        """The family that two equations write out, with their own names and signs.

        Each coefficient must be a rational multiple of a parameter of its own, and each term must
        have its conjugate. `ComplexSystem` takes any other equations.

        >>> F = Family.from_equations("x' = x + A*x^2 - B*x*y", "y' = -y + C*x*y + D*y^2")
        >>> print(F.sibirsky_ideal())
        <A*B + C*D>
        """
        from ._complex import ComplexSystem

        system = ComplexSystem(*equations, variables=variables)
        own = system._center()
        names = [value.variables[0] for value in own.values if len(value) == value.degree() == 1]
        if own.square or not own.values or len(set(names)) < len(own.values):
            raise InputError(
                "in a Family, each term and its conjugate has a parameter of its own, "
                "with a rational factor: use ComplexSystem for these equations"
            )
        ring = Ring(names)
        family = object.__new__(cls)
        family._fill(
            Coefficients(ring, own.indices, tuple(map(ring, own.values))), system.variables
        )
        return family

    @property
    def indices(self) -> tuple[Index, ...]:
        """The pairs (p, q)."""
        return self._own.indices

    def at(self, values: object) -> ComplexSystem:
        """The member or subfamily with numbers or formulas for some parameters; I is sqrt(-1).

        >>> print(Family([(1, 0)]).at({"a_1_0": 1, "b_0_1": "2*I"}).reversibility())
        time-reversible with gamma = 2*I
        """
        from ._complex import ComplexSystem

        return ComplexSystem(*self.equations, variables=self.variables).at(values)

    def hilbert_basis(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> ResultList[Monomial]:
        """The exponents of the irreducible invariant monomials, in the sequence of `parameters`.

        >>> Family([(1, 0), (1, 1)]).hilbert_basis()
        [(0, 1, 0, 0), (0, 0, 1, 0), (1, 0, 0, 1)]
        """
        with scope(backend, timeout) as engines:
            return ResultList(hilbert_basis(self._weights()), summary(engines))

    def invariants(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> ResultDict[Polynomial]:
        """The irreducible invariants of the rotation group, named c1, c2, ...

        >>> Family([(1, 0), (1, 1)]).invariants()
        {'c1': a_1_1, 'c2': b_1_1, 'c3': a_1_0*b_0_1}
        """
        basis, ring = self.hilbert_basis(backend=backend, timeout=timeout), self._own.ring
        pairs = zip(invariant_names(len(basis), ring.variables), basis, strict=True)
        monomials = {name: Polynomial.from_terms(ring, {nu: 1}) for name, nu in pairs}
        return ResultDict(monomials, basis.provenance)

    def invariant_relations(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Ideal:
        """The ideal of the polynomial relations among the `invariants`.

        >>> print(Family([(1, 0), (0, 1)]).invariant_relations())
        <c2*c3 - c1*c4>
        """
        with scope(backend, timeout):
            invariants = self.invariants()
            ring = Ring([*self.parameters, *invariants])
            graph = Ideal._of(ring, (ring(name) - c for name, c in invariants.items()))
            return graph.eliminate(self.parameters)

    def in_invariants(
        self, polynomial: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Polynomial:
        """An invariant polynomial in terms of the `invariants`; unique up to their relations.

        >>> print(Family([(1, 0), (1, 1)]).in_invariants("a_1_0*a_1_1*b_0_1 + 2*b_1_1"))
        c1*c3 + 2*c2
        """
        with scope(backend, timeout):
            return Rewriter(self.hilbert_basis(), self.ring)(self.ring(polynomial))

    def sibirsky_ideal(
        self,
        *,
        method: str = "hilbert",
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Ideal:
        """The prime ideal of the Zariski closure of the time-reversible systems.

        Args:
            method: "hilbert" reads it off the Hilbert basis, and needs no engine. "reversibility"
                eliminates gamma (Romanovski), and "invariants" eliminates a torus (Jarrah,
                Laubenbacher and Romanovski). All give the reduced degrevlex basis.

        >>> print(Family([(1, 0), (0, 1)]).sibirsky_ideal())
        <a_1_0*a_0_1 - b_1_0*b_0_1>
        """
        self._require_swap()
        with scope(backend, timeout) as engines:
            ideal = sibirsky_ideal(self.indices, method)
            if self._own == _standard(self.indices):
                return Ideal._of(ideal.ring, ideal, summary(engines))
            binomials = (self._own.substituted_into(g).monic() for g in ideal)
            return Ideal._of(self.ring, binomials, summary(engines))

    def focus_quantities(
        self,
        order: int,
        *,
        reduced: bool = False,
        in_invariants: bool = False,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> ResultList[Polynomial]:
        """[g_11, ..., g_kk] for k = `order`, where X(Phi) = sum g_kk (xy)^(k+1).

        Args:
            reduced: Give each one's degrevlex normal form modulo the earlier ones.
            in_invariants: Write them in the `invariants` c1, c2, ...
            progress: Whether to show progress; by default only in a long interactive run.

        >>> Family([(1, 0), (0, 1)]).focus_quantities(2, reduced=True, in_invariants=True)
        [-c1 + c4, 0]
        """
        with scope(backend, timeout):
            rewrite = Rewriter(self.hilbert_basis(), self.ring) if in_invariants else None
            quantities = self._listed(order, reduced, "auto", None, progress)
            if rewrite is None:
                return quantities
            return ResultList(map(rewrite, quantities), quantities.provenance)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return super().to_json() | {"indices": [list(index) for index in self.indices]}

    def _require_swap(self) -> None:
        if self._own.resonance != (1, 1):
            raise InputError("only a system with the resonance 1:-1 can be reversed by a swap")

    def _center(self) -> Coefficients:
        for p, q in self.indices:
            if p + q == 0:
                raise InputError(
                    f"the index ({p}, {q}) changes the linear part, which for a centre is (x, -y)"
                )
        return self._own

    def _weights(self) -> Sequence[int]:
        return weights(self.indices, self._own.resonance)

    def _quantities(self, order: int, progress: bool | None) -> Iterator[Polynomial]:
        own = self._center()
        if own.values == own.ring.generators:
            return focus_quantities(own, order, progress)
        return map(
            own.substituted_into,
            focus_quantities(_standard(own.indices, own.resonance), order, progress),
        )

    def _if_quick(self, compute: Callable[[], list[T]]) -> list[T] | None:
        """An engine's own method is the quickest, unless it does not end at all."""
        try:
            with limits(
                timeout=_DIRECT_SECONDS if len(self.parameters) > _FEW_PARAMETERS else None
            ):
                return compute()
        except Timeout:
            checkpoint()  # the caller's own time may be up
        return None

    def _reduced(self, order: int, progress: bool | None) -> list[Polynomial]:
        quantities = list(self._quantities(read_order(order), progress))
        if max(map(len, quantities)) > MAX_GRADED_TERMS:
            return list(reduced_in_turn(quantities, self.ring))
        direct = self._if_quick(lambda: list(reduced_in_turn(quantities, self.ring)))
        return direct or reduced_by_degree(quantities, list(self._degrees().values()))

    def _degrees(self) -> dict[str, Index]:
        mirrored = (index[::-1] for index in reversed(self.indices))
        return dict(zip(self.parameters, (*self.indices, *mirrored), strict=True))

    def __repr__(self) -> str:
        if self == Family(self.indices):
            return f"Family({list(self.indices)})"
        return f"Family.from_equations({self._equations.arguments()})"


def _standard(indices: tuple[Index, ...], resonance: Index = (1, 1)) -> Coefficients:
    ring = Ring(parameter_names(indices))
    return Coefficients(ring, indices, ring.generators, None, resonance)


def _read_degree(degree: object) -> int:
    number = natural_number(degree, "the degree", 2)
    check_limit("the degree of a system", number, MAX_SYSTEM_DEGREE)
    return number
