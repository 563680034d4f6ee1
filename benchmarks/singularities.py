"""`classify` against Singular's `realclassify`, and its growth with the size of the germ.

    python benchmarks/singularities.py [GERMS.jsonl] [--against PYTHON]

The germs are disguised normal forms, four of each unimodal family, or else the field "germ"
(in x and y) of each line of the file.

germkit is timed from the text to the result, once for each germ, after a first call on another
germ. `realclassify` is timed by Singular's own clock in a process that has loaded the library and
classified another germ, so start-up and parsing are not counted. It is stopped after 2 s, which
then counts as its time. An error counts as an answer, and its answers are not checked.

Growth is the exponent p in time ~ size^p between successive rows. It stays bounded if growth is
polynomial. For the Milnor number, the germs are normal forms after a linear and quadratic
change of the plane, cut at their determinacy. For the number of variables, the change also mixes
each further square with its neighbours.

Over other fields, each germ is moved to the point (c, 0) and sheared by c. That is 3, sqrt(2), or a
root of x^12 - x - 1. The time is the least of three calls, from the expanded polynomial to the
result. Germs of corank 3 are four disguises of each family, one of them with a further square.

PYTHON is an interpreter with another release of germkit. Both then classify the first germs in
turns, in new processes, and each germ's least time counts.
"""

from __future__ import annotations

import argparse
import json
import math
import random
import re
import statistics
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import machine, print_table, seconds

import germkit as gk
from germkit.backends._pool import END_OF_REPLY
from germkit.backends._process import Process
from germkit.backends._singular import _OPTIONS
from germkit.singularities import classify

PATIENCE = 2.0
PLANE = gk.Ring("x, y")
TIMER = """
import json, sys, timeit
from germkit.singularities import classify
germs = json.load(sys.stdin)
print([min(timeit.repeat(lambda: classify(g, "x, y"), number=1, repeat=5)) for g in germs])
"""

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))
from normal_forms import FAMILIES, SPACE_FAMILIES, disguise, moved  # noqa: E402


def built_germs() -> list[str]:
    rng, germs = random.Random(0), []
    x, y = PLANE.generators
    for name, build in FAMILIES.items():
        for _ in range(0 if name in ("A", "D", "E") else 4):
            sample = build(rng)
            p, q = rng.choice([(1, 2), (2, 3), (-1, 2), (3, 1)])
            images = {"x": p * x + y + x * y - y**2, "y": x - q * y + x**2}
            germs.append(str(sample.germ.substitute(images, degree=sample.determinacy + 2)))
    return germs


def warm_singular() -> Process:
    process = Process("Singular", (gk.backends.Singular().location(), *_OPTIONS))
    process.exchange(
        'LIB "realclassify.lib"; system("--ticks-per-sec", 1000000); ring R = 0, (x, y), ds;\n'
        f'poly f; int t; realclassify(x^3 + y^7);\nprint("{END_OF_REPLY}");\n',
        END_OF_REPLY,
    )
    return process


def peer_times(germs: list[str]) -> Iterator[float]:
    process = warm_singular()
    for germ in germs:
        request = (
            f"setring R; f = {PLANE(germ)};\nt = rtimer;\nrealclassify(f);\n"
            f'print("took " + string(rtimer - t));\nprint("{END_OF_REPLY}");\n'
        )
        try:
            with gk.limits(timeout=PATIENCE):
                output = process.exchange(request, END_OF_REPLY)
        except (gk.Timeout, gk.EngineError):
            process.close()
            process = warm_singular()
            yield PATIENCE
        else:
            yield int(re.findall(r"took ([0-9]+)", output)[-1]) / 1e6
    process.close()


def compare(germs: list[str]) -> None:
    classify("x^3 + y^7 + x*y^6")
    ours = [seconds(partial(classify, germ, "x, y")) for germ in germs]
    theirs = list(peer_times(germs))
    rows = [
        (
            name,
            1000 * statistic(ours),
            1000 * statistic(theirs),
            statistic(theirs) / statistic(ours),
        )
        for name, statistic in (("median", statistics.median), ("slowest", max))
    ]
    print(f"{len(germs)} germs, of which realclassify left {theirs.count(PATIENCE)} unanswered.\n")
    print_table(["germ", "germkit (ms)", "realclassify (ms)", "ratio"], rows)


