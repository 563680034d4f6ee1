"""A normal form equation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Protocol

from ..._arithmetic import sign
from ...backends import limits
from ...ir import InputError, Number, Polynomial, Ring
from ...ir._json import document
from ...ir._limits import MAX_JET_DEGREE, check_limit
from ...ir._numbers import natural_number
from ...ir._printing import Typeset, sum_latex, sum_text
from ...ir._syntax import rational_text
from ._moduli import Modulus
from ._transformation import Transformation

# A coefficient, with the exponents of a, x, y and, in corank 3, z.
Term = tuple[int, tuple[int, ...]]


def sign_text(signs: Iterable[int]) -> str:
    return "".join("+" if s > 0 else "-" for s in signs)


def number_text(value: Fraction | Number) -> str:
    return rational_text(value) if isinstance(value, Fraction) else str(value)


class _Source(Protocol):
    @property
    def side(self) -> int: ...
    def transformation(self, equation: Equation, degree: int | None) -> Transformation: ...


@dataclass(frozen=True, repr=False)
class Equation(Typeset):
    """One equation of Arnold's list, to which a germ is right-equivalent.

    Attributes:
        modulus: The value of the parameter a in `normal_form`, or None for a simple type. It is
            a `RealAlgebraic`, or a `Number` if constants such as pi occur in it.
    """

    _letter: str
    _indices: tuple[int, ...]
    _signs: str
    _terms: tuple[Term, ...]
    modulus: Modulus | None = None
    _squares: tuple[int, ...] = ()
    # This power of the modulus has no new radical, so two of them can be compared.
    _index: int = field(default=1, compare=False)
    _source: _Source | None = field(default=None, compare=False)

    @property
    def type(self) -> str:
        """The real type, such as `D5-`, `X9+-` or `Y5,7++`."""
        return f"{self._letter}{','.join(map(str, self._indices))}{self._signs}"

    @property
    def normal_form(self) -> Polynomial:
        """A polynomial in x, y, z and the modulus a, plus the signed squares of z1, z2, ..."""
        names, terms = self._written()
        return Polynomial.from_terms(Ring(names), {m: int(c) for m, c in terms})

    def transformation(
        self, degree: int | None = None, *, timeout: float | None = None
    ) -> Transformation:
        """A real change of coordinates that takes the germ to this equation through `degree`.

        It is checked by substitution. The default degree is the determinacy.

        >>> from germkit.singularities import classify
        >>> print(classify("x^2 + 2*x*y^2 + 17*y^4").equations[0].transformation())
        x -> z1 - 1/4*x^2
        y -> 1/2*x
        takes the germ to z1^2 + x^4 + O(5)
        """
        if degree is not None:
            degree = natural_number(degree, "the degree", 1)
            check_limit("the degree of a jet", degree, MAX_JET_DEGREE)
        if self._source is None:
            raise InputError("this equation was stored without its germ: classify the germ again")
        with limits(timeout=timeout):
            return self._source.transformation(self, degree)

    def to_sympy(self) -> Any:
        """The normal form as a sympy expression, with the modulus in place of a."""
        import sympy

        form = self.normal_form.to_sympy()
        if self.modulus is None:
            return form
        return form.xreplace({sympy.Symbol("a"): self.modulus.to_sympy()})

    def to_latex(self) -> str:
        names, terms = self._written()
        letter = rf"\widetilde{{{self._letter[0]}}}" if self._letter[1:] else self._letter
        name = f"{letter}_{{{','.join(map(str, self._indices))}}}"
        name += f"^{{{self._signs}}}" if self._signs else ""
        value = "" if self.modulus is None else rf",\quad a = {self.modulus.to_latex()}"
        return rf"{name}\colon\ {sum_latex(terms, names)}{value}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        names, terms = self._written()
        return document(
            "singularities.equation",
            type=self.type,
            normal_form=sum_text(terms, names),
            modulus=self.modulus,
        )

    def _definite_sign(self) -> int:
        """The sign of the normal form around the origin, or 0 if it has both."""
        is_round = self._letter == "Ytilde"  # its lowest terms are definite
        if not is_round and any(e % 2 for _, monomial in self._terms for e in monomial[1:]):
            return 0
        signs = {*self._squares, *(sign(c) for c, monomial in self._terms if not monomial[0])}
        if len(signs) > 1:
            return 0
        (side,), a = signs, self.modulus
        if a is None or is_round:
            return side
        bound = -2 if (self._letter, self._indices) == ("X", (9,)) else 0
        return side if (a > bound if side > 0 else a < -bound) else 0

    def _written(self) -> tuple[list[str], list[tuple[tuple[int, ...], str]]]:
        """The names that occur, and the terms in the sequence of Arnold's table."""
        columns = zip(*(monomial for _, monomial in self._terms), strict=True)
        used = [i for i, exponents in enumerate(columns) if any(exponents)]
        count = len(self._squares)
        names = ["axyz"[i] for i in used] + [f"z{i + 1}" for i in range(count)]
        terms = [(tuple(m[i] for i in used) + (0,) * count, str(c)) for c, m in self._terms]
        for i, side in enumerate(self._squares, len(used)):
            terms.append((tuple(2 * (i == j) for j in range(len(names))), str(side)))
        return names, terms

    def __str__(self) -> str:
        names, terms = self._written()
        value = "" if self.modulus is None else f" with a = {self.modulus}"
        return f"{self.type}: {sum_text(terms, names)}{value}"

    def __repr__(self) -> str:
        return f"<Equation {self}>"
