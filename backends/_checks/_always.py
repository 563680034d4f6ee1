"""The checks that every engine's answer passes. docs/backends.md has them as a table.

They use our own arithmetic, which has wide exponents and no favourite prime. A failure proves
the answer wrong. Those that need a basis of their own stop when their allowance is used up.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ... import ir
from ...ir._errors import excerpt
from ...ir._ring import fresh_name
from ...ir._tasks import Orbits
from .._algebra._groebner import groebner_basis
from .._algebra._membership import first_outside
from .._algebra._modular import fresh_prime, ideal_modulo
from .._algebra._normal_form import is_unit, normal_forms
from .._algebra._residue_map import has_residues, residue_ideal
from .._algebra._work import abandoned_after
from ._failure import FailedCheck

BasisOf = Callable[[ir.Ideal], ir.Ideal]

# A step takes nearly a microsecond, so these are some 10 ms, and 3% of the engine's time.
_FREE_STEPS = 12_000
_STEPS_PER_SECOND = 30_000
# Under a local order division is the only check, and an overflow shows only in a high degree.
_LOCAL_DIVISION_FACTOR = 5
_DECOMPOSITIONS = (
    ir.Radical, ir.MinimalPrimes, ir.PrimaryDecomposition, ir.FactorizingDecomposition,
)  # fmt: skip


class _Flaw(NamedTuple):
    witness: ir.Polynomial
    claim: str


def check(
    task: ir.Task[Any], result: ir.Result[Any], seconds: float, trusted: BasisOf | None = None
) -> None:
    """Raise `FailedCheck` if the answer, which took so many seconds, shows itself wrong.

    With a `trusted` source of bases, every check runs to its end.
    """
    if isinstance(task, ir.RealSolutions | Orbits):
        return  # the backend has put its points into the equations
    allowance = _FREE_STEPS + _STEPS_PER_SECOND * seconds
    flaw = None
    with abandoned_after(_LOCAL_DIVISION_FACTOR * allowance):
        flaw = next(_lost_members(task, result.value), None)
    if flaw is None and task.ring.order.is_global and not isinstance(task, ir.StandardBasis):
        with abandoned_after(math.inf if trusted else allowance):
            flaw = next(_false_members(task, result.value, trusted or groebner_basis), None)
    if flaw:
        shown = excerpt(flaw.witness, 200)
        message = f"the answer of {result.provenance} is wrong: {shown} {flaw.claim}"
        raise FailedCheck(message, flaw.witness, result)


def _lost_members(task: ir.Task[Any], value: Any) -> Iterator[_Flaw]:
    """What must lie in the answer, and does not divide out by it."""
    if isinstance(task, ir.Eliminate):
        kept = [g for g in task.ideal if not set(g.variables) & set(task.variables)]
        yield from _outside(kept, value, "is a generator, but is not in the result")
    elif isinstance(task, ir.Intersect):
        products = (f * g for f in _shortest(task.ideal) for g in _shortest(task.other))
        yield from _outside(products, value, "is in both ideals, but not in the result")
    elif isinstance(task, ir.PrimaryDecomposition):
        for primary, prime in value:
            yield from _outside(task.ideal, primary, f"is a generator, but is not in {primary}")
            yield from _outside(primary, prime, f"is in a primary ideal, but not in {prime}")
    elif isinstance(value, ir.Ideal):
        yield from _outside(task.ideal, value, "is a generator, but is not in the result")
    elif isinstance(task, _DECOMPOSITIONS):
        for part in value:
            yield from _outside(task.ideal, part, "is a generator, but is not in every component")


def _false_members(task: ir.Task[Any], value: Any, basis_of: BasisOf) -> Iterator[_Flaw]:
    """What the answer holds, and the ideal's own basis modulo a prime rules out."""
    if not task.ring._field.is_prime:  # only decompositions are asked over such a field itself
        if has_residues(task.ring._field):
            primes = [part.prime if isinstance(part, ir.Component) else part for part in value]
            reduced = ir.MinimalPrimes(residue_ideal(task.ideal))
            yield from _false_members(reduced, list(map(residue_ideal, primes)), basis_of)
        return
    prime = task.ring.characteristic or fresh_prime(62 if basis_of is groebner_basis else 31)

    def basis(ideal: ir.Ideal) -> ir.Ideal:
        return basis_of(ideal_modulo(ideal.with_order("degrevlex"), prime))

    def strangers(polynomials: Iterable[ir.Polynomial], of: ir.Ideal) -> Iterator[ir.Polynomial]:
        if candidates := list(polynomials):
            image = basis(of)
            yield from (p for p in candidates if any(normal_forms(image, [p])))

    if isinstance(task, ir.Eliminate):
        yield from (_Flaw(g, "is not in the ideal") for g in strangers(value, task.ideal))
    elif isinstance(task, ir.NormalForm):
        differences = (p - r for p, r in zip(task.polynomials, value, strict=True))
        claim = "is a polynomial less its remainder, but is not in the ideal"
        yield from (_Flaw(g, claim) for g in strangers(differences, task.ideal))
    elif isinstance(task, ir.Intersect):
        for ideal in (task.ideal, task.other):
            yield from (_Flaw(g, "is not in both ideals") for g in strangers(value, ideal))
    elif isinstance(task, ir.Quotient):
        claim = "is in the result times the other ideal, but not in the ideal"
        products = (f * g for f in value for g in task.other)
        yield from (_Flaw(g, claim) for g in strangers(products, task.ideal))
    elif isinstance(task, (*_DECOMPOSITIONS, ir.Saturate)):
        parts = [value] if isinstance(value, ir.Ideal) else list(value)
        parts = [part.prime if isinstance(part, ir.Component) else part for part in parts]
        parts += [task.other] if isinstance(task, ir.Saturate) else []
        if all(parts) and task.ideal not in parts:
            yield from _uncovered(basis(task.ideal), parts, basis_of)


def _uncovered(basis: ir.Ideal, parts: Sequence[ir.Ideal], basis_of: BasisOf) -> Iterator[_Flaw]:
    """A product of random elements, one from each part, must vanish wherever the ideal does."""
    ring, chance = basis.ring, random.Random(fresh_prime())
    product = ring(1)
    for part in parts:
        generators = ideal_modulo(part, ring.characteristic)
        element = sum(g._in(ring) * chance.randrange(ring.characteristic) for g in generators)
        (product,) = normal_forms(basis, [product * element])
    if not product or not any(normal_forms(basis, [product * product])):
        return
    name = fresh_name("t", ring.variables)
    extended = ir.Ring((name, *ring.variables), characteristic=ring.characteristic)
    if not is_unit(basis_of(ir.Ideal._of(extended, [*basis, extended(name) * product - 1]))):
        where = f"over GF({ring.characteristic})"
        yield _Flaw(product, f"vanishes on the result, but not on all zeros of the ideal, {where}")


def _outside(polynomials: Iterable[ir.Polynomial], basis: ir.Ideal, claim: str) -> Iterator[_Flaw]:
    if (witness := first_outside(polynomials, basis)) is not None:
        yield _Flaw(witness, claim)


def _shortest(ideal: ir.Ideal) -> list[ir.Polynomial]:
    return sorted(ideal, key=len)[:4]
