"""The speed of `germkit.maps`. Every row has a target of 5 seconds.

The first times the whole derivation of examples/reversible_derivation.py as a new process, so
with the start of Python and of the engine. Its peer is the same derivation on the sympy backend.

The second times `classify`, with its checks, on pairs of involutions in which every coefficient
is in use: g and f are linear ones, each conjugated by its own seeded random cubic map. Its peer
is sympy's sparse truncated series, which is given the answer and only substitutes it into
g o f o h = h o N. With --slow, degrees 8 and 10 are added.

The third times `planar_normal_form`, with its checks, on Henon's map with its reversor. Its peer
is again sympy, which only substitutes the answer into F o h = h o N.
"""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from pathlib import Path
from random import Random
from typing import Any

import sympy
from measure import machine, print_table, seconds
from sympy.polys.ring_series import rs_mul

import germkit as gk
from germkit.maps import Classification, Jet, PlanarNormalForm, classify, planar_normal_form

DERIVATION = Path(__file__).parents[1] / "examples" / "reversible_derivation.py"
LINEAR_PARTS = {
    "semi-elliptic, trace 5/3": "x, y/3 + 8*z/9, y - z/3",
    "semi-elliptic, trace 0": "x, -y/2 + 3*z/4, y + z/2",
    "semi-hyperbolic": "x, 2*y - 3*z, y - 2*z",
    "period-doubling": "x, -y - z, z",
    "special, d0 = 1": "x - y/2 + z, y, y - z",
    "special, d0 = 2": "x + z, y, -z",
    "special, d0 = 3": "x, y, -z",
}
# The power of t is the total degree, which is what sympy's series truncate by.
SERIES, T = sympy.ring("t, x, y, z", sympy.QQ)[:2]


def derivations() -> Iterator[list[object]]:
    def run(backend: str) -> None:
        subprocess.run([sys.executable, DERIVATION, backend], check=True, capture_output=True)

    peer = seconds(partial(run, "sympy"))
    for backend in ("singular", "macaulay2"):
        try:
            gk.backends.get_backend(backend).version()
        except gk.BackendUnavailable:
            continue
        time = seconds(partial(run, backend))
        yield [backend, time, peer, time / peer]


def disguised(linear: str, degree: int, random: Random) -> Jet:
    monomials = [
        f"x^{a}*y^{b}*z^{c}" for a, b, c in product(range(4), repeat=3) if 1 < a + b + c < 4
    ]
    change = [v + "".join(f" + ({random.randint(-3, 3)})*{m}" for m in monomials) for v in "xyz"]
    return Jet(linear, degree=degree).conjugate(change)


def substitute_in_sympy(g: Jet, f: Jet, result: Classification) -> None:
    def read(components: Sequence[gk.Polynomial] | Jet) -> list[Any]:
        return [SERIES({(sum(m), *m): c for m, c in p.terms().items()}) for p in components]

    def compose(outer: list[Any], inner: list[Any]) -> list[Any]:
        powers = {(0, 0, 0): SERIES(1)}
        for m in product(range(result.degree + 1), repeat=3):
            if 0 < sum(m) <= result.degree:
                i = next(i for i, exponent in enumerate(m) if exponent)
                lower = tuple(exponent - (j == i) for j, exponent in enumerate(m))
                powers[m] = rs_mul(powers[lower], inner[i], T, result.degree + 1)
        return [sum(powers[m[1:]] * c for m, c in p.items()) for p in outer]

    h = read(result.conjugation)
    assert compose(read(g), compose(read(f), h)) == compose(h, read(result.normal_form))


def normal_forms(degrees: Sequence[int]) -> Iterator[list[object]]:
    random = Random(0)
    for degree, (name, linear) in product(degrees, LINEAR_PARTS.items()):
        g, f = (disguised(each, degree, random) for each in (linear, "x, y, -z"))
        compute = partial(classify, g, f=f, degree=degree)
        time, peer = seconds(compute, 3), seconds(partial(substitute_in_sympy, g, f, compute()), 3)
        yield [name, degree, time, peer, time / peer]


def substitute_planar_in_sympy(result: PlanarNormalForm) -> None:
    domain = sympy.QQ if not result.assumptions else sympy.QQ.frac_field(sympy.Symbol("c"))
    series, t = sympy.ring("t, x, y", domain)[:2]
    times = partial(rs_mul, x=t, prec=result.degree + 1)

    def number(value: Any) -> Any:
        return domain.convert(value.to_sympy() if isinstance(value, gk.Number) else value)

    h, form = (
        [series({(sum(m), *m): number(c) for m, c in p.terms().items()}) for p in components]
        for components in (result.conjugation, result.normal_form)
    )
    powers = {(0, 0): series(1)}
    for i, j in product(range(result.degree + 1), repeat=2):
        if 0 < i + j <= result.degree:
            powers[i, j] = (
                times(powers[i - 1, j], form[0]) if i else times(powers[0, j - 1], form[1])
            )
    image = [h[1], -h[0] + h[1] * number(result.trace) + times(h[1], h[1])]
    assert image == [sum(powers[m[1:]] * c for m, c in p.items()) for p in h]


def planar_forms() -> Iterator[list[object]]:
    for trace, degree in (("1/3", 11), ("1/3", 21), ("2*c", 5)):
        henon = f"y, -x + {trace}*y + y^2"
        compute = partial(planar_normal_form, henon, degree=degree, reversor="y, x")
        time = seconds(compute, 3)
        peer = seconds(partial(substitute_planar_in_sympy, compute()))
        yield [henon, degree, time, peer, time / peer]


if __name__ == "__main__":
    print(f"{machine()}\n")
    print_table(["derivation on", "seconds", "on sympy", "ratio"], derivations())
    print_table(
        ["normal form", "degree", "seconds", "sympy's substitution alone", "ratio"],
        normal_forms((6, 8, 10) if "--slow" in sys.argv else (6,)),
    )
    print_table(
        ["planar map", "degree", "seconds", "sympy's substitution alone", "ratio"], planar_forms()
    )
