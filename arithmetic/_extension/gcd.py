"""Greatest common divisors and squarefree parts over an infinite field of characteristic 0."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import count

from .._base.limits import checkpoint
from .._base.protocols import Element, Monomial, Poly, Scalar
from .._base.values import degrevlex, field_of, is_written, monic, written_terms
from .presentation import Factors

_Coefficients = list[Element]  # by rising degree


def generic_gcd(first: Poly, second: Poly) -> Poly:
    used = used_variables(first, second)
    return euclid(first, second) if len(used) < 2 else interpolated_gcd(first, second, used[-1])


def euclid(first: Poly, second: Poly) -> Poly:
    """For non-zero polynomials in one and the same variable."""
    return _like(_gcd(*map(_by_rising_degree, (first, second))), first, second)


def _gcd(a: _Coefficients, b: _Coefficients) -> _Coefficients:
    """Monic, for b other than 0."""
    while b:
        checkpoint()
        inverse = 1 / b[-1]
        b = [c * inverse for c in b]
        a, b = b, _divided(a, b)[1]
    return a


def _divided(a: _Coefficients, b: _Coefficients) -> tuple[_Coefficients, _Coefficients]:
    """The quotient and the remainder by a monic b."""
    rest, quotient = list(a), []
    while len(rest) >= len(b):
        lead, shift = rest.pop(), len(rest) + 1 - len(b)
        quotient.append(lead)
        if is_written(lead):
            rest[shift:] = [c - lead * d for c, d in zip(rest[shift:], b, strict=False)]
    while rest and not rest[-1]:
        rest.pop()
    return quotient[::-1], rest


def _like(coefficients: _Coefficients, *polynomials: Poly) -> Poly:
    """As a polynomial in the one variable that these have."""
    used, size = used_variables(*polynomials), polynomials[0].context().nvars()
    terms = {tuple(k * (i in used) for i in range(size)): c for k, c in enumerate(coefficients)}
    return field_of(polynomials[0]).from_terms(size, terms)


def _squarefree_in_one_variable(polynomial: Poly) -> Factors:
    """For a monic polynomial. Lists of coefficients spare most of the time for a short one."""
    f = _by_rising_degree(polynomial)
    repeated = _gcd(f, [c * k for k, c in enumerate(f) if k])
    distinct, factors, multiplicity = _divided(f, repeated)[0], [], 0
    while len(distinct) > 1:
        higher, multiplicity = _gcd(distinct, repeated), multiplicity + 1
        if len(higher) < len(distinct):
            factors.append((_like(_divided(distinct, higher)[0], polynomial), multiplicity))
        distinct, repeated = higher, _divided(repeated, higher)[0]
    return factors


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
    if field_of(polynomial).is_algebraic and len(used_variables(polynomial)) == 1:
        return _squarefree_in_one_variable(monic(polynomial))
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
