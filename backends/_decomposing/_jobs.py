"""The units of work of a decomposition. Each can be sent elsewhere, and its outcome stored."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from ...ir import Ideal, InputError, Polynomial, Ring, Timeout
from .._backend import Backend
from .._budget import checkpoint, limits
from ._engines import Engines, factorable_image
from ._points import is_few_points
from ._search import minimal_primes

_RECORD_VERSION = 1


class Outcome(NamedTuple):
    """The minimal primes, or None if the job gave up; their field; the engines' versions."""

    primes: list[Ideal] | None
    characteristic: int
    engines: dict[str, str]


@dataclass(frozen=True)
class Job:
    """Decompose an ideal.

    Attributes:
        image: If given, work modulo a random prime. Jobs that differ in it take different ones.
        known: Primes that are known to hold the ideal.
        patience: The seconds after which to give up.
    """

    ideal: Ideal
    named: Backend | None
    image: int | None = None
    known: tuple[Ideal, ...] = ()
    patience: float = math.inf

    def run(self) -> Outcome:
        ideal, primes = self.ideal, None
        engines = Engines(self.named, guessing=self.image is not None)
        if engines.guessing:
            integral = Ideal._of(ideal.ring, (generator.primitive() for generator in ideal))
            ideal = factorable_image(integral)
        try:
            primes = self._primes(ideal, engines)
        except Timeout:
            checkpoint()  # the caller's own time may be up
        return Outcome(primes, ideal.characteristic, engines.used)

    def _primes(self, ideal: Ideal, engines: Engines) -> list[Ideal]:
        if self.patience == math.inf:
            return minimal_primes(ideal, engines, self.known)
        with limits(timeout=self.patience):
            basis = engines.basis(ideal)
            if not is_few_points(basis):
                return minimal_primes(ideal, engines, self.known, basis)
        # Finitely many points now split by linear algebra. Lifting them would take many primes.
        return minimal_primes(ideal, engines, self.known, basis)

    def question(self) -> object:
        """All that the outcome depends on."""
        ideal, engine = self.ideal, self.named and self.named.name
        ring = [len(ideal.variables), ideal.characteristic]
        return ["decomposition", _RECORD_VERSION, ring, _stored(ideal), self.image, engine]

    def record(self, outcome: Outcome) -> object:
        assert outcome.primes is not None
        return outcome._asdict() | {"primes": list(map(_stored, outcome.primes))}

    def recalled(self, record: Any) -> Outcome | None:
        """None if the record is missing or damaged."""
        with suppress(TypeError, ValueError, LookupError, ZeroDivisionError, InputError):
            ring = Ring(self.ideal.variables, characteristic=record["characteristic"])
            primes = [_restored(ring, prime) for prime in record["primes"]]
            return Outcome(primes, ring.characteristic, dict(record["engines"]))
        return None


def _stored(ideal: Ideal) -> object:
    return [[[monomial, *_digits(c)] for monomial, c in g.terms().items()] for g in ideal]


def _digits(number: object) -> tuple[str, str]:
    """Hexadecimal, since Python limits the length of decimal numbers."""
    assert isinstance(number, Fraction)
    return hex(number.numerator), hex(number.denominator)


def _restored(ring: Ring, generators: list[list[tuple[list[int], str, str]]]) -> Ideal:
    terms = ({tuple(m): Fraction(int(a, 16), int(b, 16)) for m, a, b in g} for g in generators)
    return Ideal._of(ring, (Polynomial.from_terms(ring, t) for t in terms))
