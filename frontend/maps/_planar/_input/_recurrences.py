"""Reads a map as books print it: `p_{n+1} = p_n + K sin(q_n), q_{n+1} = q_n + p_{n+1} mod 2 pi`."""

from __future__ import annotations

import re

from ....ir import InputError
from ....ir._reading import read_formulas
from ....ir._syntax import without_layout

_STEP = r"\s*[nkijt]\s*\+\s*1\s*"
_NEXT = rf"(?:['′]|_\{{{_STEP}\}}|_?\({_STEP}\)|\[{_STEP}\]|ₙ₊₁)"
_NOW = r"(?:_\{[nkijt]\}|_[nkijt](?![A-Za-z0-9])|_?\([nkijt]\)|\[[nkijt]\]|ₙ)"
_EQUATION = re.compile(rf"\s*(\\?[^\W\d]\w*?){_NEXT}\s*:?=(.*)", re.DOTALL)
_MODULUS = re.compile(
    r"(?:\(\s*\\?mod(?:ulo)?(?![A-Za-z])(.*)\)|(?:\\[pb]?|(?<![\w\\]))mod(?:ulo)?(?![A-Za-z_])(.+))\s*$",
    re.DOTALL,
)


def plain_map(value: object) -> tuple[object, list[str | None]]:
    """The map for `read_components`, and the modulus that is written after each component."""
    is_text = isinstance(value, list | tuple) and all(isinstance(item, str) for item in value)
    if not (isinstance(value, str) or is_text):
        return value, []
    if not re.search(rf"mod|{_NEXT}", str(value) if isinstance(value, str) else " ".join(value)):  # type: ignore[arg-type]
        return value, []
    entries: list[str] = []
    moduli: list[str | None] = []
    for item in read_formulas(value, by_lines=True):
        text = without_layout(str(item))
        found = _MODULUS.search(text)
        if rest := (text[: found.start()] if found else text).strip():
            entries.append(rest)
            moduli.append(None)
        if found and moduli:
            moduli[-1] = found[1] or found[2]
    equations = [match for entry in entries if (match := _EQUATION.fullmatch(entry))]
    if len(equations) < len(entries):
        return ", ".join(entries), moduli
    sides = _explicit({equation[1]: equation[2] for equation in equations})
    return [f"{name} -> {side}" for name, side in sides.items()], moduli


def _explicit(sides: dict[str, str]) -> dict[str, str]:
    """With no indices, and with each new value on a right side replaced by its formula."""
    for name in sides:
        old = re.compile(f"({re.escape(name)}){_NOW}")
        sides = {key: old.sub(r"\1 ", side) for key, side in sides.items()}
    for name in list(sides):
        start = "" if name.startswith("\\") else r"(?<![^\W\d])"
        new = re.compile(start + re.escape(name) + _NEXT)
        if new.search(sides[name]):
            raise InputError(f"the new value of {name} depends on itself: solve for it first")
        sides = {key: f" ({sides[name]}) ".join(new.split(side)) for key, side in sides.items()}
    return sides
