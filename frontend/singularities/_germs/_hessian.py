"""The quadratic part of a germ at a critical point."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from ..._arithmetic import Element, echelon, kernel, matrix, signature, written_terms
from ...ir import InputError
from ._jets import Jets

# Takes the numbers of a germ's field to real ones, by giving its root or parameter a value.
Embedding = Callable[[Element], Element]

_SMALL_DEGREE = 12  # in a larger field, one division costs more than a characteristic polynomial


class Hessian:
    """The Hessian matrix, with the variables divided into two kinds.

    Attributes:
        square: The variables, by index, on which it is non-degenerate.
        free: The others. They are coordinates on the kernel.
        kernel: For each free variable, the vector of the kernel on which it alone is 1.
        block: The rows and columns of the square variables.
        inverse: The rows of the inverse of that block.
    """

    def __init__(self, jets: Jets) -> None:
        if jets.is_regular:
            raise InputError("the point is regular: the gradient does not vanish there")
        count = len(jets.ring.variables)
        entries = jets.field.zeros(count, count)
        for monomial, coefficient in written_terms(jets.part(2)):
            i, j = (index for index, exponent in enumerate(monomial) for _ in range(exponent))
            entries[i, j] += coefficient
            entries[j, i] += coefficient
        # In a symmetric matrix, a maximal set of independent columns marks an invertible block.
        is_invertible = jets.field.degree > _SMALL_DEGREE and bool(entries.charpoly()[0])
        self.square = list(range(count) if is_invertible else echelon(entries))
        self.free = [i for i in range(count) if i not in self.square]
        self.kernel = kernel(entries) if self.free else []
        rows = [[entries[i, j] for j in self.square] for i in self.square]
        self.block = jets.field.matrix(rows, len(rows))

    @cached_property
    def inverse(self) -> list[list[Element]]:
        return self.block.inv().tolist()

    @property
    def corank(self) -> int:
        return len(self.free)

    @property
    def inertia_index(self) -> int:
        """The number of negative eigenvalues."""
        return self.squares().count(-1)

    def squares(self, embed: Embedding | None = None) -> tuple[int, ...]:
        """The signs of the squares that split off, the positive ones first."""
        block = self.block
        if embed:
            block = matrix([list(map(embed, row)) for row in block.tolist()], block.ncols())
        positive, negative, _ = signature(block) if self.square else (0, 0, 0)
        return (1,) * positive + (-1,) * negative
