"""An msolve file is read as msolve reads it. Where msolve loses a part, we warn."""

import random
import re
import subprocess
import warnings

import pytest
from engines import require

import germkit as gk

MISREAD = [
    (0, "x/2-y", "a sum of terms"),
    (0, "2*(x-y)", "a sum of terms"),
    (0, "x*2-y", "a sum of terms"),
    (0, "x+-y", "a sum of terms"),
    (0, "x**2-y", "a sum of terms"),
    (0, "y*x^2*y-1", "twice in a term"),
    (0, "x^2+x^2-y", "monomial that occurs twice"),
    (65521, "x-1/2", "modulo a prime"),
    (65521, "x-100000000000000000000000*y", "modulo a prime"),
]


def basis_by_msolve(path, ring):
    program = gk.backends.get_backend(require("msolve")).location()
    printed = subprocess.check_output([program, "-g", "2", "-f", path], text=True, timeout=60)
    formulas = re.sub(r"#.*", "", printed).strip().strip("[]:").split(",")
    return {ring(formula).monic() for formula in formulas}


def random_polynomial(draw, prime):
    terms = []
    for exponents in draw.sample([(i, j) for i in range(12) for j in range(3)], draw.randint(2, 6)):
        powers = [
            f"{name}^{e}" if e > 1 else name
            for name, e in zip(("x", "x1"), exponents, strict=True)
            if e
        ]
        draw.shuffle(powers)
        numbers = ["3", "007", "2147483646"] + ["3/4", "7" * 40 + "/11"] * (not prime)
        coefficient = [draw.choice(numbers)] * (not powers or draw.random() < 0.7)
        terms.append(draw.choice(["+", "-", " + ", "\n-", " -\n"]) + "*".join(coefficient + powers))
    return "".join(terms).lstrip(" +\n")


@pytest.mark.parametrize("prime", [0, 65521, 2147483647])
def test_random_files_are_read_as_msolve_reads_them(tmp_path, prime):
    path = tmp_path / "one.ms"
    for seed in range(15):
        path.write_text(f"x, x1\n{prime}\n{random_polynomial(random.Random(seed), prime)}\n")
        with warnings.catch_warnings(action="error"):
            ideal = gk.read_ideal(path)
        assert {f.monic() for f in ideal} == basis_by_msolve(path, ideal.ring), path.read_text()


@pytest.mark.parametrize(("prime", "formula", "cause"), MISREAD)
def test_what_msolve_misreads_is_read_as_written_with_a_warning(tmp_path, prime, formula, cause):
    path = tmp_path / "one.ms"
    path.write_text(f"x,y\n{prime}\n{formula}\n")
    with pytest.warns(gk.ReadingWarning, match=f"line 3: .*{cause}"):
        ideal = gk.read_ideal(path)
    assert ideal == gk.Ideal(formula, "x y", characteristic=prime)
    assert {f.monic() for f in ideal} != basis_by_msolve(path, ideal.ring)
