"""Standard bases under local and mixed orders."""

from __future__ import annotations

import math
from operator import mul

from ..._arithmetic import written_terms
from ...ir import Ideal, Polynomial, Ring
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms, unwrap
from ...ir._ring import fresh_name
from ._division import Packing
from ._groebner import Buchberger, groebner_basis
from ._staircase import is_finite, leading_monomials, measure

_MOST_MONOMIALS_IN_A_TRIAL = 300_000


def degree_weights(ring: Ring) -> tuple[int, ...] | None:
    """The weights, if the order compares first by a weighted degree, lowest degree greatest."""
    first = ring._matrix[0]
    return tuple(-weight for weight in first) if max(first) < 0 else None


def standard_basis(ideal: Ideal) -> Ideal:
    """Under any order."""
    return groebner_basis(ideal) if ideal.order.is_global else local_standard_basis(ideal)


def local_standard_basis(ideal: Ideal) -> Ideal:
    """A standard basis, not yet minimal: by truncation if the codimension shows itself finite."""
    ring, weights = ideal.ring, degree_weights(ideal.ring)
    count = len(ring.variables)
    if any(not any(lead) for lead in leading_monomials(ideal)):
        return Ideal._of(ring, [ring(1)])
    if weights and len(ideal) >= count:
        step = max(weights)
        cap = 2 * max(sum(map(mul, lead, weights)) for lead in leading_monomials(ideal))
        last = 2 * step * (max(g.degree() for g in ideal) + 2)
        while cap <= last and math.comb(cap // step + count, count) <= _MOST_MONOMIALS_IN_A_TRIAL:
            basis = _truncated(ideal, weights, cap)
            if is_finite(leads := leading_monomials(basis), count):
                enough = measure(leads, weights)[1] + step
                return basis if enough <= cap else _truncated(ideal, weights, enough)
            cap += cap // 2
    return by_homogenization(ideal, weights)


def _truncated(ideal: Ideal, weights: tuple[int, ...], cap: int) -> Ideal:
    """A standard basis up to terms above `cap`.

    If the top degree under its staircase, plus the greatest weight, is within the cap, then by
    Nakayama's lemma the ideal holds all that was dropped, and the basis is exact.
    """
    return Ideal._of(ideal.ring, Buchberger(Packing(ideal.ring, weights), ideal, cap).basis())


def by_homogenization(ideal: Ideal, weights: tuple[int, ...] | None) -> Ideal:
    """Lazard's method: a Groebner basis of the homogenized generators, by degree and then order."""
    ring, count = ideal.ring, len(ideal.variables)
    names = (*ring.variables, fresh_name("h", ring._names))
    extended = Ring(names, field=ring._field)
    matrix = ((1,) * (count + 1), *((*row, 0) for row in ring._matrix))
    run = Buchberger(Packing(extended, matrix=matrix), [_homogenized(g, extended) for g in ideal])
    for _ in run.steps():
        leads: list[Monomial] = [lead[:-1] for lead in run.leads]
        if weights and is_finite(leads, count):
            return _truncated(ideal, weights, max(measure(leads, weights)[1], 0) + max(weights))
    elements = (run.packing.from_reducer(run.elements[i]) for i in run.minimal)
    return Ideal._of(ring, (element.substitute({names[-1]: 1}) for element in elements))


def _homogenized(polynomial: Polynomial, extended: Ring) -> Polynomial:
    degree = polynomial.degree()
    terms = {(*m, degree - sum(m)): c for m, c in written_terms(unwrap(polynomial))}
    return from_flint_terms(extended, terms)
