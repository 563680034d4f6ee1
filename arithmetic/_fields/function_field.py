"""Rational functions in parameters and real constants, over Q, a number field or GF(p).

Constants may satisfy relations that nobody knows. So what is written as zero is zero, and so is
what the equations that define a constant make zero. Anything else counts as non-zero only once a
ball shows it.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import count
from typing import Self, cast
from weakref import WeakKeyDictionary, WeakValueDictionary

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly

from .._base.errors import InputError, Unsupported, excerpt
from .._base.field import Field, joined
from .._base.limits import (
    MAX_ANGLE_MULTIPLE,
    MAX_CONSTANTS,
    MAX_EXPONENTIAL_MULTIPLE,
    MAX_SIGN_BITS,
    check_limit,
    checkpoint,
)
from .._base.protocols import Dense, Element, Monomial, Poly, Scalar, sum_of
from .._base.rationals import QQ, common_denominator, to_fmpq
from .._base.style import Style
from .._base.values import (
    coefficients_in,
    common_field,
    field_of,
    monic,
    shrink,
    smallest_field,
    sparse,
    written,
    written_terms,
)
from .._extension.element import ExtensionElement
from .._extension.field import Extension
from .._extension.flattening import (
    absorb_parameters,
    clear_denominators,
    flat_relations,
    flatten,
    norm,
    unflatten,
)
from .._extension.gcd import generic_gcd, squarefree_factors, used_variables
from .._extension.presentation import Factors
from .._extension.trager import irreducible_factors
from .._real.balls import ball_value
from .assumptions import is_recording, record, unrecorded
from .generators import Applied, Generator, Named, Pi, Radical, Source, check_names
from .number_field import NumberField, generators_of
from .vanishing import Chain

_fields: WeakValueDictionary[tuple[Field, tuple[Generator, ...]], FunctionField]
_fields = WeakValueDictionary()


class Quotient(ExtensionElement):
    """`top / bottom` in the field's extra variables, reduced. None stands for 1."""

    __slots__ = ("bottom", "field", "top")
    field: FunctionField

    def __init__(self, field: FunctionField, top: Poly, bottom: Poly | None) -> None:
        self.field, self.top, self.bottom = field, top, bottom

    def _like(self, top: Poly, bottom: Poly | None) -> Self:
        return type(self)(self.field, *self.field.polynomials(0).reduced(top, bottom))

    def _plus(self, other: Self) -> Self:
        if self.bottom is None and other.bottom is None:
            return type(self)(self.field, self.top + other.top, None)
        one = self.field.flat.constant(1)
        mine, theirs = self.bottom or one, other.bottom or one
        common = mine.gcd(theirs)
        left, right = theirs / common, mine / common
        return self._like(self.top * left + other.top * right, mine * left)

    def _times(self, other: Self) -> Self:
        b, d = self.bottom, other.bottom
        return self._like(self.top * other.top, d if b is None else b if d is None else b * d)

    def reciprocal(self) -> Self:
        field, top = self.field, self.top
        bottom = self.bottom or field.flat.constant(1)
        if field.degree > 1 and top.degrees()[-1] > 0:  # keep the primitive element on top
            above = unflatten(top, field.base)
            below = field.base.convert(norm(above))
            bottom, top = bottom * flatten(below / above)[0], flatten(below)[0]
        inverse = self._like(bottom, top)
        if field.is_watchful and inverse.bottom:
            field.require_any([Quotient(field, inverse.bottom, None)])
        return inverse

    def __neg__(self) -> Self:
        return type(self)(self.field, -self.top, self.bottom)

    def is_written(self) -> bool:
        return bool(self.top)

    def __bool__(self) -> bool:
        if not self.top or self.field.is_hidden_zero(self):
            return False
        self.field.require_any([self])
        return True

    def __hash__(self) -> int:
        smallest = self.field.shrink(self)
        if not isinstance(smallest, Quotient):
            return hash(smallest)
        if smallest.field.is_real:
            return hash(float(smallest.field.ball(smallest, 256).mid()))
        return hash(frozenset(smallest.field.parameters))

    def __reduce__(self) -> tuple[object, ...]:
        sides = (self.top, self.bottom or self.field.flat.constant(1))
        terms = [dict(written_terms(unflatten(side, self.field.base))) for side in sides]
        return _from_terms, (self.field, *terms)


