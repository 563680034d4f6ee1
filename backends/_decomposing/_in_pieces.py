"""Minimal primes piece by piece: exactly where that is quick, and otherwise modulo primes."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass, field

from ... import ir
from .._algebra._staircase import krull_dimension
from .._selection import wants_proof
from .._stopping._status import StatusLine
from ._engines import Engines
from ._jobs import Job, Outcome
from ._lifting import WITNESSES, Lifting
from ._piece import Piece
from ._search import minimal_among
from ._simplifying import cut, term_count
from ._workers import outcomes

_MOST_PIECES = 48
_EXACT_SECONDS = 0.5
# Without proof=True, the proof of the covering gets this share of the time so far, or a second.
_PROOF_SHARE, _LEAST_PROOF_SECONDS = 0.25, 1.0


@dataclass
class InPieces:
    """One decomposition. Afterwards, `provenance` tells how it went."""

    engines: Engines
    status: StatusLine | None
    is_proved: bool = True
    notes: list[str] = field(default_factory=list)

    def minimal_primes(self, ideal: ir.Ideal) -> list[ir.Ideal]:
        """The ideal and the reduced bases that come back are under degrevlex."""
        start = time.monotonic()
        pieces = cut(ideal, _MOST_PIECES)
        self.notes.append(f"in {len(pieces)} pieces" if len(pieces) > 1 else "simplified first")
        ideals = sorted(dict.fromkeys(p.ideal for p in pieces), key=term_count, reverse=True)
        patience = math.inf if ideal.characteristic else _EXACT_SECONDS
        jobs = [Job(part, self.engines.named, patience=patience) for part in ideals]
        found = self._finished(jobs, "pieces")
        if lifted := self._lifted([part for part in ideals if part not in found]):
            patience = max(_LEAST_PROOF_SECONDS, _PROOF_SHARE * (time.monotonic() - start))
            patience = math.inf if wants_proof() or self.engines.named else patience
            jobs = [
                Job(part, self.engines.named, known=tuple(primes), patience=patience)
                for part, primes in lifted.items()
            ]
            proved = self._finished(jobs, "proofs of the covering")
            self.is_proved = len(proved) == len(lifted)
            found |= lifted | proved
        return self._assembled(pieces, found)

    def provenance(self) -> ir.Provenance:
        used = self.engines.used or {"germkit": ""}
        (name, version), *others = sorted(used.items(), key=lambda pair: pair[0] != "singular")
        notes = [*self.notes, *(f"with {other} {number}" for other, number in others)]
        if not self.is_proved:
            notes.append("each prime is proved to hold the ideal, but not that none is missing")
        return ir.Provenance(name, version, not self.is_proved, tuple(notes))

    def _run(self, jobs: list[Job], title: str) -> list[tuple[Job, Outcome]]:
        results = outcomes(jobs, title, self.status)
        for outcome in results:
            self.engines.used |= outcome.engines
        return list(zip(jobs, results, strict=True))

    def _finished(self, jobs: list[Job], title: str) -> dict[ir.Ideal, list[ir.Ideal]]:
        results = self._run(jobs, title)
        return {job.ideal: outcome.primes for job, outcome in results if outcome.primes is not None}

    def _lifted(self, ideals: list[ir.Ideal]) -> dict[ir.Ideal, list[ir.Ideal]]:
        liftings = {ideal: Lifting(ideal, self.engines) for ideal in ideals}
        done = 0
        while unsettled := [ideal for ideal in ideals if not liftings[ideal].is_settled]:
            numbers = range(done, done + max(WITNESSES, done // 2))
            jobs = [Job(ideal, self.engines.named, k) for ideal in unsettled for k in numbers]
            results = self._run(jobs, f"pieces modulo {numbers.stop} primes")
            for ideal in unsettled:
                mine = (outcome for job, outcome in results if job.ideal is ideal)
                images = {o.characteristic: o.primes for o in mine if o.primes is not None}
                liftings[ideal].add(images)
            done = numbers.stop
        if ideals:
            self.notes.append(f"{len(ideals)} of them modulo up to {done} primes")
        return {ideal: lifting.primes for ideal, lifting in liftings.items()}

    def _assembled(
        self, pieces: list[Piece], found: dict[ir.Ideal, list[ir.Ideal]]
    ) -> list[ir.Ideal]:
        primes: list[ir.Ideal] = []
        for piece in pieces:
            for prime in sorted(found[piece.ideal], key=krull_dimension, reverse=True):
                if not any(piece.lies_on(prime, other) for other in primes):
                    primes.append(piece.up(prime, self.engines))
        return minimal_among(primes)
