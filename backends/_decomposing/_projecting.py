"""Splits a large basis of which no element factors, by members that have few variables.

Eliminating down to one variable more than the dimension leaves the image of the largest
components as a hypersurface, whose equation factors.
"""

from __future__ import annotations

from ...ir import Ideal, Polynomial
from .._algebra._decomposition import free_variables
from ._engines import Engines, compressed
from ._piece import Piece
from ._simplifying import reducible_factors, term_count

# An engine's own algorithm ends a smaller basis at once.
_FEWEST_TERMS = 100
_MEMBERS_FACTORED = 3


def by_projection(piece: Piece, basis: Ideal, engines: Engines) -> list[Piece] | None:
    """Pieces that cover this one, or None if nothing is found."""
    small = compressed(basis)
    # Over Q, an exact elimination is as hard as the whole decomposition.
    if not basis.characteristic or term_count(basis) < _FEWEST_TERMS:
        return None
    free = free_variables(small)
    bound = [name for name in small.variables if name not in free]
    for kept in reversed(bound) if free and len(bound) > 1 else ():
        image = engines.eliminate(small, [name for name in bound if name != kept])
        for member in sorted(image, key=len)[:_MEMBERS_FACTORED]:
            if factors := reducible_factors(member._in(basis.ring)):
                return apart(piece, basis, min(factors, key=len), engines)
    return None


def apart(piece: Piece, basis: Ideal, factor: Polynomial, engines: Engines) -> list[Piece]:
    """Where a factor of a member vanishes, and the components on which it does not."""
    saturation = engines.saturation(basis, factor)
    outside = piece.with_generators(saturation, saturation).avoiding(factor)
    return [piece.with_generators([factor, *basis]), outside]
