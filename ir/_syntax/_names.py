"""What a name looks like: its letters, its Greek spellings and its subscript."""

from __future__ import annotations

from functools import lru_cache

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"[^\W\d{SUPERSCRIPTS}₀-₉¼-¾⅐-⅞][^\W{SUPERSCRIPTS}¼-¾⅐-⅞]*"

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
    | {
        "lam": "lambda",
        "lamda": "lambda",
        "eps": "epsilon",
        "varepsilon": "epsilon",
        "ϵ": "epsilon",
    }
    | {"varphi": "phi", "ϕ": "phi", "vartheta": "theta", "µ": "mu"}
)
_FROM_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


@lru_cache(maxsize=1024)
def split_name(name: str) -> tuple[str, str]:
    """The stem and the subscript of `x1`, `x₁` or `a_1_0`."""
    plain = name.translate(_FROM_SUBSCRIPTS)
    stem, _, subscript = plain.partition("_")
    if stem and subscript:
        return stem, subscript
    stem = plain.rstrip("0123456789")
    return stem, plain[len(stem) :]
