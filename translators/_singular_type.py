"""A call of Singular's complex classifier, and the type that it prints."""

from __future__ import annotations

import re

from ..ir import Polynomial
from ._terms import grouped_text, safe_names

_VERDICT = re.compile(r"^is R-equivalent to (.+?)\.?\s*$", re.M)
_MILNOR_NUMBER = re.compile(r"Milnor number\(f\) *= *(-?[0-9]+)")
# The Milnor number of the type [k,i] in each series is slope*k + offset + i.
_SERIES = {
    "J": (6, -2), "Q": (6, 2), "S": (12, 2), "U": (12, 2),
    "V": (0, 15), "W": (12, 3), "X": (12, -3),
}  # fmt: skip


def type_script(germ: Polynomial) -> str:
    """A stand-alone script. It scales the germ by a constant, which keeps the complex type."""
    return (
        'LIB "classify.lib";\n'
        f"ring R = 0, ({', '.join(safe_names(germ.ring))}), ds;\n"
        f"poly f = {grouped_text(germ)};\n"
        "def form = classify(f);\n"
        "quit;\n"
    )


def read_type(output: str, milnor_number: int) -> str | None:
    """The name, unless there is an error, or the name belongs to another Milnor number."""
    verdict = _VERDICT.search(output)
    if verdict is None or re.search(r"^\s*\?", output, re.M):
        return None
    # Its bases may rest on a shortcut modulo 32003, which then shows in its Milnor number.
    if any(int(theirs) != milnor_number for theirs in _MILNOR_NUMBER.findall(output)):
        return None
    return verdict[1] if _milnor_number_of(verdict[1]) in (None, milnor_number) else None


def _milnor_number_of(name: str) -> int | None:
    match = re.match(r"([A-Z])#?\[([0-9]+)(?:,([0-9]+))?\]", name)
    if match and match[3] is None:
        return int(match[2])
    if match and match[1] in _SERIES:
        slope, offset = _SERIES[match[1]]
        return slope * int(match[2]) + offset + int(match[3])
    return None
