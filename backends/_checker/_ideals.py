"""Ideals whose generators are proved: bases, and the operations that come down to bases."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce

from ...ir import Ideal, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._ring import fresh_name
from ._division import Divisors
from ._evidence import Combination, Evidence, require


def require_combination(member: Polynomial, ideal: Ideal, combination: Combination) -> None:
    unit, cofactors = combination
    require(len(cofactors) == len(ideal), "there must be one cofactor for each generator")
    require(unit and not any(unit._in(ideal.ring).leading_monomial), f"{excerpt(unit)} is no unit")
    total = sum(c._in(ideal.ring) * g for c, g in zip(cofactors, ideal, strict=True))
    require(
        not unit._in(ideal.ring) * member - total, f"the cofactors do not give {excerpt(member)}"
    )


class Prover:
    """Each method returns only what it has checked. Operations act as under a global order."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence

    def require_members(self, members: Iterable[Polynomial], ideal: Ideal) -> None:
        """By cofactors, with no basis."""
        given = {generator.monic() for generator in ideal}
        moved = (member._in(ideal.ring) for member in members)
        if needed := [member for member in moved if member and member.monic() not in given]:
            found = self.evidence.combinations(needed, ideal)
            require(len(found) == len(needed), "some cofactors are missing")
            for member, combination in zip(needed, found, strict=True):
                require_combination(member, ideal, combination)

    def basis(self, ideal: Ideal) -> Divisors:
        basis = Divisors(Ideal._of(ideal.ring, self.evidence.basis(ideal)))
        basis.require_standard()
        basis.require_members(ideal)
        self.require_members(basis.ideal, ideal)
        return basis

    def eliminated(self, ideal: Ideal, names: Sequence[str]) -> Ideal:
        rest = [name for name in ideal.variables if name not in names]
        order = f"dp({len(names)}),dp({len(rest)})" if names else "dp"
        ring = Ring((*names, *rest), order, field=ideal.ring._field)
        basis = self.basis(Ideal._of(ring, ideal)).ideal
        return Ideal._of(ring.without(names), (g for g in basis if {*g.variables} <= {*rest}))

    def intersection(self, ring: Ring, ideals: Sequence[Ideal]) -> Ideal:
        def both(first: Ideal, second: Ideal) -> Ideal:
            t = _new_variable(ring)
            pencil = [*(t * f for f in first), *((1 - t) * g for g in second)]
            return self.eliminated(Ideal._of(t.ring, pencil), t.variables)

        return Ideal._of(ring, reduce(both, ideals) if ideals else [ring(1)])

    def quotient(self, ideal: Ideal, other: Ideal) -> Ideal:
        ring = ideal.ring
        multiples = [(f, self.intersection(ring, [ideal, Ideal._of(ring, [f])])) for f in other]
        return self.intersection(ring, [Ideal._of(ring, (g / f for g in m)) for f, m in multiples])

    def saturation(self, ideal: Ideal, other: Iterable[Polynomial]) -> Ideal:
        t = _new_variable(ideal.ring)
        inverted = (Ideal._of(t.ring, [*ideal, 1 - t * f]) for f in other)
        return self.intersection(ideal.ring, [self.eliminated(i, t.variables) for i in inverted])

    def inverted(self, ideal: Ideal, polynomial: Polynomial) -> Ideal:
        """The unit ideal exactly if the polynomial lies in the radical."""
        if not ideal.order.is_global:
            return self.saturation(ideal, [polynomial])
        t = _new_variable(ideal.ring)
        return Ideal._of(t.ring, [*ideal, 1 - t * polynomial])

    def require_in_radical(self, members: Iterable[Polynomial], ideal: Ideal) -> None:
        for member in members:
            inverted = self.inverted(ideal, member)
            self.require_members([inverted.ring(1)], inverted)


def _new_variable(ring: Ring) -> Polynomial:
    return Ring((*ring.variables, fresh_name("t", ring._names)), field=ring._field).generators[-1]
