"""Asks Singular for the complex type of a singularity."""

from __future__ import annotations

from contextlib import closing
from tempfile import TemporaryDirectory

from ..ir import EngineError, Ideal, Polynomial, StandardBasis, Timeout
from ..translators._singular_type import read_type, type_script
from ._budget import limits
from ._process import Process
from ._selection import get_backend, requested
from ._singular import _OPTIONS, Singular

_PATIENCE_SECONDS = 10


def complex_type(germ: Polynomial, milnor_number: int) -> str | None:
    """Singular's name for it, or None if that contradicts the given Milnor number.

    None as well if Singular is missing, fails or takes too long, or another backend was chosen.
    """
    task = StandardBasis(Ideal([germ]))
    singular = requested(task, "auto") or get_backend("singular")
    if not isinstance(singular, Singular) or not singular.is_available():
        return None
    # The library leaves names, options and files behind, so it gets its own process and folder.
    command = (singular.location(), *_OPTIONS)
    try:
        with (
            limits(timeout=_PATIENCE_SECONDS),
            TemporaryDirectory() as folder,
            closing(Process("Singular", command, folder=folder)) as process,
        ):
            return read_type(process.exchange(type_script(germ)), milnor_number)
    except (EngineError, Timeout):
        return None
