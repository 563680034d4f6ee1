"""Known faults of engines reach no answer, and the checks stop the unknown ones."""

import json
import os
import pickle
import shutil
import signal
import warnings

import pytest
import sympy
from click.testing import CliRunner
from engines import require

import germkit as gk
from germkit._cli import main
from germkit.backends import EngineWarning, FailedCheck, _macaulay2, _singular
from germkit.backends._checks._second_run import confirm
from germkit.backends._faults import FAULTS, is_shunned
from germkit.backends._selection import BACKENDS

CIRCLES = gk.Ideal(
    [f"x{i}^2 + y{i}^2 - 1" for i in range(5)]
    + [f"x{i}*y{j} - x{j}*y{i}" for j in range(5) for i in range(j)],
    characteristic=32003,
)
MULTIPLE = "x^2*(x - z)*(2*x - y)^2, (2*x^2 - z - 1)^2, z^2*(2*x - y - 1)^2"
# The command's words, the right output, and the engines that must refuse.
ROWS = [
    (["standard-basis", "179*x + 2*y, 19*x + 179*y", "-o", "lex"], "y\nx\n", "msolve"),
    (["quotient-dimension", "x^3 - 32003*y, y^3", "-o", "ds"], "9\n", "msolve"),
    (["quotient-dimension", "x^3 - 32003*y, y^3", "-o", "Ds"], "9\n", "msolve"),
    (
        ["primary-decomposition", "x + 3, 32003*y*z + x + 3, z^2 + 2"],
        "<y, x + 3, z^2 + 2> with prime <y, x + 3, z^2 + 2>\n",
        "msolve",
    ),
    (
        ["eliminate", "x - y^41, y - z^40, z - w^40", "-e", "y, z"],
        "w^65600 - x\n",
        "msolve macaulay2",
    ),
    (["quotient-dimension", "x^65536 - y, y^2 - 1"], "131072\n", "msolve"),
    (["quotient-dimension", "x - y^41, y - z^41, z - w^41, x", "-o", "ds"], "68921\n", "msolve"),
    (
        ["standard-basis", "x - y^50, y - z^50, z - w^50", "-o", "lex", "-v", "x, y, z, w"],
        "z - w^50\ny - w^2500\nx - w^125000\n",
        "msolve",
    ),
]


def system_build(kind, program):
    return require(kind(shutil.which(program) or program))


@pytest.mark.parametrize("name", ["auto", "singular", "macaulay2", "msolve", "sympy"])
@pytest.mark.parametrize(("words", "right", "refusing"), ROWS, ids=range(len(ROWS)))
def test_a_trap_gives_the_right_answer_or_a_refusal(words, right, refusing, name):
    backend = name if name == "auto" else require(name)
    done = CliRunner().invoke(main, [*words, "-b", backend, "--timeout", "120"])
    assert (done.exit_code, done.stdout) == ((3, "") if name in refusing.split() else (0, right))


@pytest.mark.parametrize("name", ["auto", "singular", "macaulay2", "msolve", "sympy"])
def test_real_solutions_far_from_radical(name):
    points = gk.Ideal(MULTIPLE).real_solutions(backend=name if name == "auto" else require(name))
    # z = 2x^2 - 1; then z = 0 and y = 2x, or y = 2x - 1 and x is 0 or z.
    half = sympy.Rational(1, 2)
    expected = [-sympy.sqrt(half), -half, 0, sympy.sqrt(half), 1]
    assert [point["x"].to_sympy() for point in points] == expected


def test_msolve_refuses_degrees_that_grow_past_its_words():
    # Mora's example: under degrevlex the basis holds z^(n^2 + 1) - y^(n^2)*w.
    def ideal(n):
        text = f"x^{n + 1} - y*z^{n - 1}*w, x*y^{n - 1} - z^{n}, x^{n}*z - y^{n}*w"
        return gk.Ideal(text, "x, y, z, w")

    assert ideal(100).contains("z^10001 - y^10000*w", backend=require("msolve"))
    with pytest.raises(gk.Unsupported, match="too large for msolve"):
        ideal(256).standard_basis(backend="msolve")
    assert ideal(256).contains("z^65537 - y^65536*w")


@pytest.mark.parametrize("field", [0, 2, 7, 65537])
def test_msolve_cannot_lose_an_eliminant_to_the_wrap(field):
    ideal = gk.Ideal("x - y^256, y - w^256, x - 1", characteristic=field)
    with pytest.raises(gk.Unsupported, match="too large for msolve"):
        ideal.eliminate("x, y", backend=require("msolve"))


