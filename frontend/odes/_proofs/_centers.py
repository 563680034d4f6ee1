"""The proofs that all systems of an irreducible set are centres, in the sequence they are tried."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from ..._arithmetic import QQ, Element, Poly, common_field, renamed, unrecorded
from ..._ideal import Ideal
from ...ir import Polynomial, Ring
from ...ir._polynomial import wrap
from .._answers._component import Proof
from .._answers._curve import InvariantCurve
from .._input._coefficients import Coefficients
from .._input._complexification import Frame
from .._input._fractions import cleared, coefficients_of
from .._input._indices import weights
from .._input._local import Local
from .._input._normalized import Normalized, NormalizedReal
from .._symmetry._axes import axis_directions, complex_form, reflection, symmetry_frame
from .._symmetry._identities import Reflection, is_hamiltonian, is_separable, reverses
from .._symmetry._reversibility import gamma_condition, invariants_cannot_tell
from .._symmetry._sibirsky import sibirsky_ideal
from ._composition import cartesian_composition, lienard, polar_composition
from ._curves import Flow
from ._darboux import darboux_integral
from ._generic import at_point, generic_point
from ._patience import GaveUp, patience
from ._rational import projective_reflection, triangular_reflection

REVERSIBLE, LIMIT, HAMILTONIAN = "reversible", "limit of reversible", "Hamiltonian"
NO_RESONANCE = "no resonant terms"

_USUAL_SECONDS = 10
_AXIS_DEGREE = 7
_QUICK_DARBOUX = 3  # above this degree, the search for curves is slower than that for symmetries
_FEW_INDICES = 12  # the Hilbert basis grows steeply with them


Attempt = Callable[[], Proof]


def first_proof(attempts: Iterable[Attempt]) -> Proof:
    for attempt in attempts:
        with suppress(GaveUp), patience(_USUAL_SECONDS), unrecorded():
            if proof := attempt():
                return proof
    return Proof()


class Written:
    """A real system in its own coordinates, on a prime of its parameters.

    Its proofs need only that orbits turn round the equilibrium.
    """

    def __init__(self, local: Local, prime: Ideal) -> None:
        self._local, self._prime = local, prime

    @cached_property
    def _point(self) -> dict[str, Element]:
        return generic_point(self._prime)

    def by_formulas(self) -> Proof:
        local, point = self._local, self._point
        labels = [REVERSIBLE] * any(reverses(local, m, point) for m in self._reflections())
        labels += [HAMILTONIAN] * is_hamiltonian(local, point)
        return Proof(tuple(labels or ["separable"] * is_separable(local, point)))

    def by_composition(self) -> Proof:
        if self._local.rational is None:
            return Proof()
        names = self._local.equations.variables
        swapped = [renamed(side, 2, {0: 1, 1: 0}) for side in reversed(self._sides)]
        for test in (lienard, cartesian_composition):
            if proof := test(self._sides, names) or test(swapped, names[::-1]):
                return self._placed(proof)
        return Proof()

    def by_rational_map(self) -> Proof:
        return self._placed(triangular_reflection(self._sides, self._local.equations.variables))

    @cached_property
    def _sides(self) -> list[Poly]:
        assert self._local.rational is not None
        names = self._local.ring.variables
        parts = [cleared(top, names) for top in self._local.rational[0]]
        sides = [
            at_point(top, names[:2], self._point) / at_point(bottom, names[:2], self._point)
            for top, bottom in parts
        ]
        return list(map(common_field(sides).convert, sides))

    def _placed(self, proof: Proof) -> Proof:
        if proof.witness is None or self._local.place() == "the origin":
            return proof
        return proof._replace(witness=f"{proof.witness}, with the equilibrium moved to the origin")

    def _reflections(self) -> list[Reflection]:
        """Those in the axes and the diagonals, and in the lines that the first terms suggest."""
        one, zero = QQ.one, QQ.zero
        lines = ((one, zero), (zero, one), (one, one), (one, -one))
        found = [reflection(None, line) for line in lines]
        local, frame = self._local, symmetry_frame(self._local)
        if not local.equations.free:
            condition = gamma_condition(complex_form(local, frame, _AXIS_DEGREE))
            if condition and condition[0]:
                directions = axis_directions(local, frame or Frame(), *condition)
                found += [reflection(frame, direction) for direction in directions]
        return found


class Component:
    """A prime of the parameters of a system with the linear part (p x, -q y).

    `later` gives further necessary conditions. No long search is made if one of them fails.
    """

    def __init__(
        self,
        normalized: Normalized,
        prime: Ideal,
        curve_degree: int | None,
        later: Callable[[], Sequence[Polynomial]] = tuple,
    ) -> None:
        self.normalized, self.curve_degree, self._prime = normalized, curve_degree, prime
        self._later = later

    @cached_property
    def is_refuted(self) -> bool:
        return bool(later := self._later()) and not self._prime.contains(later)

    @cached_property
    def system(self) -> Coefficients:
        """With the same orbits."""
        assert self.normalized.orbital is not None
        return self.normalized.orbital

    @cached_property
    def above(self) -> Ideal:
        """A prime of the coefficients' ring. If two lie above a real one, they are conjugate."""
        system, prime = self.system, self._prime
        if system.ring.variables == prime.variables:
            return prime
        ideal = Ideal._of(system.ring, [*prime, *system.relations])
        return ideal.minimal_primes()[0] if prime.variables else ideal.standard_basis()

    @cached_property
    def generic_sides(self) -> list[Poly]:
        names, ring = self.normalized.variables, self.system.ring
        x, y = Ring([*names, *ring.variables], field=ring._field).generators[:2]
        point = generic_point(self.above)
        return [at_point(side, names, point) for side in self.system.right_sides(x, y)]

    def has_no_resonant_terms(self) -> bool:
        """Whether every invariant monomial in the coefficients vanishes."""
        pairs = zip(
            weights(self.system.indices, self.system.resonance), self.system.values, strict=True
        )
        present = [weight for weight, value in pairs if self.above.reduce(value)]
        return all(weight > 0 for weight in present) or all(weight < 0 for weight in present)

    def center(self) -> Proof:
        normalized, written = self.normalized, None
        if isinstance(normalized, NormalizedReal):
            written = Written(normalized.local, self._prime)
        if (
            written
            and not normalized.is_polynomial
            and (proof := first_proof([written.by_formulas]))
        ):
            return proof
        if normalized.orbital is None:
            return Proof()
        system, names = self.system, normalized.variables
        labels = _reversible(system, self.above) if system.resonance == (1, 1) else []
        labels += _hamiltonian(system, self.above, names)
        if labels:
            after = " after a change of time" * (not normalized.is_polynomial)
            return Proof(tuple(label + after for label in labels))
        if self.has_no_resonant_terms():
            return Proof((NO_RESONANCE,))
        if self.is_refuted:
            return Proof()
        folds, maps = self._symmetries(written) if system.resonance == (1, 1) else ([], [])
        if system.degree <= _QUICK_DARBOUX or self.curve_degree is not None:
            return self._by_curves(self.curve_degree) or first_proof([*folds, *maps])
        return first_proof([*folds, lambda: self._by_curves(1), *maps]) or self._by_curves(None)

    def _by_curves(self, degree: int | None) -> Proof:
        curves = darboux_integral(self.system, self.above, self.normalized.variables, degree)
        return Proof() if curves is None else Proof(("Darboux",), self.unscaled(curves))

    def _symmetries(self, written: Written | None) -> tuple[list[Attempt], list[Attempt]]:
        """The quick searches for functions that fold, and the slower ones for maps."""
        names = self.normalized.variables
        folds: list[Attempt] = [lambda: polar_composition(self.generic_sides)]
        maps: list[Attempt] = [
            lambda: projective_reflection(Flow.on(self.system, self.above, names))
        ]
        if written is None:
            return folds, maps
        return [written.by_composition, *folds], [*maps, written.by_rational_map]

    def unscaled(self, curves: Iterable[InvariantCurve]) -> tuple[InvariantCurve, ...]:
        back = self.system.unscaled
        return tuple(
            replace(c, equation=back(c.equation), cofactor=back(c.cofactor)) for c in curves
        )


