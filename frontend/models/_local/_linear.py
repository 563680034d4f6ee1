"""The Jacobian's resolvent. All solving goes through its adjugate, and so needs no pivots."""

from __future__ import annotations

from collections.abc import Sequence

from ..._arithmetic import Element, is_written, leverrier
from ._jet import Jet
from ._scalars import V


class Resolvent:
    """(z - A)^-1 = adjugate(z) / characteristic(z).

    Attributes:
        coefficients: Those of the characteristic polynomial, by falling degree.
    """

    def __init__(self, jet: Jet) -> None:
        self.size, self.zero = jet.size, jet.zero
        self._rows = [row[: jet.size] for row in jet.rows()]
        self.coefficients = leverrier(self._rows)[0]

    def unit(self, place: int) -> list[Element]:
        return [self.zero + int(i == place) for i in range(self.size)]

    def characteristic(self, z: V, order: int = 0) -> V:
        """Its Taylor coefficient of this order at z."""
        return _taylor([z * 0 + c for c in self.coefficients], z, order)

    def adjugate(self, z: V, vector: Sequence[V], order: int = 0, *, left: bool = False) -> list[V]:
        """Its Taylor coefficient of this order at z, times a column or from the `left` a row."""
        rows = list(map(list, zip(*self._rows, strict=True))) if left else self._rows
        steps = [list(vector)]
        for c in self.coefficients[1:-1]:
            step = [x * c for x in vector]
            for i, row in enumerate(rows):
                for entry, x in zip(row, steps[-1], strict=True):
                    if is_written(entry):
                        step[i] = step[i] + x * entry
            steps.append(step)
        return [_taylor(list(entries), z, order) for entries in zip(*steps, strict=True)]

    def solve(self, z: V, vector: Sequence[V], *, is_eigenvalue: bool = False) -> list[V]:
        """h with (z - A) h = vector. At a simple eigenvalue, both lie in the range of z - A."""
        order = int(is_eigenvalue)
        scale = (z * 0 + 1) / self.characteristic(z, order)
        return [x * scale for x in self.adjugate(z, vector, order)]


def determinant(rows: Sequence[list[Element]]) -> Element:
    last = leverrier(rows)[0][-1]
    return -last if len(rows) % 2 else last


def _taylor(falling: list[V], z: V, order: int) -> V:
    value = z * 0
    for _ in range(order + 1):
        value, quotient = z * 0, []
        for c in falling:
            value = value * z + c
            quotient.append(value)
        falling = quotient[:-1]
    return value
