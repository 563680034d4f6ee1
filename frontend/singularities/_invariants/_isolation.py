"""Ends the search for a deciding jet, when the critical point proves not to be isolated."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from functools import reduce
from itertools import combinations_with_replacement

from ..._arithmetic import Dense, field_of
from ..._ideal import Ideal
from ...backends import limits, using
from ...backends._budget import checkpoint
from ...backends._worker import isolated
from ...ir import InputError, Polynomial, Timeout, Unsupported
from ...ir._polynomial import unwrap
from ...ir._syntax import names_of
from .._germs._jets import Jets
from ._formula_locus import shows_critical_curve

_MOST_TERMS_IN_A_QUICK_GCD = 10_000
_DEGREE_BEFORE_ENGINES = 128
_DEGREE_BEFORE_THE_FORMULA = 12
_SECONDS_BEFORE_ENGINES = 0.25
_SHORTEST_TURN_SECONDS = 1.0


def not_isolated() -> InputError:
    return InputError(
        "the critical point is not isolated: a real or complex curve of critical points passes "
        "through it, so the Milnor number is infinite and no jet determines the germ"
    )


def degrees_while_possibly_isolated(jets: Jets, start: int, doubt: int) -> Iterator[int]:
    """Rising degrees to try. They end once the point is proved not to be isolated.

    Proofs are sought when the degree `doubt` has failed. Jets settle isolated points quickly,
    and standard bases the others, but each can be very slow on the wrong kind. So they take
    turns of similar length. The clock decides only which exact method ends first.
    """
    is_checked = is_settled = False
    for degree in jets.degrees(start):
        began = time.monotonic()
        yield degree
        seconds = time.monotonic() - began
        if degree < doubt or is_settled:
            continue
        if not is_checked:
            if is_plainly_not_isolated(jets):
                return
            is_checked = True
            is_settled = jets.germ.is_polynomial and len(jets.ring.variables) <= 2
        is_overdue = degree >= _DEGREE_BEFORE_ENGINES or seconds > _SECONDS_BEFORE_ENGINES
        if not jets.germ.is_polynomial:
            is_settled = is_overdue or degree >= _DEGREE_BEFORE_THE_FORMULA
            if is_settled and shows_critical_curve(jets.germ):
                return
        elif not is_settled and is_overdue and degree >= jets.polynomial.degree():
            verdict = _is_isolated(jets.polynomial, max(seconds, _SHORTEST_TURN_SECONDS))
            if verdict is False:
                return
            is_settled = verdict is True


def bezout_bound(f: Polynomial) -> int:
    """The greatest Milnor number that an isolated critical point of f can have."""
    return math.prod(f.derivative(name).degree() for name in f.ring.variables)


def follows_critical_curve(f: Polynomial, arc: list[Dense], contact: int) -> bool:
    """Whether a smooth arc, on which the gradient vanishes modulo t^contact, proves critical.

    Equations of low degree with independent linear parts are fitted to the arc. If they define
    a curve of so low a degree that this contact would break Bezout's theorem, then the
    gradient vanishes on all of it.
    """
    count = len(arc)
    powers: dict[tuple[int, ...], Dense] = {(i,): series for i, series in enumerate(arc)}
    higher: list[Dense] = []
    missing, curve_degree, degree = count - 1, 1, 1
    while curve_degree * degree**missing * (f.degree() - 1) < contact:
        if math.comb(count + degree, count) > 2 * contact:
            break
        for indices in combinations_with_replacement(range(count), degree) if degree > 1 else ():
            powers[indices] = powers[indices[1:]].mul_low(arc[indices[0]], contact)
            higher.append(powers[indices])
        checkpoint()
        unfitted = _rank(arc + higher, contact) - _rank(higher, contact) - 1
        if unfitted == 0:
            return True
        curve_degree *= degree ** (missing - unfitted)
        missing, degree = unfitted, degree + 1
    return False


def _rank(series: list[Dense], length: int) -> int:
    """The dimension of their span modulo t^length."""
    if not series:
        return 0
    rows = [[each[k] for k in range(length)] for each in series]
    return field_of(series[0]).matrix(rows, length).rank()


def is_plainly_not_isolated(jets: Jets) -> bool:
    """False proves the opposite only for a polynomial in one or two variables."""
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


def _has_critical_hypersurface(f: Polynomial) -> bool:
    partials = [unwrap(f.derivative(name)) for name in f.ring.variables]
    return not reduce(lambda a, b: a.gcd(b), partials)[(0,) * len(partials)]


def _is_isolated(f: Polynomial, seconds: float) -> bool | None:
    """None if neither method ends in time."""
    # f vanishes on every curve of critical points through 0, and with it the bases are smaller.
    singular_locus = Ideal([f, *map(f.derivative, f.ring.variables)], f.ring)
    for method in (_by_saturation, _by_local_basis):
        try:
            with limits(timeout=seconds), using(proof=True):
                return method(singular_locus)
        except (Timeout, Unsupported):
            checkpoint()
    return None


def _by_saturation(locus: Ideal) -> bool:
    """A curve through 0 leaves some coordinate hyperplane, and survives its removal."""
    origin = (0,) * len(locus.variables)
    return locus.dimension() == 0 or all(
        any(g.coefficient(origin) for g in locus.saturate([variable]))
        for variable in locus.ring.generators
    )


def _by_local_basis(locus: Ideal) -> bool:
    return Ideal(locus.generators, locus.variables, "ds").dimension() == 0
