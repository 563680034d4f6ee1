"""Quotients of the local ring by ideals that are made of a germ and its derivatives."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement

from ..._ideal import Ideal
from ...ir import Polynomial, Ring
from ...ir._polynomial import unwrap
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._germs._splitting import residual_jet
from ._isolation import degrees_while_possibly_isolated
from ._weights import is_critical_on_an_axis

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
    """A monomial basis of the quotient at a critical point, or None if that is not isolated."""
    hessian = Hessian(jets)
    if not hessian.corank:
        return [jets.ring(1)]
    for g, degree in residual_jets(jets, hessian):
        if degree is None:
            whole = whole_ideal(g, generators)
            return None if whole.dimension() > 0 else whole.monomial_basis()
        if (basis := basis_from_jet(g, degree, generators)) is not None:
            return basis
    return None


def residual_jets(jets: Jets, hessian: Hessian) -> Iterator[tuple[Polynomial, int | None]]:
    """Jets with their degrees, while the point may be isolated; at last the whole germ with None.

    The squares are split off, which leaves fewer variables and changes no invariant.
    """
    for degree in degrees_while_possibly_isolated(jets, _FIRST_DEGREE, _FIRST_DEGREE):
        if degree > _HIGHEST_DEGREE:
            yield jets.polynomial, None
        elif not is_critical_on_an_axis(unwrap(g := residual_jet(jets, hessian, degree))):
            yield g, degree


def basis_from_jet(g: Polynomial, degree: int, generators: Generators) -> list[Polynomial] | None:
    """None if the jet does not decide."""
    # The powers keep the quotient finite. If it then has no monomial of the degree below
    # theirs, Nakayama's lemma shows that neither they nor the dropped terms matter.
    exact_below = degree + 2 if generators is determinacy else degree
    powers = [variable**exact_below for variable in g.ring.generators]
    basis = Ideal([*generators(g), *powers], g.ring).monomial_basis()
    return basis if max(monomial.degree() for monomial in basis) < exact_below - 1 else None


def whole_ideal(f: Polynomial, generators: Generators) -> Ideal:
    ring = Ring(f.ring.variables, "ds", field=f.ring._field)
    return Ideal(generators(ring(f)), ring)
