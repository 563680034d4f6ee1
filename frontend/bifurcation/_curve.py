"""Exact real geometry of one curve F(x, lam) = 0: its degenerate points and its folds."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from .._arithmetic._real.isolation import image
from ..backends._budget import checkpoint
from ..ir import RealAlgebraic
from ..ir._algebraic import dense
from ._line import Gap, Radius, enclosures, gaps, inside, roots_within

BIFURCATION, HYSTERESIS, DOUBLE_LIMIT = "bifurcation", "hysteresis", "double_limit"

# A polynomial in x over Q(lam), for one algebraic lam: its coefficients, lowest first.
_Fibre = list[fmpq_poly]


class Window(NamedTuple):
    """The part of the plane that counts as near the base point."""

    state: Radius = None
    parameter: Radius = None


class Fold(NamedTuple):
    """A limit point, met with growing lam.

    Attributes:
        opens: Whether two solutions appear there, and do not vanish.
        rank: The number of other solutions below it.
    """

    opens: bool
    rank: int


class Kind(NamedTuple):
    """The complete invariant of a persistent diagram of one unfolding."""

    solutions_before: int
    folds: tuple[Fold, ...]


class Curve:
    """From a FLINT polynomial in which only the first two variables, x and lam, occur."""

    def __init__(self, raw: Any, window: Window) -> None:
        self.raw, self.window = raw, window
        self._rows = _rows(raw)

    def over(self, parameter: fmpq) -> fmpq_poly:
        """F as a polynomial in x."""
        return fmpq_poly([row(parameter) for row in self._rows])

    def solutions(self, parameter: fmpq) -> list[Gap]:
        """An interval around each."""
        return enclosures(self.over(parameter), self.window.state)

    def resultant(self) -> fmpq_poly:
        """That of F and F_x, in lam."""
        return dense(self.raw.resultant(self.raw.derivative(0), 0))

    def critical_polynomials(self) -> list[fmpq_poly]:
        """Between their roots in lam, the solutions keep their number and multiplicities."""
        factors = [f for f, _ in self.raw.factor()[1]]
        moving = [f for f in factors if f.degrees()[0]]
        found = [f.resultant(f.derivative(0), 0) if f.degrees()[0] else f for f in factors]
        return [
            dense(p) for p in (*found, *(f.resultant(g, 0) for f, g in combinations(moving, 2)))
        ]

    def degeneracies(self) -> set[str]:
        """Which of B, H and D the curve has a real point of, inside the window."""
        slope = self.raw.derivative(0)
        critical = roots_within(self.critical_polynomials(), self.window.parameter)
        between = [RealAlgebraic(inside(gap)) for gap in gaps(critical, self.window.parameter)]
        extra = {BIFURCATION: self.raw.derivative(1), HYSTERESIS: slope.derivative(0)}
        found = set()
        for value in (*critical, *between):
            field = _Field(value)
            multiple = field.gcd(field.fibre(self.raw), field.fibre(slope))
            count = field.count_roots(multiple, self.window.state)
            if count > 1:
                found.add(DOUBLE_LIMIT)
            for name, raw in extra.items() if count else ():
                if field.count_roots(field.gcd(multiple, field.fibre(raw)), self.window.state):
                    found.add(name)
        return found

    def kind(self) -> Kind | None:
        """None if the diagram is not persistent. No solution may leave the window in x."""
        resultant = self.resultant()
        # A simple root of the resultant is one ordinary fold, so only the others need a look.
        repeated = resultant.gcd(resultant.derivative())
        doubtful = not resultant or roots_within([repeated], self.window.parameter)
        if doubtful and self.degeneracies():
            return None
        polynomials = [resultant] if resultant else self.critical_polynomials()
        critical = roots_within(polynomials, self.window.parameter)
        between = gaps(critical, self.window.parameter)
        counts = [len(self.solutions(inside(gap))) for gap in between]
        folds = []
        for value, (before, after), sides in zip(
            critical, pairwise(counts), pairwise(between), strict=True
        ):
            if before != after:
                room = min(high - low for low, high in sides)
                rank = self._rank(value, room, after > before) if min(before, after) else 0
                folds.append(Fold(after > before, rank))
        return Kind(counts[0], tuple(folds))

    def _rank(self, value: RealAlgebraic, room: fmpq, opens: bool) -> int:
        """Close to the fold, a level line parts each two neighbours except the two that meet."""
        bits = int((1 / room).ceil().bit_length()) + 4
        while True:
            checkpoint()
            margin = fmpq(1, 1 << bits)
            low, high = value._enclosed(bits)
            near = low - margin, high + margin
            levels = ((a[1] + b[0]) / 2 for a, b in pairwise(self.solutions(near[opens])))
            bounds = [image(self._along(level), near) for level in levels]
            crossed = [k for k, (least, most) in enumerate(bounds) if least <= 0 <= most]
            if len(crossed) == 1:
                return crossed[0]
            bits += bits // 2 + 2

    def _along(self, state: fmpq) -> fmpq_poly:
        total = fmpq_poly()
        for row in reversed(self._rows):
            total = total * state + row
        return total


def _rows(raw: Any) -> list[fmpq_poly]:
    width, height = (int(degree) + 1 for degree in raw.degrees()[:2])
    table = [[fmpq(0)] * height for _ in range(width)]
    for monomial, coefficient in raw.terms():
        table[monomial[0]][monomial[1]] = coefficient
    return [fmpq_poly(row) for row in table]


class _Field:
    """Euclid's and Sturm's algorithms over the field of one real algebraic number."""

    def __init__(self, number: RealAlgebraic) -> None:
        self.number = number
        self.modulus = fmpq_poly(list(number._coefficients))

    def fibre(self, raw: Any) -> _Fibre:
        return _trimmed([row % self.modulus for row in _rows(raw)])

    def gcd(self, first: _Fibre, second: _Fibre) -> _Fibre:
        return [[], *self._remainders(first, second)][-1]

    def count_roots(self, fibre: _Fibre, radius: Radius) -> int:
        """The distinct real roots, of which none is at the radius; 2 for the zero polynomial."""
        if not fibre:
            return 2
        chain = list(self._remainders(fibre, [c * k for k, c in enumerate(fibre)][1:]))

        def changes(side: int) -> int:
            if radius is None:
                values = [p[-1] * side ** (len(p) - 1) for p in chain]
            else:
                end = radius * side
                values = [sum((c * end**k for k, c in enumerate(p)), fmpq_poly()) for p in chain]
            signs = filter(None, map(self.number._sign_of, values))
            return sum(a != b for a, b in pairwise(signs))

        return changes(-1) - changes(1)

    def _remainders(self, first: _Fibre, second: _Fibre) -> Iterator[_Fibre]:
        """The non-zero members of the signed remainder sequence."""
        if first:
            yield first
        while second:
            yield second
            checkpoint()
            inverse, rest = second[-1].xgcd(self.modulus)[1], first
            while len(rest) >= len(second):
                factor, shift = rest[-1] * inverse % self.modulus, len(rest) - len(second)
                pairs = zip(rest[shift:], second, strict=True)
                rest = _trimmed(rest[:shift] + [(a - factor * b) % self.modulus for a, b in pairs])
            first, second = second, [-c for c in rest]


def _trimmed(fibre: _Fibre) -> _Fibre:
    while fibre and not fibre[-1]:
        fibre.pop()
    return fibre
