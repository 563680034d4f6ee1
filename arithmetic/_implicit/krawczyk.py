"""Proves that a box holds exactly one zero of a square system, and narrows it.

With C near the inverse of the Jacobian and m the middle of a box B, every zero in B lies in
K = m - C f(m) + (1 - C f'(B))(B - m). If K lies inside B, there is exactly one, and it is simple.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from flint import arb, arb_mat, ctx

from .._base.errors import Unsupported
from .._base.limits import MAX_SIGN_BITS
from .nodes import Node, derivative
from .program import Program

_BITS = 128
_WIDENINGS = 8
_NEWTON_STEPS = 12


class SquareSystem:
    """`fixed` gives balls for further variables; what is proved then holds for all their values."""

    def __init__(
        self,
        equations: Iterable[Node],
        names: Iterable[str],
        fixed: Mapping[str, arb] | None = None,
    ) -> None:
        self.equations, self.names, self.fixed = tuple(equations), tuple(names), fixed or {}
        slopes = [derivative(f, name) for f in self.equations for name in self.names]
        self._values, self._all = Program(self.equations), Program([*self.equations, *slopes])

    def _named(self, box: Sequence[arb]) -> dict[str, arb]:
        return {**self.fixed, **dict(zip(self.names, box, strict=True))}

    def image(self, box: Sequence[arb], bits: int) -> list[arb] | None:
        """K, unless the system may fail to be smooth in the box."""
        size, middle = len(box), [x.mid() for x in box]
        over = self._all.balls(self._named(box), bits)
        if not all(value.is_finite() for value in over):
            return None
        with ctx.workprec(bits):
            jacobian = arb_mat(size, size, over[size:])
            one = arb_mat(size, size, [int(i == j) for i in range(size) for j in range(size)])
            try:
                inverse = jacobian.mid().solve(one, algorithm="approx").mid()
            except ZeroDivisionError:
                return None
            residual = arb_mat(size, 1, self._values.balls(self._named(middle), bits))
            offsets = arb_mat(size, 1, [x - m for x, m in zip(box, middle, strict=True)])
            step = (one - inverse * jacobian) * offsets - inverse * residual
            image = [m + step[i, 0] for i, m in enumerate(middle)]
        return image if all(x.is_finite() for x in image) else None

    def isolate(self, box: Sequence[arb], bits: int = _BITS) -> SimpleZero | None:
        """The only zero in a box that holds this one, if that can be proved."""
        around = image = list(box)
        for _ in range(_WIDENINGS):
            with ctx.workprec(bits):
                around = [_widened(x.union(y), bits) for x, y in zip(box, image, strict=True)]
            if (found := self.image(around, bits)) is None:
                return None
            image = found
            if all(x.contains_interior(y) for x, y in zip(around, image, strict=True)):
                return SimpleZero(self, around, image)
        return None

    def zero_near(self, start: Sequence[arb], bits: int = _BITS) -> SimpleZero | None:
        """The zero that Newton's method finds, if it can be proved."""
        point = [x.mid() for x in start]
        for _ in range(_NEWTON_STEPS):
            if (moved := self.image(point, bits)) is None:
                return None
            is_still = all(x.overlaps(y) for x, y in zip(point, moved, strict=True))
            point = [x.mid() for x in moved]
            if is_still:
                break
        return self.isolate(point, bits)


def _widened(x: arb, bits: int) -> arb:
    least = (abs(x.mid()) + arb(2) ** (-bits // 8)) * arb(2) ** (-bits // 2)
    return arb(x.mid(), x.rad() * 1.25 + least)


class SimpleZero:
    """The only zero of `system` in the box `alone_in`."""

    def __init__(self, system: SquareSystem, alone_in: list[arb], balls: list[arb]) -> None:
        self.system, self.alone_in, self._balls = system, alone_in, balls
        self._bits = 0

    def balls(self, bits: int) -> list[arb]:
        """Each has so many bits; or if it holds 0, about twice as many after the point."""
        working = bits + 64
        while self._bits < bits:
            with ctx.workprec(working):
                unit, old = arb(2) ** -bits, self._balls
                wide = [k for k, x in enumerate(old) if not x.rad() < unit * (abs(x.mid()) + unit)]
                if not wide:
                    self._bits = bits
                    break
                image = self.system.image(old, working) or old
                new = [y if y.rad() < x.rad() else x for x, y in zip(old, image, strict=True)]
                if not any(new[k].rad() < old[k].rad() * 0.999 for k in wide):
                    working *= 2
                self._balls = new
            if working > 16 * bits + MAX_SIGN_BITS:
                raise Unsupported("cannot find more digits of a zero")
        return self._balls

    def at(self, bits: int) -> dict[str, arb]:
        return dict(zip(self.system.names, self.balls(bits), strict=True))

    def is_at(self, balls: Sequence[arb]) -> bool:
        """For balls around a zero of the system: whether they prove that it is this one."""
        return all(x.contains(y) for x, y in zip(self.alone_in, balls, strict=True))
