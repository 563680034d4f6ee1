"""Dimensions and Hilbert series of monomial ideals, in 10 variables and in 100.

    python benchmarks/staircases.py

Each ideal is its own basis, so only the counting is timed. germkit's memory is the peak that
tracemalloc sees in a second run. The peer is Singular's `dim`, `vdim` or `hilb`, as a whole
process. Both are stopped after 10 s.
"""

import itertools
import random
import subprocess
import tracemalloc
from functools import partial

from measure import machine, print_table, seconds

import germkit as gk

LIMIT = 10
QUESTIONS = {"dimension": "dim(I)", "quotient_dimension": "vdim(I)", "hilbert_series": "hilb(I, 1)"}


def families(n: int) -> dict[str, list[tuple[int, ...]]]:
    """Monomials, as the indices of their factors."""
    pairs, chance = list(itertools.combinations(range(n), 2)), random.Random(0)
    band = [(i, (i + step) % n) for i in range(n) for step in (1, 2)]
    return {
        "band, finite": [*band, *((i,) * 3 for i in range(n))],
        "all quadrics": [*pairs, *((i, i) for i in range(n))],
        "leading terms of 2-minors": [(i, n // 2 + j) for i, j in pairs if j < n // 2],
        "random, n generators": chance.sample(pairs, n),
        "random, 3n generators": chance.sample(pairs, 3 * n),
    }


def ours(basis: gk.Ideal, question: str) -> tuple[object, object]:
    ask = partial(getattr(basis, question), timeout=LIMIT)
    try:
        elapsed = seconds(ask)
    except gk.Timeout:
        return f"over {LIMIT}", ""
    tracemalloc.start()
    ask(timeout=None)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return elapsed, peak / 1e6


def peer(basis: gk.Ideal, call: str) -> object:
    script = f"ring R = 0, ({', '.join(basis.variables)}), dp; ideal I = {str(basis)[1:-1]};"
    script += f'attrib(I, "isSB", 1); def answer = {call}; quit;'
    command = [gk.backends.get_backend("singular").location(), "-q"]
    run = partial(subprocess.run, command, input=script, text=True, capture_output=True)
    try:
        return seconds(partial(run, timeout=LIMIT))
    except subprocess.TimeoutExpired:
        return f"over {LIMIT}"


def rows():
    for n in (10, 100):
        for name, monomials in families(n).items():
            formulas = ["*".join(f"x{i}" for i in monomial) for monomial in monomials]
            basis = gk.Ideal(formulas, [f"x{i}" for i in range(n)]).standard_basis()
            for question, call in QUESTIONS.items():
                if question != "quotient_dimension" or not basis.dimension():
                    yield n, name, len(basis), question, *ours(basis, question), peer(basis, call)


if __name__ == "__main__":
    print(machine(), end="\n\n")
    print_table(["variables", "ideal", "generators", "task", "seconds", "MB", "Singular"], rows())
