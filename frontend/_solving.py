"""Solves polynomial systems for the subjects: classes of conjugate points, through any engine."""

from __future__ import annotations

from . import ir
from .backends import run
from .backends._algebra._conjugates import Conjugates, RealPoint
from .ir._over_rationals import over_rationals
from .ir._tasks import Orbits

__all__ = ["Conjugates", "RealPoint", "conjugate_classes"]


def conjugate_classes(ideal: ir.Ideal) -> list[Conjugates]:
    """All complex points of a system over a number field. Infinitely many are an `InputError`."""
    result = run(Orbits(over_rationals(ideal)))
    probable = result.provenance.probabilistic
    return [Conjugates(orbit, ideal.ring._field, probable=probable) for orbit in result.value]
