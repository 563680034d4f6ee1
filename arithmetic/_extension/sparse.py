"""Sparse polynomials over an extension field, each held as one of FLINT's in more variables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from heapq import heapify, heappop, heappush
from operator import add, sub
from typing import cast

from flint import fmpq, fmpq_mpoly, fmpz, nmod_mpoly
from flint.utils.flint_exceptions import DomainError

from .._base.limits import checkpoint
from .._base.protocols import Context, Element, Monomial, Poly, Scalar, sum_of
from .._base.style import TEXT
from .._base.values import common_field, degrevlex, field_of, is_written, monic, renamed, written
from .element import NUMBERS
from .presentation import Factors, Presentation

_MOST_UNREDUCED_POWERS = 16
_FEW_LOOK_UPS = 3


class SparseContext:
    """`flat` is FLINT's context of the variables followed by the field's extra ones."""

    def __init__(self, field: Presentation, count: int) -> None:
        self.field, self.count = field, count
        self.flat = field.ground.polynomials(count + field.extra_count)
        self.extras = field.ground.polynomials(field.extra_count)
        self.origin = (0,) * count
        self._up = {i: count + i for i in range(field.extra_count)}
        self._down = {count + i: i for i in range(field.extra_count)}
        self._powers: dict[int, Poly] = {}
        self._relations: list[tuple[Poly, Poly | None, Poly, bool]] | None = None

    @cached_property
    def algebraic_places(self) -> list[int]:
        """Among the field's extra variables."""
        return [index for index, _ in self.field.relations()]

    def nvars(self) -> int:
        return self.count

    def gen(self, index: int) -> Poly:
        return Sparse(self, self.flat.gen(range(self.count)[index]), None, True)

    def gens(self) -> tuple[Poly, ...]:
        return tuple(map(self.gen, range(self.count)))

    def constant(self, value: Scalar) -> Sparse:
        if isinstance(value, int):
            return Sparse(self, self.flat.constant(1) * value, None, True)
        return self.from_dict({self.origin: value})

    def term(self, coeff: Scalar | None = None, exp_vec: Sequence[int] | None = None) -> Poly:
        return self.from_dict({tuple(exp_vec or self.origin): 1 if coeff is None else coeff})

    def from_dict(self, terms: Mapping[Monomial, Scalar]) -> Sparse:
        field = self.field
        groups: dict[str, tuple[Poly | None, dict[Monomial, Scalar]]] = {}
        for monomial, coefficient in terms.items():
            top, bottom = field.flat_terms(field(coefficient))
            flat = groups.setdefault(str(bottom), (bottom, {}))[1]
            for extra, c in top:
                flat[monomial + extra] = c
        count = self.flat.nvars()
        parts = [
            Sparse(self, field.ground.from_terms(count, flat), bottom and self.raised(bottom), True)
            for bottom, flat in groups.values()
        ]
        return sum_of(parts) if parts else Sparse(self, self.flat.constant(0), None, True)

    def first_power(self, exponent: int) -> Poly:
        """Of the first variable, in `flat`."""
        if exponent not in self._powers:
            self._powers[exponent] = self.flat.gen(0) ** exponent
        return self._powers[exponent]

    def raised(self, in_extras: Poly) -> Poly:
        return renamed(in_extras, self.flat.nvars(), self._up) if self.count else in_extras

    def lowered(self, flat: Poly) -> Poly:
        return renamed(flat, self.extras.nvars(), self._down) if self.count else flat

    def reduced(self, top: Poly, bottom: Poly | None) -> tuple[Poly, Poly | None]:
        """The quotient modulo the field's relations, in lowest terms."""
        if self._relations is None:
            self._relations = [self._relation(*pair) for pair in self.field.relations()]
        for relation, lead, power, is_radical in self._relations:
            if lead is None:
                top %= relation
                continue
            while high := top // power:
                top = top * lead - high * relation
                bottom = lead if bottom is None else bottom * lead
            # A radical's power in a denominator would hide a common factor, as in sqrt(pi)^2/pi.
            while is_radical and bottom is not None and (high := bottom // power):
                top, bottom = top * lead, bottom * lead - high * relation
        if bottom is None:
            return top, None
        if not (common := top.gcd(bottom)).is_one():
            top, bottom = top / common, bottom / common
        if (scale := bottom.leading_coefficient()) != 1:
            top, bottom = top / scale, bottom / scale
        return top, None if bottom.is_one() else bottom

    def _relation(self, index: int, relation: Poly) -> tuple[Poly, Poly | None, Poly, bool]:
        """With its leading coefficient, unless FLINT's division reduces by it, and power.

        Last is whether it may reduce a denominator, which must hold no primitive element.
        """
        degree, flat = int(relation.degrees()[index]), self.raised(relation)
        power = self.flat.gen(self.count + index) ** degree
        lead = None if sum(relation.degrees()) == degree else flat // power
        is_plain = self.field.degree == 1 or not relation.degrees()[-1]
        return flat, lead, power, is_plain and self.field.is_radical(index)


class Sparse:
    """`top / bottom`, reduced only when it is looked at: a sum of products is reduced once."""

    __slots__ = ("_bottom", "_is_reduced", "_is_sifted", "_terms", "_top", "ctx")

    def __init__(
        self, context: SparseContext, top: Poly, bottom: Poly | None, is_reduced: bool = False
    ) -> None:
        self.ctx, self._top, self._bottom, self._is_reduced = context, top, bottom, is_reduced
        self._terms: dict[Monomial, Element] | None = None
        self._is_sifted = not context.field.has_hidden_zeros

    @property
    def field(self) -> Presentation:
        return self.ctx.field

    def context(self) -> Context:
        return self.ctx

    def parts(self) -> tuple[Poly, Poly | None]:
        """The reduced numerator and denominator, in `ctx.flat`. None stands for 1."""
        if not self._is_sifted:
            terms = self._split_terms()
            kept = {m: c for m, c in terms.items() if not self.field.is_hidden_zero(c)}
            if len(kept) < len(terms):
                self._top, self._bottom = self.ctx.from_dict(kept)._reduced()
            self._terms, self._is_sifted = kept, True
        return self._reduced()

    def _reduced(self) -> tuple[Poly, Poly | None]:
        if not self._is_reduced:
            self._top, self._bottom = self.ctx.reduced(self._top, self._bottom)
            self._is_reduced = True
        return self._top, self._bottom

    def _pair(self, other: object) -> tuple[Sparse, Sparse] | None:
        """Both operands over their common field."""
        if isinstance(other, (Sparse, fmpq_mpoly, nmod_mpoly)):
            theirs = cast(Poly, other)
            field = self.field.join(field_of(theirs))
            return self._over(field), cast(Sparse, field.convert(theirs))
        if isinstance(other, NUMBERS):
            number = cast(Scalar, other)
            mine = self._over(common_field([number], self.field))
            return mine, mine.ctx.constant(number)
        return None

    def _over(self, field: object) -> Sparse:
        return (
            self
            if field is self.ctx.field
            else cast(Sparse, cast(Presentation, field).convert(self))
        )

    def __add__(self, other: Poly | Scalar) -> Sparse:
        if type(other) is not Sparse or other.ctx is not self.ctx:
            if (pair := self._pair(other)) is None:
                return NotImplemented
            self, other = pair
        mine, theirs = self._bottom, other._bottom
        if mine is None and theirs is None:
            is_reduced = self._is_reduced and other._is_reduced
            return Sparse(self.ctx, self._top + other._top, None, is_reduced)
        one = self.ctx.flat.constant(1)
        mine, theirs = mine or one, theirs or one
        common = mine.gcd(theirs)
        left, right = theirs / common, mine / common
        return Sparse(self.ctx, self._top * left + other._top * right, mine * left)

    def __mul__(self, other: Poly | Scalar) -> Sparse:
        if type(other) is not Sparse or other.ctx is not self.ctx:
            if isinstance(other, (int, fmpq, fmpz)) and self._bottom is None:
                return Sparse(self.ctx, self._top * other, None, self._is_reduced)
            if (pair := self._pair(other)) is None:
                return NotImplemented
            self, other = pair
        (a, b), (c, d) = self._reduced(), other._reduced()
        return Sparse(self.ctx, a * c, d if b is None else b if d is None else b * d)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Sparse:
        return Sparse(self.ctx, -self._top, self._bottom, self._is_reduced)

    def __sub__(self, other: Poly | Scalar) -> Sparse:
        return self.__add__(-other)

    def __rsub__(self, other: Poly | Scalar) -> Sparse:
        return (-self).__add__(other)

    def __pow__(self, exponent: int) -> Sparse:
        if exponent < 0:
            raise DomainError("a negative power is not a polynomial")
        if exponent < 2:
            return self if exponent else self.ctx.constant(1)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __truediv__(self, other: Poly | Scalar) -> Poly:
        if isinstance(other, (int, fmpq, fmpz)):
            return Sparse(self.ctx, self._top / other, self._bottom, self._is_reduced)
        if isinstance(other, NUMBERS):
            return self * (self.field.one / cast(Scalar, other))
        quotient, remainder = divmod(self, cast(Poly, other))
        if remainder:
            raise DomainError("the division is not exact")
        return quotient

    def __rtruediv__(self, other: Poly | Scalar) -> Poly:
        pair = self._pair(other)
        return NotImplemented if pair is None else pair[1] / pair[0]

    def __floordiv__(self, other: Poly) -> Poly:
        return divmod(self, other)[0]

    def __mod__(self, other: Poly) -> Poly:
        return divmod(self, other)[1]

    def __rdivmod__(self, other: Poly) -> tuple[Poly, Poly]:
        pair = self._pair(other)
        return NotImplemented if pair is None else divmod(pair[1], pair[0])

    def __rfloordiv__(self, other: Poly) -> Poly:
        return self.__rdivmod__(other)[0]

    def __rmod__(self, other: Poly) -> Poly:
        return self.__rdivmod__(other)[1]

    def __divmod__(self, other: Poly) -> tuple[Poly, Poly]:
        if (pair := self._pair(other)) is None:
            return NotImplemented
        self, divisor = pair
        ctx, (top, bottom), (below, scale) = self.ctx, self.parts(), divisor.parts()
        if not below:
            raise ZeroDivisionError("division by zero")
        if scale is None and not any(below.degrees()[ctx.count :]):
            whole, rest = divmod(top, below)
            return Sparse(ctx, whole, bottom), Sparse(ctx, rest, bottom)
        inverse = 1 / divisor.leading_coefficient()
        if not any(below.degrees()[: ctx.count]):
            return self * inverse, ctx.constant(0)
        quotient, remainder = _divide(self.written_terms(), divisor.written_terms(), inverse)
        return ctx.from_dict(quotient), ctx.from_dict(remainder)

    def __eq__(self, other: object) -> bool:
        pair = self._pair(other)
        return NotImplemented if pair is None else not pair[0] - pair[1]

    def is_written(self) -> bool:
        return bool(self.parts()[0])

    def written_terms(self) -> dict[Monomial, Element]:
        self.parts()
        if self._terms is None:
            self._terms = self._split_terms()
        return self._terms

    def _split_terms(self) -> dict[Monomial, Element]:
        (top, bottom), count = self._reduced(), self.ctx.count
        groups: defaultdict[Monomial, dict[Monomial, Element]] = defaultdict(dict)
        for monomial, c in zip(top.monoms(), top.coeffs(), strict=True):
            exponents = tuple(map(int, monomial))
            groups[exponents[:count]][exponents[count:]] = c
        below, assemble = bottom and self.ctx.lowered(bottom), self.field.assemble
        return {m: assemble(groups[m], below) for m in sorted(groups, key=degrevlex)}

    def __bool__(self) -> bool:
        if not self.parts()[0]:
            return False
        if self.ctx.field.is_watchful:
            self.field.require_any(self.written_terms().values())
        return True

    def is_zero(self) -> bool:
        return not self

    def is_one(self) -> bool:
        return not self - 1

    def is_constant(self) -> bool:
        if not any(degree > 0 for degree in self.parts()[0].degrees()[: self.ctx.count]):
            return True
        if self.field.is_watchful:
            self.field.require_any(c for m, c in self.written_terms().items() if any(m))
        return False

    def to_dict(self) -> dict[Monomial, Element]:
        terms = self.written_terms()
        if self.field.is_watchful:
            for coefficient in terms.values():
                self.field.require_any([coefficient])
        return dict(terms)

    def terms(self) -> Iterable[tuple[Monomial, Element]]:
        return self.to_dict().items()

    def monoms(self) -> list[Monomial]:
        return list(self.to_dict())

    def coeffs(self) -> list[Element]:
        return list(self.to_dict().values())

    def __len__(self) -> int:
        """The number of terms as written: a measure of size, which decides nothing."""
        return len(self.written_terms())

    def __getitem__(self, monomial: Monomial) -> Element:
        field = self.field
        if self._terms is None and field.is_algebraic and field.degree <= _FEW_LOOK_UPS:
            top = self.parts()[0]
            return field.assemble({(k,): top[(*monomial, k)] for k in range(field.degree)}, None)
        return self.written_terms().get(monomial, self.field.zero)

    def monomial(self, index: int) -> Monomial:
        if index:
            return self.monoms()[index]
        self.leading_coefficient()
        return next(iter(self.written_terms()))

    def leading_coefficient(self) -> Element:
        for coefficient in self.written_terms().values():
            self.field.require_any([coefficient])
            return coefficient
        return self.field.zero

    def degrees(self) -> tuple[int, ...]:
        degrees = tuple(map(int, self.parts()[0].degrees()[: self.ctx.count]))
        if self.field.is_watchful and self:
            for i, degree in enumerate(degrees):
                self.field.require_any(c for m, c in self.written_terms().items() if m[i] == degree)
        return degrees

    def total_degree(self) -> int:
        count = self.ctx.count
        degree = int(max((sum(m[:count]) for m in self.parts()[0].monoms()), default=-1))
        if degree >= 0 and self.field.is_watchful:
            self.field.require_any(c for m, c in self.written_terms().items() if sum(m) == degree)
        return degree

    def term_content(self) -> Poly:
        if not self:
            return self
        return self.ctx.term(exp_vec=[min(column) for column in zip(*self.monoms(), strict=True)])

    def below(self, degree: int) -> Poly:
        """The terms of lower degree in the first variable."""
        top = self._top % self.ctx.first_power(degree)
        return Sparse(self.ctx, top, self._bottom, self._is_reduced and self._bottom is None)

    def low_product(self, other: Sparse, degree: int) -> Poly:
        """The product's terms of lower degree in the first variable."""
        (a, b), (c, d) = self.parts(), other.parts()
        if other.ctx is not self.ctx or b is not None or d is not None:
            return cast(Sparse, self.below(degree) * other.below(degree)).below(degree)
        power = self.ctx.first_power(degree)
        return Sparse(self.ctx, (a % power) * (c % power) % power, None)

    def derivative(self, variable: int) -> Poly:
        return Sparse(self.ctx, self._top.derivative(variable), self._bottom)

    def integral(self, variable: int) -> Poly:
        return Sparse(self.ctx, self._top.integral(variable), self._bottom)

    def subs(self, values: Mapping[int, Scalar]) -> Poly:
        if all(isinstance(value, int | fmpq | fmpz) for value in values.values()):
            return Sparse(self.ctx, self._top.subs(values), self._bottom)
        ctx = common_field(values.values(), self.field).polynomials(self.ctx.count)
        images = [ctx.constant(values[i]) if i in values else g for i, g in enumerate(ctx.gens())]
        return self.compose(*images)

    def __call__(self, *values: Scalar) -> Element:
        return self.subs(dict(enumerate(values)))[self.ctx.origin]

    def renamed(self, count: int, places: Mapping[int, int]) -> Poly:
        target = cast(SparseContext, self.field.polynomials(count))
        extras = {self.ctx.count + i: count + i for i in range(self.field.extra_count)}
        (top, bottom), size, both = self.parts(), target.flat.nvars(), {**places, **extras}
        return Sparse(target, renamed(top, size, both), bottom and renamed(bottom, size, both))

    def compose(self, *images: Poly, ctx: Context | None = None) -> Poly:
        count = (ctx or (images[0].context() if images else self.ctx)).nvars()
        field = common_field(images, self.field)
        target = cast(SparseContext, field.polynomials(count))
        source, values = self._over(field), [cast(Sparse, field.convert(p)) for p in images]
        top, bottom = source.parts()
        tops, bottoms = [v.parts()[0] for v in values], [v.parts()[1] for v in values]
        # FLINT would let the powers of an algebraic variable grow unreduced.
        places = [count + i for i in source.ctx.algebraic_places]
        growth = sum(max(t.degrees()[i] for t in tops) for i in places) if tops else 0
        if growth * top.total_degree() > _MOST_UNREDUCED_POWERS or any(bottoms):
            return source._horner(top, values, target) * source._denominator(target)
        top = top.compose(*tops, *target.flat.gens()[count:], ctx=target.flat)
        return Sparse(target, top, bottom and target.raised(source.ctx.lowered(bottom)))

    def _denominator(self, target: SparseContext) -> Sparse:
        bottom = self.parts()[1]
        below = bottom and target.raised(self.ctx.lowered(bottom))
        return Sparse(target, target.flat.constant(1), below, True)

    def _horner(self, top: Poly, values: list[Sparse], target: SparseContext) -> Sparse:
        if not values or not top:
            return Sparse(target, target.raised(self.ctx.lowered(top)), None, True)
        checkpoint()
        index, total, above = len(values) - 1, target.constant(0), None
        while top:
            degree = int(top.degrees()[index])
            high, top = divmod(top, self.ctx.flat.gen(index) ** degree)
            if above is not None:
                total *= values[-1] ** (above - degree)
            total, above = total + self._horner(high, values[:-1], target), degree
        return total * values[-1] ** (above or 0)

    def gcd(self, other: Poly) -> Poly:
        first, second = cast(tuple[Sparse, Sparse], self._pair(other))
        if not (first and second):
            return monic(first + second)
        return first.field.gcd(first, second)

    def resultant(self, other: Poly, variable: int) -> Poly:
        first, second = cast(tuple[Sparse, Sparse], self._pair(other))
        if not (first and second):
            return first.ctx.constant(0)
        m, n = first.degrees()[variable], second.degrees()[variable]
        top = Sparse(first.ctx, first.parts()[0].resultant(second.parts()[0], variable), None)
        return top * first._denominator(first.ctx) ** n * second._denominator(first.ctx) ** m

    def discriminant(self, variable: int) -> Poly:
        degree = self.degrees()[variable]
        top = Sparse(self.ctx, self.parts()[0].discriminant(variable), None)
        return top * self._denominator(self.ctx) ** (2 * degree - 2)

    def factor(self) -> tuple[Element, Factors]:
        factors = [] if self.is_constant() else self.field.factors(self, irreducible=True)
        return self.leading_coefficient(), factors

    def factor_squarefree(self) -> tuple[Element, Factors]:
        factors = [] if self.is_constant() else self.field.factors(self, irreducible=False)
        return self.leading_coefficient(), factors

    def __reduce__(self) -> tuple[object, ...]:
        return self.field.from_terms, (self.ctx.count, self.written_terms())

    def __repr__(self) -> str:
        terms = ((m, written(c)) for m, c in self.written_terms().items())
        return TEXT.polynomial(terms, [f"v{i}" for i in range(self.ctx.count)])


_Terms = dict[Monomial, Element]


def _divide(dividend: _Terms, divisor: _Terms, inverse: Element) -> tuple[_Terms, _Terms]:
    """The quotient and the remainder. `inverse` is that of the divisor's leading coefficient."""
    (lead, _), *tail = divisor.items()
    pending, quotient, remainder = dict(dividend), {}, {}
    heap = [(degrevlex(m), m) for m in pending]
    heapify(heap)
    while heap:
        monomial = heappop(heap)[1]
        if not is_written(coefficient := pending.pop(monomial)):
            continue
        shift = tuple(map(sub, monomial, lead))
        if min(shift) < 0:
            remainder[monomial] = coefficient
            continue
        checkpoint()
        quotient[shift] = coefficient = coefficient * inverse
        for m, c in tail:
            m = tuple(map(add, m, shift))
            if m in pending:
                pending[m] -= coefficient * c
            else:
                pending[m] = -coefficient * c
                heappush(heap, (degrevlex(m), m))
    return quotient, remainder
