"""Names, monomials and sums of terms as plain text and as LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ._order import Monomial

GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "  # noqa: SIM905
        "tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split(),
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        strict=True,
    )
)
GREEK_NAMES = (
    {name: name for name in GREEK}
    | {letter: name for name, letter in GREEK.items()}
    | {"lam": "lambda", "eps": "epsilon", "varepsilon": "epsilon", "ϵ": "epsilon"}
    | {"varphi": "phi", "ϕ": "phi", "vartheta": "theta", "µ": "mu"}
)
_FROM_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def split_name(name: str) -> tuple[str, str]:
    """The stem and the subscript of `x1`, `x₁` or `a_1_0`."""
    plain = name.translate(_FROM_SUBSCRIPTS)
    stem, _, subscript = plain.partition("_")
    if stem and subscript:
        return stem, subscript
    stem = plain.rstrip("0123456789")
    return stem, plain[len(stem) :]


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
