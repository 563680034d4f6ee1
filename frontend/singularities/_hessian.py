"""The quadratic part of a germ at a critical point."""

from __future__ import annotations

from itertools import pairwise

from flint import fmpq, fmpq_mat

from .._linear import Vector, echelon, kernel, matrix
from ..ir import InputError
from ._jets import Jets


class Hessian:
    """The Hessian matrix, with the variables divided into two kinds.

    Attributes:
        square: The variables, by index, on which it is non-degenerate.
        free: The others. They are coordinates on the kernel.
        kernel: For each free variable, the vector of the kernel on which it alone is 1.
        inverse: The rows of the inverse of the block of the square variables.
        inertia_index: The number of negative eigenvalues.
    """

    def __init__(self, jets: Jets) -> None:
        if jets.is_regular:
            raise InputError("the point is regular: the gradient does not vanish there")
        count = len(jets.ring.variables)
        entries = fmpq_mat(count, count)
        for monomial, coefficient in jets.part(2).terms():
            i, j = (index for index, exponent in enumerate(monomial) for _ in range(exponent))
            entries[i, j] += coefficient
            entries[j, i] += coefficient
        # In a symmetric matrix, a maximal set of independent columns marks an invertible block.
        self.square = list(echelon(entries))
        self.free = [i for i in range(count) if i not in self.square]
        self.kernel: list[Vector] = kernel(entries)
        rows = [[entries[i, j] for j in self.square] for i in self.square]
        block = matrix(rows, len(rows))
        self.inverse: list[list[fmpq]] = block.inv().tolist()
        # All eigenvalues are real, so Descartes' rule counts the positive ones exactly.
        signs = [c > 0 for c in block.charpoly().coeffs() if c]
        self.inertia_index = len(rows) - sum(a != b for a, b in pairwise(signs))

    @property
    def corank(self) -> int:
        return len(self.free)

    @property
    def squares(self) -> tuple[int, ...]:
        """The signs of the squares that split off, the positive ones first."""
        return (1,) * (len(self.square) - self.inertia_index) + (-1,) * self.inertia_index
