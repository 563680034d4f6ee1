"""Planar complex systems and their families, each of which makes the other."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..._ideal import Ideal
from ..._results import ResultDict, ResultList
from ..._scope import scope, summary
from ...backends._selection import BackendChoice
from ...ir import InputError, Polynomial, Ring, Unsupported
from ...ir._order import Monomial
from ...ir._rational import Quotient
from ...ir._ring import Names
from .._answers._equilibrium import LocalList
from .._input._coefficients import Coefficients
from .._input._equations import Equations
from .._input._fractions import divided
from .._input._indices import (
    Index,
    bidegrees,
    of_degree,
    read_degree,
    read_indices,
    read_resonance,
    weights,
)
from .._input._normalized import (
    Normalized,
    NormalizedComplex,
    NormalizedFamily,
    of_sides,
    parameter_ring,
)
from .._quantities._graded import reduced_in_family
from .._quantities._recurrence import focus_quantities, linearizability_quantities
from .._symmetry._hilbert import hilbert_basis
from .._symmetry._reversibility import Reversibility, gamma_condition, invariants_cannot_tell
from .._symmetry._rewriting import Rewriter, invariant_names
from .._symmetry._sibirsky import sibirsky_ideal
from ._embedded import Embedded
from ._planar import Planar, read_order


class _InComplexCoordinates(Planar):
    def linearizability_quantities(
        self,
        order: int,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> LocalList[tuple[Polynomial, Polynomial]]:
        """The pairs (I_k, J_k) for k = 1 to `order`. All vanish exactly if it is linearizable.

        With u = x^q y^p, they satisfy z' = p z + x sum I_k u^k and w' = -q w + y sum J_k u^k,
        where z = x + ... holds no x u^k and w = y + ... no y u^k.

        >>> Family([(1, 1)]).linearizability_quantities(1)
        [(-a_1_1, b_1_1)]
        """
        with scope(backend, timeout) as engines:
            step = sum(self.resonance)
            system = self._normalized.through(read_order(order) * step + 1)
            found = enumerate(linearizability_quantities(system, order, progress), 1)
            pairs = [
                (divided(i, system.denominator(k * step)), divided(j, system.denominator(k * step)))
                for k, (i, j) in found
            ]
            return LocalList(pairs, self.equilibrium, engines)


class ComplexSystem(Embedded, _InComplexCoordinates):
    """x' = P(x, y), y' = Q(x, y) over C, at an equilibrium.

    Args:
        equations: Two right sides, or two equations such as `x' = ...` or `dx/dt = ...`, apart
            or in one text. `i` and `I` are the imaginary unit; other names are parameters.
        variables: The state variables, if the equations do not show them.
        at: The equilibrium; by default the origin.

    For questions about centres the linear part must be (c p x, -c q y), and time is divided by
    c. If the imaginary unit occurs, results hold it as the variable I, and ideals hold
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
    ) -> LocalList[Polynomial]:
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
        with scope(backend, timeout):
            system, point = self._symmetry_form(), self._base.coordinates
            condition = gamma_condition(system)
        if condition is None:
            return Reversibility(False, invariants_cannot_tell(system), point=point)
        power, value = condition
        ring = Ring(["gamma", *system.ring.variables], field=system.ring._field)
        equation = ring.generators[0] ** power - value
        return Reversibility(True, True, equation, (), power == 0, point=point)

    @property
    def family(self) -> Family:
        """The smallest `Family` that holds the system."""
        return Family(self._family_indices(), resonance=self.resonance)

    @cached_property
    def _normalized(self) -> Normalized:
        return NormalizedComplex(self._base)

    def _symmetry_form(self) -> Coefficients:
        with suppress(InputError, Unsupported):
            if self.resonance == (1, 1) and not self._normalized.units:
                return self._normalized.polynomial("this")
        if not self._base.is_polynomial:
            raise Unsupported("this needs right sides that are polynomials in the state")
        ring = parameter_ring(self._base)
        square = ring(1) if self._equations.unit else None
        return of_sides(self._base.jet(1), self._base, ring, square)

    def _is_real(self, system: Coefficients) -> bool:
        """Whether y' is the conjugate of x', in the time in which x' = i x + ...."""
        is_conjugate = all(b == system.conjugate(a) for _, a, b in system.pairs())
        return is_conjugate and system.resonance == (1, 1) and not self.parameters

    def _split(self, values: Iterable[Polynomial], system: Coefficients) -> list[Polynomial]:
        return [*dict.fromkeys(value.primitive() for value in values), *system.relations]


