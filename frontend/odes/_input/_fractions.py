"""Parameters are variables in ideals, and numbers of a field wherever one has to divide by them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from ..._arithmetic import (
    Element,
    Monomial,
    Poly,
    field_of,
    flatten,
    is_written,
    substituted,
    unflatten,
    with_parameters,
    without_parameters,
    written_terms,
)
from ...ir import Polynomial, Ring
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import Quotient


def absorbed(polynomial: Polynomial, ring: Ring) -> Poly:
    """In a ring whose field may have some of the polynomial's variables as parameters."""
    field = ring._field.join(polynomial.ring._field)
    context = field.polynomials(len(ring.variables))
    values = {name: context.constant(value) for name, value in field.names.items()}
    values |= dict(zip(ring.variables, context.gens(), strict=True))
    zero = context.constant(0)
    images = [values.get(name, zero) for name in polynomial.ring.variables]
    value = unwrap(polynomial)
    return substituted(value, images) if images else context.constant(value[()])


def as_element(polynomial: Polynomial) -> Element:
    """With all its variables as parameters."""
    field = with_parameters(polynomial.ring._field, polynomial.ring.variables)
    return absorbed(polynomial, Ring((), field=field))[()]


def cleared(value: Poly, variables: Sequence[str]) -> Quotient:
    """The numerator and the monic denominator, in the variables and the field's parameters."""
    field = field_of(value)
    numbers = without_parameters(field) if field.parameters else field
    ring = Ring((*variables, *field.parameters), field=numbers)
    if not field.parameters:
        return wrap(ring, value), ring(1)
    top, bottom = (unflatten(part, numbers) for part in flatten(value))
    lead = bottom.leading_coefficient()
    return wrap(ring, top / lead), wrap(ring, bottom / lead)


def cleared_number(value: Element) -> Quotient:
    return cleared(field_of(value).polynomials(0).constant(value), ())


def cancelled(top: Polynomial, bottom: Polynomial) -> Quotient:
    """In lowest terms, with a monic denominator, in the numerator's ring."""
    if bottom == 1:
        return top, bottom
    above, below = unwrap(top), unwrap(top.ring(bottom))
    common = above.gcd(below)
    common *= (below / common).leading_coefficient()
    return wrap(top.ring, above / common), wrap(top.ring, below / common)


def divided(top: Polynomial, bottom: Polynomial) -> Polynomial:
    """The quotient. The variables of its denominator become parameters of its field."""
    top, bottom = cancelled(top, bottom)
    if not bottom.variables:
        return top
    ring = top.ring._over(with_parameters(top.ring._field, bottom.variables))
    return wrap(ring, absorbed(top, ring) / absorbed(bottom, ring))


def distinct_factors(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """Irreducible ones, except over several constants, where only squares are taken apart."""
    found: list[Polynomial] = []
    for polynomial in (p for p in polynomials if p.variables):
        value = unwrap(polynomial)
        parts = value.factor() if field_of(value).is_algebraic else value.factor_squarefree()
        found += [wrap(polynomial.ring, factor).primitive() for factor, _ in parts[1]]
    return list(dict.fromkeys(found))


def without_factors(polynomial: Polynomial, factors: Iterable[Polynomial]) -> Polynomial:
    """The primitive part of one that is not 0, divided by each factor as often as it goes."""
    value = unwrap(polynomial)
    for factor in (unwrap(polynomial.ring(factor)) for factor in factors):
        while not (parts := divmod(value, factor))[1]:
            value = parts[0]
    return wrap(polynomial.ring, value).primitive()


def product(polynomials: Iterable[Polynomial], ring: Ring) -> Polynomial:
    return math.prod(polynomials, start=ring(1))


def coefficients_of(polynomial: Polynomial, count: int, ring: Ring) -> dict[Monomial, Polynomial]:
    """By the exponents of the first `count` variables; `ring` holds the others, in sequence."""
    groups: dict[Monomial, dict[Monomial, Element]] = {}
    for monomial, coefficient in written_terms(unwrap(polynomial)):
        exponents = tuple(map(int, monomial))
        groups.setdefault(exponents[:count], {})[exponents[count:]] = coefficient
    field, size = polynomial.ring._field, len(ring.variables)
    return {m: wrap(ring, field.from_terms(size, terms)) for m, terms in groups.items()}


def without_square(value: Poly, square: Poly | Element | int) -> Poly:
    """With `square` in the place of the square of the last variable."""
    power = value.context().gens()[-1] ** 2
    high, total = divmod(value, power)
    factor = power * 0 + 1
    while is_written(high):
        factor *= square
        high, low = divmod(high, power)
        total += low * factor
    return total
