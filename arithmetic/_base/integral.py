"""A polynomial as a numerator over an integer, for long recurrences.

Over Q the numerator is one of FLINT's integer polynomials, whose sums need no gcd. It combines only
with integers and with other numerators. Over any other field it is an ordinary polynomial.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import cast

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx

from .protocols import Dense, Poly
from .rationals import QQ, common_denominator


def numerators(polynomials: Sequence[Poly]) -> tuple[list[Poly], int]:
    """With their common denominator. They lie in one ring."""
    if not isinstance(cast(object, polynomials[0]), fmpq_mpoly):
        return list(polynomials), 1
    rationals = cast(Sequence[fmpq_mpoly], polynomials)
    bottom = common_denominator(c for p in rationals for c in p.coeffs())
    context = fmpz_mpoly_ctx.get(rationals[0].context().names(), "degrevlex")
    terms = ({m: c.numerator for m, c in (p * bottom).terms()} for p in rationals)
    return [cast(Poly, context.from_dict(t)) for t in terms], int(bottom)


def from_numerator(top: Poly, bottom: int) -> Poly:
    given = cast(object, top)
    if isinstance(given, fmpz_mpoly):
        top = cast(Poly, fmpq_mpoly(given, QQ.polynomials(given.context().nvars())))  # type: ignore[arg-type]
    return top / bottom


def in_lowest_terms(top: Poly, bottom: int) -> tuple[Poly, int]:
    given = cast(object, top)
    if not isinstance(given, fmpz_mpoly):
        return top / bottom, 1
    common = math.gcd(int(given.content()), bottom)  # type: ignore[attr-defined]
    return top / common if common > 1 else top, bottom // common


def accumulated(total: Poly, term: Poly) -> Poly:
    """The sum of two numerators. It may overwrite `total`."""
    given = cast(object, total)
    if not isinstance(given, fmpz_mpoly):
        return total + term
    given.iadd(cast(fmpz_mpoly, term))
    return total


def exact_quotient(top: Dense, bottom: Dense) -> Dense:
    """Of polynomials that divide. Over Q, FLINT's `//` would swell by the leading coefficient."""
    above, below = cast(object, top), cast(object, bottom)
    if not (isinstance(above, fmpq_poly) and isinstance(below, fmpq_poly)):
        return top // bottom
    content = below.numer().content()
    quotient = above.numer() // (below.numer() // content)
    return cast(Dense, fmpq_poly(quotient * below.denom(), above.denom() * content))
