"""Remainders of polynomials modulo an ideal whose ring lacks some of their names."""

from __future__ import annotations

from collections.abc import Sequence

from ..._arithmetic import sum_of, terms_of
from ..._ideal import compute
from ...backends import using
from ...ir import Ideal, InputError, NormalForm, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._polynomial import unwrap, wrap


def remainders(polynomials: Sequence[Polynomial], ideal: object) -> list[Polynomial]:
    """Normal forms modulo an ideal, or None. Names that its ring lacks are left as they are."""
    if ideal is None:
        return list(polynomials)
    if not isinstance(ideal, Ideal):
        raise InputError(f"expected an Ideal to reduce by, not {excerpt(ideal)}")
    if ideal.ring.characteristic or ideal.ring.order.is_local:
        raise InputError(
            "the ideal to reduce by must be over Q or an extension of it, with a global order"
        )
    if not polynomials:
        return []
    target = polynomials[0].ring._joined(ideal.ring)
    inner = ideal.ring._over(target._field)
    others = [name for name in target.variables if name not in inner.variables]
    ring = Ring((*others, *inner.variables), field=target._field)
    context, padding = ring._evaluator.context, (0,) * len(inner.variables)
    split = [terms_of(unwrap(ring(p)), len(others)) for p in polynomials]
    zero = context.constant(0)
    coefficients = (inner(wrap(ring, zero + c)) for terms in split for c in terms.values())
    if inner is not ideal.ring:
        ideal = Ideal([inner(generator) for generator in ideal], inner)
    with using(proof=True):
        reduced = iter(compute(NormalForm(ideal, tuple(coefficients))).value if any(split) else ())
    results = []
    for terms in split:
        parts = [context.term(exp_vec=m + padding) * unwrap(ring(next(reduced))) for m in terms]
        results.append(target(wrap(ring, sum_of([zero, *parts]))))
    return results
