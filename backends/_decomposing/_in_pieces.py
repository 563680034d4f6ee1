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
from ._workers import outcomes, worker_count

Found = dict[ir.Ideal, list[ir.Ideal]]

_MOST_PIECES = 48
# How long a piece is tried over Q, and how many times as long an ideal that could not be cut.
_EXACT_SECONDS, _IF_UNCUT = 0.3, 10
# Unless it is demanded, the proof of the covering gets this long for each piece. It is not tried
# if the work modulo primes, which is always easier, took longer.
_PROOF_SECONDS = 2.0


@dataclass
class InPieces:
    """One decomposition. Afterwards, `provenance` tells how it went."""

    engines: Engines
    status: StatusLine | None
    is_proved: bool = True
    notes: list[str] = field(default_factory=list)

    def minimal_primes(self, ideal: ir.Ideal) -> list[ir.Ideal]:
        """The ideal and the reduced bases that come back are under degrevlex."""
        pieces = cut(ideal, _MOST_PIECES)
        self.notes.append(f"in {len(pieces)} pieces" if len(pieces) > 1 else "simplified first")
        ideals = sorted(dict.fromkeys(p.ideal for p in pieces), key=term_count, reverse=True)
        patience = _EXACT_SECONDS if len(pieces) > 1 else _EXACT_SECONDS * _IF_UNCUT
        patience = math.inf if ideal.characteristic else patience
        jobs = [Job(part, self.engines.named, patience=patience) for part in ideals]
        found = self._finished(jobs, "pieces")
        start = time.monotonic()
        if lifted := self._lifted([part for part in ideals if part not in found]):
            found |= lifted | self._proved(lifted, time.monotonic() - start)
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

    def _finished(self, jobs: list[Job], title: str) -> Found:
        results = self._run(jobs, title)
        return {job.ideal: outcome.primes for job, outcome in results if outcome.primes is not None}

    def _lifted(self, ideals: list[ir.Ideal]) -> Found:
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

    def _proved(self, lifted: Found, modular_seconds: float) -> Found:
        """The exact answers, for those pieces that give them in time."""
        patience = math.inf if wants_proof() or self.engines.named else _PROOF_SECONDS
        jobs = [
            Job(part, self.engines.named, known=tuple(primes), patience=patience)
            for part, primes in lifted.items()
        ]
        proved: Found = {}
        if patience == math.inf:
            proved = self._finished(jobs, "proofs of the covering")
        elif modular_seconds < patience:
            # One failure makes the others useless, and the largest pieces come first.
            count = worker_count()
            while len(proved) < len(jobs):
                batch = jobs[len(proved) : len(proved) + count]
                done = self._finished(batch, "proofs of the covering")
                proved |= done
                if len(done) < len(batch):
                    break
        self.is_proved = len(proved) == len(lifted)
        return proved

    def _assembled(self, pieces: list[Piece], found: Found) -> list[ir.Ideal]:
        primes: list[ir.Ideal] = []
        for piece in pieces:
            for prime in sorted(found[piece.ideal], key=krull_dimension, reverse=True):
                if not any(piece.lies_on(prime, other) for other in primes):
                    primes.append(piece.up(prime, self.engines))
        return minimal_among(primes)
