"""The root of the decision tree that leads from a germ to its type."""

from __future__ import annotations

from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._invariants._polar import Tangent
from ._corank_two import determine_in_plane
from ._equation import Equation
from ._residual import Residual
from ._scaling import Row
from ._verdict import Verdict, scaled_verdict


def determine(jets: Jets, hessian: Hessian) -> Verdict | None:
    """Over any field. None if the modality is over 1, or the point perhaps not isolated."""
    if hessian.corank == 0:
        return Verdict("A1", 1, 2, True, (), lambda _: {Equation("A", (1,), "", ())})
    residual = Residual(jets, hessian)
    if hessian.corank == 1:
        m, c = residual.lowest_term(Tangent())
        return scaled_verdict(Row("A", (m - 1,), ((m, 0),), "1" if m % 2 else "±"), [c], m)
    return determine_in_plane(residual) if hessian.corank == 2 else None
