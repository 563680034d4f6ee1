"""What a computation over a field with parameters took to be non-zero."""

from __future__ import annotations

from ..._arithmetic import Assumptions, Field, assumed_polynomials, unrecorded, without_parameters
from ...ir import Polynomial, Ring
from ...ir._polynomial import narrowed, wrap


def assumed(decided: Assumptions, field: Field) -> tuple[Polynomial, ...]:
    if not field.parameters:
        return ()
    ring = Ring(field.parameters, field=without_parameters(field))
    with unrecorded():
        return tuple(
            narrowed(wrap(ring, p)).primitive() for p in assumed_polynomials(decided, field)
        )
