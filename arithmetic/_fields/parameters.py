"""Fields with parameters or named roots, and what computations over them assume."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import cast

from .._base.errors import InputError
from .._base.field import Field
from .._base.protocols import Dense, Element, Poly, Scalar
from .._base.values import common_field, field_of, monic, renamed, shrink, written_terms
from .._extension.flattening import flatten, unflatten
from .assumptions import Assumptions, unrecorded
from .function_field import FunctionField, function_field, symbol_field, symbols_of
from .generators import Named
from .number_field import Algebraic, NumberField, adjoin


def with_parameters(field: Field, names: Sequence[str]) -> Field:
    """The rational functions in these names. `names` of the result has their values."""
    return field.join(function_field(field.base, map(Named, names))) if names else field


def without_parameters(field: Field) -> Field:
    """The field of its numbers and real constants."""
    return function_field(field.base, (symbol for symbol in symbols_of(field) if symbol.is_real))


def has_independent_constants(field: Field) -> bool:
    """Whether its real constants are known to satisfy no relation but the written ones."""
    constants = without_parameters(field)
    return not isinstance(constants, FunctionField) or constants._is_independent


def adjoin_root(polynomial: Dense, name: str | None = None) -> Element:
    """A root of an irreducible polynomial, in an extension of its field with no real embedding.

    Its name is new to the field, and by default `w` or `w` with a number.
    """
    field, degree = field_of(polynomial), polynomial.degree()
    if degree < 1:
        raise InputError("a constant has no root")
    coefficients = [field(c) / polynomial.leading_coefficient() for c in polynomial.coeffs()]
    if degree == 1:
        return -coefficients[0]
    taken = field.names
    name = name or next(n for k in range(len(taken) + 1) if (n := f"w{k or ''}") not in taken)
    if name in taken:
        raise InputError(f"the name {name} has two meanings in one field")
    root = Named(name, tuple(map(shrink, coefficients)))
    parent = common_field(root.coefficients)
    is_numeric = parent.is_algebraic and not parent.characteristic
    # A number field finds out by itself whether the polynomial factors.
    if polynomial.gcd(polynomial.derivative()).degree() or (
        not is_numeric and len(polynomial.factor()[1]) > 1
    ):
        raise InputError(f"the polynomial of {root.definition!r} factors over {field}")
    value = adjoin(field.base, root) if is_numeric else symbol_field(root).value(root)
    return field.join(field_of(value))(value)


def in_powers_of(value: Element, root: Element, field: Field) -> Dense:
    """The polynomial over `field` that gives this value at a new root from `adjoin_root`."""
    wide = field.join(field_of(root))
    if isinstance(wide, NumberField):
        poly, below = wide(value).poly, wide.below
        if below is None:
            return cast(Dense, poly)
        return field.dense([Algebraic(below, part) for part in wide._over_below(poly)])
    assert isinstance(wide, FunctionField)
    own, generator = symbols_of(field), field.dense([0, 1])
    images = [
        field.dense([symbol_field(s).value(s)]) if s in own else generator for s in wide.symbols
    ]
    is_number = wide.base is not field.base

    def expanded(flat: Poly) -> Dense:
        total = field.dense()
        for monomial, c in written_terms(unflatten(flat, wide.base)):
            number = in_powers_of(c, shrink(root), field.base) if is_number else field.dense([c])
            powers = (image ** int(e) for image, e in zip(images, monomial, strict=True) if e)
            total += math.prod(powers, start=number)
        return total

    top, bottom = wide.split(value)
    if bottom is None:
        return expanded(top)
    if is_number:  # a denominator holds no algebraic number
        return expanded(top) / expanded(bottom)[0]
    (symbol,) = (s for s in wide.symbols if s not in own)
    modulus = field.dense(symbol.coefficients)
    return expanded(top) * expanded(bottom).xgcd(modulus)[1] % modulus


def rationalised(value: Element) -> Element:
    """The same element, with no quadratic root over the parameters in its denominator."""
    field = field_of(value)
    if not isinstance(field, FunctionField) or not field._roots:
        return value
    above, below = field.split(value)
    if below is None or all(below.degrees()[place] <= 0 for place in field._roots):
        return value
    top, bottom = field.quotient(above), field.quotient(below)
    for place in reversed(field._roots):
        root, relation = field.flat.gen(place), field._relations[place]
        slope, rest = divmod(bottom.top, root)
        if slope and relation.degrees()[place] == 2:
            lead, middle = divmod(relation // root, root)
            conjugate = field.quotient(lead * rest - (middle + lead * root) * slope)
            top, bottom = field(top * conjugate), field(bottom * conjugate)
    return top * bottom.reciprocal()


def assume_defined(polynomials: Iterable[Poly]) -> None:
    """Record their denominators. Call it on the input and the answer, inside `assuming`."""
    for polynomial in polynomials:
        if isinstance(field := field_of(polynomial), FunctionField) and field.parameters:
            context = field.polynomials(polynomial.context().nvars())
            field.require_defined(context.lowered(flatten(polynomial)[1]))


def assumed_polynomials(assumptions: Assumptions, field: Field) -> list[Poly]:
    """Distinct monic polynomials in `field.parameters`, over `without_parameters(field)`.

    Where none of them vanishes, each recorded decision holds. They are irreducible over Q.
    """
    found: dict[str, Poly] = {}
    with unrecorded():
        for (source, _), flat in assumptions.recorded.items():
            for factor, _ in flat.factor()[1]:
                if any(factor.degrees()[: len(source.parameters)]):
                    polynomial = monic(_in_parameters(factor, source, field.parameters))
                    found[str(polynomial)] = polynomial
        ordered = sorted(found, key=lambda text: (found[text].total_degree(), len(text), text))
    return [found[text] for text in ordered]


def parameter_fraction(value: Element) -> tuple[Poly, Poly]:
    """The numerator and the denominator, in the parameters over `without_parameters`."""
    field = field_of(value)
    top, bottom = flatten(field.polynomials(0).constant(value))
    return _in_parameters(top, field, field.parameters), _in_parameters(
        bottom, field, field.parameters
    )


def specialised(polynomial: Poly, values: Mapping[str, Scalar]) -> Poly:
    """With values for some parameters of its field. A pole raises `ZeroDivisionError`."""
    field = field_of(polynomial)
    rest = [name for name in field.parameters if name not in values]
    target = common_field(values.values(), with_parameters(without_parameters(field), rest))
    point = [target(values[n]) if n in values else target.names[n] for n in field.parameters]
    terms = {}
    for monomial, coefficient in written_terms(polynomial):
        top, bottom = map(target.convert, parameter_fraction(field(coefficient)))
        terms[monomial] = target(top(*point)) / target(bottom(*point))
    return target.from_terms(polynomial.context().nvars(), terms)


def _in_parameters(flat: Poly, source: Field, names: Sequence[str]) -> Poly:
    target, size = without_parameters(source), len(source.parameters)
    if len(symbols_of(source)) != size + len(symbols_of(target)):
        kept = [i for i, s in enumerate(symbols_of(source)) if i < size or s.is_real]
        kept += range(len(symbols_of(source)), flat.context().nvars())
        if sum(flat.degrees()) != sum(flat.degrees()[i] for i in kept):
            raise InputError(f"a root over the parameters of {source} is no rational function")
        flat = renamed(flat, len(kept), {i: k for k, i in enumerate(kept)})
    places = {i: names.index(name) for i, name in enumerate(source.parameters)}
    return renamed(unflatten(flat, target), len(names), places)
