"""The coefficients a_pq and b_qp of a planar system, as polynomials in its parameters."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from ...ir import Polynomial, Ring
from ...ir._order import Monomial
from ._equations import without_square
from ._indices import Index, by_degree, parameter_names


@dataclass(frozen=True)
class Coefficients:
    """x' = -sum a_pq x^(p+1) y^q and y' = sum b_qp x^q y^(p+1), after a change of time.

    Attributes:
        ring: The parameters, and last the imaginary unit, if there is one.
        indices: The (p, q), without those of the linear part if that is (x, -y).
        values: The a_pq and b_qp, in the sequence of a family's parameters.
        square: If the last variable is an imaginary unit j, the positive number -j^2.
        resonance: The (p, q) of the linear part (p x, -q y).
    """

    ring: Ring
    indices: tuple[Index, ...]
    values: tuple[Polynomial, ...]
    square: Fraction | None = None
    resonance: Index = (1, 1)

    @classmethod
    def of_terms(
        cls,
        ring: Ring,
        first: Mapping[Monomial, Polynomial],
        second: Mapping[Monomial, Polynomial],
        square: Fraction | None,
    ) -> Coefficients:
        """From the terms of x' and y', by their exponents."""
        a = {(m - 1, n): -c for (m, n), c in first.items() if c}
        b = {(n - 1, m): c for (m, n), c in second.items() if c}
        indices, zero = tuple(sorted({*a, *b}, key=by_degree)), ring(0)
        values = [a.get(i, zero) for i in indices] + [b.get(i, zero) for i in reversed(indices)]
        return cls(ring, indices, tuple(values), square)

    def pairs(self) -> Iterable[tuple[Index, Polynomial, Polynomial]]:
        """Each (p, q) with its a_pq and b_qp."""
        return zip(self.indices, self.values, reversed(self.values), strict=False)

    @property
    def relations(self) -> tuple[Polynomial, ...]:
        """The equation of the imaginary unit, if there is one."""
        return () if self.square is None else (self.ring.generators[-1] ** 2 + self.square,)

    @property
    def are_numbers(self) -> bool:
        """Whether no value holds a parameter."""
        units = set(self.ring.variables[-1:] if self.square else ())
        return all(units.issuperset(value.variables) for value in self.values)

    def simplified(self, polynomial: Polynomial) -> Polynomial:
        for relation in self.relations:
            polynomial = without_square(polynomial, relation)
        return polynomial

    def conjugate(self, polynomial: Polynomial) -> Polynomial:
        """With the sign of the imaginary unit changed."""
        if self.square is None:
            return polynomial
        return polynomial.substitute({self.ring.variables[-1]: -self.ring.generators[-1]})

    def inverse(self, number: Polynomial) -> Polynomial:
        return self.conjugate(number) / self.simplified(number * self.conjugate(number))

    def parts(self, polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
        """The f and g of a simplified polynomial f + j*g."""
        if self.square is None:
            return polynomial, polynomial.ring(0)
        unit = self.ring.variables[-1]
        return polynomial.substitute({unit: 0}), polynomial.derivative(unit)

    def substituted_into(self, polynomial: Polynomial) -> Polynomial:
        """A polynomial in the standard parameters, at these coefficients."""
        standard = polynomial._in(Ring(parameter_names(self.indices)))
        images = [value._raw for value in self.values]
        raw = standard._raw.compose(*images, ctx=self.ring._context)
        return self.simplified(Polynomial._wrap(self.ring, raw))

    def right_sides(self, x: Polynomial, y: Polynomial) -> tuple[Polynomial, Polynomial]:
        """With the linear part, in a ring that holds the parameters."""
        first, second = x * self.resonance[0], -y * self.resonance[1]
        for (p, q), a, b in self.pairs():
            first -= x.ring(a) * x ** (p + 1) * y**q
            second += x.ring(b) * x**q * y ** (p + 1)
        return first, second
