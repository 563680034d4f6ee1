"""The values that names in a script can hold."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from typing import ClassVar

from ...ir import InputError, Polynomial, Ring
from ...ir._limits import check_limit

MAX_ENTRIES = 1_000_000


class Match(IntEnum):
    """How closely our generators are known to be the engine's."""

    EXACT = 0
    UP_TO_ORDER = 1  # and up to constant factors, zeros and repeats
    SAME_IDEAL = 2


class Composite:
    """A value that is no number, polynomial, ring or string."""

    noun: ClassVar[str]


Scalar = int | Fraction | Polynomial
Value = Scalar | Ring | str | Composite


@dataclass(frozen=True)
class Generators(Composite):
    noun = "an ideal"
    ring: Ring
    polynomials: tuple[Polynomial, ...]
    match: Match = Match.EXACT

    def listed(self, needed: Match = Match.EXACT) -> tuple[Polynomial, ...]:
        """The generators, for a use that depends on more than the ideal."""
        check_match(self.match, needed)
        return self.polynomials


@dataclass(frozen=True)
class Matrix(Composite):
    """It has at least one entry. If it is not exact, it came from generators that were not."""

    noun = "a matrix"
    ring: Ring
    entries: tuple[tuple[Polynomial, ...], ...]
    match: Match = Match.EXACT

    @classmethod
    def of(
        cls, ring: Ring, rows: Iterable[Iterable[Polynomial]], match: Match = Match.EXACT
    ) -> Matrix:
        entries = tuple(map(tuple, rows))
        if not entries or not entries[0] or any(len(row) != len(entries[0]) for row in entries):
            raise InputError("the rows of a matrix must have one length, and not be empty")
        check_entries(len(entries) * len(entries[0]))
        return cls(ring, entries, match)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def rows(self) -> tuple[tuple[Polynomial, ...], ...]:
        check_match(self.match, Match.EXACT)
        return self.entries

    def transposed(self) -> Matrix:
        return Matrix(self.ring, tuple(zip(*self.entries, strict=True)), self.match)

    def row_by_row(self) -> Generators:
        return Generators(self.ring, tuple(f for row in self.entries for f in row), self.match)


@dataclass(frozen=True)
class List(Composite):
    noun = "a list"
    items: tuple[Value, ...]


@dataclass(frozen=True)
class Sequence(Composite):
    """Expressions with commas between them, or a range."""

    noun = "a sequence"
    items: tuple[Value, ...]


@dataclass(frozen=True)
class Coefficients(Composite):
    """The generators are parameters, or else one root of the minimal polynomial."""

    noun = "a field"
    characteristic: int
    generators: tuple[str, ...] = ()
    minimal_polynomial: str = ""


@dataclass(frozen=True)
class RingMap(Composite):
    noun = "a map"
    source: Ring
    target: Ring
    images: tuple[Polynomial, ...]


def describe(value: Value) -> str:
    if isinstance(value, Composite):
        return value.noun
    nouns = {int: "an integer", Fraction: "a fraction", Ring: "a ring", str: "a string"}
    return nouns.get(type(value), "a polynomial")


def not_read(operation: str, *operands: Value) -> InputError:
    given = " and ".join(map(describe, operands[:4])) or "nothing"
    return InputError(f"{operation!r} is not read for {given}, and nothing is executed")


def spliced(values: Iterable[Value]) -> tuple[Value, ...]:
    """With each sequence replaced by its items."""
    items: list[Value] = []
    for value in values:
        items += value.items if isinstance(value, Sequence) else [value]
        check_entries(len(items))
    return tuple(items)


def check_entries(count: int) -> None:
    check_limit("the number of generators or entries", count, MAX_ENTRIES)


def check_match(match: Match, needed: Match) -> None:
    if match > needed:
        raise InputError(
            "this depends on the generators that the engine chooses, or on their order, "
            "and nothing is executed"
        )
