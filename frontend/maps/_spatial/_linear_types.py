"""Pairs of linear reflections of 3-space, up to simultaneous conjugation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from ..._arithmetic import QQ, Element, Matrix, Scalar, kernel, matrix, shrink
from ...ir import EngineError


def square(rows: Sequence[Sequence[Scalar]]) -> Matrix:
    return matrix(rows, 3)


_HALF = QQ.one / 2
IDENTITY = square([[1, 0, 0], [0, 1, 0], [0, 0, 1]])
STANDARD = square([[1, 0, 0], [0, 1, 0], [0, 0, -1]])
# Section 6.4 of the paper: from the coordinates of Theorem 2 to those of Theorem 5.
SHEAR = square([[1, 0, -_HALF], [0, 1, 0], [0, 0, 1]])


@dataclass(frozen=True)
class LinearType:
    """A pair of reflections, in admissible coordinates: those in which f is (x, y, -z).

    Attributes:
        involution: The matrix of g.
        sparse_frame: The coordinates in which monomials are removed from g. With None, the normal
            form commutes with its linear part instead.
        frame: The coordinates in which phi is shown, if the type fixes them.
    """

    involution: Matrix
    sparse_frame: Matrix | None = None
    frame: Matrix | None = None


FULL_BLOCK = LinearType(square([[1, -_HALF, 1], [0, 1, 0], [0, 1, -1]]), SHEAR, SHEAR)
COMMON_PLANE = LinearType(square([[1, 0, 1], [0, 1, 0], [0, 0, -1]]), SHEAR, SHEAR)
COMMON_AXIS = LinearType(
    square([[1, 0, 0], [0, 1, 0], [0, 1, -1]]),
    square([[1, 0, 0], [0, 1, 0], [0, _HALF, 1]]),
    square([[0, 1, 0], [0, 0, -1], [1, 0, 0]]),
)
COINCIDENT = LinearType(STANDARD, IDENTITY, IDENTITY)
_SPECIAL = (COINCIDENT, COMMON_PLANE, COMMON_AXIS, FULL_BLOCK)
_PERIOD_DOUBLING = (
    LinearType(square([[1, 0, 0], [0, -1, 0], [0, 0, 1]]), IDENTITY, IDENTITY),
    LinearType(
        square([[1, 0, 0], [0, -1, -1], [0, 0, 1]]),
        square([[1, 0, 0], [0, 1, -_HALF], [0, 0, 1]]),
        IDENTITY,
    ),
    LinearType(
        square([[1, 0, 0], [0, -1, 0], [0, 1, 1]]),
        square([[1, 0, 0], [0, 1, 0], [0, -_HALF, 1]]),
        IDENTITY,
    ),
)


def trace_of(linear: Matrix) -> Element:
    return shrink(linear[0, 0] + linear[1, 1] + linear[2, 2])


def identify(g: Matrix, f: Matrix) -> tuple[LinearType, Matrix]:
    """The type of two reflections, and the matrix P with f P = P f0 and g P = P `involution`."""
    trace = trace_of(g * f)
    candidates: tuple[LinearType, ...] = _SPECIAL if trace == 3 else _PERIOD_DOUBLING
    if trace not in (3, -1):
        a = (trace - 1) / 2
        candidates = (LinearType(square([[1, 0, 0], [0, a, 1 - a * a], [0, 1, -a]])),)
    for candidate in candidates:
        if (change := _intertwiner([(f, STANDARD), (g, candidate.involution)])) is not None:
            return candidate, change
    raise EngineError("germkit found no linear normal form for this pair, which is a bug")


def _intertwiner(pairs: list[tuple[Matrix, Matrix]]) -> Matrix | None:
    """An invertible P with A P = P B for each pair; the identity if the pairs are equal."""
    units = [_folded([int(i == j) for i in range(9)]) for j in range(9)]
    columns = [[e for a, b in pairs for e in (a * unit - unit * b).entries()] for unit in units]
    solutions = kernel(matrix(columns, 9 * len(pairs)).transpose())
    basis = [_folded(vector) for vector in reversed(solutions)]
    # A cubic, as the determinant is, that vanishes on this grid vanishes everywhere.
    for weights in sorted(product((3, 2, 1, 0), repeat=len(basis)), key=sum):
        change = sum((m * w for m, w in zip(basis, weights, strict=True)), QQ.zeros(3, 3))
        if change.det():
            return change
    return None


def _folded(entries: Sequence[Scalar]) -> Matrix:
    return square([entries[:3], entries[3:6], entries[6:]])
