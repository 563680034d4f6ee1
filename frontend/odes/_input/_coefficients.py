"""The coefficients a_pq and b_qp of a planar system, as polynomials in its parameters."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..._arithmetic import substituted
from ...ir import Polynomial, Ring
from ...ir._order import Monomial
from ...ir._polynomial import unwrap, wrap
from ._fractions import coefficients_of, divided, without_square
from ._indices import Index, by_degree, parameter_names


@dataclass(frozen=True)
class Coefficients:
    """x' = -sum a_pq x^(p+1) y^q and y' = sum b_qp x^q y^(p+1), after a change of time.

    Attributes:
        ring: The parameters, and last the imaginary unit, if there is one.
        indices: The (p, q), without those of the linear part if that is (x, -y).
        values: The a_pq and b_qp, in the sequence of a family's parameters.
        square: If the last variable is an imaginary unit j, the positive -j^2.
        resonance: The (p, q) of the linear part (p x, -q y).
        scale: If the coefficients have denominators, an s such that these values are those for the
            coordinates x/s and y/s. The true a_pq is the value over s^(p+q).
    """

    ring: Ring
    indices: tuple[Index, ...]
    values: tuple[Polynomial, ...]
    square: Polynomial | None = None
    resonance: Index = (1, 1)
    scale: Polynomial | None = None

    @classmethod
    def standard(cls, indices: tuple[Index, ...], resonance: Index = (1, 1)) -> Coefficients:
        """Those of a family, each a parameter of its own."""
        ring = Ring(parameter_names(indices))
        return cls(ring, indices, ring.generators, None, resonance)

    @classmethod
    def of_terms(
        cls,
        ring: Ring,
        first: Mapping[Monomial, Polynomial],
        second: Mapping[Monomial, Polynomial],
        square: Polynomial | None,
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
        units = set(self.ring.variables[-1:] if self.relations else ())
        return all(units.issuperset(v.variables) for v in (*self.values, *self.relations))

    @property
    def degree(self) -> int:
        """That of the system."""
        return 1 + max(map(sum, self.indices), default=0)

    def denominator(self, degree: int) -> Polynomial:
        """That of the true value of a polynomial in the coefficients with this degree in p + q."""
        return self.ring(1) if self.scale is None else self.scale**degree

    def unscaled(self, polynomial: Polynomial, lead: int = 0) -> Polynomial:
        """A polynomial in x/s, y/s and parameters as one in x and y, times s^lead."""
        if self.scale is None:
            return polynomial
        ring = polynomial.ring._joined(self.ring)
        ring = Ring(
            [*dict.fromkeys([*polynomial.ring.variables, *ring.variables])], field=ring._field
        )
        x, y = ring.generators[:2]
        terms = coefficients_of(ring(polynomial), 2, ring.without(ring.variables[:2]))
        top = max([lead, *map(sum, terms)])
        parts = (x**m * y**n * c * self.scale ** (top - m - n) for (m, n), c in terms.items())
        return divided(sum(parts, ring(0)), self.scale ** (top - lead))

    def simplified(self, polynomial: Polynomial) -> Polynomial:
        """Without the square of the unit, which must be the last variable of its ring."""
        if self.square is None:
            return polynomial
        ring = polynomial.ring
        return wrap(ring, without_square(unwrap(polynomial), unwrap(ring(-self.square))))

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
        images = [unwrap(value) for value in self.values]
        return self.simplified(wrap(self.ring, substituted(unwrap(standard), images)))

    def right_sides(self, x: Polynomial, y: Polynomial) -> tuple[Polynomial, Polynomial]:
        """With the linear part, in a ring that holds the parameters."""
        first, second = x * self.resonance[0], -y * self.resonance[1]
        for (p, q), a, b in self.pairs():
            first -= x.ring(a) * x ** (p + 1) * y**q
            second += x.ring(b) * x**q * y ** (p + 1)
        return first, second
