"""Real roots over any real field, each as an element of an extension."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import cast

from flint import fmpq_poly

from .._base.errors import InputError, Unsupported, excerpt
from .._base.field import Field
from .._base.limits import MAX_NORM_DEGREE, check_limit
from .._base.protocols import Dense, Element, Scalar
from .._base.rationals import QQ, to_fmpq
from .._base.values import (
    as_rational,
    common_field,
    dense,
    enclosure,
    field_of,
    is_written,
    shrink,
    sign,
    sparse,
)
from .._extension.flattening import dense_norm, minimal_polynomial
from .._fields.function_field import FunctionField, symbol_field
from .._fields.generators import Generator, Radical, RootNear
from .._fields.number_field import adjoin
from .._fields.primitive import vanishing_factor
from .isolation import Interval, primitive_coefficients
from .radical_form import extract_power
from .refinement import Isolated, isolated_roots

_LARGEST_RADICAND_BITS = 200


class RealRoot:
    """A root whose field is built only when `value` is asked for."""

    def __init__(self, field: Field, roots: list[Isolated], index: int, multiplicity: int) -> None:
        self._field, self._roots, self._index = field, roots, index
        self.multiplicity = multiplicity

    def enclosure(self, bits: int) -> Interval:
        root = self._roots[self._index]
        if len(root.coefficients) == 2:
            return enclosure(-root.coefficients[0] / root.coefficients[1], bits)
        return root.enclosure(bits)

    def value(self) -> Element:
        """In a field that holds the polynomial's."""
        value = _value(self._roots, self._index)
        return self._field.join(field_of(value))(value)

    def is_near(self, digits: str) -> bool:
        return self._roots[self._index].is_near(digits)

    def __lt__(self, other: RealRoot) -> bool:
        """For distinct roots."""
        if self._roots is other._roots:
            return self._index < other._index
        bits = 8
        while True:
            mine, theirs = self.enclosure(bits), other.enclosure(bits)
            if mine[1] < theirs[0] or theirs[1] < mine[0]:
                return bool(mine[1] < theirs[0])
            bits *= 2


def isolate_roots(polynomial: Dense) -> list[RealRoot]:
    """The distinct real roots of a non-zero polynomial, ascending."""
    field = field_of(polynomial)
    if not polynomial:
        raise InputError("every number is a root of the zero polynomial")
    coefficients = _shrunk(polynomial.coeffs())
    small = field_of(coefficients[0])
    if not small.is_real:
        kind = Unsupported if small.parameters else InputError
        raise kind(f"real roots need real coefficients, and these lie in {small}")
    polynomial = small.dense(coefficients)
    if isinstance(small, FunctionField):
        factors = [(dense(f), n) for f, n in small.evident_factors(sparse(polynomial))]
    else:
        factors = polynomial.factor()[1]
    found = []
    for factor, multiplicity in factors:
        roots = isolated_roots(_shrunk((factor / factor.leading_coefficient()).coeffs()))
        found += [RealRoot(field, roots, k, int(multiplicity)) for k in range(len(roots))]
    return sorted(found)


def real_roots(polynomial: Dense) -> list[Element]:
    """The distinct real roots, ascending, each in its own extension of the polynomial's field."""
    return [root.value() for root in isolate_roots(polynomial)]


def root_near(polynomial: Dense, digits: str) -> Element:
    """The one real root within a unit of the last of these digits."""
    found = [root for root in isolate_roots(polynomial) if root.is_near(digits)]
    if len(found) != 1:
        raise InputError(f"{len(found)} roots lie near {digits[:40]}, and there must be one")
    return found[0].value()


