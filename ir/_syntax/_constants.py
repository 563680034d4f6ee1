"""The leaves of a tree that are numbers, but not rational ones."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import ClassVar

from ._patterns import lazy_pattern

PI_NAMES = ("pi", "Pi", "π")
ROOT_START = r"\broot\s+of\s"
_LONGEST_SHOWN = 60
_DIGITS = r"-?[0-9]+(?:\.[0-9]+)?(?:e[+-]?[0-9]{1,5})?"
_POINT = rf"\[\s*{_DIGITS}(?:\s*,\s*{_DIGITS})*\s*\]\s+in\s+x[0-9]*"
_ROOT_WORD = lazy_pattern(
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


def abbreviated(text: str) -> str:
    """For display: with digits in the place of each long root of elementary equations."""
    pieces, done = [], 0
    for opening in re.finditer(rf"\({ROOT_START}", text):
        if opening.start() >= done and (found := read_root(text, opening.start() + 1)):
            root, end, _ = found
            *digits, name = re.findall(r"[^\s,\[\]]+", root.digits)
            is_elementary = bool(digits) or "(" in root.polynomial
            if is_elementary and len(root.polynomial) > _LONGEST_SHOWN:
                shown = digits[int(name[1:] or 1) - 1] if digits else name
                pieces += [text[done : opening.start()], f"({shown}...)"]
                done = end + 1
    return "".join([*pieces, text[done:]])
