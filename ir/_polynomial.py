"""Polynomials and their rings, each of which makes the other."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import add, mul, sub
from typing import Any

from .._arithmetic import (
    QQ,
    TEXT,
    Element,
    Field,
    NotDivisible,
    Poly,
    Series,
    Style,
    checked_power,
    common_denominator,
    common_field,
    compose,
    field_of,
    flatten,
    renamed,
    smallest_field,
    specialised,
    substituted,
    to_fmpq,
    to_fraction,
    unflatten,
    written,
    written_terms,
)
from ._errors import InputError, Unsupported, excerpt
from ._exact import Exact, element_or_none, exact, read_number
from ._input._expanded import expanded_value
from ._input._field_names import read_field
from ._input._formulas import free_names, read_tree
from ._input._values import Evaluator
from ._json import document
from ._limits import MAX_TEXT_LENGTH, check_limit
from ._numbers import natural_number
from ._order import Monomial, Order
from ._printing import LATEX, Typeset
from ._ring import BareRing, Names, read_names
from ._sympy import terms_to_sympy
from ._syntax import Expression, abbreviated, parse


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Ring(BareRing):
    """Named variables, a monomial order, and a field of coefficients.

    With a local order this is the ring of germs at the origin, in which `1 + x` is a unit.
    Calling a ring reads a polynomial into it.

    Args:
        variables: Their names.
        order: The monomial order.
        characteristic: 0, or a prime p for GF(p).
        parameters: Names in which the coefficients are rational functions.
        field: Such as `"Q(sqrt(2))"`, `"Q(i)"` or `"Q[w]/(w^2 + w + 1)"`.

    >>> R = Ring("x, y", order="ds")
    >>> print(R("(x + 1)*y"))
    y + x*y
    """

    def __call__(self, value: object) -> Polynomial:
        return read_polynomial(value, self)._in(self)

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The variables, as polynomials."""
        return tuple(Polynomial._wrap(self, x) for x in self._evaluator.context.gens())

    def __reduce__(self) -> tuple[object, ...]:
        if self._field.is_prime:
            return Ring, (self.variables, str(self.order), self.characteristic)
        return _stored_ring, (self._stored(),)


def _stored_ring(arguments: dict[str, Any]) -> Ring:
    return Ring(**arguments)