class Family(_InComplexCoordinates):
    """x' = x - sum a_pq x^(p+1) y^q, y' = -y + sum b_qp x^q y^(p+1), over the given (p, q).

    An index needs p >= -1, q >= 0 and p + q >= 0. With p + q = 0 the linear part varies, and
    there are invariants but no focus quantities. With `resonance=(m, n)` the linear part is
    (m x, -n y), and x^n y^m takes the place of xy.

    >>> F = Family([(1, 0), (0, 1), (-1, 2)])
    >>> F.parameters
    ('a_1_0', 'a_0_1', 'a_m1_2', 'b_2_m1', 'b_1_0', 'b_0_1')
    >>> F.focus_quantities(1)
    [-a_1_0*a_0_1 + b_1_0*b_0_1]
    """

    _KIND = "family"
    _own: Coefficients

    def __init__(self, indices: Iterable[Sequence[int]], *, resonance: object = (1, 1)) -> None:
        self._fill(
            Coefficients.standard(read_indices(indices), read_resonance(resonance)), ("x", "y")
        )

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
        degrees = range(2, read_degree(degree) + 1)
        return cls((index for d in degrees for index in of_degree(d)), resonance=resonance)

    @classmethod
    def homogeneous(cls, degree: int, *, resonance: object = (1, 1)) -> Family:
        """With every term of exactly this degree.

        >>> Family.homogeneous(3).indices
        ((2, 0), (1, 1), (0, 2), (-1, 3))
        """
        return cls(of_degree(read_degree(degree)), resonance=resonance)

    @classmethod
    def from_equations(cls, *equations: object, variables: Names | None = None) -> Family:
        """The family that two equations write out, with their own names and signs.

        Each coefficient must be a rational multiple of a parameter of its own, and each term must
        have its conjugate. `ComplexSystem` takes any other equations.

        >>> F = Family.from_equations("x' = x + A*x^2 - B*x*y", "y' = -y + C*x*y + D*y^2")
        >>> print(F.sibirsky_ideal())
        <A*B + C*D>
        """
        system = ComplexSystem(*equations, variables=variables)
        own = system._normalized.polynomial("a family")
        names = [value.variables[0] for value in own.values if len(value) == value.degree() == 1]
        is_plain = own.square is None and own.ring._field.is_prime and system.equilibrium.is_plain
        if not is_plain or not own.values or len(set(names)) < len(own.values):
            raise InputError(
                "in a Family, each term and its conjugate has a parameter of its own, "
                "with a rational factor: use ComplexSystem for these equations"
            )
        ring = Ring(names)
        family = object.__new__(cls)
        family._fill(replace(own, ring=ring, values=tuple(map(ring, own.values))), system.variables)
        return family

    @property
    def indices(self) -> tuple[Index, ...]:
        """The pairs (p, q)."""
        return self._own.indices

    @property
    def resonance(self) -> Index:
        """The (p, q) of the linear part (p x, -q y)."""
        return self._own.resonance

    def at(self, values: object) -> ComplexSystem:
        """The member or subfamily with numbers or formulas for some parameters; I is sqrt(-1).

        >>> print(Family([(1, 0)]).at({"a_1_0": 1, "b_0_1": "2*I"}).reversibility())
        time-reversible with gamma = 2*I
        """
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
        if self.resonance != (1, 1):
            raise InputError(
                "only a family with the resonance 1:-1 is reversed by a swap of x and y"
            )
        with scope(backend, timeout) as engines:
            ideal = sibirsky_ideal(self.indices, method)
            if self._own == Coefficients.standard(self.indices):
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
    ) -> LocalList[Polynomial]:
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
            if rewrite is not None:
                quantities[:] = map(rewrite, quantities)
            return quantities

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        indices = [list(index) for index in self.indices]
        return super().to_json() | {"indices": indices, "resonance": list(self.resonance)}

    @cached_property
    def _normalized(self) -> Normalized:
        return NormalizedFamily(self._own, self.variables)

    def _weights(self) -> Sequence[int]:
        return weights(self.indices, self.resonance)

    def _focus(self, order: int, progress: bool | None) -> Iterator[Quotient]:
        own = self._normalized.polynomial("this")
        standard = Coefficients.standard(own.indices, own.resonance)
        is_standard = own.values == own.ring.generators
        for g in focus_quantities(own if is_standard else standard, read_order(order), progress):
            yield g if is_standard else own.substituted_into(g), own.ring(1)

    def _reduced(self, order: int, progress: bool | None) -> list[Quotient]:
        quantities = [top for top, _ in self._focus(order, progress)]
        return [(g, self.ring(1)) for g in reduced_in_family(quantities, bidegrees(self.indices))]

    def __repr__(self) -> str:
        if self != Family(self.indices, resonance=self.resonance):
            return f"Family.from_equations({self._equations.arguments()})"
        saddle = f", resonance={self.resonance}" * (self.resonance != (1, 1))
        return f"Family({list(self.indices)}{saddle})"
