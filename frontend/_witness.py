"""Compares two answers to one task mathematically, and says where they differ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import ir
from ._results import as_text
from .backends._algebra._local import standard_basis
from .backends._algebra._normal_form import is_inside, is_unit, terminates
from .backends._algebra._operations import intersect_all, saturate
from .backends._stopping._guard import guard_exports


@dataclass(frozen=True)
class Witness:
    """Why two backends disagree.

    Attributes:
        backends: The two backends; `value` belongs to the answer of the first.
        value: A polynomial, component, point or number that tells the answers apart.
        description: The same in a sentence.
    """

    backends: tuple[str, str]
    value: object
    description: str

    def __str__(self) -> str:
        return self.description


def find_witness(
    task: ir.Task[Any], first: tuple[str, Any], second: tuple[str, Any]
) -> Witness | None:
    """None if the answers, each given with its backend's label, mean the same.

    Standard bases are computed afresh here, so that no engine judges its own answer.
    """
    if _plain(first[1]) == _plain(second[1]):
        return None
    for (mine, answer), (theirs, other) in ((first, second), (second, first)):
        if found := _difference(task, answer, other):
            value, claim = found
            text = f"{as_text(value)} {claim.format(mine=mine, theirs=theirs)}"
            return Witness((mine, theirs), value, text)
    return None


def _plain(answer: Any) -> Any:
    """Points compare by their coordinates alone, and rows may be lists or tuples."""
    if isinstance(answer, ir.Solution):
        return dict(answer), answer.multiplicity
    return list(map(_plain, answer)) if isinstance(answer, list | tuple) else answer


def _difference(task: ir.Task[Any], answer: Any, other: Any) -> tuple[object, str] | None:
    """Something that the first answer has and the second lacks."""
    if isinstance(answer, ir.Ideal):
        return _ideal_difference(answer, other)
    if isinstance(task, ir.Lift):  # cofactors are not unique
        total = sum(c * g for c, g in zip(answer, task.ideal, strict=False))
        is_right = total == answer.unit * task.polynomial
        return (
            None if is_right else (answer, "are cofactors by {mine} that give another polynomial")
        )
    if isinstance(task, ir.MinimalPrimes):
        return _missing_ideal(answer, other, "a minimal prime")
    if isinstance(task, ir.PrimaryDecomposition):
        return _primary_difference(task.ring, answer, other)
    if isinstance(task, ir.FactorizingDecomposition):
        return _uncovered(answer, other)
    if isinstance(task, ir.NormalForm):
        basis = standard_basis(task.ideal)
        for mine, theirs in zip(answer, other, strict=True):
            if mine != theirs and not _same_open_remainder(basis, mine, theirs):
                return mine, f"is a normal form by {{mine}}, but {{theirs}} gives {theirs}"
        return None
    if isinstance(answer, list):
        own, others = _plain(answer), _plain(other)
        if extra := [item for item in answer if _plain(item) not in others]:
            return extra[0], "is in the answer of {mine}, but not in that of {theirs}"
        if any(item not in own for item in others):
            return None
    return answer, f"is the answer of {{mine}}, but {{theirs}} gives {as_text(other)}"


def _outside(ideal: ir.Ideal, other: ir.Ideal) -> ir.Polynomial | None:
    basis = standard_basis(other)
    return next((g for g in ideal if not is_inside(ir.Ideal._of(ideal.ring, [g]), basis)), None)


def _ideal_difference(answer: ir.Ideal, other: ir.Ideal) -> tuple[object, str] | None:
    if (outside := _outside(answer, other)) is not None:
        return outside, "is in the ideal of {mine}, but not in that of {theirs}"
    if _outside(other, answer) is not None:
        return None
    leads = {g.leading_monomial for g in other}
    for generator in answer:
        if generator.leading_monomial not in leads:
            return generator, "is in the basis of {mine}, but {theirs} has no such leading monomial"
    return None


def _same(first: ir.Ideal, second: ir.Ideal) -> bool:
    return first == second or (_outside(first, second) is None and _outside(second, first) is None)


def _missing_ideal(
    answer: Sequence[ir.Ideal], other: Sequence[ir.Ideal], what: str
) -> tuple[object, str] | None:
    unmatched = list(other)
    for ideal in answer:
        match = (
            ideal if ideal in unmatched else next((i for i in unmatched if _same(ideal, i)), None)
        )
        if match is None:
            return ideal, f"is {what} by {{mine}}, but not by {{theirs}}"
        unmatched.remove(match)
    return None


def _primary_difference(
    ring: ir.Ring, answer: Sequence[ir.Component], other: Sequence[ir.Component]
) -> tuple[object, str] | None:
    """Embedded components are not unique: the primes, the rest and the intersection are."""

    def isolated(components: Sequence[ir.Component]) -> list[ir.Ideal]:
        return [
            c.primary
            for c in components
            if all(d is c or _outside(d.prime, c.prime) is not None for d in components)
        ]

    def meet(components: Sequence[ir.Component]) -> ir.Ideal:
        return ir.Ideal._of(ring, intersect_all(ring, [c.primary for c in components]))

    found = _missing_ideal(
        [c.prime for c in answer], [c.prime for c in other], "an associated prime"
    )
    found = found or _missing_ideal(isolated(answer), isolated(other), "an isolated component")
    if not found and (outside := _outside(meet(answer), meet(other))) is not None:
        return outside, "is in every component of {mine}, but not in every one of {theirs}"
    return found


def _uncovered(answer: Sequence[ir.Ideal], other: Sequence[ir.Ideal]) -> tuple[object, str] | None:
    """Engines may split differently, so only the union of the zero sets counts."""
    for ideal in answer:
        if ideal not in other and not _is_covered(ideal, other):
            return ideal, "is a component by {mine}, with zeros that {theirs} does not cover"
    return None


def _is_covered(ideal: ir.Ideal, pieces: Sequence[ir.Ideal]) -> bool:
    """Whether every zero of the ideal is a zero of one of the pieces."""
    rest = ideal
    for piece in pieces:
        rest = saturate(rest, piece)
    return is_unit(standard_basis(ir.Ideal._of(ideal.ring, rest)))


def _same_open_remainder(basis: ir.Ideal, mine: ir.Polynomial, theirs: ir.Polynomial) -> bool:
    """In infinite codimension, local remainders need only be congruent with one leading term."""
    return (
        not terminates(basis)
        and bool(mine and theirs)
        and mine.leading_monomial == theirs.leading_monomial
        and is_inside(ir.Ideal._of(basis.ring, [mine - theirs]), basis)
    )


__all__ = ["Witness"]
guard_exports(__name__)
