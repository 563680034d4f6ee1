"""Names, monomials and sums of terms as plain text and as LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from .._arithmetic import TEXT, Latex, Monomial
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


class _Latex(Latex):
    def name(self, name: str) -> str:
        return name_latex(name)


LATEX = _Latex()


def rational_latex(text: str) -> str:
    """LaTeX for a rational number that is given as `-3/4`."""
    top, _, bottom = text.partition("/")
    return LATEX.quotient(top, bottom) if bottom else top


def sum_text(terms: Iterable[tuple[Monomial, str]], names: Sequence[str]) -> str:
    """`3*x^2 - y` from monomials and their printed coefficients."""
    return TEXT.polynomial(terms, names)


def sum_latex(terms: Iterable[tuple[Monomial, str]], names: Sequence[str]) -> str:
    return LATEX.polynomial(((m, rational_latex(c)) for m, c in terms), names)


class Typeset:
    """Gives a class that has `to_latex` its rendering in Jupyter."""

    __slots__ = ()

    def to_latex(self) -> str:
        """The value as LaTeX, without dollar signs."""
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.to_latex()}$"
