"""Formulas on floats and arrays: for pictures, and for choices on which no answer depends."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._arithmetic import Element
from .._arithmetic._implicit.nodes import Combination, Function, Node, Powers
from .._arithmetic._implicit.program import Operations, Program
from ._intervals import Floats

_SERIES_TERMS = 30


class FloatProgram:
    """Call it with a number or an array for each name. The formulas are the last axis.

    A formula that is not defined is NaN or infinite.
    """

    def __init__(self, formulas: Sequence[Node]) -> None:
        self._program = Program(formulas)

    def __call__(self, values: Mapping[str, ArrayLike]) -> Floats:
        arrays = {name: np.asarray(value, dtype=float) for name, value in values.items()}
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        result = np.empty((*shape, len(self._program.outputs)))
        with np.errstate(all="ignore"):
            for k, value in enumerate(self._program.run(_Floats(), arrays)):
                result[..., k] = value
        return result


class _Floats(Operations[Floats]):
    def number(self, value: Element) -> Floats:
        return np.array(float(value))

    def combination(self, node: Combination, operands: list[Floats]) -> Floats:
        value = np.array(float(node.constant))
        for c, operand in zip(node.coefficients, operands, strict=True):
            value = value + float(c) * operand
        return value

    def powers(self, node: Powers, operands: list[Floats]) -> Floats:
        value = operands[0] ** node.exponents[0]
        for operand, exponent in zip(operands[1:], node.exponents[1:], strict=True):
            value = value * operand**exponent
        return value

    def function(self, node: Function, argument: Floats) -> Floats:
        if node.name == "root":
            return argument ** (1 / node.index)
        if node.name == "moment":
            return _moment(argument, node.index)
        is_inverse = node.name.startswith("a") and node.name != "abs"
        value: Floats = getattr(np, "arc" + node.name[1:] if is_inverse else node.name)(argument)
        return value


def _moment(u: Floats, index: int) -> Floats:
    far: Floats = np.expm1(u) / u
    for k in range(1, index + 1):
        far = (np.exp(u) - k * far) / u
    near = np.zeros_like(u)
    for j in reversed(range(_SERIES_TERMS)):
        near = 1 / (index + j + 1) + near * u / (j + 1)
    return np.where(np.abs(u) < 2, near, far)


def pivots(matrix: Floats, count: int) -> tuple[list[int], list[int]]:
    """So many rows and columns whose minor is large."""
    rest = np.nan_to_num(matrix, posinf=0.0, neginf=0.0)
    rows: list[int] = []
    columns: list[int] = []
    for _ in range(count):
        sizes = np.abs(rest)
        sizes[rows, :] = sizes[:, columns] = -1
        i, j = map(int, np.unravel_index(sizes.argmax(), sizes.shape))
        rows.append(i)
        columns.append(j)
        if rest[i, j]:
            rest = rest - np.outer(rest[:, j], rest[i] / rest[i, j])
    return rows, columns
