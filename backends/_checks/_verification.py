"""What `verify=True` does: the engines supply evidence, and the checker judges it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ... import _arithmetic as ar
from ... import ir
from ...ir._errors import excerpt
from ...ir._polynomial import wrap
from ...ir._tasks import Orbits
from .._algebra._conjugates import Conjugates
from .._checker import (
    CHECKED_TASKS,
    AlgebraicPoint,
    Combination,
    check_answer,
)
from .._derived import Oracle
from .._derived._modules import cofactors, unit_for

_LINE = ir.Ring("t")


class EngineEvidence:
    """Finds what the checker asks for."""

    def __init__(self, oracle: Oracle) -> None:
        self._oracle = oracle

    def basis(self, ideal: ir.Ideal) -> ir.Ideal:
        return self._oracle.basis(ideal)

    def combinations(self, members: Sequence[ir.Polynomial], ideal: ir.Ideal) -> list[Combination]:
        unit = unit_for(members, ideal, self._oracle)
        rows = unit and cofactors(ideal, [unit * member for member in members], self._oracle)
        if not unit or not rows:
            raise ir.InvalidCertificate(f"not all of {excerpt(list(members))} are members")
        return [Combination(unit, row) for row in rows]

    def real_points(self, ideal: ir.Ideal) -> list[AlgebraicPoint]:
        classes = [Conjugates(orbit, ar.QQ) for orbit in self._oracle.ask(Orbits(ideal))]
        return [
            AlgebraicPoint(point.root, bottom, tops, point.numbers())
            for points in classes
            for bottom, *tops in [[_in_t(p.coeffs()) for p in (points.bottom, *points.tops)]]
            for point in points.real_points()
        ]


def verified(task: ir.Task[Any], result: ir.Result[Any], oracle: Oracle) -> ir.Provenance:
    """The provenance with the claims that were checked.

    A probable answer is in doubt only about what the checks decide, so it becomes certain.
    """
    provenance = result.provenance
    if type(task) not in CHECKED_TASKS:
        return provenance
    try:
        report = check_answer(task, result.value, EngineEvidence(oracle))
    except ir.InvalidCertificate as error:
        raise ir.EngineError(f"the answer of {provenance} fails {error}") from None
    return replace(provenance, probabilistic=False, verified=tuple(report.proved))


def _in_t(coefficients: Sequence[ar.Scalar]) -> ir.Polynomial:
    return wrap(_LINE, ar.sparse(ar.QQ.dense(coefficients)))
