"""Quotients of the local ring by ideals that are made of a germ and its derivatives."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations_with_replacement

from ..._ideal import Ideal
from ...ir import Polynomial, Ring
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._germs._splitting import residual_jet
from ._isolation import degrees_while_possibly_isolated

Generators = Callable[[Polynomial], list[Polynomial]]

_FIRST_DEGREE = 6
# Only a sparse polynomial gets past this degree, and it is cheaper whole.
_HIGHEST_DEGREE = 200


def jacobian(f: Polynomial) -> list[Polynomial]:
    return [f.derivative(name) for name in f.ring.variables]


def tjurina(f: Polynomial) -> list[Polynomial]:
    return [f, *jacobian(f)]


def determinacy(f: Polynomial) -> list[Polynomial]:
    """If this ideal holds every monomial of degree k + 1, then f is k-determined."""
    quadrics = combinations_with_replacement(f.ring.generators, 2)
    partials = jacobian(f)
    return [u * v * partial for u, v in quadrics for partial in partials]


def quotient_basis(jets: Jets, generators: Generators) -> list[Polynomial] | None:
    """A monomial basis of the quotient at a critical point, or None if that is not isolated.

    The squares are split off first, which leaves fewer variables and changes no invariant.
    """
    hessian = Hessian(jets)
    if not hessian.corank:
        return [jets.ring(1)]
    for degree in degrees_while_possibly_isolated(jets, _FIRST_DEGREE, _FIRST_DEGREE):
        if degree > _HIGHEST_DEGREE:
            return _whole_basis(jets, generators)
        g = residual_jet(jets, hessian, degree)
        # The powers keep the quotient finite. If it then has no monomial of the degree below
        # theirs, Nakayama's lemma shows that neither they nor the dropped terms matter.
        exact_below = degree + 2 if generators is determinacy else degree
        powers = [variable**exact_below for variable in g.ring.generators]
        basis = Ideal([*generators(g), *powers], g.ring).monomial_basis()
        if max(monomial.degree() for monomial in basis) < exact_below - 1:
            return basis
    return None


def _whole_basis(jets: Jets, generators: Generators) -> list[Polynomial] | None:
    ring = Ring(jets.ring.variables, "ds", field=jets.field)
    whole = Ideal(generators(ring(jets.polynomial)), ring)
    return None if whole.dimension() > 0 else whole.monomial_basis()
