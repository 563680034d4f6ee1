"""Products and powers of polynomials, refused beforehand if they would be too large."""

from __future__ import annotations

import math
from typing import cast

from flint import fmpq_mpoly

from ._base.limits import (
    MAX_DEGREE,
    MAX_EXPANSION_BITS,
    MAX_EXPANSION_TERMS,
    MAX_NUMBER_BITS,
    MAX_TERM_PRODUCTS,
    check_limit,
)
from ._base.protocols import Poly
from ._base.values import common_field
from ._extension.sparse import Sparse


def checked_product(left: Poly, right: Poly) -> Poly:
    if isinstance(left, Sparse) or isinstance(right, Sparse):
        left, right = map(common_field([left, right]).convert, (left, right))
    _check_product(_measured(left), _measured(right))
    return left * right


def checked_power(base: Poly, exponent: int) -> Poly:
    size = _measured(base)
    if not isinstance(base, Sparse) and (size.is_zero() or size.is_one()):
        return base ** min(exponent, 1)
    if isinstance(base, Sparse):
        check_limit("the exponent of a power", exponent, MAX_DEGREE)
    if size:
        _check_power(size, exponent)
    return base**exponent


def _measured(polynomial: Poly) -> Poly:
    """A polynomial over Q or GF(p) of about its size."""
    if not isinstance(polynomial, Sparse):
        return polynomial
    top, bottom = polynomial.parts()
    if polynomial.field.degree > 1:  # the powers of the primitive element stay reduced
        last = top.context().nvars() - 1
        sizes = {m: abs(c) for m, c in top.terms()}
        top = top.context().from_dict(sizes).subs({last: 2})
    return top * bottom if bottom else top


def _check_product(left: Poly, right: Poly) -> None:
    degree = int(left.total_degree() + right.total_degree())
    check_limit("the degree of a product", degree, MAX_DEGREE)
    pairs = len(left) * len(right)
    if pairs:
        check_limit("the number of term products", pairs, MAX_TERM_PRODUCTS)
        degrees = [int(a + b) for a, b in zip(left.degrees(), right.degrees(), strict=True)]
        _check_size(min(pairs, _room(degrees, degree)), _height(left) + _height(right))


def _check_power(base: Poly, exponent: int) -> None:
    degree = int(base.total_degree()) * exponent
    check_limit("the degree of a power", degree, MAX_DEGREE)
    if exponent > 1:
        room = _room([int(d) * exponent for d in base.degrees()], degree)
        terms = min(_choose(len(base) + exponent - 1, exponent), room)
        _check_size(terms, _height(base) * exponent)
        check_limit("the number of term products", terms * len(base), MAX_TERM_PRODUCTS)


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


def _height(polynomial: Poly) -> int:
    """A bound on the bits that one such factor adds to a coefficient."""
    raw = cast(object, polynomial)
    if not isinstance(raw, fmpq_mpoly):
        return 0
    largest = max(max(abs(c.p) - 1, c.q - 1).bit_length() for c in raw.coeffs())
    return int(largest) + (len(raw) - 1).bit_length()
