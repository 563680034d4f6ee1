"""Names, monomials and sums of terms as plain text and as LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ._order import Monomial
from ._syntax import GREEK_NAMES, split_name


def name_latex(name: str) -> str:
    stem, subscript = split_name(name)
    if stem in GREEK_NAMES:
        stem = "\\" + GREEK_NAMES[stem]
    elif len(stem) > 1 or stem == "_":
        stem = r"\mathrm{" + stem.replace("_", r"\_") + "}"
    if not subscript:
        return stem
    # The ODE families write a negative index as m1.
    indices = [re.sub(r"^m(?=[0-9]+$)", "-", index) for index in subscript.split("_")]
    return f"{stem}_{{{','.join(indices)}}}"


def rational_latex(text: str) -> str:
    """LaTeX for a rational number that is given as `-3/4`."""
    top, _, bottom = text.lstrip("-").partition("/")
    return "-" * text.startswith("-") + (rf"\frac{{{top}}}{{{bottom}}}" if bottom else top)


def sum_text(terms: Iterable[tuple[Monomial, str]], names: Sequence[str]) -> str:
    """`3*x^2 - y` from monomials and their printed coefficients."""
    pieces = []
    for monomial, coefficient in terms:
        factors = [f"{n}^{e}" if e > 1 else n for n, e in zip(names, monomial, strict=True) if e]
        pieces.append(_signed(coefficient, coefficient.lstrip("-"), factors, "*"))
    return _joined(pieces)


def sum_latex(terms: Iterable[tuple[Monomial, str]], names: Sequence[str]) -> str:
    symbols = [name_latex(name) for name in names]
    pieces = []
    for monomial, coefficient in terms:
        pairs = zip(symbols, monomial, strict=True)
        factors = [f"{n}^{{{e}}}" if e > 1 else n for n, e in pairs if e]
        pieces.append(_signed(coefficient, rational_latex(coefficient.lstrip("-")), factors, " "))
    return _joined(pieces)


def _signed(coefficient: str, magnitude: str, factors: list[str], times: str) -> str:
    body = times.join(factors if factors and magnitude == "1" else [magnitude, *factors])
    return (" - " if coefficient[0] == "-" else " + ") + body


def _joined(pieces: list[str]) -> str:
    if not pieces:
        return "0"
    text = "".join(pieces)
    return text[3:] if text[1] == "+" else "-" + text[3:]


class Typeset:
    """Gives a class that has `to_latex` its rendering in Jupyter."""

    __slots__ = ()

    def to_latex(self) -> str:
        """The value as LaTeX, without dollar signs."""
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.to_latex()}$"
