"""Removes terms by the contact equivalences whose linear part scales nothing.

These form a unipotent group that pushes each monomial towards those later in `monomials`.
A coefficient can be changed without touching earlier ones exactly if its monomial leads an
element of the tangent space, so making all those coefficients 0 gives one form for each orbit.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpq

from .._linear import solve
from ..backends._budget import checkpoint
from ..ir import Ring
from ._jets import (
    Exponents,
    Jet,
    by_parameter,
    by_state,
    coordinates,
    jet_of,
    monomials,
    reduced_span,
    shifted,
)

_PLANE = Ring("x, lam")._context
_SCALE, _STATE, _PARAMETER = range(3)


def movable(germ: Jet, columns: Sequence[Exponents]) -> list[Exponents]:
    """The monomials whose coefficients can be changed without touching earlier ones."""
    return list(reduced_span(list(_tangents(germ, sum(columns[-1])).values()), columns))


def reduced(germ: Jet, columns: Sequence[Exponents]) -> Jet:
    """The canonical form, modulo an intrinsic ideal that has the other monomials."""
    return _steer(germ, {}, columns, [])


def equivalence(germ: Jet, goal: Jet, degree: int) -> list[Jet]:
    """S, X and Lambda with goal = S * germ(X, Lambda), for two jets of one orbit."""
    carried: list[Jet] = [{(0, 0): fmpq(1)}, {(1, 0): fmpq(1)}, {(0, 1): fmpq(1)}]
    _steer(germ, goal, monomials(degree), carried)
    return carried


def _steer(germ: Jet, goal: Jet, columns: Sequence[Exponents], carried: list[Jet]) -> Jet:
    """Gives the movable coefficients the goal's values, and updates `carried` to match."""
    kept = set(columns)
    germ = {m: c for m, c in germ.items() if m in kept}
    for degree in range(1, sum(columns[-1]) + 1):
        low = [m for m in columns if sum(m) <= degree]
        while any(germ.get(m) != goal.get(m) for m in low):
            tangents = _tangents(germ, degree)
            leading = list(reduced_span(list(tangents.values()), low))
            gap = [goal.get(m, fmpq(0)) - germ.get(m, fmpq(0)) for m in leading]
            if not any(gap):
                break
            weights = solve(coordinates(list(tangents.values()), leading).transpose(), gap)
            assert weights is not None
            parts: list[Jet] = [{}, {}, {}]
            for (kind, monomial), weight in zip(tangents, weights, strict=True):
                if weight:
                    parts[kind][monomial] = weight
            field = [_PLANE.from_dict(part) for part in parts]
            germ = _flow(field, germ, kept)
            # S is scaled as the germ is; X and Lambda are only carried along.
            carried[:] = [
                _flow([field[0] * int(k == _SCALE), *field[1:]], jet, kept)
                for k, jet in enumerate(carried)
            ]
    return germ


def _tangents(germ: Jet, degree: int) -> dict[tuple[int, Exponents], Jet]:
    """What each infinitesimal equivalence adds to the germ, if that is visible in `degree`."""
    tangents = {}
    for kind, jet in enumerate((germ, by_state(germ), by_parameter(germ))):
        for i, j in monomials(degree - min(map(sum, jet), default=degree))[1:]:
            if kind == _SCALE or ((i, j) != (1, 0) if kind == _STATE else i == 0 and j > 1):
                tangents[kind, (i, j)] = shifted(jet, i, j)
    return tangents


def _flow(field: list[Any], jet: Jet, kept: set[Exponents]) -> Jet:
    """The exponential of f -> s*f + a*f_x + b*f_lam, which is nilpotent on jets."""
    total = term = _PLANE.from_dict(jet)
    count = 0
    while term:
        checkpoint()
        count += 1
        image = field[_SCALE] * term
        image += field[_STATE] * term.derivative(0) + field[_PARAMETER] * term.derivative(1)
        term = _PLANE.from_dict({m: c for m, c in jet_of(image).items() if m in kept}) / count
        total = total + term
    return jet_of(total)
