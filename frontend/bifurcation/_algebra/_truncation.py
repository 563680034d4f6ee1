"""The degree above which jets do not matter."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..._arithmetic import Poly
from ..._ideal import Ideal
from ..._scope import scope
from ...backends import using
from ...ir import Provenance, Ring, Unsupported
from ...ir._json import document
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._polynomial import wrap
from ...ir._printing import Typeset
from ._groups import ORDINARY, Group
from ._spans import leading_monomials, monomial_of, truncated

Generators = Callable[[int], list[Poly]]  # the generators of an ideal, right through a degree

DEFAULT_MAX_DEGREE = 20
MAX_DEGREE = 100  # the matrices grow with the fourth power of the degree


@dataclass(frozen=True)
class Truncation(Typeset):
    """Where jets may stand in for germs.

    Attributes:
        degree: The least k with M^k in the ideal; the generators may be cut off above it.
        rings: Those of "smooth", "formal", "fractional" and "polynomial" in which the k-jets
            generate an ideal with the same quotient.
        provenance: The engines that were used.
    """

    degree: int
    rings: tuple[str, ...]
    provenance: tuple[Provenance, ...]

    def to_latex(self) -> str:
        return rf"\text{{{self}}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("bifurcation.truncation", **vars(self))

    def __str__(self) -> str:
        return f"truncation degree {self.degree}; rings: {', '.join(self.rings)}"


def read_max_degree(value: object) -> int:
    degree = natural_number(value, "max_degree", 1)
    check_limit("max_degree", degree, MAX_DEGREE)
    return degree


def least_degree(generators: Generators, cap: int, group: Group = ORDINARY) -> int | None:
    """The least k up to the cap with M^k in the ideal. By Nakayama's lemma, jets decide that."""
    degree, further = 0, int(group.is_odd)  # odd germs of order k have generators of degree k + 1
    while degree < cap:
        degree = min(cap, degree + max(3, degree // 3))
        columns = group.monomials(degree + further)
        rows = group.multiples(generators(degree + further), degree + further)
        missing = {sum(m) for m in set(columns).difference(leading_monomials(rows, columns))}
        for k in range(degree + 1):
            if missing.isdisjoint((k, k + further)):
                return k
    return None


def truncation_degree(
    generators: Generators, cap: int, group: Group = ORDINARY, *, is_finite: bool
) -> int:
    if (degree := least_degree(generators, cap, group)) is not None:
        return degree
    advice = "A higher one is, so" if is_finite else "The codimension may be infinite; otherwise"
    raise Unsupported(
        f"the degree cap is reached: no truncation degree up to {cap} is permissible. "
        f"{advice} raise max_degree",
        {"max_degree": cap},
    )


def permissible(jets: list[Poly], degree: int, ring: Ring) -> Truncation:
    """For generators whose ideal contains M^degree."""
    ideal = Ideal([wrap(ring, truncated(jet, degree)) for jet in jets], ring)
    power = [monomial_of((degree - j, j), ring) for j in range(degree + 1)]
    with scope("auto", None) as engines, using(proof=True):
        is_global = ideal.contains(power)
    rings = ("smooth", "formal", "fractional") + ("polynomial",) * is_global
    return Truncation(degree, rings, tuple(dict.fromkeys(engines)))
