"""Whether a critical point is an extremum, where no classification says so."""

from __future__ import annotations

from contextlib import suppress
from functools import reduce

from ..._arithmetic import leverrier, sign
from ..._solving import RealPoint
from ...ir import Germ, InputError, LimitExceeded, Unsupported
from ...ir._polynomial import unwrap, wrap
from .._branches._branches import branches
from .._germs._jets import Jets
from ._function import Function

_NAMES = {1: "minimum", -1: "maximum"}


def by_hessian(function: Function, point: RealPoint) -> str | None:
    """At a non-degenerate point, of any degree. The eigenvalues are real, so Descartes decides."""
    names = function.ring.variables
    rows = [[unwrap(partial.derivative(name)) for name in names] for partial in function.gradient()]
    signs = [point.sign(coefficient) for coefficient in leverrier(rows)[0]]
    sides = (side for side in _NAMES if all(s == (-side) ** k for k, s in enumerate(signs)))
    return next(map(_NAMES.get, sides), None)


def by_branches(germ: Germ) -> str | None:
    """In the plane, an extremum is strict if its level curve has no real branch."""
    jets, curve = Jets(germ), germ
    if len(germ.variables) != 2:
        return None
    if germ.is_polynomial:
        f = unwrap(jets.polynomial)
        repeated = reduce(lambda a, b: a.gcd(b), [f, f.derivative(0), f.derivative(1)])
        curve = Germ(wrap(jets.ring, f / repeated), germ.variables)
    with suppress(Unsupported, LimitExceeded, InputError):
        if branches(curve).real_count == 0:
            degree = 2
            while not (on_axis := jets.part(degree)[degree, 0]):
                degree += 1
            return _NAMES[sign(on_axis)]
    return None
