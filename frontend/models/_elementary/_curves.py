"""Curves of equilibria, of folds and of Hopf points, in floats, for the pictures of any model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal

from ... import _boxes as bx
from ..._boxes import Floats
from .._input._system import System
from ._defining import Defining, imaginary_pair, zero_eigenvalues
from ._field import ElementaryField


def curves(
    system: System,
    kind: Literal["equilibria", "fold", "hopf"],
    through: Sequence[Mapping[str, float]] = (),
) -> list[Floats]:
    """The arcs in the system's region: a row for each point, and a column for each variable.

    Equilibria need one free parameter, and the others two. "fold" is for every zero eigenvalue.
    Points that the curves go `through` make sure of loops that are too small to be met otherwise.
    """
    field = ElementaryField(system)
    if kind == "hopf" and field.size < 2:
        return []
    defining = Defining([])
    if kind != "equilibria":
        defining = imaginary_pair(field) if kind == "hopf" else zero_eigenvalues(field, 1)
    arcs = bx.zero_curves(
        [*field.sides, *defining.equations],
        field.box | dict.fromkeys(defining.unknowns, (None, None)),
        positive=[*field.positive, *map(bx.variable, defining.unknowns)],
        nonnegative=[*field.nonnegative, *defining.nonnegative],
        through=through,
        # Along a curve of branch points the equations are singular. Mostly it is at the origin.
        also_where=dict.fromkeys(system.states, bx.ZERO) if kind == "fold" else {},
    )
    return [arc[:, : len(system.variables)] for arc in arcs]


def jacobians(system: System, rows: Floats) -> Floats:
    """A matrix for each row of an arc."""
    field = ElementaryField(system)
    entries = bx.FloatProgram([entry for row in field.jacobian for entry in row])
    values = entries(dict(zip(system.variables, rows.T, strict=True)))
    return values.reshape(len(rows), field.size, field.size)