class FunctionField(Extension):
    """`symbols` has the parameters first, and each algebraic symbol after those that it needs."""

    level = 2
    is_algebraic = False

    def __init__(self, base: Field, symbols: tuple[Generator, ...]) -> None:
        self._base, self.symbols = base, symbols
        self.characteristic, self.degree = base.characteristic, base.degree
        self.ground = base if base.is_prime else QQ
        self.symbol_count = len(symbols)
        self.extra_count = len(symbols) + (base.degree > 1)
        self.flat = self.ground.polynomials(self.extra_count)
        self.parameters = tuple(cast(Named, s).name for s in symbols if _is_parameter(s))
        self.is_real = base.is_real and all(symbol.is_real for symbol in symbols)
        self._constants = [symbol for symbol in symbols if symbol.is_real]
        self._roots = [i for i, s in enumerate(symbols) if s.coefficients and not s.is_real]
        self._images: WeakKeyDictionary[Field, list[Poly]] = WeakKeyDictionary()
        self.sources = tuple(dict.fromkeys(source for s in symbols for source in s.sources))
        self.has_hidden_zeros = bool(self.sources)
        self._chains: dict[tuple[tuple[Source, int], ...], Chain] = {}
        check_limit("the number of constants", len(self._constants), MAX_CONSTANTS)
        check_names((*generators_of(base), *symbols))

    @property
    def base(self) -> Field:
        return self._base

    def __call__(self, value: Scalar | Fraction) -> Quotient:
        if not isinstance(value, Quotient):
            number = self.base.polynomials(self.symbol_count).constant(self.base(value))
            return Quotient(self, flatten(number)[0], None)
        source = value.field
        if source is self:
            return value
        if source in self._images or self.contains(source):
            images = self._images_of(source)
            bottom = value.bottom and value.bottom.compose(*images, ctx=self.flat)
            return self.quotient(value.top.compose(*images, ctx=self.flat), bottom)
        if field_of(smaller := source.shrink(value)) is not source:
            return self(smaller)
        raise InputError(f"{excerpt(value)} is not in {self}")

    def quotient(self, top: Poly, bottom: Poly | None = None) -> Quotient:
        return Quotient(self, *self.polynomials(0).reduced(top, bottom))

    def value(self, symbol: Generator) -> Quotient:
        return self.quotient(self._image(symbol))

    def _images_of(self, source: Field) -> list[Poly]:
        """Those of a subfield's extra variables."""
        if source not in self._images:
            images = [self._image(symbol) for symbol in symbols_of(source)]
            if isinstance(number_field := source.base, NumberField):
                images.append(self(number_field.primitive).top)
            self._images[source] = images
        return self._images[source]

    @cached_property
    def _places(self) -> dict[object, int]:
        return {_family(symbol): i for i, symbol in enumerate(self.symbols)}

    def _image(self, symbol: Generator) -> Poly:
        place = self._places[_family(symbol)]
        mine, variable = self.symbols[place], self.flat.gen(place)
        if not (isinstance(symbol, Applied) and isinstance(mine, Applied)) or mine == symbol:
            return variable
        multiple = int(symbol.scale / mine.scale)
        if symbol.function == "exp":
            check_limit("the ratio of two exponents", multiple, MAX_EXPONENTIAL_MULTIPLE)
            return variable**multiple
        check_limit("the ratio of two angles", multiple, MAX_ANGLE_MULTIPLE)
        is_cosine = symbol.function == "cos"
        rule = fmpz_poly.chebyshev_t(multiple) if is_cosine else fmpz_poly.chebyshev_u(multiple - 1)
        place = self._places["cos", symbol.family[1]]
        image = sparse(cast(Dense, fmpq_poly(rule)), self.extra_count, place)
        return image if is_cosine else image * variable

    def _join(self, other: Field) -> Field:
        return _compositum(self, other)

    def relations(self) -> list[tuple[int, Poly]]:
        found = [(self.symbol_count, r) for r in flat_relations(self.base, self.symbol_count)]
        for i, symbol in enumerate(self.symbols):
            variable = self.flat.gen(i)
            if symbol.coefficients:
                parent = common_field(symbol.coefficients)
                flat = flatten(sparse(parent.dense(symbol.coefficients)))[0]
                found.append((i, flat.compose(variable, *self._images_of(parent), ctx=self.flat)))
            elif isinstance(symbol, Applied) and symbol.function == "sin":
                cosine = self.flat.gen(self._places["cos", symbol.family[1]])
                found.append((i, variable**2 + cosine**2 - 1))
        return found[::-1]

    @cached_property
    def _relations(self) -> dict[int, Poly]:
        return dict(self.relations())

    def is_radical(self, index: int) -> bool:
        return index < self.symbol_count and isinstance(self.symbols[index], Radical)

    def split(self, element: Element) -> tuple[Poly, Poly | None]:
        value = self(element)
        return value.top, value.bottom

    def assemble(self, top: dict[Monomial, Element], bottom: Poly | None) -> Element:
        flat = self.ground.from_terms(self.extra_count, top)
        return self.quotient(flat, bottom) if bottom else Quotient(self, flat, None)

    @property
    def is_watchful(self) -> bool:
        return bool(self._constants or self._roots) or is_recording()

    def is_hidden_zero(self, element: Element) -> bool:
        if not self.has_hidden_zeros or not (value := self(element)).top:
            return False
        if self._is_shown_nonzero(value.top):
            return False
        used = (s for s, e in zip(self.symbols, value.top.degrees(), strict=False) if e > 0)
        sources = dict.fromkeys(source for symbol in used for source in symbol.sources)
        counts = {source: source.equation_count() for source in sources}
        # The longer equations are costly, and often not needed.
        for most in range(1, max(counts.values(), default=0) + 1):
            known = tuple((s, k) for s, count in counts.items() for k in range(min(most, count)))
            field = cast(FunctionField, common_field((s.vanishing(k) for s, k in known), self))
            if field._chain(known).proves_zero(field(value).top):
                return True
        return False

    def _chain(self, known: tuple[tuple[Source, int], ...]) -> Chain:
        if known not in self._chains:
            own = [r for i, r in self.relations() if self._is_real_variable(i)]
            given = [self(source.vanishing(k)).top for source, k in known]
            self._chains[known] = Chain([*own, *given], self._is_shown_nonzero)
        return self._chains[known]

    def _is_real_variable(self, index: int) -> bool:
        return (self.symbols[index] if index < self.symbol_count else self.base).is_real

    def _is_shown_nonzero(self, flat: Poly) -> bool:
        return any(self._is_certain(self._witness(flat), bits) for bits in (64, 256, 1024))

    def require_any(self, elements: Iterable[Element]) -> None:
        if not self.is_watchful:
            return
        values = sorted(map(self, elements), key=lambda v: (v.top.total_degree(), len(v.top)))
        for bits in _precisions():
            for value in values:
                if self._is_certain(witness := self._witness(value.top), bits):
                    if self.parameters:
                        record(self, witness)
                        self.require_defined(value.bottom)
                    return
        raise _undecided(values[0])

    def require_defined(self, bottom: Poly | None) -> None:
        if bottom and is_recording():
            record(self, self._witness(bottom))

    def _witness(self, flat: Poly) -> Poly:
        """A multiple that holds no root without a real value."""
        last = [self.symbol_count] * bool(self._constants and not self.base.is_real)
        for place in (*reversed(self._roots), *last):
            if flat.degrees()[place] > 0:
                flat = self.quotient(self._relations[place].resultant(flat, place)).top
        return flat

    def _is_certain(self, flat: Poly, bits: int) -> bool:
        """Whether it is not zero, as a polynomial in the parameters."""
        if not self._constants or flat.is_constant():
            return bool(flat)
        skipped, point = len(self.parameters), self._balls(bits)
        groups = coefficients_in(flat, skipped).values()
        parts = (QQ.from_terms(self.extra_count - skipped, group) for group in groups)
        values = (ball_value(part, point[skipped:], bits) for part in parts)
        return any(value > 0 or value < 0 for value in values)

    def _balls(self, bits: int) -> list[arb]:
        balls = [_ball(symbol, bits) if symbol.is_real else arb() for symbol in self.symbols]
        if isinstance(self.base, NumberField):
            balls.append(self.base.primitive_ball(bits) if self.base.is_real else arb())
        return balls

    def ball(self, element: Element, bits: int) -> arb:
        value = self(element)
        if not self.is_real:
            field = field_of(real := self.shrink(value))
            if field.parameters:
                raise Unsupported(f"the sign and size of {excerpt(value)} depend on the parameters")
            return field.ball(real, bits) if field.is_real else super().ball(value, bits)
        point = self._balls(bits)
        with ctx.workprec(bits):
            top = ball_value(value.top, point, bits)
            return top / ball_value(value.bottom, point, bits) if value.bottom else top

    def sign(self, element: Element) -> int:
        if not self(element).top or self.is_hidden_zero(element):
            return 0
        for bits in _precisions():
            around = self.ball(element, bits)
            if around > 0 or around < 0:
                return 1 if around > 0 else -1
        raise _undecided(element)

    def rational(self, element: Element) -> fmpq | None:
        value = self(element)
        if self.is_hidden_zero(value):
            return fmpq(0)
        if self.characteristic or value.bottom or not value.top.is_constant():
            return None
        return to_fmpq(value.top[(0,) * self.extra_count])

    def summands(self, element: Element) -> Iterator[tuple[fmpq, Element]]:
        """Rational coefficients, with products of generators over the denominator."""
        value = self(element)
        for monomial, c in written_terms(unflatten(value.top, self.base)):
            term = self.flat.term(exp_vec=(*monomial, 0)[: self.extra_count])
            product = self.shrink(self.quotient(term, value.bottom))
            yield from ((q, product * number) for q, number in summands(c))

    def shrink(self, element: Element) -> Element:
        value = self(element)
        sides = [unflatten(side, self.base) for side in (value.top, value.bottom) if side]
        if not value.top or self.is_hidden_zero(value):
            return self.ground.zero
        used = [self.symbols[i] for i in used_variables(*sides)]
        if not used:
            return shrink(self.base(sides[0][(0,) * self.symbol_count]))
        own = (symbol_field(symbol, self.ground) for symbol in used)
        field = cast(FunctionField, joined(smallest_field(sides), own))
        if field.symbol_count == self.symbol_count and field.degree == self.degree:
            return value
        values = [field.value(s) if s in used else field.one for s in self.symbols]
        with unrecorded():
            top, *bottom = (_evaluated(side, values, field) for side in sides)
            return top * bottom[0].reciprocal() if bottom else top

    def written(self, element: Element, style: Style) -> str:
        value = self(element)
        top, bottom = value.top, value.bottom or self.flat.constant(1)
        lowered = [0] * self.extra_count
        for i, (symbol, e) in enumerate(zip(self.symbols, bottom.monomial(0), strict=False)):
            if len(bottom) == 1 and isinstance(symbol, Applied) and symbol.function == "exp":
                lowered[i] = int(e)
        bottom /= self.flat.term(exp_vec=lowered)
        if not (self.characteristic or bottom.is_one()):
            shown = [*bottom.coeffs(), *(top.coeffs() if self.degree == 1 else ())]
            scale = common_denominator(map(to_fmpq, shown))
            top, bottom = top * scale, bottom * scale

        def text(flat: Poly, shifts: Sequence[int]) -> str:
            return style.sum(
                (
                    written(c, style),
                    [
                        symbol.written(style, int(e - shift))
                        for symbol, e, shift in zip(self.symbols, monomial, shifts, strict=False)
                        if e != shift
                    ],
                )
                for monomial, c in written_terms(unflatten(flat, self.base))
            )

        above = text(top, lowered)
        return above if bottom.is_one() else style.quotient(above, text(bottom, [0] * len(lowered)))

    @cached_property
    def names(self) -> dict[str, Element]:
        own = {s.name: self.value(s) for s in self.symbols if isinstance(s, Named)}
        return {**{name: self(value) for name, value in self.base.names.items()}, **own}

    def gcd(self, first: Poly, second: Poly) -> Poly:
        if any(place < self.symbol_count for place in self._relations):
            self._need_infinite()
            return generic_gcd(first, second)
        flat = clear_denominators(first).gcd(clear_denominators(second))
        common = monic(absorb_parameters(flat, self))
        self._require_coprime(first / common, second / common)
        return common

    def _require_coprime(self, first: Poly, second: Poly) -> None:
        """They are coprime as written. Prove or assume that they stay so at the true values."""
        if self.is_watchful:
            for variable in set(used_variables(first)) & set(used_variables(second)):
                bool(first.resultant(second, variable))

    def _need_infinite(self) -> None:
        if self.characteristic:
            raise Unsupported(f"cannot factor over {self}, an extension of a finite field")

    def factors(self, polynomial: Poly, *, irreducible: bool) -> Factors:
        if not irreducible and not self.characteristic:
            return squarefree_factors(polynomial)
        if self._roots and not self._constants:
            self._need_infinite()
            pieces, root = squarefree_factors(polynomial), self.value(self.symbols[self._roots[-1]])
            return [(f, n) for p, n in pieces for f in irreducible_factors(p, root, self._norm)]
        factors = self.evident_factors(polynomial)
        if not self._is_independent and any(f.total_degree() > 1 for f, _ in factors):
            raise Unsupported(
                f"cannot prove a polynomial irreducible over {self}: "
                "its constants may satisfy relations that are not known"
            )
        return factors

    def evident_factors(self, polynomial: Poly) -> Factors:
        """Monic, squarefree and coprime; irreducible if the symbols are independent."""
        pieces = [(polynomial, 1)] if self.characteristic else squarefree_factors(polynomial)
        size = polynomial.context().nvars()
        return [
            (monic(absorb_parameters(factor, self)), int(n * multiplicity))
            for piece, multiplicity in pieces
            for factor, n in clear_denominators(piece).factor()[1]
            if any(factor.degrees()[:size])
        ]

    @property
    def _is_independent(self) -> bool:
        """One constant at most, which is transcendental by Lindemann's theorem."""
        return (
            not self._roots
            and len(self._constants) < 2
            and all(
                isinstance(s, Pi) or (isinstance(s, Applied) and field_of(s.argument).is_algebraic)
                for s in self._constants
            )
        )

    def _norm(self, polynomial: Poly) -> Poly:
        """Down to the field without the last root."""
        place, size = self._roots[-1], polynomial.context().nvars()
        relation = self.polynomials(size).raised(self._relations[place])
        product = unflatten(relation.resultant(flatten(polynomial)[0], size + place), self)
        below = function_field(self.base, self.symbols[:place] + self.symbols[place + 1 :])
        return below.convert(product)

    def __reduce__(self) -> tuple[object, ...]:
        return function_field, (self.base, self.symbols)

    def __str__(self) -> str:
        listed = (*generators_of(self.base), *self.symbols)
        return f"{self.ground}({', '.join(generator.definition for generator in listed)})"


