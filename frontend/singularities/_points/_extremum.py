"""Whether a critical point is an extremum, where no classification says so."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from ..._arithmetic import leverrier
from ..._solving import RealPoint
from ...backends._budget import checkpoint
from ...ir import Germ, LimitExceeded, Timeout, Unsupported
from ...ir._polynomial import unwrap
from .._classification import EXTREMA
from .._extremum import extremum
from ._function import Function

_PATIENCE_SECONDS = 10  # one hard point must not hold up the whole table


class Extremum(NamedTuple):
    kind: str | None = None
    is_decided: bool = True


def by_hessian(function: Function, point: RealPoint) -> Extremum:
    """At a non-degenerate point, of any degree. The eigenvalues are real, so Descartes decides."""
    names = function.ring.variables
    rows = [[unwrap(partial.derivative(name)) for name in names] for partial in function.gradient()]
    signs = [point.sign(coefficient) for coefficient in leverrier(rows)[0]]
    sides = (side for side in EXTREMA if all(s == (-side) ** k for k, s in enumerate(signs)))
    return Extremum(next(map(EXTREMA.get, sides), None))


def if_quick(germ: Germ | None) -> Extremum:
    if germ is not None:
        with suppress(Unsupported, LimitExceeded, Timeout):
            return Extremum(extremum(germ, timeout=_PATIENCE_SECONDS))
        checkpoint()
    return Extremum(is_decided=False)
