"""Truncated power series, held as homogeneous parts so that no high term is ever formed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import mul

from flint import fmpq

from .._base.protocols import Element, Monomial, Poly, Scalar, sum_of
from .._base.values import as_rational, field_of, written_terms, written_test
from .._extension.flattening import flatten
from .._extension.sparse import Sparse


class Series:
    """`parts[k]` is the polynomial of the terms of weighted degree k, up to the truncation.

    Variables of weight 0 are symbolic coefficients. A result is truncated where the shorter
    operand is. Operands and their parts may lie over different fields. Only `order`, `inverse`
    and the elementary functions decide that something is not zero.
    """

    __slots__ = ("parts",)

    def __init__(self, parts: list[Poly]) -> None:
        self.parts = parts

    @classmethod
    def of(cls, polynomial: Poly, degree: int, weights: Sequence[int] | None = None) -> Series:
        if isinstance(polynomial, Sparse):
            context, (top, bottom) = polynomial.ctx, flatten(polynomial)
            padded = [*(weights or [1] * context.count), *[0] * context.field.extra_count]
            below = None if bottom.is_one() else bottom
            parts = cls.of(top, degree, padded).parts
            return cls([Sparse(context, part, below, below is None) for part in parts])
        groups: defaultdict[int, dict[Monomial, Element]] = defaultdict(dict)
        for monomial, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
            k = int(sum(monomial if weights is None else map(mul, monomial, weights)))
            if k <= degree:
                groups[k][monomial] = coefficient
        make, zero = polynomial.context().from_dict, polynomial.context().constant(0)
        return cls([make(groups[k]) if k in groups else zero for k in range(degree + 1)])

    @property
    def degree(self) -> int:
        """That of the truncation: the terms through this degree are right."""
        return len(self.parts) - 1

    def total(self) -> Poly:
        return sum_of([part for _, part in self.support()] or self.parts[:1])

    def support(self) -> list[tuple[int, Poly]]:
        """The parts that are not written as zero, with their degrees."""
        if Sparse in map(type, self.parts):
            return [(k, p) for k, p in enumerate(self.parts) if written_test[type(p)](p)]
        return [(k, p) for k, p in enumerate(self.parts) if p]

    def order(self) -> int | None:
        """The lowest degree that occurs, or None if the series is zero as far as it is known."""
        return next((k for k, part in enumerate(self.parts) if part), None)

    def truncated(self, degree: int) -> Series:
        return Series(self.parts[: degree + 1])

    def constant(self, value: Scalar | Poly) -> Series:
        """The number `value`, with this series' truncation."""
        zero = self.parts[0] * 0
        return Series([zero + value] + [zero] * (len(self.parts) - 1))

    def value(self) -> Element:
        """The constant term, which must hold no variable of weight 0."""
        part = self.parts[0]
        if not part.is_constant():
            raise ValueError("the constant term of the series is not a number")
        return field_of(part)(part[(0,) * part.context().nvars()])

    def __add__(self, other: Series | Scalar) -> Series:
        if not isinstance(other, Series):
            return Series([self.parts[0] + other, *self.parts[1:]])
        return Series([a + b for a, b in zip(self.parts, other.parts, strict=False)])

    def __sub__(self, other: Series | Scalar) -> Series:
        if not isinstance(other, Series):
            return self + -other
        return Series([a - b for a, b in zip(self.parts, other.parts, strict=False)])

    def __neg__(self) -> Series:
        return Series([-part for part in self.parts])

    def scaled(self, factor: Scalar | Poly) -> Series:
        """Times a number, or a polynomial of degree 0."""
        return Series([part * factor for part in self.parts])

    def __mul__(self, other: Series) -> Series:
        size = min(len(self.parts), len(other.parts))
        parts = [self.parts[0] * 0] * size
        right = other.support()
        for i, a in self.support():
            for j, b in right:
                if i + j >= size:
                    break
                parts[i + j] = parts[i + j] + a * b
        return Series(parts)

    def __truediv__(self, other: Series) -> Series:
        return self * other.inverse()

    def __pow__(self, exponent: int) -> Series:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent < 2:
            return self if exponent else self.constant(1)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def inverse(self) -> Series:
        """The reciprocal of a series whose constant term is a number other than 0."""
        scale = 1 / self.value()
        if as_rational(scale) == 1:
            return self.unit_power(fmpq(-1))
        return self.scaled(scale).unit_power(fmpq(-1)).scaled(scale)

    def derivative(self, variable: int, weight: int = 1) -> Series:
        """It is known through a degree that is lower by the variable's weight."""
        return Series([part.derivative(variable) for part in self.parts[weight:]])

    # The functions below solve their differential equations degree by degree, with the Euler
    # operator (which multiplies the part of degree k by k) as the derivative.

    def euler(self) -> Series:
        return Series([part * k for k, part in enumerate(self.parts)])

    def euler_integral(self) -> Series:
        return Series([part / k if k else part * 0 for k, part in enumerate(self.parts)])

    def unit_power(self, exponent: fmpq) -> Series:
        """A rational power of a series whose constant part is 1."""
        parts = self.parts[:1]
        support = [(j, u) for j, u in self.support() if j]
        for k in range(1, len(self.parts)):
            if exponent == -1:  # with no division, so also over GF(p)
                terms = [u * parts[k - j] for j, u in support if j <= k]
                parts.append(-sum_of(terms) if terms else parts[0] * 0)
            else:
                terms = [u * parts[k - j] * (exponent * j - (k - j)) for j, u in support if j <= k]
                parts.append(sum_of(terms) / k if terms else parts[0] * 0)
        return Series(parts)

    def cosine_and_sine(self, *, hyperbolic: bool) -> tuple[Series, Series]:
        """Of the series without its constant part."""
        zero = self.parts[0] * 0
        cosine, sine = [zero + 1], [zero]
        slope = self.euler().support()
        for k in range(1, len(self.parts)):
            rise = sum_of([zero, *(u * cosine[k - j] for j, u in slope if j <= k)])
            fall = sum_of([zero, *(u * sine[k - j] for j, u in slope if j <= k)])
            sine.append(rise / k)
            cosine.append(fall / (k if hyperbolic else -k))
        return Series(cosine), Series(sine)


