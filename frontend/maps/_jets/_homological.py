"""The homological equation: which terms of one degree a change of coordinates removes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar, cast

from ..._arithmetic import QQ, Element, Monomial, Poly, is_written, sum_of, terms_of
from ...backends._budget import checkpoint
from ...ir._order import monomials_of_degree
from ._vectors import Vector

Operator = Callable[[Vector], Vector]
# A monomial in one component.
Slot = tuple[int, Monomial]
Rank = tuple[int, ...]
_Coefficient = Element | Poly
_Pivot = tuple[dict[Rank, _Coefficient], dict[Slot, _Coefficient]]
K = TypeVar("K")


def slots(count: int, degree: int) -> Iterator[Slot]:
    return ((i, monomial) for i in range(count) for monomial in monomials_of_degree(count, degree))


def unit_vector(slot: Slot) -> Vector:
    index, monomial = slot
    space = QQ.polynomials(len(monomial))
    zero = space.constant(0)
    return [space.term(exp_vec=monomial) if i == index else zero for i in range(len(monomial))]


def solve(
    target: Vector,
    unknowns: Iterable[Vector],
    effect: Operator,
    measure: Operator,
    rank: Callable[[Slot], Rank],
) -> Vector:
    """The combination p of the unknowns that clears what it can of measure(target + effect(p)).

    Terms of the least rank go first, so what is left is the same for every target in one class.
    The unknowns have the map's variables only, and the target may have symbolic coefficients.
    """

    def ranked(vector: Vector) -> dict[Rank, _Coefficient]:
        return {rank(slot): c for slot, c in _by_slot(measure(vector)).items()}

    pivots: dict[Rank, _Pivot] = {}
    for unknown in unknowns:
        checkpoint()
        image, source = ranked(effect(unknown)), _by_slot(unknown)
        while image and (first := min(image)) in pivots:
            _eliminate(image, source, first, pivots[first])
        if image:
            pivots[min(image)] = image, source
    rest = ranked(target)
    solution: dict[Slot, _Coefficient] = {}
    for first in sorted(pivots):
        checkpoint()
        if first in rest:
            _eliminate(rest, solution, first, pivots[first])
    context = target[0].context()
    padding = (0,) * (context.nvars() - len(target))
    summands = [[context.constant(0)] for _ in target]
    for (index, monomial), coefficient in solution.items():
        summands[index].append(context.term(exp_vec=monomial + padding) * coefficient)
    return [sum_of(each) for each in summands]


def _by_slot(vector: Vector) -> dict[Slot, _Coefficient]:
    count = len(vector)
    return {(i, m): c for i, p in enumerate(vector) for m, c in terms_of(p, count).items()}


def _eliminate(
    image: dict[Rank, _Coefficient], source: dict[Slot, _Coefficient], first: Rank, pivot: _Pivot
) -> None:
    factor = -image[first] / cast(Element, pivot[0][first])
    _add_multiple(image, factor, pivot[0])
    _add_multiple(source, factor, pivot[1])


def _add_multiple(
    row: dict[K, _Coefficient], factor: _Coefficient, other: dict[K, _Coefficient]
) -> None:
    for key, value in other.items():
        if is_written(total := cast(Poly, factor) * value + row.pop(key, 0)):
            row[key] = total
