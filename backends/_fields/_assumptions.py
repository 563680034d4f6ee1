"""Puts what an answer assumes about parameters into its provenance."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from ... import ir
from ..._arithmetic import (
    assume_defined,
    assumed_polynomials,
    assuming,
    unrecorded,
    without_parameters,
)
from ...ir._polynomial import unwrap, wrap
from .._answer import stamped

T = TypeVar("T")


def with_assumptions(task: ir.Task[T], compute: Callable[[], ir.Result[T]]) -> ir.Result[T]:
    """The answer, with all that was assumed on the way to it and to the ideals of its task."""
    if not task.ring.parameters:
        return compute()
    with collecting(task.ring) as assumptions:
        for argument in vars(task).values():
            if isinstance(argument, ir.Ideal):
                assume(argument.assumptions, task.ring)
            listed = argument if isinstance(argument, ir.Ideal | tuple) else [argument]
            assume_defined(unwrap(p) for p in listed if isinstance(p, ir.Polynomial))
        result = compute()
    assume(assumptions, task.ring)
    return stamped(task, result.value, replace(result.provenance, assumptions=tuple(assumptions)))


@contextmanager
def collecting(ring: ir.Ring, *, wanted: bool = True) -> Iterator[list[ir.Polynomial]]:
    """The list is filled as the block ends. Outer blocks learn nothing of it, until `assume`."""
    found: list[ir.Polynomial] = []
    if not (wanted and ring.parameters):
        yield found
        return
    with unrecorded():
        with assuming() as recorded:
            yield found
        space = ir.Ring(ring.parameters, field=without_parameters(ring._field))
        values = assumed_polynomials(recorded, ring._field)
        found += _without_divisors([wrap(space, value).primitive() for value in values])


def assume(assumptions: Iterable[ir.Polynomial], ring: ir.Ring) -> None:
    """Record them again. The ring's field has their parameters."""
    for assumption in assumptions:
        bool(assumption._in(ring))


def _without_divisors(polynomials: list[ir.Polynomial]) -> list[ir.Polynomial]:
    """Beside `a^2 - 2`, which a denominator may need, `a - sqrt(2)` says nothing more."""
    if not polynomials or polynomials[0].ring._field.is_prime:
        return polynomials
    return [
        p
        for p in polynomials
        if not any(q.degree() > p.degree() and not len(unwrap(q) % unwrap(p)) for q in polynomials)
    ]