def test_singulars_libraries_get_no_wide_exponents():
    ideal = gk.Ideal("x^65536*y - y*z*w")
    with pytest.raises(gk.Unsupported, match="too large for Singular"):
        ideal.minimal_primes(backend=require("singular"))
    assert [str(p) for p in ideal.minimal_primes()] == ["<y>", "<x^65536 - w*z>"]


def test_singular_works_on_after_wide_exponents():
    for _ in range(20):
        wide = gk.Ideal("x - y^41, y - z^41, z - w^41, x", order="ds")
        assert wide.quotient_dimension(backend=require("singular")) == 41**3
        assert len(gk.Ideal("x*y, x*z").minimal_primes(backend="singular")) == 2


def test_a_crash_of_a_used_engine_is_not_the_next_calls(tmp_path):
    """This engine answers one job, and dies on the second."""
    path = tmp_path / "Singular"
    path.write_text(
        '#!/bin/sh\n[ "$1" = --dump-versiontuple ] && { echo 4.0; exit; }\n'
        "while read -r line; do case $line in\n"
        f'"job();") [ "$used" ] && kill -{signal.SIGSEGV:d} $$; used=1; '
        "printf 'ideal\\nv0\\ndone\\n';;\n"
        "*@germkit-end*) echo @germkit-end;; esac; done\n"
    )
    path.chmod(0o755)
    fragile = gk.backends.Singular(path)
    assert [str(gk.Ideal("x").standard_basis(backend=fragile)) for _ in range(3)] == ["<x>"] * 3


def test_the_old_macaulay2_finds_every_prime_and_auto_avoids_it(monkeypatch):
    old = system_build(gk.backends.Macaulay2, "M2")
    assert len(CIRCLES.minimal_primes(backend=old)) == 16
    monkeypatch.setenv("GERMKIT_SINGULAR", "/not/installed")
    monkeypatch.setattr(BACKENDS["macaulay2"], "version", lambda: "1.21")
    assert gk.Ideal("x*y").minimal_primes().provenance.backend == "sympy"
    assert not is_shunned(BACKENDS["macaulay2"], gk.ir.StandardBasis(CIRCLES))


def test_a_shunned_version_is_checked_in_full(monkeypatch):
    backend = gk.backends.Macaulay2()
    require(backend)
    monkeypatch.setattr(backend, "version", lambda: "1.21")
    monkeypatch.setattr("germkit.backends._checks._always._FREE_STEPS", 0)
    monkeypatch.setattr("germkit.backends._checks._always._STEPS_PER_SECOND", 0)
    translate = _macaulay2.macaulay2_job
    monkeypatch.setattr(
        _macaulay2,
        "macaulay2_job",
        lambda task: translate(task).replace("else minimalPrimes I", "else drop(decompose I, 2)"),
    )
    with pytest.raises(FailedCheck, match="not on all zeros"):
        CIRCLES.minimal_primes(backend=backend)


class Fixed(gk.backends.Sympy):
    name = "fixed"

    def __init__(self, answer):
        self.answer = answer

    def compute(self, task):
        def read(item):
            if isinstance(item, tuple):
                return gk.Component(*map(read, item))
            return list(map(read, item)) if isinstance(item, list) else gk.Ideal(item, task.ring)

        return read(self.answer)


@pytest.mark.parametrize(
    ("task", "generators", "order", "rest", "wrong", "witness"),
    [
        ("standard_basis", "179*x + 2*y, 19*x + 179*y", "lp", [], "19*x + 179*y", "179*x + 2*y"),
        ("standard_basis", "x^2 - y, x*y", "dp", [], "x^2 - y", "x*y"),
        ("standard_basis", "x^2 - y, x*y", "wp(1,3)", [], "x^2 - y, x^4", "x*y"),
        ("standard_basis", "x^3 - 32003*y, y^3", "ds", [], "x^3 - 32003*y", "y^3"),
        ("standard_basis", "x^3 - y, y^3", "ds", [], "x^3 - y, x^10", "y^3"),
        ("standard_basis", "x - y^41, y - z^41, z - w^41, x", "ds", [], "x, y - z^41, z - w^41",
         "x - y^41"),
        ("eliminate", "x - y^41, y - z^40, z - w^40", "dp", ["y, z"], "w^64 - x", "w^64 - x"),
        ("eliminate", "x - y, y^2", "dp", ["x"], "y^3", "y^2"),
        ("intersect", "x*y", "dp", ["y^2"], "y^2", "y^2"),
        ("intersect", "x", "dp", ["x - 1"], "x^3 - x", "x^2 - x"),
        ("quotient", "x^2*y", "dp", ["x"], "y", "x*y"),
        ("saturate", "x^2*y", "dp", ["x"], "1", None),
        ("radical", "x^2, x*y", "dp", [], "x, y", None),
        ("minimal_primes", "x*y, x*z", "dp", [], ["x"], None),
        ("minimal_primes", "x*y, x*z", "dp", [], [], None),
        ("minimal_primes", "x*y, x*z", "dp", [], ["x", "y"], "x*z"),
        ("factorizing_decomposition", "x*y, x*z", "lp", [], ["y, z"], None),
        ("primary_decomposition", "x + 3, 32003*y*z + x + 3, z^2 + 2", "dp", [],
         [("x + 3, z^2 + 2",) * 2], "32003*y*z + x + 3"),
        ("primary_decomposition", "x^2", "dp", [], [("x^2", "x^3")], "x^2"),
    ],
)  # fmt: skip
def test_a_wrong_answer_is_stopped(task, generators, order, rest, wrong, witness):
    ideal = gk.Ideal(generators, order=order)
    with pytest.raises(gk.EngineError, match=r"the answer of fixed .* is wrong") as caught:
        gk.compute(task, ideal, *rest, backend=Fixed(wrong))
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error.witness) in str(error)
    assert witness is None or error.witness == ideal.ring(witness)