class Polynomial(Typeset):
    """A polynomial, from text, a sympy expression or a number.

    Variables are matched by name, so polynomials of different rings compare and combine.
    Without `variables`, they are the names in the formula, in alphabetical order. The
    field grows to hold the coefficients; `parameters` and `field` are as for a `Ring`.

    >>> p = Polynomial("(x + y/2)^2", variables="x, y")
    >>> print(p - 1)
    x^2 + x*y + 1/4*y^2 - 1
    """

    __slots__ = ("_ring", "_value")
    _ring: Ring
    _value: Poly  # over the ring's field

    def __init__(
        self,
        formula: object,
        variables: Names | None = None,
        order: str | Order | None = None,
        characteristic: int | None = None,
        *,
        parameters: Names = (),
        field: str | None = None,
    ) -> None:
        ring = ring_for([formula], variables, order, characteristic, parameters, field)
        read = read_polynomial(formula, ring)
        self._ring, self._value = read._ring, read._value

    @classmethod
    def _wrap(cls, ring: Ring, value: Poly) -> Polynomial:
        polynomial = object.__new__(cls)
        polynomial._ring, polynomial._value = ring, value
        return polynomial

    @classmethod
    def from_terms(cls, ring: Ring, terms: Mapping[Monomial, Exact | int]) -> Polynomial:
        """The polynomial with these coefficients, keyed by exponent tuples."""
        count, field = len(ring.variables), ring._field
        for monomial in terms:
            if len(monomial) != count or min(monomial, default=0) < 0:
                raise InputError(f"{excerpt(monomial)} is not a monomial's exponents in {ring}")
        values = {
            m: field(
                c if isinstance(c, (Fraction, int)) else read_number(c, "a coefficient", field)
            )
            for m, c in terms.items()
        }
        return cls._wrap(ring, field.from_terms(count, values))

    @property
    def ring(self) -> Ring:
        """The ring that it belongs to."""
        return self._ring

    @property
    def variables(self) -> tuple[str, ...]:
        """The variables that occur in it, in the ring's sequence."""
        pairs = zip(self._ring.variables, self._written_degrees(), strict=False)
        return tuple(name for name, degree in pairs if degree > 0)

    def terms(self) -> dict[Monomial, Exact]:
        """Coefficients by exponent tuple, leading term first.

        Each is a `Fraction` if it can be, and otherwise a `Number`; over GF(p) they lie in 1..p-1.
        """
        public = to_fraction if self._ring._field is QQ else exact
        return {tuple(map(int, m)): public(c) for m, c in self._sorted_terms() if c}

    def coefficient(self, monomial: object) -> Exact:
        """The coefficient of a monomial, given as an exponent tuple or a formula."""
        if not isinstance(monomial, tuple):
            term = self._ring(monomial)
            if len(term) != 1 or term.leading_coefficient != 1:
                raise InputError(f"{excerpt(monomial)} is not a monomial")
            monomial = term.leading_monomial
        if len(monomial) != len(self._ring.variables) or min(monomial, default=0) < 0:
            raise InputError(f"{excerpt(monomial)} is not a monomial's exponents in {self._ring}")
        return exact(self._value[monomial])

    @property
    def leading_monomial(self) -> Monomial:
        """The exponents of the greatest monomial in the ring's order."""
        if not self:
            raise InputError("the zero polynomial has no leading term")
        if self._ring._is_degrevlex:
            return tuple(map(int, self._value.monomial(0)))
        monomials = (tuple(map(int, m)) for m, _ in written_terms(self._value))
        leading = max(monomials, key=self._ring._rank)
        bool(self._value[leading])  # proves or assumes that it is not zero
        return leading

    @property
    def leading_coefficient(self) -> Exact:
        """The coefficient of the leading monomial."""
        return exact(self._value[self.leading_monomial])

    def degree(self, variable: object = None) -> int:
        """The total degree, or the degree in one variable; -1 for the zero polynomial."""
        if variable is None:
            return int(self._value.total_degree())
        return int(self._value.degrees()[self._ring._index(variable)])

    def monic(self) -> Polynomial:
        """The multiple whose leading coefficient is 1."""
        return self._like(self._value / self._value[self.leading_monomial]) if self else self

    def primitive(self) -> Polynomial:
        """The multiple with coprime integer coefficients and a positive leading one.

        Over other fields than Q it is the monic multiple, cleared of denominators.
        """
        top = flatten(self.monic()._value)[0]
        if not self._ring.characteristic:
            top *= common_denominator(map(to_fmpq, top.coeffs()))
        return self._like(unflatten(top, self._ring._field))

    def derivative(self, variable: object) -> Polynomial:
        """The partial derivative."""
        return self._like(self._value.derivative(self._ring._index(variable)))

    def factor(self) -> list[tuple[Polynomial, int]]:
        """The irreducible factors, each primitive, with multiplicities; constants are left out."""
        try:
            factors = [(self._like(f).primitive(), int(e)) for f, e in self._value.factor()[1]]
        except OverflowError:  # python-flint sorts the factors by 32-bit coefficients
            raise Unsupported(f"cannot factor {excerpt(self)} modulo a prime above 2^31") from None
        return sorted(factors, key=lambda pair: pair[0]._sort_key())

    def truncate(self, degree: int, variables: Names | None = None) -> Polynomial:
        """The terms of degree at most `degree`, counted in `variables` (by default all)."""
        limit = min(natural_number(degree, "the degree"), max(self.degree(), 0))
        return self._like(Series.of(self._value, limit, self._grading(variables)).total())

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
        ring, given = self._ring, {str(name): value for name, value in values.items()}
        if fixed := [name for name in ring.parameters if name in given]:
            return self._specialised({name: given.pop(name) for name in fixed}).substitute(
                given, degree=degree, variables=variables
            )
        for value in given.values():
            if isinstance(value, Polynomial):
                ring = ring._joined(value._ring)
        images = list(ring._evaluator.context.gens())
        for name, value in given.items():
            images[ring._index(name)] = read_polynomial(value, ring)._value
        source = self._in(ring)
        if degree is None:
            return wrap(ring, substituted(source._value, images)) if images else source
        limit, grading = natural_number(degree, "the degree"), source._grading(variables)
        series = [Series.of(image, limit, grading) for image in images]
        return wrap(ring, compose(source._value, series).total()) if images else source

    def _specialised(self, values: Mapping[str, object]) -> Polynomial:
        field = self._ring._field
        point = {name: read_number(value, name, field) for name, value in values.items()}
        try:
            value = specialised(self._value, point)
        except ZeroDivisionError:
            raise InputError(f"{excerpt(self)} has a pole at these parameter values") from None
        return self._wrap(self._ring._over(field_of(value)), value)

    def evaluate(self, point: Mapping[Any, object]) -> Exact:
        """The value at a point, given by name."""
        value = self.substitute(point)
        if value.variables:
            raise InputError(f"the point gives no number for {', '.join(value.variables)}")
        return value.coefficient((0,) * len(value._ring.variables))

    def to_sympy(self) -> Any:
        """The same polynomial as a sympy expression."""
        return terms_to_sympy(self._sorted_terms(), self._ring.variables)

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        return self._written(LATEX)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("polynomial", ring=self._ring, formula=str(self))

    def _written(self, style: Style) -> str:
        is_plain = style is TEXT and self._ring._field.is_prime
        terms = ((m, str(c) if is_plain else written(c, style)) for m, c in self._sorted_terms())
        return style.polynomial(terms, self._ring.variables)

    def _written_degrees(self) -> tuple[int, ...]:
        """Those of the variables, and perhaps more. They decide and assume nothing."""
        value = self._value
        return (value if self._ring._field.is_prime else flatten(value)[0]).degrees()

    def _like(self, value: Poly) -> Polynomial:
        return Polynomial._wrap(self._ring, value)

    def _in(self, ring: Ring) -> Polynomial:
        """This polynomial in another ring, with variables and parameters matched by name."""
        if ring is self._ring:
            return self
        if ring._field is self._ring._field and ring.variables == self._ring.variables:
            return Polynomial._wrap(ring, self._value)
        if self._ring.characteristic not in (0, ring.characteristic):
            raise InputError(f"a polynomial over {self._ring._field} is not one in {ring}")
        for name in self.variables:
            if name not in ring._names:
                ring._index(name)
        return Polynomial._wrap(ring, ring._field.convert(self._evaluated(ring._evaluator)))

    def _evaluated(self, evaluator: Evaluator) -> Poly:
        """With the evaluator's variables, over the field that it has."""
        value, field, positions = self._value, self._ring._field, evaluator.positions
        names, used = evaluator.field.names, self.variables
        if any(name in positions for name in field.names) or any(name in names for name in used):
            return evaluator.value(parse(str(self), self._ring._names))
        if field.characteristic != evaluator.field.characteristic:
            if not field.is_prime:
                return evaluator.value(parse(str(self), self._ring._names))
            value = evaluator.field.convert(value)
        if self._ring._positions == positions:
            return value
        if unknown := [name for name in used if name not in positions]:
            raise InputError(f"{excerpt(unknown[0])} is not a variable here")
        mapping = {self._ring._positions[name]: positions[name] for name in used}
        return renamed(value, len(positions), mapping)

    def _grading(self, variables: Names | None) -> list[int] | None:
        if variables is None:
            return None
        counted = {self._ring._index(name) for name in read_names(variables)}
        return [int(i in counted) for i in range(len(self._ring.variables))]

    def _sorted_terms(self) -> list[tuple[Monomial, Element]]:
        terms = list(written_terms(self._value))
        if not self._ring._is_degrevlex:
            terms.sort(key=lambda term: self._ring._rank(term[0]), reverse=True)
        return terms

    def _sort_key(self) -> tuple[int, list[tuple[int, Exact | str]]]:
        rank, key = self._ring._rank, exact if self._ring._field.is_prime else written
        return self.degree(), [(-rank(m), key(c)) for m, c in self._sorted_terms()]

    def _combine(self, other: object, operation: Callable[[Poly, Poly], Poly]) -> Polynomial:
        if isinstance(other, Polynomial):
            ring = self._ring if other._ring is self._ring else self._ring._joined(other._ring)
            return Polynomial._wrap(ring, operation(self._in(ring)._value, other._in(ring)._value))
        number = element_or_none(other)
        if number is None:
            return NotImplemented  # type: ignore[no-any-return]
        return wrap(self._ring, operation(self._value, self._ring._evaluator.constant(number)))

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
        return self._like(-self._value)

    def __pow__(self, exponent: int) -> Polynomial:
        return self._like(checked_power(self._value, natural_number(exponent, "an exponent")))

    def __len__(self) -> int:
        return len(self._value)

    def __bool__(self) -> bool:
        return bool(self._value)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            mine, theirs = self._ring._field, other._ring._field
            if mine is not theirs and (
                mine.characteristic != theirs.characteristic
                or not theirs.names.keys().isdisjoint(self.variables)
                or not mine.names.keys().isdisjoint(other.variables)
            ):
                return False
            return not self - other
        if isinstance(other, Fraction | int) or hasattr(other, "_element"):
            return self.degree() <= 0 and sum(self.terms().values()) == other
        return NotImplemented

    def __hash__(self) -> int:
        if not self.variables:
            return hash(exact(self._value[(0,) * len(self._ring.variables)]))
        degrees = zip(self._ring.variables, self._written_degrees(), strict=False)
        total = self._ring._field(sum(c for _, c in written_terms(self._value)))
        return hash((frozenset(d for d in degrees if d[1] > 0), len(self), exact(total)))

    def __reduce__(self) -> tuple[object, ...]:
        if self._ring._field.is_prime:
            return Polynomial.from_terms, (self._ring, self.terms())
        return self._ring, (str(self),)

    def __str__(self) -> str:
        return self._written(TEXT)

    def __repr__(self) -> str:
        return abbreviated(str(self))


