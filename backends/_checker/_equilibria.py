"""Equilibria of a rational vector field, and their critical eigenvalues."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ... import _arithmetic as ar
from ..._arithmetic import Dense, Poly
from ...ir import RealAlgebraic
from ...ir._over_rationals import primitive_element
from ...ir._polynomial import unwrap
from ...ir._rational import Quotient
from ._evidence import AlgebraicPoint, Report, require
from ._points import Point


class Spectrum(NamedTuple):
    """What is claimed at one point.

    Its coordinates are the states, the parameters, the primitive element of the sides' number
    field if they have one, and then omega^2 for each of the `pairs` of eigenvalues +-i*omega.
    `unstable` counts the eigenvalues with a positive real part.
    """

    point: AlgebraicPoint
    zeros: int | None
    pairs: int
    unstable: int | None


def check_equilibria(sides: Sequence[Quotient], claims: Sequence[Spectrum]) -> Report:
    """All the sides lie in one ring, whose first variables are the states."""
    report, ring = Report(), sides[0][0].ring
    count = len(ring.variables) + (ring._field is not ar.QQ)
    flat = [[ar.flatten(unwrap(part))[0] for part in side] for side in sides]
    for claim in claims:
        with report.proving("each point is an equilibrium"):
            point = Point(claim.point)
            require(claim.point.bottom == 1, "its coordinates have a denominator")
            require(len(point.numbers) == count + claim.pairs, "it lacks a coordinate")
            if ring._field is not ar.QQ:
                primitive = RealAlgebraic(primitive_element(ring._field))
                require(point.numbers[count - 1] == primitive, "it belongs to a conjugate system")
            at = _Values(point, count)
            require(
                all(not at.value(top) and at.sign(at.value(bottom)) for top, bottom in flat),
                "one is not",
            )
        rows = [
            [at.quotient(at.value(top.derivative(j)), at.value(bottom)) for j in range(len(flat))]
            for top, bottom in flat
        ]
        polynomial = at.characteristic(rows)
        if claim.zeros is None:
            report.leave("the eigenvalues at each point are as stated")
            continue
        with report.proving(
            "each has as many zero eigenvalues as stated, and the stated frequencies"
        ):
            order = next(k for k, c in enumerate(reversed(polynomial)) if c)
            require(order == claim.zeros, f"one has {order} zero eigenvalues")
            polynomial = polynomial[: len(polynomial) - order]
            for square in at.squares():
                require(at.sign(square) > 0, "a frequency is not real")
                polynomial = at.without_pair(polynomial, square)
        if claim.unstable is None or (unstable := at.right_half_plane(polynomial)) is None:
            report.leave("the number of unstable eigenvalues is right at every point")
            continue
        with report.proving(
            "the other eigenvalues are stable and unstable as stated, where Routh's table decides"
        ):
            require(unstable == claim.unstable, f"at one point {unstable} are unstable")
    return report


class _Values:
    """Numbers at a point, as polynomials in its root. Their lists fall in degree."""

    def __init__(self, point: Point, count: int) -> None:
        self._point, self._count, self._modulus = point, count, point.shared.modulus
        self._variables = ar.QQ.polynomials(len(point.numbers)).gens()

    def value(self, polynomial: Poly) -> Dense:
        return self._point.shared.numerator(polynomial.compose(*self._variables[: self._count]))

    def squares(self) -> list[Dense]:
        return list(map(self._point.shared.numerator, self._variables[self._count :]))

    def sign(self, value: Dense) -> int:
        return self._point.sign_of(value % self._modulus)

    def quotient(self, top: Dense, bottom: Dense) -> Dense:
        inverse = bottom.xgcd(self._modulus)[1]
        require(not (inverse * bottom - 1) % self._modulus, "a division fails")
        return top * inverse % self._modulus

    def characteristic(self, rows: list[list[Dense]]) -> list[Dense]:
        """From the traces of the powers, by Newton's identities."""
        zero, power, traces = ar.QQ.dense(), rows, []
        coefficients = [zero + 1]
        for k in range(1, len(rows) + 1):
            traces.append(sum((row[i] for i, row in enumerate(power)), zero))
            coefficients.append(self._dot(traces, coefficients[::-1]) / -k)
            power = [
                [self._dot(row, column) for column in zip(*rows, strict=True)] for row in power
            ]
        return coefficients

    def _dot(self, first: Sequence[Dense], second: Sequence[Dense]) -> Dense:
        return (
            sum((a * b for a, b in zip(first, second, strict=True)), ar.QQ.dense()) % self._modulus
        )

    def without_pair(self, polynomial: list[Dense], square: Dense) -> list[Dense]:
        """Divided by z^2 + square."""
        rest = list(polynomial)
        for k in range(2, len(rest)):
            rest[k] = (rest[k] - square * rest[k - 2]) % self._modulus
        require(len(rest) > 2 and not any(rest[-2:]), "a frequency is wrong")
        return rest[:-2]

    def right_half_plane(self, polynomial: list[Dense]) -> int | None:
        """The number of roots there, by Routh's table; None if its first column has a zero."""
        upper, lower, signs = polynomial[::2], polynomial[1::2], [1]
        while lower:
            if not lower[0]:
                return None
            signs.append(self.sign(lower[0]))
            ratio, padded = self.quotient(upper[0], lower[0]), [*lower[1:], lower[0] * 0]
            row = [(a - ratio * b) % self._modulus for a, b in zip(upper[1:], padded, strict=False)]
            upper, lower = lower, row
        return sum(a != b for a, b in pairwise(signs))
