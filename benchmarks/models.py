"""All bifurcations of textbook models, beside AUTO-07p, and how the time grows with the states.

AUTO compiles Lorenz-84 and continues it both ways from one equilibrium, in a new process. It meets
four of the five points. germkit is timed as a new process too, from start to exit, and warm. The
other times are of one call in a warm process, from the text to the table. Each family of models
grows until a call takes more than `LIMIT` seconds.

AUTO is Debian's `auto-07p`, with `gfortran`. Without it, its row is left out.
"""

from __future__ import annotations

import re
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from measure import machine, print_table, seconds

import germkit as gk

sys.path.insert(0, str(Path(__file__).parents[1] / "tests/support"))
import textbook_models as book

LIMIT = 8
POSITIVE = "positive states and parameters, z > 0"
MORRIS_LECAR = """
    v' = iapp + (-1/2 - v)/2 + 2*w*(-7/10 - v) + 1.33*(1 - v)*(1 + tanh((v + 0.01)/0.15))/2
    w' = 0.333*cosh((v - 0.1)/0.29)*((1 + tanh((v - 0.1)/0.145))/2 - w)
"""
# The name, the equations, the values, the free parameters, the region, and the target in seconds.
CASES = [
    ("Lorenz", book.LORENZ, {}, "rho", {}, 2),
    ("Brusselator", book.BRUSSELATOR, {"a": 1}, "b", {}, 2),
    ("Selkov", book.SELKOV, {}, "b", {}, 2),
    ("FitzHugh-Nagumo", book.FITZHUGH_NAGUMO, {}, "J", {}, 2),
    ("Rosenzweig-MacArthur", book.ROSENZWEIG, {}, "K", {}, 2),
    ("Gray-Scott", book.GRAY_SCOTT, {"k": "1/20"}, "f", {}, 2),
    ("CO oxidation", book.OXIDATION, {"k": "0.4"}, "q", {"where": POSITIVE}, 2),
    ("Morris-Lecar", MORRIS_LECAR, {}, "iapp", {"box": {"v": (-1, 1)}}, 10),
    ("budworm", book.BUDWORM, {}, "r, k", {}, 30),
    ("Gray-Scott", book.GRAY_SCOTT, {}, "f, k", {}, 30),
    ("Lorenz-84", book.LORENZ_84, {}, "F, T", {}, 30),
    ("CO oxidation", book.OXIDATION, {}, "q, k", {"where": POSITIVE}, 30),
]

FORTRAN = """
subroutine func(n, u, icp, par, ijac, f, dfdu, dfdp)
  integer :: n, icp(*), ijac
  double precision :: u(n), par(*), f(n), dfdu(n, n), dfdp(n, *)
  f(1) = -u(2)**2 - u(3)**2 - u(1)/4 + par(1)/4 - 0.987d0*u(4)**2
  f(2) = u(1)*u(2) - u(1)*u(3) - u(2) + 0.25d0
  f(3) = u(1)*u(2) + u(1)*u(3) - u(3)
  f(4) = -1.04d0*u(4) + 0.987d0*u(4)*u(1) + 0.04d0
end
subroutine stpnt(n, u, par, t)
  integer :: n
  double precision :: u(n), par(*), t
  u(1) = 1.15d0
  u(3) = 0.25d0*u(1)/(u(1)**2 + (u(1) - 1)**2)
  u(2) = u(3)*(1 - u(1))/u(1)
  u(4) = 0.04d0/(1.04d0 - 0.987d0*u(1))
  par(1) = u(1) + 4*(u(2)**2 + u(3)**2 + 0.987d0*u(4)**2)
end
""" + "".join(f"subroutine {name}\nend\n" for name in ("bcnd", "icnd", "fopt", "pvls"))
AUTO_SCRIPT = """
for step in (0.01, -0.01):
    run(e="l84", NDIM=4, IPS=1, ICP=[1], ILP=1, ISP=2, NMX=2000, NPR=2000, DS=step, DSMIN=1e-6,
        DSMAX=0.05, EPSL=1e-9, EPSU=1e-9, EPSS=1e-7, UZSTOP={1: [0.0, 4.0]})
"""


