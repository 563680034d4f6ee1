"""Intrinsic ideals, and spaces of germs written as an intrinsic ideal plus a span."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ...ir import Germ, InputError, Polynomial, Ring
from ...ir._json import document
from ...ir._numbers import natural_number
from ...ir._polynomial import read_polynomial, unwrap
from ...ir._printing import Typeset, name_latex
from ._reading import plane_names
from ._spans import (
    Exponents,
    Row,
    jet_of,
    leading_monomials,
    monomial_of,
    monomials,
    polynomial_of,
    reduced_span,
    row_of,
    simplest_first,
)


@dataclass(frozen=True, init=False, repr=False)
class IntrinsicIdeal(Typeset):
    """A sum of ideals M^k<lam^l>, where M is the maximal ideal.

    Args:
        summands: The pairs `(k, l)`. Redundant ones are dropped.
        state, parameter: The names of the variables.

    >>> I = IntrinsicIdeal([(5, 0), (1, 1), (3, 1)])
    >>> print(I)
    M^5 + M<lam>
    >>> I.generators, I.codimension, "x^2*lam" in I
    ((x^5, x*lam), 6, True)
    """

    summands: tuple[tuple[int, int], ...]
    _ring: Ring

    def __init__(
        self, summands: Iterable[tuple[int, int]], state: object = "x", parameter: object = "lam"
    ) -> None:
        pairs = [
            (natural_number(i, "a power of M"), natural_number(j, "a power of the parameter"))
            for i, j in summands
        ]
        kept: list[Exponents] = []
        for pair in sorted(pairs, key=lambda m: m[::-1]):
            if not kept or sum(pair) < sum(kept[-1]):
                kept.append(pair)
        object.__setattr__(self, "summands", tuple(kept))
        object.__setattr__(self, "_ring", Ring(plane_names(state, parameter)))

    @property
    def generators(self) -> tuple[Polynomial, ...]:
        """The intrinsic generators x^k lam^l."""
        return tuple(monomial_of(m, self._ring) for m in self.summands)

    @property
    def codimension(self) -> int | float:
        """The number of monomials outside it, or `math.inf`."""
        return len(self._outside()) if self._is_cofinite else math.inf

    def complement(self) -> tuple[Polynomial, ...]:
        """The monomials outside it. There must be finitely many."""
        return tuple(monomial_of(m, self._ring) for m in self._outside())

    def __contains__(self, polynomial: object) -> bool:
        return all(map(self._holds, row_of(unwrap(read_polynomial(polynomial, self._ring)))))

    @property
    def _is_cofinite(self) -> bool:
        return bool(self.summands) and self.summands[0][1] == 0

    def _holds(self, m: Exponents) -> bool:
        return any(m[1] >= j and m[0] + m[1] >= i + j for i, j in self.summands)

    def _outside(self) -> list[Exponents]:
        if not self._is_cofinite:
            raise InputError(f"{self} has infinite codimension")
        below = monomials(self.summands[0][0] - 1)
        return sorted((m for m in below if not self._holds(m)), key=simplest_first)

    def to_latex(self) -> str:
        name = name_latex(self._ring.variables[1])
        return self._written(r"\mathcal{M}", r"\mathcal{E}", name, r"\langle %s\rangle", "^{%d}")

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.intrinsic_ideal", variables=self._ring.variables, summands=self.summands
        )

    def __str__(self) -> str:
        return self._written("M", "E", self._ring.variables[1], "<%s>", "^%d")

    __repr__ = __str__

    def _written(self, maximal: str, whole: str, name: str, brackets: str, raised: str) -> str:
        def power(base: str, exponent: int) -> str:
            return base + raised % exponent if exponent > 1 else base * exponent

        terms = [
            power(maximal, i) + (brackets % power(name, j) if j else "") or whole
            for i, j in self.summands
        ]
        return " + ".join(terms) or "0"


@dataclass(frozen=True, repr=False)
class GermSpace(Typeset):
    """A vector space of germs: the direct sum of its intrinsic part and a finite span.

    Attributes:
        intrinsic: The largest intrinsic ideal inside it.
        span: Polynomials with no term in that ideal, in reduced echelon form.

    >>> from germkit.bifurcation import Problem
    >>> T = Problem("x^3 - lam*x").tangent_space()
    >>> print(T)
    M^3 + M<lam> + R{x, x^2 - 1/3*lam}
    >>> T.complement(), "sin(x)" in T
    ((1, lam), True)
    """

    intrinsic: IntrinsicIdeal
    span: tuple[Polynomial, ...]

    @property
    def codimension(self) -> int | float:
        """The dimension of the quotient of all germs by it, or `math.inf`."""
        return self.intrinsic.codimension - len(self.span)

    def complement(self) -> tuple[Polynomial, ...]:
        """Monomials of least degree that span a complement."""
        leading = {max(row_of(unwrap(p)), key=simplest_first) for p in self.span}
        outside = self.intrinsic._outside()
        return tuple(monomial_of(m, self.intrinsic._ring) for m in outside if m not in leading)

    def __contains__(self, germ: object) -> bool:
        ideal = self.intrinsic
        if ideal._is_cofinite:
            polynomial = Germ(germ, ideal._ring.variables).jet(ideal.summands[0][0])
        else:
            polynomial = read_polynomial(germ, ideal._ring)
        return self._rank([row_of(unwrap(polynomial))]) == 0

    def _rank(self, jets: Sequence[Row]) -> int:
        """The dimension of the span of these jets modulo this space."""
        rows = [*(row_of(unwrap(p)) for p in self.span), *jets]
        columns = [m for m in set().union(*rows) if not self.intrinsic._holds(m)]
        return len(leading_monomials(rows, columns)) - len(self.span)

    def to_latex(self) -> str:
        span = ", ".join(p.to_latex() for p in self.span)
        return self.intrinsic.to_latex() + (rf" + \mathbb{{R}}\{{{span}\}}" if span else "")

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.space", intrinsic=self.intrinsic, span=list(map(str, self.span))
        )

    def __str__(self) -> str:
        span = ", ".join(map(str, self.span))
        return str(self.intrinsic) + (f" + R{{{span}}}" if span else "")

    __repr__ = __str__


def decompose(jets: Sequence[Row], known: IntrinsicIdeal) -> GermSpace:
    """The span of some jets plus an intrinsic ideal, with the intrinsic part made largest."""
    columns = [m for m in set().union(*jets) if not known._holds(m)]
    basis = reduced_span(jets, sorted(columns, key=simplest_first, reverse=True))
    inside = {m for m, row in basis.items() if not any(c for n, c in row.items() if n != m)}
    # A monomial is in the intrinsic part if the two next to it in the intrinsic order are.
    ideal = known
    for i, j in sorted(inside, key=lambda m: (sum(m), m[1]), reverse=True):
        if ideal._holds((i + 1, j)) and (i == 0 or ideal._holds((i - 1, j + 1))):
            ideal = IntrinsicIdeal([*ideal.summands, (i, j)], *known._ring.variables)
    leading = sorted((m for m in basis if not ideal._holds(m)), key=simplest_first)
    return GermSpace(ideal, tuple(polynomial_of(jet_of(basis[m]), known._ring) for m in leading))
