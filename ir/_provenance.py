"""Where a result came from."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._json import document
from ._polynomial import Polynomial


def assuming_text(assumptions: Iterable[object]) -> str:
    return "assuming " + ", ".join(f"{polynomial} != 0" for polynomial in assumptions)


@dataclass(frozen=True)
class Provenance:
    """The engine and version that made a result.

    Attributes:
        backend: The backend's name.
        version: The engine's version.
        probabilistic: Whether the result is only probable, as one lifted from finitely many primes.
        notes: What else a reader of the result should know.
        verified: The claims that `verify=True` checked exactly.
        assumptions: Polynomials in the parameters. Where none vanishes, the result specialises.
    """

    backend: str
    version: str
    probabilistic: bool = False
    notes: tuple[str, ...] = ()
    verified: tuple[str, ...] = ()
    assumptions: tuple[Polynomial, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        # A reader of version 1 would drop the assumptions, and take the result for unconditional.
        conditions = {"assumptions": self.assumptions} if self.assumptions else {}
        return document(
            "provenance",
            2 if conditions else 1,
            backend=self.backend,
            engine_version=self.version,
            probabilistic=self.probabilistic,
            notes=self.notes,
            verified=self.verified,
            **conditions,
        )

    def __str__(self) -> str:
        remarks = ["probable, not proved"] * self.probabilistic + list(self.notes)
        remarks += [f"checked that {claim}" for claim in self.verified]
        remarks += [assuming_text(self.assumptions)] * bool(self.assumptions)
        return f"{self.backend} {self.version}" + (f" ({'; '.join(remarks)})" if remarks else "")
