"""Where a result came from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ._json import document


@dataclass(frozen=True)
class Provenance:
    """The engine and version that made a result.

    Attributes:
        backend: The backend's name.
        version: The engine's version.
        probabilistic: Whether the result is only probable, as one lifted from finitely many primes.
        notes: What else a reader of the result should know.
        verified: The claims that `verify=True` checked exactly.
    """

    backend: str
    version: str
    probabilistic: bool = False
    notes: tuple[str, ...] = ()
    verified: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document(
            "provenance",
            backend=self.backend,
            engine_version=self.version,
            probabilistic=self.probabilistic,
            notes=self.notes,
            verified=self.verified,
        )

    def __str__(self) -> str:
        remarks = ["probable, not proved"] * self.probabilistic + list(self.notes)
        remarks += [f"checked that {claim}" for claim in self.verified]
        return f"{self.backend} {self.version}" + (f" ({'; '.join(remarks)})" if remarks else "")
