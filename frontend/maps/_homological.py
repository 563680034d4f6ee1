"""The homological equation: which terms of one degree a change of coordinates removes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from flint import fmpq, fmpq_mat

from .._arithmetic import sum_of
from .._linear import times
from ..backends._budget import checkpoint
from ..ir import Ring
from ..ir._order import Monomial, monomials_of_degree
from ._jet import Jet
from ._linear_types import STANDARD, LinearType
from ._substitution import Substitution, Terms, Vector, minus, plus, terms_of

Operator = Callable[[Vector], Vector]
# A monomial in one component.
Slot = tuple[int, Monomial]
_Rank = tuple[bool, int, int, int]


def after(vector: Vector, linear: fmpq_mat) -> Vector:
    """The composition vector o linear."""
    names = vector[0].context().gens()
    images = [*times(linear.tolist(), names[:3]), *names[3:]]
    return [p.compose(*images) if p else p for p in vector]


def conjugated(vector: Vector, linear: fmpq_mat) -> Vector:
    """The map linear^-1 o vector o linear."""
    return times(linear.inv().tolist(), after(vector, linear))


def bracket(linear: fmpq_mat, vector: Vector) -> Vector:
    """What conjugation by Id + vector adds to a map with this linear part, at lowest order."""
    return minus(times(linear.tolist(), vector), after(vector, linear))


def slots(degree: int) -> Iterator[Slot]:
    return ((index, monomial) for index in range(3) for monomial in monomials_of_degree(3, degree))


def solve(
    target: Vector, ring: Ring, unknowns: Iterable[Slot], effect: Operator, measure: Operator
) -> Vector:
    """The combination p of the unknowns that clears what it can of measure(target + effect(p)).

    Terms go in the order of `_rank`, so what is left is the same for every target in one class.
    """
    space = Ring(ring.variables[:3])
    pivots: dict[_Rank, tuple[dict[_Rank, fmpq], dict[Slot, fmpq]]] = {}
    for slot in unknowns:
        checkpoint()
        image = _ranked(measure(effect(_vector({slot: fmpq(1)}, space))), space)
        source = {slot: fmpq(1)}
        while image and (first := min(image)) in pivots:
            _eliminate(image, source, first, pivots[first])
        if image:
            pivots[min(image)] = image, source
    rest = _ranked(measure(target), ring)
    solution: dict[Slot, Any] = {}
    for first in sorted(pivots):
        checkpoint()
        if first in rest:
            _eliminate(rest, solution, first, pivots[first])
    return _vector(solution, ring)


def normalise(g: Jet, f: Jet, linear_type: LinearType) -> tuple[Vector, Vector]:
    """The normal form n of g, and h with g o h = h o n and f o h = h o f0.

    The linear parts of g and f are already those of the type.
    """
    ring, linear, frame = g.ring, linear_type.involution, linear_type.sparse_frame

    def measure(vector: Vector) -> Vector:
        if frame is None:
            return bracket(linear * STANDARD, after(vector, STANDARD))
        return conjugated(vector, frame)

    change, form = Substitution(ring), Substitution(ring)
    change.extend(1, list(ring._context.gens()[:3]))
    form.extend(1, times(linear.tolist(), change.parts[1]))
    change_terms: list[Terms] = [{}, {}, {}]
    for degree in range(2, g.degree + 1):
        # The part of h that does not commute with f0 linearises f; the rest is free to simplify g.
        forced = times((STANDARD * fmpq(-1, 2)).tolist(), change.into(f._terms, degree))
        target = minus(change.into(g._terms, degree), form.into(change_terms, degree))
        target = plus(target, bracket(linear, forced))
        admissible = ((i, m) for i, m in slots(degree) if m[2] % 2 == (i == 2))
        free = solve(target, ring, admissible, lambda p: bracket(linear, p), measure)
        form.extend(degree, plus(target, bracket(linear, free)))
        change.extend(degree, plus(forced, free))
        for terms, part in zip(change_terms, change.parts[degree], strict=True):
            terms.update(terms_of(part, ring, 3))
    return form.total(), change.total()


def _rank(index: int, monomial: Monomial) -> _Rank:
    """The least goes first. The paper's terms, those of (0, 0, psi(x, y)), are kept longest."""
    x, _, z = monomial
    return index == 2 and not z, -z, x, index


def _ranked(vector: Vector, ring: Ring) -> dict[_Rank, Any]:
    return {_rank(i, m): c for i, p in enumerate(vector) for m, c in terms_of(p, ring, 3).items()}


def _vector(coefficients: dict[Slot, Any], ring: Ring) -> Vector:
    padding = (0,) * (len(ring.variables) - 3)
    summands = [[ring._context.constant(0)] for _ in range(3)]
    for (index, monomial), coefficient in coefficients.items():
        summands[index].append(ring._context.term(exp_vec=monomial + padding) * coefficient)
    return [sum_of(each) for each in summands]


def _eliminate(
    image: dict[_Rank, Any],
    source: dict[Slot, Any],
    first: _Rank,
    pivot: tuple[dict[_Rank, fmpq], dict[Slot, fmpq]],
) -> None:
    factor = -image[first] / pivot[0][first]
    _add_multiple(image, factor, pivot[0])
    _add_multiple(source, factor, pivot[1])


def _add_multiple(row: dict[Any, Any], factor: Any, other: dict[Any, fmpq]) -> None:
    for key, value in other.items():
        if total := factor * value + row.pop(key, 0):
            row[key] = total
