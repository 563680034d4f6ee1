"""The Hilbert series of some leading monomials, by removing one at a time."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from ..._arithmetic import Monomial
from ...ir import Polynomial, RationalSeries, Ring
from ._division import divides

_LINE = Ring("t")


def series_of(leads: Iterable[Monomial], count: int) -> RationalSeries:
    (t,) = _LINE.generators

    @cache
    def numerator(monomials: tuple[Monomial, ...]) -> Polynomial:
        total = _LINE(1)
        for place, last in enumerate(monomials):
            colon = (
                tuple(max(a - b, 0) for a, b in zip(m, last, strict=True))
                for m in monomials[:place]
            )
            total -= t ** sum(last) * numerator(_minimal(colon))
        return total

    top = numerator(_minimal(leads))
    while count and not top.evaluate({"t": 1}):
        top, count = top / (1 - t), count - 1
    return RationalSeries(top, count)


def _minimal(monomials: Iterable[Monomial]) -> tuple[Monomial, ...]:
    kept: list[Monomial] = []
    for monomial in sorted(set(monomials)):
        if not any(divides(other, monomial) for other in kept):
            kept.append(monomial)
    return tuple(kept)
