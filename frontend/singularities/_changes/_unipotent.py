"""The map, made of shears and higher terms, that takes a jet to an equivalent one.

Let monomials be ordered by degree, and then so that every shear raises them. If two jets are
equivalent, the lowest term of their difference is that of the derivative of either along some
vector field. Its flow clears that term and changes no lower one.
"""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from itertools import combinations, product
from operator import add

from ..._arithmetic import (
    Element,
    Monomial,
    Poly,
    Series,
    common_field,
    sum_of,
    written_terms,
)
from ...backends._budget import checkpoint

# A monomial's place in the order: its degree, then its exponents in the flag's sequence.
_Key = tuple[int, ...]
_Terms = dict[_Key, Element]
_VectorField = dict[tuple[int, Monomial], Element]


def unipotent_map(source: Poly, target: Poly, degree: int, flag: Sequence[int]) -> list[Series]:
    """A map phi with source(phi) = target through `degree`. Neither has a term below degree 3.

    Each variable may be sheared by those before it in the flag.
    """
    field = common_field([source, target])
    source, target = field.convert(source), field.convert(target)
    context = source.context()
    current, goal = Series.of(source, degree), Series.of(target, degree)
    phi = [Series.of(x, max(degree - 2, 1)) for x in context.gens()]
    if (lowest := goal.order()) is None:
        return phi
    tangent = _TangentSpace(goal.total(), flag)
    while (order := (error := goal - current).order()) is not None:
        # As in Newton's method, the error is linear in the field to about twice its order.
        reach = min(degree, max(order, 2 * order - lowest - 1))
        found = tangent.solve(error.truncated(reach).total(), reach)
        components = [{m: c for (j, m), c in found.items() if j == i} for i in range(len(flag))]
        direction = [Series.of(field.from_terms(len(flag), each), degree) for each in components]
        current, *phi = (_flowed(series, direction) for series in (current, *phi))
    return phi


def _flowed(series: Series, direction: list[Series]) -> Series:
    """The series after unit time along a vector field, by Lie's formula."""
    total = term = series
    step = 0
    while term.support():
        checkpoint()
        step += 1
        # The field vanishes at 0, so the last part of a derivative is not needed.
        slopes = (
            Series([*term.derivative(i).parts, term.parts[0] * 0]) for i in range(len(direction))
        )
        term = sum_of([slope * v for slope, v in zip(slopes, direction, strict=True)])
        term = Series([part / step for part in term.parts])
        total += term
    return total


class _TangentSpace:
    """The derivatives of a polynomial along unipotent vector fields, in echelon form."""

    def __init__(self, g: Poly, flag: Sequence[int]) -> None:
        self._flag = flag
        self._partials = [self._terms(g.derivative(i)) for i in range(len(flag))]
        self._one = common_field([g]).one
        self._rows: dict[_Key, tuple[_Terms, _VectorField]] = {}
        self._degree = 0

    def solve(self, error: Poly, degree: int) -> _VectorField:
        """A field whose derivative has the error's lowest term, and as many others as it can."""
        if degree > self._degree:
            self._build(degree)
        terms = self._terms(error)
        if min(terms) not in self._rows:
            raise AssertionError("the jets are not equivalent")
        found: _VectorField = {}
        self._reduce(terms, found, degree)
        return {key: -c for key, c in found.items()}

    def _build(self, degree: int) -> None:
        size, self._rows, self._degree = len(self._flag), {}, degree
        monomials = [m for m in product(range(degree - 1), repeat=size) if 2 <= sum(m) < degree - 1]
        # Fields of high degree come first, as their flows are the shortest.
        fields = [(i, m) for m in sorted(monomials, key=sum, reverse=True) for i in range(size)]
        fields += [
            (i, tuple(int(k == j) for k in range(size))) for j, i in combinations(self._flag, 2)
        ]
        for i, monomial in fields:
            checkpoint()
            shift = self._key(monomial)
            moved = ((tuple(map(add, key, shift)), c) for key, c in self._partials[i].items())
            terms, found = (
                {key: c for key, c in moved if key[0] <= degree},
                {(i, monomial): self._one},
            )
            if (pivot := self._reduce(terms, found, degree)) is not None:
                scale = 1 / terms.pop(pivot)
                rest = {key: c * scale for key, c in terms.items()}
                self._rows[pivot] = rest, {key: c * scale for key, c in found.items()}

    def _reduce(self, terms: _Terms, found: _VectorField, degree: int) -> _Key | None:
        """Subtract rows from both, in place, up to the first term that has none."""
        pending = list(terms)
        heapify(pending)
        while pending:
            key = heappop(pending)
            if not terms[key]:
                del terms[key]
                continue
            if key not in self._rows:
                return key
            factor, (rest, field) = terms.pop(key), self._rows[key]
            for other, c in rest.items():
                if other in terms:
                    terms[other] -= c * factor
                elif other[0] <= degree:
                    terms[other] = -c * factor
                    heappush(pending, other)
            for name, c in field.items():
                found[name] = found[name] - c * factor if name in found else -c * factor
        return None

    def _terms(self, polynomial: Poly) -> _Terms:
        return {self._key(monomial): c for monomial, c in written_terms(polynomial)}

    def _key(self, monomial: Monomial) -> _Key:
        return (int(sum(monomial)), *(int(monomial[i]) for i in self._flag))
