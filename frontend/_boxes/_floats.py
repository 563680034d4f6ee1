"""Formulas on floats and arrays: for pictures, and for choices on which no answer depends."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._arithmetic import Element
from .._arithmetic._implicit.nodes import Combination, Function, Node, Powers, derivative
from .._arithmetic._implicit.program import Operations, Program
from ._intervals import Flags, Floats

_SERIES_TERMS = 30
_PROJECTION_STEPS = 12


class FloatProgram:
    """Call it with a number or an array for each name. The formulas are the last axis.

    A formula that is not defined is NaN or infinite.
    """

    def __init__(self, formulas: Sequence[Node]) -> None:
        self._program = Program(formulas)
        self._operations = _Floats()

    def __call__(self, values: Mapping[str, ArrayLike]) -> Floats:
        arrays = {name: np.asarray(value, dtype=float)[()] for name, value in values.items()}
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        result = np.empty((*shape, len(self._program.outputs)))
        with np.errstate(all="ignore"):
            for k, value in enumerate(self._program.run(self._operations, arrays)):
                result[..., k] = value
        return result


class FloatSystem:
    """Equations with their Jacobian. The unknowns are the last axis of a point."""

    def __init__(self, equations: Sequence[Node], names: Sequence[str]) -> None:
        self._names, self._count = names, len(equations)
        self._all = FloatProgram(
            [*equations, *(derivative(f, n) for f in equations for n in names)]
        )

    def linearised(self, points: Floats, scale: Floats) -> tuple[Floats, Floats]:
        """The values, and the slopes by the scaled unknowns. Each row's largest slope is 1."""
        values = self._all(dict(zip(self._names, points.T, strict=True)))
        slopes = values[..., self._count :].reshape(*points.shape[:-1], self._count, len(scale))
        sizes = np.abs(slopes * scale).max(axis=-1) + 1e-300
        slopes = slopes * scale / sizes[..., None]
        return values[..., : self._count] / sizes, np.where(np.isfinite(slopes), slopes, 0.0)

    def projected(self, points: Floats, scale: Floats) -> tuple[Floats, Flags]:
        """Where Gauss and Newton's method takes each point, and whether that seems a zero."""
        values = points[:, :0]
        for _ in range(_PROJECTION_STEPS if self._count and len(points) else 0):
            values, slopes = self.linearised(points, scale)
            points = points - (np.linalg.pinv(slopes, 1e-9) @ values[..., None])[..., 0] * scale
        return points, np.abs(values).max(axis=1, initial=0.0) < 1e-9


class _Floats(Operations[Floats]):
    def __init__(self) -> None:
        self._numbers: dict[Node, tuple[Floats, list[float]]] = {}

    def number(self, value: Element) -> Floats:
        return np.array(float(value))

    def combination(self, node: Combination, operands: list[Floats]) -> Floats:
        if node not in self._numbers:
            constant = np.array(float(node.constant))[()]
            self._numbers[node] = constant, [float(c) for c in node.coefficients]
        value, coefficients = self._numbers[node]
        for c, operand in zip(coefficients, operands, strict=True):
            value = value + c * operand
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
