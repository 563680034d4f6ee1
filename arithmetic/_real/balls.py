"""Ball arithmetic on exact values."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import TypeVar, cast

from flint import acb, acb_poly, arb, ctx, fmpq_poly

from .._base.limits import checkpoint
from .._base.protocols import Dense, Poly, Scalar
from .._base.rationals import QQ
from .._base.values import ball, field_of, written_terms

B = TypeVar("B", arb, acb)


def precision(bits: int) -> AbstractContextManager[object]:
    """Inside this block, operations on balls keep so many bits."""
    return cast(AbstractContextManager[object], ctx.workprec(bits))


def hull(low: Scalar, high: Scalar, bits: int) -> arb:
    """A ball around a real interval."""
    with precision(bits):
        return ball(low, bits).union(ball(high, bits))


def ball_value(polynomial: Poly, point: Sequence[B], bits: int) -> B | arb:
    """A ball around all values of a polynomial over a real field on these balls."""
    with precision(bits):
        powers: list[list[B]] = [[x] for x in point]
        total: B | arb = arb(0)
        for monomial, coefficient in written_terms(polynomial):
            term: B | arb = ball(coefficient, bits)
            for known, exponent in zip(powers, monomial, strict=True):
                # By products, since FLINT's power of a ball around 0 is not finite.
                while len(known) < exponent:
                    known.append(known[-1] * known[0])
                if exponent:
                    term = term * known[exponent - 1]
            total = total + term
        return total


def complex_roots(polynomial: Dense, bits: int) -> list[tuple[acb, int]]:
    """Disjoint balls around the roots of a polynomial over a real field, with multiplicities."""
    if field_of(polynomial) is QQ:
        with precision(bits):
            return cast(list[tuple[acb, int]], cast(fmpq_poly, polynomial).complex_roots())
    factors, working = polynomial.factor_squarefree()[1], bits + 32
    while True:
        checkpoint()
        with precision(working):
            try:
                found = [
                    (root, multiplicity)
                    for factor, multiplicity in factors
                    for root in acb_poly([ball(c, working) for c in factor.coeffs()]).roots(
                        tol=arb(2) ** -bits, maxprec=2 * working
                    )
                ]
                if not any(a.overlaps(b) for i, (a, _) in enumerate(found) for b, _ in found[:i]):
                    return found
                bits *= 2
            except ValueError:  # too few bits to tell the roots apart
                pass
        working *= 2
