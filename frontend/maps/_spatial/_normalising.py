"""Brings a pair of involutions to normal form, one degree at a time."""

from __future__ import annotations

from ..._arithmetic import Substitution, Terms, terms_of
from .._jets._homological import Operator, Rank, Slot, slots, solve, unit_vector
from .._jets._jet import Jet
from .._jets._vectors import Vector, after, before, bracket, conjugated, minus, plus
from ._linear_types import STANDARD, LinearType


def normalise(g: Jet, f: Jet, linear_type: LinearType) -> tuple[Vector, Vector]:
    """The normal form n of g, and h with g o h = h o n and f o h = h o f0.

    The linear parts of g and f are already those of the type.
    """
    linear, frame = linear_type.involution, linear_type.sparse_frame

    def measure(vector: Vector) -> Vector:
        if frame is None:
            return bracket(linear * STANDARD, after(vector, STANDARD))
        return conjugated(vector, frame)

    change, form = Substitution(g._space), Substitution(g._space)
    change.extend(1, g._identity)
    form.extend(1, before(linear, g._identity))
    change_terms: list[Terms] = [{}, {}, {}]
    for degree in range(2, g.degree + 1):
        # The part of h that does not commute with f0 linearises f; the rest is free to simplify g.
        forced = before(STANDARD / -2, change.into(f._terms, degree))
        target = minus(change.into(g._terms, degree), form.into(change_terms, degree))
        target = plus(target, bracket(linear, forced))
        admissible = [(i, m) for i, m in slots(3, degree) if m[2] % 2 == (i == 2)]
        free = removing(target, admissible, lambda p: bracket(linear, p), measure)
        form.extend(degree, plus(target, bracket(linear, free)))
        change.extend(degree, plus(forced, free))
        for terms, part in zip(change_terms, change.parts[degree], strict=True):
            terms.update(terms_of(part, 3))
    return form.total(), change.total()


def removing(target: Vector, unknowns: list[Slot], effect: Operator, measure: Operator) -> Vector:
    return solve(target, map(unit_vector, unknowns), effect, measure, _rank)


def _rank(slot: Slot) -> Rank:
    """The least goes first. The paper's terms, those of (0, 0, psi(x, y)), are kept longest."""
    index, (x, _, z) = slot
    return index == 2 and not z, -z, x, index
