"""Components of a centre variety, and the proofs that their systems are centres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..._ideal import Ideal
from ...ir import Provenance, Ring
from ...ir._json import document
from ...ir._printing import Typeset
from .._input._coefficients import Coefficients
from .._input._equations import coefficients_of
from .._symmetry._reversibility import gamma_condition, invariants_cannot_tell
from .._symmetry._sibirsky import sibirsky_ideal
from ._darboux import InvariantCurve, darboux_curves

REVERSIBLE, LIMIT, HAMILTONIAN, DARBOUX = (
    "reversible", "limit of reversible", "Hamiltonian", "Darboux",
)  # fmt: skip


@dataclass(frozen=True)
class CenterComponent(Typeset):
    """An irreducible set on which the first focus quantities vanish.

    Attributes:
        ideal: Its prime ideal over Q.
        dimension: Its dimension over C.
        labels: What is proved of its general system: "reversible", "limit of reversible",
            "Hamiltonian" or "Darboux". Each makes all of its systems centres. With none, the
            ideal gives necessary conditions only.
        curves: The invariant curves of a Darboux proof.
        provenance: The engines that were used.
    """

    ideal: Ideal
    dimension: int
    labels: tuple[str, ...]
    curves: tuple[InvariantCurve, ...]
    provenance: Provenance

    @property
    def is_proved(self) -> bool:
        """Whether all of its systems are proved to be centres."""
        return bool(self.labels)

    def _heading(self) -> str:
        verdict = ", ".join(self.labels) or "necessary conditions only"
        return f"dimension {self.dimension}, {verdict}"

    def to_latex(self) -> str:
        return rf"\text{{{self._heading()}: }} {self.ideal.to_latex()}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.center_component", **vars(self))

    def __str__(self) -> str:
        curves = (f"\n    invariant curve {curve}" for curve in self.curves)
        return f"{self._heading()}: {self.ideal}{''.join(curves)}"

    def __repr__(self) -> str:
        return f"<{self._heading()}: {self.ideal}>"


def center_proof(
    system: Coefficients, prime: Ideal, variables: Sequence[str], curve_degree: int | None
) -> tuple[tuple[str, ...], tuple[InvariantCurve, ...]]:
    """Labels and curves for a prime of the system's ring that holds its relations."""
    if system.resonance != (1, 1):
        return (), ()
    labels = [*_reversible(system, prime), *_hamiltonian(system, prime, variables)]
    if labels:
        return tuple(labels), ()
    curves = darboux_curves(system, prime, variables, curve_degree)
    return ((), ()) if curves is None else ((DARBOUX,), curves)


def _reversible(system: Coefficients, prime: Ideal) -> list[str]:
    # Pairs that vanish on the component would only enlarge the Hilbert basis.
    pairs = [(i, prime.reduce(a), prime.reduce(b)) for i, a, b in system.pairs()]
    pairs = [(index, a, b) for index, a, b in pairs if a or b]
    if not pairs:
        return [REVERSIBLE]
    indices, first, second = zip(*pairs, strict=True)
    smaller = Coefficients(system.ring, indices, (*first, *reversed(second)), system.square)
    if smaller.are_numbers:
        # The Hilbert basis grows steeply with the degree, and one system does not need it.
        if gamma_condition(smaller) is not None:
            return [REVERSIBLE]
        return [LIMIT] if invariants_cannot_tell(smaller) else []
    binomials = sibirsky_ideal(indices, "hilbert")
    if not prime.contains([smaller.substituted_into(binomial) for binomial in binomials]):
        return []
    return [REVERSIBLE if all(smaller.values) else LIMIT]


def _hamiltonian(system: Coefficients, prime: Ideal, variables: Sequence[str]) -> list[str]:
    x, y = Ring([*variables, *system.ring.variables]).generators[:2]
    first, second = system.right_sides(x, y)
    divergence = coefficients_of(first.derivative(x) + second.derivative(y), 2, system.ring)
    return [HAMILTONIAN] if prime.contains(list(divergence.values())) else []
