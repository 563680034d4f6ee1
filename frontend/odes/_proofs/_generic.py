"""The generic point of a prime ideal. What is proved there holds on the whole of a closed set."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..._arithmetic import (
    Element,
    Poly,
    adjoin_root,
    common_field,
    dense,
    substituted,
    with_parameters,
)
from ..._ideal import Ideal
from ...ir import Polynomial, Ring
from ...ir._polynomial import unwrap

Point = Mapping[str, Element]


def generic_point(prime: Ideal) -> dict[str, Element]:
    """In the function field: free parameters, and a tower of roots for the other variables."""
    ring = prime.ring
    leads = [
        {n for n, e in zip(ring.variables, g.leading_monomial, strict=True) if e} for g in prime
    ]
    free = _largest_free(ring.variables, leads, len(ring.variables) and prime.dimension())
    bound = [name for name in ring.variables if name not in free]
    field = with_parameters(ring._field, free)
    point = {name: field.names[name] for name in free}
    if not bound:
        return point
    order = f"lp({len(bound)}),dp({len(free)})" if free else "lp"
    basis = Ideal._of(Ring([*bound, *free], order, field=ring._field), prime).standard_basis()
    for name in reversed(bound):
        known = {name, *point}
        relations = (g for g in basis if name in g.variables and known.issuperset(g.variables))
        lowest = min(relations, key=lambda g: g.degree(name))
        point[name] = adjoin_root(dense(at_point(lowest, [name], point)), name)
    return point


def at_point(polynomial: Polynomial, variables: Sequence[str], point: Point) -> Poly:
    """As a polynomial in these variables, with values for all others that occur."""
    field = common_field(point.values(), polynomial.ring._field)
    context = field.polynomials(len(variables))
    images = {name: context.constant(field(value)) for name, value in point.items()}
    images |= dict(zip(variables, context.gens(), strict=True))
    zero = context.constant(0)
    return substituted(unwrap(polynomial), [images.get(n, zero) for n in polynomial.ring.variables])


def _largest_free(names: Sequence[str], leads: Sequence[set[str]], size: int) -> list[str]:
    """So many variables that no leading monomial lies in them alone."""

    def extended(chosen: list[str], rest: Sequence[str]) -> list[str] | None:
        if len(chosen) == size:
            return chosen
        for k, name in enumerate(rest):
            wider = [name, *chosen]
            is_free = not any(lead.issubset(wider) for lead in leads)
            if is_free and (found := extended(wider, rest[k + 1 :])) is not None:
                return found
        return None

    return extended([], names[::-1]) or []
