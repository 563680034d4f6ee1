"""Primes over Q from decompositions modulo several primes.

A component may split modulo p, and for a few p it merges with another, vanishes or is new. So no
image is trusted. What is lifted is only a guess: it counts once it holds the ideal over Q, and
it is decomposed over Q. Only the claim that nothing is missing rests on the images.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress

from ...ir import Ideal, Polynomial
from ...ir._order import Monomial
from .._algebra._modular import ideal_modulo, small_multiple
from .._algebra._staircase import krull_dimension, leading_monomials
from ._engines import Engines
from ._search import holds, minimal_among, minimal_primes

# So many images must have no component that the primes over Q leave unexplained.
WITNESSES = 2
# An exact check follows, so a wrong fraction costs only a little time.
_MARGIN_BITS = 3

Shape = tuple[Monomial, ...]


class Lifting:
    """Collects the images of one ideal's decomposition, until they are explained."""

    def __init__(self, ideal: Ideal, engines: Engines) -> None:
        self.ideal, self.primes = ideal, list[Ideal]()
        self._engines = engines
        self._unexplained: dict[int, list[Ideal]] = {}
        self._unions: dict[tuple[Ideal, ...], Ideal] = {}
        self._tried: set[Ideal] = set()

    @property
    def is_settled(self) -> bool:
        return sum(not rest for rest in self._unexplained.values()) >= WITNESSES

    def add(self, images: dict[int, list[Ideal]]) -> None:
        """Takes the minimal primes modulo each of some primes."""
        self._unexplained |= images
        self._explain()
        while not self.is_settled and (self._lift(self._alone) or self._lift(self._by_dimension)):
            self._explain()

    def _explain(self) -> None:
        for modulus, rest in self._unexplained.items():
            for prime in self.primes if rest else ():
                with suppress(ZeroDivisionError):
                    image = ideal_modulo(prime, modulus)
                    rest[:] = [component for component in rest if not holds(component, image)]

    def _lift(self, bases_of: Callable[[list[Ideal]], Iterator[Ideal]]) -> bool:
        """Whether anything new is found by combining the bases of the same shape."""
        groups: defaultdict[Shape, list[list[Ideal]]] = defaultdict(list)
        for rest in self._unexplained.values():
            shapes = defaultdict(list)
            for basis in bases_of(rest):
                shapes[tuple(leading_monomials(basis))].append(basis)
            for shape, bases in shapes.items():
                groups[shape].append(bases)
        before = set(self.primes)
        for group in groups.values():
            for bases in _matchings(group):
                guess = self._reconstructed(bases)
                if guess is not None and guess not in self._tried:
                    self._tried.add(guess)
                    if holds(guess, self.ideal):
                        self.primes += minimal_primes(guess, self._engines)
        self.primes = minimal_among(self.primes)
        return set(self.primes) != before

    def _alone(self, components: list[Ideal]) -> Iterator[Ideal]:
        return iter(components)

    def _by_dimension(self, components: list[Ideal]) -> Iterator[Ideal]:
        """The parts of a component that splits have one dimension, so these unions are rational."""
        levels = defaultdict(list)
        for component in components:
            levels[krull_dimension(component)].append(component)
        for level in map(tuple, levels.values()):
            if level not in self._unions:
                self._unions[level] = self._engines.intersection(level[0].ring, level)
            yield self._unions[level]

    def _reconstructed(self, bases: list[Ideal]) -> Ideal | None:
        moduli = [basis.characteristic for basis in bases]
        modulus = math.prod(moduli)
        units = [modulus // p * pow(modulus // p, -1, p) for p in moduli]
        generators = []
        for images in zip(*bases, strict=True):
            terms: defaultdict[Monomial, int] = defaultdict(int)
            for image, unit in zip(images, units, strict=True):
                for monomial, residue in image.terms().items():
                    terms[monomial] += residue.numerator * unit
            integers = small_multiple(list(terms.values()), modulus, _MARGIN_BITS)
            if integers is None:
                return None
            lifted = dict(zip(terms, integers, strict=True))
            generators.append(Polynomial.from_terms(self.ideal.ring, lifted).monic())
        return Ideal._of(self.ideal.ring, generators)


def _matchings(group: list[list[Ideal]]) -> Iterator[list[Ideal]]:
    """Bases, one for each of some primes, that may be images of the same one."""
    if sole := [bases[0] for bases in group if len(bases) == 1]:
        yield sole
    yield from ([basis] for basis in group[-1])
