"""Maps as lists of polynomials, whose first variables are the map's own."""

from __future__ import annotations

from collections.abc import Sequence

from ..._arithmetic import Matrix, Poly, is_written, substituted, sum_of, times

Vector = list[Poly]


def plus(*vectors: Sequence[Poly]) -> Vector:
    return [sum_of(list(entries)) for entries in zip(*vectors, strict=True)]


def minus(first: Sequence[Poly], second: Sequence[Poly]) -> Vector:
    return [a - b for a, b in zip(first, second, strict=True)]


def before(linear: Matrix, vector: Sequence[Poly]) -> Vector:
    """The composition linear o vector."""
    return times(linear.tolist(), vector)


def after(vector: Sequence[Poly], linear: Matrix) -> Vector:
    """The composition vector o linear."""
    names, count = vector[0].context().gens(), linear.nrows()
    images = [*before(linear, names[:count]), *names[count:]]
    return [substituted(p, images) if is_written(p) else p for p in vector]


def conjugated(vector: Vector, linear: Matrix) -> Vector:
    """The map linear^-1 o vector o linear."""
    return before(linear.inv(), after(vector, linear))


def bracket(linear: Matrix, vector: Vector) -> Vector:
    """What conjugation by Id + vector adds to a map with this linear part, at lowest order."""
    return minus(before(linear, vector), after(vector, linear))