def read_polynomial(value: object, ring: Ring) -> Polynomial:
    """In the ring, over a larger field if the value needs one."""
    value = with_its_field(value)
    if isinstance(value, Polynomial):
        return value._in(ring) if value.ring._field is ring._field else expand(value, ring)
    if isinstance(value, str):
        check_limit("the length of a formula", len(value), MAX_TEXT_LENGTH)
        if (polynomial := read_expanded(value, ring)) is not None:
            return polynomial
    return expand(read_tree(value, ring._names), ring)


def ring_for(
    values: Sequence[object],
    variables: Names | None,
    order: str | Order | None,
    characteristic: int | None,
    parameters: Names = (),
    field: str | Field | None = None,
) -> Ring:
    """The ring that the arguments describe; what they leave open is taken from the values."""
    base: Ring | None = None
    values = [with_its_field(value) for value in values]
    for value in values:
        if isinstance(value, Polynomial):
            base = value.ring if base is None else base._joined(value.ring)
    if characteristic is None:
        characteristic = base.characteristic if base and field is None else 0
    prime = natural_number(characteristic, "the characteristic")
    over = read_field(field, read_names(parameters) if parameters else (), prime)
    if base and variables is None and base.characteristic == over.characteristic:
        over = base._field.join(over)
    if base and not over.is_prime:
        base = base._over(over)
    if variables is None:
        known = base.variables if base else ()
        others = [value for value in values if not isinstance(value, Polynomial)]
        variables = (*known, *free_names(others, (*known, *over.names), role="variables"))
        if base and order is None and variables == known:
            order = base.order
    return Ring(variables, "degrevlex" if order is None else order, field=over)


