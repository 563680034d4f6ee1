"""Division in one variable, with coefficients that are polynomials in the others."""

from __future__ import annotations

from typing import TypeVar

from .... import _arithmetic as ar
from ...._arithmetic import Dense, Monomial, Poly
from ....backends._budget import checkpoint

C = TypeVar("C", Poly, Dense)


def coefficients(polynomial: Poly, variable: int) -> list[Poly]:
    """By rising powers of the variable; none for zero."""
    groups: list[dict[Monomial, ar.Element]]
    groups = [{} for _ in range(polynomial.degrees()[variable] + 1 if polynomial else 0)]
    for monomial, c in ar.written_terms(polynomial):
        groups[monomial[variable]][(*monomial[:variable], 0, *monomial[variable + 1 :])] = c
    field, count = ar.field_of(polynomial), polynomial.context().nvars()
    return [field.from_terms(count, group) for group in groups]


def at_quotient(parts: list[C], top: C, bottom: C) -> C:
    """The value at top/bottom, times the bottom to the power of the degree."""
    value, scale = parts[-1], bottom
    for part in reversed(parts[:-1]):
        checkpoint()
        value, scale = value * top + part * scale, scale * bottom
    return value


def pseudo_remainder(top: list[C], bottom: list[C]) -> list[C]:
    """Of `top` times the bottom's leading coefficient to the difference of degrees, plus 1."""
    rest, lead = list(top), bottom[-1]
    while len(rest) >= len(bottom):
        checkpoint()
        last = rest.pop()
        rest = [c * lead for c in rest]
        for k, c in enumerate(bottom[:-1], len(rest) - len(bottom) + 1):
            rest[k] = rest[k] - last * c
    return trimmed(rest)


def trimmed(parts: list[C]) -> list[C]:
    while parts and not parts[-1]:
        parts = parts[:-1]
    return parts


def subresultants(first: list[Dense], second: list[Dense]) -> list[list[Dense]]:
    """Those of each degree that occurs, falling, for a `first` of no lower degree.

    Where one of their leading coefficients does not vanish, the gcd is the last of them whose
    leading coefficient does not; or that one itself, if there is none.
    """
    one = first[-1] * 0 + 1
    chain, lead, principal = [], one, one
    while second:
        gap = len(first) - len(second)
        rest = pseudo_remainder(first, second) if len(second) > 1 else []
        divisor = lead * principal**gap
        lead = second[-1]
        if gap > 1:
            scale, below = lead ** (gap - 1), principal ** (gap - 1)
            chain.append([ar.exact_quotient(c * scale, below) for c in second])
        else:
            chain.append(second)
        principal = chain[-1][-1] if gap else principal
        first, second = second, [ar.exact_quotient(c, divisor) for c in rest]
    return chain
