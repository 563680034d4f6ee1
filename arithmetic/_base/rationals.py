"""Q, on FLINT's own types."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import cast

from flint import (
    arb,
    ctx,
    fmpq,
    fmpq_mat,
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz,
    fmpz_mpoly_ctx,
)

from .errors import InputError, excerpt
from .field import Field
from .protocols import Context, Dense, Element, Matrix, Monomial, Poly, Scalar
from .style import Style

_FEW_TERMS = 16


class Rationals(Field):
    is_real = True
    is_prime = True

    def __call__(self, value: Scalar | Fraction) -> Element:
        return cast(Element, to_fmpq(value))

    def polynomials(self, count: int) -> Context:
        return cast(Context, _context(count))

    def from_terms(self, count: int, terms: Mapping[Monomial, Scalar]) -> Poly:
        context, rationals = _context(count), cast(Mapping[Monomial, fmpq], terms)
        if len(terms) < _FEW_TERMS:
            return cast(Poly, context.from_dict({m: c for m, c in rationals.items() if c}))
        # FLINT rescales every earlier term when a new denominator arrives, so clear them first.
        common = common_denominator(rationals.values())
        integers = {m: c.numerator * (common // c.denominator) for m, c in rationals.items() if c}
        cleared = fmpz_mpoly_ctx.get(context.names(), "degrevlex").from_dict(integers)
        return cast(Poly, fmpq_mpoly(cleared, context) / common)

    def dense(self, coefficients: Sequence[Scalar | Fraction] = ()) -> Dense:
        return cast(Dense, fmpq_poly(_entries(coefficients)))

    def zeros(self, rows: int, columns: int) -> Matrix:
        return cast(Matrix, fmpq_mat(rows, columns))

    def matrix(self, rows: Sequence[Sequence[Scalar | Fraction]], columns: int) -> Matrix:
        return cast(Matrix, fmpq_mat(len(rows), columns, _entries(c for row in rows for c in row)))

    def convert(self, polynomial: Poly) -> Poly:
        if isinstance(cast(object, polynomial), fmpq_mpoly):
            return polynomial
        terms = {m: self(c) for m, c in polynomial.terms()}
        return self.from_terms(polynomial.context().nvars(), terms)

    def written(self, element: Element, style: Style) -> str:
        return style.rational(to_fmpq(element))

    def ball(self, element: Element, bits: int) -> arb:
        with ctx.workprec(bits):
            return arb(to_fmpq(element))

    def sign(self, element: Element) -> int:
        return (element > 0) - (element < 0)

    def rational(self, element: Element) -> fmpq:
        return to_fmpq(element)

    def __reduce__(self) -> str:
        return "QQ"

    def __str__(self) -> str:
        return "Q"


QQ = Rationals()


def to_fmpq(value: Scalar | Fraction) -> fmpq:
    """A number of any field that is known to be rational."""
    if isinstance(value, fmpq):
        return value
    if isinstance(value, int | fmpz | Fraction):
        return fmpq(value.numerator, value.denominator)
    field: Field | None = getattr(value, "field", None)
    number = None if field is None else field.rational(value)
    if number is None:
        raise InputError(f"{excerpt(value)} is not rational")
    return number


def to_fraction(value: Scalar) -> Fraction:
    number = value if isinstance(value, fmpq) else to_fmpq(value)
    return Fraction(int(number.p), int(number.q))


def common_denominator(numbers: Iterable[fmpq]) -> fmpz:
    denominator = fmpz(1)
    for number in numbers:
        if denominator % number.denominator:
            denominator = denominator.lcm(number.denominator)
    return denominator


def _entries(values: Iterable[Scalar | Fraction]) -> list[fmpq | int]:
    return [c if isinstance(c, (fmpq, int)) else to_fmpq(c) for c in values]


@cache
def _context(count: int) -> fmpq_mpoly_ctx:
    # FLINT sees only the safe names v0, v1, ... and degrevlex, whatever a ring's are.
    return fmpq_mpoly_ctx.get([f"v{i}" for i in range(count)], "degrevlex")
