"""Pairs of linear reflections of 3-space, up to simultaneous conjugation."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

from flint import fmpq, fmpq_mat

from .._linear import kernel
from ..ir import EngineError

_HALF = fmpq(1, 2)
IDENTITY = fmpq_mat([[1, 0, 0], [0, 1, 0], [0, 0, 1]])
STANDARD = fmpq_mat([[1, 0, 0], [0, 1, 0], [0, 0, -1]])
# Section 6.4 of the paper: from the coordinates of Theorem 2 to those of Theorem 5.
SHEAR = fmpq_mat([[1, 0, -_HALF], [0, 1, 0], [0, 0, 1]])


@dataclass(frozen=True)
class LinearType:
    """A pair of reflections, in admissible coordinates: those in which f is (x, y, -z).

    Attributes:
        involution: The matrix of g.
        sparse_frame: The coordinates in which monomials are removed from g. With None, the normal
            form commutes with its linear part instead.
        frame: The coordinates in which phi is shown, if the type fixes them.
    """

    involution: fmpq_mat
    sparse_frame: fmpq_mat | None = None
    frame: fmpq_mat | None = None


FULL_BLOCK = LinearType(fmpq_mat([[1, -_HALF, 1], [0, 1, 0], [0, 1, -1]]), SHEAR, SHEAR)
COMMON_PLANE = LinearType(fmpq_mat([[1, 0, 1], [0, 1, 0], [0, 0, -1]]), SHEAR, SHEAR)
COMMON_AXIS = LinearType(
    fmpq_mat([[1, 0, 0], [0, 1, 0], [0, 1, -1]]),
    fmpq_mat([[1, 0, 0], [0, 1, 0], [0, _HALF, 1]]),
    fmpq_mat([[0, 1, 0], [0, 0, -1], [1, 0, 0]]),
)
COINCIDENT = LinearType(STANDARD, IDENTITY, IDENTITY)
_SPECIAL = (COINCIDENT, COMMON_PLANE, COMMON_AXIS, FULL_BLOCK)
_PERIOD_DOUBLING = (
    LinearType(fmpq_mat([[1, 0, 0], [0, -1, 0], [0, 0, 1]]), IDENTITY, IDENTITY),
    LinearType(
        fmpq_mat([[1, 0, 0], [0, -1, -1], [0, 0, 1]]),
        fmpq_mat([[1, 0, 0], [0, 1, -_HALF], [0, 0, 1]]),
        IDENTITY,
    ),
    LinearType(
        fmpq_mat([[1, 0, 0], [0, -1, 0], [0, 1, 1]]),
        fmpq_mat([[1, 0, 0], [0, 1, 0], [0, -_HALF, 1]]),
        IDENTITY,
    ),
)


def trace_of(linear: fmpq_mat) -> fmpq:
    return linear[0, 0] + linear[1, 1] + linear[2, 2]


def identify(g: fmpq_mat, f: fmpq_mat) -> tuple[LinearType, fmpq_mat]:
    """The type of two reflections, and the matrix P with f P = P f0 and g P = P `involution`."""
    trace = trace_of(g * f)
    candidates: tuple[LinearType, ...] = _SPECIAL if trace == 3 else _PERIOD_DOUBLING
    if trace not in (3, -1):
        a = (trace - 1) / 2
        candidates = (LinearType(fmpq_mat([[1, 0, 0], [0, a, 1 - a * a], [0, 1, -a]])),)
    for candidate in candidates:
        if (change := _intertwiner([(f, STANDARD), (g, candidate.involution)])) is not None:
            return candidate, change
    raise EngineError("germkit found no linear normal form for this pair, which is a bug")


def _intertwiner(pairs: list[tuple[fmpq_mat, fmpq_mat]]) -> fmpq_mat | None:
    """An invertible P with A P = P B for each pair; the identity if the pairs are equal."""
    units = [fmpq_mat(3, 3, [int(i == j) for i in range(9)]) for j in range(9)]
    columns = [[e for a, b in pairs for e in (a * unit - unit * b).entries()] for unit in units]
    basis = [fmpq_mat(3, 3, vector) for vector in reversed(kernel(fmpq_mat(columns).transpose()))]
    # A cubic, as the determinant is, that vanishes on this grid vanishes everywhere.
    for weights in sorted(product((3, 2, 1, 0), repeat=len(basis)), key=sum):
        change = sum((m * w for m, w in zip(basis, weights, strict=True)), fmpq_mat(3, 3))
        if change.det():
            return change
    return None
