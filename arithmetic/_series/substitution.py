"""Substitution of a map into others one degree at a time, and the equations that this solves.

The map's variables are the first of its polynomials'. Any others are symbolic coefficients.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from .._base.limits import checkpoint
from .._base.protocols import Context, Element, Monomial, Poly, sum_of
from .._base.values import common_field, field_of, renamed, written_terms, written_test
from .series import Series

# A coefficient is a number, or a polynomial in the symbolic coefficients.
Terms = dict[Monomial, Element | Poly]

_DEEPEST_RECURSION = 64


def terms_of(polynomial: Poly, count: int) -> Terms:
    """The coefficients of the monomials in the first `count` variables."""
    size, origin = polynomial.context().nvars(), (0,) * count
    if count == size:
        return {tuple(map(int, monomial)): c for monomial, c in written_terms(polynomial)}
    groups: defaultdict[Monomial, dict[Monomial, Element]] = defaultdict(dict)
    for monomial, c in written_terms(polynomial):
        exponents = tuple(map(int, monomial))
        groups[exponents[:count]][origin + exponents[count:]] = c
    field = field_of(polynomial)
    return {monomial: field.from_terms(size, group) for monomial, group in groups.items()}


class Substitution:
    """A map h without a constant term, which keeps the homogeneous parts of its monomials.

    The part of degree k of a product needs h below degree k only. So an equation for h is solved,
    with `extend` after each degree, for the cost of one composition.
    """

    def __init__(self, context: Context) -> None:
        self.parts: dict[int, list[Poly]] = {}
        self._zero = context.constant(0)
        self._known: dict[tuple[Monomial, int], Poly] = {}

    @classmethod
    def of(cls, context: Context, components: Sequence[Terms]) -> Substitution:
        substitution = cls(context)
        padding = (0,) * (context.nvars() - len(components))
        groups: defaultdict[int, list[list[Poly]]] = defaultdict(
            lambda: [[substitution._zero] for _ in components]
        )
        for index, terms in enumerate(components):
            for monomial, c in terms.items():
                groups[sum(monomial)][index].append(context.term(exp_vec=monomial + padding) * c)
        for degree, summands in groups.items():
            substitution.extend(degree, [sum_of(each) for each in summands])
        return substitution

    def extend(self, degree: int, part: list[Poly]) -> None:
        self.parts[degree] = part

    def total(self) -> list[Poly]:
        return [sum_of(list(entries)) for entries in zip(*self.parts.values(), strict=True)]

    def into(self, outer: Sequence[Terms], degree: int) -> list[Poly]:
        """The part of this degree of outer o h. A part that h does not have yet counts as 0."""
        result = []
        for terms in outer:
            summands = (self._part(m, degree) * c for m, c in terms.items() if sum(m) <= degree)
            result.append(sum_of([self._zero, *summands]))
        return result

    def _part(self, monomial: Monomial, degree: int) -> Poly:
        order = sum(monomial)
        if order == 1:
            return self.parts[degree][monomial.index(1)] if degree in self.parts else self._zero
        if (monomial, degree) not in self._known:
            checkpoint()
            small = _factor_of(monomial)
            large = tuple(a - b for a, b in zip(monomial, small, strict=True))
            products = [self._zero]
            for k in range(sum(small), degree - sum(large) + 1):
                factor = self._part(small, k)
                if written_test[type(factor)](factor):
                    products.append(factor * self._part(large, degree - k))
            self._known[monomial, degree] = sum_of(products)
        return self._known[monomial, degree]


def _factor_of(monomial: Monomial) -> Monomial:
    """One variable, since the monomials of a dense jet then share all work; half a high power."""
    if sum(monomial) > _DEEPEST_RECURSION and max(monomial) > 1:
        return tuple(exponent // 2 for exponent in monomial)
    first = next(i for i, exponent in enumerate(monomial) if exponent)
    return tuple(int(i == first) for i in range(len(monomial)))


def implicit_function(
    equations: Sequence[Poly], unknowns: Sequence[int], degree: int
) -> list[Series]:
    """The unknowns, as series in the other variables, that solve equations near the origin.

    The equations vanish there. A singular Jacobian in the unknowns raises `ZeroDivisionError`.
    """
    field, size = common_field(equations), equations[0].context().nvars()
    context, origin = field.polynomials(size), (0,) * size
    zero, outer = context.constant(0), [terms_of(equation, size) for equation in equations]
    if any(terms.pop(origin, 0) for terms in outer):
        raise ValueError("the equations do not vanish at the origin")
    jacobian = [[e.derivative(j)[origin] for j in unknowns] for e in equations]
    inverse = field.matrix(jacobian, len(unknowns)).inv().tolist()
    solution, found = Substitution(context), [[zero] for _ in unknowns]
    for k in range(1, degree + 1):
        part = [x if k == 1 and i not in unknowns else zero for i, x in enumerate(context.gens())]
        solution.extend(k, part)
        defects = solution.into(outer, k)
        for unknown, row, parts in zip(unknowns, inverse, found, strict=True):
            part[unknown] = -sum_of([d * c for d, c in zip(defects, row, strict=True)])
            parts.append(part[unknown])
    return [Series(parts) for parts in found]


def inverse_map(components: Sequence[Poly], degree: int) -> list[Series]:
    """The inverse of a map that fixes the origin, with as many components as variables."""
    size = len(components)
    up, down = {i: size + i for i in range(size)}, {i: i for i in range(size)}
    values = common_field(components).polynomials(2 * size).gens()
    equations = [renamed(f, 2 * size, up) - y for f, y in zip(components, values, strict=False)]
    return [
        Series([renamed(part, size, down) for part in series.parts])
        for series in implicit_function(equations, range(size, 2 * size), degree)
    ]
