"""GF(p), on FLINT's own types."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import cast

from flint import fmpz, nmod, nmod_mat, nmod_mpoly, nmod_mpoly_ctx, nmod_poly

from .errors import InputError
from .field import Field
from .protocols import Context, Dense, Element, Matrix, Monomial, Poly, Scalar
from .rationals import QQ, to_fmpq
from .style import Style


class PrimeField(Field):
    is_prime = True

    def __init__(self, prime: int) -> None:
        self.characteristic = prime

    def __call__(self, value: Scalar | Fraction) -> Element:
        return cast(Element, self._residue(value))

    def _residue(self, value: Scalar | Fraction) -> nmod:
        prime, given = self.characteristic, cast(object, value)
        if isinstance(given, nmod) and given.modulus() == prime:
            return given
        if isinstance(value, int | fmpz):
            return nmod(value, prime)
        field: Field | None = getattr(value, "field", None)
        if field and field.characteristic == prime:
            if isinstance(shrunk := cast(object, field.shrink(cast(Element, value))), nmod):
                return shrunk
            raise InputError(f"{value} is not in {self}")
        number = to_fmpq(value)
        if number.q % prime == 0:
            raise InputError(f"{str(number)[:40]} divides by zero in {self}")
        return nmod(number.p, prime) / nmod(number.q, prime)

    def polynomials(self, count: int) -> Context:
        return cast(Context, _context(count, self.characteristic))

    def from_terms(self, count: int, terms: Mapping[Monomial, Scalar]) -> Poly:
        return self.polynomials(count).from_dict({m: c for m, c in terms.items() if c})

    def dense(self, coefficients: Sequence[Scalar | Fraction] = ()) -> Dense:
        return cast(Dense, nmod_poly([self._residue(c) for c in coefficients], self.characteristic))

    def zeros(self, rows: int, columns: int) -> Matrix:
        return cast(Matrix, nmod_mat(rows, columns, self.characteristic))

    def matrix(self, rows: Sequence[Sequence[Scalar | Fraction]], columns: int) -> Matrix:
        entries = [int(self._residue(c)) for row in rows for c in row]
        return cast(Matrix, nmod_mat(len(rows), columns, entries, self.characteristic))

    def convert(self, polynomial: Poly) -> Poly:
        """A polynomial over Q is reduced modulo the prime."""
        given = cast(object, polynomial)
        if isinstance(given, nmod_mpoly):
            if given.context().modulus() != self.characteristic:
                raise InputError(f"the polynomial is not over {self}")
            return polynomial
        terms = {m: self(c) for m, c in polynomial.terms()}
        return self.from_terms(polynomial.context().nvars(), terms)

    def written(self, element: Element, style: Style) -> str:
        return str(element)

    def __reduce__(self) -> tuple[object, ...]:
        return prime_field, (self.characteristic,)

    def __str__(self) -> str:
        return f"GF({self.characteristic})"


@cache
def prime_field(characteristic: int) -> Field:
    """Q for 0, otherwise GF(p)."""
    if not characteristic:
        return QQ
    if characteristic >= 2**63 or not fmpz(characteristic).is_prime():
        raise InputError(
            "the characteristic must be 0 or a prime below 2^63, "
            f"not {str(fmpz(characteristic))[:40]}"
        )
    return PrimeField(characteristic)


@cache
def _context(count: int, prime: int) -> nmod_mpoly_ctx:
    return nmod_mpoly_ctx.get([f"v{i}" for i in range(count)], ordering="degrevlex", modulus=prime)
