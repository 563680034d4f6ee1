"""Factorizing bases, minimal primes and primary decomposition, after Gianni, Trager and Zacharias.

An ideal is called prime only on a proof: over the rational functions in a largest independent
set of variables, one element has an irreducible minimal polynomial of the quotient's dimension.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator

from ...ir import Component, Ideal, Polynomial, Unsupported
from ...ir._polynomial import from_flint_terms, unwrap
from ...ir._ring import fresh_name
from ._groebner import groebner_basis
from ._normal_form import is_inside, is_unit, normal_forms
from ._operations import BasisOf, block_ring, eliminate, intersect, intersect_all, saturate_by
from ._quotient_ring import minimal_polynomial, multiplication_matrix, polynomial_in
from ._staircase import independent_set, krull_dimension, leading_monomials, measure

_RANDOM_ELEMENTS_TRIED = 40


def factorizing_bases(ideal: Ideal, basis_of: BasisOf = groebner_basis) -> list[Ideal]:
    """Reduced bases without a reducible element, whose zero sets cover the ideal's."""
    pending = [ideal if ideal.order.is_global else ideal.with_order("degrevlex")]
    found: list[Ideal] = []
    seen: set[Ideal] = set()
    while pending:
        basis = basis_of(pending.pop())
        if basis in seen or is_unit(basis) or any(is_inside(other, basis) for other in found):
            continue
        seen.add(basis)
        if factors := _proper_factors(basis):
            pending += [basis._with(factor) for factor in factors]
        else:
            found.append(basis)
    return found


def _proper_factors(basis: Ideal) -> list[Polynomial]:
    """The factors of one reducible element. The basis is reduced, so none is in the ideal."""
    for generator in sorted(basis, key=len):
        factors = generator.factor()
        if sum(multiplicity for _, multiplicity in factors) > 1:
            return [factor for factor, _ in factors]
    return []


def minimal_primes(ideal: Ideal) -> list[Ideal]:
    """As reduced degrevlex bases."""
    # By Krull's theorem, no component has a greater codimension than there are generators.
    least_dimension = len(ideal.variables) - len(ideal)
    primes: list[Ideal] = []
    pending = factorizing_bases(ideal.with_order("degrevlex"))
    while pending:
        pending.sort(key=krull_dimension)
        basis = pending.pop()
        if krull_dimension(basis) < least_dimension or any(is_inside(p, basis) for p in primes):
            continue
        free = free_variables(basis)
        generic, _, denominators = _generic_part(basis, free)
        for prime in _primes_over(generic, free):
            if not any(is_inside(known, prime) for known in primes):
                primes.append(prime)
        if generic != basis:
            pending += [
                b for factor in denominators for b in factorizing_bases(basis._with(factor))
            ]
    return primes  # found by falling dimension, so none holds a later one


def radical(ideal: Ideal) -> Ideal:
    return intersect_all(ideal.ring, minimal_primes(ideal))


def primary_decomposition(ideal: Ideal) -> list[Component]:
    whole = rest = groebner_basis(ideal.with_order("degrevlex"))
    ring = whole.ring
    primaries: dict[Ideal, Ideal] = {}
    so_far = intersect_all(ring, [])
    while not is_inside(so_far, whole):
        prime, *others = minimal_primes(rest)
        separators = [
            min((g for g in other if any(normal_forms(prime, [g]))), key=len) for other in others
        ]
        isolated = rest
        for separator in separators:
            isolated = saturate_by(isolated, separator)
        primary, _, denominators = _generic_part(isolated, free_variables(prime))
        if not is_inside(so_far, primary):
            so_far = intersect(so_far, primary)
            primaries[prime] = (
                intersect(primaries[prime], primary) if prime in primaries else primary
            )
        # Once f * primary lies in the rest, the rest is primary meet (rest + f).
        factor = power = math.prod([*separators, *denominators], start=ring(1))
        while any(normal_forms(rest, [power * g for g in primary])):
            power *= factor
        rest = groebner_basis(rest._with(power))
    for prime in list(primaries)[::-1]:
        others = [primary for other, primary in primaries.items() if other != prime]
        if is_inside(intersect_all(ring, others), whole):
            del primaries[prime]
    return [Component(primary, prime) for prime, primary in primaries.items()]


