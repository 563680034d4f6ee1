"""`germkit maps`."""

import json

import pytest
from click.testing import CliRunner

import germkit as gk
from germkit._cli import main


def run(*words, stdin=None):
    return CliRunner().invoke(main, ["maps", *words], input=stdin)


def data(*words, stdin=None):
    result = run(*words, "--json", stdin=stdin)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    "words",
    [
        ["classify", "x + y*z, y, -z"],
        ["classify", "x + y*z", "y", "-z"],
        ["classify", "-"],
        ["(x + y*z, y, -z)"],
        ["--degree", "3", "x + y*z, y, -z"],
    ],
)
def test_classify(words):
    found = data(*words, stdin="x + y*z, # a comment\ny,\n-z\n")
    assert (found["kind"], found["trace"], found["fixed_dimension"]) == ("special", "3", 3)
    assert found["normal_form"] == ["-y*z + x", "y", "z"]


def test_other_variables_and_another_f():
    found = data("classify", "-u, v, w", "-f", "-u + w^2, v, w", "-v", "u, v, w")
    assert (found["kind"], found["theorem_5"]["c_xx"] != found["theorem_5"]["c_yy"]) == (
        "special",
        True,
    )
    assert found["variables"] == ["u", "v", "w"]


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["classify", "x, y, -z + z^2"], 2, "-2*z^3"),
        (["classify", "x, y, -z + z^2", "--jet"], 0, "extra terms: (0, 0, z^2)"),
        (["classify", "x + a*z, y, -z"], 3, "depends on a"),
        (["classify", "x, z, y", "-d", "90", "--timeout", "0.05"], 5, "no answer"),
        (["conditions"], 2, "at least one condition"),
        (["conditions", "a*x", "--linear", "x", "--involution"], 2, "generic jet"),
        (["conditions", "-x", "--involution", "--decompose", "cfr"], 2, "no symbolic"),
        (["compose", "x + y^2, y", "y, -x"], 0, "(x^2 + y, -x)"),
        (["inverse", "exp(x) - 1", "-d", "3"], 0, "(1/3*x^3 - 1/2*x^2 + x)"),
        (["conjugate", "-x", "x + x^2"], 0, "(-2*x^2 - x)"),
        (["conditions", "x + a*x^2 + b*x*y, -y", "--fixed-hypersurface"], 0, "a\n"),
        (["conditions", "x + b*x*y, -y", "--one-direction"], 0, "b\n"),
        (["conditions", "-v", "x", "--linear", "x", "--commutes-with", "-x"], 0, "a_xx\n"),
    ],
)
def test_output_and_status(words, status, message):
    result = run(*words)
    assert result.exit_code == status
    assert message in result.output


@pytest.mark.parametrize("method", ["cfr", "primes"])
def test_conditions_are_decomposed(method, backend):
    words = ["-v", "x, y", "-d", "1", "--involution", "--decompose", method, "-b", backend]
    components = gk.from_json(data("conditions", *words))
    assert [c.dimension() for c in components] == [2, 0, 0]
    assert components.provenance.backend == backend
