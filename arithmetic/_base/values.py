"""Functions of values of any field, which find the field from the value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from typing import cast

from flint import (
    arb,
    fmpq,
    fmpq_mat,
    fmpq_mpoly,
    fmpq_poly,
    fmpz,
    nmod,
    nmod_mat,
    nmod_mpoly,
    nmod_poly,
)

from .errors import Unsupported
from .field import Field, joined
from .limits import MAX_SIGN_BITS
from .prime_field import prime_field
from .protocols import Dense, Element, Matrix, Monomial, Poly, Scalar
from .rationals import QQ, to_fraction
from .style import TEXT, Style

_OVER_Q = frozenset({fmpq, fmpq_mpoly, fmpq_poly, fmpq_mat, int, fmpz, Fraction, bool})

Value = Scalar | Fraction | Poly | Dense | Matrix


def field_of(value: Value) -> Field:
    """The field of an element, a polynomial or a matrix."""
    given = cast(object, value)
    if type(given) in _OVER_Q:
        return QQ
    if isinstance(given, nmod_mpoly):
        return prime_field(given.context().modulus())
    if isinstance(given, nmod | nmod_poly | nmod_mat):
        return prime_field(int(given.modulus()))
    field: Field = value.field  # type: ignore[union-attr]
    return field


def common_field(values: Iterable[Value], start: Field | None = None) -> Field:
    """A field that holds all of them, and `start`. Calling it is the map into it."""
    fields = [field for field in dict.fromkeys(map(field_of, values)) if field is not QQ]
    if start is None:
        start = fields[0] if fields else QQ
    return joined(start, fields)


def element_of(value: Scalar | Fraction) -> Element:
    return field_of(value)(value)


def shrink(value: Scalar) -> Element:
    """The number in the field of only those generators that it is written with."""
    return field_of(value).shrink(element_of(value))


def smallest_field(polynomials: Iterable[Poly]) -> Field:
    """The field of only those generators that their coefficients are written with."""
    found: list[Value] = []
    for polynomial in polynomials:
        if (field := field_of(polynomial)).is_prime:
            found.append(polynomial)
        else:
            found += [shrink(field.zero), *(shrink(c) for _, c in written_terms(polynomial))]
    return common_field(found)


def as_rational(value: Scalar) -> fmpq | None:
    return field_of(value).rational(element_of(value))


def sign(value: Scalar) -> int:
    """-1, 0 or 1, for a number of a real field."""
    if isinstance(value, fmpq | fmpz | int):
        return (value > 0) - (value < 0)
    return field_of(value).sign(value)


def ball(value: Scalar, bits: int) -> arb:
    return field_of(value).ball(element_of(value), bits)


def enclosure(value: Scalar, bits: int) -> tuple[fmpq, fmpq]:
    """Rational ends around a real number, no further apart than 2^-bits."""
    if (exact := as_rational(value)) is not None:
        return exact, exact
    return ends(_refined(value, lambda b: bool(b.rad() * 2 ** (bits + 1) < 1), bits + 16))


def ends(around: arb) -> tuple[fmpq, fmpq]:
    middle, radius = around.mid().fmpq(), around.rad().fmpq()
    return middle - radius, middle + radius


def approximation(value: Scalar, bits: int = 80) -> Fraction:
    """A rational number that shares the leading bits of a real one."""
    if (exact := as_rational(value)) is not None:
        return to_fraction(exact)
    close = _refined(value, lambda b: b.rel_accuracy_bits() > bits, bits + 16)
    return to_fraction(close.mid().fmpq())


def decimal_text(value: Fraction, digits: int) -> str:
    """Significant digits, also beyond the range of a float."""
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    return f"{context.divide(value.numerator, value.denominator):g}"


def _refined(value: Scalar, is_enough: Callable[[arb], bool], bits: int) -> arb:
    cap = MAX_SIGN_BITS + 4 * bits
    while not ((around := ball(value, bits)).is_finite() and is_enough(around)):
        if bits > cap and not field_of(value).is_algebraic:
            raise Unsupported(f"cannot find the leading digits of {value}: it may be zero")
        bits *= 2
    return around


def written(value: Scalar, style: Style = TEXT) -> str:
    """In the user's radicals. `str` of an element is the same as plain text."""
    return field_of(value).written(element_of(value), style)