def _reversible(system: Coefficients, prime: Ideal) -> list[str]:
    # Pairs that vanish on the component would only enlarge the Hilbert basis.
    pairs = [(i, prime.reduce(a), prime.reduce(b)) for i, a, b in system.pairs()]
    pairs = [(index, a, b) for index, a, b in pairs if a or b]
    if not pairs:
        return [REVERSIBLE]
    indices, first, second = zip(*pairs, strict=True)
    smaller = Coefficients(system.ring, indices, (*first, *reversed(second)), system.square)
    if smaller.are_numbers:
        return list(_one_reversible(smaller).labels)
    if len(indices) > _FEW_INDICES:
        return list(first_proof([lambda: _one_reversible(_generic(smaller, prime))]).labels)
    binomials = sibirsky_ideal(indices, "hilbert")
    if not prime.contains([smaller.substituted_into(binomial) for binomial in binomials]):
        return []
    return [REVERSIBLE if all(smaller.values) else LIMIT]


def _one_reversible(system: Coefficients) -> Proof:
    if gamma_condition(system) is not None:
        return Proof((REVERSIBLE,))
    return Proof((LIMIT,) if invariants_cannot_tell(system) else ())


def _generic(system: Coefficients, prime: Ideal) -> Coefficients:
    point = generic_point(prime)
    ring = Ring((), field=common_field(point.values(), prime.ring._field))
    values = tuple(wrap(ring, at_point(value, (), point)) for value in system.values)
    return Coefficients(ring, system.indices, values)


def _hamiltonian(system: Coefficients, prime: Ideal, variables: Sequence[str]) -> list[str]:
    x, y = Ring([*variables, *system.ring.variables], field=system.ring._field).generators[:2]
    first, second = system.right_sides(x, y)
    divergence = coefficients_of(first.derivative(x) + second.derivative(y), 2, system.ring)
    return [HAMILTONIAN] if prime.contains(list(divergence.values())) else []
