"""Normal forms, unfoldings and galleries of the twelve germs up to codimension 3.

The first table times `normal_form` and `universal_unfolding` together, on each germ disguised by
one fixed contact equivalence with elementary functions. The target is under 1 s each. No free
program does this job, so the peer does only its first step: sympy's Taylor expansion to degree 6.

The second times `persistent_diagrams`, from the formula to all sample points. The target is
under 30 s for all together. The peer is random sampling: `--samples` points of a cube, each
classified exactly by `Unfolding.diagram`.

With --four, the four-parameter unfolding of x^5 + lam*x is added to the second table.

The third takes equations as textbooks print them, from the formula to its special point, the class,
the transition set and the gallery. The target is under 2 s each.

With --against PYTHON, an interpreter with another release of germkit, both do the same jobs in
turns, each in a new process, and their processor times are compared. Against release 0.1.0 the
target is a third of the time for the four-parameter gallery, and at most 1.1 times for the others.
"""

from __future__ import annotations

import argparse
import contextlib
import random
import re
import subprocess
import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import sympy
from measure import machine, print_table, seconds

import germkit as gk
from germkit.bifurcation import Problem, Unfolding

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))
from textbook_equations import TEXTBOOK, Textbook, special_points

GERMS = [
    "x^2 + lam", "x^2 - lam^2", "x^2 + lam^2", "x^3 + lam", "x^2 + lam^3", "x^3 - lam*x",
    "x^4 + lam", "x^2 + lam^4", "x^2 - lam^4", "x^3 + lam^2", "x^4 + lam*x", "x^5 + lam",
]  # fmt: skip
CHANGE = {"x": "(2*sin(x) + lam + x*lam)", "lam": "(3*lam + lam^2)"}
_TIMED = """
import time
from germkit.bifurcation import Problem, Unfolding
Unfolding("x^3 + lam + a*x + x^4").transition_set()
start = time.process_time()
{}
print(time.process_time() - start)
"""


def disguised(germ: str) -> str:
    return "exp(x - lam)*(" + re.sub("x|lam", lambda name: CHANGE[name[0]], germ) + ")"


def normal_form_row(germ: str) -> list[object]:
    formula = disguised(germ)
    x, lam, t = sympy.symbols("x lam t")
    scaled = gk.Germ(formula).to_sympy().subs({x: t * x, lam: t * lam})

    def analyse() -> None:
        problem = Problem(formula)
        assert problem.normal_form() == gk.Polynomial(germ)
        problem.universal_unfolding()

    ours, peer = seconds(analyse, 3), seconds(lambda: scaled.series(t, 0, 7).expand())
    return [germ, ours, peer, ours / peer]


def gallery_rows(germs: list[str], samples: int) -> Iterator[list[object]]:
    totals = [0.0, 0.0]
    for germ in germs:
        kinds, cells, ours, sampled, peer = measure_gallery(germ, samples)
        totals = [totals[0] + ours, totals[1] + peer]
        yield [germ, kinds, cells, ours, sampled, peer, ours / peer]
        if germ == GERMS[-1]:
            yield ["all twelve", "", "", totals[0], "", totals[1], totals[0] / totals[1]]


def measure_gallery(germ: str, samples: int) -> tuple[int, int, float, int, float]:
    unfolding = Problem(germ).universal_unfolding()
    fresh = Unfolding(str(unfolding))
    ours = seconds(fresh.persistent_diagrams)
    generator, kinds = random.Random(0), set()

    def sample() -> None:
        for _ in range(samples):
            point = [Fraction(generator.randint(-999, 999), 1000) for _ in unfolding.parameters]
            with contextlib.suppress(gk.InputError):  # on the transition set
                kinds.add(unfolding.diagram(point).kind)

    peer, gallery = seconds(sample), fresh.persistent_diagrams()
    assert kinds <= {diagram.kind for diagram in gallery}
    return len(gallery), gallery.cells, ours, len(kinds), peer


def textbook_row(name: str, book: Textbook) -> list[object]:
    def analyse() -> None:
        (point,) = special_points(gk.bifurcation, book)
        assert point.dynamical_name == book.word
        point.unfolding.transition_set()
        assert len(point.unfolding.persistent_diagrams()) == book.diagrams

    return [name, book.word, book.diagrams, seconds(analyse)]


def release_rows(python: str) -> Iterator[list[object]]:
    formulas, pythons = list(map(disguised, GERMS)), (sys.executable, python)
    jobs = {
        "twelve disguised normal forms, ten times": (
            f"for f in {formulas} * 10: Problem(f).universal_unfolding()"
        ),
        "twelve transition sets, five times": (
            f"for f in {GERMS} * 5: Problem(f).universal_unfolding().transition_set()"
        ),
        "twelve galleries": (
            f"for f in {GERMS}: Problem(f).universal_unfolding().persistent_diagrams()"
        ),
        "the four-parameter gallery": (
            "assert len(Problem('x^5 + lam*x').universal_unfolding().persistent_diagrams()) == 38"
        ),
    }
    for name, job in jobs.items():
        rounds = [
            [float(subprocess.check_output([p, "-P", "-c", _TIMED.format(job)])) for p in pythons]
            for _ in range(1 if "four" in name else 3)
        ]
        ours, theirs = map(min, zip(*rounds, strict=True))
        yield [name, ours, theirs, ours / theirs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=1000)
    parser.add_argument("--four", action="store_true")
    parser.add_argument("--against", metavar="PYTHON")
    options = parser.parse_args()
    print(f"{machine()}\n")
    print_table(
        ["germ", "normal form and unfolding (s)", "sympy's expansion (s)", "ratio"],
        map(normal_form_row, GERMS),
    )
    print_table(
        ["germ", "kinds", "cells", "gallery (s)", "kinds by sampling", "sampling (s)", "ratio"],
        gallery_rows(GERMS + ["x^5 + lam*x"] * options.four, options.samples),
    )
    print_table(
        ["equation", "point", "diagrams", "from the formula to the gallery (s)"],
        (textbook_row(*item) for item in TEXTBOOK.items()),
    )
    if options.against:
        headings = ["job", "this release (s)", "the other (s)", "ratio"]
        print_table(headings, release_rows(options.against))


if __name__ == "__main__":
    main()
