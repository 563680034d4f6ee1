"""Cofactors and syzygies."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import combinations_with_replacement

from ... import ir
from ..._arithmetic import flatten, sum_of, unflatten
from ...ir._errors import excerpt
from ...ir._input._ring_names import fresh_names
from ...ir._over_rationals import over_rationals
from ...ir._polynomial import from_flint_terms, unwrap, wrap
from ...ir._tasks import Combinations
from .._algebra._groebner import groebner_basis
from .._algebra._local import by_homogenization
from .._algebra._normal_form import normal_forms
from .._algebra._work import abandoned_after
from .._checks._failure import FailedCheck
from ._oracle import Oracle, under

Vector = tuple[ir.Polynomial, ...]

_STEPS_FOR_PRUNING = 2_000_000


class _Graph:
    """The module of the vectors (f_i, 0, ..., 1, ..., 0), in which the first place is greatest.

    A vector is a linear form in new variables whose products are zero, so every backend has it.
    """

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
    unit = unit_for([task.polynomial], task.ideal, oracle)
    rows = unit and cofactors(task.ideal, [unit * task.polynomial], oracle)
    if not unit or not rows:
        raise ir.InputError(f"{excerpt(task.polynomial)} is not in the ideal")
    _check(rows[0], task.ideal, unit * task.polynomial)
    return ir.Cofactors(rows[0], unit)


def cofactors(ideal: ir.Ideal, targets: Sequence[ir.Polynomial], oracle: Oracle) -> list[Vector]:
    """In the polynomial ring, whatever the order, and unchecked. Empty unless all are members."""
    source = under("degrevlex", ideal)
    if not source.generators:
        return [] if any(targets) else [() for _ in targets]
    field = source.ring._field
    if field.is_prime or (field.is_algebraic and not field.characteristic):
        if not oracle.ask(ir.Contains(source, tuple(targets))):
            return []
        with suppress(ir.Unsupported):
            rows = _by_an_engine(source, targets, oracle)
            return [tuple(c._in(ideal.ring) for c in row) for row in rows]
    try:
        return _by_the_graph(ideal, targets, oracle)
    except ir.Unsupported:
        if not oracle.ask(ir.Contains(source, tuple(targets))):
            return []
        return _under_degrevlex(ideal, targets, oracle)


def _by_the_graph(
    ideal: ir.Ideal, targets: Sequence[ir.Polynomial], oracle: Oracle
) -> list[Vector]:
    graph = _Graph(ideal)
    forms = tuple(-graph.head * target._in(graph.ring) for target in targets)
    remainders = oracle.ask(ir.NormalForm(graph.ideal, forms))
    if any(rest.degree(graph.ring.variables[0]) > 0 for rest in remainders):
        return []
    return list(map(graph.vector, remainders))


def _under_degrevlex(
    ideal: ir.Ideal, members: Sequence[ir.Polynomial], oracle: Oracle
) -> list[Vector]:
    """For an engine with no block orders. Once the graph is homogeneous, degrevlex does as well."""
    graph = _Graph(ideal)
    (filler,) = fresh_names("h", 1, graph.ring._names)
    head, names = graph.ring.variables[0], ideal.variables
    ring = ir.Ring((*names, filler, head, *graph.places), field=ideal.ring._field)

    def homogeneous(f: ir.Polynomial) -> ir.Polynomial:
        top, place = f.degree(), len(names)
        terms = unwrap(f._in(ring)).terms()
        filled = {(*m[:place], top - sum(m), *m[place + 1 :]): c for m, c in terms}
        return from_flint_terms(ring, filled)

    basis = oracle.basis(ir.Ideal._of(ring, map(homogeneous, graph.ideal)))
    rows = []
    for member in members:
        (rest,) = normal_forms(basis, [homogeneous(-graph.head * member._in(graph.ring))])
        # The cofactors may need a higher degree than the member has.
        while rest.degree(head) > 0:
            (rest,) = normal_forms(basis, [rest * ring(filler)])
        rows.append(graph.vector(rest.substitute({filler: 1})))
    return rows


def _by_an_engine(
    ideal: ir.Ideal, targets: Sequence[ir.Polynomial], oracle: Oracle
) -> list[Vector]:
    """Over a number field, the minimal polynomial is a last generator; its cofactor is dropped."""
    ring, field = ideal.ring, ideal.ring._field
    flat = ideal if field.is_prime else over_rationals(ideal)
    members = tuple(wrap(flat.ring, flatten(unwrap(f._in(ring)))[0]) for f in targets)
    found = [
        wrap(ring, unflatten(unwrap(c), field)) for c in oracle.ask(Combinations(flat, members))
    ]
    return [tuple(found[k : k + len(ideal)]) for k in range(0, len(found), len(flat))]


def unit_for(
    members: Sequence[ir.Polynomial], ideal: ir.Ideal, oracle: Oracle
) -> ir.Polynomial | None:
    """One that takes members of the local ideal into that of the polynomial ring."""
    ring = ideal.ring
    if ring.order.is_global:
        return ring(1)
    source = under("degrevlex", ideal)
    colon = ir.Ideal._of(ring, oracle.ask(ir.Quotient(source, ir.Ideal._of(source.ring, members))))
    candidates = colon if ring.order.is_local else by_homogenization(colon, None)
    return next((g.monic() for g in candidates if not any(g.leading_monomial)), None)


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
