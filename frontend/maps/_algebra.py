"""Determinants of polynomial matrices, and remainders of polynomials in a larger ring."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations

from .._arithmetic import sum_of
from .._ideal import compute
from ..backends import using
from ..backends._budget import checkpoint
from ..ir import Ideal, InputError, NormalForm, Polynomial, Ring
from ..ir._errors import excerpt
from ._substitution import terms_of


def all_minors(rows: Sequence[Sequence[Polynomial]], size: int) -> list[Polynomial]:
    """The minors, with their rows and then their columns in lexicographic order."""

    @cache
    def minor(chosen: tuple[int, ...], columns: tuple[int, ...]) -> Polynomial:
        checkpoint()
        row = rows[chosen[0]]
        if len(chosen) == 1:
            return row[columns[0]]
        total: Polynomial = sum_of(
            [
                row[j] * minor(chosen[1:], columns[:i] + columns[i + 1 :]) * (-1) ** i
                for i, j in enumerate(columns)
            ]
        )
        return total

    return [
        minor(chosen, columns)
        for chosen in combinations(range(len(rows)), size)
        for columns in combinations(range(len(rows[0])), size)
    ]


def remainders(polynomials: Sequence[Polynomial], ideal: object) -> list[Polynomial]:
    """Normal forms modulo an ideal, or None. Names that its ring lacks are left as they are."""
    if ideal is None:
        return list(polynomials)
    if not isinstance(ideal, Ideal):
        raise InputError(f"expected an Ideal to reduce by, not {excerpt(ideal)}")
    if ideal.ring.characteristic or ideal.ring.order.is_local:
        raise InputError("the ideal to reduce by must be over Q, with a global order")
    if not polynomials:
        return []
    source = polynomials[0].ring
    others = [name for name in source.variables if name not in ideal.ring.variables]
    ring = Ring((*others, *ideal.ring.variables))
    padding = (0,) * len(ideal.ring.variables)
    split = [terms_of(ring(p)._raw, ring, len(others)) for p in polynomials]
    zero = ring._context.constant(0)
    coefficients = (Polynomial._wrap(ring, zero + c) for terms in split for c in terms.values())
    with using(proof=True):
        task = NormalForm(ideal, tuple(map(ideal.ring, coefficients)))
        reduced = iter(compute(task).value if any(split) else ())
    target = source._joined(ideal.ring)
    results = []
    for terms in split:
        parts = [ring._context.term(exp_vec=m + padding) * ring(next(reduced))._raw for m in terms]
        results.append(target(Polynomial._wrap(ring, sum_of([zero, *parts]))))
    return results
