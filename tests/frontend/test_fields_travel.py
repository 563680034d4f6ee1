"""Fields and assumptions in JSON, pickles, files, suites, batch jobs and commands."""

import json
import pickle

import pytest
from click.testing import CliRunner
from faulty_backends import Forgetful

import germkit as gk
from germkit._cli import main

LINES = ["a*x + y", "x + y"]


@pytest.fixture
def germkit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        done = CliRunner().invoke(main, words, catch_exceptions=False)
        return done.exit_code, done.stdout, done.stderr

    return run


@pytest.mark.parametrize(
    "ideal",
    [
        gk.Ideal("a*x^2 - y, y^2 - sqrt(2)*x", parameters="a"),
        gk.Ideal("a*x^2 - y, y^2 - x", parameters="a", characteristic=7),
        gk.Ideal("x^2 - w*y, y^2 - x", field="Q[w]/(w^2 + w + 1)"),
        gk.Ideal("x^2 - pi*y, y^2 - x"),
    ],
    ids=lambda ideal: ideal.ring.field,
)
def test_results_are_stored_whole(ideal):
    for result in (
        ideal.standard_basis(),
        ideal.primary_decomposition(),
        ideal.multiplication_matrices(),
        gk.compute("dimension", ideal),
    ):
        assert bool(result.assumptions) == bool(ideal.parameters)
        stored = gk.from_json(json.dumps(result.to_json())), pickle.loads(pickle.dumps(result))
        for copy in stored:
            assert (copy, copy.assumptions) == (result, result.assumptions)


def test_only_assumptions_need_the_second_version():
    assert gk.Ideal(LINES, parameters="a").standard_basis().provenance.to_json()["version"] == 2
    assert gk.Ideal(LINES).standard_basis().provenance.to_json()["version"] == 1


def test_commands_take_a_field_and_tell_the_assumptions(germkit):
    status, out, err = germkit("standard-basis", *LINES, "--parameters", "a")
    assert (status, out.split()) == (0, ["y", "x"])
    assert "a - 1 != 0" in err
    _, out, _ = germkit("dimension", *LINES, "--parameters", "a", "--json")
    assert gk.Polynomial("a - 1") in gk.from_json(out).assumptions
    _, out, _ = germkit("minimal-primes", "x^2 + 1", "--field", "Q(i)")
    assert set(out.splitlines()) == {"<x - i>", "<x + i>"}
    status, _, err = germkit("dimension", "x", "--field", "R")
    assert status
    assert "unknown field" in err


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("bare.txt", "a*x + y\nx + y"),
        ("declared.txt", "variables: x, y\na*x + y\nx + y"),
        ("among.txt", "variables: x, a, y\norder: wp(1,5,1)\na*x + y\nx + y"),
        ("ring.sing", "ring r = 7, (x, y, a), dp; ideal i = a*x + y, x + y;"),
    ],
)
def test_a_file_takes_parameters(germkit, tmp_path, name, text):
    (tmp_path / name).write_text(text)
    ideal = gk.read_ideal(name, parameters="a")
    assert (ideal.variables, ideal.parameters) == (("x", "y"), ("a",))
    assert germkit("equals", "x, y", "--parameters", "a", "-c", "7", "-w", name)[1] == "True\n"
    assert germkit("dimension", name, "--parameters", "a")[1] == "0\n"


def test_a_suite_and_its_baseline_keep_fields_and_assumptions(tmp_path):
    suite = [
        {"ideal": LINES, "parameters": "a", "expect": ["x", "y"]},
        {"task": "radical", "ideal": "(x - i)^2", "field": "Q(i)", "expect": ["i*x + 1"]},
        {
            "task": "multiplication_matrices",
            "ideal": "x^2 - a*x - sqrt(2)",
            "parameters": "a",
            "expect": {"x": [[0, "sqrt(2)"], [1, "a"]]},
        },
    ]
    report = gk.compare(suite, backends=["sympy", "auto"], workers=1)
    assert report.agree, report
    report.save(tmp_path / "base.json")
    assert gk.Comparison.load(tmp_path / "base.json").entries == report.entries
    assert all("a - 1" in run.assumptions for run in report.entries[0].runs)
    assert "a - 1 != 0" in str(report)
    assert gk.compare(suite, backends=["sympy"], baseline=tmp_path / "base.json", workers=1).agree
    wrong = suite[1] | {"expect": ["x + i"]}
    assert gk.compare([wrong], backends=["sympy"], workers=1).entries[0].verdict == "disagree"


def test_a_disagreement_over_a_field_shrinks():
    ideal = gk.Ideal("sqrt(2)*x*y^2 + a*x - 3, z^2 - a", parameters="a")
    small = gk.shrink("standard_basis", ideal, backends=["sympy", Forgetful()])
    assert [str(g) for g in small.ideal] == ["x*y^2"]
    assert any("parameters: a" in file.text for file in small.scripts)


def test_a_batch_job_reports_assumptions(germkit, tmp_path):
    (tmp_path / "ideals.txt").write_text("parameters: a\na*x + y, x + y\n")
    words = ("batch", "ideals.txt", "--task", "dimension", "--workers", "1")
    assert "a - 1 != 0" in germkit(*words)[1]
    header, row = germkit(*words, "--csv")[1].splitlines()
    assert "assumptions" in header
    assert "a - 1" in row
