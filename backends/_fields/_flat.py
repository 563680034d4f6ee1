"""A ring over any field, written over Q or GF(p) with the field's generators as more variables."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ... import ir
from ..._arithmetic import (
    flat_relations,
    flatten,
    is_written,
    prime_field,
    unflatten,
)
from ...ir._order import Monomial
from ...ir._polynomial import from_flint_terms, unwrap, wrap
from ...ir._ring import fresh_name
from ...ir._tasks import BinaryTask
from .._algebra._normal_form import normal_forms
from .._algebra._staircase import divides


class Flat:
    """The original ring is a localisation of this one modulo its relations.

    Attributes:
        ring: Its order compares the original variables first, as they compare in `source`.
        relations: Such as the minimal polynomial of a primitive element.
        has_symbols: Whether a generator is free of relations: a parameter, or a constant.
    """

    def __init__(self, source: ir.Ring) -> None:
        self.source, field, count = source, source._field, len(source.variables)
        extra = flatten(field.polynomials(0).constant(1))[0].context().nvars()
        unnamed = (fresh_name(f"t{i}", source._names) for i in range(len(field.parameters), extra))
        self.ring = ir.Ring(
            (*source.variables, *field.parameters, *unnamed),
            ir.Order.block((source.order, count), ("degrevlex", extra)),
            field=prime_field(field.characteristic),
        )
        self.relations = [wrap(self.ring, relation) for relation in flat_relations(field, count)]
        self.has_symbols = extra > len(self.relations)

    def down(self, ideal: ir.Ideal, *, degrevlex: bool = False) -> ir.Ideal:
        """The numerators of the generators, and the relations."""
        ring = self.ring.with_order("degrevlex") if degrevlex else self.ring
        return ir.Ideal._of(ring, [*map(self.numerator, ideal), *self.relations])

    def numerator(self, polynomial: ir.Polynomial) -> ir.Polynomial:
        return wrap(self.ring, flatten(unwrap(polynomial._in(self.source)))[0])

    def denominator(self, polynomial: ir.Polynomial) -> ir.Polynomial:
        return wrap(self.ring, flatten(unwrap(polynomial._in(self.source)))[1])

    def lifted(self, polynomial: ir.Polynomial) -> ir.Polynomial:
        return wrap(self.source, unflatten(unwrap(polynomial._in(self.ring)), self.source._field))

    def up(self, ideal: ir.Ideal) -> ir.Ideal:
        return ir.Ideal._of(self.source, map(self.lifted, ideal))

    def task(self, task: ir.Task[Any]) -> ir.Task[Any]:
        """An operation or a decomposition. Its answer, taken `up`, generates the task's."""
        arguments = {"ideal": self.down(task.ideal, degrevlex=True)}
        if isinstance(task, BinaryTask):
            arguments["other"] = self.down(task.other, degrevlex=True)
        return replace(task, **arguments)

    def basis(self, flat_basis: ir.Ideal) -> ir.Ideal:
        """A monic minimal basis in the source, from a standard basis in `ring`.

        Its elements lie in the flat ideal, and divide the generators out. So it specialises
        wherever the leading coefficients, which are divided by here, are not zero.
        """
        count, source = len(self.source.variables), self.source
        pairs = [(g.leading_monomial, g) for g in flat_basis]
        pairs.sort(key=lambda pair: (sum(pair[0][:count]), sum(pair[0][count:]), len(pair[1])))
        kept: dict[Monomial, ir.Polynomial] = {}
        for monomial, generator in pairs:
            lead = monomial[:count]
            if not any(divides(other, lead) for other in kept):
                element = unwrap(self.lifted(generator))
                if is_written(element[lead]):
                    kept[lead] = wrap(source, element / element[lead])
        basis = ir.Ideal._of(source, kept.values())
        if not (self.has_symbols and source.order.is_global):
            return basis
        heads = [from_flint_terms(source, {lead: 1}) for lead in kept]
        remainders = normal_forms(basis, heads)
        return ir.Ideal._of(source, (h - r for h, r in zip(heads, remainders, strict=True)))
