"""The numerical invariants that follow from the exponents at which branches part."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from ._expansions import Arc


def characteristic_exponents(arc: Arc) -> tuple[int, ...]:
    """The multiplicity, and then each exponent of t that lowers the common divisor so far."""
    found = [arc.n]
    for step in arc.steps:
        if (exponent := int(step.exponent * arc.n)) % math.gcd(*found):
            found.append(exponent)
    return tuple(found)


def semigroup(exponents: Sequence[int]) -> tuple[int, ...]:
    """The minimal generators, by Zariski's recursion."""
    divisors, generators = list(accumulate(exponents, math.gcd)), list(exponents[:2])
    for k in range(2, len(exponents)):
        index = divisors[k - 2] // divisors[k - 1]
        generators.append(index * generators[-1] + exponents[k] - exponents[k - 1])
    return tuple(generators)


def delta(exponents: Sequence[int]) -> int:
    divisors = list(accumulate(exponents, math.gcd))
    steps = zip(divisors, divisors[1:], exponents[1:], strict=False)
    return sum((before - after) * (exponent - 1) for before, after, exponent in steps) // 2


def intersection_number(first: Arc, second: Arc) -> int:
    """The sum of the orders of y - y', over the conjugates y of one and y' of the other."""
    contact = _contact(first, second)
    total, agreeing = Fraction(0), first.n
    for exponent in characteristic_exponents(first)[1:]:
        if exponent < contact * first.n:
            total += Fraction((agreeing - math.gcd(agreeing, exponent)) * exponent, first.n)
            agreeing = math.gcd(agreeing, exponent)
    return int((total + agreeing * contact) * second.n)


def _contact(first: Arc, second: Arc) -> Fraction:
    """The highest exponent at which a conjugate of one parts from the other."""
    if first.is_vertical != second.is_vertical:
        return Fraction(1)
    pairs = zip(first.steps, second.steps, strict=False)
    return next(min(mine.exponent, theirs.exponent) for mine, theirs in pairs if mine != theirs)
