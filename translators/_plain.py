"""Reads germkit's plain text format for ideals. docs/formats.md describes it."""

from __future__ import annotations

import re

from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._reading import read_formulas
from ._declaration import Declaration

_HEADER = re.compile(r"([A-Za-z]+)\s*:(.*)")
_HEADERS = ("variables", "order", "characteristic", "version")
_CONTINUED = tuple("+-*/^=(−·")


def read_plain(text: str) -> Declaration:
    headers: dict[str, str] = {}
    lines: list[str] = []
    for number, whole in enumerate(text.split("\n"), 1):
        line = whole.partition("#")[0].strip()
        if header := _HEADER.fullmatch(line):
            key = header[1].lower()
            if key not in _HEADERS or key in headers:
                problem = "repeated" if key in headers else f"not one of {', '.join(_HEADERS)}"
                raise InputError(f"line {number}: the heading {excerpt(key)} is {problem}")
            headers[key] = header[2].strip()
        elif line:
            lines.append(line)
    if headers.get("version", "1") != "1":
        raise InputError(
            f"version {excerpt(headers['version'])} of this format needs a newer germkit"
        )
    characteristic = headers.get("characteristic", "0")
    if not re.fullmatch(r"[0-9]{1,30}", characteristic):
        raise InputError(f"the characteristic must be 0 or a prime, not {excerpt(characteristic)}")
    return Declaration(
        _generators(lines), headers.get("variables"), headers.get("order"), int(characteristic)
    )


def _generators(lines: list[str]) -> list[object]:
    """One to a line, unless commas or semicolons stand between the lines."""
    if any(line.endswith((",", ";")) for line in lines[:-1]):
        return read_formulas("\n".join(lines))
    groups: list[list[str]] = []
    for line in lines:
        if groups and (groups[-1][-1].endswith(_CONTINUED) or line.startswith(("+", "*"))):
            groups[-1].append(line)
        else:
            groups.append([line])
    return [formula for group in groups for formula in read_formulas("\n".join(group))]
