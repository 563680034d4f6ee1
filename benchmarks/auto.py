"""The total time of "auto" on a set of systems, against the best raw engine for each.

    python benchmarks/auto.py [FOLDER] [--order lex]

FOLDER holds ideal files, such as SymbolicData's IntPS collection; without it, cyclic and Katsura
systems are generated. The task is the reduced basis over Q. A raw engine is timed as a whole
process on a ready script, with its output thrown away; msolve with one thread and with all.
germkit's time runs from the file (or text) to the canonical basis, with Singular warm.
A raw engine is stopped once it is slower than the best so far. The best one and germkit then run
in turns, and each keeps its least time.
"""

import argparse
import os
import signal
import subprocess
import tempfile
import threading
import time
from pathlib import Path

from measure import machine, print_table
from problems import load, systems

import germkit as gk


def raw_seconds(ideal: gk.Ideal, name: str, options: list[str], limit: float) -> float:
    backend = gk.backends.get_backend(name)
    if backend.obstacle(gk.ir.StandardBasis(ideal)) or not backend.is_available():
        return float("inf")
    script = ideal.script("standard_basis", backend=name)
    with tempfile.NamedTemporaryFile("w", suffix=script.suffix) as file:
        file.write(script)
        file.flush()
        command = [backend.location(), *options, *script.command[1:], file.name]
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True
        )
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        status = process.wait()
        elapsed = time.perf_counter() - start
        timer.cancel()
    return float("inf") if status else elapsed


def our_seconds(source: Path | gk.Ideal, order: str, limit: float) -> tuple[float, str]:
    gk.Ideal("x").standard_basis()  # a Singular that lost a race was killed
    start = time.perf_counter()
    try:
        winner = str(load(source, order).standard_basis(timeout=limit).provenance.backend)
    except gk.Timeout:
        return float("inf"), "none"
    return time.perf_counter() - start, winner


def row(name: str, source: Path | gk.Ideal, order: str, limit: float, runs: int) -> list[object]:
    ideal = load(source, order)
    engines = [("msolve", ["-t", str(os.cpu_count())]), ("msolve", [])]
    best, fastest = float("inf"), ("none", [])
    for engine in [*engines, ("singular", []), ("macaulay2", [])]:
        if (elapsed := raw_seconds(ideal, *engine, min(best, limit))) < best:
            best, fastest = elapsed, engine
    ours = our_seconds(source, order, limit)
    for _ in range(runs - 1 if max(best, ours[0]) < float("inf") else 0):
        best = min(best, raw_seconds(ideal, *fastest, limit))
        ours = min(ours, our_seconds(source, order, limit))
    return [name, " ".join([fastest[0], *fastest[1]]), best, ours[1], ours[0]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--order", default="degrevlex")
    parser.add_argument("--limit", type=float, default=60, help="seconds for one run")
    parser.add_argument("--runs", type=int, default=3, help="runs of each side")
    arguments = parser.parse_args()
    print(machine(), end="\n\n")
    rows = [
        row(*item, arguments.order, arguments.limit, arguments.runs)
        for item in systems(arguments.folder).items()
    ]
    print_table(["system", "best raw engine", "its seconds", "auto's engine", "its seconds"], rows)
    both = [r for r in rows if max(r[2], r[4]) < float("inf")]
    groups = {"finished by both": both, "of those, under 2 s raw": [r for r in both if r[2] < 2]}
    totals = [(k, len(g), sum(r[2] for r in g), sum(r[4] for r in g)) for k, g in groups.items()]
    print_table(["systems", "count", "raw", "auto", "ratio"], [(*t, t[3] / t[2]) for t in totals])


if __name__ == "__main__":
    main()
