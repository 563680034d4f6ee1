"""Monomial orders."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement
from typing import NamedTuple

from ._errors import InputError, excerpt
from ._limits import MAX_WEIGHT, check_limit
from ._numbers import natural_number

Monomial = tuple[int, ...]

_LONG_NAMES = {
    "lp": "lex", "Dp": "deglex", "dp": "degrevlex",
    "ls": "neglex", "Ds": "negdeglex", "ds": "negdegrevlex",
}  # fmt: skip
_WEIGHTED = ("wp", "Wp", "ws", "Ws")
_KINDS = (
    {kind: kind for kind in (*_LONG_NAMES, *_WEIGHTED)}
    | {name: kind for kind, name in _LONG_NAMES.items()}
    | {"grlex": "Dp", "grevlex": "dp"}
)
_BLOCK = r"([A-Za-z]+)(?:\(([0-9]{1,9}(?:,[0-9]{1,9})*)\))?"


class Block(NamedTuple):
    """One run of variables. `kind` is Singular's name; a size of 0 means all that are left."""

    kind: str
    size: int
    weights: tuple[int, ...] = ()

    @property
    def is_global(self) -> bool:
        return self.kind[1] == "p"

    def rows(self) -> list[list[int]]:
        sign = 1 if self.is_global else -1
        units = [[int(i == j) for j in range(self.size)] for i in range(self.size)]
        if self.kind[0] == "l":
            return [[sign * entry for entry in row] for row in units]
        degree = [sign * weight for weight in self.weights or (1,) * self.size]
        if self.kind[0].isupper():
            return [degree, *units[:-1]]
        return [degree, *([-entry for entry in row] for row in units[:0:-1])]

    def __str__(self) -> str:
        arguments = ",".join(map(str, self.weights or (self.size,)))
        return f"{self.kind}({arguments})" if self.size else self.kind


@dataclass(frozen=True, init=False, repr=False)
class Order:
    """A monomial order: global, local, weighted, or blocks of these.

    The names are `lex`, `deglex`, `degrevlex` and Singular's `lp`, `Dp`, `dp` (global) and
    `ls`, `Ds`, `ds` (local). `wp`, `Wp`, `ws` and `Ws` take positive weights. Blocks are
    separated by commas, each with its size; the last may leave its size out.

    >>> Order("dp") == Order("degrevlex")
    True
    >>> Order("wp(2,3), ds").is_global
    False
    """

    _blocks: tuple[Block, ...]

    def __init__(self, description: str | Order = "degrevlex") -> None:
        if isinstance(description, Order):
            blocks = description._blocks
        elif isinstance(description, str):
            blocks = _read_blocks(description)
        else:
            raise InputError(f"an order is a name such as 'lex', not {excerpt(description)}")
        object.__setattr__(self, "_blocks", blocks)

    @classmethod
    def weighted(cls, weights: Iterable[int], *, local: bool = False) -> Order:
        """Weighted degree, with ties broken as in degrevlex.

        >>> Order.weighted([2, 3], local=True)
        Order('ws(2,3)')
        """
        text = ",".join(str(natural_number(weight, "a weight", 1)) for weight in weights)
        return cls(f"{'ws' if local else 'wp'}({text})")

    @classmethod
    def block(cls, *blocks: tuple[str | Order, int]) -> Order:
        """The product of orders, each given with its number of variables.

        >>> Order.block(("degrevlex", 2), ("lex", 1))
        Order('dp(2),lp(1)')
        """
        sized = (cls(order)._sized(natural_number(n, "a block's size", 1)) for order, n in blocks)
        return _from_blocks([block for group in sized for block in group])

    @property
    def is_global(self) -> bool:
        """Whether every variable is greater than 1."""
        return all(block.is_global for block in self._blocks)

    @property
    def is_local(self) -> bool:
        """Whether every variable is smaller than 1. An order that is neither is mixed."""
        return not any(block.is_global for block in self._blocks)

    def _sized(self, count: int) -> tuple[Block, ...]:
        *first, last = self._blocks
        left = count - sum(block.size for block in first)
        if last.size not in (0, left) or (first and left < 1):
            raise InputError(f"the order {self} does not fit {count} variables")
        return (*first, last._replace(size=left))

    def _fitted(self, count: int) -> Order:
        """The one spelling of this order on `count` variables."""
        return _from_blocks(self._sized(count))

    def _restricted(self, keep: Sequence[bool]) -> Order:
        """The order that this one induces on some of its variables."""
        blocks, start = [], 0
        for block in self._sized(len(keep)):
            kept = keep[start : start + block.size]
            start += block.size
            if any(kept):
                weights = tuple(w for w, k in zip(block.weights, kept, strict=False) if k)
                blocks.append(Block(block.kind, sum(kept), weights))
        return _from_blocks(blocks) if blocks else Order()

    def __str__(self) -> str:
        first = self._blocks[0]
        return ",".join(map(str, self._blocks)) if first.size else _LONG_NAMES[first.kind]

    def __repr__(self) -> str:
        return f"Order({str(self)!r})"


