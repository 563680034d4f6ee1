"""What the leading monomials of a standard basis tell: dimensions and standard monomials."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Generator, Iterable, Sequence
from functools import reduce
from itertools import accumulate
from operator import and_, le, or_

from ...ir import Ideal
from ...ir._order import Monomial
from .._budget import checkpoint
from ._hilbert import codimension_and_degree, hilbert_numerator
from ._masks import Masks, bits, connected, minimal, recursion, waist

_MOST_VARIABLES_TO_SLICE = 12


def leading_monomials(basis: Ideal) -> list[Monomial]:
    return [generator.leading_monomial for generator in basis]


def bezout_number(ideal: Ideal) -> int:
    """A bound on the degree of the zero set."""
    degrees = sorted((max(generator.degree(), 1) for generator in ideal), reverse=True)
    return math.prod(degrees[: len(ideal.variables)])


def divides(divisor: Monomial, monomial: Monomial) -> bool:
    return all(map(le, divisor, monomial))


def shifted(monomial: Monomial, index: int, step: int) -> Monomial:
    return (*monomial[:index], monomial[index] + step, *monomial[index + 1 :])


def minimal_monomials(monomials: Iterable[Monomial]) -> list[Monomial]:
    """Those that no other divides, by rising degree."""
    rising = sorted(set(monomials), key=lambda m: (sum(m), m))
    if len(rising) < 2:
        return rising
    # Sets of monomials are bit masks. Those that divide m are at most m in every variable.
    divisors = [(1 << place) - 1 for place in range(len(rising))]
    for column in zip(*rising, strict=True):
        at_most = dict.fromkeys(sorted(set(column)), 0)
        for place, exponent in enumerate(column):
            at_most[exponent] |= 1 << place
        at_most = dict(zip(at_most, accumulate(at_most.values(), or_), strict=True))
        divisors = list(map(and_, divisors, map(at_most.__getitem__, column)))
    return [m for m, others in zip(rising, divisors, strict=True) if not others]


def is_finite(leads: Sequence[Monomial], count: int) -> bool:
    """Whether finitely many monomials are standard: each variable has a power among the leads."""
    powers = {lead.index(top) for lead in leads if (top := max(lead, default=0)) == sum(lead) > 0}
    return len(powers) == count or not all(map(any, leads))


def measure(leads: Sequence[Monomial], weights: Sequence[int]) -> tuple[int, int]:
    """The number of monomials under a finite staircase, and their top weighted degree (or -1)."""
    # The slices across the last variable, each with its thickness and the degree it adds.
    slices = {frozenset(leads): (1, 0)}
    for weight in reversed(weights):
        below: dict[frozenset[Monomial], tuple[int, int]] = {}
        for monomials, (count, top) in slices.items():
            checkpoint()
            levels = sorted({0, *(m[-1] for m in monomials)})
            for level, following in zip(levels, levels[1:], strict=False):  # noqa: RUF007
                cut = frozenset(minimal_monomials(m[:-1] for m in monomials if m[-1] <= level))
                if all(map(any, cut)):
                    old_count, old_top = below.get(cut, (0, -1))
                    reach = top + weight * (following - 1)
                    below[cut] = old_count + count * (following - level), max(old_top, reach)
        slices = below
    return slices.get(frozenset(), (0, -1))


def colength(basis: Ideal) -> int | float:
    leads, count = leading_monomials(basis), len(basis.variables)
    if not is_finite(leads, count):
        return math.inf
    if count <= _MOST_VARIABLES_TO_SLICE or not all(map(any, leads)):
        return measure(leads, (1,) * count)[0]
    return codimension_and_degree(hilbert_numerator(leads))[1]


def standard_monomials(leads: Sequence[Monomial], count: int) -> list[Monomial]:
    """The monomials under a finite staircase."""
    found = [(0,) * count] if all(map(any, leads)) else []
    for i in range(count):
        walls = [lead for lead in leads if lead[i] and not any(lead[i + 1 :])]
        for monomial in list(found):
            checkpoint()
            height = min(w[i] for w in walls if divides(w[:i], monomial[:i]))
            found += [(*monomial[:i], e, *monomial[i + 1 :]) for e in range(1, height)]
    return found


def independent_set(leads: Sequence[Monomial], count: int) -> list[int]:
    """A largest set of variables of which no leading monomial is made. The ideal is proper."""
    supports = {sum(1 << i for i, exponent in enumerate(lead) if exponent) for lead in leads}
    dependent = recursion(_cover, minimal(supports))
    return [i for i in range(count) if not dependent >> i & 1]


def _cover(supports: Masks) -> Generator[Masks, int, int]:
    """The fewest variables that meet every support."""
    taken, parts = 0, connected(supports)
    for part in parts:
        if len(part) == 1:
            taken |= part[0] & -part[0]
        elif len(parts) > 1:
            taken |= yield frozenset(part)
        else:
            holders = defaultdict(list)
            for support in part:
                for bit in bits(support):
                    holders[1 << bit].append(support)
            # A variable is not needed if another meets every support that it meets.
            needless = 0
            for variable, found in holders.items():
                if reduce(and_, found) & ~needless != variable:
                    needless |= variable
            if needless:
                return (yield minimal({support & ~needless for support in part}))
            cut = waist(part)
            pivot = max((v for v in holders if v & cut), key=lambda v: len(holders[v]))
            with_pivot = pivot | (yield frozenset(s for s in part if not s & pivot))
            without = yield minimal({support & ~pivot for support in part})
            return min(with_pivot, without, key=int.bit_count)
    return taken


def krull_dimension(basis: Ideal) -> int:
    leads = leading_monomials(basis)
    return len(independent_set(leads, len(basis.variables))) if all(map(any, leads)) else -1
