"""Certificates prove right answers with no engine, and no wrong ones."""

import copy
import functools
import json
import operator
import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from engines import require

import germkit as gk
from germkit import singularities as sg
from germkit._cli import main

PAIR = gk.Ideal("x^2 - 3*y, 2*x*y - 5")
MIXED = gk.Ideal("x^2*(y - 2), x*(y - 2)*(3*z - 1)")
GERMS = gk.Ideal("x^2 + 3*y^3 + x^3, 2*x*y - y^4", order="ds")
TASKS = [
    ("standard_basis", PAIR.with_order("lex")),
    ("standard_basis", gk.Ideal("x*y - 2, x^2, z")),
    ("standard_basis", GERMS),
    ("standard_basis", gk.Ideal("x*z + 2*x^2*z + y^3, y*z - 3*z^3", order="ds")),
    ("standard_basis", gk.Ideal("x*y + 2*x*y^2 - z, x^2 - 3*y", order="ds(2),dp(1)")),
    ("standard_basis", gk.Ideal(PAIR, characteristic=7)),
    ("standard_basis", gk.Ideal("a*x^2 - 3*y, 2*x*y - 5", parameters="a")),
    ("standard_basis", gk.Ideal("sqrt(2)*x^2 - 3*y, 2*x*y - 5")),
    ("normal_form", PAIR, ["x^4"]),
    ("contains", PAIR, "2*x^3 - 15"),
    ("contains", PAIR, "x"),
    ("contains", GERMS, "x^3"),
    ("equals", PAIR, "x^2 - 3*y, 2*x^3 - 15"),
    ("equals", PAIR, "x^2 - 3*y"),
    ("radical_contains", MIXED, "x*(y - 2)"),
    ("radical_contains", MIXED, "x"),
    ("lift", GERMS, "x^3"),
    ("syzygies", MIXED),
    ("eliminate", PAIR, "x"),
    ("intersect", PAIR, "x - 3"),
    ("quotient", MIXED, "x"),
    ("saturate", MIXED, "x, 3*z - 1"),
    ("radical", gk.Ideal("(x^2 - 2)^2, y^2")),
    ("radical", MIXED.with_order("ds")),
    ("minimal_primes", MIXED),
    ("primary_decomposition", MIXED),
    ("factorizing_decomposition", MIXED),
    ("dimension", MIXED),
    ("quotient_dimension", GERMS),
    ("degree", MIXED),
    ("hilbert_series", MIXED),
    ("monomial_basis", PAIR),
    ("real_solutions", gk.Ideal("x^2*(x^2 + y^2 - 5), y^2 - 2*x - 3"), "y > 0"),
    ("real_solutions", gk.Ideal("x^2 - 3*sqrt(2)")),
]


@pytest.fixture(scope="module", params=TASKS, ids=lambda task: task[0])
def stored(request):
    return json.loads(json.dumps(gk.certify(*request.param).to_json()))


def test_a_certificate_is_checked_with_no_engine(stored, no_engines):
    with gk.record() as engines:
        certificate = gk.verify(stored)
    assert certificate.proved
    assert engines == []


def changes(data, path=()):
    """Each way to make one coefficient, count or truth value another."""
    if isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            if key not in ("provenance", "ring", "version", "format", "interval", "multiplicities"):
                yield from changes(item, (*path, key))
    elif isinstance(data, int):
        yield path, (not data if isinstance(data, bool) else data + 1)
    elif isinstance(data, str):
        for number in re.finditer(r"(?<![\^\w(])[0-9]+", data):
            yield path, f"{data[: number.end()]}1{data[number.end() :]}"


def changed(stored, path, value):
    forged = copy.deepcopy(stored)
    functools.reduce(operator.getitem, path[:-1], forged)[path[-1]] = value
    return forged


