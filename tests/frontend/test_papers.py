"""The papers' ideal computations, from Python and from the command line."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import germkit as gk
from germkit._cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
PARAMETERS = "w, gamma, t1, t2, t3"
BINOMIALS = [
    "a_0_1^3*b_2_m1 - a_m1_2*b_1_0^3",
    "a_1_0*a_0_1 - b_0_1*b_1_0",
    "a_1_0^3*a_m1_2 - b_2_m1*b_0_1^3",
    "a_1_0*a_m1_2*b_1_0^2 - a_0_1^2*b_2_m1*b_0_1",
    "a_1_0^2*a_m1_2*b_1_0 - a_0_1*b_2_m1*b_0_1^2",
]


def from_command(*words):
    result = CliRunner().invoke(main, [*map(str, words), "--json"])
    assert result.exit_code == 0, result.output
    return gk.from_json(json.loads(result.stdout)).value


def test_elimination_gives_the_five_binomials(any_backend):
    path = EXAMPLES / "sibirsky.txt"
    ideal = gk.read_ideal(path).eliminate(PARAMETERS, backend=any_backend)
    assert set(ideal.generators) == set(map(ideal.ring, BINOMIALS))
    assert ideal.provenance.backend == any_backend
    assert from_command("eliminate", path, "-e", PARAMETERS, "-b", any_backend) == ideal


@pytest.mark.parametrize("task", ["factorizing_decomposition", "minimal_primes"])
def test_linear_involutions_form_four_components(task, backend):
    path = EXAMPLES / "involutions.txt"
    components = getattr(gk.read_ideal(path), task)(backend=backend)
    assert [component.dimension() for component in components] == [4, 4, 0, 0]
    traces = [component.reduce("ax + by + cz") for component in components]
    assert (set(traces[:2]), set(traces[2:])) == ({1, -1}, {3, -3})
    assert from_command(task, path, "-b", backend) == components


def test_the_local_ideal_of_example_3_14(backend):
    path = EXAMPLES / "local.txt"
    ideal = gk.read_ideal(path)
    printed = ["x*lambda^2 - 25/18*x^4*lambda", "lambda^3 - 5/3*x^4*lambda", "x^5 - 5/6*x^4*lambda"]
    assert ideal.standard_basis(backend=backend) == gk.Ideal(printed, ideal.ring)
    assert str(ideal.leading_ideal(backend=backend)) == "<x*lambda^2, lambda^3, x^5>"
    maximal = gk.Ideal("x, lambda", ideal.ring)
    assert ideal.contains(maximal**6, backend=backend)
    assert not ideal.contains(maximal**5, backend=backend)
    assert from_command("standard-basis", path, "-b", backend) == gk.Ideal(printed, ideal.ring)
    assert from_command("contains", path, "-p", str(maximal**6)[1:-1], "-b", backend) is True


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("sibirsky_elimination", "a_1_0*a_0_1 - b_1_0*b_0_1"),
        ("linear_involutions", "dimension 4, trace -1"),
        ("local_ideal", "contains M^6:   True"),
    ],
)
def test_examples_run(name, expected):
    assert expected in subprocess.check_output([sys.executable, EXAMPLES / f"{name}.py"], text=True)