def real_root(value: Scalar, index: int = 2) -> Element:
    """The real `index`-th root, and the positive one if there are two."""
    radicand = shrink(value)
    side = sign(radicand)
    if side < 0 and index % 2 == 0:
        raise InputError(
            f"{excerpt(radicand)} is negative, so it has no real root of index {index}"
        )
    if index == 1 or not side or radicand == 1:
        return radicand
    if side < 0:
        return -real_root(-radicand, index)
    check_limit("the degree of a number field", index, MAX_NORM_DEGREE)
    field, scale = field_of(radicand), QQ.one
    if field is QQ:
        number = to_fmpq(radicand)
        top, bottom = int(number.p), int(number.q)
        if (root := number.p.root(index)) ** index == top and number.q.root(
            index
        ) ** index == bottom:
            return QQ(root) / number.q.root(index)
        if index == 2:
            top, bottom, scale = top * bottom, 1, scale / bottom
        (above, top), (below, bottom) = extract_power(top, index), extract_power(bottom, index)
        radicand, scale = QQ(top) / bottom, scale * above / below
    coefficients = (-radicand, *[field.zero] * (index - 1), field.one)
    if isinstance(field, FunctionField):
        for factor, _ in field.evident_factors(sparse(field.dense(coefficients))):
            if factor.total_degree() == 1 and (found := -factor[0,]) > 0:
                return found
    return _generated(Radical(coefficients)) * scale


@lru_cache(maxsize=1024)
def algebraic_number(coefficients: tuple[int, ...], index: int) -> Element:
    """A real root of an irreducible integer polynomial, by its place from the left."""
    return _value(isolated_roots([QQ(c) / coefficients[-1] for c in coefficients]), index)


def algebraic_place(value: Scalar) -> tuple[tuple[int, ...], int]:
    """The inverse of `algebraic_number`."""
    value = shrink(value)
    if not (field_of(value).is_real and field_of(value).is_algebraic):
        raise InputError(f"{excerpt(value)} is not written as a real algebraic number")
    minimal = minimal_polynomial(value)
    candidates, bits = list(enumerate(isolated_roots(minimal.coeffs()))), 16
    while len(candidates) > 1:
        low, high = enclosure(value, bits)
        found = ((k, root, root.enclosure(bits)) for k, root in candidates)
        candidates = [(k, root) for k, root, (a, b) in found if a <= high and low <= b]
        bits *= 2
    return primitive_coefficients(cast(fmpq_poly, minimal).numer()), candidates[0][0]


def _value(roots: list[Isolated], index: int) -> Element:
    root = roots[index]
    coefficients, field = root.coefficients, field_of(root.coefficients[0])
    if len(coefficients) == 2:
        return -coefficients[0]
    if (radical := _in_radicals(roots, index)) is not None:
        return radical
    if field.is_algebraic:  # it is written with its minimal polynomial over Q
        size = field.degree * (len(coefficients) - 1)
        check_limit("the degree of a number field", size, MAX_NORM_DEGREE)
        product = cast(fmpq_poly, dense_norm(field.dense(coefficients)))
        minimal = primitive_coefficients(vanishing_factor(product, root.ball).numer())
        roots, bits = isolated_roots([QQ(c) for c in minimal]), 32
        while len(near := [r for r in roots if r.ball(bits).overlaps(root.ball(bits))]) > 1:
            bits *= 2
        root = near[0]
    return _generated(RootNear(coefficients, root, root.digits(roots)))


def _in_radicals(roots: list[Isolated], index: int) -> Element | None:
    """A root of a polynomial that is linear or quadratic in a power of its variable."""
    coefficients = roots[index].coefficients
    step = math.gcd(*(k for k, c in enumerate(coefficients) if is_written(c)))
    reduced = coefficients[::step]
    sizes = (q.height_bits() for c in reduced if (q := as_rational(c)) is not None)
    if len(reduced) > 3 or max(sizes) > _LARGEST_RADICAND_BITS:
        return None
    powers = [-reduced[0]]
    if len(reduced) == 3:
        middle = -reduced[1] / 2
        width = real_root(middle * middle - reduced[0])
        powers = [middle - width, middle + width]
    if step % 2:
        return real_root(powers[index], step)
    positive = [power for power in powers if power > 0]
    side, place = (1, index - len(positive)) if index >= len(positive) else (-1, -1 - index)
    return real_root(positive[place], step) * side


def _generated(generator: Generator) -> Element:
    if common_field(generator.coefficients).is_algebraic:
        return adjoin(QQ, generator)
    return symbol_field(generator).value(generator)


def _shrunk(values: Sequence[Element]) -> list[Element]:
    """In the smallest field that they are written in."""
    smaller = [shrink(value) for value in values]
    return list(map(common_field(smaller), smaller))