def written_terms(polynomial: Poly) -> Iterable[tuple[Monomial, Element]]:
    """As `terms`, but with no claim that a coefficient is non-zero, so nothing is assumed."""
    if field_of(polynomial).is_prime:
        return zip(polynomial.monoms(), polynomial.coeffs(), strict=True)
    terms: dict[Monomial, Element] = polynomial.written_terms()  # type: ignore[attr-defined]
    return terms.items()


def is_written(value: Scalar | Poly) -> bool:
    """False only for zero. It assumes nothing, so use it to skip work, and `bool` to decide."""
    return written_test[type(value)](cast(Poly, value))


class _WrittenTests(dict[type, Callable[[Poly], bool]]):
    def __missing__(self, kind: type) -> Callable[[Poly], bool]:
        return self.setdefault(kind, getattr(kind, "is_written", bool))


# `is_written` for a polynomial of each type, for inner loops.
written_test = _WrittenTests()


def dense(polynomial: Poly) -> Dense:
    """A sparse polynomial in which at most one variable occurs, as a dense one."""
    terms = {int(sum(monomial)): c for monomial, c in written_terms(polynomial)}
    return field_of(polynomial).dense([terms.get(k, 0) for k in range(max(terms, default=-1) + 1)])


def sparse(polynomial: Dense, count: int = 1, variable: int = 0) -> Poly:
    """A dense polynomial as a sparse one, in one of `count` variables."""
    before, after = (0,) * variable, (0,) * (count - variable - 1)
    terms = {(*before, k, *after): c for k, c in enumerate(polynomial.coeffs())}
    return field_of(polynomial).from_terms(count, terms)


def evaluate(polynomial: Dense, value: Scalar) -> Element:
    """The value of a dense polynomial at a number, even of a larger field."""
    return horner(polynomial.coeffs(), element_of(value))


def horner(coefficients: Sequence[Scalar], value: Element) -> Element:
    total = value * 0
    for coefficient in reversed(coefficients):
        total = total * value + coefficient
    return total


def substituted(polynomial: Poly, images: Sequence[Poly]) -> Poly:
    """As `compose`, for polynomials over different fields. The images share their variables."""
    field = common_field([polynomial, *images])
    if field.is_prime:
        return polynomial.compose(*images, ctx=images[0].context())
    context = field.polynomials(images[0].context().nvars())
    return field.convert(polynomial).compose(*map(field.convert, images), ctx=context)


def renamed(polynomial: Poly, count: int, places: Mapping[int, int]) -> Poly:
    """In `count` variables, with each variable at its new place. One with no place becomes 0."""
    field, size = field_of(polynomial), polynomial.context().nvars()
    if not field.is_prime:
        return cast(Poly, polynomial.renamed(count, places))  # type: ignore[attr-defined]
    # FLINT's project_to_context ignores the places if the context stays the same.
    context = field.polynomials(count)
    if not size:
        return context.constant(polynomial[()])
    zero = context.constant(0)
    images = (context.gen(places[i]) if i in places else zero for i in range(size))
    return polynomial.compose(*images, ctx=context)


def coefficients_in(polynomial: Poly, count: int) -> dict[Monomial, dict[Monomial, Element]]:
    """Coefficients by the exponents of the first `count` variables, then by those of the rest."""
    groups: dict[Monomial, dict[Monomial, Element]] = {}
    for monomial, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
        exponents = tuple(map(int, monomial))
        groups.setdefault(exponents[:count], {})[exponents[count:]] = coefficient
    return groups


def degrevlex(monomial: Monomial) -> tuple[int, list[int]]:
    """A sort key under which the greatest monomial comes first."""
    return -sum(monomial), list(monomial[::-1])


def monic(polynomial: Poly) -> Poly:
    return polynomial / polynomial.leading_coefficient() if polynomial else polynomial
