"""A call of Singular's complex classifier, and the type that it prints."""

from __future__ import annotations

import re

from ..ir import Polynomial
from ._terms import grouped_text, safe_names

_VERDICT = re.compile(r"^is R-equivalent to (.+?)\.?\s*\n\s*Milnor number\s*= ([0-9]+)\s*$", re.M)


def type_script(germ: Polynomial) -> str:
    """A stand-alone script. It scales the germ by a constant, which keeps the complex type."""
    return (
        'LIB "classify.lib";\n'
        f"ring R = 0, ({', '.join(safe_names(germ.ring))}), ds;\n"
        f"poly f = {grouped_text(germ)};\n"
        "def form = classify(f);\n"
        "quit;\n"
    )


def read_type(output: str) -> tuple[str, int] | None:
    """The name and the Milnor number, unless Singular reports an error or names no type."""
    verdict = _VERDICT.search(output)
    if verdict is None or re.search(r"^\s*\?", output, re.M):
        return None
    return verdict[1], int(verdict[2])
