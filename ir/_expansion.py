"""Products and powers of FLINT polynomials, refused beforehand if they would be too large."""

from __future__ import annotations

import math
from typing import Any

from flint import fmpq_mpoly

from ._limits import (
    MAX_DEGREE,
    MAX_EXPANSION_BITS,
    MAX_EXPANSION_TERMS,
    MAX_NUMBER_BITS,
    MAX_TERM_PRODUCTS,
    check_limit,
)


def checked_product(left: Any, right: Any) -> Any:
    degree = int(left.total_degree() + right.total_degree())
    check_limit("the degree of a product", degree, MAX_DEGREE)
    pairs = len(left) * len(right)
    if pairs:
        check_limit("the number of term products", pairs, MAX_TERM_PRODUCTS)
        degrees = [int(a + b) for a, b in zip(left.degrees(), right.degrees(), strict=True)]
        _check_size(min(pairs, _room(degrees, degree)), _height(left) + _height(right))
    return left * right


def checked_power(base: Any, exponent: int) -> Any:
    if base.is_zero() or base.is_one():
        return base ** min(exponent, 1)
    degree = int(base.total_degree()) * exponent
    check_limit("the degree of a power", degree, MAX_DEGREE)
    if exponent > 1:
        room = _room([int(d) * exponent for d in base.degrees()], degree)
        terms = min(_choose(len(base) + exponent - 1, exponent), room)
        _check_size(terms, _height(base) * exponent)
        check_limit("the number of term products", terms * len(base), MAX_TERM_PRODUCTS)
    return base**exponent


def _check_size(terms: int, bits: int) -> None:
    check_limit("the size of a coefficient in bits", bits, MAX_NUMBER_BITS)
    check_limit("the number of terms in an expansion", terms, MAX_EXPANSION_TERMS)
    check_limit("the size of an expansion in bits", terms * bits, MAX_EXPANSION_BITS)


def _room(degrees: list[int], total: int) -> int:
    """A bound on the number of monomials within these degrees."""
    used = [degree + 1 for degree in degrees if degree > 0]
    return min(math.prod(used), _choose(total + len(used), total))


def _choose(n: int, k: int) -> int:
    k = min(k, n - k)
    return math.comb(n, k) if k < 64 else 2**64


def _height(raw: Any) -> int:
    """A bound on the bits that one factor `raw` adds to a coefficient."""
    if not isinstance(raw, fmpq_mpoly):
        return 0
    largest = max(max(abs(c.p) - 1, c.q - 1).bit_length() for c in raw.coeffs())
    return int(largest) + (len(raw) - 1).bit_length()
