"""Quotients of the local ring by ideals that are made of a germ and its derivatives."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import combinations_with_replacement

from .._ideal import Ideal
from ..ir import Polynomial, Ring
from ._hessian import Hessian
from ._isolation import is_plainly_not_isolated
from ._jets import Jets
from ._splitting import residual_jet

Generators = Callable[[Polynomial], list[Polynomial]]

_FIRST_DEGREE = 6


def jacobian(f: Polynomial) -> list[Polynomial]:
    return [f.derivative(name) for name in f.ring.variables]


def tjurina(f: Polynomial) -> list[Polynomial]:
    return [f, *jacobian(f)]


def determinacy(f: Polynomial) -> list[Polynomial]:
    """If this ideal holds every monomial of degree k + 1, then f is k-determined."""
    quadrics = combinations_with_replacement(f.ring.generators, 2)
    partials = jacobian(f)
    return [u * v * partial for u, v in quadrics for partial in partials]


def is_isolated(jets: Jets) -> bool:
    """For a polynomial germ, by a standard basis of its whole Jacobian ideal."""
    return _whole_ideal(jets, jacobian).quotient_dimension() < math.inf


def quotient_basis(jets: Jets, generators: Generators) -> list[Polynomial] | None:
    """A monomial basis of the quotient at a critical point, or None if that is not isolated.

    The squares are split off first, which leaves fewer variables and changes no invariant.
    """
    hessian = Hessian(jets)
    if not hessian.corank:
        return [jets.ring(1)]
    for degree in jets.degrees(_FIRST_DEGREE):
        g = residual_jet(jets, hessian, degree)
        # The powers keep the quotient finite. If it then has no monomial of the degree below
        # theirs, Nakayama's lemma shows that neither they nor the dropped terms matter.
        powers = [variable**degree for variable in g.ring.generators]
        basis = Ideal([*generators(g), *powers], g.ring).monomial_basis()
        if max(monomial.degree() for monomial in basis) < degree - 1:
            return [jets.ring(monomial) for monomial in basis]
        if degree == _FIRST_DEGREE and is_plainly_not_isolated(jets):
            return None
        if jets.germ.is_polynomial and degree > jets.polynomial.degree():
            break
    whole = _whole_ideal(jets, generators)
    if whole.quotient_dimension() == math.inf:
        return None
    return [jets.ring(monomial) for monomial in whole.monomial_basis()]


def _whole_ideal(jets: Jets, generators: Generators) -> Ideal:
    ring = Ring(jets.ring.variables, "ds")
    return Ideal(generators(ring(jets.polynomial)), ring)
