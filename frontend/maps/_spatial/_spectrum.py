"""Eigenvalues and the linear normal form of Theorem 1, exactly."""

from __future__ import annotations

from ..._arithmetic import QQ, Field, Matrix, field_of, matrix, real_root, shrink
from ...ir import EngineError
from .._jets._eigenvalue import Eigenvalue, Part, part
from ._linear_types import IDENTITY, STANDARD, LinearType, trace_of

ExactMatrix = tuple[tuple[Part, ...], ...]


class Spectrum:
    """The linear part of phi, whose eigenvalues are 1 and a +- sqrt(a^2 - 1).

    A matrix over Q(s), for s = sqrt(|a^2 - 1|), is held as the pair (A, B) of A + s B.
    """

    def __init__(self, linear_type: LinearType) -> None:
        linear = linear_type.involution * STANDARD
        self._a = a = (trace_of(linear) - 1) / 2
        self._square = abs(a * a - 1)
        self._root = real_root(self._square)
        self._elliptic = abs(a) < 1
        self._sign = sign = -1 if a < -1 else 1
        centre = matrix([[1, 0, 0], [0, a, 0], [0, 0, a]], 3)
        if (frame := linear_type.frame) is not None:
            self._frame = frame, IDENTITY * 0
            self._form = frame.inv() * linear * frame, IDENTITY * 0
        elif self._elliptic:
            self._frame = _lower_block(1, [0, 0, 0, 1]), _lower_block(0, [1, 0, 0, 0])
            self._form = centre, _lower_block(0, [0, -1, 1, 0])
        else:
            self._frame = _lower_block(1, [0, 0, 1, -1]), _lower_block(0, [sign, sign, 0, 0])
            self._form = centre, _lower_block(0, [sign, 0, 0, -sign])

    def eigenvalues(self) -> tuple[Eigenvalue, ...]:
        """1, then the one above the real axis or outside the unit circle, then its inverse."""
        a, zero, roots = self._a, part(0), [self._root * self._sign, self._root * -self._sign]
        if self._elliptic:
            pair = [Eigenvalue(part(a), part(root)) for root in roots]
        else:
            pair = [Eigenvalue(part(a + root), zero) for root in roots]
        return (Eigenvalue(part(1), zero), *pair)

    def frame_over(self, field: Field) -> Matrix:
        """The coordinates of the linear normal form if the field has them, else admissible ones."""
        own = field_of(shrink(self._root))
        if own is not QQ and (field is QQ or not field.contains(own)):
            return IDENTITY
        return self._frame[0] + self._frame[1] * shrink(self._root)

    def normal_form(self, linear: Matrix, admissible: Matrix) -> tuple[ExactMatrix, ExactMatrix]:
        """The matrices J and P with linear P = P J, checked."""
        p, q = (admissible * each for each in self._frame)
        j, k = self._form
        if (linear * p, linear * q) != (p * j + q * k * self._square, p * k + q * j):
            raise EngineError("germkit's linear normal form failed its check, which is a bug")
        return self._exact(j, k), self._exact(p, q)

    def _exact(self, first: Matrix, second: Matrix) -> ExactMatrix:
        return tuple(tuple(map(part, row)) for row in (first + second * self._root).tolist())


def _lower_block(corner: int, block: list[int]) -> Matrix:
    return matrix([[corner, 0, 0], [0, *block[:2]], [0, *block[2:]]], 3)
