"""Greatest common divisors and squarefree parts over an infinite field of characteristic 0."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import count

from .._base.limits import checkpoint
from .._base.protocols import Element, Monomial, Poly, Scalar
from .._base.values import degrevlex, field_of, is_written, monic, written_terms
from .presentation import Factors


def generic_gcd(first: Poly, second: Poly) -> Poly:
    used = used_variables(first, second)
    return euclid(first, second) if len(used) < 2 else interpolated_gcd(first, second, used[-1])


def euclid(first: Poly, second: Poly) -> Poly:
    """For non-zero polynomials in one and the same variable."""
    used, count = used_variables(first, second), first.context().nvars()
    a, b = (_by_rising_degree(polynomial) for polynomial in (first, second))
    while b:
        checkpoint()
        inverse = 1 / b[-1]
        b = [c * inverse for c in b]
        while len(a) >= len(b):
            lead, shift = a.pop(), len(a) + 1 - len(b)
            if is_written(lead):
                a[shift:] = [c - lead * d for c, d in zip(a[shift:], b, strict=False)]
        while a and not a[-1]:
            a.pop()
        a, b = b, a
    terms = {tuple(k * (i in used) for i in range(count)): c for k, c in enumerate(a)}
    return field_of(first).from_terms(count, terms)


def _by_rising_degree(polynomial: Poly) -> list[Element]:
    terms = {sum(monomial): c for monomial, c in written_terms(polynomial)}
    zero = field_of(polynomial).zero
    return [terms.get(k, zero) for k in range(max(terms) + 1)]


def used_variables(*polynomials: Poly) -> list[int]:
    columns = zip(*(p.degrees() for p in polynomials), strict=True)
    return [i for i, column in enumerate(columns) if max(column) > 0]


def small_integers() -> Iterator[int]:
    for k in count(1):
        yield from (k, -k)


def interpolated_gcd(first: Poly, second: Poly, variable: int) -> Poly:
    """Brown's method: from the gcds at values of one variable, and checked by division."""
    coefficients = [_coefficients(p, variable) for p in (first, second)]
    content = _content([*coefficients[0], *coefficients[1]])
    scale = coefficients[0][0].gcd(coefficients[1][0])  # the gcd's leading coefficient divides it
    context = first.context()
    guess, nodes, lead = context.constant(0), context.constant(1), None
    points = small_integers()
    while True:
        checkpoint()
        at = {variable: next(points)}
        if not (weight := scale.subs(at)):
            continue
        image = first.subs(at).gcd(second.subs(at))
        if image.is_constant():
            return content
        rank = degrevlex(image.monomial(0))
        if lead is not None and rank < lead:  # an unlucky value
            continue
        if rank != lead:  # all earlier values were unlucky
            guess, nodes, lead = context.constant(0), context.constant(1), rank
        if defect := image * weight - guess.subs(at):
            guess += defect * nodes / nodes.subs(at)
        else:
            candidate = guess / _content(_coefficients(guess, variable))
            if not (first % candidate or second % candidate):
                return monic(candidate * content)
        nodes *= context.gen(variable) - at[variable]


def _coefficients(polynomial: Poly, variable: int) -> list[Poly]:
    """Polynomials in one variable: those of the monomials in the others, the greatest first."""
    groups: dict[Monomial, dict[Monomial, Scalar]] = {}
    for m, c in polynomial.terms():
        own = tuple(e * (i == variable) for i, e in enumerate(m))
        groups.setdefault((*m[:variable], 0, *m[variable + 1 :]), {})[own] = c
    field, size = field_of(polynomial), polynomial.context().nvars()
    return [field.from_terms(size, groups[m]) for m in sorted(groups, key=degrevlex)]


def _content(polynomials: list[Poly]) -> Poly:
    ordered = sorted(polynomials, key=lambda p: p.total_degree())
    return monic(reduce(lambda a, b: a if a.is_constant() else a.gcd(b), ordered))


def squarefree_factors(polynomial: Poly) -> Factors:
    """Monic and coprime, one for each multiplicity."""
    repeated = polynomial
    for variable in used_variables(polynomial):
        repeated = repeated.gcd(polynomial.derivative(variable))
    distinct, factors = monic(polynomial / repeated), []
    for multiplicity in count(1):
        if distinct.is_constant():
            break
        higher = distinct.gcd(repeated)
        if not (factor := distinct / higher).is_constant():
            factors.append((factor, multiplicity))
        distinct, repeated = higher, repeated / higher
    return factors
