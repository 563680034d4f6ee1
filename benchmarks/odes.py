"""The Sibirsky ideal and the focus quantities, against Singular in the same run; and cyclicity.

    python benchmarks/odes.py            # the speed targets
    python benchmarks/odes.py --memory   # also ten focus quantities of the full cubic

Singular runs as a process of its own, on a plain script: `eliminate` for the Sibirsky ideal, and
the textbook recurrence over Q for the focus quantities. Its start-up time is taken off. germkit
keeps nothing between calls, and its time is the best of three. Both answers' sizes are compared.
Memory is the peak resident size of a fresh Python process.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
from collections.abc import Iterator

from measure import machine, print_table, seconds

import germkit as gk
from germkit.odes import ComplexSystem, Family

_TEN_QUANTITIES = """
import resource, time, germkit as gk
start = time.perf_counter()
terms = len(gk.odes.Family.full(3).focus_quantities(10)[-1])
print(terms, time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def singular(script: str) -> tuple[float, list[int]]:
    """The time that a script takes, and the numbers that it prints."""
    command = [gk.backends.get_backend("singular").location(), "-q", "--no-rc"]
    outputs: list[str] = []

    def run(text: str) -> None:
        done = subprocess.run(command, input=f"{text}quit;", capture_output=True, text=True)
        outputs.append(done.stdout)

    start_up = seconds(lambda: run(""), 3)
    return seconds(lambda: run(script)) - start_up, [int(word) for word in outputs[-1].split()]


def elimination_script(family: Family) -> str:
    """With 1 - w*gamma, on which Singular is much quicker than on the paper's power of gamma."""
    count = len(family.indices)
    equations = ["1 - w*g"]
    for k, (p, q) in enumerate(family.indices, 1):
        equations += [f"a({k}) - t({k})", f"g^{max(q - p, 0)}*b({k}) - g^{max(p - q, 0)}*t({k})"]
    product = "*".join(f"t({k})" for k in range(1, count + 1))
    return f"""ring R = 0, (w, g, t(1..{count}), a(1..{count}), b({count}..1)), dp;
        ideal H = {", ".join(equations)};
        size(eliminate(H, w*g*{product}));"""


def recurrence_script(family: Family, order: int) -> str:
    count, top = len(family.indices), 2 * order + 2
    first, second = (", ".join(map(str, column)) for column in zip(*family.indices, strict=True))
    return f"""ring R = 0, (a(1..{count}), b({count}..1)), dp;
        intvec P = {first}; intvec Q = {second};
        matrix v[{top + 1}][{top + 1}]; v[2, 2] = 1;
        int d, m, n, k; poly c;
        for (d = 3; d <= {top}; d++) {{ for (m = 0; m <= d; m++) {{
          n = d - m; c = 0;
          for (k = 1; k <= {count}; k++) {{
            if (m >= P[k] && n >= Q[k]) {{ c = c + (m - P[k])*a(k)*v[m - P[k] + 1, n - Q[k] + 1]; }}
            if (m >= Q[k] && n >= P[k]) {{ c = c - (n - P[k])*b(k)*v[m - Q[k] + 1, n - P[k] + 1]; }}
          }}
          if (m == n) {{ size(c); }} else {{ v[m + 1, n + 1] = c/(m - n); }}
        }} }}"""


def speed_rows() -> Iterator[list[object]]:
    quartic, quintic, cubic = Family.full(4), Family.full(5), Family.full(3)
    peer, sizes = singular(elimination_script(quartic))
    assert sizes == [len(quartic.sibirsky_ideal())]
    own = seconds(quartic.sibirsky_ideal, 3)
    yield ["Sibirsky ideal, full quartic", own, peer, peer / own, "ratio 50"]
    yield ["Sibirsky ideal, full quintic", seconds(quintic.sibirsky_ideal, 3), "", "", "5 s"]
    peer, sizes = singular(recurrence_script(cubic, 8))
    assert sizes == [len(quantity) for quantity in cubic.focus_quantities(8)]
    own = seconds(lambda: cubic.focus_quantities(8), 3)
    yield ["8 focus quantities, full cubic", own, peer, peer / own, "ratio 20"]
    yield cyclicity_row(4, 21, 18, "10 s")
    yield cyclicity_row(5, 32, 28, "")


def cyclicity_row(degree: int, count: int, rank: int, target: object) -> list[object]:
    """At z' = iz + z^2 + ... + z^degree. The ranks are Singular's."""
    first, second = (" + ".join(f"{z}^{n}" for n in range(2, degree + 1)) for z in "xy")
    system = ComplexSystem(f"i*x + {first}", f"-i*y + {second}")
    ranks: list[int] = []
    own = seconds(lambda: ranks.append(system.cyclicity_lower_bound(degree, count).rank))
    assert ranks == [rank]
    return [f"rank {rank} of {count} linear parts, degree {degree}", own, "", "", target]


def memory_row() -> list[object]:
    command = [sys.executable, "-c", _TEN_QUANTITIES]
    terms, time, peak = subprocess.check_output(command, text=True).split()
    return ["10 focus quantities, full cubic", terms, float(time), int(peak) / 2**20, 8]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--memory", action="store_true", help="measure ten focus quantities")
    options = parser.parse_args()
    print(f"{machine()}\n")
    print_table(["task", "germkit, s", "Singular, s", "ratio", "target"], speed_rows())
    if options.memory:
        print_table(["task", "terms of the last", "s", "peak, GB", "target, GB"], [memory_row()])


if __name__ == "__main__":
    main()
