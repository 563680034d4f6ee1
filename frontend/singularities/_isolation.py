"""Proofs that a critical point is not isolated, short of a standard basis."""

from __future__ import annotations

import math
from functools import reduce

from ..backends._worker import isolated
from ..ir import InputError, Polynomial
from ..ir._expression import names_of
from ._jets import Jets

_MOST_TERMS_IN_A_QUICK_GCD = 10_000


def not_isolated() -> InputError:
    return InputError(
        "the critical point is not isolated: a real or complex curve of critical points passes "
        "through it, so the Milnor number is infinite and no jet determines the germ"
    )


def is_plainly_not_isolated(jets: Jets) -> bool:
    """For a critical point. False proves the opposite only for a polynomial in the plane."""
    germ = jets.germ
    if not germ.is_polynomial:
        unused = set(germ.variables) - names_of(germ._expression)
        return bool(unused) or (len(germ.variables) > 1 and max(jets.vanishing_orders()) > 1)
    f = jets.polynomial
    if len(f.variables) < len(germ.variables):
        return True
    if len(germ.variables) == 1:
        return False
    if len(f) <= _MOST_TERMS_IN_A_QUICK_GCD:
        return _has_critical_hypersurface(f)
    return isolated(_has_critical_hypersurface, f)


def bezout_bound(f: Polynomial) -> int:
    """The greatest Milnor number that an isolated critical point of f can have."""
    return math.prod(f.derivative(name).degree() for name in f.ring.variables)


def _has_critical_hypersurface(f: Polynomial) -> bool:
    partials = [f.derivative(name)._raw for name in f.ring.variables]
    return not reduce(lambda a, b: a.gcd(b), partials)[(0,) * len(partials)]