def function_field(base: Field, symbols: Iterable[Generator]) -> Field:
    """The symbols include all that the algebraic ones among them need."""
    ordered = tuple(sorted(symbols, key=lambda s: (_depth(s), s.definition if _depth(s) else "")))
    if not ordered:
        return base
    return _fields.get((base, ordered)) or _fields.setdefault(
        (base, ordered), FunctionField(base, ordered)
    )


def symbols_of(field: Field) -> tuple[Generator, ...]:
    return field.symbols if isinstance(field, FunctionField) else ()


def symbol_field(symbol: Generator, ground: Field = QQ) -> FunctionField:
    """The smallest field with this symbol."""
    parent = common_field(symbol.coefficients) if symbol.coefficients else ground
    needed = list(symbols_of(parent))
    if isinstance(symbol, Applied) and symbol.function == "sin":
        needed.append(replace(symbol, function="cos"))
    return cast(FunctionField, function_field(parent.base, [*needed, symbol]))


def summands(value: Element) -> Iterable[tuple[fmpq, Element]]:
    """The value as a rational combination of products of generators."""
    field = field_of(value)
    if isinstance(value, Quotient) and value.field.sources:
        # It stays whole: the parts would bring more constants, in high powers.
        lead = to_fmpq(value.top.leading_coefficient())
        return [(lead, value / lead)]
    if isinstance(field, NumberField | FunctionField):
        return field.summands(value)
    return [(to_fmpq(value), QQ.one)] if value else []


