"""Truncated power series, held as homogeneous parts so that no high term is ever formed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from operator import mul
from typing import Any

from flint import fmpq

from ._order import Monomial


class Series:
    """`parts[k]` is the FLINT polynomial of the terms of degree k, up to the truncation.

    Variables of weight 0 are symbolic coefficients. Operands have the same truncation.
    """

    __slots__ = ("parts",)

    def __init__(self, parts: list[Any]) -> None:
        self.parts = parts

    @classmethod
    def of(cls, raw: Any, degree: int, weights: Sequence[int] | None = None) -> Series:
        groups: defaultdict[int, dict[Monomial, Any]] = defaultdict(dict)
        for monomial, coefficient in zip(raw.monoms(), raw.coeffs(), strict=True):
            k = int(sum(monomial if weights is None else map(mul, monomial, weights)))
            if k <= degree:
                groups[k][monomial] = coefficient
        context = raw.context()
        zero = context.constant(0)
        return cls(
            [context.from_dict(groups[k]) if k in groups else zero for k in range(degree + 1)]
        )

    def total(self) -> Any:
        return sum_of([part for part in self.parts if part] or self.parts[:1])

    def constant(self, value: Any) -> Series:
        """The number `value`, with this series' truncation."""
        zero = self.parts[0] * 0
        return Series([zero + value] + [zero] * (len(self.parts) - 1))

    def __add__(self, other: Series) -> Series:
        return Series([a + b for a, b in zip(self.parts, other.parts, strict=True)])

    def __sub__(self, other: Series) -> Series:
        return Series([a - b for a, b in zip(self.parts, other.parts, strict=True)])

    def scaled(self, factor: Any) -> Series:
        return Series([part * factor for part in self.parts])

    def __mul__(self, other: Series) -> Series:
        size = len(self.parts)
        parts = [self.parts[0] * 0] * size
        right = [(j, b) for j, b in enumerate(other.parts) if b]
        for i, a in enumerate(self.parts):
            if a:
                for j, b in right:
                    if i + j >= size:
                        break
                    parts[i + j] = parts[i + j] + a * b
        return Series(parts)

    def __pow__(self, exponent: int) -> Series:
        if exponent < 2:
            return self if exponent else self.constant(1)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    # The functions below solve their differential equations degree by degree, with the Euler
    # operator (which multiplies the part of degree k by k) as the derivative.

    def euler(self) -> Series:
        return Series([part * k for k, part in enumerate(self.parts)])

    def euler_integral(self) -> Series:
        return Series([part / k if k else part * 0 for k, part in enumerate(self.parts)])

    def unit_power(self, exponent: fmpq) -> Series:
        """A rational power of a series whose constant part is 1."""
        parts = self.parts[:1]
        support = [(j, u) for j, u in enumerate(self.parts) if j and u]
        for k in range(1, len(self.parts)):
            terms = [u * parts[k - j] * (exponent * j - (k - j)) for j, u in support if j <= k]
            parts.append(sum_of(terms) / k if terms else parts[0] * 0)
        return Series(parts)

    def cosine_and_sine(self, *, hyperbolic: bool) -> tuple[Series, Series]:
        """For a series whose constant part is 0."""
        zero = self.parts[0]
        cosine, sine = [zero + 1], [zero]
        slope = [(j, u) for j, u in enumerate(self.euler().parts) if u]
        for k in range(1, len(self.parts)):
            rise = sum_of([zero, *(u * cosine[k - j] for j, u in slope if j <= k)])
            fall = sum_of([zero, *(u * sine[k - j] for j, u in slope if j <= k)])
            sine.append(rise / k)
            cosine.append(fall / (k if hyperbolic else -k))
        return Series(cosine), Series(sine)


def sum_of(summands: list[Any]) -> Any:
    """The sum of a non-empty list, in pairs: adding one by one would be quadratic."""
    while len(summands) > 1:
        pairs = [summands[i] + summands[i + 1] for i in range(0, len(summands) - 1, 2)]
        summands = pairs + summands[len(pairs) * 2 :]
    return summands[0]


def compose(raw: Any, images: Sequence[Series]) -> Series:
    """The FLINT polynomial `raw` at a series for each of its variables."""
    one = images[0].constant(1)
    orders = [next((k for k, p in enumerate(s.parts) if p), len(s.parts)) for s in images]
    terms = [
        (tuple(map(int, monomial)), coefficient)
        for monomial, coefficient in zip(raw.monoms(), raw.coeffs(), strict=True)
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
    values = {monomial: one.scaled(coefficient) for monomial, coefficient in terms}
    for index in reversed(range(len(images))):
        groups: defaultdict[Monomial, list[Series]] = defaultdict(list)
        for monomial in sorted(values, key=lambda m: m[-1]):
            value, exponent = values[monomial], monomial[-1]
            groups[monomial[:-1]].append(value * power(index, exponent) if exponent else value)
        values = {prefix: sum_of(group) for prefix, group in groups.items()}
    return values.get((), one.constant(0))
