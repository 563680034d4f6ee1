"""The gradings for which polynomials are homogeneous: the torus that keeps their zero set."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import mul, sub

from ...ir import Ideal, Polynomial
from ...ir._order import Monomial
from ...ir._polynomial import unwrap

Weights = tuple[int, ...]


def monomials(polynomial: Polynomial) -> list[Monomial]:
    return [tuple(map(int, monomial)) for monomial in unwrap(polynomial).monoms()]


def weight(monomial: Iterable[int], weights: Weights) -> int:
    total: int = sum(map(mul, monomial, weights))
    return total


def is_homogeneous(polynomial: Polynomial, weights: Weights) -> bool:
    return _have_one_weight(monomials(polynomial), weights)


def _have_one_weight(exponents: list[Monomial], weights: Weights) -> bool:
    return len({sum(map(mul, monomial, weights)) for monomial in exponents}) < 2


def gradings(ideal: Ideal) -> list[Weights]:
    """A basis of the integer weights of all such gradings. An absent variable has weight 0."""
    present = {name for generator in ideal for name in generator.variables}
    names = ideal.variables
    lattice = [tuple(int(other == name) for other in names) for name in names if name in present]
    for generator in sorted(ideal, key=len):
        if not lattice:
            break
        first, *others = exponents = monomials(generator)
        if all(_have_one_weight(exponents, weights) for weights in lattice):
            continue
        for monomial in others:
            _, lattice = split_off(lattice, list(map(sub, monomial, first)))
            if not lattice:
                break
    return lattice


def split_off(
    lattice: Sequence[Weights], monomial: Sequence[int]
) -> tuple[Weights | None, list[Weights]]:
    """Weights that give the monomial its least positive degree, and a basis of those giving 0."""
    rows = [(weight(monomial, weights), weights) for weights in lattice]
    level = [weights for degree, weights in rows if not degree]
    rows = [row for row in rows if row[0]]
    while len(rows) > 1:  # Euclid's algorithm on the degrees
        (least, pivot), *others = sorted(rows, key=lambda row: abs(row[0]))
        rows = [(least, pivot)]
        for degree, weights in others:
            times, rest = divmod(degree, least)
            reduced = tuple(w - times * p for w, p in zip(weights, pivot, strict=True))
            if rest:
                rows.append((rest, reduced))
            else:
                level.append(reduced)
    if not rows:
        return None, level
    degree, pivot = rows[0]
    return pivot if degree > 0 else tuple(-w for w in pivot), level