def test_a_second_run_exposes_an_unlucky_prime():
    def compute(task):
        return gk.backends.run(task, backend="sympy").value

    task = gk.ir.StandardBasis(gk.Ideal("32003*x - 1, y^2 - x"))
    confirm("it", task, compute(task), compute)
    with pytest.raises(FailedCheck, match="second run"):
        confirm("it", task, gk.Ideal("1", task.ring), compute)


def test_modstd_is_not_trusted_at_its_own_primes():
    product = "2147483647*2147483629"
    ideal = gk.Ideal(f"x + y, x + y + {product}*y + 1")
    found = ideal.standard_basis(backend=require(gk.backends.Singular(modular=True)))
    assert found == gk.Ideal(f"y + 1/({product}), x - 1/({product})")


@pytest.mark.parametrize(
    ("task", "good", "bad", "right"),
    [
        ("standard_basis", "I = std(I);", "I = std(I[1]);", "<x*z, x*y>"),
        ("minimal_primes", "minAssGTZ(I)", "delete(minAssGTZ(I), 1)", "<x> <z, y>"),
    ],
)
def test_auto_warns_and_asks_another_engine(task, good, bad, right, monkeypatch):
    require("singular")
    translate = _singular.singular_job
    monkeypatch.setattr(
        _singular, "singular_job", lambda *a, **k: translate(*a, **k).replace(good, bad)
    )
    ideal = gk.Ideal("x*y, x*z")
    with pytest.warns(EngineWarning, match="singular .* is wrong"):
        result = gk.compute(task, ideal)
    value = result.value
    assert " ".join(map(str, value if isinstance(value, list) else [value])) == right
    assert result.provenance.backend != "singular" or result.provenance.notes  # another method
    with pytest.raises(gk.EngineError, match="is wrong"), warnings.catch_warnings(action="error"):
        gk.compute(task, ideal, backend="singular")


def test_backends_that_share_a_wrong_answer_do_not_agree():
    twins = [Fixed("x*y"), Fixed("x*y")]
    assert not gk.cross_check("standard_basis", gk.Ideal("x*y, x*z"), backends=twins).agree
    report = gk.compare([{"task": "standard_basis", "ideal": "x*y, x*z"}], backends=twins)
    assert (report.passed, report.entries[0].verdict) == (False, "error")


def test_the_probes_find_the_faults_and_germkit_passes_them():
    for name in ("singular", "macaulay2", "msolve"):
        require(name)
    done = CliRunner().invoke(main, ["backends", "--check", "--json"])
    assert done.exit_code == 0
    engines = json.loads(done.stdout)["engines"]
    probes = [probe for engine in engines for probe in engine["probes"]]
    assert {probe["fault"] for probe in probes} == {fault.summary for fault in FAULTS}
    assert all(p["listed"] for p in probes if p["present"])
    assert all(p["outcome"] == "right" or "wrap" in p["fault"] for p in probes)
    assert any(p["present"] for p in probes)
    assert not all(p["present"] for p in probes)


def test_a_fault_that_reaches_an_answer_fails_the_check(no_engines, tmp_path, monkeypatch):
    """This msolve finds no solution to any system."""
    path = tmp_path / "msolve"
    path.write_text("#!/bin/sh\necho 9.9\n")
    path.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}/nowhere")
    monkeypatch.setattr(gk.backends.Msolve, "_solve", lambda self, task: [])
    done = CliRunner().invoke(main, ["backends", "--check"])
    assert done.exit_code == 1
    assert "ANSWERS THE PROBE WRONGLY" in done.stdout
