"""Cofactors and syzygies. A vector is a linear form in new variables, whose products are zero."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations_with_replacement

from ... import ir
from ..._arithmetic import sum_of
from ...ir._errors import excerpt
from ...ir._ring_names import fresh_names
from .._algebra._groebner import groebner_basis
from .._algebra._normal_form import normal_forms
from .._algebra._work import abandoned_after
from .._checks._failure import FailedCheck
from ._oracle import Oracle, under

Vector = tuple[ir.Polynomial, ...]

_STEPS_FOR_PRUNING = 2_000_000


class _Graph:
    """The module of the vectors (f_i, 0, ..., 1, ..., 0), in which the first place is greatest."""

    def __init__(self, ideal: ir.Ideal) -> None:
        self.source = source = ideal.ring
        head, *self.places = fresh_names("e", len(ideal) + 1, source._names)
        order = f"dp(1),dp({len(source.variables) + len(ideal)})"
        self.ring = ir.Ring((head, *source.variables, *self.places), order, field=source._field)
        self.head, *units = map(self.ring, (head, *self.places))
        products = (a * b for a, b in combinations_with_replacement([self.head, *units], 2))
        vectors = (self.head * f._in(self.ring) + e for f, e in zip(ideal, units, strict=True))
        self.ideal = ir.Ideal._of(self.ring, [*vectors, *products])

    def vector(self, form: ir.Polynomial) -> Vector:
        return tuple(form.derivative(place)._in(self.source) for place in self.places)

    def is_linear(self, form: ir.Polynomial) -> bool:
        """Of a form in the ring without the first place."""
        return sum(form.leading_monomial[len(self.source.variables) :]) == 1


def lift(task: ir.Lift, oracle: Oracle) -> ir.Cofactors:
    ideal, unit = task.ideal, _unit(task, oracle)
    target = unit * task.polynomial
    found = cofactors(ideal, [target], oracle)[0]
    if found is None:
        raise ir.InputError(f"{excerpt(task.polynomial)} is not in the ideal")
    return ir.Cofactors(found, unit)


def cofactors(
    ideal: ir.Ideal, targets: Sequence[ir.Polynomial], oracle: Oracle
) -> list[Vector | None]:
    """In the polynomial ring, whatever the order. Each is checked; None stands for no member."""
    if not ideal.generators:
        return [None if target else () for target in targets]
    graph = _Graph(ideal)
    forms = tuple(-graph.head * target._in(graph.ring) for target in targets)
    found: list[Vector | None] = []
    for target, rest in zip(targets, oracle.ask(ir.NormalForm(graph.ideal, forms)), strict=True):
        vector = None if rest.degree(graph.ring.variables[0]) > 0 else graph.vector(rest)
        if vector is not None:
            _check(vector, ideal, target)
        found.append(vector)
    return found


def _unit(task: ir.Lift, oracle: Oracle) -> ir.Polynomial:
    """One that takes a member of the local ideal into that of the polynomial ring."""
    ring = task.ring
    if ring.order.is_global:
        return ring(1)
    if not ring.order.is_local:
        raise ir.Unsupported(f"lift needs a global or a local order, and {ring.order} is mixed")
    ideal, origin = under("degrevlex", task.ideal), (0,) * len(ring.variables)
    for g in oracle.ask(ir.Quotient(ideal, ir.Ideal._of(ideal.ring, [task.polynomial]))):
        if value := g.coefficient(origin):
            return (g / value)._in(ring)
    raise ir.InputError(f"{excerpt(task.polynomial)} is not in the ideal")


def syzygies(task: ir.Syzygies, oracle: Oracle) -> list[Vector]:
    """Those over the polynomial ring generate those over any local ring too."""
    if len(task.ideal) < 2:
        return []
    graph = _Graph(task.ideal)
    basis = oracle.ask(ir.Eliminate(graph.ideal, graph.ring.variables[:1]))
    vectors = list(map(graph.vector, _needed(basis, filter(graph.is_linear, basis), graph)))
    for vector in vectors:
        _check(vector, task.ideal, task.ring(0))
    return vectors


def _needed(basis: ir.Ideal, forms: Iterable[ir.Polynomial], graph: _Graph) -> list[ir.Polynomial]:
    """Without those that the ones of lower degree generate, as far as that is quickly seen."""
    degrees = [g.degree() - 1 for g in graph.ideal.generators[: len(graph.places)]]

    def degree(form: ir.Polynomial) -> int:
        entries = zip(graph.vector(form), degrees, strict=True)
        return max(entry.degree() + shift for entry, shift in entries if len(entry))

    pending, kept = sorted(forms, key=degree), []
    units = map(basis.ring, graph.places)
    known = ir.Ideal._of(basis.ring, (a * b for a, b in combinations_with_replacement(units, 2)))
    with abandoned_after(_STEPS_FOR_PRUNING):
        while pending:
            if any(normal_forms(known, pending[:1])):
                known = groebner_basis(known._with(pending[0]))
                kept.append(pending[0])
            del pending[0]
    return kept + pending


def _check(vector: Vector, ideal: ir.Ideal, target: ir.Polynomial) -> None:
    if difference := sum_of([-target, *(c * f for c, f in zip(vector, ideal, strict=True))]):
        shown = excerpt(difference, 200)
        raise FailedCheck(f"the engine's cofactors are wrong: they leave {shown}", difference)
