"""The coordinates of a proved zero as exact numbers, in closed form where one can be verified."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from .._arithmetic import Element, arb, ball, precision
from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.guessing import GUESSING_BITS, guessed_number
from .._arithmetic._implicit.krawczyk import SimpleZero, SquareSystem
from .._arithmetic._implicit.nodes import Node
from .._arithmetic._implicit.program import Program
from .._arithmetic._implicit.solution import coordinates_behind, solution_at
from ..ir import InputError, Unsupported
from ._floats import FloatProgram, pivots
from ._formulas import is_affine, jacobian

_LARGEST_CLOSED_FORM = 200


def exact_coordinates(zero: SimpleZero, related: Sequence[Node]) -> dict[str, Element]:
    """The constants in the `related` formulas suggest closed forms too."""
    guesses = _guesses(
        zero.at(GUESSING_BITS), coordinates_behind([*zero.system.equations, *related])
    )
    plain = {name: g for name, g in guesses.items() if g.rational is not None or g.names}
    attempts = [guesses, *[plain] * (plain != guesses), *[{}] * bool(plain)]
    for attempt in attempts:
        try:
            if found := _verified(zero, attempt):
                return found
        except (InputError, Unsupported):  # past a limit, or at a pole: it was only a guess
            continue
    return dict(zip(zero.system.names, solution_at(zero).coordinates, strict=True))


def _guesses(point: Mapping[str, arb], known: list[Element]) -> dict[str, Node]:
    """Numbers, and coordinates that repeat an earlier one, as symmetry makes them.

    If a parameter has its value from a proved point, that point's other coordinates are `known`.
    """
    found: dict[str, Node] = {}
    free: list[str] = []
    for name, x in point.items():
        try:
            number = guessed_number(x)
        except InputError:
            number = None
        if number is None:
            number = next((c for c in known if x.overlaps(ball(c, GUESSING_BITS))), None)
        with precision(2 * GUESSING_BITS):
            twins = [(n, s) for n in free for s in (1, -1) if x.overlaps(point[n] * s)]
        if number is not None:
            found[name] = nodes.number(number)
        elif twins:
            found[name] = nodes.variable(twins[0][0]) * twins[0][1]
        else:
            free.append(name)
    return found


def _verified(zero: SimpleZero, guesses: dict[str, Node]) -> dict[str, Element] | None:
    system, point = zero.system, zero.at(GUESSING_BITS)
    formulas = [guesses.get(name, nodes.variable(name)) for name in system.names]
    equations = nodes.replaced(system.equations, guesses)
    while step := _linear_step(equations):
        used, values = step
        formulas = nodes.replaced(formulas, values)
        equations = nodes.replaced((f for f in equations if f is not used), values)
    names = [name for name in system.names if any(name in f.names for f in formulas)]
    solved: dict[str, Element] = {}
    if names:
        slopes = [slope for row in jacobian(equations, names) for slope in row]
        matrix = FloatProgram(slopes)({name: float(point[name]) for name in names})
        rows = sorted(pivots(np.reshape(matrix, (-1, len(names))), len(names))[0])
        smaller = SquareSystem([equations[k] for k in rows], names)
        if not (found := smaller.zero_near([point[name] for name in names], 256)):
            return None
        solved = dict(zip(names, solution_at(found).coordinates, strict=True))
        equations = [f for k, f in enumerate(equations) if k not in rows]
    coordinates = Program(formulas).exact(solved)
    # The system is smooth around its zero, so the equations hold there if their images do.
    if not zero.is_at([ball(c, GUESSING_BITS) for c in coordinates]):
        return None
    if any(Program(equations).exact(solved)):
        return None
    return dict(zip(system.names, coordinates, strict=True))


def _linear_step(equations: list[Node]) -> tuple[Node, dict[str, Node]] | None:
    """An equation that is linear in its only unknown, and the value of that."""
    for equation in sorted(equations, key=lambda f: f.rank):
        if len(equation.names) == 1 and equation.size < _LARGEST_CLOSED_FORM:
            (name,) = equation.names
            slope = nodes.derivative(equation, name)
            if is_affine(equation, name) and abs(Program([slope]).balls({}, 256)[0]) > 0:
                return equation, {name: -nodes.replaced([equation], {name: 0})[0] / slope}
    return None
