"""Polynomials: immutable values on FLINT's sparse polynomials."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from operator import add, mul, sub
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpz, fmpz_mpoly_ctx
from flint.utils.flint_exceptions import DomainError

from ._errors import InputError, excerpt
from ._json import document
from ._numbers import natural_number, number_or_none, to_fraction
from ._order import Monomial, Order
from ._printing import Typeset, sum_latex, sum_text
from ._ring import Names, Ring, read_names
from ._series import Series, compose


class Polynomial(Typeset):
    """A polynomial over Q or GF(p), from text, a sympy expression or a number.

    Variables are matched by name, so polynomials of different rings compare and combine.
    Without `variables`, they are the names in the formula, in alphabetical order.

    >>> p = Polynomial("(x + y/2)^2", variables="x, y")
    >>> print(p - 1)
    x^2 + x*y + 1/4*y^2 - 1
    """

    __slots__ = ("_raw", "_ring")
    _ring: Ring
    _raw: Any  # FLINT's fmpq_mpoly or nmod_mpoly; never changed in place

    def __init__(
        self,
        formula: object,
        variables: Names | None = None,
        order: str | Order | None = None,
        characteristic: int | None = None,
    ) -> None:
        from ._reading import ring_for

        self._ring = ring_for([formula], variables, order, characteristic)
        self._raw = self._ring(formula)._raw

    @classmethod
    def _wrap(cls, ring: Ring, raw: Any) -> Polynomial:
        polynomial = object.__new__(cls)
        polynomial._ring, polynomial._raw = ring, raw
        return polynomial

    @classmethod
    def from_terms(cls, ring: Ring, terms: Mapping[Monomial, Fraction | int]) -> Polynomial:
        """The polynomial with these coefficients, keyed by exponent tuples."""
        count = len(ring.variables)
        for monomial in terms:
            if len(monomial) != count or min(monomial, default=0) < 0:
                raise InputError(f"{excerpt(monomial)} is not a monomial's exponents in {ring}")
        return from_flint_terms(ring, {m: ring._scalar(c) for m, c in terms.items()})

    @property
    def ring(self) -> Ring:
        """The ring that it belongs to."""
        return self._ring

    @property
    def variables(self) -> tuple[str, ...]:
        """The variables that occur in it, in the ring's sequence."""
        pairs = zip(self._ring.variables, self._raw.degrees(), strict=True)
        return tuple(name for name, degree in pairs if degree > 0)

    def terms(self) -> dict[Monomial, Fraction]:
        """Coefficients by exponent tuple, leading term first; over GF(p) they lie in 1..p-1."""
        return {tuple(map(int, m)): _fraction(c) for m, c in self._sorted_terms()}

    def coefficient(self, monomial: object) -> Fraction:
        """The coefficient of a monomial, given as an exponent tuple or a formula."""
        if not isinstance(monomial, tuple):
            term = self._ring(monomial)
            if len(term) != 1 or term.leading_coefficient != 1:
                raise InputError(f"{excerpt(monomial)} is not a monomial")
            monomial = term.leading_monomial
        if len(monomial) != len(self._ring.variables) or min(monomial, default=0) < 0:
            raise InputError(f"{excerpt(monomial)} is not a monomial's exponents in {self._ring}")
        return _fraction(self._raw[monomial])

    @property
    def leading_monomial(self) -> Monomial:
        """The exponents of the greatest monomial in the ring's order."""
        if not self:
            raise InputError("the zero polynomial has no leading term")
        if self._ring._is_degrevlex:
            return tuple(map(int, self._raw.monomial(0)))
        return max((tuple(map(int, m)) for m in self._raw.monoms()), key=self._ring._rank)

    @property
    def leading_coefficient(self) -> Fraction:
        """The coefficient of the leading monomial."""
        return _fraction(self._raw[self.leading_monomial])

    def degree(self, variable: object = None) -> int:
        """The total degree, or the degree in one variable; -1 for the zero polynomial."""
        if variable is None:
            return int(self._raw.total_degree())
        return int(self._raw.degrees()[self._ring._index(variable)])

    def monic(self) -> Polynomial:
        """The multiple whose leading coefficient is 1."""
        return self._like(self._raw / self._raw[self.leading_monomial]) if self else self

    def primitive(self) -> Polynomial:
        """The multiple with coprime integer coefficients and a positive leading one."""
        monic = self.monic()
        if self._ring.characteristic:
            return monic
        return self._like(monic._raw * _common_denominator(monic._raw.coeffs()))

    def derivative(self, variable: object) -> Polynomial:
        """The partial derivative."""
        return self._like(self._raw.derivative(self._ring._index(variable)))

    def factor(self) -> list[tuple[Polynomial, int]]:
        """The irreducible factors, each primitive, with multiplicities; constants are left out."""
        factors = [(self._like(f).primitive(), int(e)) for f, e in self._raw.factor()[1]]
        return sorted(factors, key=lambda pair: pair[0]._sort_key())

    def truncate(self, degree: int, variables: Names | None = None) -> Polynomial:
        """The terms of degree at most `degree`, counted in `variables` (by default all)."""
        limit = min(natural_number(degree, "the degree"), max(self.degree(), 0))
        return self._like(Series.of(self._raw, limit, self._grading(variables)).total())

    def substitute(
        self,
        values: Mapping[Any, object],
        *,
        degree: int | None = None,
        variables: Names | None = None,
    ) -> Polynomial:
        """Replace variables, all at once, by numbers or polynomials.

        With `degree`, the result is truncated as by `truncate(degree, variables)`, and the
        terms above it are never formed.

        >>> print(Polynomial("x^2 + y").substitute({"x": "x + y^2"}, degree=3))
        2*x*y^2 + x^2 + y
        """
        ring = self._ring
        for value in values.values():
            if isinstance(value, Polynomial):
                ring = ring._joined(value._ring)
        images = [generator._raw for generator in ring.generators]
        for name, value in values.items():
            images[ring._index(name)] = ring(value)._raw
        source = self._in(ring)
        if degree is None:
            return source._like(source._raw.compose(*images)) if images else source
        limit, grading = natural_number(degree, "the degree"), source._grading(variables)
        series = [Series.of(image, limit, grading) for image in images]
        return source._like(compose(source._raw, series).total()) if images else source

    def evaluate(self, point: Mapping[Any, object]) -> Fraction:
        """The value at a rational point, given by name."""
        value = self.substitute(point)
        if value.variables:
            raise InputError(f"the point gives no number for {', '.join(value.variables)}")
        return value.coefficient((0,) * len(value._ring.variables))

    def to_sympy(self) -> Any:
        """The same polynomial as a sympy expression."""
        from ._sympy import polynomial_to_sympy

        return polynomial_to_sympy(self)

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        return sum_latex(((m, str(c)) for m, c in self._sorted_terms()), self._ring.variables)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("polynomial", ring=self._ring, formula=str(self))

    def _like(self, raw: Any) -> Polynomial:
        return Polynomial._wrap(self._ring, raw)

    def _in(self, ring: Ring) -> Polynomial:
        """This polynomial in another ring, with variables matched by name."""
        if ring is self._ring:
            return self
        if ring.characteristic != self._ring.characteristic:
            if self._ring.characteristic:
                raise InputError(f"a polynomial over {self._ring._field} is not one in {ring}")
            same_names = Ring(self._ring.variables, characteristic=ring.characteristic)
            return Polynomial.from_terms(same_names, self.terms())._in(ring)
        if ring.variables == self._ring.variables:
            return Polynomial._wrap(ring, self._raw)
        mapping = {self._ring._index(name): ring._index(name) for name in self.variables}
        if not mapping:
            return Polynomial._wrap(ring, ring._context.constant(sum(self._raw.coeffs())))
        zero, targets = ring._context.constant(0), ring._context.gens()
        count = len(self._ring.variables)
        images = [targets[mapping[i]] if i in mapping else zero for i in range(count)]
        return Polynomial._wrap(ring, self._raw.compose(*images, ctx=ring._context))

    def _grading(self, variables: Names | None) -> list[int] | None:
        if variables is None:
            return None
        counted = {self._ring._index(name) for name in read_names(variables)}
        return [int(i in counted) for i in range(len(self._ring.variables))]

    def _sorted_terms(self) -> list[tuple[Monomial, Any]]:
        terms = list(zip(self._raw.monoms(), self._raw.coeffs(), strict=True))
        if not self._ring._is_degrevlex:
            terms.sort(key=lambda term: self._ring._rank(term[0]), reverse=True)
        return terms

    def _sort_key(self) -> tuple[int, list[tuple[int, Any]]]:
        rank = self._ring._rank
        return self.degree(), [(-rank(m), _fraction(c)) for m, c in self._sorted_terms()]

    def _combine(self, other: object, operation: Callable[[Any, Any], Any]) -> Polynomial:
        if isinstance(other, Polynomial):
            ring = self._ring if other._ring is self._ring else self._ring._joined(other._ring)
            return Polynomial._wrap(ring, operation(self._in(ring)._raw, other._in(ring)._raw))
        number = number_or_none(other)
        if number is None:
            return NotImplemented  # type: ignore[no-any-return]
        constant = self._ring._context.constant(self._ring._scalar(number))
        return self._like(operation(self._raw, constant))

    def __add__(self, other: object) -> Polynomial:
        return self._combine(other, add)

    def __sub__(self, other: object) -> Polynomial:
        return self._combine(other, sub)

    def __rsub__(self, other: object) -> Polynomial:
        return (-self)._combine(other, add)

    def __mul__(self, other: object) -> Polynomial:
        return self._combine(other, mul)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: object) -> Polynomial:
        return self._combine(other, _exact_quotient)

    def __neg__(self) -> Polynomial:
        return self._like(-self._raw)

    def __pow__(self, exponent: int) -> Polynomial:
        from ._expansion import checked_power

        return self._like(checked_power(self._raw, natural_number(exponent, "an exponent")))

    def __len__(self) -> int:
        return len(self._raw)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            same_field = self._ring.characteristic == other._ring.characteristic
            return same_field and not self - other
        if isinstance(other, Fraction | int):
            return self.degree() <= 0 and sum(self.terms().values()) == other
        return NotImplemented

    def __hash__(self) -> int:
        if self.degree() <= 0:
            return hash(sum(self.terms().values()))
        degrees = zip(self._ring.variables, self._raw.degrees(), strict=True)
        return hash((frozenset(d for d in degrees if d[1] > 0), len(self), sum(self._raw.coeffs())))

    def __reduce__(self) -> tuple[object, ...]:
        return Polynomial.from_terms, (self._ring, self.terms())

    def __str__(self) -> str:
        return sum_text(((m, str(c)) for m, c in self._sorted_terms()), self._ring.variables)

    __repr__ = __str__


