"""The leaves of a tree that are numbers, but not rational ones."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import ClassVar

PI_NAMES = ("pi", "Pi", "π")
ROOT_START = r"\broot\s+of\s"
_DIGITS = r"-?[0-9]+(?:\.[0-9]+)?(?:e[+-]?[0-9]{1,5})?"
_POINT = rf"\[\s*{_DIGITS}(?:\s*,\s*{_DIGITS})*\s*\]\s+in\s+x[0-9]*"
_ROOT_WORD = re.compile(
    rf"(?P<start>{ROOT_START})|\snear\s+(?P<digits>{_DIGITS}|{_POINT})(?![\w.])"
)


@dataclass(frozen=True)
class Constant:
    """`pi`, or sympy's imaginary unit `I`."""

    name: str
    variables: ClassVar[tuple[str, ...]] = ()

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class RootOf:
    """The real root of a formula in x that lies within a unit of the last digit.

    A coordinate of a root of a system is `root of [f, g] near [1.5, 0.3] in x2`.
    """

    polynomial: str
    digits: str
    variables: ClassVar[tuple[str, ...]] = ()

    def __str__(self) -> str:
        return f"root of {self.polynomial} near {self.digits}"


def read_root(text: str, start: int) -> tuple[RootOf, int, int] | None:
    """The phrase `root of p near 1.26` that starts here, its end, and how deep p nests others."""
    opened, depth = [], 0
    for match in _ROOT_WORD.finditer(text, start):
        if match["start"]:
            opened.append(match.end())
            depth = max(depth, len(opened))
        elif len(opened) > 1:
            opened.pop()
        elif opened:
            root = RootOf(text[opened[0] : match.start()].strip(), match["digits"])
            return root, match.end(), depth
    return None
