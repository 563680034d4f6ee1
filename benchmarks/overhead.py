"""germkit's own costs: a warm call, the import, and how translating and parsing grow with size.

    python benchmarks/overhead.py [--largest 1000000]

Each time is the least of several runs, except the single runs at the larger sizes. An import is
timed inside a fresh interpreter, with byte code already compiled. The polynomials have six
variables and 30-bit coefficients. Linear growth means a constant time for each term.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile

from measure import machine, print_table, seconds

import germkit as gk
from germkit import ir, translators
from germkit.translators._msolve import read_msolve_basis


def import_seconds(module: str, cache: str) -> float:
    code = f"import time; t = time.perf_counter(); import {module}; print(time.perf_counter() - t)"
    environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-c", code]
    return min(float(subprocess.check_output(command, env=environment)) for _ in range(8))


def fixed_costs() -> list[list[object]]:
    command = [gk.backends.Singular().location(), "-q", "--no-rc", "-c", "quit;"]
    start = seconds(lambda: subprocess.run(command, check=True), 30)
    call = seconds(
        lambda: gk.Ideal("x^2 - y, x*y - 1", "x, y").standard_basis(backend="singular"), 300
    )
    with tempfile.TemporaryDirectory() as cache:
        ours, theirs = import_seconds("germkit", cache), import_seconds("sympy", cache)
    return [
        [
            "warm Singular call, from text",
            1e3 * call,
            "starting Singular",
            1e3 * start,
            call / start,
        ],
        ["import germkit", 1e3 * ours, "import sympy", 1e3 * theirs, ours / theirs],
    ]


def growth(size: int) -> list[object]:
    chance, ring = random.Random(size), gk.Ring("a, b, c, d, e, f")
    numbers = chance.sample(range(32**6), size)
    terms = {tuple(n >> 5 * i & 31 for i in range(6)): chance.randrange(1, 2**30) for n in numbers}
    polynomial = gk.Polynomial.from_terms(ring, terms)
    task, text = ir.StandardBasis(gk.Ideal([polynomial])), str(polynomial)
    printed = translators.msolve_script(task).split("\n")[2]
    steps = [
        lambda: ring(text),
        lambda: translators.singular_script(task),
        lambda: translators.macaulay2_script(task),
        lambda: translators.msolve_script(task),
        lambda: translators.read_singular(task, f"ideal\n{printed}\ndone\n"),
        lambda: read_msolve_basis(task, f"#field characteristic: 0\n[{printed}]:\n"),
        lambda: task.ideal.standard_basis(backend="singular"),
    ]
    return [f"{size:,}", *(1e6 * seconds(step, 3 if size < 10**5 else 1) / size for step in steps)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--largest", type=int, default=10**6)
    largest = parser.parse_args().largest
    print(machine(), end="\n\n")
    print_table(["what", "ms", "peer", "ms", "ratio"], fixed_costs())
    print("Microseconds for each term:\n")
    headings = ["terms", "read a formula", "write Singular", "write Macaulay2", "write msolve"]
    headings += ["read Singular or Macaulay2", "read msolve", "round trip through Singular"]
    print_table(headings, (growth(size) for size in (10**4, 10**5, 10**6) if size <= largest))


if __name__ == "__main__":
    main()