def with_its_field(value: object) -> object:
    """A sympy polynomial over GF(p) as one of ours, since its expression forgets the field."""
    if "sympy" not in sys.modules or not hasattr(value, "as_expr"):
        return value
    domain = getattr(getattr(value, "ring", value), "domain", None)
    if domain is None:
        return value
    ground = domain.dom if domain.is_Composite else domain
    expression = value.as_expr()
    if not ground.is_FiniteField:
        return expression
    names = sorted({str(s) for s in (*expression.free_symbols, *getattr(value, "gens", ()))})
    return Ring(names, characteristic=int(ground.characteristic()))(expression)


def read_expanded(text: str, ring: Ring) -> Polynomial | None:
    """The polynomial `3/4*x^2*y - 1`, or None if the text is anything more than that."""
    value = expanded_value(text, ring)
    return None if value is None else Polynomial._wrap(ring, value)


def expand(expression: Expression, ring: Ring) -> Polynomial:
    """The polynomial, over a larger field if need be; or an error that names what is not one."""
    return wrap(ring, ring._evaluator.value(expression))


def unwrap(polynomial: Polynomial) -> Poly:
    """Its arithmetic value, over its ring's field and with the variables in the ring's sequence."""
    return polynomial._value


def wrap(ring: Ring, value: Poly) -> Polynomial:
    """The inverse of `unwrap`. The ring's field grows if the value's is larger."""
    own = field_of(value)
    if own is ring._field:
        return Polynomial._wrap(ring, value)
    field = ring._field if own is QQ else ring._field.join(own)
    wider = ring if field is ring._field else Ring(ring.variables, ring.order, field=field)
    return Polynomial._wrap(wider, field.convert(value))


def widened(ring: Ring, polynomials: list[Polynomial]) -> Ring:
    """The ring, over a field that holds the coefficients of these too."""
    return ring._over(common_field(map(unwrap, polynomials), ring._field))


def narrowed(polynomial: Polynomial) -> Polynomial:
    """Over the field of only those generators that its coefficients are written with."""
    field = smallest_field([polynomial._value])
    return Polynomial._wrap(polynomial.ring._over(field), field.convert(polynomial._value))


def from_flint_terms(ring: Ring, terms: Mapping[Monomial, Any]) -> Polynomial:
    """A polynomial from unchecked exponents, and coefficients in the ring's field."""
    return Polynomial._wrap(ring, ring._field.from_terms(len(ring.variables), terms))


def _exact_quotient(numerator: Poly, denominator: Poly) -> Poly:
    if denominator.is_zero():
        raise InputError("division by zero")
    try:
        return numerator / denominator
    except NotDivisible:
        raise InputError("the quotient is not a polynomial") from None
