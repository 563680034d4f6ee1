"""The ideal of the first focus quantities: its growth, its radical, and cyclicity."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..._ideal import Ideal
from ...ir import Provenance
from ...ir._json import document
from ...ir._printing import Typeset
from ._component import CenterComponent
from ._equilibrium import Equilibrium


@dataclass(frozen=True)
class BautinIdeal(Typeset):
    """The ideal of the first `order` focus quantities.

    Attributes:
        order: How many quantities were computed.
        ideal: Its generators: each quantity that is not in the ideal of the earlier ones, reduced.
        orders: The k of each generator.
        is_radical: Whether it is radical in the ring of the parameters.
        is_radical_in_invariants: Whether it is so in the ring of the invariants of the rotation
            group. None unless the system is a `Family`.
        components: Its minimal primes, with their labels.
        is_complete: Whether it is proved to hold every later quantity too. That follows if every
            component is a proved centre and the ideal is radical in either ring.
        cyclicity_bound: If it is complete, the number of generators: no more limit cycles leave
            the origin of a real system of the family, when the trace is perturbed as well.
            Otherwise, or for a `ComplexSystem` or a resonant saddle, None.
        provenance: The engines that were used.
        equilibrium: Where, and under which assumptions; None at the origin with none.
    """

    order: int
    ideal: Ideal
    orders: tuple[int, ...]
    is_radical: bool
    is_radical_in_invariants: bool | None
    components: tuple[CenterComponent, ...]
    is_complete: bool
    cyclicity_bound: int | None
    provenance: Provenance
    equilibrium: Equilibrium | None = None

    @property
    def stabilizes_at(self) -> int:
        """The last k that adds a generator, among those computed; 0 if none does."""
        return max(self.orders, default=0)

    def _lines(self) -> list[str]:
        answers = {True: "yes", False: "no"}
        proved = sum(component.is_proved for component in self.components)
        lines = [
            f"of the first {self.order} quantities, these add a generator: "
            + (", ".join(map(str, self.orders)) or "none"),
            f"radical in the parameters: {answers[self.is_radical]}",
        ]
        if self.is_radical_in_invariants is not None:
            lines.append(f"radical in the invariants: {answers[self.is_radical_in_invariants]}")
        lines.append(f"components proved to be centres: {proved} of {len(self.components)}")
        if not self.is_complete:
            return [*lines, "not proved to be the whole Bautin ideal"]
        lines.append("proved to be the whole Bautin ideal")
        if self.cyclicity_bound is not None:
            lines.append(f"the cyclicity is at most {self.cyclicity_bound}")
        return lines

    def to_latex(self) -> str:
        rows = [self.ideal.to_latex(), *(rf"\text{{{line}}}" for line in self._lines())]
        rows += [self.equilibrium.to_latex()] if self.equilibrium else []
        return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.bautin_ideal", **vars(self) | {"equilibrium": self.equilibrium})

    def __str__(self) -> str:
        return "\n".join([*self._lines(), *([str(self.equilibrium)] if self.equilibrium else [])])

    def __repr__(self) -> str:
        return f"<{'; '.join(str(self).splitlines())}>"
