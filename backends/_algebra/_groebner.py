"""Buchberger's algorithm, with the sugar strategy and the criteria of Gebauer and Moeller."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...ir import Ideal, Polynomial
from ...ir._order import Monomial
from .._budget import checkpoint
from ._division import DEGREE, Packing, Reducer, Terms


class Buchberger:
    """A basis under construction.

    With a `cap`, it is that of the ideal plus all monomials of greater degree. The order must
    then be the local one of that degree; otherwise it must be global.
    """

    def __init__(
        self, packing: Packing, generators: Iterable[Polynomial], cap: int = DEGREE
    ) -> None:
        self.packing, self.cap = packing, cap
        self.elements: list[Reducer] = []
        self.leads: list[Monomial] = []
        self.excess: list[int] = []  # an element's sugar, less the degree of its leading monomial
        self.minimal: list[int] = []
        self.inputs = [packing.terms(generator) for generator in generators]
        # (sugar, lcm, i, j), or (sugar, leading monomial, -1, j) for the input j
        self.queue = [
            (self._sugar(terms), max(terms), -1, j) for j, terms in enumerate(self.inputs) if terms
        ]

    def _sugar(self, terms: Terms) -> int:
        return max(terms) & DEGREE if self.cap < DEGREE else max(m & DEGREE for m in terms)

    def steps(self) -> Iterator[None]:
        """Complete the basis, pausing after each new element."""
        reducers = list(self.elements)
        self.queue.sort(reverse=True)
        while self.queue:
            checkpoint()
            sugar, lcm, i, j = self.queue.pop()
            terms = self.inputs[j] if i < 0 else self._s_polynomial(lcm, i, j)
            if remainder := self.packing.remainder(terms, reducers, self.cap):
                self._insert(remainder, max(sugar, self._sugar(remainder)))
                # Older elements stay in use: they have the smaller coefficients.
                reducers = sorted(self.elements, key=lambda element: len(element[1]))
                yield

    def _s_polynomial(self, lcm: int, i: int, j: int) -> Terms:
        (first, first_tail), (second, second_tail) = self.elements[i], self.elements[j]
        terms = {m + lcm - first: c for m, c in first_tail}
        for m, c in second_tail:
            m += lcm - second
            terms[m] = terms[m] - c if m in terms else -c
        return terms

    def _insert(self, terms: Terms, sugar: int) -> None:
        packing, borrows = self.packing, self.packing.borrows
        lead, _ = element = packing.reducer(terms)
        exponents, new = packing.unpack(lead), len(self.elements)
        packing.meter.spend(len(exponents) * (new + 4) + len(terms) + len(self.queue))
        lcms = [packing.pack(map(max, exponents, other)) for other in self.leads]
        excess = 0 if self.cap < DEGREE else sugar - (lead & DEGREE)
        self.queue = [
            (s, lcm, i, j)
            for s, lcm, i, j in self.queue
            if i < 0 or (lcm - lead) & borrows or lcm in (lcms[i], lcms[j])
        ]
        coprime = {i for i in self.minimal if lcms[i] == lead + self.elements[i][0]}
        divisors: list[int] = []
        for i in sorted(self.minimal, key=lambda i: (lcms[i] & DEGREE, i not in coprime)):
            if all((lcms[i] - divisor) & borrows for divisor in divisors):
                divisors.append(lcms[i])
                if i not in coprime and (degree := lcms[i] & DEGREE) <= self.cap:
                    self.queue.append((degree + max(excess, self.excess[i]), lcms[i], i, new))
        self.queue.sort(reverse=True)
        self.minimal = [i for i in self.minimal if lcms[i] != self.elements[i][0]] + [new]
        self.elements.append(element)
        self.leads.append(exponents)
        self.excess.append(excess)

    def basis(self) -> list[Polynomial]:
        """Finish, and return the minimal basis with its tails reduced."""
        for _ in self.steps():
            pass
        minimal = sorted((self.elements[i] for i in self.minimal), key=lambda element: element[0])
        for index, (lead, tail) in enumerate(minimal):
            reduced = self.packing.remainder(dict(tail), minimal, self.cap)
            minimal[index] = lead, sorted(reduced.items(), key=lambda term: term[0] & DEGREE)
        return [self.packing.from_reducer(element) for element in minimal]


def groebner_basis(ideal: Ideal) -> Ideal:
    """The reduced basis under a global order, by rising leading monomial."""
    return Ideal._of(ideal.ring, Buchberger(Packing(ideal.ring), ideal).basis())
