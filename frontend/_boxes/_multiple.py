"""Proves a zero at which the Jacobian loses one rank, and that no other is near.

All equations but one then define a curve. Let f be the last, and D a derivative along the curve.
If D^m f has no zero in the box, f has at most m there, by Rolle's theorem. So a point at which
f, ..., D^(m-1) f all vanish is the only one; and it is a simple zero of the last of these.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._arithmetic import arb, precision
from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.krawczyk import SimpleZero, SquareSystem
from .._arithmetic._implicit.nodes import Node
from .._arithmetic._implicit.program import Program
from ..ir import InputError, Unsupported
from ._floats import FloatProgram, pivots
from ._formulas import jacobian, minors
from ._points import ProvedPoint

_HIGHEST_MULTIPLICITY = 9
_MOST_STEPS = 6_000
_BITS = 128


def multiple_zero(system: SquareSystem, box: Sequence[arb]) -> tuple[SimpleZero, list[arb]] | None:
    """As a simple zero of other equations; and a box around this one, in which it is alone."""
    names, size = system.names, len(box)
    slopes = jacobian(system.equations, names)
    middle = {name: float(x) for name, x in zip(names, box, strict=True)}
    matrix = np.reshape(FloatProgram([s for row in slopes for s in row])(middle), (size, size))
    rows, columns = pivots(matrix, size)
    curve, last = [system.equations[k] for k in rows[:-1]], system.equations[rows[-1]]
    with precision(_BITS):
        around = {
            n: arb(x.mid(), x.rad() * 2 + arb(2) ** -60) for n, x in zip(names, box, strict=True)
        }
    if curve:  # it is one arc, over the whole range of the remaining unknown
        along, across = names[columns[-1]], [names[k] for k in columns[:-1]]
        arc = SquareSystem(curve, across, {along: around[along]}).isolate(
            [around[n] for n in across]
        )
        if arc is None:
            return None
        around |= dict(zip(across, arc.alone_in, strict=True))
    minor = minors([slopes[k] for k in rows[:-1]])
    tangent = [
        (-1) ** k * minor(tuple(range(size - 1)), (*range(k), *range(k + 1, size)))
        for k in range(size)
    ]
    lower: list[Node] = []
    while True:
        program = Program([last])
        (value,) = program.balls(around, _BITS)
        if abs(value) > 0:
            break
        is_hopeless = len(lower) == _HIGHEST_MULTIPLICITY or len(program.steps) > _MOST_STEPS
        if is_hopeless or last is nodes.ZERO or not value.is_finite():
            return None
        lower.append(last)
        last = nodes.total(
            t * nodes.derivative(last, n) for t, n in zip(tangent, names, strict=True)
        )
    if len(lower) < 2:
        return None
    zero = SquareSystem([*curve, lower[-1]], names).zero_near(box)
    if zero is None or not all(around[n].contains(x) for n, x in zero.at(_BITS).items()):
        return None
    point = ProvedPoint({name: nodes.variable(name) for name in names}, zero, related=lower)
    try:
        is_apart = any(abs(point.ball(f, 256)) > 0 for f in lower[:-1])
        if is_apart or any(map(point.sign, lower[:-1])):
            return None
    except (InputError, Unsupported):
        return None
    return zero, list(around.values())