def test_a_changed_coefficient_is_caught(stored):
    found = [*changes(stored["result"], ("result",)), *changes(stored["evidence"], ("evidence",))]
    assert found
    for path, value in found[:: len(found) // 12 + 1]:
        with pytest.raises((gk.InvalidCertificate, gk.InputError)):
            gk.verify(changed(stored, path, value))


@pytest.mark.parametrize(
    ("task", "claim"),
    [
        (("real_solutions", gk.Ideal("x^3 - 2*x, y - x")), "no other real solution"),
        (("minimal_primes", MIXED), "covers every zero"),
    ],
)
def test_a_short_list_is_caught(task, claim):
    forged = gk.certify(*task).to_json()
    del forged["result"]["value"][-1], forged["evidence"][0].get("real_points", [0])[-1]
    forged["result"].pop("multiplicities", None)
    with pytest.raises(gk.InvalidCertificate, match=claim):
        gk.verify(forged)


def test_a_cofactor_with_a_pole_is_no_cofactor():
    forged = gk.certify("lift", gk.Ideal("x"), "x").to_json()
    forged["task"]["arguments"]["polynomial"]["formula"] = "1"
    forged["result"]["value"]["items"] = [gk.Polynomial("1/x", parameters="x").to_json()]
    with pytest.raises(gk.InputError):
        gk.verify(forged)


@pytest.mark.parametrize("engine", ["singular", "macaulay2", "sympy"])
def test_every_engine_gives_evidence(engine):
    with gk.using(require(engine)):
        certificate = gk.certify("standard_basis", gk.Ideal("x^2/3 - y*z, 2*x*y - 5*z, z^2 - x"))
    assert "the result lies in the ideal" in certificate.proved
    assert certificate.open == ()


def test_what_stays_open_is_said():
    assert gk.certify("minimal_primes", PAIR).open == ("each component is prime",)
    assert gk.certify("minimal_primes", MIXED).open == ()
    with pytest.raises(gk.Unsupported, match="has no certificate"):
        gk.certify("kernel", PAIR, "u = x")


def test_the_commands(tmp_path):
    path, run = tmp_path / "c.json", lambda *words: CliRunner().invoke(main, list(map(str, words)))
    assert (
        run("eliminate", "x^2 - 3*y", "2*x*y - 5", "-e", "x", "--certificate", path).exit_code == 0
    )
    assert "proved: nothing is missing" in run("verify", path).output
    path.write_text(path.read_text().replace("25/12", "25/13"))
    assert run("verify", path).exit_code == 1
    path.write_text(path.read_text().replace('"version": 1', '"version": 2', 1))
    assert "needs a newer germkit" in run("verify", path).output
    for text in ("", "[]", '{"format": "germkit.certificate", "version": 1}'):
        path.write_text(text)
        assert run("verify", path).exit_code == 2


def test_certificates_of_version_1_stay_valid():
    for line in (
        (Path(__file__).parents[1] / "release/certificates-1.jsonl").read_text().splitlines()
    ):
        assert gk.verify(json.loads(line)).proved


LORENZ = "x' = 10*(y - x); y' = r*x - y - x*z; z' = x*y - 8/3*z"
SUBJECTS = {
    "simple": lambda: (
        sg.classify("sin(x - 1)^3 + 3*y^4 + (x - 1)*y^3 + 2", at=(1, 0))
        .equations[0]
        .transformation()
    ),
    "unimodal": lambda: (
        sg.classify("2*x^3 + y^7 + 5*x*y^5 + x^2*y^2 - z^2").equations[0].transformation()
    ),
    "bifurcations": lambda: gk.Model(LORENZ).bifurcations("r"),
    "equilibria": lambda: gk.Model(LORENZ).at({"r": 28}).equilibria(),
    "irrational": lambda: gk.Model(
        "x' = y; y' = r - sqrt(2)*x^2/(3 + x^4) + (2*x - 1)*y"
    ).bifurcations("r"),
    "cusp": lambda: gk.Model("x' = 2*a + 3*b*x - x^3 + 5*y^2; y' = x - 2*y").bifurcations("a, b"),
}


@pytest.mark.parametrize("name", SUBJECTS)
def test_a_subjects_result_is_proved_and_a_changed_one_is_not(name):
    stored = json.loads(json.dumps(gk.certify(SUBJECTS[name]()).to_json()))
    assert len(gk.verify(stored).proved) >= 2
    if stored["kind"] == "model":
        parts = [("points", 0, key) for key in ("zero_eigenvalues", "unstable_dimension")]
        parts += [("points", len(stored["points"]) - 1, "coordinates"), ("sides", -1)]
    else:
        parts = [("transformation", key) for key in ("germ", "normal_form", "phi")]
    for part in parts:
        data = functools.reduce(operator.getitem, part, stored)
        for path, value in list(changes(data, part))[:1]:
            with pytest.raises((gk.InvalidCertificate, gk.InputError)):
                gk.verify(changed(stored, path, value))


def test_an_elementary_model_has_no_certificate():
    points = gk.Model("x' = r*exp(x) - x").bifurcations("r", box={"x": (0, 3), "r": (0, 1)})
    with pytest.raises(gk.Unsupported, match="only rational models"):
        gk.certify(points)


@pytest.mark.parametrize(
    "words", [("model", LORENZ), ("singularities", "transformation", "x^3 + 2*y^4 + x*y^3")]
)
def test_a_subjects_command_saves_a_certificate(words, tmp_path):
    path = str(tmp_path / "c.json")
    done = CliRunner().invoke(main, [*words, "--certificate", path, "--json"])
    assert done.exit_code == 0, done.output
    assert gk.verify(path).proved
    if words[0] == "singularities":
        assert gk.verify(json.loads(done.stdout)).proved
