"""The Hilbert series of a quotient ring, and what is read off it."""

from __future__ import annotations

import math

from ... import ir
from ..._arithmetic import QQ, sparse
from ...ir._limits import MAX_EXPANSION_TERMS, check_limit
from ...ir._polynomial import wrap
from .._algebra._hilbert import Numerator, codimension_and_degree, hilbert_numerator
from .._algebra._staircase import leading_monomials
from ._oracle import Oracle, under

_LINE = ir.Ring("t")


def degree(task: ir.Degree, oracle: Oracle) -> int:
    numerator = _numerator(task, oracle)
    return codimension_and_degree(numerator)[1] if numerator else 0


def series(task: ir.HilbertSeries, oracle: Oracle) -> ir.RationalSeries:
    if not (numerator := _numerator(task, oracle)):
        return ir.RationalSeries(_LINE(0), 0)
    codimension, _ = codimension_and_degree(numerator)
    check_limit("the degree of a Hilbert series", max(numerator), MAX_EXPANSION_TERMS)
    whole = QQ.dense([numerator.get(k, 0) for k in range(max(numerator) + 1)])
    reduced = whole // QQ.dense([1, -1]) ** codimension
    return ir.RationalSeries(wrap(_LINE, sparse(reduced)), len(task.ring.variables) - codimension)


def polynomial(task: ir.HilbertPolynomial, oracle: Oracle) -> ir.Polynomial:
    """Expands the numerator at 1. The series 1/(1 - t)^(j + 1) has the terms C(t + j, j)."""
    numerator, count = _numerator(task, oracle), len(task.ring.variables)
    dimension = count - codimension_and_degree(numerator)[0] if numerator else 0
    total, binomial = QQ.dense(), QQ.dense([1])
    for j in range(dimension):
        order = count - 1 - j
        total += (
            binomial * (-1) ** order * sum(c * math.comb(k, order) for k, c in numerator.items())
        )
        binomial = binomial * QQ.dense([j + 1, 1]) / (j + 1)
    return wrap(_LINE, sparse(total))


def _numerator(
    task: ir.Degree | ir.HilbertSeries | ir.HilbertPolynomial, oracle: Oracle
) -> Numerator:
    """The leading ideal under an order by degree has the Hilbert function of the graded ring."""
    order = task.ring.order
    if not (order.is_global or order.is_local):
        raise ir.Unsupported(f"{task.name} needs a global or a local order, and {order} is mixed")
    ideal = under("degrevlex" if order.is_global else "negdegrevlex", task.ideal)
    return hilbert_numerator(leading_monomials(oracle.basis(ideal)))
