"""The value of a syntax tree in a polynomial ring."""

from __future__ import annotations

from ._polynomial import Polynomial, wrap
from ._ring import Ring
from ._syntax import Expression


def expand(expression: Expression, ring: Ring) -> Polynomial:
    """The polynomial, over a larger field if need be; or an error that names what is not one."""
    return wrap(ring, ring._evaluator.value(expression))
