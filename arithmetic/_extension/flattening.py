"""Polynomials over an extension field as polynomials over a smaller one in more variables."""

from __future__ import annotations

from collections import defaultdict
from typing import cast

from .._base.field import Field
from .._base.protocols import Dense, Element, Monomial, Poly, Scalar
from .._base.values import dense, element_of, field_of, renamed, sparse
from .dense import Univariate
from .presentation import Presentation
from .sparse import Sparse, SparseContext


def flatten(polynomial: Poly) -> tuple[Poly, Poly]:
    """The numerator and the denominator, over Q or GF(p).

    Their variables are the polynomial's, then the field's parameters or constants, then its
    primitive element if `degree > 1`. The denominator holds parameters and constants only.
    """
    if not isinstance(polynomial, Sparse):
        return polynomial, polynomial.context().constant(1)
    top, bottom = polynomial.parts()
    return top, bottom or top.context().constant(1)


def unflatten(flat: Poly, field: Field) -> Poly:
    """The inverse of `flatten`, for a numerator. It need not be reduced."""
    if not isinstance(field, Presentation):
        return flat
    context = field.polynomials(flat.context().nvars() - field.extra_count)
    return Sparse(cast(SparseContext, context), flat, None)


def flat_relations(field: Field, count: int) -> list[Poly]:
    """What vanishes in the flat ring of `count` variables, such as the minimal polynomial."""
    if not isinstance(field, Presentation):
        return []
    context = cast(SparseContext, field.polynomials(count))
    return [context.raised(relation) for _, relation in field.relations()]


def clear_denominators(polynomial: Poly) -> Poly:
    """The numerator, over `field.base`: in the variables, and then the parameters or constants."""
    return unflatten(flatten(polynomial)[0], field_of(polynomial).base)


def absorb_parameters(polynomial: Poly, field: Field) -> Poly:
    """The inverse of `clear_denominators`: the last variables become those of the field."""
    return unflatten(flatten(field.base.convert(polynomial))[0], field)


def norm(polynomial: Poly) -> Poly:
    """The product of the conjugates of a polynomial over a number field: one over Q."""
    field, count = field_of(polynomial), polynomial.context().nvars()
    if field.is_prime:
        return polynomial
    if not field.is_algebraic:
        raise TypeError(f"{field} has no norm down to Q")
    if (lower := cast(Presentation, field).relative_norm(polynomial)) is not None:
        return norm(lower)
    product = flat_relations(field, count)[0].resultant(flatten(polynomial)[0], count)
    return renamed(product, count, {i: i for i in range(count)})


def dense_norm(polynomial: Dense) -> Dense:
    return polynomial if field_of(polynomial).is_prime else dense(norm(sparse(polynomial)))


def dense_coefficients(polynomial: Poly, variable: int) -> dict[Monomial, Dense]:
    """Polynomials in one variable, by the exponents of the others. Its own exponent is 0."""
    field, count = field_of(polynomial), polynomial.context().nvars()
    top, bottom = flatten(polynomial)
    groups: defaultdict[Monomial, dict[Monomial, Element]] = defaultdict(dict)
    for monomial, coefficient in zip(top.monoms(), top.coeffs(), strict=True):
        exponents = list(map(int, monomial))
        power, exponents[variable] = exponents[variable], 0
        groups[tuple(exponents[:count])][power, *exponents[count:]] = coefficient
    if not isinstance(polynomial, Sparse):
        return {
            monomial: field.dense([row.get((k,), 0) for k in range(max(row)[0] + 1)])
            for monomial, row in groups.items()
        }
    line = cast(SparseContext, field.polynomials(1))
    below = None if bottom.is_one() else line.raised(polynomial.ctx.lowered(bottom))
    return {
        monomial: Univariate(Sparse(line, line.flat.from_dict(row), below, below is None))
        for monomial, row in groups.items()
    }


def minimal_polynomial(value: Scalar) -> Dense:
    """The monic one over Q, of an algebraic number."""
    power = dense_norm(field_of(value).dense([-element_of(value), 1]))
    return power // power.gcd(power.derivative())
