"""Chooses how one part of a transition set is found."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from ..._arithmetic import Poly, substituted
from ...ir import Polynomial, Ring, Unsupported
from ...ir._polynomial import unwrap, wrap
from .._persistence._family import Family, value_at
from .._persistence._kinds import BIFURCATION, HYSTERESIS, Degeneracy
from .._persistence._scope import weights_of
from ._elimination import Description, Elimination, described
from ._resultants import versal_equation
from ._series import Expansion, LocalSet
from ._systems import is_pair

_HIGHEST_DEGREE = 8  # up to here, a series is taken further than was asked until it says something
_ON_BRANCH = Degeneracy(BIFURCATION, is_trivial=True), Degeneracy(HYSTERESIS, is_trivial=True)


def in_whole_plane(family: Family, degeneracy: Degeneracy) -> Description:
    return Elimination(family, family.whole, degeneracy).everywhere(family.poles)


def near_base(
    family: Family, degeneracy: Degeneracy, degree: int, *, is_versal: Callable[[], bool]
) -> tuple[Description, int | None]:
    """With the degree through which it is right, or None if it is exact."""
    ring, local = Ring(family.parameters), LocalSet(family, degeneracy)
    empty = described(ring, [ring(1)], [])
    # Two points, or one off the trivial branch: the base point, which is isolated, is not such.
    needs_room = is_pair(degeneracy) or (family.is_odd and degeneracy not in _ON_BRANCH)
    if local.is_empty():
        return empty, None
    is_exact = family.jet_degree is None
    if is_exact and weights_of(family.local) is not None:
        # Scaling takes every point of a quasi-homogeneous family near the base point.
        return Elimination(family, family.factored.core, degeneracy).everywhere(), None
    multiplicity = local.multiplicity()
    if multiplicity is None:
        if not is_exact:
            raise Unsupported("the base point is too degenerate to expand its transition set")
        return Elimination(family, family.factored.core, degeneracy).of_components(), None
    if not family.parameters:
        return empty if needs_room else Description((), ()), None
    if len(family.parameters) == 1 or not is_exact:
        found, degree = _telling(local, multiplicity, degree)
        if len(family.parameters) == 1 and found.equation:  # the set is at most the base value
            point = _uncentred(family, found.equation.context().gen(0))
            return empty if needs_room else described(ring, [point], []), None
        if not is_exact:
            return _of_series(family, found), degree
    if _has_far_solutions(family) and is_versal():
        exact = described(ring, [versal_equation(local, multiplicity)], None)
    else:
        exact = Elimination(family, family.factored.core, degeneracy).hypersurface()
    return _with_signs(family, exact, local) if multiplicity == 1 else exact, None


def _has_far_solutions(family: Family) -> bool:
    """They make elimination slow."""
    axis = family.local.subs(dict.fromkeys(range(1, len(family.centre)), 0))
    return bool(family.local.degrees()[0] > axis.term_content().degrees()[0])


def _telling(local: LocalSet, multiplicity: int, degree: int) -> tuple[Expansion, int]:
    """An expansion whose equation is, if possible, not zero and has no repeated factor."""
    family = local.family
    is_single = len(family.parameters) == 1
    reached = 1 if is_single or family.known_degree is not None else degree
    found = local.expansion(multiplicity, reached)
    with suppress(Unsupported):  # the function is known no further
        while reached < max(degree, _HIGHEST_DEGREE):
            if found.equation and (is_single or (reached >= degree and _is_squarefree(found))):
                break
            found, reached = local.expansion(multiplicity, reached + 1), reached + 1
    return found, reached


def _is_squarefree(found: Expansion) -> bool:
    return all(power == 1 for _, power in found.equation.factor_squarefree()[1])


def _of_series(family: Family, found: Expansion) -> Description:
    if not found.equation:
        return Description((), None)
    positive = found.positive
    if positive is not None and not (all(positive) and _is_smooth(found.equation)):
        positive = None
    signs = None if positive is None else [_uncentred(family, p) for p in positive]
    return described(Ring(family.parameters), [_uncentred(family, found.equation)], signs)


def _with_signs(family: Family, exact: Description, local: LocalSet) -> Description:
    """Where the degenerate point is a function of the parameters, it is real if they are."""
    if len(exact.equations) != 1 or 1 in exact.equations:
        return exact
    equation, base = unwrap(exact.equations[0]), family.centre[2:]
    if not any(value_at(equation.derivative(k), base) for k in range(len(base))):
        return exact
    positive = local.expansion(1, 2).positive  # on a curve, each is a power of its coordinate
    if positive is None or (positive and not (len(base) == 2 and all(positive))):
        return exact
    signs = [_uncentred(family, p) for p in positive]
    return described(Ring(family.parameters), list(exact.equations), signs)


def _is_smooth(equation: Poly) -> bool:
    return sum(equation.monoms()[-1]) == 1


def _uncentred(family: Family, centred: Poly) -> Polynomial:
    pairs = zip(centred.context().gens(), family.centre[2:], strict=True)
    return wrap(Ring(family.parameters), substituted(centred, [v - c for v, c in pairs]))