def compose(polynomial: Poly, images: Sequence[Series]) -> Series:
    """The polynomial at a series for each of its variables."""
    one = min(images, key=lambda image: len(image.parts)).constant(1)
    orders = [_written_order(image.parts) for image in images]
    terms = [
        (tuple(map(int, monomial)), coefficient)
        for monomial, coefficient in written_terms(polynomial)
        if sum(map(mul, monomial, orders)) < len(one.parts)
    ]
    powers: list[dict[int, Series]] = [{0: one} for _ in images]

    def power(index: int, exponent: int) -> Series:
        known, image = powers[index], images[index]
        if exponent not in known:
            below = known.get(exponent - 1)
            known[exponent] = image**exponent if below is None else below * image
        return known[exponent]

    # Terms that share their leading exponents share the product by those powers.
    values = {monomial: one.constant(coefficient) for monomial, coefficient in terms}
    for index in reversed(range(len(images))):
        groups: defaultdict[Monomial, list[Series]] = defaultdict(list)
        for monomial in sorted(values, key=lambda m: m[-1]):
            value, exponent = values[monomial], monomial[-1]
            groups[monomial[:-1]].append(value * power(index, exponent) if exponent else value)
        values = {prefix: sum_of(group) for prefix, group in groups.items()}
    return values.get((), one.constant(0))


def _written_order(parts: Iterable[Poly]) -> int:
    k = -1
    for k, part in enumerate(parts):
        if written_test[type(part)](part):
            return k
    return k + 1
