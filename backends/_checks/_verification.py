"""What `verify=True` checks. The checks run on our own algorithms, so no engine judges itself."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from ... import ir
from .._algebra._local import standard_basis
from .._algebra._modular import primes_below
from .._algebra._normal_form import is_inside, is_unit
from .._algebra._operations import intersect_all, saturate
from .._algebra._staircase import leading_monomials, minimal_monomials

Check = tuple[str, bool]
Exactly = Callable[[ir.Task[Any]], Any]


def verified(task: ir.Task[Any], result: ir.Result[Any], exactly: Exactly) -> ir.Provenance:
    """The provenance with the claims that were checked. `exactly` answers by an exact method."""
    provenance, value = result.provenance, result.value
    claims = []
    for claim, holds in _checks(task, value, exactly):
        if not holds:
            raise ir.EngineError(f"the answer of {provenance} fails the check that {claim}")
        claims.append(claim)
    if provenance.probabilistic and (proof := _proof(task, value, exactly)):
        if not proof[1]:
            raise ir.EngineError(f"the answer of {provenance} fails the check that {proof[0]}")
        return replace(provenance, probabilistic=False, verified=(*claims, proof[0]))
    return replace(provenance, verified=tuple(claims))


def _checks(task: ir.Task[Any], value: Any, exactly: Exactly) -> Iterator[Check]:
    if isinstance(task, ir.RealSolutions):
        return
    if isinstance(task, ir.NormalForm):
        differences = [p - r for p, r in zip(task.polynomials, value, strict=True)]
        congruent = _inside(ir.Ideal._of(task.ring, differences), task.ideal)
        yield "each remainder is congruent to its polynomial", congruent
        return
    ideals = [value] if isinstance(value, ir.Ideal) else value
    if isinstance(task, ir.PrimaryDecomposition):
        ideals = [ideal for component in value for ideal in component]
    yield "each list of generators is a standard basis", all(map(_is_standard, ideals))
    if isinstance(task, ir.Eliminate):
        yield "the result lies in the ideal", exactly(ir.Contains(task.ideal, value.generators))
    elif isinstance(task, ir.Intersect):
        yield "the result lies in both ideals", _inside(value, task.ideal, task.other)
    else:
        yield "the ideal lies in the result", all(is_inside(task.ideal, i) for i in ideals)
    if isinstance(task, ir.Quotient):
        product = ir.Ideal._of(task.ring, (f * g for f in value for g in task.other))
        yield "the result times the other ideal lies in the ideal", _inside(product, task.ideal)
    if isinstance(task, ir.PrimaryDecomposition):
        meet = intersect_all(task.ring, [component.primary for component in value])
        yield "the components intersect in the ideal", _inside(meet, task.ideal)
    if isinstance(task, ir.Radical | ir.MinimalPrimes | ir.FactorizingDecomposition):
        yield "the result covers every zero of the ideal", is_covered(task.ideal, ideals)


def _proof(task: ir.Task[Any], value: Any, exactly: Exactly) -> Check | None:
    """The further check that makes a probable answer certain, where there is one."""
    if isinstance(task, ir.Radical | ir.MinimalPrimes):
        return "the covering, which alone was in doubt, is exact", True
    if isinstance(task, ir.RealSolutions) or is_unit(value) or not value.generators:
        return "an exact method gives the same answer", exactly(task) == value
    if isinstance(task, ir.StandardBasis) and all(map(_is_homogeneous, task.ideal)):
        # Modulo a prime each degree of the quotient can only grow, so the ideal is no smaller.
        ring = ir.Ring(task.ring.variables, task.ring.order, next(primes_below(2**31)))
        image = exactly(ir.StandardBasis(ir.Ideal._of(ring, (g.primitive() for g in task.ideal))))
        if leading_monomials(image) == leading_monomials(value):
            return "the ideal is homogeneous with the same leading ideal modulo a prime", True
    return None


def is_covered(ideal: ir.Ideal, pieces: list[ir.Ideal]) -> bool:
    """Whether every zero of the ideal is a zero of one of the pieces."""
    rest = ideal
    for piece in pieces:
        rest = saturate(rest, piece)
    return is_unit(standard_basis(ir.Ideal._of(ideal.ring, rest)))


def _is_standard(basis: ir.Ideal) -> bool:
    leads = minimal_monomials(leading_monomials(standard_basis(basis)))
    return leads == minimal_monomials(leading_monomials(basis))


def _inside(ideal: ir.Ideal, *others: ir.Ideal) -> bool:
    return all(is_inside(ideal, standard_basis(other)) for other in others)


def _is_homogeneous(polynomial: ir.Polynomial) -> bool:
    return len(set(map(sum, polynomial._raw.monoms()))) == 1
