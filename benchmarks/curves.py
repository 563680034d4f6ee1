"""Milnor numbers against Singular's `hnoether.lib`, and the singular points of nodal surfaces.

    python benchmarks/curves.py

germkit is timed from the text to the result, as the least of three calls, with its engines warm.
The peer is timed by Singular's own clock, likewise, in a process that has loaded the library. It
computes `delta(f)` from the Hamburger-Noether expansions, and parsing is not counted.
"""

from __future__ import annotations

import re
from contextlib import closing, suppress
from functools import partial

from measure import machine, print_table, seconds

import germkit as gk
from germkit import singularities as sg
from germkit.backends._pool import END_OF_REPLY
from germkit.backends._process import Process
from germkit.backends._singular import _OPTIONS

CUSPS = "(x^2-y^3)*(x^3-y^5)*(x^5-y^7)*(x^7-y^11)*(x^11-y^13)"
KUMMER = "(x^2+y^2+z^2-3/2)^2 - 7/3*((1-z)^2 - 2*x^2)*((1+z)^2 - 2*y^2)"
BARTH = "4*(p^2*x^2 - y^2)*(p^2*y^2 - z^2)*(p^2*z^2 - x^2) - (1+2*p)*(x^2+y^2+z^2-1)^2".replace(
    "p", "((1 + sqrt(5))/2)"
)


def peer_seconds(curve: str) -> float:
    request = (
        'LIB "hnoether.lib"; system("--ticks-per-sec", 1000000); ring R = 0, (x, y), ds;\n'
        f"poly f = {gk.Polynomial(curve)}; int t; int d;\n"
        + 't = rtimer; d = delta(f); print("took " + string(rtimer - t));\n' * 3
        + f'print("{END_OF_REPLY}");\n'
    )
    command = (gk.backends.Singular().location(), *_OPTIONS)
    with gk.limits(timeout=30), closing(Process("Singular", command)) as process:
        output = process.exchange(request, END_OF_REPLY)
    return min(map(int, re.findall(r"took ([0-9]+)", output))) / 1e6


def refusal(germ: str) -> None:
    with suppress(gk.InputError):
        sg.classify(germ)


def main() -> None:
    print(machine(), end="\n\n")
    peer, rows = peer_seconds(CUSPS), []
    for function in (sg.milnor_number, sg.branches):
        ours = seconds(partial(function, CUSPS), 3)
        rows.append((f"`{function.__name__}`", ours, peer, ours / peer))
    print_table(("Milnor number 946", "germkit, s", "`hnoether.lib`, s", "ratio"), rows)
    calls = {
        "`milnor_number` of x^100 + y^100 + z^100": partial(
            sg.milnor_number, "x^100 + y^100 + z^100"
        ),
        "`classify` refuses cos(x + y) + z^3": partial(refusal, "cos(x + y) + z^3"),
        "Kummer's 16 nodes": partial(sg.singular_points, KUMMER),
        "Barth's 50 affine nodes": partial(sg.singular_points, BARTH),
        "Barth's 65 nodes": partial(sg.singular_points, BARTH, at_infinity=True),
    }
    print_table(("call", "s"), ((name, seconds(call, 3)) for name, call in calls.items()))


if __name__ == "__main__":
    main()
