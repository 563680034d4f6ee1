"""The Milnor and Tjurina numbers, with no standard basis where a theorem gives them."""

from __future__ import annotations

import math
from contextlib import suppress

from ..._arithmetic import Poly, renamed
from ...ir import Polynomial, Ring
from ...ir._polynomial import unwrap, wrap
from .._branches._chart import TooCoarse
from .._branches._clusters import germ_cluster
from .._branches._plane_jets import residual_cluster
from .._complex._space import space_type
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from . import _local_algebra as ideals
from ._weights import by_exponents, exponents_of, is_weighted_homogeneous

_FEW_TERMS = 20
_MOST_TERMS = 6_000  # in a polynomial whose exponents are looked at as a whole


def milnor_of(jets: Jets) -> int | None:
    """None if the point is not isolated."""
    if jets.is_regular:
        return 0
    hessian = Hessian(jets)
    if not hessian.corank:
        return 1
    if hessian.corank == 2 and not hessian.square:
        roots = residual_cluster(jets, hessian)
        return None if roots is None else roots.milnor_number()
    if (whole := _whole(jets)) is not None:
        if len(summands := _summands(jets.polynomial)) > 1:
            numbers = [milnor_of(Jets(summand)) for summand in summands]
            return None if None in numbers else math.prod(filter(None, numbers))
        is_quick_by_jets = hessian.corank <= 3 and len(whole) > _FEW_TERMS and jets.through(3)
        if not is_quick_by_jets and (number := by_exponents(whole)) is not None:
            return number
    for residual, degree in ideals.residual_jets(jets, hessian):
        if degree is None:
            dimension = ideals.whole_ideal(residual, ideals.jacobian).quotient_dimension()
            return dimension if isinstance(dimension, int) else None
        if (number := _of_jet(residual, degree)) is not None:
            return number
    return None


def tjurina_of(jets: Jets) -> int | None:
    whole = _whole(jets)
    if jets.is_regular or (whole is not None and is_weighted_homogeneous(whole)):
        return milnor_of(jets)
    basis = ideals.quotient_basis(jets, ideals.tjurina)
    return None if basis is None else len(basis)


def _of_jet(residual: Polynomial, degree: int) -> int | None:
    """None if the jet does not decide."""
    jet, size = unwrap(residual), len(residual.ring.variables)
    try:
        if size == 2:
            return germ_cluster(jet, degree).milnor_number()
        if size == 3:
            with suppress(_BeyondTheSeries):
                return space_type(jet, degree, _beyond_the_series).milnor_number
    except TooCoarse:
        return None
    if (number := by_exponents(jet, degree)) is not None:
        return number
    basis = ideals.basis_from_jet(residual, degree, ideals.jacobian)
    return None if basis is None else len(basis)


class _BeyondTheSeries(Exception):
    """The blow-up of the germ does not give its Milnor number."""


def _beyond_the_series() -> int:
    raise _BeyondTheSeries


def _whole(jets: Jets) -> Poly | None:
    is_cheap = jets._is_written_out and 0 < len(jets.polynomial) <= _MOST_TERMS
    return unwrap(jets.polynomial) if is_cheap else None


def _summands(f: Polynomial) -> list[Polynomial]:
    """Its parts in separate variables, whose Milnor numbers multiply (Sebastiani and Thom)."""
    groups = [{i} for i in range(len(f.ring.variables))]
    for used in {frozenset(i for i, e in enumerate(m) if e) for m in exponents_of(unwrap(f))}:
        joined = used.union(*(group for group in groups if group & used))
        groups = [*(group for group in groups if not group & used), set(joined)]
    return [
        wrap(
            Ring([f.ring.variables[i] for i in group], field=f.ring._field),
            renamed(unwrap(f), len(group), {i: place for place, i in enumerate(group)}),
        )
        for group in map(sorted, groups)
    ]
