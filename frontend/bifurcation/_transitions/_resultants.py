"""The exact equation of a local transition set of a versal unfolding, by resultants.

At each degenerate point, the discriminant by x has a multiple root in lam. By versality each set is
one analytic branch, so it lies in one factor of the iterated discriminant, which its series shows.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import count

from ..._arithmetic import Poly, Series, renamed, substituted
from ..._cells import coprime, project
from ...ir import EngineError, Polynomial
from ...ir._polynomial import unwrap
from .._algebra._spans import PARAMETER, STATE
from .._persistence._family import Family, value_at
from ._elimination import through_base
from ._series import LocalSet, remainder


def versal_equation(local: LocalSet, multiplicity: int) -> Polynomial:
    candidates = {p: _centred(local.family, unwrap(p)) for p in _candidates(local.family)}
    degrees = count(1)
    while len(candidates) > 1:
        degree = next(degrees)
        series = Series.of(local.expansion(multiplicity, degree).equation, degree)
        candidates = {
            p: centred
            for p, centred in candidates.items()
            if not remainder(Series.of(centred, degree), series)
        }
    if not candidates:
        raise EngineError("no factor of the discriminant holds the transition set: this is a bug")
    return next(iter(candidates))


@lru_cache(maxsize=4)
def _candidates(family: Family) -> list[Polynomial]:
    """The irreducible factors of the iterated discriminant that vanish at the base values."""
    core, size = family.folded(family.factored.core), len(family.centre)
    polynomials = coprime([core, core.context().gen(STATE) ** int(family.is_odd)])
    for variable in (STATE, PARAMETER):
        near = [p for p in polynomials if not value_at(p, family.anchor)]
        polynomials = project(near, variable)[1]
    places = {k: k - 2 for k in range(2, size)}
    factors = (through_base(family, renamed(p, size - 2, places)) for p in polynomials)
    return list(dict.fromkeys(factor for some in factors for factor in some))


def _centred(family: Family, polynomial: Poly) -> Poly:
    pairs = zip(polynomial.context().gens(), family.centre[2:], strict=True)
    return substituted(polynomial, [v + c for v, c in pairs])
