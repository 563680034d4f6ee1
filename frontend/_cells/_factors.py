"""Splits polynomials into pieces of which no two share a factor."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

from .._arithmetic import QQ, Dense, Poly, common_field, field_of
from ..backends._budget import checkpoint

P = TypeVar("P", Poly, Dense)


def coprime(polynomials: Iterable[Poly]) -> list[Poly]:
    """Squarefree and coprime polynomials with the same zeros; over Q, the irreducible factors.

    Zero polynomials are skipped.
    """
    given = list(polynomials)
    field = common_field(given)
    if field is QQ:
        return list({str(f): f for p in given for f, _ in p.factor()[1]}.values())
    return _refined(f for p in given if p for f, _ in field.convert(p).factor_squarefree()[1])


def coprime_on_line(polynomials: Iterable[Dense]) -> list[Dense]:
    """As `coprime`, in one variable."""
    given = [p for p in polynomials if p.degree() > 0]
    field = common_field(given)
    if field is QQ:
        return list({str(f): f for p in given for f, _ in p.factor()[1]}.values())
    converted = (p if field_of(p) is field else field.dense(p.coeffs()) for p in given)
    return _refined(f for p in converted for f, _ in p.factor_squarefree()[1])


def _refined(squarefree: Iterable[P]) -> list[P]:
    """By gcds alone: factoring is slow over number fields, and undecidable over constants."""
    pieces: list[P] = []
    for new in squarefree:
        split: list[P] = []
        for old in pieces:
            checkpoint()
            common = old.gcd(new)
            if common == 1:
                split.append(old)
            else:
                split += [common, old // common]
                new = new // common
        split.append(new)
        monic = (p / p.leading_coefficient() for p in split)
        pieces = [p for p in monic if p != 1]
    return pieces
