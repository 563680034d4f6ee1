"""Number fields: computed in a primitive element, and written in their generators."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Self, cast
from weakref import WeakKeyDictionary, WeakValueDictionary

from flint import arb, arb_poly, ctx, fmpq, fmpq_mat, fmpq_poly, fmpz

from .._base.errors import InputError, excerpt
from .._base.field import Field
from .._base.limits import MAX_FIELD_DEGREE, MAX_NORM_DEGREE, check_limit, checkpoint
from .._base.protocols import Dense, Element, Monomial, Poly, Scalar, sum_of
from .._base.rationals import QQ, to_fmpq, to_fraction
from .._base.style import Style
from .._base.values import (
    common_field,
    field_of,
    horner,
    monic,
    renamed,
    shrink,
    sparse,
    written_terms,
)
from .._extension.element import ExtensionElement
from .._extension.field import Extension
from .._extension.flattening import flatten, norm
from .._extension.gcd import generic_gcd, squarefree_factors
from .._extension.presentation import Factors
from .._extension.trager import irreducible_factors
from .._real.radical_form import extract_power
from .generators import Generator, Named, Radical, RootNear, check_names
from .primitive import (
    Primitive,
    columns,
    guessed_expressions,
    primitive_element,
    vanishing_factor,
)

_T = fmpq_poly([0, 1])
_SMALL_NORM = 64
_LONG_COEFFICIENT_BITS = 200
_fields: WeakValueDictionary[tuple[Generator, ...], NumberField] = WeakValueDictionary()


class Algebraic(ExtensionElement):
    """`poly` is a reduced polynomial in the primitive element."""

    __slots__ = ("field", "poly")
    field: NumberField

    def __init__(self, field: NumberField, poly: fmpq_poly) -> None:
        self.field, self.poly = field, poly

    # The commonest operands skip the search for a common field.

    def __add__(self, other: Scalar) -> Element:
        if type(other) is Algebraic and other.field is self.field:
            return Algebraic(self.field, self.poly + other.poly)
        return super().__add__(other)

    def __sub__(self, other: Scalar) -> Element:
        if type(other) is Algebraic and other.field is self.field:
            return Algebraic(self.field, self.poly - other.poly)
        return super().__sub__(other)

    def __mul__(self, other: Scalar) -> Element:
        if type(other) is Algebraic and other.field is self.field:
            return Algebraic(self.field, self.poly * other.poly % self.field.modulus)
        if isinstance(other, (int, fmpq)):
            return Algebraic(self.field, self.poly * other)
        return super().__mul__(other)

    def _plus(self, other: Self) -> Self:
        return type(self)(self.field, self.poly + other.poly)

    def _times(self, other: Self) -> Self:
        return type(self)(self.field, self.poly * other.poly % self.field.modulus)

    def reciprocal(self) -> Self:
        field = self.field
        if field.degree < 5 or self.poly.numer().height_bits() < _LONG_COEFFICIENT_BITS:
            return type(self)(field, self.poly.xgcd(field.modulus)[1])
        # Lifting a linear system stops at the answer's size, and xgcd only at a resultant's.
        multiples = [self.poly]
        while len(multiples) < field.degree:
            multiples.append(multiples[-1].left_shift(1) % field.modulus)
        one = columns([fmpq_poly([1])], field.degree)
        return type(self)(field, fmpq_poly(columns(multiples, field.degree).solve(one).entries()))

    def __neg__(self) -> Self:
        return type(self)(self.field, -self.poly)

    def __bool__(self) -> bool:
        return bool(self.poly)

    is_written = __bool__

    def __hash__(self) -> int:
        if self.poly.degree() < 1:
            return hash(to_fraction(self.poly[0]))
        # The means of the conjugates are the same in every field.
        return hash((self.field.mean(self.poly), self.field.mean(self._times(self).poly)))

    def __reduce__(self) -> tuple[object, ...]:
        return _from_coordinates, (self.field, self.field.coordinates(self.poly))


class NumberField(Extension):
    """`below(generator)`. The real generators come first; the others have no embedding."""

    level = 1
    ground = QQ
    extra_count = 1

    def __init__(self, below: Field, generator: Generator, found: Primitive) -> None:
        self.below = below if isinstance(below, NumberField) else None
        self.generators: tuple[Generator, ...] = (*generators_of(below), generator)
        self.shift, self.modulus, self._lower, self._powers = found
        self.degree = self.modulus.degree()
        self.is_real = below.is_real and generator.is_real
        self._images: WeakKeyDictionary[Field, list[fmpq_poly]] = WeakKeyDictionary()
        self._ball = (0, arb())
        check_names(self.generators)

    def __call__(self, value: Scalar | Fraction) -> Algebraic:
        if not isinstance(value, ExtensionElement):
            return Algebraic(self, fmpq_poly([to_fmpq(value)]))
        if isinstance(value, Algebraic):
            if value.field is self:
                return value
            if value.poly.degree() < 1:
                return Algebraic(self, value.poly)
            if value.field in self._images or self.contains(value.field):
                return self._embedded(value)
        if field_of(smaller := shrink(value)) is not value.field:
            return self(smaller)
        if isinstance(value, Algebraic):
            both = cast(NumberField, self.join(value.field))
            if (poly := _expressed(both(value), both(self.primitive), self.degree)) is not None:
                return Algebraic(self, poly)
        raise InputError(f"{excerpt(value)} is not in {self}")

    @property
    def primitive(self) -> Algebraic:
        return Algebraic(self, _T)

    def value(self, generator: Generator) -> Algebraic:
        """A generator that lies in this field."""
        if generator == self.generators[-1]:
            return Algebraic(self, _T - self._lower * self.shift)
        if self.below and generator in self.generators:
            return self._embedded(self.below.value(generator))
        return cast(Algebraic, adjoin(self, generator))

    def _embedded(self, value: Algebraic) -> Algebraic:
        source = value.field
        if source not in self._images:
            image, powers = self._image(source), [fmpq_poly([1])]
            while len(powers) < source.degree:
                powers.append(powers[-1] * image % self.modulus)
            self._images[source] = powers
        pairs = zip(value.poly.coeffs(), self._images[source], strict=False)
        return Algebraic(self, sum((power * c for c, power in pairs if c), fmpq_poly()))

    def _image(self, source: NumberField | None) -> fmpq_poly:
        """That of a subfield's primitive element."""
        if source is None:
            return fmpq_poly()
        if source is self.below:
            return self._lower
        return self.value(source.generators[-1]).poly + self._image(source.below) * source.shift

    def _join(self, other: Field) -> Field:
        return _compositum(self, other) if isinstance(other, NumberField) else self

    def coordinates(self, poly: fmpq_poly) -> dict[Monomial, fmpq]:
        """The coefficients of the powers of the generators."""
        if self.below is None or poly.degree() < 1:
            zeros = (0,) * (len(self.generators) - 1)
            return {(*zeros, k): c for k, c in enumerate(poly.coeffs()) if c}
        return {
            (*monomial, k): c
            for k, part in enumerate(self._over_below(poly))
            for monomial, c in self.below.coordinates(part).items()
        }

    def _over_below(self, poly: fmpq_poly) -> list[fmpq_poly]:
        """The coefficients of the powers of the last generator."""
        step = cast(NumberField, self.below).degree
        entries = (self._relative * columns([poly], self.degree)).entries()
        return [fmpq_poly(entries[k : k + step]) for k in range(0, self.degree, step)]

    def relative_norm(self, polynomial: Poly) -> Poly | None:
        # Numbers have far smaller coefficients in the generators than in the primitive element.
        below, count = self.below, polynomial.context().nvars()
        if below is None or self._powers.nrows() != self.degree:
            return None
        terms = {
            (*monomial, k): Algebraic(below, part)
            for monomial, c in written_terms(polynomial)
            for k, part in enumerate(self._over_below(self(c).poly))
        }
        relation = sparse(below.dense(self.generators[-1].coefficients), count + 1, count)
        product = relation.resultant(below.from_terms(count + 1, terms), count)
        return renamed(product, count, {i: i for i in range(count)})

    @cached_property
    def _relative(self) -> fmpq_mat:
        if self._powers.nrows() == self.degree:
            return self._powers
        step, top = cast(NumberField, self.below).degree, self.value(self.generators[-1])
        lower = Algebraic(self, self._lower)
        basis = (self(top**b * lower**a) for b in range(self.degree // step) for a in range(step))
        return columns((element.poly for element in basis), self.degree).inv()

    def summands(self, element: Element) -> Iterator[tuple[fmpq, Element]]:
        """Rational coefficients, with products of generators."""
        for monomial, c in self.coordinates(self(element).poly).items():
            pairs = zip(self.generators, monomial, strict=True)
            yield c, math.prod((adjoin(QQ, g) ** e for g, e in pairs if e), start=QQ.one)

    def shrink(self, element: Element) -> Element:
        poly = self(element).poly
        if poly.degree() < 1:
            return QQ(poly[0])
        if all(map(any, zip(*self.coordinates(poly), strict=True))):
            return element
        return sum_of([product * c for c, product in self.summands(element)])

    def rational(self, element: Element) -> fmpq | None:
        poly = self(element).poly
        return poly[0] if poly.degree() < 1 else None

    def written(self, element: Element, style: Style) -> str:
        terms = []
        for monomial, c in self.coordinates(self(element).poly).items():
            factors, square = [], 1
            for generator, exponent in zip(self.generators, monomial, strict=True):
                if exponent and (radicand := _square(generator)):
                    common = math.gcd(square, radicand)
                    c, square = c * common, square * radicand // common**2
                elif exponent:
                    factors.append(generator.written(style, exponent))
            outside, square = extract_power(square, 2)
            surd = [style.radical(style.rational(square), Fraction(1, 2))] * (square > 1)
            rank = sum(monomial) * bool(factors), sorted(factors), square
            terms.append((rank, style.rational(c * outside), [*surd, *sorted(factors)]))
        return style.sum(term[1:] for term in sorted(terms))

    @cached_property
    def names(self) -> dict[str, Element]:
        return {g.name: self.value(g) for g in self.generators if isinstance(g, Named)}

    def primitive_ball(self, bits: int) -> arb:
        if self._ball[0] < bits:
            with ctx.workprec(bits):
                lower = self.below.primitive_ball(bits) * self.shift if self.below else 0
                self._ball = bits, self.generators[-1].ball(bits) + lower
        return self._ball[1]

    def ball(self, element: Element, bits: int) -> arb:
        if not self.is_real:
            real = self.shrink(element)
            field = field_of(real)
            return field.ball(real, bits) if field.is_real else super().ball(element, bits)
        poly = self(element).poly
        top, bottom = poly.numer(), poly.denom()
        # Large coefficients mostly cancel.
        bits += max(top.height_bits() - bottom.bit_length(), 0) + self.degree
        with ctx.workprec(bits):
            return arb_poly(top)(self.primitive_ball(-(-bits // 64) * 64)) / bottom

    def sign(self, element: Element) -> int:
        bits = 64
        while element:
            around = self.ball(element, bits)
            if around > 0 or around < 0:
                return 1 if around > 0 else -1
            checkpoint()
            bits *= 2
        return 0

    def mean(self, poly: fmpq_poly) -> Fraction:
        """The trace divided by the degree."""
        trace = (poly * self.modulus.derivative() % self.modulus)[self.degree - 1]
        return to_fraction(trace / self.degree)

    def split(self, element: Element) -> tuple[Poly, None]:
        return sparse(cast(Dense, self(element).poly)), None

    def flat_terms(self, element: Element) -> tuple[list[tuple[Monomial, Element]], None]:
        coefficients = cast(Dense, self(element).poly).coeffs()
        return [((k,), c) for k, c in enumerate(coefficients)], None

    def assemble(self, top: dict[Monomial, Element], bottom: Poly | None) -> Element:
        coefficients = [top.get((k,), 0) for k in range(max(top, default=(0,))[0] + 1)]
        return Algebraic(self, fmpq_poly(cast(list[fmpq], coefficients)))

    def relations(self) -> list[tuple[int, Poly]]:
        return [(0, sparse(cast(Dense, self.modulus)))]

    def gcd(self, first: Poly, second: Poly) -> Poly:
        if _is_rational(first) and _is_rational(second):
            return self.convert(QQ.convert(first).gcd(QQ.convert(second)))
        return generic_gcd(first, second)

    def factors(self, polynomial: Poly, *, irreducible: bool) -> Factors:
        polynomial = monic(polynomial)
        if _is_rational(polynomial):
            plain = QQ.convert(polynomial)
            found = (plain.factor() if irreducible else plain.factor_squarefree())[1]
            pieces = [(self.convert(monic(f)), int(count)) for f, count in found]
        else:
            pieces = squarefree_factors(polynomial)
        if not irreducible:
            return pieces
        return [(f, n) for p, n in pieces for f in irreducible_factors(p, self.primitive, norm)]

    def __reduce__(self) -> tuple[object, ...]:
        return generated_by, (self.generators,)

    def __str__(self) -> str:
        return f"Q({', '.join(generator.definition for generator in self.generators)})"


def generators_of(field: Field) -> tuple[Generator, ...]:
    return field.generators if isinstance(field, NumberField) else ()


def generated_by(generators: tuple[Generator, ...], field: Field = QQ) -> Field:
    for generator in generators:
        field = field_of(adjoin(field, generator))
    return field


@lru_cache(maxsize=4096)
def adjoin(base: Field, generator: Generator) -> Element:
    """The generator, in a field that holds Q or the number field `base`; in `base` if it can."""
    known = generators_of(base)
    if generator in known:
        return cast(NumberField, base).value(generator)
    if generator.is_real and not base.is_real:
        real = generated_by(tuple(g for g in known if g.is_real))
        value = adjoin(real, generator)
        if field_of(value) is real:
            return base(value)
        return generated_by(tuple(g for g in known if not g.is_real), field_of(value))(value)
    wider = common_field(generator.coefficients, base)
    if field := _fields.get((*generators_of(wider), generator)):
        return field.value(generator)
    return _extended(wider, generator)


def _extended(base: Field, generator: Generator) -> Element:
    size = base.degree * (len(generator.coefficients) - 1)
    if not isinstance(base, NumberField):
        check_limit("the degree of a number field", size, MAX_NORM_DEGREE)
        modulus = fmpq_poly([to_fmpq(c) for c in generator.coefficients])
        found = Primitive(0, modulus, fmpq_poly(), fmpq_mat(0, 0))
    elif size > _SMALL_NORM and (inside := _found_in(base, generator)):
        return inside
    else:
        check_limit("the degree that a common number field may have", size, MAX_NORM_DEGREE)
        found = primitive_element(base.modulus, [base(c).poly for c in generator.coefficients])

    def around(bits: int) -> arb:
        lower = base.primitive_ball(bits) if isinstance(base, NumberField) else 0
        return generator.ball(bits) + lower * found.shift

    if generator.is_real:
        modulus = vanishing_factor(found.modulus, around)
    elif len((modulus := found.modulus).factor()[1]) > 1:
        raise InputError(f"the polynomial of {excerpt(generator.definition)} factors over {base}")
    if modulus.degree() == 1:
        return QQ(-modulus[0])
    check_limit("the degree of a number field", modulus.degree(), MAX_FIELD_DEGREE)
    field = NumberField(
        base, generator, found._replace(modulus=modulus, lower=found.lower % modulus)
    )
    if isinstance(base, NumberField) and field.degree == base.degree:
        poly = _expressed(field.value(generator), Algebraic(field, field._lower), base.degree)
        return Algebraic(base, cast(fmpq_poly, poly))
    return _fields.setdefault(field.generators, field).value(generator)


def _found_in(base: NumberField, generator: Generator) -> Element | None:
    """A root that lies in a large field already: guessed from its digits, then proved."""
    if not isinstance(generator, RootNear) or (minimal := generator.root.integers) is None:
        return None
    low, high = generator.root.interval
    modulus = base.modulus.numer()
    for poly in guessed_expressions(modulus, base.primitive_ball, minimal, generator.ball):
        guess = Algebraic(base, poly)
        if low < guess < high and not horner(minimal.coeffs(), guess):
            return guess
    return None


@lru_cache(maxsize=4096)
def _compositum(first: NumberField, second: NumberField) -> Field:
    if first.generators == second.generators[: len(first.generators)]:
        return second
    if first.degree < second.degree and generated_by(first.generators, second) is second:
        return second
    return generated_by(second.generators, first)


def _expressed(value: Algebraic, t: Algebraic, degree: int) -> fmpq_poly | None:
    """The value as a polynomial in t, which has this degree."""
    powers = [t.field(1)]
    while len(powers) < degree:
        powers.append(powers[-1]._times(t))
    reduced, rank = columns((p.poly for p in (*powers, value)), t.field.degree).rref()
    return fmpq_poly([reduced[k, degree] for k in range(degree)]) if rank == degree else None


def _from_coordinates(field: NumberField, coordinates: dict[Monomial, fmpq]) -> Element:
    values = [field.value(generator) for generator in field.generators]
    terms = (
        math.prod((v**e for v, e in zip(values, m, strict=True)), start=QQ(c))
        for m, c in coordinates.items()
    )
    return sum(terms, field.zero)


def _square(generator: Generator) -> int:
    """The integer whose square root it is, or 0."""
    if isinstance(generator, Radical) and generator.index == 2:
        radicand = cast(object, generator.radicand)
        if isinstance(radicand, fmpq | fmpz) and radicand.denominator == 1:
            return int(radicand.numerator)
    return 0


def _is_rational(polynomial: Poly) -> bool:
    return flatten(polynomial)[0].degrees()[-1] < 1
