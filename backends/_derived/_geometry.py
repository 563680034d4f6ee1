"""Projective closures, images of maps, and singular loci."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import reduce

from ... import ir
from ..._arithmetic import renamed
from ...ir._input._ring_names import fresh_names
from ...ir._limits import MAX_MINORS, check_limit
from ...ir._polynomial import unwrap, wrap
from ...ir._polynomial_algebra import Rows, homogenized, jacobian_matrix, minors
from .._algebra._staircase import krull_dimension
from ._oracle import Oracle, under


def homogenize(task: ir.Homogenize, oracle: Oracle) -> ir.Ideal:
    """With the new variable last, a degrevlex basis stays reduced and keeps its leading terms."""
    basis, ring = oracle.basis(under("degrevlex", task.ideal)), task.ring
    return ir.Ideal._of(ring, (homogenized(g._in(ring), ring.generators[-1]) for g in basis))


def kernel(task: ir.Kernel, oracle: Oracle) -> ir.Ideal:
    """The graph, with the poles removed, projected to the new variables."""
    source, ring = task.ideal.ring, task.ring
    size, count = len(source.variables), len(ring.variables)
    # The two rings may use the same names.
    hidden = fresh_names("t", size + 1, ring._names)
    both = ir.Ring((*hidden, *ring.variables), field=ring._field)
    places = {i: i + 1 for i in range(size)}

    def moved(polynomial: ir.Polynomial) -> ir.Polynomial:
        return wrap(both, renamed(unwrap(polynomial), size + count + 1, places))

    quotients = [(moved(top), moved(bottom)) for top, bottom in task.quotients]
    images = zip(both.generators[-count:], quotients, strict=True)
    graph = [*map(moved, task.ideal), *(y * bottom - top for y, (top, bottom) in images)]
    if poles := dict.fromkeys(bottom for _, bottom in quotients if bottom.variables):
        graph.append(1 - math.prod(poles, start=both.generators[0]))
    return oracle.ask(ir.Eliminate(ir.Ideal._of(both, graph), tuple(hidden)))


def jacobian(task: ir.Jacobian, oracle: Oracle) -> list[tuple[ir.Polynomial, ...]]:
    return list(map(tuple, jacobian_matrix(task.ideal.generators)))


def jacobian_minors(task: ir.Minors, oracle: Oracle) -> ir.Ideal:
    found = distinct_minors(jacobian_matrix(task.ideal.generators), task.size, task.ring)
    return oracle.basis(ir.Ideal._of(task.ring, found))


def distinct_minors(rows: Rows, size: int, ring: ir.Ring) -> list[ir.Polynomial]:
    """Those that are not zero, each once."""
    if size == 0 or size > len(rows):
        return [ring(1)] * (size == 0)
    count = math.comb(len(rows), size) * math.comb(len(rows[0]), size)
    check_limit("the number of minors", count, MAX_MINORS)
    return list(dict.fromkeys(minor for minor in minors(rows, size) if len(minor)))


def singular_locus(task: ir.SingularLocus, oracle: Oracle) -> ir.Ideal:
    """Jacobi's criterion needs the dimension at each point, which varies among components."""
    ideal, ring = task.ideal, task.ring
    if not (ring.order.is_global or ring.order.is_local):
        raise ir.Unsupported(f"a singular locus needs a global or a local order, not {ring.order}")
    basis = oracle.basis(ideal)
    dimension, count = krull_dimension(basis), len(ring.variables)
    if dimension < 0:
        return basis
    fewest = min(ideal, basis, key=len)
    rows = jacobian_matrix(fewest.generators)

    def locus(part: ir.Ideal, dimension: int) -> ir.Ideal:
        return part._with(*distinct_minors(rows, count - dimension, ring))

    if dimension == 0 or len(fewest) == count - dimension:
        return oracle.basis(locus(fewest, dimension))
    primes = defaultdict(list)
    for prime in oracle.ask(ir.MinimalPrimes(ideal)):
        primes[krull_dimension(prime)].append(prime)
    if len(primes) == 1:
        return oracle.basis(locus(fewest, dimension))

    def meet(ideals: Sequence[ir.Ideal]) -> ir.Ideal:
        return reduce(lambda first, second: oracle.ask(ir.Intersect(first, second)), ideals)

    return meet([locus(meet(parts), dimension) for dimension, parts in primes.items()])
