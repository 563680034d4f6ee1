"""The components of the zero set of a system's quantities."""

from __future__ import annotations

from dataclasses import replace

from ..._ideal import Ideal
from ...backends._decomposing._settings import applied, current_settings


def variety(quantities: Ideal, progress: bool | None) -> list[Ideal]:
    """The minimal primes. Engines seldom find them unaided, so a named one is helped too."""
    settings = current_settings()
    shown = settings.progress if progress is None else progress
    with applied(replace(settings, progress=shown, with_named=True)):
        return quantities.minimal_primes()
