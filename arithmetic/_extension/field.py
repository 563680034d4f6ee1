"""The polynomials and matrices that every extension field hands out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from .._base.protocols import Dense, Matrix, Monomial, Poly, Scalar
from .._base.values import field_of, renamed, written_terms
from .dense import Univariate
from .matrix import Grid
from .presentation import Presentation
from .sparse import Sparse, SparseContext


class Extension(Presentation):
    @cached_property
    def _contexts(self) -> dict[int, SparseContext]:
        return {}

    def polynomials(self, count: int) -> SparseContext:
        if count not in self._contexts:
            self._contexts.setdefault(count, SparseContext(self, count))
        return self._contexts[count]

    def from_terms(self, count: int, terms: Mapping[Monomial, Scalar]) -> Poly:
        return self.polynomials(count).from_dict(terms)

    def dense(self, coefficients: Sequence[Scalar | Fraction] = ()) -> Dense:
        return Univariate(self.from_terms(1, {(k,): self(c) for k, c in enumerate(coefficients)}))

    def zeros(self, rows: int, columns: int) -> Matrix:
        return Grid(self, [[self.zero] * columns for _ in range(rows)], columns)

    def matrix(self, rows: Sequence[Sequence[Scalar | Fraction]], columns: int) -> Matrix:
        return Grid(self, [list(map(self, row)) for row in rows], columns)

    def convert(self, polynomial: Poly) -> Poly:
        source = field_of(polynomial)
        if source is self:
            return polynomial
        context = self.polynomials(polynomial.context().nvars())
        if not source.is_prime:
            return context.from_dict(dict(written_terms(polynomial)))
        same = {i: i for i in range(context.count)}
        flat = renamed(self.ground.convert(polynomial), context.flat.nvars(), same)
        return Sparse(context, flat, None, True)
