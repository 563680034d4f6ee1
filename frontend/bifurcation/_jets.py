"""Linear algebra on jets in the state x and the distinguished parameter lam."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from flint import fmpq, fmpq_mat

from .._linear import echelon
from ..backends._budget import checkpoint
from ..ir import Polynomial, Ring, Unsupported
from ..ir._limits import check_limit
from ..ir._numbers import natural_number
from ..ir._polynomial import from_flint_terms

Exponents = tuple[int, int]
Jet = dict[Exponents, fmpq]
Generators = Callable[[int], list[Jet]]  # the generators of an ideal, right through a degree

DEFAULT_MAX_DEGREE = 20
MAX_DEGREE = 100  # the matrices grow with the fourth power of the degree


def read_max_degree(value: object) -> int:
    degree = natural_number(value, "max_degree", 1)
    check_limit("max_degree", degree, MAX_DEGREE)
    return degree


def jet_of(raw: Any) -> Jet:
    return {(int(m[0]), int(m[1])): c for m, c in raw.terms()}


def polynomial_of(jet: Jet, ring: Ring) -> Polynomial:
    return from_flint_terms(ring, dict(jet.items()))


def monomial_of(exponents: Exponents, ring: Ring) -> Polynomial:
    return polynomial_of({exponents: fmpq(1)}, ring)


def monomials(degree: int) -> list[Exponents]:
    """Through `degree`, in the sequence along which contact equivalences push terms."""
    return [(d - j, j) for d in range(degree + 1) for j in range(d + 1)]


def simplest_first(exponents: Exponents) -> tuple[int, int]:
    """A sort key: by degree, and then lam before x."""
    return sum(exponents), exponents[0]


def shifted(jet: Jet, i: int, j: int) -> Jet:
    """The jet times x^i lam^j."""
    return {(a + i, b + j): c for (a, b), c in jet.items()}


def truncated(jet: Jet, degree: int) -> Jet:
    return {m: c for m, c in jet.items() if sum(m) <= degree}


def by_state(jet: Jet) -> Jet:
    return {(i - 1, j): c * i for (i, j), c in jet.items() if i}


def by_parameter(jet: Jet) -> Jet:
    return {(i, j - 1): c * j for (i, j), c in jet.items() if j}


def multiples(generators: Iterable[Jet], degree: int) -> list[Jet]:
    """Jets that span the ideal of these generators, through `degree`."""
    return [
        shifted(jet, i, j)
        for jet in generators
        if jet
        for i, j in monomials(degree - min(map(sum, jet)))
    ]


def coordinates(jets: Sequence[Jet], columns: Sequence[Exponents]) -> fmpq_mat:
    """A row for each jet. Terms outside the columns are dropped."""
    positions = {m: k for k, m in enumerate(columns)}
    rows = fmpq_mat(len(jets), len(columns))
    for row, jet in enumerate(jets):
        checkpoint()
        for m, c in jet.items():
            if m in positions:
                rows[row, positions[m]] = c
    return rows


def reduced_span(jets: Sequence[Jet], columns: Sequence[Exponents]) -> dict[Exponents, Jet]:
    """The reduced echelon basis, by leading monomial; earlier columns lead."""
    rows = echelon(coordinates(jets, columns))
    return {
        columns[pivot]: {m: c for m, c in zip(columns, row, strict=True) if c}
        for pivot, row in rows.items()
    }


def independent(jets: Sequence[Jet], columns: Sequence[Exponents]) -> list[int]:
    """The positions of the jets that are not in the span of earlier ones."""
    return list(echelon(coordinates(jets, columns).transpose()))


def truncation_degree(generators: Generators, cap: int, *, is_finite: bool) -> int:
    """The least k with M^k in the ideal. By Nakayama's lemma, the k-jets decide that."""
    degree = 0
    while degree < cap:
        degree = min(cap, degree + max(3, degree // 3))
        leading = reduced_span(multiples(generators(degree), degree), monomials(degree))
        for k in range(degree + 1):
            if all((k - j, j) in leading for j in range(k + 1)):
                return k
    advice = "A higher one is, so" if is_finite else "The codimension may be infinite; otherwise"
    raise Unsupported(
        f"the degree cap is reached: no truncation degree up to {cap} is permissible. "
        f"{advice} raise max_degree",
        {"max_degree": cap},
    )
