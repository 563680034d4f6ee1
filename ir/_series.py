"""A Hilbert series as a value."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import accumulate
from typing import TYPE_CHECKING

from .._arithmetic import to_fraction
from ._json import document
from ._limits import MAX_EXPANSION_TERMS, check_limit
from ._numbers import natural_number
from ._polynomial import Polynomial, unwrap
from ._printing import Typeset

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, repr=False)
class RationalSeries(Typeset):
    """The power series `numerator / (1 - t)^dimension`, in lowest terms.

    >>> series = RationalSeries(Polynomial("1 + 2*t"), 2)
    >>> series, series.coefficients(4)
    ((2*t + 1)/(1 - t)^2, [1, 4, 7, 10])
    """

    numerator: Polynomial
    dimension: int

    def coefficients(self, count: int) -> list[int]:
        """The first values of the Hilbert function, from degree 0."""
        check_limit("the number of terms", natural_number(count, "the count"), MAX_EXPANSION_TERMS)
        values = [int(to_fraction(unwrap(self.numerator)[k,])) for k in range(count)]
        for _ in range(self.dimension):
            values = list(accumulate(values))
        return values

    def to_sympy(self) -> sympy.Expr:
        """The same rational function of t in sympy."""
        return self.numerator.to_sympy() / self.numerator.ring("1 - t").to_sympy() ** self.dimension

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        top = self.numerator.to_latex()
        bottom = "1 - t" if self.dimension == 1 else f"(1 - t)^{{{self.dimension}}}"
        return rf"\frac{{{top}}}{{{bottom}}}" if self.dimension else top

    def to_json(self) -> dict[str, object]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("series", numerator=self.numerator, dimension=self.dimension)

    def __str__(self) -> str:
        if not self.dimension:
            return str(self.numerator)
        top = f"({self.numerator})" if len(self.numerator) > 1 else self.numerator
        return f"{top}/(1 - t)" + f"^{self.dimension}" * (self.dimension > 1)

    __repr__ = __str__
