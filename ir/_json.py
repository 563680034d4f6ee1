"""Versioned JSON documents. docs/formats.md describes them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ._syntax import rational_text


def document(kind: str, version: int = 1, /, **fields: object) -> dict[str, Any]:
    """The envelope that every stored value has, around its fields."""
    return {"format": f"germkit.{kind}", "version": version} | encode(fields)  # type: ignore[no-any-return]


def encode(value: object) -> Any:
    """JSON-ready data. Rationals become text such as `1/2`, so that nothing is rounded."""
    if hasattr(value, "to_json"):
        return value.to_json()
    if hasattr(value, "_stored"):  # a ring, which is no document of its own
        return encode(value._stored())
    if isinstance(value, Fraction):
        return rational_text(value)
    if isinstance(value, float) and value == math.inf:
        return "infinity"
    if isinstance(value, Mapping):
        return {str(key): encode(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [encode(item) for item in value]
    if value is None or isinstance(value, str | int | float):
        return value
    raise TypeError(f"a {type(value).__name__} has no JSON form")
