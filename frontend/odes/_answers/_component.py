"""Components of a variety, with what is proved of their systems."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..._ideal import Ideal
from ...ir import Provenance
from ...ir._json import document
from ...ir._printing import Typeset
from ._curve import InvariantCurve


class Proof(NamedTuple):
    """As the attributes of a component. With no label, nothing is proved."""

    labels: tuple[str, ...] = ()
    curves: tuple[InvariantCurve, ...] = ()
    witness: str | None = None

    def __bool__(self) -> bool:
        return bool(self.labels)


@dataclass(frozen=True)
class CenterComponent(Typeset):
    """An irreducible set on which the first focus or linearizability quantities vanish.

    Attributes:
        ideal: Its prime ideal over the field of the system.
        dimension: Its dimension over C.
        labels: The proofs for its general system, such as "reversible" or "Darboux". Each makes
            all of its systems centres, or linearizable if that was the question. With none, the
            ideal gives necessary conditions only.
        curves: The invariant curves of a Darboux proof.
        provenance: The engines that were used.
        witness: What another proof found, such as a symmetry, in words; or None.
    """

    ideal: Ideal
    dimension: int
    labels: tuple[str, ...]
    curves: tuple[InvariantCurve, ...]
    provenance: Provenance
    witness: str | None = None

    @property
    def is_proved(self) -> bool:
        """Whether all of its systems are proved to be centres, or linearizable."""
        return bool(self.labels)

    def _heading(self) -> str:
        verdict = ", ".join(self.labels) or "necessary conditions only"
        return f"dimension {self.dimension}, {verdict}"

    def to_latex(self) -> str:
        return rf"\text{{{self._heading()}: }} {self.ideal.to_latex()}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.center_component", **vars(self) | {"witness": self.witness})

    def __str__(self) -> str:
        lines = [f"{self._heading()}: {self.ideal}", *(f"invariant curve {c}" for c in self.curves)]
        return "\n    ".join([*lines, self.witness] if self.witness else lines)

    def __repr__(self) -> str:
        return f"<{self._heading()}: {self.ideal}>"
