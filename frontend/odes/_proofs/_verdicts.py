"""Decides the equilibrium of one real system: by a quantity that is not 0, or by a proof."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from ..._ideal import Ideal
from ..._scope import summary
from ...ir import Provenance, Ring
from ...ir._exact import exact
from .._answers._component import Proof
from .._answers._weak_focus import Isochronicity, WeakFocus
from .._input._fractions import divided
from .._input._local import Local
from .._input._normalized import NormalizedReal
from .._quantities._conditions import Problem
from .._quantities._nilpotent import nilpotent_point
from .._quantities._period import period_constants
from .._quantities._recurrence import focus_quantities, linearizability_quantities
from ._centers import Component, Written, first_proof
from ._linearization import linearization

_FIRST_ROUND = 2


def weak_focus(
    local: Local,
    max_order: int,
    curve_degree: int | None,
    engines: Sequence[Provenance],
    progress: bool | None,
) -> WeakFocus:
    a, b, c, d = local.linear
    point = tuple(map(exact, local.point))
    if not (a + d or a * d - b * c) and (b or c):
        return replace(_nilpotent(local, max_order, engines), point=point, is_nilpotent=True)
    normalized = NormalizedReal(local)
    component = Component(normalized, Ideal._of(normalized.ring, ()), curve_degree)
    proof = Proof()
    for done, order in _rounds(max_order, is_cheap=local.rational is not None):
        system = Problem.CENTER.coefficients(normalized, order)
        for k, value in islice(enumerate(focus_quantities(system, order, progress), 1), done, None):
            if value:
                quantity = divided(*normalized.focus(value, k, system)).evaluate({})
                return WeakFocus("focus", k, quantity, k - 1, (), (), summary(engines), None, point)
        if not done and (proof := component.center()):
            break
    return replace(_proved(proof, max_order, engines), point=point)


def isochronicity(
    normalized: NormalizedReal,
    max_order: int,
    curve_degree: int | None,
    engines: Sequence[Provenance],
    progress: bool | None,
) -> Isochronicity:
    point = tuple(map(exact, normalized.local.point))
    for done, order in _rounds(max_order, is_cheap=normalized.is_polynomial):
        system = normalized.through(2 * order + 1)
        pairs = enumerate(linearizability_quantities(system, order, progress), 1)
        for k, (value, _) in islice(pairs, done, None):
            if not value:
                continue
            kind, constant = "focus", None
            if not system.parts(value)[1]:
                kind = "not isochronous"
                constant = divided(*period_constants(normalized, k, False)[-1]).evaluate({})
            return Isochronicity(kind, k, constant, k - 1, (), (), None, point, summary(engines))
    proof = linearization(Component(normalized, Ideal._of(normalized.ring, ()), curve_degree))
    kind = "isochronous" if proof else "undecided"
    return Isochronicity(kind, None, None, max_order, *proof, point, summary(engines))


def _rounds(max_order: int, *, is_cheap: bool) -> Iterator[tuple[int, int]]:
    """The orders that are done and that come next. A long jet is made only when it is needed."""
    done, order = 0, max_order if is_cheap else min(_FIRST_ROUND, max_order)
    while done < max_order:
        yield done, order
        done, order = order, min(2 * order, max_order)


def _nilpotent(local: Local, max_order: int, engines: Sequence[Provenance]) -> WeakFocus:
    written, proof = Written(local, Ideal._of(Ring(()), ())), Proof()
    for done, order in _rounds(max_order, is_cheap=False):
        shape, k, quantity = nilpotent_point(local, order)
        if shape:
            return WeakFocus("neither", None, None, 0, (shape,), (), summary(engines))
        if k is not None and quantity is not None:
            return WeakFocus("focus", k, exact(quantity), k - 1, (), (), summary(engines))
        if not done and (proof := first_proof([written.by_formulas, written.by_composition])):
            break
    return _proved(proof, max_order, engines)


def _proved(proof: Proof, vanishing: int, engines: Sequence[Provenance]) -> WeakFocus:
    labels, curves, witness = proof
    kind = "center" if proof else "undecided"
    return WeakFocus(kind, None, None, vanishing, labels, curves, summary(engines), witness)