def free_variables(basis: Ideal) -> list[str]:
    indices = independent_set(leading_monomials(basis), len(basis.variables))
    return [basis.variables[i] for i in indices]


def _generic_part(basis: Ideal, free: list[str]) -> tuple[Ideal, int, list[Polynomial]]:
    """The components on which the free variables are independent, as one ideal.

    With it come its quotient's dimension over the rational functions in those variables, and
    the irreducible polynomials in them that had to be inverted.
    """
    bound = [name for name in basis.variables if name not in free]
    count = len(bound)
    ring = block_ring(basis.ring, bound)
    block_basis = groebner_basis(Ideal._of(ring, basis)) if free else basis
    leads = [lead[:count] for lead in leading_monomials(block_basis)]
    denominators: list[Polynomial] = []
    covered: list[tuple[int, ...]] = []
    for generator, lead in zip(block_basis, leads, strict=True):
        if any(all(a <= b for a, b in zip(other, lead, strict=True)) for other in covered):
            continue
        covered.append(lead)
        terms = {
            (0,) * count + m[count:]: c for m, c in unwrap(generator).terms() if m[:count] == lead
        }
        factors = (f._in(basis.ring) for f, _ in from_flint_terms(ring, terms).factor())
        denominators += [factor for factor in factors if factor not in denominators]
    generic = basis
    for denominator in denominators:
        generic = saturate_by(generic, denominator)
    return generic, measure(leads, (1,) * count)[0], denominators


def _primes_over(basis: Ideal, free: list[str]) -> Iterator[Ideal]:
    """The primes of an ideal that is zero-dimensional over the rational functions in `free`."""
    generic, size, _ = _generic_part(basis, free)
    if size <= 1:
        yield from [generic] * size
        return
    for element in _elements(generic, free):
        factors = _minimal_factors(generic, element, free)
        if len(factors) > 1 or factors[0][2] > 1:
            for factor, _, _ in factors:
                yield from _primes_over(groebner_basis(generic._with(factor)), free)
            return
        if factors[0][1] == size:
            yield generic
            return
    raise Unsupported(
        f"the sympy backend cannot decide whether {generic} is prime: it found no primitive "
        "element, as happens for inseparable extensions. Try singular or macaulay2."
    )


def _elements(basis: Ideal, free: list[str]) -> Iterator[Polynomial]:
    """The variables, then random combinations; a small field needs more than linear ones."""
    ring, chance = basis.ring, random.Random(0)
    bound = [ring(name) for name in reversed(ring.variables) if name not in free]
    yield from bound
    for attempt in range(_RANDOM_ELEMENTS_TRIED):
        terms = list(bound)
        if ring.characteristic:
            for _ in range(attempt // 2):
                terms.append(chance.choice(terms) * chance.choice(ring.generators))
        element = sum((t * chance.randint(-attempt - 2, attempt + 2) for t in terms), ring(0))
        yield normal_forms(basis, [element])[0]


def _minimal_factors(
    basis: Ideal, element: Polynomial, free: list[str]
) -> list[tuple[Polynomial, int, int]]:
    """The minimal polynomial's factors: each at the element, with degree and multiplicity."""
    if not free:
        minimal = minimal_polynomial(multiplication_matrix(basis, element))
        return [(polynomial_in(f, element), f.degree(), e) for f, e in minimal.factor()[1]]
    name = fresh_name("t", basis.ring._names)
    ring = block_ring(basis.ring, [name])
    graph = Ideal._of(ring, [*basis, ring.generators[0] - element])
    # Every component has the dimension of the free variables, so the image is a hypersurface.
    (relation,) = eliminate(graph, [v for v in basis.variables if v not in free])
    return [
        (f._in(ring).substitute({name: element})._in(basis.ring), f.degree(name), multiplicity)
        for f, multiplicity in relation.factor()
    ]
