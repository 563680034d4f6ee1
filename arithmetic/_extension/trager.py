"""Factorization over an algebraic extension, by Trager's norms."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from .._base.limits import checkpoint
from .._base.protocols import Element, Poly
from .._base.values import field_of, monic
from .gcd import used_variables


def irreducible_factors(
    squarefree: Poly, primitive: Element, norm: Callable[[Poly], Poly]
) -> list[Poly]:
    """Monic. Once a shift makes the norm squarefree, the norm's factors tell them apart."""
    if squarefree.total_degree() == 1:
        return [monic(squarefree)]
    field, variables = field_of(squarefree), squarefree.context().gens()
    used = used_variables(squarefree)

    def shifted(polynomial: Poly, k: int, sign: int) -> Poly:
        # Along the moment curve, since a factor may be constant along any one direction.
        steps = {i: primitive * (sign * k ** (place + 1)) for place, i in enumerate(used)}
        return polynomial.compose(*(x + steps.get(i, 0) for i, x in enumerate(variables)))

    for k in count():
        checkpoint()
        moved = shifted(squarefree, k, 1)
        product = norm(moved)
        if all(multiplicity == 1 for _, multiplicity in product.factor_squarefree()[1]):
            break
    factors = []
    for piece, _ in sorted(product.factor()[1], key=lambda pair: pair[0].total_degree())[:-1]:
        factors.append(moved.gcd(field.convert(piece)))
        moved /= factors[-1]
    return [monic(shifted(factor, k, -1)) for factor in (*factors, moved)]
