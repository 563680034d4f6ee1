"""A quick search for a polynomial that does not divide out by a basis."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from operator import add, mul
from typing import cast

from flint import nmod_mpoly_ctx

from ..._arithmetic import QQ, Poly
from ...ir import Ideal, Polynomial, Ring
from ...ir._order import Monomial
from ...ir._polynomial import unwrap
from ._division import DEGREE, Packing
from ._local import degree_weights
from ._modular import fresh_prime, ideal_modulo, residues
from ._normal_form import normal_forms, terminates
from ._residue_map import has_residues, residue, residue_ideal
from ._staircase import divides, leading_monomials


def first_outside(polynomials: Iterable[Polynomial], basis: Ideal) -> Polynomial | None:
    """One whose division leaves a leading term, which cannot happen to a member of the ideal.

    Over Q under degrevlex it is exact; otherwise it is modulo a fresh prime. Under an order
    that is not global it need not end, so the caller limits the work.
    """
    given = {g.leading_monomial: g for g in basis}  # hashing all terms would cost more
    pending = [p for p in polynomials if p and p != given.get(p.leading_monomial)]
    if not pending:
        return None
    return next(filter(_leaves_a_term(basis), pending), None)


def _leaves_a_term(basis: Ideal) -> Callable[[Polynomial], bool]:
    if basis.ring._field.is_prime:
        return _by_flint(basis) if basis.order.is_global else _by_rising_degree(basis)
    if has_residues(basis.ring._field):
        test = _leaves_a_term(image := residue_ideal(basis))
        return lambda polynomial: test(residue(polynomial._in(basis.ring), image.ring))
    return _by_rising_degree(basis)


def _by_flint(basis: Ideal) -> Callable[[Polynomial], bool]:
    ring = basis.ring
    convert = (lambda p: unwrap(p._in(ring))) if ring._is_degrevlex else _into_lex(ring)
    shortest = sorted(basis, key=len)
    leads = [g.leading_monomial for g in shortest]
    divisor = cache(lambda index: convert(shortest[index]))

    def leaves_a_term(polynomial: Polynomial) -> bool:
        rest = convert(polynomial)
        while rest:
            lead = tuple(map(int, rest.monomial(0)[-len(ring.variables) :]))
            index = next((i for i, other in enumerate(leads) if divides(other, lead)), None)
            if index is None:
                return True
            rest %= divisor(index)
        return False

    return leaves_a_term


def _into_lex(ring: Ring) -> Callable[[Polynomial], Poly]:
    """FLINT lacks most orders, but lex imitates one if new variables hold the rows' values."""
    rows: list[Monomial] = []
    if str(ring.order) != "lex":
        for row in ring._matrix:
            if min(row) >= 0:
                degree = row
            rows.append(row if min(row) >= 0 else tuple(map(add, row, degree)))
    prime = ring.characteristic or fresh_prime()
    context = nmod_mpoly_ctx.get(
        ("v", len(rows) + len(ring.variables)), ordering="lex", modulus=prime
    )

    def convert(polynomial: Polynomial) -> Poly:
        terms = residues(polynomial._in(ring), prime)
        if rows:
            terms = {(*[sum(map(mul, row, m)) for row in rows], *m): c for m, c in terms.items()}
        return cast(Poly, context.from_dict(terms))

    return convert


def _by_rising_degree(basis: Ideal) -> Callable[[Polynomial], bool]:
    image = ideal_modulo(basis, fresh_prime()) if basis.ring._field is QQ else basis
    packing, leads = Packing(image.ring, degree_weights(image.ring)), leading_monomials(image)
    reducers = sorted((packing.reducer(packing.terms(g)) for g in image), key=lambda r: len(r[1]))

    def leaves_a_term(polynomial: Polynomial) -> bool:
        if terminates(image):
            return any(normal_forms(image, [polynomial]))
        terms = packing.terms(polynomial)
        while terms:
            if not any(divides(lead, packing.unpack(max(terms))) for lead in leads):
                return True
            terms = packing.remainder(terms, reducers, 2 * (max(terms) & DEGREE), keep=True)
        return False

    return leaves_a_term
