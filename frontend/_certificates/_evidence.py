"""Evidence as it is stored: a list of entries, in the sequence of the checker's requests."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from .. import ir
from .._stored import from_json
from ..backends._checker import (
    AlgebraicPoint,
    Combination,
    Evidence,
)

Entry = dict[str, Any]

LINE = ir.Ring("t")


class Recorder:
    """Passes evidence on, and keeps it as text."""

    def __init__(self, source: Evidence) -> None:
        self._source = source
        self.entries: list[Entry] = []

    def basis(self, ideal: ir.Ideal) -> ir.Ideal:
        basis = self._source.basis(ideal)
        self.entries.append({"basis": list(map(str, basis))})
        return basis

    def combinations(self, members: Sequence[ir.Polynomial], ideal: ir.Ideal) -> list[Combination]:
        found = self._source.combinations(members, ideal)
        rows = [{"unit": str(unit), "cofactors": list(map(str, row))} for unit, row in found]
        self.entries.append({"combinations": rows})
        return found

    def real_points(self, ideal: ir.Ideal) -> list[AlgebraicPoint]:
        found = self._source.real_points(ideal)
        self.entries.append({"real_points": list(map(stored_point, found))})
        return found


class Replay:
    """Gives stored evidence in its sequence."""

    def __init__(self, entries: list[Entry]) -> None:
        self._entries: Iterator[Entry] = iter(entries)

    def _next(self, kind: str) -> list[Any]:
        if kind not in (entry := next(self._entries, {})):
            raise ir.InvalidCertificate(f"its evidence lacks the {kind.replace('_', ' ')}")
        return list(entry[kind])

    def basis(self, ideal: ir.Ideal) -> ir.Ideal:
        return ir.Ideal._of(ideal.ring, map(ideal.ring, self._next("basis")))

    def combinations(self, members: Sequence[ir.Polynomial], ideal: ir.Ideal) -> list[Combination]:
        read, rows = ideal.ring, self._next("combinations")
        return [Combination(read(row["unit"]), list(map(read, row["cofactors"]))) for row in rows]

    def real_points(self, ideal: ir.Ideal) -> list[AlgebraicPoint]:
        return list(map(read_point, self._next("real_points")))

    def finish(self) -> None:
        if next(self._entries, None) is not None:
            raise ir.InvalidCertificate("as it holds evidence for another claim")


def stored_point(point: AlgebraicPoint) -> Entry:
    return {
        "root": point.root,
        "denominator": str(point.bottom),
        "numerators": list(map(str, point.tops)),
        "coordinates": point.numbers,
    }


def read_point(entry: Entry) -> AlgebraicPoint:
    root, *numbers = map(from_json, (entry["root"], *entry["coordinates"]))
    tops = list(map(LINE, entry["numerators"]))
    return AlgebraicPoint(root, LINE(entry["denominator"]), tops, numbers)
