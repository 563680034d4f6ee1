"""Jets of the residual part in chosen coordinates, and shifts that clear a term."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._arithmetic import (
    Dense,
    Element,
    Monomial,
    Poly,
    Vector,
    adjoin_root,
    common_field,
    field_of,
    is_written,
    shrink,
    substituted,
    times,
)
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._germs._splitting import residual_value
from .._invariants._polar import LowestTerm, Tangent, lowest_term


class Residual:
    """What is left of a germ when its squares are split off."""

    def __init__(self, jets: Jets, hessian: Hessian) -> None:
        self.jets, self.hessian, self.field = jets, hessian, jets.field
        self._known: dict[int, Poly] = {}

    def jet(self, degree: int, axes: Sequence[Vector] | None = None) -> Poly:
        """In the free variables, or in the linear coordinates that have these axes."""
        if degree not in self._known:
            self._known[degree] = residual_value(self.jets, self.hessian, degree)
        return self._known[degree] if axes is None else along(self._known[degree], axes)

    def lowest_term(self, tangent: Tangent) -> LowestTerm:
        return lowest_term(self.jets, self.hessian, tangent)


def along(g: Poly, axes: Sequence[Vector]) -> Poly:
    """g in the linear coordinates that have these axes."""
    field = common_field((c for axis in axes for c in axis), field_of(g))
    return substituted(g, times(zip(*axes, strict=True), field.polynomials(len(axes)).gens()))


def without(g: Poly, unwanted: Monomial, variable: int, principal: Monomial) -> Poly:
    """g with one variable shifted, so that its `principal` term cancels the `unwanted` one."""
    if not is_written(g[unwanted]):
        return g
    context = g.context()
    images = list(context.gens())
    exponents = [
        u - p + (i == variable) for i, (u, p) in enumerate(zip(unwanted, principal, strict=True))
    ]
    images[variable] -= context.term(g[unwanted] / (g[principal] * principal[variable]), exponents)
    return g.compose(*images)


def trace_and_norm(value: Dense, quadric: Dense) -> tuple[Element, Element]:
    """Of a linear polynomial at a root of a monic quadratic."""
    u, v = value[0], value[1]
    return 2 * u - v * quadric[1], u * u - u * v * quadric[1] + v * v * quadric[0]


def irreducible_factors(polynomial: Dense) -> list[Dense]:
    """Monic, and over only those constants that occur. Others would hinder the proof."""
    field = field_of(polynomial)
    if not field.is_algebraic:
        coefficients = [shrink(c / polynomial.leading_coefficient()) for c in polynomial.coeffs()]
        polynomial = common_field(coefficients, field.base).dense(coefficients)
    return [factor / factor.leading_coefficient() for factor, _ in polynomial.factor()[1]]


def generic_roots(polynomial: Dense) -> Iterator[tuple[Dense, Element]]:
    """Each monic irreducible factor, with a root that stands for all of its roots."""
    field = field_of(polynomial)
    names = (f"w{k}" for k in range(len(field.names) + 1))
    name = next(name for name in names if name not in field.names)
    for factor in irreducible_factors(polynomial):
        root = adjoin_root(factor, name)
        yield field.dense(factor.coeffs()), field.join(field_of(root))(root)
