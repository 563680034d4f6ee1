"""The order that the options of a Macaulay2 ring describe, by germkit's name for it."""

from __future__ import annotations

from collections.abc import Mapping

from ....ir import InputError
from .._values import List, Value, spliced
from ._values import Option, Symbol

_SIMPLE_ORDERS = {"Lex": "lp", "GLex": "Dp", "GRevLex": "dp", "RevLex": "ls"}
_LEX, _GREVLEX, _WEIGHTS = Symbol("Lex"), Symbol("GRevLex"), Symbol("Weights")
_NO_EFFECT = (Symbol("Position"), Symbol("MonomialSize"))


def order_of(options: Mapping[str, Value], count: int) -> str:
    order = options.get("MonomialOrder", _GREVLEX)
    items = [
        item
        for item in spliced(order.items if isinstance(order, List) else [order])
        if not (isinstance(item, Option) and item.key in _NO_EFFECT)
    ]
    if "Weights" in options:
        items.insert(0, Option(_WEIGHTS, options["Weights"]))
    degrees = _integers(options["Degrees"]) if "Degrees" in options else [1] * count
    found = None
    if degrees == [1] * count:
        found = _weighted_order(items, count) or _block_order(items, count)
    elif len(degrees) == count and items == [_GREVLEX]:
        found = f"wp({','.join(map(str, degrees))})"
    elif items == [_LEX]:
        found = "lp"
    if not found:
        raise unmatched()
    return found


def unmatched() -> InputError:
    return InputError("germkit cannot match the order of this ring: give one with order=")


def _integers(value: Value) -> list[int]:
    """The items of a list of integers, and none for anything else."""
    items = spliced(value.items) if isinstance(value, List) else ()
    integers = [item for item in items if isinstance(item, int)]
    return integers if len(integers) == len(items) else []


def _weighted_order(items: list[Value], count: int) -> str | None:
    if not 1 <= len(items) <= 2 or not isinstance(items[0], Option) or items[0].key != _WEIGHTS:
        return None
    weights = _integers(items[0].value)
    if len(weights) != count or not count or min(weights) <= 0 <= max(weights):
        return None
    ties = items[1] if len(items) == 2 else _GREVLEX
    is_uniform = len(set(weights)) == 1
    # After unequal weights GRevLex compares the plain degree, and RevLex starts at the first
    # variable. No order of ours does either.
    if ties != _LEX and not (ties == _GREVLEX and is_uniform):
        return None
    kind = ("D" if is_uniform else "W") + ("p" if weights[0] > 0 else "s")
    kind = kind if ties == _LEX else kind.lower()
    return kind if is_uniform else f"{kind}({','.join(str(abs(w)) for w in weights)})"


def _block_order(items: list[Value], count: int) -> str | None:
    if len(items) == 1 and isinstance(items[0], Symbol):
        return _SIMPLE_ORDERS.get(str(items[0]))
    blocks = []
    for item in items:
        match item:
            case int(size) | Option(Symbol("GRevLex"), int(size)):
                blocks.append(f"dp({size})")
            case Option(Symbol("Lex"), int(size)):
                blocks.append(f"lp({size})")
            case Option(Symbol("GRevLex"), listed) if weights := _integers(listed):
                size = len(weights)
                blocks.append(f"wp({','.join(map(str, weights))})")
            case _:
                return None
        count -= size
    return ",".join(blocks + [f"dp({count})"] * (count > 0))