def by_auto() -> int:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "l84.f90").write_text(FORTRAN)
        Path(folder, "l84.auto").write_text(AUTO_SCRIPT)
        done = subprocess.run(
            ["auto-07p", "l84.auto"],
            cwd=folder,
            capture_output=True,
            text=True,
            timeout=60,
            input="",
        )
    return len(re.findall(r"(?m)^\s+\d+\s+-?\d+\s+(?:LP|HB)\s", done.stdout))


def by_command() -> int:
    command = [sys.executable, "-m", "germkit", "model", book.LORENZ_84, "--set", "T=0.04"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60, check=True)
    return len(re.findall(r"(?m)^(?:fold|hopf) ", done.stdout))


def by_call() -> int:
    return len(gk.Model(book.LORENZ_84, {"T": "0.04"}).bifurcations("F"))


def beside_auto() -> Iterator[list[object]]:
    programs = [("germkit, a new process", by_command), ("germkit, warm", by_call)]
    if shutil.which("auto-07p") and shutil.which("gfortran"):
        programs.insert(0, ("AUTO-07p, with compilation", by_auto))
    for name, program in programs:
        yield [name, program(), seconds(program, 3)]


def timed(equations: str, values: object, free: str, **options: object) -> tuple[int, float]:
    found: list[gk.models.Bifurcations] = []

    def ask() -> None:
        found.append(gk.Model(equations, values).bifurcations(free, **options))
        str(found[0])

    taken = seconds(ask)
    return len(found[0]), taken


def feedback_loop(n: int) -> str:
    """Goodwin's oscillator, with unequal rates of decay."""
    stages = (f"x{k}' = x{k - 1} - {10 + k}/10*x{k}" for k in range(2, n + 1))
    return "; ".join([f"x1' = a/(1 + x{n}^12) - x1", *stages])


def food_chain(n: int) -> str:
    """Each species eats the one below, with a saturating response."""
    sides = ["x1*(1 - x1/a)"] + [
        f"x{k}*(x{k - 1}/(1 + x{k - 1}) - 1/{k + 2})" for k in range(2, n + 1)
    ]
    eaten = [f" - x{k}*x{k + 1}/(1 + x{k})" for k in range(1, n)] + [""]
    return "; ".join(f"x{k + 1}' = {sides[k]}{eaten[k]}" for k in range(n))


def lorenz_96(n: int) -> str:
    """A ring of quadratic couplings, with one unequal damping that breaks its symmetry."""
    return "; ".join(
        f"x{k}' = (x{(k + 1) % n} - x{(k - 2) % n})*x{(k - 1) % n} - {1 if k else 1.1}*x{k} + a"
        for k in range(n)
    )


def growth(family: Callable[[int], str], where: str | None) -> list[object]:
    cells: list[object] = []
    for n in range(4, 11):
        try:
            cells.append(timed(family(n), {}, "a", where=where, timeout=LIMIT)[1])
        except gk.Timeout:
            return [*cells, f"over {LIMIT}", *[""] * (10 - n)]
    return cells


def main() -> None:
    print(machine(), end="\n\n")
    print_table(["Lorenz-84 at T = 0.04", "points", "seconds"], beside_auto())
    print_table(
        ["model", "parameters", "points", "seconds", "target"],
        (
            [name, free, *timed(equations, values, free, **region), target]
            for name, equations, values, free, region, target in CASES
        ),
    )
    usage = (resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    print(f"The largest process so far took {max(u.ru_maxrss for u in usage) // 1024} MB.\n")
    families = [
        ("feedback loop", feedback_loop, "positive"),
        ("food chain", food_chain, "positive"),
        ("Lorenz-96", lorenz_96, None),
    ]
    print_table(
        ["seconds, by states", *map(str, range(4, 11))],
        ([name, *growth(family, where)] for name, family, where in families),
    )


if __name__ == "__main__":
    main()