def summary(name: str, times: list[float]) -> tuple[object, ...]:
    return name, len(times), 1000 * statistics.median(times), 1000 * max(times)


def against_release(germs: list[str], python: str) -> None:
    def times(interpreter: str) -> list[float]:
        done = subprocess.run(
            [interpreter, "-c", TIMER],
            input=json.dumps(germs),
            capture_output=True,
            text=True,
            check=True,
        )
        return json.loads(done.stdout)

    rounds = [(times(sys.executable), times(python)) for _ in range(4)]
    ours, theirs = (
        [min(each) for each in zip(*side, strict=True)] for side in zip(*rounds, strict=True)
    )
    ratios = [a / b for a, b in zip(ours, theirs, strict=True)]
    row = sum(ours) / sum(theirs), statistics.median(ratios), max(ratios)
    print_table(["against the other release: all germs", "median germ", "worst germ"], [row])


def over_fields(germs: list[str]) -> None:
    def times(c: str, chosen: list[str]) -> list[float]:
        places = (moved(PLANE(germ), c, [c]) for germ in chosen)
        return [seconds(partial(classify, f, at=point), 3) for f, point in places]

    rational, quadratic = times("3", germs), times("sqrt(2)", germs)
    large = times("root of x^12 - x - 1 near 1.062", germs[::4])
    rows = [summary("Q", rational), summary("degree 2", quadratic), summary("degree 12", large)]
    print_table(["field", "germs", "median (ms)", "slowest (ms)"], rows)
    ratios = [a / b for a, b in zip(quadratic, rational, strict=True)]
    print_table(["degree 2 against Q: median", "worst"], [(statistics.median(ratios), max(ratios))])


def in_corank_three() -> None:
    rng, classes, changes = random.Random(0), [], []
    for build in SPACE_FAMILIES.values():
        for squares in ((), (), (), (-2,)):
            sample = build(rng)
            text = str(disguise(rng, sample.germ, sample.determinacy, squares))
            classes.append(seconds(partial(classify, text)))
        changes.append(seconds(classify(text).equations[0].transformation))
    rows = [summary("classify", classes), summary("transformation", changes)]
    print_table(["corank 3", "germs", "median (ms)", "slowest (ms)"], rows)


def disguised(family: str, milnor: int, count: int) -> gk.Polynomial:
    form, degree = {
        "A": (f"y^2 + x^{milnor + 1}", milnor + 1),
        "D": (f"x^2*y + y^{milnor - 1}", milnor - 1),
        "Y": (f"x^2*y^2 + x^{(milnor - 1) // 2} + 3*y^{milnor // 2}", milnor // 2),
    }[family]
    names = ["x", "y", *(f"z{i}" for i in range(count - 2))]
    ring = gk.Ring(names)
    images = {"x": "x + y + x*y - y^2", "y": "x - 2*y + x^2"}
    germ = ring(PLANE(form).substitute(images, degree=degree))
    for i, name in enumerate(names[2:], 2):
        germ += (-1) ** i * ring(f"{name} + {names[i - 1]} + x*{names[(i + 1) % count]}") ** 2
    return germ


def growth(family: str, cases: list[tuple[int, int, int]]) -> Iterator[tuple[object, ...]]:
    previous = None
    for size, milnor, count in cases:
        germ = disguised(family, milnor, count)
        assert classify(germ).milnor_number == milnor
        time = seconds(partial(classify, germ), 2)
        exponent = math.log(time / previous[1], size / previous[0]) if previous else ""
        yield family, milnor, count, len(germ), 1000 * time, exponent
        previous = size, time


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("germs", nargs="?", type=Path)
    parser.add_argument("--against", metavar="PYTHON")
    options = parser.parse_args()
    print(f"{machine()}, Singular {gk.backends.Singular().version()}\n")
    germs = built_germs()
    if options.germs:
        germs = [json.loads(line)["germ"] for line in options.germs.read_text().splitlines()]
    compare(germs)
    if options.against:
        against_release(germs, options.against)
    over_fields(germs)
    in_corank_three()
    headings = ["series", "Milnor number", "variables", "terms", "time (ms)", "growth"]
    for cases in (
        [(milnor, milnor, 2) for milnor in (13, 25, 50, 100)],
        [(count, 100, count) for count in (3, 5, 7, 10)],
    ):
        print_table(headings, (row for family in "ADY" for row in growth(family, cases)))


if __name__ == "__main__":
    main()
