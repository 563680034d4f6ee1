"""Normal forms modulo a standard basis, and the reduced form of the basis itself."""

from __future__ import annotations

from collections.abc import Iterable
from operator import mul

from ...ir import Ideal, Polynomial, Unsupported
from ...ir._polynomial import from_flint_terms
from ._division import DEGREE, Packing
from ._local import degree_weights, local_standard_basis
from ._staircase import divides, is_finite, leading_monomials, measure, minimal_monomials

_DOUBLINGS_WITHOUT_A_DEGREE = 4


def is_unit(basis: Ideal) -> bool:
    return not all(map(any, leading_monomials(basis)))


def terminates(basis: Ideal) -> bool:
    """Whether every normal form is a polynomial, and not a power series."""
    return basis.order.is_global or is_finite(leading_monomials(basis), len(basis.variables))


def normal_forms(basis: Ideal, polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """The unique remainders in which every monomial is standard. Needs `terminates(basis)`."""
    packing, cap = _truncation(basis)
    reducers = sorted((packing.reducer(packing.terms(g)) for g in basis), key=lambda r: len(r[1]))
    remainders = (packing.remainder(packing.terms(p), reducers, cap) for p in polynomials)
    return [packing.polynomial(remainder) for remainder in remainders]


def is_inside(ideal: Ideal, basis: Ideal) -> bool:
    """Whether an ideal lies in the one that has this standard basis."""
    if terminates(basis):
        return not any(normal_forms(basis, ideal))
    larger = local_standard_basis(basis._with(*ideal))
    return minimal_monomials(leading_monomials(larger)) == minimal_monomials(
        leading_monomials(basis)
    )


def _truncation(basis: Ideal) -> tuple[Packing, int]:
    """A degree above which every monomial lies in the ideal, with the packing that measures it."""
    ring, leads = basis.ring, leading_monomials(basis)
    if ring.order.is_global:
        return Packing(ring), DEGREE
    if weights := degree_weights(ring):
        return Packing(ring, weights), measure(leads, weights)[1]
    # The local variables are nilpotent in the quotient, so products of colength many vanish.
    local = [int(rank < 0) for rank in ring._rank_weights]
    return Packing(ring, local), measure(leads, local)[0] - 1


def open_ended_remainder(basis: Ideal, polynomial: Polynomial) -> Polynomial:
    """For a non-member whose normal form may be a series: a remainder with its leading term."""
    weights = degree_weights(basis.ring)
    packing, leads = Packing(basis.ring, weights), leading_monomials(basis)
    reducers = [packing.reducer(packing.terms(g)) for g in basis]
    terms = packing.terms(polynomial)
    cap = max([1, *(m & DEGREE for m in terms)])
    cap += max((sum(map(mul, lead, packing.weights)) for lead in leads), default=0)
    last = DEGREE if weights else cap << _DOUBLINGS_WITHOUT_A_DEGREE
    while cap <= last:
        terms = packing.remainder(terms, reducers, cap, keep=True)
        if not any(divides(lead, packing.unpack(max(terms))) for lead in leads):
            bool(terms[max(terms)])  # proves or assumes that the leading term is there
            return packing.polynomial(terms)
        cap *= 2
    raise Unsupported(
        f"the polynomial is not in the ideal, but under the order {basis.order} its division "
        "does not end; use an order by degree, such as ds"
    )


def reduced_basis(basis: Ideal) -> Ideal:
    """Minimal, monic and sorted. Under a global order the tails come reduced from the engine;
    under any other they are reduced here, if normal forms are polynomials."""
    ring = basis.ring
    by_lead = {g.leading_monomial: g for g in sorted(basis, key=len, reverse=True)}
    leads = sorted(minimal_monomials(by_lead), key=ring._rank, reverse=not ring.order.is_global)
    minimal = Ideal._of(ring, (by_lead[lead].monic() for lead in leads))
    if ring.order.is_global or not terminates(minimal):
        return minimal
    heads = [from_flint_terms(ring, {lead: 1}) for lead in leads]
    remainders = normal_forms(minimal, heads)
    return Ideal._of(ring, (head - r for head, r in zip(heads, remainders, strict=True)))
