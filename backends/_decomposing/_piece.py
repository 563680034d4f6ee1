"""A part of a zero set in fewer variables, with the way back to the whole."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...ir import Ideal, Polynomial, Ring
from ...ir._polynomial import unwrap, wrap
from ...ir._ring import fresh_name
from .._algebra._membership import first_outside
from ._engines import Engines
from ._grading import Weights, is_homogeneous, monomials, weight


@dataclass(frozen=True)
class Solved:
    """On this part, a variable is a polynomial in the others."""

    name: str
    value: Polynomial

    def keeps(self, polynomial: Polynomial) -> bool:
        return True

    def down(self, polynomial: Polynomial) -> Polynomial:
        if polynomial.degree(self.name) < 1:
            return polynomial
        if not self.value:
            return _at(polynomial, self.name, 0)
        return polynomial.substitute({self.name: self.value})

    def up(self, prime: Ideal, engines: Engines) -> Ideal:
        return prime._with(prime.ring(self.name) - self.value)


@dataclass(frozen=True)
class Chart:
    """On this part a variable is not 0, so the scaling with these weights can make it 1."""

    name: str
    weights: Weights

    def keeps(self, polynomial: Polynomial) -> bool:
        """Whether its zeros in the chart tell its zeros on the whole part."""
        return is_homogeneous(polynomial, self.weights)

    def down(self, polynomial: Polynomial) -> Polynomial:
        return _at(polynomial, self.name, 1)

    def up(self, prime: Ideal, engines: Engines) -> Ideal:
        """The closure of the orbits. The group is connected, so that is irreducible too."""
        names = prime.variables
        helpers = [fresh_name(stem, names) for stem in ("inverse", "scale")]
        ring = Ring([*helpers, *names], characteristic=prime.characteristic)
        inverse, scale = ring.generators[:2]
        equations = [inverse * scale - 1]
        for generator in (*prime, prime.ring(self.name) - 1):
            top = max(weight(monomial, self.weights) for monomial in monomials(generator))
            terms = generator.terms().items()
            scaled = {(0, top - weight(m, self.weights), *m): c for m, c in terms}
            equations.append(Polynomial.from_terms(ring, scaled))
        return Ideal._of(prime.ring, engines.eliminate(Ideal._of(ring, equations), helpers))


@dataclass(frozen=True)
class Piece:
    """The zeros of an ideal, after some steps. It keeps the ring, under degrevlex.

    Attributes:
        nonzero: Irreducible polynomials whose zeros other pieces cover.
        basis: The ideal's reduced basis, if that is at hand.
    """

    ideal: Ideal
    steps: tuple[Solved | Chart, ...] = ()
    nonzero: tuple[Polynomial, ...] = ()
    basis: Ideal | None = None

    @property
    def is_void(self) -> bool:
        """Whether it shows at a glance that nothing is left to cover."""
        return not all(self.nonzero) or any(g.degree() == 0 for g in self.ideal)

    def with_generators(
        self, generators: Iterable[Polynomial], basis: Ideal | None = None
    ) -> Piece:
        distinct: list[Polynomial] = []
        for generator in map(Polynomial.primitive, generators):
            # Hashing would read every term.
            if not any(len(other) == len(generator) and other == generator for other in distinct):
                distinct.append(generator)
        return replace(self, ideal=Ideal._of(self.ideal.ring, distinct), basis=basis)

    def avoiding(self, factor: Polynomial) -> Piece:
        return replace(self, nonzero=(*self.nonzero, factor))

    def after(self, step: Solved | Chart) -> Piece:
        nonzero = tuple(step.down(f).primitive() for f in self.nonzero if step.keeps(f))
        moved = Piece(self.ideal, (*self.steps, step), nonzero)
        return moved.with_generators(map(step.down, self.ideal))

    def lies_on(self, basis: Ideal, prime: Ideal) -> bool:
        """Whether a basis in the piece's variables is seen to have its zeros on a whole prime."""
        for generator in sorted(prime, key=len):
            for step in self.steps:
                if not step.keeps(generator):
                    return False
                generator = step.down(generator)
            if first_outside([generator], basis) is not None:
                return False
        return True

    def up(self, prime: Ideal, engines: Engines) -> Ideal:
        """The basis of the prime of the whole, for the basis of a prime of the piece."""
        for step in reversed(self.steps):
            prime = step.up(prime, engines)
        return engines.basis(prime) if self.steps and isinstance(self.steps[0], Solved) else prime


def _at(polynomial: Polynomial, name: str, value: int) -> Polynomial:
    """Much quicker than a general substitution."""
    ring = polynomial.ring
    return wrap(ring, unwrap(polynomial).subs({ring.variables.index(name): value}))
