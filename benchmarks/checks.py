"""The share of a call that goes to the checks which always run.

    python benchmarks/checks.py [FOLDER] [--limit 10]

FOLDER is as for auto.py. Each task runs on "auto", with the engines warm, and the time inside the
checks and second runs is taken in the same call. A system with no answer within the limit is left
out: it would lower the share.
"""

import argparse
import time
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

from measure import machine, print_table
from problems import load, systems

import germkit as gk
from germkit.backends import _answer, _msolve, _singular

TASKS: dict[str, tuple[str, Callable[[gk.Ideal], object]]] = {
    "degrevlex basis": ("degrevlex", gk.Ideal.standard_basis),
    "lex basis": ("lex", gk.Ideal.standard_basis),
    "first variable eliminated": ("degrevlex", lambda ideal: ideal.eliminate(ideal.variables[:1])),
    "minimal primes": ("degrevlex", gk.Ideal.minimal_primes),
}
spent: list[float] = []


def put_on_the_clock(module: ModuleType, name: str) -> None:
    function = getattr(module, name)

    def timed(*arguments: object) -> None:
        start = time.perf_counter()
        function(*arguments)
        spent.append(time.perf_counter() - start)

    setattr(module, name, timed)


def row(task: str, folder: Path | None, limit: float) -> tuple[str, int, float, float]:
    order, ask = TASKS[task]
    count, calls, checks = 0, 0.0, 0.0
    for source in systems(folder).values():
        gk.Ideal("x*y").minimal_primes()
        ideal = load(source, order)
        spent.clear()
        start = time.perf_counter()
        try:
            with gk.limits(timeout=limit):
                ask(ideal)
        except gk.Timeout:
            continue
        count, calls, checks = count + 1, calls + time.perf_counter() - start, checks + sum(spent)
    return task, count, calls, checks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--limit", type=float, default=10, help="seconds for one call")
    arguments = parser.parse_args()
    for module, name in ((_answer, "check"), (_msolve, "confirm"), (_singular, "confirm")):
        put_on_the_clock(module, name)
    print(machine(), end="\n\n")
    rows = [row(task, arguments.folder, arguments.limit) for task in TASKS]
    _, counts, calls, checks = zip(*rows, strict=True)
    rows.append(("all", sum(counts), sum(calls), sum(checks)))
    headings = ["task", "systems", "calls, s", "checks, s", "share"]
    print_table(headings, [(*r, f"{r[3] / r[2]:.1%}") for r in rows])


if __name__ == "__main__":
    main()
