"""Limits on input, checked before the work is done. docs/input.md states them for users."""

from __future__ import annotations

from .._arithmetic._base.limits import (
    MAX_DEGREE,
    MAX_EXPANSION_TERMS,
    MAX_NUMBER_BITS,
    check_limit,
)

__all__ = ["MAX_DEGREE", "MAX_EXPANSION_TERMS", "MAX_NUMBER_BITS", "check_limit"]

MAX_TEXT_LENGTH = 500_000_000
MAX_NESTING = 150
MAX_VARIABLES = 2_000
MAX_WEIGHT = 1_000_000
MAX_JET_DEGREE = 2_000
MAX_ROOT_DEGREE = 256
MAX_POWER_BITS = 10_000_000
MAX_MONOMIAL_BASIS = 2_000_000
MAX_MATRIX_SIZE = 5_000
MAX_MINORS = 1_000_000
