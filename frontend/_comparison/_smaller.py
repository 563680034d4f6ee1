"""The tasks that are one step simpler than a given one, the boldest steps first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeVar

from .. import ir
from .._ideal import Ideal
from ..ir._exact import Exact
from ..ir._tasks import BinaryTask, PolynomialsTask

T = TypeVar("T")

# The ideal's generators, and the task's other polynomials if it has any.
Lists = list[list[ir.Polynomial]]


def smaller_tasks(task: ir.Task[Any]) -> Iterator[ir.Task[Any]]:
    """Each step lowers the number of variables or terms, a degree or a coefficient's height."""
    ring = task.ideal.ring
    lists = [list(task.ideal)]
    if isinstance(task, BinaryTask | PolynomialsTask):
        lists.append(list(task.other if isinstance(task, BinaryTask) else task.polynomials))
    for new_ring, new_lists in _steps(ring, lists):
        ideal = Ideal._of(new_ring, new_lists[0])
        others: list[Any] = new_lists[1:]
        if isinstance(task, ir.Eliminate):
            others = [[name for name in task.variables if name in new_ring.variables]]
        trial = None
        with suppress(ir.InputError, ir.Unsupported):  # such as no variable left to keep
            trial = type(task)(ideal, *others) if all(others) else None
        if trial is not None:
            yield trial


def _steps(ring: ir.Ring, lists: Lists) -> Iterator[tuple[ir.Ring, Lists]]:
    def changed(which: int, polynomials: list[ir.Polynomial]) -> tuple[ir.Ring, Lists]:
        return ring, [polynomials if i == which else old for i, old in enumerate(lists)]

    for which, polynomials in enumerate(lists):
        for fewer in _sublists(polynomials):
            yield changed(which, fewer)
    for value in (0, 1):
        for name in ring.variables if len(ring.variables) > 1 else ():
            rest = ring.without([name])
            yield rest, [[p.substitute({name: value})._in(rest) for p in ps] for ps in lists]
    for simplify in (_fewer_terms, _lower_terms):
        for which, polynomials in enumerate(lists):
            for index, polynomial in enumerate(polynomials):
                for terms in simplify(polynomial.terms()):
                    simpler = ir.Polynomial.from_terms(ring, terms)
                    yield changed(which, [*polynomials[:index], simpler, *polynomials[index + 1 :]])


def _sublists(items: Sequence[T]) -> Iterator[list[T]]:
    """Without a half, then without a quarter, and so on to single items."""
    size = len(items) // 2
    while size:
        for start in range(0, len(items), size):
            yield [*items[:start], *items[start + size :]]
        size //= 2


Terms = dict[tuple[int, ...], Exact]


def _fewer_terms(terms: Terms) -> Iterator[Terms]:
    return map(dict, _sublists(list(terms.items())))


def _lower_terms(terms: Terms) -> Iterator[Terms]:
    for monomial, coefficient in terms.items():
        rest = {m: c for m, c in terms.items() if m != monomial}
        for index, exponent in enumerate(monomial):
            for lower in sorted({exponent // 2, exponent - 1}) if exponent else ():
                lowered = (*monomial[:index], lower, *monomial[index + 1 :])
                if lowered not in rest:
                    yield rest | {lowered: coefficient}
        top = coefficient.numerator if isinstance(coefficient, Fraction) else 1
        for number in dict.fromkeys((1, top // abs(top), top, int(Fraction(top, 2)))):
            if number and number != coefficient and coefficient != 1:
                yield rest | {monomial: Fraction(number)}
