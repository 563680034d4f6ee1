"""Questions about an ideal's radical and primes that have yes or no for an answer."""

from __future__ import annotations

from ... import ir
from ...ir._ring import fresh_name
from .._algebra._normal_form import is_unit
from ._oracle import Oracle


def radical_contains(task: ir.RadicalContains, oracle: Oracle) -> bool:
    ideal, ring = task.ideal, task.ring
    if not ring.order.is_global:
        return is_unit(oracle.ask(ir.Saturate(ideal, ir.Ideal._of(ring, task.polynomials))))
    wider = ir.Ring((*ring.variables, fresh_name("t", ring._names)), field=ring._field)
    inverse = wider.generators[-1]
    return all(
        is_unit(oracle.basis(ir.Ideal._of(wider, [*ideal, 1 - inverse * f._in(wider)])))
        for f in task.polynomials
    )


def is_prime(task: ir.IsPrime, oracle: Oracle) -> bool:
    primes = oracle.ask(ir.MinimalPrimes(task.ideal))
    return len(primes) == 1 and oracle.ask(ir.Contains(task.ideal, primes[0].generators))


def is_radical(task: ir.IsRadical, oracle: Oracle) -> bool:
    return oracle.ask(ir.Contains(task.ideal, oracle.ask(ir.Radical(task.ideal)).generators))