@lru_cache(maxsize=4096)
def _compositum(first: FunctionField, second: Field) -> Field:
    symbols = (*first.symbols, *symbols_of(second))
    scales: dict[object, Fraction] = {}
    for symbol in symbols:
        if isinstance(symbol, Applied):
            a, b = scales.get(_related(symbol), symbol.scale), symbol.scale
            common = math.gcd(a.numerator, b.numerator), math.lcm(a.denominator, b.denominator)
            scales[_related(symbol)] = Fraction(*common)
    merged = (
        replace(s, scale=scales[_related(s)]) if isinstance(s, Applied) else s for s in symbols
    )
    return function_field(first.base.join(second.base), dict.fromkeys(merged))


def _family(symbol: Generator) -> object:
    return symbol.family if isinstance(symbol, Applied) else symbol


def _related(symbol: Applied) -> object:
    """A sine and its cosine share their scale."""
    return ("cos", symbol.family[1]) if symbol.function == "sin" else symbol.family


def _is_parameter(symbol: Generator) -> bool:
    return isinstance(symbol, Named) and not symbol.coefficients


def _depth(symbol: Generator) -> int:
    below = (_depth(s) for c in symbol.coefficients for s in symbols_of(field_of(c)))
    return 0 if _is_parameter(symbol) else 1 + max(below, default=0)


@lru_cache(maxsize=1024)
def _ball(symbol: Generator, bits: int) -> arb:
    return symbol.ball(bits)


def _precisions() -> Iterator[int]:
    for k in count():
        checkpoint()
        if (bits := 64 << 2 * k) > MAX_SIGN_BITS:
            return
        yield bits


def _undecided(value: Element) -> Unsupported:
    return Unsupported(
        f"cannot decide whether {excerpt(value, 200)} is zero: no known identity makes it so, "
        "and no digit shows that it is not",
        {"quantity": str(value)},
    )


def _evaluated(polynomial: Poly, values: Sequence[Element], field: FunctionField) -> Quotient:
    terms = [
        math.prod((v ** int(e) for v, e in zip(values, m, strict=True) if e), start=field(c))
        for m, c in written_terms(polynomial)
    ]
    return field(sum_of(terms))


def _from_terms(field: FunctionField, *sides: dict[Monomial, Element]) -> Element:
    top, bottom = (flatten(field.base.from_terms(field.symbol_count, side))[0] for side in sides)
    return field.quotient(top, bottom)
