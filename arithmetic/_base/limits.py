"""Limits on the size and the time of a computation. docs/input.md and fields.md state them."""

from __future__ import annotations

from collections.abc import Callable

from .errors import LimitExceeded

MAX_DEGREE = 1_000_000
MAX_NUMBER_BITS = 1_000_000
MAX_EXPANSION_TERMS = 5_000_000
MAX_EXPANSION_BITS = 2_000_000_000
MAX_TERM_PRODUCTS = 2_000_000_000
MAX_FIELD_DEGREE = 128
MAX_NORM_DEGREE = 256  # of a polynomial that is factored to find the degree of a field
MAX_CONSTANTS = 32
MAX_ANGLE_MULTIPLE = 200
MAX_EXPONENTIAL_MULTIPLE = 10_000
MAX_SIGN_BITS = 1 << 14

_checks: list[Callable[[], None]] = []


def check_limit(what: str, value: int, limit: int) -> None:
    if value > limit:
        size = f"{value:,}" if value < 10**15 else "over 10^15"
        raise LimitExceeded(f"{what} is {size}, and the limit is {limit:,}")


def at_checkpoints(check: Callable[[], None]) -> None:
    """Have long loops call `check`, which raises to stop them. The deadline lives further up."""
    _checks.append(check)


def checkpoint() -> None:
    for check in _checks:
        check()
