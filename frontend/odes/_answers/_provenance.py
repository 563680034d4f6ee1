"""One provenance for a result that many computations made."""

from __future__ import annotations

from collections.abc import Sequence

from ..._arithmetic import FLINT_VERSION
from ...ir import Provenance


def summary(engines: Sequence[Provenance], *notes: str) -> Provenance:
    """The engines that were used, or FLINT if there were none. It is probable if any step is."""
    versions = {engine.backend: engine.version for engine in engines}
    (name, version), *others = (versions or {"python-flint": FLINT_VERSION}).items()
    return Provenance(
        name,
        version,
        any(engine.probabilistic for engine in engines),
        (*(f"with {other} {number}" for other, number in others), *notes),
    )