def monomials_of_degree(count: int, degree: int) -> Iterator[Monomial]:
    """In `count` variables, in falling lexicographic order."""
    for indices in combinations_with_replacement(range(count), degree):
        yield tuple(map(indices.count, range(count)))


@lru_cache(maxsize=256)
def order_matrix(order: Order, count: int) -> tuple[tuple[int, ...], ...]:
    """Rows of weights: monomials compare by the first row on which they differ."""
    rows: list[tuple[int, ...]] = []
    start = 0
    for block in order._sized(count):
        before, after = (0,) * start, (0,) * (count - start - block.size)
        rows.extend((*before, *row, *after) for row in block.rows())
        start += block.size
    return tuple(rows)


@lru_cache(maxsize=256)
def rank_weights(matrix: tuple[tuple[int, ...], ...], bits: int = 72) -> tuple[int, ...]:
    """One integer a variable, whose dot product with a monomial sorts as the matrix does."""
    return tuple(
        sum(entry << (bits * place) for place, entry in enumerate(reversed(column)) if entry)
        for column in zip(*matrix, strict=True)
    )


def _from_blocks(blocks: Sequence[Block]) -> Order:
    if len(blocks) == 1 and not blocks[0].weights:
        return Order(blocks[0].kind)
    return Order(",".join(map(str, blocks)))


@lru_cache(maxsize=256)
def _read_blocks(description: str) -> tuple[Block, ...]:
    text = "".join(description.split())
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1]
    found = re.findall(_BLOCK, text) if re.fullmatch(f"{_BLOCK}(?:,{_BLOCK})*", text) else []
    if not found or any(name not in _KINDS for name, _ in found):
        raise InputError(
            f"unknown order {excerpt(description)}: use lex, deglex, degrevlex, lp, Dp, dp, ls, "
            "Ds, ds, weights such as 'wp(2,3)' or 'ws(2,3)', or blocks such as 'dp(2),lp(1)'"
        )
    blocks = tuple(_read_block(_KINDS[name], arguments) for name, arguments in found)
    if any(block.size == 0 for block in blocks[:-1]):
        raise InputError(
            f"in the order {excerpt(description)}, only the last block may lack a size"
        )
    return blocks


def _read_block(kind: str, arguments: str) -> Block:
    values = tuple(map(int, arguments.split(","))) if arguments else ()
    if 0 in values:
        raise InputError(f"the sizes and weights of an order must be positive: {kind}({arguments})")
    if kind in _WEIGHTED:
        if not values:
            raise InputError(f"the order {kind} needs a weight for each variable: {kind}(2,3)")
        check_limit("a weight", max(values), MAX_WEIGHT)
        return Block(kind, len(values), values)
    if len(values) > 1:
        raise InputError(f"the order {kind} takes one size, not {kind}({arguments})")
    return Block(kind, values[0] if values else 0)
