"""Longer and longer jets of a plane curve, until one tells its branches apart."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeVar

from ..._arithmetic import Poly
from ...ir import LimitExceeded
from ...ir._polynomial import unwrap
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._germs._splitting import residual_jet
from .._invariants._isolation import degrees_while_possibly_isolated, is_plainly_not_isolated
from ._chart import TooCoarse
from ._clusters import Cluster, germ_cluster

T = TypeVar("T")
KnownJets = Iterator[tuple[Poly, int]]

_FIRST_DEGREE = 8
_DEGREE_OF_DOUBT = 12


def first_deciding(jets: KnownJets, work: Callable[[Poly, int], T]) -> T | None:
    """The result for the first jet that is not too coarse; None if the point is not isolated."""
    for jet, degree in jets:
        with suppress(TooCoarse):
            return work(jet, degree)
    return None


def whole_polynomial(jets: Jets) -> Poly | None:
    """None if the germ is not a polynomial, or too large to expand."""
    with suppress(LimitExceeded):
        return unwrap(jets.polynomial) if jets.germ.is_polynomial else None
    return None


def curve_jets(jets: Jets, *, is_whole_first: bool = False) -> KnownJets:
    """For two variables. Each comes with the degree through which it is to be used."""
    whole = whole_polynomial(jets)
    if whole is None:
        for degree in degrees_while_possibly_isolated(jets, _FIRST_DEGREE, _DEGREE_OF_DOUBT):
            yield jets.through(degree), degree
        return
    top, is_reduced = int(whole.total_degree()), False
    degree = max(_FIRST_DEGREE, top if is_whole_first else 0)
    while True:
        yield whole, degree
        if degree > 2 * top and not is_reduced:
            if is_plainly_not_isolated(jets):
                return
            is_reduced = True
        degree *= 2


def residual_cluster(jets: Jets, hessian: Hessian) -> Cluster | None:
    """The roots of the residual part in corank 2; None if the point is not isolated."""

    def rising() -> KnownJets:
        if hessian.square:
            for degree in degrees_while_possibly_isolated(jets, 4, _DEGREE_OF_DOUBT):
                yield unwrap(residual_jet(jets, hessian, degree)), degree
        else:
            yield jets.through(_FIRST_DEGREE), _FIRST_DEGREE  # it spares most expansions
            yield from curve_jets(jets)

    return first_deciding(rising(), germ_cluster)
