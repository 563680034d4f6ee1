"""Minimal primes over the ideal's own field: split wherever possible, and leave the rest to the
engines."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from typing import TypeVar

from ...ir import Ideal
from .._algebra._membership import first_outside
from .._algebra._normal_form import is_unit
from .._algebra._staircase import krull_dimension
from ._blocks import independent_blocks, stays_prime
from ._engines import Engines
from ._piece import Piece
from ._points import is_few_points, split_points
from ._projecting import by_projection
from ._simplifying import by_factor, simpler

AnyIdeal = TypeVar("AnyIdeal", bound=Ideal)

_ELEMENTS_FACTORED = 30


def minimal_primes(
    ideal: Ideal, engines: Engines, known: Sequence[Ideal] = (), basis: Ideal | None = None
) -> list[Ideal]:
    """As reduced bases. The `known` primes hold the ideal, and spare the search of their zeros."""
    found = list(known)
    pending = [Piece(ideal).with_generators(ideal, basis)]
    while pending:
        piece = pending.pop()
        if piece.is_void:
            continue
        if not (piece.basis and is_few_points(piece.basis)) and (parts := simpler(piece)):
            pending += reversed(parts)
            continue
        basis = engines.basis(piece.ideal) if piece.basis is None else piece.basis
        if _is_covered(piece, basis, found):
            continue
        if parts := _parts(piece, basis, engines):
            pending += reversed(parts)
            continue
        for prime in _primes_of_basis(basis, engines) if parts is None else [basis]:
            if not _is_covered(piece, prime, found):
                found.append(piece.up(prime, engines))
    return minimal_among(found)


def minimal_among(primes: Iterable[AnyIdeal]) -> list[AnyIdeal]:
    """Those that hold no other, by falling dimension. Each is a reduced basis."""
    kept: list[tuple[int, AnyIdeal]] = []
    for dimension, prime in sorted(
        ((krull_dimension(prime), prime) for prime in dict.fromkeys(primes)), key=lambda p: -p[0]
    ):
        if not any(other > dimension and holds(prime, larger) for other, larger in kept):
            kept.append((dimension, prime))
    return [prime for _, prime in kept]


def holds(basis: Ideal, ideal: Ideal) -> bool:
    return first_outside(sorted(ideal, key=len), basis) is None


def _parts(piece: Piece, basis: Ideal, engines: Engines) -> list[Piece] | None:
    """Pieces that cover this one; an empty list if the basis is prime; None if nothing is found."""
    if is_few_points(basis) and (bases := split_points(basis)) is not None:
        return [piece.with_generators(part, part) for part in bases]
    shortest = sorted(basis, key=len)[:_ELEMENTS_FACTORED]
    return by_factor(piece.with_generators(basis), shortest) or by_projection(piece, basis, engines)


def _is_covered(piece: Piece, basis: Ideal, found: Sequence[Ideal]) -> bool:
    if is_unit(basis) or any(first_outside([f], basis) is None for f in piece.nonzero):
        return True
    return any(piece.lies_on(basis, prime) for prime in found)


def _primes_of_basis(basis: Ideal, engines: Engines) -> list[Ideal]:
    # In a reduced basis, the leading variable of a linear element occurs nowhere else.
    linear = [generator for generator in basis if generator.degree() == 1]
    rest = Ideal._of(basis.ring, (generator for generator in basis if generator.degree() > 1))
    primes = _primes_of_nonlinear(rest, engines)
    if len(primes) == 1 and set(primes[0]) == set(rest):
        return [basis]
    return [engines.basis(prime._with(*linear)) if linear else prime for prime in primes]


def _primes_of_nonlinear(basis: Ideal, engines: Engines) -> list[Ideal]:
    if len(blocks := independent_blocks(basis)) < 2:
        return engines.primes(basis)
    options = [
        [(prime, stays_prime(prime, engines)) for prime in minimal_primes(block, engines)]
        for block in blocks
    ]
    primes = []
    for combination in itertools.product(*options):
        stable = [g for prime, stays in combination if stays for g in prime]
        others = [prime for prime, stays in combination if not stays]
        if len(others) > 1:
            others = engines.primes(Ideal._of(basis.ring, (g for p in others for g in p)))
        for prime in others or [Ideal._of(basis.ring, ())]:
            primes.append(engines.basis(prime._with(*stable)))
    return primes
