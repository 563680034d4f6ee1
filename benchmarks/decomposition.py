"""Decompositions: hard centre varieties beside plain minAssGTZ, and "auto" beside single choices.

    python benchmarks/decomposition.py            # both tables, in about six minutes
    python benchmarks/decomposition.py centres    # or one of them
    python benchmarks/decomposition.py thirty --only tower

For a centre variety, germkit's time includes the quantities, and minAssGTZ is given them.

A single choice is Singular's usual algorithm, its characteristic sets, or Macaulay2, with the
variables as given or backwards, and with germkit's checks. Each is stopped once it can no longer be
the best, or twice as quick as "auto". Every engine is warm when the clock starts, and all answers
are compared.
"""

from __future__ import annotations

import argparse
import math
import re
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from decomposition_problems import KUKLES, MIXED, PRIMARY, PROBLEMS
from measure import machine, print_table

import germkit as gk
from germkit.backends._answer import answer_on
from germkit.backends._decomposing._choices import CHARACTERISTIC_SETS, Choice
from germkit.ir._tasks import make_task
from germkit.odes import Family, RealSystem

FIVE = [(1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
# The system, its number of quantities, and the target in seconds.
CENTRES: dict[str, tuple[Callable[[], Any], int, int | None]] = {
    "Kukles's system": (lambda: RealSystem(*KUKLES), 7, 5),
    "the 1:-2 quadratic family": (lambda: Family.full(2, resonance=(1, 2)), 5, 15),
    "(1,0) (0,1) (-1,2) (1,1)": (lambda: Family(MIXED), 7, 8),
    "the same": (lambda: Family(MIXED), 6, 60),
    "(1,0) (0,1) (2,0) (1,1) (0,2)": (lambda: Family(FIVE), 6, None),
}
ENGINES = {
    "Singular": gk.backends.get_backend("singular"),
    "characteristic sets": CHARACTERISTIC_SETS,
    "Macaulay2": gk.backends.get_backend("macaulay2"),
}
LEAST_CENTRE_LIMIT = 15
# Stopping Macaulay2 sooner saves less than its next start costs.
LEAST_SECONDS = {"singular": 0.05, "macaulay2": 0.3}


def timed(call: Callable[[], Any], limit: float) -> tuple[float, Any]:
    """The time and the answer; infinity and None if there is none within the limit."""
    start = time.perf_counter()
    try:
        with gk.limits(timeout=limit, memory="3G"):
            answer = call()
    except (gk.Timeout, gk.Unsupported, gk.EngineError):
        return math.inf, None
    return time.perf_counter() - start, answer


def shown(seconds: float, limit: float) -> object:
    return seconds if seconds < math.inf else f"over {limit:.3g}"


def warm(*backends: str) -> None:
    for backend in backends:
        gk.Ideal("x*y, x*z").primary_decomposition(backend=backend)


def centre_row(name: str, peer_limit: float) -> list[object]:
    build, count, target = CENTRES[name]
    system, limit = build(), max(target or 0, LEAST_CENTRE_LIMIT)
    warm("singular")
    own, primes = timed(lambda: system.center_variety(count), limit)
    is_real = isinstance(system, RealSystem)
    quantities = (system.lyapunov_quantities if is_real else system.focus_quantities)(count)
    plain = gk.Ideal(quantities, system.ring)
    peer, expected = timed(partial(plain.minimal_primes, backend="singular"), peer_limit)
    assert primes is None or expected is None or list(primes) == list(expected)
    found = ""
    if primes is not None:
        found = (
            f"{len(primes)}, {'probably' if primes.provenance.probabilistic else 'provably'} all"
        )
    return [name, count, shown(own, limit), target or "", shown(peer, peer_limit), found]


def compared(result: gk.ir.Result[Any], task: str) -> object:
    """Embedded primary ideals are not unique."""
    return [part.prime for part in result.value] if task == PRIMARY else result.value


def thirty_rows(names: list[str], limit: float) -> Iterator[list[object]]:
    total, misses = 0.0, []
    for name in names:
        kind, build = PROBLEMS[name]
        task = make_task(kind, build())
        warm("singular", "macaulay2")
        own, answer = timed(partial(gk.compute, task), 2 * limit)
        best, winner = min(own / 2, limit), ""
        for label, backend in ENGINES.items():
            for backwards in (False, True):
                warm(backend.name)
                call = partial(Choice(backend, backwards).answer, task, answer_on)
                seconds, other = timed(call, max(best, LEAST_SECONDS[backend.name]))
                if answer is not None and other is not None:
                    assert compared(answer, kind) == compared(other, kind), (name, label)
                if seconds < best:
                    best, winner = seconds, label + ", backwards" * backwards
        total += min(own, 2 * limit)
        misses += [own - 2 * best] if winner else []
        ratio = own / best if winner else "unknown" if answer is None else "under 2"
        single = best if winner else f"over {best:.3g}"
        way = "" if answer is None else answer.provenance
        yield [name, shown(own, 2 * limit), single, winner, ratio, way]
    verdict = f"{len(misses)} of {len(names)} over 2, by {max(misses, default=0):.2g} s at most"
    yield ["total", total, "", "", verdict, ""]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", choices=["centres", "thirty"])
    parser.add_argument("--only", default="", help="the problems whose names match this pattern")
    parser.add_argument("--limit", type=float, default=5, help="seconds for each peer")
    options = parser.parse_args()
    chosen = re.compile(options.only).search
    print(f"{machine()}\n")
    if options.table != "thirty":
        headings = ["system", "quantities", "germkit, s", "target, s", "minAssGTZ, s", "components"]
        print_table(headings, (centre_row(n, options.limit) for n in filter(chosen, CENTRES)))
    if options.table != "centres":
        headings = ["problem", "auto, s", "best single, s", "which", "ratio", "auto's way"]
        print_table(headings, thirty_rows(list(filter(chosen, PROBLEMS)), options.limit))


if __name__ == "__main__":
    main()
