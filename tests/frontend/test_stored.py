import json
import math

import pytest

import germkit as gk
from germkit.ir._tasks import make_task

# As version 1 wrote it. Every later release must read this.
STORED = """{"format": "germkit.result", "version": 1,
 "value": {"format": "germkit.ideal", "version": 1,
  "ring": {"variables": ["x", "λ"], "order": "wp(1,2)", "characteristic": 0},
  "generators": ["x^2 - 1/3*λ"], "provenance": null},
 "provenance": {"format": "germkit.provenance", "version": 1, "backend": "msolve",
  "engine_version": "0.10.1", "probabilistic": true, "notes": [], "verified": []}}"""
IDEAL = gk.Ideal("x^2 - 2/3, y^2*(y - x)")


def stored(value):
    return gk.from_json(json.dumps(value.to_json()))


def test_version_1_opens():
    result = gk.from_json(STORED)
    assert result.value == gk.Ideal("x^2 - λ/3", "x, λ", "wp(1,2)")
    assert result.provenance == gk.Provenance("msolve", "0.10.1", probabilistic=True)


@pytest.mark.parametrize(
    "arguments",
    [
        ("standard_basis",),
        ("normal_form", "x^3"),
        ("equals", "x"),
        ("eliminate", "x"),
        ("primary_decomposition",),
        ("dimension",),
        ("monomial_basis",),
        ("multiplication_matrices",),
        ("real_solutions",),
    ],
)
def test_tasks_and_results_read_back(arguments):
    task = make_task(arguments[0], IDEAL, *arguments[1:])
    assert stored(task) == task
    result = gk.compute(task, backend="sympy")
    assert stored(result) == result


def test_other_values_read_back():
    for value in (IDEAL.minimal_primes(), IDEAL.multiplication_matrices(), gk.Polynomial("x/3")):
        assert stored(value) == value
    assert stored(gk.compute("quotient_dimension", gk.Ideal("x*y"))).value == math.inf
    assert stored(gk.ResultList([("a", "b")])) == [("a", "b")]
    germ = gk.Germ("log(x)/(1 - a*(x - 1))", "x", at=1, parameters="a")
    assert stored(germ).jet(4) == germ.jet(4)


def test_a_report_opens_as_a_dictionary_of_values():
    report = stored(gk.cross_check("radical", gk.Ideal("x^2"), backends=["sympy"]))
    assert (report["agree"], report["results"]["sympy"].value) == (True, gk.Ideal("x"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (STORED.replace('"version": 1', '"version": 2', 1), "newer germkit"),
        (STORED[:80], "damaged"),
        (STORED.replace("generators", "other"), "damaged"),
        ("[1]", "not a germkit document"),
    ],
)
def test_bad_documents_are_refused(text, message):
    with pytest.raises(gk.InputError, match=message):
        gk.from_json(text)
