"""Removes terms by the contact equivalences whose linear part scales nothing.

These form a unipotent group that pushes each monomial towards those later in `monomials`.
A coefficient can be changed without touching earlier ones exactly if its monomial leads an
element of the tangent space, so making all those coefficients 0 gives one form for each orbit.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..._arithmetic import QQ, Poly, field_of, is_written, solve, written_terms
from ...backends._budget import checkpoint
from .._algebra._groups import SCALE, Group, rates
from .._algebra._spans import (
    PARAMETER,
    STATE,
    Exponents,
    Row,
    coordinates,
    jet_of,
    leading_monomials,
    monomials,
    shifted,
)

_PLANE = QQ.polynomials(2)
_SCALINGS = {STATE: (1, 0), PARAMETER: (0, 1), SCALE: (0, 0)}


def movable(germ: Poly, columns: Sequence[Exponents], group: Group) -> list[Exponents]:
    """The monomials whose coefficients can be changed without touching earlier ones."""
    return leading_monomials(list(_tangents(germ, sum(columns[-1]), group).values()), columns)


def reduced(germ: Poly, columns: Sequence[Exponents], group: Group) -> Poly:
    """The canonical form, modulo an intrinsic ideal that has the other monomials."""
    return _steer(germ, germ * 0, columns, group, [])


def equivalence(germ: Poly, goal: Poly, degree: int, group: Group) -> list[Poly]:
    """S, X and Lambda with goal = S * germ(X, Lambda), for two jets of one orbit."""
    carried = [_PLANE.constant(1), *_PLANE.gens()]
    _steer(germ, goal, monomials(degree), group, carried)
    return carried


def _steer(
    germ: Poly, goal: Poly, columns: Sequence[Exponents], group: Group, carried: list[Poly]
) -> Poly:
    """Gives the movable coefficients the goal's values, and updates `carried` to match."""
    kept = set(columns)
    germ = _within(germ, kept)
    for degree in range(1, sum(columns[-1]) + 1):
        low = [m for m in columns if sum(m) <= degree]
        while any(is_written(goal[m] - germ[m]) for m in low):
            error = goal - germ
            tangents = _tangents(germ, degree, group)
            leading = leading_monomials(list(tangents.values()), low)
            if not any(is_written(error[m]) for m in leading):
                break
            system = coordinates(list(tangents.values()), leading).transpose()
            weights = solve(system, [error[m] for m in leading])
            assert weights is not None
            parts: list[Row] = [{}, {}, {}]
            for (part, monomial), weight in zip(tangents, weights, strict=True):
                if is_written(weight):
                    parts[part][monomial] = weight
            field = list(map(jet_of, parts))
            germ = _flow(field, germ, kept)
            # S is scaled as the germ is; X and Lambda are only carried along.
            carried[:] = [
                _flow([*field[:SCALE], field[SCALE] * int(k == 0)], jet, kept)
                for k, jet in enumerate(carried)
            ]
    return germ


def _tangents(germ: Poly, degree: int, group: Group) -> dict[tuple[int, Exponents], Row]:
    """What each infinitesimal equivalence adds to the germ, if that is visible in `degree`."""
    tangents, rows = {}, rates(germ)
    for part in (SCALE, STATE, PARAMETER):
        for m in group.moves(part, degree - min(map(sum, rows[part]), default=degree)):
            if any(m) and m != _SCALINGS[part]:
                tangents[part, m] = shifted(rows[part], *m)
    return tangents


def _flow(field: list[Poly], jet: Poly, kept: set[Exponents]) -> Poly:
    """The exponential of f -> s*f + a*f_x + b*f_lam, which is nilpotent on jets."""
    total = term = jet
    count = 0
    while is_written(term):
        checkpoint()
        count += 1
        image = field[SCALE] * term
        for part in (STATE, PARAMETER):
            image += field[part] * term.derivative(part)
        term = _within(image, kept) / count
        total = total + term
    return total


def _within(jet: Poly, kept: set[Exponents]) -> Poly:
    return field_of(jet).from_terms(2, {m: c for m, c in written_terms(jet) if m in kept})