def from_flint_terms(ring: Ring, terms: Mapping[Monomial, Any]) -> Polynomial:
    """A polynomial from unchecked exponents and FLINT's coefficients."""
    context = ring._context
    if ring.characteristic or len(terms) < 16:
        return Polynomial._wrap(ring, context.from_dict({m: c for m, c in terms.items() if c}))
    # FLINT rescales every earlier term when a new denominator arrives, so clear them first.
    denominator = _common_denominator(list(terms.values()))
    integers = {m: c.numerator * (denominator // c.denominator) for m, c in terms.items() if c}
    cleared = fmpz_mpoly_ctx.get(context.names(), "degrevlex").from_dict(integers)
    return Polynomial._wrap(ring, fmpq_mpoly(cleared, context) / denominator)


def grouped_terms(raw: Any, count: int) -> dict[Monomial, dict[Monomial, Any]]:
    """Coefficients by the exponents of the first `count` variables, then by those of the rest."""
    groups: dict[Monomial, dict[Monomial, Any]] = {}
    for monomial, coefficient in zip(raw.monoms(), raw.coeffs(), strict=True):
        exponents = tuple(map(int, monomial))
        groups.setdefault(exponents[:count], {})[exponents[count:]] = coefficient
    return groups


def _common_denominator(coefficients: list[fmpq]) -> fmpz:
    denominator = fmpz(1)
    for coefficient in coefficients:
        if denominator % coefficient.denominator:
            denominator = denominator.lcm(coefficient.denominator)
    return denominator


def _fraction(coefficient: Any) -> Fraction:
    return to_fraction(coefficient) if isinstance(coefficient, fmpq) else Fraction(int(coefficient))


def _exact_quotient(numerator: Any, denominator: Any) -> Any:
    if denominator.is_zero():
        raise InputError("division by zero")
    try:
        return numerator / denominator
    except DomainError:
        raise InputError("the quotient is not a polynomial") from None
