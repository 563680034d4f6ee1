"""The root of the decision tree that leads from a germ to its type."""

from __future__ import annotations

from .._equations._equation import Equation
from .._equations._scaling import Row
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._invariants._polar import Tangent
from ._corank_three import determine_in_space
from ._corank_two import determine_in_plane
from ._residual import Residual
from ._verdict import Frame, Verdict, scaled_verdict


def determine(jets: Jets, hessian: Hessian) -> Verdict | None:
    """Over any field. None if the modality is over 1, or the point perhaps not isolated."""
    if hessian.corank == 0:
        equation = Equation("A", (1,), "", ())
        return Verdict("A1", 1, 2, True, (), lambda _: {equation}, lambda: [Frame((), ())])
    residual = Residual(jets, hessian)
    if hessian.corank == 1:
        m, c = residual.lowest_term(Tangent())
        row = Row("A", (m - 1,), ((m, 0),), "1" if m % 2 else "±")
        return scaled_verdict(row, Frame([[jets.field.one]], [c]), m)
    if hessian.corank == 2:
        return determine_in_plane(residual)
    return determine_in_space(residual) if hessian.corank == 3 else None
