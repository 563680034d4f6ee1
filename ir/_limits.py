"""Limits on input, checked before the work is done. docs/input.md states them for users."""

from __future__ import annotations

from ._errors import LimitExceeded

MAX_TEXT_LENGTH = 500_000_000
MAX_NESTING = 150
MAX_VARIABLES = 2_000
MAX_DEGREE = 1_000_000
MAX_WEIGHT = 1_000_000
MAX_JET_DEGREE = 2_000
MAX_NUMBER_BITS = 1_000_000
MAX_POWER_BITS = 10_000_000
MAX_EXPANSION_TERMS = 5_000_000
MAX_EXPANSION_BITS = 2_000_000_000
MAX_TERM_PRODUCTS = 2_000_000_000
MAX_MONOMIAL_BASIS = 2_000_000
MAX_MATRIX_SIZE = 5_000


def check_limit(what: str, value: int, limit: int) -> None:
    if value > limit:
        size = f"{value:,}" if value < 10**15 else "over 10^15"
        raise LimitExceeded(f"{what} is {size}, and the limit is {limit:,}")
