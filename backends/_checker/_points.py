"""Real algebraic points: signs by division and estimates, and their number by Hermite's form."""

from __future__ import annotations

from fractions import Fraction
from functools import cache, lru_cache
from operator import add

from ... import _arithmetic as ar
from ..._arithmetic import Dense, Element, Monomial, Poly
from ...ir import Polynomial
from ...ir._polynomial import from_flint_terms, unwrap
from ._division import Divisors
from ._evidence import AlgebraicPoint, require

_MOST_BITS = 1 << 20


class _Parametrization:
    """Polynomials at tops/bottom, modulo a polynomial in t. Conjugate points share one."""

    def __init__(self, modulus: Polynomial, *tops_and_bottom: Polynomial) -> None:
        self.modulus = _dense(modulus)
        self._powers = [[ar.QQ.dense([1]), _dense(p)] for p in tops_and_bottom]
        self._values: dict[str, Dense] = {}

    def numerator(self, polynomial: Poly) -> Dense:
        """The value, times the bottom to the polynomial's degree."""
        if (key := str(polynomial)) not in self._values:
            total, degree = ar.QQ.dense(), polynomial.total_degree()
            for monomial, coefficient in polynomial.terms():
                term = ar.QQ.dense([coefficient])
                exponents = map(int, (*monomial, degree - sum(monomial)))
                for known, exponent in zip(self._powers, exponents, strict=True):
                    while len(known) <= exponent:
                        known.append(known[-1] * known[1] % self.modulus)
                    term *= known[exponent]
                total += term
            self._values[key] = total % self.modulus
        return self._values[key]


_parametrization = lru_cache(maxsize=4)(_Parametrization)


class Point:
    """A point whose coordinates have been shown to be the numbers that the evidence names."""

    def __init__(self, given: AlgebraicPoint) -> None:
        self._root, self.numbers = given.root, tuple(given.numbers)
        require(len(given.tops) == len(self.numbers), "a point lacks a coordinate")
        self.shared = _parametrization(given.root.minimal_polynomial, *given.tops, given.bottom)
        self._bracket(*given.root.interval)
        self._side = self.sign_of(_dense(given.bottom) % self.shared.modulus)
        require(self._side, "a denominator is zero")
        variables = ar.QQ.polynomials(len(self.numbers)).gens()
        for x, number in zip(variables, self.numbers, strict=True):
            low, high = map(ar.QQ, number.interval)
            is_root = not self.sign(unwrap(number.minimal_polynomial).compose(x))
            is_near = self.sign(x - low) >= 0 >= self.sign(x - high)
            require(is_root and is_near, "a coordinate is not what it is said to be")

    def sign(self, polynomial: Poly) -> int:
        """Of a polynomial over Q."""
        side = self._side if polynomial.total_degree() % 2 else 1
        return self.sign_of(self.shared.numerator(polynomial)) * side

    def sign_of(self, remainder: Dense) -> int:
        """At the root: the value at one end of its bracket outweighs the change across it."""
        slope, bits = ar.QQ.dense([abs(c) for c in remainder.derivative().coeffs()]), 64
        while remainder:
            value, reach = remainder(self._low), max(abs(self._low), abs(self._high))
            if abs(value) > slope(reach) * (self._high - self._low):
                return 1 if value > 0 else -1
            require(bits < _MOST_BITS, "a sign cannot be decided")
            if (width := Fraction(1, 1 << bits)) < ar.to_fraction(self._high - self._low):
                self._bracket(*self._root.enclosure(width))
            bits *= 2
        return 0

    def _bracket(self, low: Fraction, high: Fraction) -> None:
        self._low, self._high, modulus = ar.QQ(low), ar.QQ(high), self.shared.modulus
        require(modulus(self._low) * modulus(self._high) <= 0, "no root is bracketed")


def count_real_points(basis: Divisors) -> int:
    """Of a system over Q."""
    return _signature(trace_form(basis))


def trace_form(basis: Divisors) -> list[list[Element]]:
    """Hermite's matrix of a finite quotient ring. It is regular exactly if that is separable."""
    monomials, zero = standard_monomials(basis), basis.ring._field.zero

    @cache
    def reduced(monomial: Monomial) -> Polynomial:
        term = from_flint_terms(basis.ring, {monomial: 1})
        if basis.is_standard(monomial):
            return term
        i = next(i for i, exponent in enumerate(monomial) if exponent)
        lower = (*monomial[:i], monomial[i] - 1, *monomial[i + 1 :])
        return basis.remainder(reduced(lower) * basis.ring.generators[i])

    def product(first: Monomial, second: Monomial) -> Poly:
        return unwrap(reduced(tuple(map(add, first, second))))

    traces = {m: sum((product(m, n)[n] for n in monomials), zero) for m in monomials}

    @cache
    def trace(monomial: Monomial) -> Element:
        terms = unwrap(reduced(monomial)).terms()
        return sum((c * traces[tuple(map(int, m))] for m, c in terms), zero)

    return [[trace(tuple(map(add, m, n))) for n in monomials] for m in monomials]


def standard_monomials(basis: Divisors) -> list[Monomial]:
    count = len(basis.ring.variables)
    is_finite = all(any(lead[i] == sum(lead) for lead in basis.leads) for i in range(count))
    require(is_finite, "there are infinitely many standard monomials")
    found: list[Monomial] = []
    level = {(0,) * count}
    while level := set(filter(basis.is_standard, level)):
        found += sorted(level)
        level = {(*m[:i], m[i] + 1, *m[i + 1 :]) for m in level for i in range(count)}
    return found


def _signature(rows: list[list[Element]]) -> int:
    """By completing squares."""
    total = 0
    while rows:
        first, *others = rows
        if not first[0] and (j := next((j for j, c in enumerate(first) if c), 0)):
            # One of e_0 + e_j and e_0 - e_j is not isotropic.
            side = 1 if 2 * first[j] + rows[j][j] else -1
            first = [a + side * b for a, b in zip(first, rows[j], strict=True)]
            first[0] = first[0] + side * first[j]
        pivot, *top = first
        total += (pivot > 0) - (pivot < 0)
        factors = [c / pivot if pivot else c for c in top]
        rows = [
            [a - factor * b for a, b in zip(row[1:], top, strict=True)]
            for factor, row in zip(factors, others, strict=True)
        ]
    return total


def _dense(polynomial: Polynomial) -> Dense:
    return ar.dense(unwrap(polynomial))
