"""The substitution that every conjugation passes before it is returned."""

from __future__ import annotations

from ...ir import EngineError
from ...ir._polynomial_algebra import determinant
from ._jet import Jet


def check_conjugation(change: Jet, image: Jet, form: Jet) -> None:
    """Raise unless h is invertible and `image`, which is a map composed with h, is h o form."""
    if determinant(change.linear_part).degree() != 0 or image != change @ form:
        raise EngineError("germkit's conjugation failed its check by substitution, which is a bug")
